"""Choosing the smallest number system that holds a problem."""

from collections.abc import Iterable, Sequence

from rowtutor.algebra.expression import Constant, Expression, Name, Root, parts
from rowtutor.algebra.numbers import RATIONALS, Numbers


def number_system(
    entries: Iterable[Expression],
    parameters: Sequence[str] = (),
    modulus: int | None = None,
    complex_numbers: bool = False,
) -> Numbers:
    """The system in which every entry has a value. Each Name in an entry is a parameter.

    It starts out assuming that no entry divides by zero.
    """
    if modulus is not None:
        from rowtutor.algebra.modular import Residues, require_prime

        require_prime(modulus)
        if not parameters:
            return Residues(modulus)
    pieces = [part for entry in entries for part in parts(entry)]
    is_rational = not any(isinstance(piece, Constant | Name | Root) for piece in pieces)
    if is_rational and not parameters and not complex_numbers:
        return RATIONALS
    from rowtutor.algebra.symbolic.system import symbolic_system

    return symbolic_system(pieces, parameters, modulus, complex_numbers)
