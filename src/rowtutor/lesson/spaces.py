"""The lesson of `spaces`: the rank, the columns' dependence, and a basis of each space."""

from collections.abc import Iterator, Sequence

from rowtutor.algebra.expression import Expression, Name, Product, Sum
from rowtutor.algebra.matrix import Matrix, Row
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.words import counted, listed
from rowtutor.elimination.planner import Goal
from rowtutor.elimination.reduction import Method
from rowtutor.elimination.solution import with_whole_directions
from rowtutor.elimination.spaces import Spaces
from rowtutor.lesson.displays import combination, expressions, grid, names, vector
from rowtutor.lesson.document import (
    Block,
    Display,
    Heading,
    Lesson,
    Sentence,
    Statement,
    Statements,
    Strong,
    say,
    series,
)
from rowtutor.lesson.formula import Point, equals
from rowtutor.lesson.general import values
from rowtutor.lesson.matrices import A, named, opening, rounding_warning, whole
from rowtutor.lesson.outcome import MOST_LISTED, outcome
from rowtutor.lesson.style import Style
from rowtutor.lesson.working import working


def spaces_lesson(problem: Problem, spaces: Spaces, method: Method, style: Style) -> Lesson:
    blocks = [
        *opening(problem),
        *working(spaces.reduction, method, style),
        *reading(problem, spaces),
        *rounding_warning(problem),
    ]
    return Lesson(problem.title, blocks)


def reading(problem: Problem, spaces: Spaces, level: int = 1) -> Iterator[Block]:
    """Everything that follows the last step."""
    yield from outcome(problem, spaces.reduction.result, Goal.RREF, level)
    for heading, section in (
        ("Rank and nullity", _rank),
        ("The columns", _dependence),
        ("The column space", _column_space),
        ("The row space", _row_space),
        ("The null space", _null_space),
    ):
        yield Heading([heading], level)
        yield from section(spaces)


def _numbered(stems: str, count: int, spaces: Spaces) -> tuple[Name, ...]:
    """a1, a2, ..., in the first of these letters that no parameter uses."""
    taken = {name[0] for name in spaces.reduction.start.numbers.parameters}
    stem = next((stem for stem in stems if stem not in taken), stems[0] * 2)
    return names(f"{stem}{n + 1}" for n in range(count))


def _column_names(spaces: Spaces) -> tuple[Name, ...]:
    return _numbered("acuw", spaces.reduction.start.width, spaces)


def _rank(spaces: Spaces) -> Iterator[Block]:
    rank, nullity = spaces.rank, spaces.nullity
    yield say(
        "The ",
        Strong(f"rank is {rank}"),
        ", the number of pivots. The ",
        Strong(f"nullity is {nullity}"),
        ", the number of columns without one. Together they count the columns: ",
        equals(Sum((whole(rank), whole(nullity))), whole(rank + nullity)),
        ".",
    )


def _dependence(spaces: Spaces) -> Iterator[Block]:
    free, columns = spaces.homogeneous.free, _column_names(spaces)
    if not free:
        yield say(
            "Every column has a pivot, so the columns of ",
            A,
            " are ",
            Strong("linearly independent"),
            ".",
        )
        return
    which = f"Column {free[0] + 1} has"
    if free[1:]:
        few = len(free) <= MOST_LISTED
        which = (
            f"Columns {listed(j + 1 for j in free)} have" if few else f"{len(free)} columns have"
        )
    yield say(
        f"{which} no pivot, so the columns of ", A, " are ", Strong("linearly dependent"), "."
    )
    if not spaces.rank:
        return
    yield say(
        "Row operations keep the relations between columns, so a column of the RREF lists the "
        "multiples of the pivot columns that make that column of ",
        A,
        ". With ",
        columns[0],
        " for the first column of ",
        A,
        ", and so on,",
    )
    basis = [columns[j] for j in spaces.homogeneous.leading]
    yield Statements([Statement(columns[j], combination(spaces.weights(j), basis)) for j in free])


def _column_space(spaces: Spaces) -> Iterator[Block]:
    if not spaces.rank:
        yield _nothing("Every column is zero, so the column space")
        return
    leading, columns = spaces.homogeneous.leading, _column_names(spaces)
    shown = max(spaces.rank, spaces.reduction.start.height) <= MOST_LISTED
    yield say(
        f"The column space has dimension {spaces.rank}. ",
        "The pivot columns of " if leading[1:] else "The pivot column of ",
        A,
        f" itself, not of its RREF, {'are' if leading[1:] else 'is'} a basis",
        ":" if shown else ".",
    )
    if shown:
        yield _vectors([columns[j] for j in leading], spaces.column_space)


def _row_space(spaces: Spaces) -> Iterator[Block]:
    if not spaces.rank:
        yield _nothing("Every row is zero, so the row space")
        return
    shown = spaces.reduction.start.width <= MOST_LISTED
    rows = "rows of the RREF are" if spaces.rank > 1 else "row of the RREF is"
    yield say(
        f"The row space has dimension {spaces.rank} too. Row operations do not change it, "
        f"so the non-zero {rows} a basis{':' if shown else '.'}"
    )
    if shown:
        pairs = zip(_numbered("rpq", spaces.rank, spaces), spaces.row_space, strict=True)
        yield Statements([Statement(name, Point(expressions(row))) for name, row in pairs])


def _null_space(spaces: Spaces) -> Iterator[Block]:
    solution, matrix = spaces.homogeneous, spaces.reduction.start
    unknowns = _numbered("xyz", matrix.width, spaces)
    system = equals(Product((A, Name(unknowns[0].text[:-1]))), whole(0))
    if not solution.free:
        yield say(system, " has no free variable, so it has only the trivial solution.")
        yield _nothing("The null space")
        return
    free = [unknowns[j] for j in solution.free]
    start: Sentence = ["The null space is the set of solutions of ", system, ". "]
    if matrix.width > MOST_LISTED:
        yield say(
            *start,
            f"It has dimension {spaces.nullity}. Setting each free variable to 1 in turn, "
            "and the others to 0, gives a basis. Its vectors are the columns of",
        )
        yield grid(Matrix(tuple(zip(*spaces.null_space, strict=True)), matrix.numbers))
        return
    are_free: Sentence = [*series(free), " are free" if free[1:] else " is free"]
    yield say(*start, *are_free, ", and the RREF gives" if solution.leading else ".")
    if solution.leading:
        known = values(solution, free)
        yield Statements([Statement(unknowns[j], known[j]) for j in solution.leading])
    how = "each free variable to 1 in turn, and the others to 0,"
    yield say(
        "Setting ",
        *([how] if free[1:] else [equals(free[0], whole(1))]),
        f" gives a basis of {counted(spaces.nullity, 'vector')}:",
    )
    basis = _numbered("vnw", spaces.nullity, spaces)
    yield _vectors(basis, spaces.null_space)
    cleared = with_whole_directions(solution, matrix.numbers)
    if cleared != solution:
        yield say("Non-zero multiples serve as well, so a basis without fractions is")
        multiples = map(matrix.numbers.denominator, solution.directions)
        labels = [
            combination((matrix.numbers.number(m),), [v])
            for m, v in zip(multiples, basis, strict=True)
        ]
        yield _vectors(labels, cleared.directions)


def _vectors(labels: Sequence[Expression], vectors: Sequence[Row]) -> Display:
    pairs = zip(labels, vectors, strict=True)
    return Display([named(label, vector(expressions(entries))) for label, entries in pairs])


def _nothing(subject: str) -> Block:
    return say(f"{subject} holds only the zero vector: its dimension is 0 and its basis is empty.")
