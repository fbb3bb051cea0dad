"""The reduced matrix, and what can be read from it at a glance."""

from collections.abc import Iterator, Sequence

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.words import listed
from rowtutor.elimination.planner import Goal
from rowtutor.elimination.solution import Solution
from rowtutor.lesson.displays import grid, names
from rowtutor.lesson.document import Block, Heading, Paragraph, Sentence, say, series

FORMS = {Goal.RREF: "The reduced row echelon form (RREF)", Goal.REF: "An echelon form"}
MOST_LISTED = 12


def outcome(problem: Problem, result: Matrix, goal: Goal, level: int = 1) -> Iterator[Block]:
    yield Heading([FORMS[goal]], level)
    yield grid(result, problem.bar, header=problem.variables, pivots=pivots(result))
    yield say(rank([j for _, j in pivots(result)], problem.bar))


def rank(columns: Sequence[int], bar: int | None) -> str:
    count = len(columns)
    if not columns:
        return "There are no pivots, so the rank is 0."
    if count == 1:
        where = f"The only pivot is in column {columns[0] + 1}"
    elif count > MOST_LISTED and columns[-1] == count - 1:
        where = f"The pivots are in columns 1 to {count}"
    else:
        where = f"The pivots are in columns {listed(j + 1 for j in columns)}"
    if bar is None or columns[-1] < bar:
        return f"{where}, so the rank is {count}."
    coefficients = sum(j < bar for j in columns)
    return (
        f"{where}. The augmented matrix has rank {count}, but its coefficients alone have "
        f"rank {coefficients}: there is a pivot among the constants."
    )


def roles(solution: Solution, variables: Sequence[str]) -> Paragraph:
    """Which variables lead and which are free."""
    leading, free = ([variables[j] for j in js] for js in (solution.leading, solution.free))
    if not free:
        subject = _subject(leading, "is a leading variable", "are leading variables")
        start = (
            ["All the unknowns are leading variables"] if len(leading) > MOST_LISTED else subject
        )
        return say(*start, ", and there is no free variable.")
    if not leading:
        return say("There is no leading variable: ", *_subject(free, "is free.", "are free."))
    return say(
        *_subject(leading, "is the leading variable", "are the leading variables"),
        ". ",
        *_subject(
            free, "is free: its column has no pivot.", "are free: their columns have no pivot."
        ),
    )


def _subject(variables: Sequence[str], singular: str, plural: str) -> Sentence:
    return [*series(names(variables)), " ", singular if len(variables) == 1 else plural]
