"""The equations of a real system as lines or planes: how they lie, and where there is most to see.

A row's locus is the set of points that satisfy it.
"""

from collections.abc import Sequence
from itertools import combinations

from rowtutor.algebra.matrix import Matrix, Row
from rowtutor.algebra.numbers import Numbers
from rowtutor.elimination.reduction import rref
from rowtutor.elimination.solution import Kind, solution


def has_locus(row: Row) -> bool:
    """False for 0 = 0, which every point satisfies, and for 0 = 5, which none does."""
    return any(row[:-1])


def coincide(first: Row, second: Row) -> bool:
    pairs = combinations(zip(first, second, strict=True), 2)
    return all(a * d == b * c for (a, b), (c, d) in pairs)


def are_parallel(first: Row, second: Row) -> bool:
    return coincide(first[:-1], second[:-1])


def nearest(rows: Sequence[Row], to: Row, numbers: Numbers) -> Row | None:
    """The point that satisfies all these rows and is closest to the given one, if there is any."""
    if not rows:
        return to
    normals = Matrix(tuple(row[:-1] for row in rows), numbers)
    across = Matrix(tuple(map(normals.column, range(normals.width))), numbers)
    reached = (normals @ _column(to, numbers)).column(0)
    missing = tuple(row[-1] - value for row, value in zip(rows, reached, strict=True))
    weights = solution(rref((normals @ across).beside(_column(missing, numbers))), len(rows))
    if weights.kind is Kind.NONE:
        return None
    shift = (across @ _column(weights.particular, numbers)).column(0)
    return tuple(a + b for a, b in zip(to, shift, strict=True))


def landmarks(matrix: Matrix) -> list[Row]:
    """A solution. Failing that, the points at which the fewest clashing rows nearly agree.

    Those are a point on each of two parallel lines, or the corners of a triangle of three.
    """
    origin = (matrix.numbers.zero,) * (matrix.width - 1)

    def meeting(rows: Sequence[Row]) -> Row | None:
        return nearest(rows, origin, matrix.numbers)

    rows = list(filter(has_locus, matrix.rows))
    if point := meeting(rows):
        return [point]
    sets = (some for size in range(2, matrix.width + 1) for some in combinations(rows, size))
    clash = next(some for some in sets if meeting(some) is None)
    return list(filter(None, map(meeting, combinations(clash, len(clash) - 1))))


def _column(entries: Row, numbers: Numbers) -> Matrix:
    return Matrix(tuple((entry,) for entry in entries), numbers)
