"""The picture of a reduction: the equations as lines or planes, in a panel for each stage."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple, TypeAlias

from rowtutor.algebra.echelon import contradiction, is_reduced
from rowtutor.algebra.errors import InputError
from rowtutor.algebra.expression import Name
from rowtutor.algebra.matrix import Matrix, Row
from rowtutor.algebra.numbers import Numbers, expression
from rowtutor.algebra.operations import Add, Swap
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.words import counted
from rowtutor.elimination.geometry import are_parallel, coincide, has_locus, landmarks, nearest
from rowtutor.elimination.solution import Kind, Solution
from rowtutor.elimination.solve import Solved
from rowtutor.elimination.steps import Step
from rowtutor.lesson.displays import combination, expressions, names
from rowtutor.lesson.document import Sentence
from rowtutor.lesson.formula import Formula, Point, equals
from rowtutor.lesson.labels import label
from rowtutor.lesson.style import Style

Vector: TypeAlias = tuple[Fraction, ...]

LOCI = {2: "line", 3: "plane"}
MOST_EQUATIONS = 10
MOST_PANELS = 6
DIGITS = 40  # kept of an irrational number


class Locus(NamedTuple):
    """One equation in one panel."""

    row: Vector
    equation: Formula
    identity: int  # its row in the original system, so that a swap changes no colour
    remark: str
    twin: int  # the first row of the panel with the same locus

    @property
    def is_drawn(self) -> bool:
        return has_locus(self.row)

    @property
    def is_impossible(self) -> bool:
        return not self.is_drawn and bool(self.row[-1])


class Panel(NamedTuple):
    heading: str
    operation: Sentence  # that led here, if only one moved anything
    loci: Sequence[Locus]


class Picture(NamedTuple):
    title: str
    axes: Sequence[Name]
    panels: Sequence[Panel]
    landmarks: Sequence[Vector]  # must be in view; the first is a solution, if there is one
    sights: Sequence[Vector]  # would be good to have in view
    directions: Sequence[Vector] | None  # of the solution set, and None if that is empty
    verdict: Sentence
    caption: Sentence


def picture(solved: Solved, style: Style) -> Picture:
    problem = solved.problem
    if obstacle := _obstacle(problem):
        raise InputError(f"No picture was drawn: {obstacle}.")
    numbers, (solution,) = problem.matrix.numbers, solved.solutions
    stages = list(_stages(solved, style))
    panels = [
        Panel(heading, operation, list(_loci(matrix, order, problem.variables)))
        for heading, operation, matrix, order in stages
    ]
    marks = landmarks(problem.matrix)
    rows = {row for _, _, matrix, _ in stages for row in matrix.rows}
    sights = filter(None, (nearest([row], marks[0], numbers) for row in rows))
    directions = [_real(each, numbers) for each in solution.directions]
    return Picture(
        problem.title,
        names(problem.variables),
        panels,
        [_real(point, numbers) for point in marks],
        [_real(point, numbers) for point in sights],
        None if solution.kind is Kind.NONE else directions,
        _verdict(solution, problem),
        _caption(solution, LOCI[len(problem.variables)]),
    )


def _obstacle(problem: Problem) -> str:
    matrix, unknowns = problem.matrix, len(problem.variables)
    if not unknowns:
        return "a bare matrix stands for no equations"
    if unknowns not in LOCI:
        return (
            "it takes 2 unknowns for lines or 3 for planes, "
            f"and this system has {counted(unknowns, 'unknown')}"
        )
    if matrix.width > unknowns + 1:
        return "it takes one column of constants, and this matrix has several"
    if matrix.height > MOST_EQUATIONS:
        return f"it takes up to {MOST_EQUATIONS} equations, and this system has {matrix.height}"
    if matrix.numbers.modulus:
        return f"modulo {matrix.numbers.modulus}, an equation is not an ordinary {LOCI[unknowns]}"
    if matrix.numbers.parameters:
        return f"the {LOCI[unknowns]}s depend on a parameter. Put a number in its place"
    return ""


def _real(scalars: Row, numbers: Numbers) -> Vector:
    values = []
    for scalar in scalars:
        value = numbers.plain(scalar)
        if not isinstance(value, Fraction):
            value = value.evalf(DIGITS)
            if not value.is_real:
                raise InputError("No picture was drawn: it takes real numbers, not complex ones.")
            value = Fraction(str(value))
        values.append(value)
    return tuple(values)


def _stages(solved: Solved, style: Style) -> Iterator[tuple[str, Sentence, Matrix, list[int]]]:
    """A heading, an operation, the matrix, and the original place of each of its rows."""
    start, steps, result = solved.reduction
    order = list(range(start.height))
    yield "The system", [], start, order
    if result == start:
        return
    ends, done = _panel_ends(steps, start.width - 1), 0
    for end in ends:
        run, order = steps[done:end], order.copy()
        for operation in (step.operation for step in run):
            if isinstance(operation, Swap):
                i, j = operation.changed
                order[i], order[j] = order[j], order[i]
        moves = [step.operation for step in run if isinstance(step.operation, Add)]
        said = label(moves[0], style.notation) if len(moves) == len(run) == 1 else []
        if end == ends[-1]:
            yield "The RREF" if is_reduced(result) else "Echelon form", said, result, order
        else:
            yield f"After step {end}", said, run[-1].after, order
        done = end


def _panel_ends(steps: Sequence[Step], unknowns: int) -> list[int]:
    """How many steps come before each later panel. Only adding rows moves a line or a plane."""
    ends = [n for n, step in enumerate(steps, 1) if isinstance(step.operation, Add)]
    if len(ends) >= MOST_PANELS:
        ends = [max(run) for _, run in groupby(ends, lambda n: steps[n - 1].pivot)]
    # Once a row is impossible, there is nothing more to see until the end.
    settled = [n for n in ends if contradiction(steps[n - 1].after, unknowns) is not None]
    between = [n for n in ends[:-1] if n not in settled[1:]]
    return [*between[: MOST_PANELS - 2], len(steps)]


def _loci(matrix: Matrix, order: Sequence[int], variables: Sequence[str]) -> Iterator[Locus]:
    for i, row in enumerate(matrix.rows):
        earlier = [k for k in range(i) if has_locus(matrix.rows[k])]
        twin = next((k for k in earlier if coincide(matrix.rows[k], row)), i)
        parallel = next((k for k in earlier if are_parallel(matrix.rows[k], row)), i)
        if not has_locus(row):
            twin, remark = i, "true at no point" if row[-1] else "true at every point"
        elif twin < i:
            remark = f"the same {LOCI[len(variables)]} as row {twin + 1}"
        else:
            remark = f"parallel to row {parallel + 1}" if parallel < i else ""
        equation = equals(combination(row, names(variables)), expression(row[-1]))
        yield Locus(_real(row, matrix.numbers), equation, order[i], remark, twin)


def _verdict(solution: Solution, problem: Problem) -> Sentence:
    unknowns = len(problem.variables)
    if solution.kind is Kind.NONE:
        if contradiction(problem.matrix, unknowns) is not None:
            return ["No solution: one equation is true at no point"]
        every = "both" if problem.matrix.height == 2 else "all the"
        return [f"No solution: no point lies on {every} {LOCI[unknowns]}s"]
    if solution.kind is Kind.UNIQUE:
        return ["One solution: the point ", Point(expressions(solution.particular))]
    if len(solution.free) == unknowns:
        return ["Every point is a solution"]
    return [f"Infinitely many solutions: a whole {LOCI[len(solution.free) + 1]}"]


def _caption(solution: Solution, locus: str) -> Sentence:
    opening = f"Each equation is a {locus}. Adding a multiple of one row to another moves it, but "
    if solution.kind is Kind.NONE:
        return [opening + "never makes a point that satisfies them all."]
    stays = "solution stays" if solution.kind is Kind.UNIQUE else "solutions stay"
    return [f"{opening}the {stays} put."]
