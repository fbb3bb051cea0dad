"""The one planner behind solutions and hints. It plans from any matrix."""

from collections.abc import Callable, Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from rowtutor.algebra.echelon import is_echelon, is_reduced, staircase
from rowtutor.algebra.matrix import Matrix, Position
from rowtutor.algebra.numbers import Scalar
from rowtutor.elimination import classic, doubts, friendly
from rowtutor.elimination.steps import Move, Phase, Step


class Strategy(Enum):
    FRIENDLY = "friendly"
    TEXTBOOK = "textbook"
    ONE_PASS = "one-pass"
    PARTIAL_PIVOT = "partial-pivot"
    NO_SWAP = "no-swap"


class Goal(Enum):
    RREF = "rref"
    REF = "ref"

    def is_met_by(self, matrix: Matrix) -> bool:
        return is_reduced(matrix) if self is Goal.RREF else is_echelon(matrix)


class Rules(NamedTuple):
    forward: Callable[[Matrix, Position], list[Move]]
    backward: Callable[[Matrix, Sequence[Position]], list[Move]]
    one_pass: bool = False  # each column is finished before the next is begun
    may_swap: bool = True


RULES = {
    Strategy.FRIENDLY: Rules(friendly.forward, friendly.backward),
    Strategy.TEXTBOOK: Rules(classic.first_nonzero, classic.ones_then_zeros),
    Strategy.ONE_PASS: Rules(classic.first_nonzero_scaled, classic.ones_then_zeros, one_pass=True),
    Strategy.PARTIAL_PIVOT: Rules(classic.largest, classic.ones_then_zeros),
    Strategy.NO_SWAP: Rules(classic.without_swaps, classic.ones_then_zeros, may_swap=False),
}


def plan(
    matrix: Matrix, strategy: Strategy = Strategy.FRIENDLY, goal: Goal = Goal.RREF
) -> Iterator[Step]:
    """The steps from this matrix to the goal, each worked out only when it is asked for.

    With parameters they are legal for every value, and stop where something is `undecided`.
    """
    while moves := _next_moves(matrix, RULES[strategy], goal):
        for move in moves:
            after = move.operation.apply(matrix)
            yield Step(*move, matrix, after)
            matrix = after


def undecided(matrix: Matrix) -> Scalar | None:
    """An entry that may or may not be zero, and that the next step depends on."""
    return next((matrix[position] for position in doubts.doubts(matrix)), None)


def _next_moves(matrix: Matrix, rules: Rules, goal: Goal) -> list[Move]:
    settled, unsettled = staircase(matrix)
    if rules.one_pass and (moves := _finish_columns(matrix, settled, goal)):
        return moves
    has_parameters = bool(matrix.numbers.parameters)
    if unsettled is None:
        is_held_up = has_parameters and doubts.doubtful_pivots(matrix)
        return [] if goal is Goal.REF or is_held_up else rules.backward(matrix, settled)
    if has_parameters and not classic.candidates(matrix, unsettled):
        return doubts.without_dividing(matrix, unsettled, rules.may_swap)
    return rules.forward(matrix, unsettled)


def _finish_columns(matrix: Matrix, settled: Sequence[Position], goal: Goal) -> list[Move]:
    return classic.first_of(
        classic.leading_one(matrix, pivot, Phase.FORWARD)
        or (classic.clear_above(matrix, pivot) if goal is Goal.RREF else [])
        for pivot in settled
        if not matrix.numbers.may_vanish(matrix[pivot])
    )
