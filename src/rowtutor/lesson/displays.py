"""Matrices, vectors and equations, made ready to show."""

from collections.abc import Iterable, Sequence
from typing import cast

from rowtutor.algebra.expression import Expression, Name, times, total
from rowtutor.algebra.matrix import Matrix, Position, Row
from rowtutor.algebra.numbers import RATIONALS, Numbers, expression
from rowtutor.lesson.document import Grid, Sentence, System, series


def grid(
    matrix: Matrix,
    bar: int | None = None,
    *,
    header: Sequence[str] = (),
    pivots: Iterable[Position] = (),
    changed: Iterable[int] = (),
    marked: Iterable[Position] = (),
) -> Grid:
    # Sharing rational rows, which are their own expressions, keeps a long lesson small.
    rows = (
        cast(Sequence[tuple[Expression, ...]], matrix.rows)
        if matrix.numbers is RATIONALS
        else [expressions(row) for row in matrix.rows]
    )
    marks = frozenset(pivots), frozenset(changed), frozenset(marked)
    return Grid(rows, bar, names(header), *marks)


def vector(entries: Iterable[Expression]) -> Grid:
    return Grid([(entry,) for entry in entries])


def expressions(row: Row) -> tuple[Expression, ...]:
    return tuple(map(expression, row))


def names(texts: Iterable[str]) -> tuple[Name, ...]:
    return tuple(map(Name, texts))


def letters(numbers: Numbers) -> Sentence:
    """The parameters: a, b and c"""
    return series(names(numbers.parameters))


def terms(coefficients: Row, things: Sequence[Expression]) -> list[Expression | None]:
    """Each thing times its coefficient. Coefficients beyond the last thing are left out."""
    pairs = zip(coefficients, things, strict=False)
    return [times(expression(c), thing) if c else None for c, thing in pairs]


def combination(coefficients: Row, things: Sequence[Expression]) -> Expression:
    return total(term for term in terms(coefficients, things) if term is not None)


def system(rows: Sequence[Row], variables: Sequence[str], constants: int = -1) -> System:
    """The equations that these rows stand for."""
    unknowns = names(variables)
    return System([terms(row, unknowns) for row in rows], [expression(r[constants]) for r in rows])
