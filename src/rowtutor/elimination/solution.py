"""The solution set of a system, read off an echelon form by back-substitution."""

from enum import Enum
from typing import NamedTuple

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.matrix import Matrix, Position, Row
from rowtutor.algebra.numbers import Numbers


class Kind(Enum):
    NONE = "none"
    UNIQUE = "unique"
    MANY = "many"


class Solution(NamedTuple):
    """Every solution is `particular` plus a combination of `directions`, one per free variable.

    Variables are given by their columns. With no solution, only `impossible_row` is set.
    """

    kind: Kind
    leading: tuple[int, ...] = ()
    free: tuple[int, ...] = ()
    particular: Row = ()
    directions: tuple[Row, ...] = ()
    impossible_row: int | None = None


def count(solution: Solution, numbers: Numbers) -> int | None:
    """How many solutions there are. None stands for infinitely many."""
    if solution.kind is not Kind.MANY:
        return int(solution.kind is Kind.UNIQUE)
    return numbers.modulus and numbers.modulus ** len(solution.free)


def with_whole_directions(solution: Solution, numbers: Numbers) -> Solution:
    """The same set, with each direction multiplied by just enough to clear its fractions."""
    multiples = ((d, numbers.denominator(d)) for d in solution.directions)
    return solution._replace(directions=tuple(tuple(x * m for x in d) for d, m in multiples))


def solution(echelon: Matrix, unknowns: int, constants: int | None = None) -> Solution:
    """Solve for the constants in the given column, by default the one after the unknowns."""
    constants = unknowns if constants is None else constants
    leading = [pivot for pivot in pivots(echelon) if pivot[1] < unknowns]
    for i in range(len(leading), echelon.height):
        if echelon[i, constants]:
            return Solution(Kind.NONE, impossible_row=i)
    columns = tuple(j for _, j in leading)
    free = tuple(j for j in range(unknowns) if j not in columns)
    particular = _back_substitute(echelon, leading, echelon.column(constants), unknowns)
    directions = []
    for j in free:
        moved = tuple(-x for x in echelon.column(j))
        values = _back_substitute(echelon, leading, moved, unknowns)
        directions.append((*values[:j], echelon.numbers.one, *values[j + 1 :]))
    kind = Kind.MANY if free else Kind.UNIQUE
    return Solution(kind, columns, free, particular, tuple(directions))


def _back_substitute(echelon: Matrix, leading: list[Position], right: Row, unknowns: int) -> Row:
    """The solution for these right sides in which every free variable is 0."""
    values = [echelon.numbers.zero] * unknowns
    for i, j in reversed(leading):
        row, remainder = echelon.rows[i], right[i]
        for _, k in leading[i + 1 :]:
            if row[k]:
                remainder = remainder - row[k] * values[k]
        values[j] = remainder / row[j]
    return tuple(values)
