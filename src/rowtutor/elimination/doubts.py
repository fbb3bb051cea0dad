"""Entries that may or may not be zero, and the moves that put off having to know.

Adding a polynomial multiple of one row to another is legal for every value of the parameters.
With one parameter, Euclid's algorithm can therefore clear any column without a division, and
the only doubts left are the pivots themselves.
"""

from itertools import permutations

from rowtutor.algebra.echelon import pivots, staircase
from rowtutor.algebra.expression import parts
from rowtutor.algebra.matrix import Matrix, Position
from rowtutor.algebra.numbers import Scalar, expression
from rowtutor.algebra.operations import Add
from rowtutor.elimination import classic
from rowtutor.elimination.steps import Move, Phase, Purpose

MOST_REMAINDERS = 60  # in one column


def size(scalar: Scalar) -> int:
    """How much there is to write."""
    return sum(1 for _ in parts(expression(scalar))) if scalar else 0


def doubtful_pivots(matrix: Matrix) -> list[Position]:
    return [pivot for pivot in pivots(matrix) if matrix.numbers.may_vanish(matrix[pivot])]


def doubts(matrix: Matrix) -> list[Position]:
    """The entries that must be known to be zero or not, before the reduction can go on."""
    unsettled = staircase(matrix)[1]
    if unsettled is None:
        return doubtful_pivots(matrix)
    if classic.candidates(matrix, unsettled) or without_dividing(matrix, unsettled):
        return []
    risks, column = matrix.numbers.risks, unsettled[1]
    row = min(
        _involved(matrix, unsettled),
        key=lambda i: sum(map(size, risks(matrix[i, column]))),
    )
    return [(row, column)]


def without_dividing(
    matrix: Matrix, pivot: Position, may_swap: bool = True, at_all: bool = False
) -> list[Move]:
    """Moves towards clearing a column, if it can be done with no division by what may vanish.

    With `at_all`, there is to be no division by anything that has a parameter.
    """
    top, column = pivot
    row = _divisor_row(matrix, pivot, at_all)
    if row is None:
        return _remainders(matrix, pivot, at_all)
    if row == top:
        return classic.clear_below(matrix, pivot)
    if may_swap:
        purpose = Purpose.DIVISOR_UP if matrix[pivot] else Purpose.NONZERO_UP
        return classic.swap_up(row, pivot, purpose)
    factor = matrix.numbers.one - matrix[pivot] / matrix[row, column]
    purpose = Purpose.MAKE_SMALL if matrix[pivot] else Purpose.MEND_ZERO
    return [Move(Add(row, top, factor), purpose, Phase.FORWARD, pivot)]


def _divisor_row(matrix: Matrix, pivot: Position, at_all: bool) -> int | None:
    """The first row that can clear the rest of the column."""
    numbers, rows, entries = matrix.numbers, _involved(matrix, pivot), matrix.column(pivot[1])
    for source in rows:
        divisors = (d for i in rows for d in numbers.divisors(entries[i] / entries[source]))
        if not any(at_all or numbers.may_vanish(divisor) for divisor in divisors):
            return source
    return None


def _involved(matrix: Matrix, pivot: Position) -> list[int]:
    return [i for i in range(pivot[0], matrix.height) if matrix[i, pivot[1]]]


def _remainders(matrix: Matrix, pivot: Position, at_all: bool) -> list[Move]:
    """Euclid's algorithm on the column, if it arrives at an entry that divides the others."""
    column, top = matrix.columns([pivot[1]]), (pivot[0], 0)
    moves: list[Move] = []
    while len(moves) < MOST_REMAINDERS and (addition := _best_remainder(column, top)):
        moves.append(Move(addition, Purpose.LOWER_DEGREE, Phase.FORWARD, pivot))
        column = addition.apply(column)
        if not column[addition.target, 0]:
            moves[-1] = moves[-1]._replace(purpose=Purpose.CLEAR_BY_ANOTHER)
        if _divisor_row(column, top, at_all) is not None:
            return moves
    return []


def _best_remainder(column: Matrix, top: Position) -> Add | None:
    """The long division that leaves the least behind."""
    numbers, entries = column.numbers, column.column(0)
    additions = [
        Add(source, target, -quotient)
        for target, source in permutations(_involved(column, top), 2)
        if (quotient := numbers.quotient(entries[target], entries[source]))
    ]

    def left_behind(addition: Add) -> tuple[bool, int, int]:
        remainder = addition.apply(column)[addition.target, 0]
        return not numbers.is_constant(remainder), size(remainder), size(addition.factor)

    return min(additions, key=left_behind, default=None)
