"""Reducing a whole matrix: step by step, or straight to the result when no steps are wanted."""

from typing import NamedTuple

from rowtutor.algebra.assumptions import assume_nonzero
from rowtutor.algebra.errors import InputError
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import Numbers
from rowtutor.algebra.words import listed
from rowtutor.elimination.limits import time_limit
from rowtutor.elimination.planner import Goal, Strategy, plan, undecided
from rowtutor.elimination.steps import Reduction

MOST_ENTRIES_WITH_STEPS = 2550  # 50 equations in 50 unknowns
# Below this size our own steps are done before a library has been imported.
LIBRARY_ENTRIES = 1000


class Method(NamedTuple):
    strategy: Strategy = Strategy.FRIENDLY
    goal: Goal = Goal.RREF
    with_steps: bool = True


def reduce(matrix: Matrix, method: Method) -> Reduction:
    require_suitable(method, matrix.numbers)
    if not method.with_steps and method.goal is Goal.RREF:
        return Reduction(matrix, (), rref(matrix))
    require_small(matrix, method.goal)
    steps = tuple(plan(matrix, method.strategy, method.goal))
    result = _decided(steps[-1].after if steps else matrix)
    return Reduction(matrix, steps if method.with_steps else (), result)


def is_large(matrix: Matrix) -> bool:
    """Whether a library can take this matrix, and is worth importing for it."""
    return not matrix.numbers.is_symbolic and matrix.height * matrix.width > LIBRARY_ENTRIES


def rref(matrix: Matrix) -> Matrix:
    if is_large(matrix):
        from rowtutor.elimination.large import library_rref

        return library_rref(matrix)
    require_small(matrix)
    for step in plan(matrix, Strategy.TEXTBOOK):
        matrix = step.after
    return _decided(matrix)


def general_rref(matrix: Matrix) -> Matrix:
    """The RREF for all but special values of the parameters."""
    if not matrix.numbers.parameters:
        return rref(matrix)
    with time_limit():
        while True:
            for step in plan(matrix, Strategy.TEXTBOOK):
                matrix = step.after
            if (entry := undecided(matrix)) is None:
                return matrix
            matrix = assume_nonzero(matrix, entry)


def _decided(result: Matrix) -> Matrix:
    if result.numbers.parameters and undecided(result) is not None:
        names = listed(result.numbers.parameters)
        raise InputError(
            f"The pivots of this matrix depend on {names}, so there is no single answer. "
            "Give values, or see every case with rowtutor solve."
        )
    return result


def require_suitable(method: Method, numbers: Numbers) -> None:
    if numbers.modulus and method.strategy is Strategy.PARTIAL_PIVOT:
        raise InputError(
            f"Partial pivoting takes the largest entry, but modulo {numbers.modulus} no number "
            "is larger than another. Choose another --strategy."
        )


def require_small(matrix: Matrix, goal: Goal = Goal.RREF) -> None:
    """Refuse a matrix whose steps nobody could read."""
    if matrix.height * matrix.width <= MOST_ENTRIES_WITH_STEPS:
        return
    size = f"This matrix has {matrix.height} rows and {matrix.width} columns, and"
    if matrix.numbers.is_symbolic:
        raise InputError(
            f"{size} with roots, i, π or parameters the limit is "
            f"{MOST_ENTRIES_WITH_STEPS:,} entries."
        )
    without = " and without --to ref" if goal is Goal.REF else ""
    raise InputError(
        f"{size} steps are worked for up to {MOST_ENTRIES_WITH_STEPS:,} entries. "
        f"For the answer alone, run it with --steps none{without}."
    )
