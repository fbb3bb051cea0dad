"""The three elementary row operations. Each refuses arguments that could not be undone."""

from __future__ import annotations

from typing import Final, TypeAlias

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import Scalar
from rowtutor.algebra.value import Value


class Swap(Value):
    __match_args__ = ("first", "second")

    def __init__(self, first: int, second: int) -> None:
        if first == second:
            raise InputError("A swap needs two different rows.")
        self.first: Final = first
        self.second: Final = second

    @property
    def changed(self) -> tuple[int, ...]:
        return self.first, self.second

    def apply(self, matrix: Matrix) -> Matrix:
        first, second = matrix.rows[self.first], matrix.rows[self.second]
        return matrix.with_row(self.first, second).with_row(self.second, first)

    def inverse(self) -> Swap:
        return self


class Scale(Value):
    """factor·target → target"""

    __match_args__ = ("target", "factor")

    def __init__(self, target: int, factor: Scalar) -> None:
        if not factor:
            raise InputError(
                "Multiplying a row by 0 wipes out its equation and cannot be undone, "
                "so it is not a row operation."
            )
        self.target: Final = target
        self.factor: Final = factor

    @property
    def changed(self) -> tuple[int, ...]:
        return (self.target,)

    def apply(self, matrix: Matrix) -> Matrix:
        row = tuple(x * self.factor if x else x for x in matrix.rows[self.target])
        return matrix.with_row(self.target, row)

    def inverse(self) -> Scale:
        return Scale(self.target, self.factor / self.factor / self.factor)


class Add(Value):
    """factor·source + target → target"""

    __match_args__ = ("source", "target", "factor")

    def __init__(self, source: int, target: int, factor: Scalar) -> None:
        if source == target:
            raise InputError("A row operation adds a multiple of one row to a different row.")
        self.source: Final = source
        self.target: Final = target
        self.factor: Final = factor

    @property
    def changed(self) -> tuple[int, ...]:
        return (self.target,)

    def apply(self, matrix: Matrix) -> Matrix:
        pairs = zip(matrix.rows[self.target], matrix.rows[self.source], strict=True)
        return matrix.with_row(
            self.target, tuple(x + y * self.factor if y else x for x, y in pairs)
        )

    def inverse(self) -> Add:
        return Add(self.source, self.target, -self.factor)


Operation: TypeAlias = Swap | Scale | Add


def elementary_matrix(operation: Operation, matrix: Matrix) -> Matrix:
    """The E for which E @ matrix is the result of the operation."""
    return operation.apply(Matrix.identity(matrix.height, matrix.numbers))
