"""The solution set of a system, read off an echelon form by back-substitution."""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from itertools import chain, product
from typing import NamedTuple

from rowtutor.algebra.echelon import contradiction, pivots
from rowtutor.algebra.matrix import Matrix, Position, Row
from rowtutor.algebra.numbers import Numbers


class Kind(Enum):
    NONE = "none"
    UNIQUE = "unique"
    MANY = "many"


class Solution(NamedTuple):
    """Every solution is `particular` plus a combination of `directions`, one per free variable.

    Variables are given by their columns. With no solution, only `impossible_row` is set.
    """

    kind: Kind
    leading: tuple[int, ...] = ()
    free: tuple[int, ...] = ()
    particular: Row = ()
    directions: tuple[Row, ...] = ()
    impossible_row: int | None = None


def count(solution: Solution, numbers: Numbers) -> int | None:
    """How many solutions there are. None stands for infinitely many."""
    if solution.kind is not Kind.MANY:
        return int(solution.kind is Kind.UNIQUE)
    return numbers.modulus and numbers.modulus ** len(solution.free)


def overall(solutions: Sequence[Solution]) -> Solution:
    """Of those for the columns of B, one that tells how many solutions AX = B has."""
    return next((each for each in solutions if each.kind is Kind.NONE), solutions[0])


def shares_formula(
    general: Solution, numbers: Numbers, others: Iterable[tuple[Solution, Numbers]]
) -> bool:
    """Whether the formulas of one case have values in the other cases, and are right there."""
    entries = list(chain(general.particular, *general.directions))
    divisors = [divisor for x in entries for divisor in numbers.divisors(x)]
    return all(
        other.free == general.free
        and not any(case.may_vanish(case.adopt(divisor)) for divisor in divisors)
        and list(map(case.adopt, entries)) == list(chain(other.particular, *other.directions))
        for other, case in others
    )


def every_solution(solution: Solution, modulus: int) -> Iterator[Row]:
    for weights in product(range(modulus), repeat=len(solution.free)):
        point = solution.particular
        for weight, direction in zip(weights, solution.directions, strict=True):
            point = tuple(x + y * weight for x, y in zip(point, direction, strict=True))
        yield point


def with_whole_directions(solution: Solution, numbers: Numbers) -> Solution:
    """The same set, with each direction multiplied by just enough to clear its fractions."""
    multiples = ((d, numbers.denominator(d)) for d in solution.directions)
    return solution._replace(directions=tuple(tuple(x * m for x in d) for d, m in multiples))


def solution(echelon: Matrix, unknowns: int, constants: int | None = None) -> Solution:
    """Solve for the constants in the given column, by default the one after the unknowns."""
    constants = unknowns if constants is None else constants
    if (row := contradiction(echelon, unknowns, constants)) is not None:
        return Solution(Kind.NONE, impossible_row=row)
    leading = [pivot for pivot in pivots(echelon) if pivot[1] < unknowns]
    columns = tuple(j for _, j in leading)
    free = tuple(j for j in range(unknowns) if j not in columns)
    particular = _back_substitute(echelon, leading, echelon.column(constants), unknowns)
    directions = []
    for j in free:
        moved = tuple(-x for x in echelon.column(j))
        values = _back_substitute(echelon, leading, moved, unknowns)
        directions.append((*values[:j], echelon.numbers.one, *values[j + 1 :]))
    kind = Kind.MANY if free else Kind.UNIQUE
    return Solution(kind, columns, free, particular, tuple(directions))


def _back_substitute(echelon: Matrix, leading: list[Position], right: Row, unknowns: int) -> Row:
    """The solution for these right sides in which every free variable is 0."""
    values = [echelon.numbers.zero] * unknowns
    for i, j in reversed(leading):
        row, remainder = echelon.rows[i], right[i]
        for _, k in leading[i + 1 :]:
            if row[k]:
                remainder = remainder - row[k] * values[k]
        values[j] = remainder / row[j]
    return tuple(values)
