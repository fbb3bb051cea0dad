"""Scalars, and the number systems that they belong to.

A scalar is an exact number that does its own arithmetic. It is false when it is zero, and with
parameters, when it is zero for all their values. A number system answers the other questions
that row reduction asks. The plain system is the rationals, whose scalars are Fractions.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, Protocol, cast

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.expression import (
    Constant,
    Expression,
    Name,
    Negation,
    Power,
    Product,
    Quotient,
    Root,
    Sum,
)


class Scalar(Protocol):
    """The other operand is a scalar of the same system or an int. So it is for `==`."""

    def __add__(self, other: Any, /) -> Scalar: ...
    def __sub__(self, other: Any, /) -> Scalar: ...
    def __mul__(self, other: Any, /) -> Scalar: ...
    def __truediv__(self, other: Any, /) -> Scalar: ...
    def __neg__(self) -> Scalar: ...
    def __bool__(self) -> bool: ...


class _Shaped(Protocol):
    def expression(self) -> Expression: ...


def expression(scalar: Scalar) -> Expression:
    """The scalar in its tidiest shape."""
    return scalar if type(scalar) is Fraction else cast(_Shaped, scalar).expression()


class Numbers:
    """The rationals. Every other number system overrides what differs."""

    parameters: tuple[str, ...] = ()
    modulus: int | None = None
    zero: Scalar = Fraction(0)
    one: Scalar = Fraction(1)

    def number(self, rational: Fraction | int) -> Scalar:
        return Fraction(rational)

    def rational(self, scalar: Scalar) -> Fraction | None:
        """The scalar as a Fraction, if it is an ordinary rational number."""
        return cast(Fraction, scalar)

    def denominator(self, scalars: Iterable[Scalar]) -> int:
        """The least whole number that clears the fractions among these scalars."""
        rationals = map(self.rational, scalars)
        return math.lcm(*(q.denominator for q in rationals if q is not None))

    def magnitude(self, scalar: Scalar) -> Fraction:
        """Orders scalars by absolute value, for choosing the largest."""
        return abs(cast(Fraction, scalar))

    def may_vanish(self, scalar: Scalar) -> bool:
        """Whether the scalar is zero, or would be for some values of the parameters."""
        return not scalar

    def atom(self, atom: Constant | Name | Root) -> Scalar:
        raise InputError("Only whole numbers, fractions and decimals can be used in this problem.")

    def value(self, of: Expression, names: Mapping[str, Scalar] | None = None) -> Scalar:
        """Evaluate, with `names` for the unknowns. An InputError raised here has no place."""
        match of:
            case Fraction() | Decimal():
                return self.number(Fraction(of))
            case Name(text) if names and text in names:
                return names[text]
            case Negation(operand):
                return -self.value(operand, names)
            case Sum(terms):
                return sum((self.value(term, names) for term in terms), self.zero)
            case Product(factors):
                return self._product([self.value(factor, names) for factor in factors])
            case Quotient(numerator, denominator):
                return self._quotient(self.value(numerator, names), self.value(denominator, names))
            case Power(base, exponent):
                power = self._product([self.value(base, names)] * abs(exponent))
                return power if exponent >= 0 else self._quotient(self.one, power)
        return self.atom(of)

    def _product(self, factors: list[Scalar]) -> Scalar:
        return math.prod(factors, start=self.one)

    def _quotient(self, numerator: Scalar, denominator: Scalar) -> Scalar:
        if not denominator:
            raise InputError("This divides by zero.")
        return numerator / denominator


RATIONALS = Numbers()
