"""Assuming that something in the parameters is zero, or is not. The matrix carries that along."""

from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import Numbers, Scalar
from rowtutor.algebra.operations import Operation, Scale, Swap


def needs(operation: Operation, numbers: Numbers) -> tuple[Scalar, ...]:
    """What must be non-zero for this to be a row operation, and is not yet known to be."""
    if isinstance(operation, Swap):
        return ()
    factor = operation.factor
    scalars = numbers.divisors(factor) + ((factor,) if isinstance(operation, Scale) else ())
    return numbers.risks(*scalars)


def assume_nonzero(matrix: Matrix, *scalars: Scalar) -> Matrix:
    return Matrix(matrix.rows, matrix.numbers.where_nonzero(*scalars))


def assume_zero(matrix: Matrix, *scalars: Scalar) -> list[Matrix]:
    """The matrix in each of the disjoint cases in which all the scalars vanish."""
    return [specialised(matrix, case) for case in matrix.numbers.where_zero(*scalars)]


def specialised(matrix: Matrix, case: Numbers) -> Matrix:
    """The matrix with the values of a narrower case put in."""
    return Matrix(tuple(tuple(map(case.adopt, row)) for row in matrix.rows), case)
