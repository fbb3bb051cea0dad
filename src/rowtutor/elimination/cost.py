"""What a route costs, counted from the numbers that it really meets.

A division counts as a multiplication and a subtraction as an addition. Nothing is counted for
multiplying by 0, 1 or -1, for adding 0, or for the 0 or 1 that a step sets out to make.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.expression import Quotient, parts
from rowtutor.algebra.matrix import Matrix, Row
from rowtutor.algebra.numbers import Scalar, expression
from rowtutor.algebra.operations import Add, Scale
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.words import listed
from rowtutor.elimination.planner import Goal, Strategy, plan
from rowtutor.elimination.reduction import MOST_ENTRIES_WITH_STEPS
from rowtutor.elimination.solution import Kind, solution
from rowtutor.elimination.steps import Purpose, Step


@dataclass
class Cost:
    operations: int = 0
    multiplications: int = 0
    additions: int = 0
    fractions: int = 0  # among the entries and multipliers that were worked out
    largest: int = 0  # the largest whole number, numerator or denominator, without its sign

    @property
    def arithmetic(self) -> int:
        return self.multiplications + self.additions

    def multiply(self, x: Scalar, y: Scalar) -> None:
        self.multiplications += not _is_easy(x) and not _is_easy(y)

    def divide(self, x: Scalar, y: Scalar) -> None:
        self.multiplications += bool(x) and not _is_easy(y)

    def add(self, x: Scalar, y: Scalar) -> None:
        self.additions += bool(x) and bool(y)

    def meet(self, scalar: Scalar) -> None:
        pieces = list(parts(expression(scalar)))
        rationals = [piece for piece in pieces if isinstance(piece, Fraction)]
        self.fractions += any(q.denominator > 1 for q in rationals) or any(
            isinstance(piece, Quotient) for piece in pieces
        )
        sizes = (max(abs(q.numerator), q.denominator) for q in rationals if q)
        self.largest = max(self.largest, *sizes, 0)


class Route(NamedTuple):
    strategy: Strategy
    goal: Goal  # from echelon form, back-substitution finishes the work
    cost: Cost


def compare_routes(problem: Problem) -> tuple[Route, ...]:
    matrix = problem.matrix
    if parameters := matrix.numbers.parameters:
        raise InputError(
            f"The work that a route takes depends on the numbers that it meets, so this needs "
            f"{'values' if parameters[1:] else 'a value'} in place of {listed(parameters)}."
        )
    if matrix.height * matrix.width > MOST_ENTRIES_WITH_STEPS:
        raise InputError(
            f"This matrix has {matrix.height} rows and {matrix.width} columns. Counting the work "
            f"means making every step, which is done for up to {MOST_ENTRIES_WITH_STEPS:,} entries."
        )
    ways = [(strategy, Goal.RREF) for strategy in Strategy]
    if matrix.numbers.modulus:  # no residue is larger than another
        ways.remove((Strategy.PARTIAL_PIVOT, Goal.RREF))
    if problem.variables:
        ways.append((Strategy.TEXTBOOK, Goal.REF))
    return tuple(Route(*way, _cost(matrix, len(problem.variables), *way)) for way in ways)


def _cost(matrix: Matrix, unknowns: int, strategy: Strategy, goal: Goal) -> Cost:
    cost = Cost()
    for row in matrix.rows:
        for entry in row:
            cost.meet(entry)
    cost.fractions = 0
    for step in plan(matrix, strategy, goal):
        _count_step(step, cost)
        matrix = step.after
    if goal is Goal.REF:
        for right, values, leading in _substitutions(matrix, unknowns):
            _count_substitution(matrix, right, values, leading, cost)
    return cost


def _is_easy(scalar: Scalar) -> bool:
    return not scalar or scalar == 1 or scalar == -1


def _count_step(step: Step, cost: Cost) -> None:
    operation, column = step.operation, step.pivot[1]
    cost.operations += 1
    if isinstance(operation, Scale):
        aimed_at = column if step.purpose is Purpose.LEADING_ONE else None
        for j, entry in enumerate(step.before.rows[operation.target]):
            if entry and j != aimed_at:
                cost.multiply(operation.factor, entry)
                cost.meet(step.after[operation.target, j])
    elif isinstance(operation, Add):
        source, target = (step.before.rows[i] for i in (operation.source, operation.target))
        clears = step.purpose in (Purpose.CLEAR, Purpose.CLEAR_SEVERAL)
        cost.meet(operation.factor)
        if clears:
            cost.divide(target[column], source[column])
        for j, entry in enumerate(source):
            if entry and not (clears and j == column):
                cost.multiply(operation.factor, entry)
                cost.add(target[j], entry)
                cost.meet(step.after[operation.target, j])


def _substitutions(echelon: Matrix, unknowns: int) -> Iterator[tuple[Row, Row, tuple[int, ...]]]:
    """Each right side that is solved for, with its values and the columns of the pivots."""
    found = {j: solution(echelon, unknowns, j) for j in range(unknowns, echelon.width)}
    solvable = [(j, each) for j, each in found.items() if each.kind is not Kind.NONE]
    for j, each in solvable:
        yield echelon.column(j), each.particular, each.leading
    # The directions are the same whatever the constants.
    for _, each in solvable[:1]:
        for j, direction in zip(each.free, each.directions, strict=True):
            yield tuple(-x for x in echelon.column(j)), direction, each.leading


def _count_substitution(
    echelon: Matrix, right: Row, values: Row, leading: Iterable[int], cost: Cost
) -> None:
    columns = list(leading)
    for i, j in enumerate(columns):
        row, remainder = echelon.rows[i], right[i]
        for k in columns[i + 1 :]:
            if term := row[k] * values[k]:
                cost.multiply(row[k], values[k])
                cost.add(remainder, term)
                remainder = remainder - term
                cost.meet(remainder)
        cost.divide(remainder, row[j])
        if row[j] != 1:
            cost.meet(values[j])
