"""Determinants, products and LU factors of large matrices, from the same libraries."""

from fractions import Fraction
from importlib.util import find_spec
from typing import Any

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import Scalar
from rowtutor.elimination.reduction import is_large, rref

Whole = list[list[int]]


def library_determinant(matrix: Matrix) -> Scalar:
    whole, multiples = _whole_columns(matrix)
    value = Fraction(int(_in_library(whole).det()))
    for multiple in multiples:
        value /= multiple
    return matrix.numbers.number(value)


def product(left: Matrix, right: Matrix) -> Matrix:
    """left @ right, which for a large matrix is far quicker in whole numbers."""
    if not is_large(left) and not is_large(right):
        return left @ right
    rows, row_multiples = _whole_columns(
        Matrix(tuple(map(left.column, range(left.width))), left.numbers)
    )
    columns, column_multiples = _whole_columns(right)
    whole = _from_library(_in_library(rows).transpose() * _in_library(columns))
    found = (
        (Fraction(x, m * n) for x, n in zip(row, column_multiples, strict=True))
        for row, m in zip(whole, row_multiples, strict=True)
    )
    return Matrix.of(found, left.numbers)


def library_lu(matrix: Matrix) -> tuple[Matrix, Matrix, Matrix]:
    """P, L and U of rationals. Only the pivot columns are factored: the RREF makes the others."""
    reduced, height = rref(matrix), matrix.height
    columns = [j for _, j in pivots(reduced)]
    rank, identity = len(columns), Matrix.identity(height)
    if not columns:
        return identity, identity, matrix
    whole, multiples = _whole_columns(matrix.columns(columns))
    # Fraction-free factors: a column of L is its multipliers times its pivot, and a row of U is
    # the true row times the pivot before it.
    permutation, lower, _, upper = map(_from_library, _in_library(whole).fflu())
    multipliers = tuple(
        (*(Fraction(lower[i][j], lower[j][j]) for j in range(min(i, rank))), *row[min(i, rank) :])
        for i, row in enumerate(identity.rows)
    )
    earlier = [1, *(lower[i][i] for i in range(height - 1))]
    square = tuple(
        tuple(Fraction(x, pivot * n) for x, n in zip(row, multiples, strict=True))
        for row, pivot in zip(upper[:rank], earlier, strict=False)
    )
    top = (
        square
        if rank == matrix.width
        else product(Matrix(square), Matrix(reduced.rows[:rank])).rows
    )
    return Matrix.of(permutation), Matrix(multipliers), Matrix(top + reduced.rows[rank:])


def _whole_columns(matrix: Matrix) -> tuple[Whole, list[int]]:
    """The matrix with each column's fractions cleared, and what each was multiplied by."""
    multiples = [matrix.numbers.denominator(matrix.column(j)) for j in range(matrix.width)]
    whole = [
        [x.numerator * (n // x.denominator) for x, n in zip(row, multiples, strict=True)]
        for row in (map(matrix.numbers.plain, row) for row in matrix.rows)
    ]
    return whole, multiples


def _in_library(rows: Whole) -> Any:
    if find_spec("flint"):
        from flint import fmpz_mat

        return fmpz_mat(rows)
    from sympy import ZZ
    from sympy.polys.matrices import DomainMatrix

    return DomainMatrix.from_list(rows, ZZ)


def _from_library(matrix: Any) -> Whole:
    rows = matrix.tolist() if find_spec("flint") else matrix.to_list()
    return [list(map(int, row)) for row in rows]
