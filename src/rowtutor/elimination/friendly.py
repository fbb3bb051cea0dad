"""The friendly strategy: the route that a skilled person takes by hand.

Going forward it stays in whole numbers. Going backward it finishes a row before using it, so
the row is a multiple of its final self, and no fraction appears unless the answer has one.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations
from math import lcm

from rowtutor.algebra.matrix import Matrix, Position, Row
from rowtutor.algebra.numbers import Numbers, Scalar
from rowtutor.algebra.operations import Add, Operation, Scale, Swap
from rowtutor.elimination import classic, easiest
from rowtutor.elimination.lookahead import best_trials
from rowtutor.elimination.scratch import Block, Trial
from rowtutor.elimination.steps import Move, Phase, Purpose

MOST_PIVOTS_FOR_SHORTCUTS = 8
_ZERO = Fraction(0)


def forward(matrix: Matrix, pivot: Position) -> list[Move]:
    top, column = pivot
    involved = [i for i in range(top, matrix.height) if matrix[i, column]]
    if _is_unusual(matrix, pivot):
        return easiest.forward(matrix, pivot)
    if len(involved) == 1:
        is_one = easiest.ones(matrix, pivot)
        return classic.swap_up(involved[0], pivot, Purpose.ONE_UP if is_one else Purpose.NONZERO_UP)
    scalings = [
        Move(Scale(i, matrix.numbers.number(d)), Purpose.CLEAR_FRACTIONS, Phase.FORWARD, pivot)
        for i in involved
        if (d := matrix.numbers.denominator(matrix.rows[i])) > 1
    ]
    if scalings and matrix[pivot] == 1 and scalings[0].operation.changed == (top,):
        # Clearing this row's fractions would undo the leading 1 that a learner has just made.
        return classic.clear_below(matrix, pivot)
    return scalings or [
        Move(_operation(trial, top, matrix.numbers), trial.purpose, Phase.FORWARD, pivot)
        for trial in best_trials(_whole_block(matrix, pivot))
    ]


def backward(matrix: Matrix, pivots: Sequence[Position]) -> list[Move]:
    return (
        _symbolic_leading_ones(matrix, pivots)
        or _shortcut(matrix, pivots)
        or classic.first_of(_finish(matrix, pivot, pivots) for pivot in reversed(pivots))
        or classic.ones_then_zeros(matrix, pivots)
    )


def _shortcut(matrix: Matrix, pivots: Sequence[Position]) -> list[Move]:
    """Where a row repeats part of a lower one, one subtraction clears several entries."""
    if len(pivots) > MOST_PIVOTS_FOR_SHORTCUTS:
        return []
    for (target, _), pivot in combinations(pivots, 2):
        source = pivot[0]
        columns = [j for _, j in pivots[source:] if matrix[source, j]]
        multiple = matrix[target, pivot[1]] / matrix[pivot]
        if (
            len(columns) > 1
            and multiple
            and _is_whole((multiple,), matrix.numbers)
            and all(matrix[target, j] == multiple * matrix[source, j] for j in columns)
        ):
            addition = Add(source, target, -multiple)
            return [Move(addition, Purpose.CLEAR_SEVERAL, Phase.BACKWARD, pivot)]
    return []


def _finish(matrix: Matrix, pivot: Position, pivots: Sequence[Position]) -> list[Move]:
    """Make the pivot 1 and clear above it, but put off a division that brings fractions."""
    top, column = pivot
    above = matrix.column(column)[:top]
    if matrix[pivot] == 1 and not any(above):
        return []
    scaled = (x / matrix[pivot] for x in matrix.rows[top])
    if matrix.numbers.denominator(scaled) > 1 and _divides(matrix, pivot, above):
        return classic.clear_above(matrix, pivot)
    return (
        _whole_leading_ones(matrix, pivots)
        or classic.leading_one(matrix, pivot, Phase.BACKWARD)
        or classic.clear_above(matrix, pivot)
    )


def _whole_leading_ones(matrix: Matrix, pivots: Sequence[Position]) -> list[Move]:
    """These scalings are due anyway, and made early they keep the later arithmetic small."""
    return [
        move
        for pivot in pivots
        if matrix[pivot] != 1 and _divides(matrix, pivot, matrix.rows[pivot[0]])
        for move in classic.leading_one(matrix, pivot, Phase.BACKWARD)
    ]


def _divides(matrix: Matrix, pivot: Position, entries: Row) -> bool:
    return _is_whole((x / matrix[pivot] for x in entries if x), matrix.numbers)


def _symbolic_leading_ones(matrix: Matrix, pivots: Sequence[Position]) -> list[Move]:
    """A pivot such as k - 1 often divides its whole row, so it goes before the row is changed."""
    return [
        move
        for pivot in pivots
        if not matrix.numbers.is_constant(matrix[pivot])
        for move in classic.leading_one(matrix, pivot, Phase.BACKWARD)
    ]


def _is_unusual(matrix: Matrix, pivot: Position) -> bool:
    """Whether this column is not rational, or has a 1 and must be chosen to suit such columns."""
    top, column = pivot
    rational, rows = matrix.numbers.rational, matrix.rows[top:]
    if any(rational(row[column]) is None for row in rows):
        return True
    square = (x for row in rows for x in row[column : column + len(rows)])
    return any(rational(x) is None for x in square) and bool(easiest.ones(matrix, pivot))


def _whole_block(matrix: Matrix, pivot: Position) -> Block:
    """The rows still in play, with their fractions cleared.

    A column of entries such as 2a - b is spread over one column for each kind of term.
    """
    top, column = pivot
    rows: list[list[Fraction]] = [[] for _ in matrix.rows[top:]]
    for j in range(column, matrix.width):
        entries = list(map(matrix.numbers.coordinates, matrix.column(j)[top:]))
        kinds = dict.fromkeys(kind for entry in entries for kind in entry)
        for row, entry in zip(rows, entries, strict=True):
            row += [entry.get(kind, _ZERO) for kind in kinds] or [_ZERO]
    commons = (lcm(*(x.denominator for x in row)) for row in rows)
    return [
        [x.numerator * (common // x.denominator) for x in row]
        for row, common in zip(rows, commons, strict=True)
    ]


def _is_whole(row: Iterable[Scalar], numbers: Numbers) -> bool:
    return all((q := numbers.rational(x)) is not None and q.denominator == 1 for x in row)


def _operation(trial: Trial, top: int, numbers: Numbers) -> Operation:
    if trial.factor is None:
        return Swap(top, top + trial.row)
    if trial.other is None:
        return Scale(top + trial.row, numbers.number(trial.factor))
    return Add(top + trial.other, top + trial.row, numbers.number(trial.factor))
