"""Row operations as someone wrote them, legal or not, and the elementary ones that they stand for.

Factors are still expressions, so an operation can be read before there is a number system.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from rowtutor.algebra.errors import InputError, Place
from rowtutor.algebra.expression import Expression, Name, parts
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import Numbers, Scalar
from rowtutor.algebra.operations import Add, Operation, Scale, Swap
from rowtutor.algebra.words import counted, listed


class Term(NamedTuple):
    factor: Expression
    row: int


@dataclass(frozen=True, kw_only=True)
class _Written:
    text: str = field(default="", compare=False)  # as typed
    # Finding a place takes a pass over the whole input, so it waits until one is needed.
    locate: Callable[[], Place] | None = field(default=None, compare=False, repr=False)

    @property
    def place(self) -> Place | None:
        return self.locate() if self.locate else None

    def error(self, message: str) -> InputError:
        return InputError(message, self.place)


@dataclass(frozen=True)
class Interchange(_Written):
    first: int
    second: int

    @property
    def rows(self) -> tuple[int, ...]:
        return self.first, self.second


@dataclass(frozen=True)
class Combination(_Written):
    """The terms are in the order written, and a row that is written twice is there twice."""

    terms: tuple[Term, ...]
    target: int | None = None  # None where the writer did not say which row changes

    @property
    def rows(self) -> tuple[int, ...]:
        """Every row that is named."""
        named = [term.row for term in self.terms] + ([] if self.target is None else [self.target])
        return tuple(dict.fromkeys(named))

    @property
    def targets(self) -> tuple[int, ...]:
        """The rows that it may be meant to change. R2 - 2R1 changes R2 in every book."""
        if self.target is not None:
            return (self.target,)
        unscaled = tuple(dict.fromkeys(row for factor, row in self.terms if factor == 1))
        return unscaled or self.rows

    def into(self, target: int) -> Combination:
        return replace(self, target=target)

    def factors(self, numbers: Numbers) -> dict[int, Scalar]:
        """The factor of each row, with like terms collected."""
        found: dict[int, Scalar] = {}
        for factor, row in self.terms:
            for part in parts(factor):
                if isinstance(part, Name) and part.text not in numbers.parameters:
                    raise self.error(
                        f"{part.text} is neither a row nor a parameter of this problem. "
                        "The rows are R1, R2 and so on."
                    )
            try:
                found[row] = found.get(row, numbers.zero) + numbers.value(factor)
            except InputError as error:
                raise self.error(error.message) from None
        return found


Written: TypeAlias = Interchange | Combination


def require_rows(written: Written, height: int) -> None:
    for row in written.rows:
        if not 0 <= row < height:
            count = "Rows count from 1" if row < 0 else f"The matrix has {counted(height, 'row')}"
            raise written.error(f"There is no row {row + 1}. {count}.")


def elementary(written: Written, matrix: Matrix) -> tuple[Operation, ...]:
    """3R2 - 2R1 → R2 is a scaling and then an addition, and 1·R2 → R2 is nothing at all.

    An operation that is illegal, or whose target is in doubt, raises an error that explains it.
    """
    require_rows(written, matrix.height)
    try:
        if isinstance(written, Interchange):
            return (Swap(written.first, written.second),)
        target = _target(written)
        factors = written.factors(matrix.numbers)
        own = factors.pop(target)
        if not own and (modulus := matrix.numbers.modulus):
            raise InputError(
                f"Modulo {modulus}, this multiplies row {target + 1} by 0. That wipes out its "
                "equation and cannot be undone, so it is not a row operation."
            )
        scaling = () if own == 1 else (Scale(target, own),)
        return (*scaling, *(Add(row, target, factor) for row, factor in factors.items() if factor))
    except InputError as error:
        raise written.error(error.message) from None


def _target(written: Combination) -> int:
    target, *others = written.targets
    rows = [term.row for term in written.terms]
    if others:
        choices = listed((f"-> R{row + 1}" for row in written.targets), "or")
        raise InputError(
            f"This does not say which row changes, and books differ. Put {choices} after it."
        )
    if len(rows) == 1 and written.terms[0].factor == 1 and target not in rows:
        raise InputError(
            "Copying one row over another loses an equation, so it is not a row operation. "
            f"To swap them, write R{rows[0] + 1} <-> R{target + 1}."
        )
    if target not in rows:
        raise InputError(
            f"The new row {target + 1} does not use the old row {target + 1}, so its equation "
            "would be lost for good. A row operation keeps the row that it changes, and adds "
            "a multiple of another row to it."
        )
    if rows.count(target) > 1:
        raise InputError(
            f"This adds a multiple of row {target + 1} to itself. A row operation adds a multiple "
            "of one row to a different row, or multiplies a row by a number."
        )
    return target
