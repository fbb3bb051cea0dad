"""Scalars, and the number systems that they belong to.

A scalar is an exact number that does its own arithmetic. It is false when it is zero, and with
parameters, when it is zero for all their values. A number system answers the other questions
that row reduction asks. The plain system is the rationals, whose scalars are Fractions.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, Protocol, cast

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
    def factored(self) -> Expression: ...
    def zeros(self, solved: bool) -> list[tuple[Expression, Expression]]: ...


def expression(scalar: Scalar) -> Expression:
    """The scalar in its tidiest shape."""
    return scalar if type(scalar) is Fraction else cast(_Shaped, scalar).expression()


def factored(scalar: Scalar) -> Expression:
    """The scalar in all its factors, even where that is longer than multiplying them out."""
    return scalar if type(scalar) is Fraction else cast(_Shaped, scalar).factored()


def zeros(scalar: Scalar, solved: bool = True) -> list[tuple[Expression, Expression]]:
    """The two sides of each equation that makes a scalar with parameters vanish.

    k² - 2 gives k = -√2 and k = √2, or unless they are to be `solved`, k² = 2.
    """
    return cast(_Shaped, scalar).zeros(solved)


class Conditions(NamedTuple):
    """The values of the parameters at which all of `zero` vanish and none of `nonzero` does."""

    zero: tuple[Scalar, ...] = ()
    nonzero: tuple[Scalar, ...] = ()


class Numbers:
    """The rationals. Every other number system overrides what differs."""

    parameters: tuple[str, ...] = ()
    modulus: int | None = None
    is_complex: bool = False
    is_symbolic: bool = False  # with roots, i, π or parameters, whose arithmetic is slow
    zero: Scalar = Fraction(0)
    one: Scalar = Fraction(1)

    def number(self, rational: Fraction | int) -> Scalar:
        return Fraction(rational)

    def rational(self, scalar: Scalar) -> Fraction | None:
        """The scalar as a Fraction, if it is an ordinary rational number."""
        return cast(Fraction, scalar)

    def plain(self, scalar: Scalar) -> Any:
        """The scalar as other programs know it: a Fraction, an int or a SymPy expression."""
        return scalar

    def coordinates(self, scalar: Scalar) -> Mapping[Hashable, Fraction]:
        """The rational coefficient of each kind of term: 2 and 1/3 in 2 + k/3. None modulo p."""
        return {(): cast(Fraction, scalar)}

    def denominator(self, scalars: Iterable[Scalar]) -> int:
        """The least whole number that clears the fractions among these scalars."""
        return math.lcm(*(cast(Fraction, scalar).denominator for scalar in scalars))

    def magnitude(self, scalar: Scalar) -> Fraction:
        """Orders constants by absolute value, for choosing the largest."""
        return abs(cast(Fraction, scalar))

    # With parameters, a system stands for one case: the values that meet its conditions.

    @property
    def conditions(self) -> Conditions:
        return Conditions()

    @property
    def relations(self) -> tuple[Scalar, ...]:
        """The conditions that give no parameter a value, such as k² - 2 = 0."""
        return ()

    @property
    def is_possible(self) -> bool:
        """Whether any values of the parameters meet the conditions."""
        return True

    def may_meet(self, conditions: Conditions) -> bool:
        """False if no values in this case meet those conditions too."""
        return not any(conditions.zero) and all(conditions.nonzero)

    def is_constant(self, scalar: Scalar) -> bool:
        return True

    def may_vanish(self, scalar: Scalar) -> bool:
        """Whether the scalar is zero, or would be for some values of the parameters."""
        return not scalar

    def risks(self, *scalars: Scalar) -> tuple[Scalar, ...]:
        """The factors through which scalars that are not always zero may vanish, simplest first."""
        return ()

    def divisors(self, scalar: Scalar) -> tuple[Scalar, ...]:
        """The factors of the denominator that have a parameter, repeated by their powers."""
        return ()

    def quotient(self, dividend: Scalar, divisor: Scalar) -> Scalar:
        """The quotient of long division, which is defined even where the divisor vanishes."""
        return dividend / divisor

    def where_nonzero(self, *scalars: Scalar) -> Numbers:
        """The narrower case in which none of these vanishes. It has the same scalars."""
        return self

    def where_zero(self, *scalars: Scalar) -> list[Numbers]:
        """The disjoint cases in which all of these vanish. Each has scalars of its own."""
        return [] if any(scalars) else [self]

    def unconditional(self) -> Numbers:
        """The widest case, in which nothing is assumed of the parameters."""
        return self

    def adopt(self, scalar: Scalar) -> Scalar:
        """What a scalar of a wider case comes to in this one."""
        return scalar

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
        if not denominator and self.modulus:
            raise InputError(
                f"This divides by a multiple of {self.modulus}. Modulo {self.modulus} that "
                "counts as 0, and 0 has no inverse."
            )
        if not denominator:
            raise InputError("This divides by zero.")
        return numerator / denominator


RATIONALS = Numbers()
