"""The whole numbers modulo a prime. They need no library."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import cast

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.expression import Constant, Name, Root
from rowtutor.algebra.numbers import Numbers, Scalar

# Below this, SymPy's test for primes is a proof.
LARGEST_MODULUS = 2**64
LARGEST_TRIAL_DIVISOR = 10**5


@dataclass(frozen=True, eq=False, slots=True)
class Residue:
    value: int  # from 0 to modulus - 1
    modulus: int

    def __add__(self, other: Residue | int) -> Residue:
        return self._like(self.value + int(other))

    def __sub__(self, other: Residue | int) -> Residue:
        return self._like(self.value - int(other))

    def __mul__(self, other: Residue | int) -> Residue:
        return self._like(self.value * int(other))

    def __truediv__(self, other: Residue | int) -> Residue:
        if int(other) % self.modulus == 0:
            raise ZeroDivisionError
        return self * pow(int(other), -1, self.modulus)

    def __neg__(self) -> Residue:
        return self._like(-self.value)

    def __int__(self) -> int:
        return self.value

    def __bool__(self) -> bool:
        return self.value != 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Residue | int) and self.value == int(other) % self.modulus

    def __hash__(self) -> int:
        return hash(self.value)

    def expression(self) -> Fraction:
        return Fraction(self.value)

    factored = expression

    def _like(self, value: int) -> Residue:
        return Residue(value % self.modulus, self.modulus)


class Residues(Numbers):
    modulus: int

    def __init__(self, modulus: int) -> None:
        self.modulus = modulus
        self.zero, self.one = Residue(0, modulus), Residue(1, modulus)

    def number(self, rational: Fraction | int) -> Scalar:
        return Residue(residue(rational, self.modulus), self.modulus)

    def rational(self, scalar: Scalar) -> None:
        return None

    def plain(self, scalar: Scalar) -> int:
        return cast(Residue, scalar).value

    def coordinates(self, scalar: Scalar) -> Mapping[Hashable, Fraction]:
        return {}

    def denominator(self, scalars: Iterable[Scalar]) -> int:
        return 1

    def magnitude(self, scalar: Scalar) -> Fraction:
        """No residue is larger than another, unless that one is zero."""
        return Fraction(bool(scalar))

    def atom(self, atom: Constant | Name | Root) -> Scalar:
        raise not_a_residue(self.modulus)


def residue(rational: Fraction | int, modulus: int) -> int:
    top, bottom = rational.numerator, rational.denominator
    if bottom % modulus == 0:
        raise InputError(
            f"{rational} has no value modulo {modulus}: its denominator {bottom} counts as 0 "
            "there, and 0 has no inverse."
        )
    return top * pow(bottom, -1, modulus) % modulus


def not_a_residue(modulus: int) -> InputError:
    return InputError(
        f"Roots, i and π have no single value modulo {modulus}. Use whole numbers and fractions."
    )


def require_prime(modulus: int) -> None:
    if not 2 <= modulus < LARGEST_MODULUS:
        raise InputError("The modulus must be a prime such as 2, 3, 5 or 7, and less than 2^64.")
    limit = min(math.isqrt(modulus), LARGEST_TRIAL_DIVISOR)
    if factor := next((n for n in range(2, limit + 1) if modulus % n == 0), None):
        raise InputError(
            f"The modulus {modulus} is not prime: {factor}·{modulus // factor} = 0 mod {modulus}, "
            f"so {factor} has no inverse and a row cannot be divided by it. "
            "Row reduction needs a prime modulus."
        )
    if limit == LARGEST_TRIAL_DIVISOR:
        from sympy import isprime

        if not isprime(modulus):
            raise InputError(
                f"The modulus {modulus} is not prime, so some numbers have no inverse and a row "
                "cannot be divided by them. Row reduction needs a prime modulus."
            )
