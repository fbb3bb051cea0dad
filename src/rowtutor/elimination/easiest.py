"""The friendly forward phase where whole numbers are no guide: roots, i, residues, parameters.

It takes the pivot that leaves the least to write, and keeps fractions out of the multiples.
"""

from math import prod

from rowtutor.algebra.matrix import Matrix, Position
from rowtutor.algebra.numbers import Numbers, Scalar
from rowtutor.algebra.operations import Add, Scale
from rowtutor.elimination import classic
from rowtutor.elimination.doubts import size, without_dividing
from rowtutor.elimination.steps import Move, Phase, Purpose

MOST_ROWS_TRIED = 4
MOST_ENTRIES_TRIED = 60
OPERATION = 8  # the effort of one, in symbols written


def forward(matrix: Matrix, pivot: Position) -> list[Move]:
    top, column = pivot
    numbers, entries = matrix.numbers, matrix.column(column)
    safe = classic.candidates(matrix, pivot)
    constant = [i for i in safe if numbers.is_constant(entries[i])]
    if not constant and (moves := without_dividing(matrix, pivot, at_all=True)):
        return moves
    rows = ones(matrix, pivot) or constant or safe
    rows = sorted(rows, key=lambda i: size(entries[i]))[:MOST_ROWS_TRIED]
    is_large = (matrix.height - top) * (matrix.width - column) > MOST_ENTRIES_TRIED
    if is_large or not rows[1:] or (entries[top] == 1 and not numbers.parameters):
        return _moves(matrix, pivot, rows[0] if entries[top] != 1 else top)
    rivals = (_moves(matrix, pivot, row) for row in sorted(rows))
    return min(rivals, key=lambda moves: _effort(matrix, pivot, moves))


def ones(matrix: Matrix, pivot: Position) -> list[int]:
    """The rows that offer 1 or -1 as this pivot."""
    entries = enumerate(matrix.column(pivot[1])[pivot[0] :], pivot[0])
    return [i for i, x in entries if x == 1 or matrix.numbers.rational(x) == -1]


def _moves(matrix: Matrix, pivot: Position, row: int) -> list[Move]:
    """Bring up this row, prepare, and clear the column."""
    moves = classic.swap_up(row, pivot, _why_up(matrix, pivot, row))
    for stage in (_preparation, classic.clear_below):
        moves += stage(_after(matrix, moves), pivot)
    return moves


def _why_up(matrix: Matrix, pivot: Position, row: int) -> Purpose:
    if row in ones(matrix, pivot):
        return Purpose.SIMPLEST_UP if pivot[0] in ones(matrix, pivot) else Purpose.ONE_UP
    if not matrix[pivot]:
        return Purpose.NONZERO_UP
    return Purpose.SAFE_UP if matrix.numbers.may_vanish(matrix[pivot]) else Purpose.SIMPLEST_UP


def _preparation(matrix: Matrix, pivot: Position) -> list[Move]:
    """Make a leading 1, or else make each entry below the pivot a multiple of it."""
    numbers, entry = matrix.numbers, matrix[pivot]
    below = range(pivot[0] + 1, matrix.height)
    multiples = {i: matrix[i, pivot[1]] / entry for i in below if matrix[i, pivot[1]]}
    if all(_is_whole(x, numbers) for x in multiples.values()):
        return []
    is_awkward = numbers.is_constant(entry) and numbers.rational(entry) is None
    if (
        entry == 1
        or is_awkward
        or all(_is_whole(x / entry, numbers) for x in matrix.rows[pivot[0]])
    ):
        return classic.leading_one(matrix, pivot, Phase.FORWARD)
    return [
        Move(Scale(i, factor), Purpose.MAKE_DIVISIBLE, Phase.FORWARD, pivot)
        for i, x in multiples.items()
        if (factor := prod(numbers.divisors(x), start=numbers.one) * numbers.denominator([x])) != 1
    ]


def _is_whole(x: Scalar, numbers: Numbers) -> bool:
    """Whether it is free of fractions. A residue hides its fractions, so it does not count."""
    terms = numbers.coordinates(x)
    return not x or (bool(terms) and numbers.denominator([x]) == 1 and not numbers.divisors(x))


def _after(matrix: Matrix, moves: list[Move]) -> Matrix:
    for move in moves:
        matrix = move.operation.apply(matrix)
    return matrix


def _effort(matrix: Matrix, pivot: Position, moves: list[Move]) -> float:
    """Entries on the left weigh more, as the next pivots come from them."""
    factors = (move.operation.factor for move in moves if isinstance(move.operation, Add))
    rest = (row[pivot[1] + 1 :] for row in _after(matrix, moves).rows[pivot[0] + 1 :])
    left = sum(size(x) * (1 + 2 / (j + 1)) for row in rest for j, x in enumerate(row))
    operations = sum(move.purpose is not Purpose.LEADING_ONE for move in moves)
    return OPERATION * operations + sum(map(size, factors)) + left
