"""The determinant: reducing to triangular form, and keeping count of what each step does to it."""

from math import prod
from typing import NamedTuple

from rowtutor.algebra.matrix import Matrix, Row
from rowtutor.algebra.numbers import Numbers, Scalar
from rowtutor.algebra.operations import Operation, Scale, Swap
from rowtutor.elimination.inverse import require_square, zero_row
from rowtutor.elimination.large_factors import is_large, library_determinant
from rowtutor.elimination.planner import Goal, Strategy, plan
from rowtutor.elimination.reduction import Method, require_small
from rowtutor.elimination.steps import Reduction, Step


class Determination(NamedTuple):
    reduction: Reduction  # with no steps wanted, it stays at its start
    value: Scalar


def effect(operation: Operation, numbers: Numbers) -> Scalar:
    """What the operation multiplies the determinant by."""
    if isinstance(operation, Swap):
        return -numbers.one
    return operation.factor if isinstance(operation, Scale) else numbers.one


def diagonal(matrix: Matrix) -> Row:
    return tuple(row[i] for i, row in enumerate(matrix.rows))


def is_triangular(matrix: Matrix) -> bool:
    rows = list(enumerate(matrix.rows))
    return not any(any(r[:i]) for i, r in rows) or not any(any(r[i + 1 :]) for i, r in rows)


def zero_column(matrix: Matrix) -> int | None:
    return next((j for j in range(matrix.width) if not any(row[j] for row in matrix.rows)), None)


def determine(matrix: Matrix, method: Method) -> Determination:
    require_square(matrix, "a determinant")
    if method.with_steps:
        require_small(matrix)
    elif is_large(matrix):
        return Determination(Reduction(matrix, (), matrix), library_determinant(matrix))
    numbers = matrix.numbers
    planned = plan(matrix, method.strategy if method.with_steps else Strategy.TEXTBOOK, Goal.REF)
    steps: list[Step] = []
    result, multiple = matrix, numbers.one
    while not _is_plain(result) and (step := next(planned, None)):
        steps += [step] * method.with_steps
        result, multiple = step.after, multiple * effect(step.operation, numbers)
    value = _at_a_glance(result) / multiple
    return Determination(
        Reduction(matrix, tuple(steps), result if method.with_steps else matrix), value
    )


def _is_plain(matrix: Matrix) -> bool:
    return is_triangular(matrix) or zero_row(matrix) is not None or zero_column(matrix) is not None


def _at_a_glance(matrix: Matrix) -> Scalar:
    """A row or a column of zeros has one of them on the diagonal too."""
    return prod(diagonal(matrix), start=matrix.numbers.one)
