"""The rank of a matrix, and bases of its null, column and row spaces, read off its RREF."""

from typing import NamedTuple

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.matrix import Matrix, Row
from rowtutor.elimination.solution import Solution, solution
from rowtutor.elimination.steps import Reduction


class Spaces(NamedTuple):
    reduction: Reduction
    homogeneous: Solution  # of Ax = 0

    @property
    def rank(self) -> int:
        return len(self.homogeneous.leading)

    @property
    def nullity(self) -> int:
        return len(self.homogeneous.free)

    @property
    def null_space(self) -> tuple[Row, ...]:
        return self.homogeneous.directions

    @property
    def column_space(self) -> tuple[Row, ...]:
        return tuple(map(self.reduction.start.column, self.homogeneous.leading))

    @property
    def row_space(self) -> tuple[Row, ...]:
        return self.reduction.result.rows[: self.rank]

    def weights(self, column: int) -> Row:
        """The multiples of the pivot columns that add up to this column."""
        return self.reduction.result.column(column)[: self.rank]


def read_spaces(reduction: Reduction) -> Spaces:
    reduced = reduction.result
    zeros = Matrix.of([[0]] * reduced.height, reduced.numbers)
    return Spaces(reduction, solution(reduced.beside(zeros), reduced.width))


def rank(reduced: Matrix) -> int:
    return len(pivots(reduced))
