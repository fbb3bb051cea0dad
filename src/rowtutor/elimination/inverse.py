"""The inverse: reducing [A | I] to [I | A⁻¹], or until A shows itself singular."""

from typing import NamedTuple

from rowtutor.algebra.echelon import staircase
from rowtutor.algebra.errors import InputError
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.words import counted
from rowtutor.elimination.planner import plan
from rowtutor.elimination.reduction import Method, require_small, rref
from rowtutor.elimination.steps import Reduction, Step


class Inversion(NamedTuple):
    matrix: Matrix
    reduction: Reduction  # of [A | I]
    inverse: Matrix | None


def require_square(matrix: Matrix, what: str) -> None:
    """`what` is the thing that only a square matrix has, such as "an inverse"."""
    if matrix.height == matrix.width:
        return
    hint = " If the last column holds a system's constants, leave it out."
    raise InputError(
        f"Only a square matrix has {what}, and this one has {counted(matrix.height, 'row')} "
        f"and {counted(matrix.width, 'column')}.{hint * (matrix.width == matrix.height + 1)}"
    )


def invert(matrix: Matrix, method: Method) -> Inversion:
    require_square(matrix, "an inverse")
    size = matrix.height
    start = result = matrix.beside(Matrix.identity(size, matrix.numbers))
    steps: list[Step] = []
    if method.with_steps:
        require_small(matrix)
        planned = plan(start, method.strategy)
        while not _is_singular(result) and (step := next(planned, None)):
            steps.append(step)
            result = step.after
    else:
        result = rref(start)
    inverse = None if _is_singular(result) else result.columns(range(size, 2 * size))
    return Inversion(matrix, Reduction(start, tuple(steps), result), inverse)


def zero_row(matrix: Matrix) -> int | None:
    """The first row that is all zeros within the square at the left."""
    return next((i for i, row in enumerate(matrix.rows) if not any(row[: matrix.height])), None)


def pivotless_column(matrix: Matrix) -> int | None:
    """The first column of the square at the left that can be seen to get no pivot."""
    settled, unsettled = staircase(matrix)
    places = [*settled, unsettled] if unsettled else settled
    return next((i for i, j in places if j > i), None)


def _is_singular(matrix: Matrix) -> bool:
    return zero_row(matrix) is not None or pivotless_column(matrix) is not None
