"""Which form a matrix is in, and each place where it breaks a condition."""

from collections.abc import Iterator
from enum import Enum, auto
from itertools import pairwise, takewhile
from typing import NamedTuple

from rowtutor.algebra.assumptions import specialised
from rowtutor.algebra.echelon import lead
from rowtutor.algebra.matrix import Matrix, Position
from rowtutor.algebra.numbers import Scalar
from rowtutor.elimination.each_case import Undecided, in_each_case


class Form(Enum):
    RREF = "rref"
    REF = "ref"
    NEITHER = "neither"


class Requirement(Enum):
    ZERO_ROWS_LAST = auto()
    STAIRCASE = auto()
    LEADING_ONES = auto()
    ALONE_IN_COLUMN = auto()


FOR_ECHELON = (Requirement.ZERO_ROWS_LAST, Requirement.STAIRCASE)
FOR_REDUCED = (Requirement.LEADING_ONES, Requirement.ALONE_IN_COLUMN)


class Breach(NamedTuple):
    requirement: Requirement
    entry: Position
    other_row: int | None = None  # the zero row, or the row whose lead the entry offends


class Inspection(NamedTuple):
    """With parameters it holds the leads and breaches that are certain, which settle the form."""

    matrix: Matrix
    leads: tuple[Position, ...]
    breaches: tuple[Breach, ...]

    @property
    def form(self) -> Form:
        if any(breach.requirement in FOR_ECHELON for breach in self.breaches):
            return Form.NEITHER
        return Form.REF if self.breaches else Form.RREF


def inspect(matrix: Matrix) -> list[Inspection]:
    """One for each case."""
    return in_each_case(matrix.numbers, lambda case: _inspect(specialised(matrix, case)))


def _inspect(matrix: Matrix) -> Inspection | Undecided:
    may_vanish = matrix.numbers.may_vanish
    leads = [(i, j) for i, row in enumerate(matrix.rows) if (j := lead(row)) is not None]
    certain = tuple(takewhile(lambda position: not may_vanish(matrix[position]), leads))
    possible = list(_breaches(matrix, certain))
    found = Inspection(
        matrix, certain, tuple(each for each in possible if not may_vanish(_excess(each, matrix)))
    )
    if found.form is not Form.NEITHER and len(certain) < len(leads):
        return Undecided(matrix[leads[len(certain)]])
    if found.form is Form.RREF and possible:
        return Undecided(_excess(possible[0], matrix))
    return found


def _excess(breach: Breach, matrix: Matrix) -> Scalar:
    """What would have to be zero for the entry to be as it should."""
    entry = matrix[breach.entry]
    return entry - 1 if breach.requirement is Requirement.LEADING_ONES else entry


def _breaches(matrix: Matrix, leads: tuple[Position, ...]) -> Iterator[Breach]:
    for (above, _), (i, j) in pairwise(((-1, -1), *leads)):
        if i > above + 1:
            yield Breach(Requirement.ZERO_ROWS_LAST, (i, j), i - 1)
    for (above, column), (i, j) in pairwise(leads):
        if j <= column:
            yield Breach(Requirement.STAIRCASE, (i, j), above)
    for position in leads:
        if matrix[position] != 1:
            yield Breach(Requirement.LEADING_ONES, position)
    topmost = {j: i for i, j in reversed(leads)}
    for j, owner in sorted(topmost.items()):
        for i, entry in enumerate(matrix.column(j)):
            if entry and i != owner:
                yield Breach(Requirement.ALONE_IN_COLUMN, (i, j), owner)
