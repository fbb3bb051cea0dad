"""The RREF of a large matrix of rationals or residues: by python-flint if installed, else SymPy."""

from fractions import Fraction
from importlib.util import find_spec
from typing import Any, cast

from rowtutor.algebra.matrix import Matrix

Rationals = tuple[tuple[Fraction, ...], ...]


def library_rref(matrix: Matrix) -> Matrix:
    if modulus := matrix.numbers.modulus:
        return _modular_rref(matrix, modulus)
    rows = cast(Rationals, matrix.rows)
    reduced = _by_flint(rows) if find_spec("flint") else _by_sympy(rows)
    zero = Fraction(0)
    return Matrix(
        tuple(
            tuple(Fraction(int(x.numerator), int(x.denominator)) if x else zero for x in row)
            for row in reduced
        )
    )


def _modular_rref(matrix: Matrix, modulus: int) -> Matrix:
    rows = [list(map(matrix.numbers.plain, row)) for row in matrix.rows]
    if find_spec("flint"):
        from flint import nmod_mat

        reduced = nmod_mat(rows, modulus).rref()[0].tolist()
    else:
        from sympy import GF
        from sympy.polys.matrices import DomainMatrix

        reduced = DomainMatrix.from_list(rows, GF(modulus)).rref()[0].to_list()
    return Matrix.of((map(int, row) for row in reduced), matrix.numbers)


def _by_flint(rows: Rationals) -> Any:
    from flint import fmpq, fmpq_mat

    matrix = fmpq_mat([[fmpq(x.numerator, x.denominator) for x in row] for row in rows])
    return matrix.rref()[0].tolist()


def _by_sympy(rows: Rationals) -> Any:
    from sympy import QQ
    from sympy.polys.matrices import DomainMatrix

    entries = [[QQ(x.numerator, x.denominator) for x in row] for row in rows]
    return DomainMatrix(entries, (len(rows), len(rows[0])), QQ).rref()[0].to_list()
