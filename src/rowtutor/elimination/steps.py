"""The record of a reduction: what was done and why, with no prose in it."""

from enum import Enum, auto
from typing import NamedTuple

from rowtutor.algebra.matrix import Matrix, Position
from rowtutor.algebra.operations import Operation


class Phase(Enum):
    FORWARD = "forward"
    BACKWARD = "backward"


class Purpose(Enum):
    NONZERO_UP = auto()
    ONE_UP = auto()
    DIVISOR_UP = auto()
    SMALLEST_UP = auto()
    LARGEST_UP = auto()
    SAFE_UP = auto()  # an entry that cannot vanish, in place of one that may
    SIMPLEST_UP = auto()
    MEND_ZERO = auto()
    LOWER_DEGREE = auto()
    MAKE_SMALL = auto()
    MAKE_DIVISIBLE = auto()
    COMMON_FACTOR = auto()
    CLEAR_FRACTIONS = auto()
    LEADING_ONE = auto()
    CLEAR = auto()
    CLEAR_BY_ANOTHER = auto()  # with a row that does not hold the pivot
    CLEAR_SEVERAL = auto()
    CHOSEN = auto()  # by the learner, whose reasons we do not know


class Move(NamedTuple):
    operation: Operation
    purpose: Purpose
    phase: Phase
    pivot: Position  # the place of the pivot that the move serves


class Step(NamedTuple):
    """A move that has been made."""

    operation: Operation
    purpose: Purpose
    phase: Phase
    pivot: Position
    before: Matrix
    after: Matrix


class Reduction(NamedTuple):
    start: Matrix
    steps: tuple[Step, ...]
    result: Matrix
