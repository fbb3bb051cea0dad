"""Choosing the smallest number system that holds a problem."""

from collections.abc import Iterable, Sequence

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.expression import Constant, Expression, Name, Root, parts
from rowtutor.algebra.numbers import RATIONALS, Numbers


def number_system(
    entries: Iterable[Expression],
    parameters: Sequence[str] = (),
    modulus: int | None = None,
    complex_numbers: bool = False,
) -> Numbers:
    """The system in which every entry has a value. Each Name in an entry is a parameter."""
    atoms = (part for entry in entries for part in parts(entry))
    if parameters or modulus or any(isinstance(atom, Constant | Name | Root) for atom in atoms):
        raise InputError("Only whole numbers, fractions and decimals can be used.")
    return RATIONALS
