from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rowtutor.algebra.echelon import is_echelon, is_reduced, pivots
from rowtutor.algebra.errors import InputError
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.operations import Add, Scale, Swap, elementary_matrix
from support import matrices

OPERATIONS = st.sampled_from([Swap(0, 1), Scale(1, Fraction(-2, 3)), Add(1, 0, Fraction(5, 2))])


def test_each_operation_changes_only_its_rows():
    matrix = Matrix.of([[1, 2], [3, 4], [5, 6]])
    assert Swap(0, 2).apply(matrix) == Matrix.of([[5, 6], [3, 4], [1, 2]])
    assert Scale(1, Fraction(2)).apply(matrix) == Matrix.of([[1, 2], [6, 8], [5, 6]])
    assert Add(0, 1, Fraction(-3)).apply(matrix) == Matrix.of([[1, 2], [0, -2], [5, 6]])


@pytest.mark.parametrize(
    "make", [lambda: Swap(1, 1), lambda: Scale(0, Fraction(0)), lambda: Add(1, 1, Fraction(-1))]
)
def test_what_cannot_be_undone_is_refused(make):
    with pytest.raises(InputError):
        make()


@given(matrices(heights=(2, 4)), OPERATIONS)
def test_an_operation_is_undone_by_its_inverse(matrix, operation):
    assert operation.inverse().apply(operation.apply(matrix)) == matrix


@given(matrices(heights=(2, 4)), OPERATIONS)
def test_an_elementary_matrix_does_what_its_operation_does(matrix, operation):
    assert elementary_matrix(operation, matrix) @ matrix == operation.apply(matrix)


@pytest.mark.parametrize(
    ("rows", "echelon", "reduced", "settled"),
    [
        ([[1, 0, 3], [0, 1, 4]], True, True, [(0, 0), (1, 1)]),
        ([[2, 1, 3], [0, 0, 4]], True, False, [(0, 0), (1, 2)]),
        ([[1, 1], [0, 1]], True, False, [(0, 0), (1, 1)]),
        ([[0, 0], [0, 0]], True, True, []),
        ([[0, 0], [0, 1]], False, False, []),
        ([[1, 2], [0, 1], [0, 1]], False, False, [(0, 0)]),
    ],
)
def test_the_staircase(rows, echelon, reduced, settled):
    matrix = Matrix.of(rows)
    assert (is_echelon(matrix), is_reduced(matrix)) == (echelon, reduced)
    assert list(pivots(matrix)) == settled
