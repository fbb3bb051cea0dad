"""The moves of the strategies that books print, each a fixed rule.

A forward rule is given the place of the next pivot, and a backward rule the settled pivots.
Each gives some moves towards its goal and is then asked again, so it can start from any matrix.
"""

from collections.abc import Iterable, Sequence

from rowtutor.algebra.matrix import Matrix, Position
from rowtutor.algebra.operations import Add, Scale, Swap
from rowtutor.elimination.steps import Move, Phase, Purpose


def candidates(matrix: Matrix, pivot: Position) -> list[int]:
    """The rows whose entry could serve as this pivot."""
    top, column = pivot
    rows = range(top, matrix.height)
    return [i for i in rows if not matrix.numbers.may_vanish(matrix[i, column])]


def swap_up(row: int, pivot: Position, purpose: Purpose) -> list[Move]:
    return [Move(Swap(pivot[0], row), purpose, Phase.FORWARD, pivot)] if row != pivot[0] else []


def first_up(matrix: Matrix, pivot: Position) -> list[Move]:
    purpose = Purpose.SAFE_UP if matrix[pivot] else Purpose.NONZERO_UP
    return swap_up(candidates(matrix, pivot)[0], pivot, purpose)


def leading_one(matrix: Matrix, pivot: Position, phase: Phase) -> list[Move]:
    if matrix[pivot] == 1:
        return []
    scale = Scale(pivot[0], matrix.numbers.one / matrix[pivot])
    return [Move(scale, Purpose.LEADING_ONE, phase, pivot)]


def clear_below(matrix: Matrix, pivot: Position) -> list[Move]:
    return _clear(matrix, pivot, range(pivot[0] + 1, matrix.height), Phase.FORWARD)


def clear_above(matrix: Matrix, pivot: Position) -> list[Move]:
    return _clear(matrix, pivot, reversed(range(pivot[0])), Phase.BACKWARD)


def _clear(matrix: Matrix, pivot: Position, rows: Iterable[int], phase: Phase) -> list[Move]:
    top, column = pivot
    return [
        Move(Add(top, i, -matrix[i, column] / matrix[pivot]), Purpose.CLEAR, phase, pivot)
        for i in rows
        if matrix[i, column]
    ]


def first_nonzero(matrix: Matrix, pivot: Position) -> list[Move]:
    return first_up(matrix, pivot) or clear_below(matrix, pivot)


def first_nonzero_scaled(matrix: Matrix, pivot: Position) -> list[Move]:
    return (
        first_up(matrix, pivot)
        or leading_one(matrix, pivot, Phase.FORWARD)
        or clear_below(matrix, pivot)
    )


def largest(matrix: Matrix, pivot: Position) -> list[Move]:
    magnitude = matrix.numbers.magnitude
    if not all(map(matrix.numbers.is_constant, matrix.column(pivot[1])[pivot[0] :])):
        return first_nonzero(matrix, pivot)  # which is largest depends on the parameters
    row = max(candidates(matrix, pivot), key=lambda i: magnitude(matrix[i, pivot[1]]))
    return swap_up(row, pivot, Purpose.LARGEST_UP) or clear_below(matrix, pivot)


def without_swaps(matrix: Matrix, pivot: Position) -> list[Move]:
    first = candidates(matrix, pivot)[0]
    if first == pivot[0]:
        return clear_below(matrix, pivot)
    # This leaves a copy of the lower entry, whether the pivot was 0 or only might have been.
    factor = matrix.numbers.one - matrix[pivot] / matrix[first, pivot[1]]
    return [Move(Add(first, pivot[0], factor), Purpose.MEND_ZERO, Phase.FORWARD, pivot)]


def ones_then_zeros(matrix: Matrix, pivots: Sequence[Position]) -> list[Move]:
    """Every leading 1 first, then the zeros above them, from the last pivot back."""
    ones = [move for pivot in pivots for move in leading_one(matrix, pivot, Phase.BACKWARD)]
    return ones or first_of(clear_above(matrix, pivot) for pivot in reversed(pivots))


def first_of(batches: Iterable[list[Move]]) -> list[Move]:
    return next(filter(None, batches), [])
