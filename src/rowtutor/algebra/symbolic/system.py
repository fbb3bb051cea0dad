"""The number system of a problem with roots, i, π or parameters, in one of its cases."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from operator import ge
from typing import Any, cast

import sympy

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.expression import Constant, Expression, Name, Power, Quotient, Root
from rowtutor.algebra.numbers import Conditions, Numbers, Scalar
from rowtutor.algebra.symbolic.fields import Field, PrimeField
from rowtutor.algebra.symbolic.polynomials import Polynomial, Polynomials
from rowtutor.algebra.symbolic.ratios import Ratio, constant
from rowtutor.algebra.symbolic.regions import Region

MOST_PARAMETERS = 40
DIGITS_COMPARED = 60  # in finding the largest of some numbers


def symbolic_system(
    pieces: Sequence[Expression], parameters: Sequence[str], modulus: int | None, is_complex: bool
) -> Numbers:
    """`pieces` holds every part of every entry, each before the parts inside it."""
    if len(parameters) > MOST_PARAMETERS:
        raise InputError(f"A problem can have up to {MOST_PARAMETERS} parameters.")
    field = PrimeField(modulus) if modulus else Field()
    if is_complex or Constant.IMAGINARY in pieces:
        field = field.holding(Constant.IMAGINARY)
    for root in dict.fromkeys(piece for piece in reversed(pieces) if isinstance(piece, Root)):
        field = field.holding(root)
    has_pi = Constant.PI in pieces and not modulus
    system = Symbolic(Region(Polynomials(field, parameters, has_pi)))
    divisors = []
    for piece in pieces if parameters else ():
        with suppress(InputError):  # the entry will be refused, with its place, in its turn
            if isinstance(piece, Quotient):
                divisors.append(system.value(piece.denominator))
            elif isinstance(piece, Power) and piece.exponent < 0:
                divisors.append(system.value(piece.base))
    defined = system.where_nonzero(*filter(None, divisors))
    if not defined.is_possible:
        raise InputError("This divides by zero, whatever values the parameters have.")
    return defined


class Symbolic(Numbers):
    is_symbolic = True
    zero: Ratio
    one: Ratio

    def __init__(self, region: Region) -> None:
        self.region, self.polynomials = region, region.polynomials
        self.field, self.parameters = self.polynomials.field, self.polynomials.parameters
        self.modulus, self.is_complex = self.field.modulus, self.field.is_complex
        self.zero, self.one = self.number(0), self.number(1)
        self._can_vanish: dict[Polynomial, bool] = {}

    def number(self, rational: Fraction | int) -> Ratio:
        return constant(self.region, rational)

    def atom(self, atom: Constant | Name | Root) -> Scalar:
        if isinstance(atom, Name):
            if atom.text not in self.parameters:
                raise InputError(f"{atom.text} is not a parameter of this problem.")
            return self._values[self.parameters.index(atom.text)]
        if atom is Constant.PI and not self.modulus:
            if not self.polynomials.has_pi:
                raise InputError("π is not among the numbers of this problem.")
            return self._values[-1]
        return self._whole(self.polynomials.ring.ground_new(self.field.atom(atom)))

    def rational(self, scalar: Scalar) -> Fraction | None:
        return None if self.modulus else _ratio(scalar).rational

    def plain(self, scalar: Scalar) -> Any:
        x, plain = _ratio(scalar), self.polynomials.plain
        if x.rational is not None:
            return int(x.rational) if self.modulus else x.rational
        return plain(x.numerator) / sympy.Mul(*(plain(f) ** n for f, n in x.below.items()))

    def coordinates(self, scalar: Scalar) -> Mapping[Hashable, Fraction]:
        x = _ratio(scalar)
        below = frozenset(x.below.items())
        return {
            (powers, root, below): q
            for powers, c in x.numerator.items()
            for q, root in self.field.terms(c)
            if not self.modulus
        }

    def denominator(self, scalars: Iterable[Scalar]) -> int:
        return self.field.denominator(c for x in scalars for c in _ratio(x).numerator.values())

    def magnitude(self, scalar: Scalar) -> Fraction:
        if self.modulus or not scalar:
            return Fraction(bool(scalar))
        if (q := self.rational(scalar)) is not None:
            return abs(q)
        size = abs(self.plain(scalar).evalf(2 * DIGITS_COMPARED))
        return Fraction(str(sympy.Float(size, DIGITS_COMPARED)))

    @cached_property
    def conditions(self) -> Conditions:
        widest, product = self.unconditional(), self.polynomials.product
        zero = [
            self.polynomials.standard(
                self.polynomials.ring.gens[x] * product(value.below) - value.numerator
            )
            for x, value in enumerate(self._values)
            if any(x == solved.variable for solved in self.region.values)
        ]
        zero += self.region.relations
        nonzero = sorted(self.region.nonzero, key=self.region.simplicity)
        # Where k² = 2 there is no need to add that k ≠ 1.
        for f in self.region.nonzero if zero else ():
            others = tuple(g for g in nonzero if g != f)
            if not Region(self.polynomials, nonzero=others).may_meet(*zero, f):
                nonzero.remove(f)
        return Conditions(tuple(map(widest._whole, zero)), tuple(map(widest._whole, nonzero)))

    @property
    def relations(self) -> tuple[Scalar, ...]:
        return tuple(map(self.unconditional()._whole, self.region.relations))

    @cached_property
    def is_possible(self) -> bool:
        return self.region.may_meet()

    def may_meet(self, conditions: Conditions) -> bool:
        zero, nonzero = ([self.adopt(x).numerator for x in side] for side in conditions)
        return all(nonzero) and self.region.excluding(nonzero).may_meet(*zero)

    def is_constant(self, scalar: Scalar) -> bool:
        x = _ratio(scalar)
        return not self.polynomials.variables(x.numerator, *x.below)

    def may_vanish(self, scalar: Scalar) -> bool:
        return not scalar or bool(self.risks(scalar))

    def risks(self, *scalars: Scalar) -> tuple[Scalar, ...]:
        numerators = filter(self.polynomials.variables, (_ratio(x).numerator for x in scalars))
        return tuple(
            self._whole(f) for f in self.region.unsettled(*numerators) if self._vanishes(f)
        )

    def divisors(self, scalar: Scalar) -> tuple[Scalar, ...]:
        below = _ratio(scalar).below.elements()
        return tuple(self._whole(f) for f in below if self.polynomials.variables(f))

    def quotient(self, dividend: Scalar, divisor: Scalar) -> Scalar:
        a, b, count = _ratio(dividend), _ratio(divisor), len(self.parameters)

        def lead(f: Polynomial) -> Ratio:
            """The leading term, with π counted as part of its coefficient."""
            return self._whole(f.ring({m: c for m, c in f.items() if m[:count] == f.LM[:count]}))

        unit = self.polynomials.ring.one
        quotient, rest, by = self.zero, self._whole(a.numerator), self._whole(b.numerator)
        while rest and all(map(ge, rest.numerator.LM[:count], by.numerator.LM)):
            term = lead(rest.numerator) / lead(by.numerator) * Ratio(self.region, unit, rest.below)
            quotient, rest = quotient + term, rest - term * by
        return quotient * Ratio(self.region, self.polynomials.product(b.below), a.below)

    def where_nonzero(self, *scalars: Scalar) -> Numbers:
        risks = [_ratio(risk).numerator for risk in self.risks(*scalars)]
        return Symbolic(self.region.excluding(risks)) if risks else self

    def where_zero(self, *scalars: Scalar) -> list[Numbers]:
        regions = self.region.restricted([_ratio(scalar).numerator for scalar in scalars])
        return [Symbolic(region) for region in regions]

    def unconditional(self) -> Symbolic:
        return Symbolic(Region(self.polynomials))

    def adopt(self, scalar: Scalar) -> Ratio:
        x = _ratio(scalar)
        result = self._evaluated(x.numerator, self._values)
        for factor in x.below.elements():
            result /= self._evaluated(factor, self._values)
        return result

    @cached_property
    def _values(self) -> list[Ratio]:
        """What each parameter stands for here, and then π."""
        values = list(map(self._whole, self.polynomials.ring.gens))
        for x, numerator, denominator in reversed(self.region.values):
            values[x] = self._evaluated(numerator, values) / self._evaluated(denominator, values)
        return values

    def _evaluated(self, f: Polynomial, values: Sequence[Ratio]) -> Ratio:
        """By Horner's rule, in each parameter that has a value."""
        x = next((x for x, *_ in self.region.values if f.degree(x) > 0), None)
        if x is None:
            return self._whole(f)
        result = self.zero
        for power in range(f.degree(x), -1, -1):
            result = result * values[x] + self._evaluated(f.coeff_wrt(x, power), values)
        return result

    def _vanishes(self, factor: Polynomial) -> bool:
        if factor not in self._can_vanish:
            is_plain = not self.region.relations and not self.modulus
            # A polynomial of odd degree in some parameter changes sign.
            is_odd = any(factor.degree(x) % 2 for x in self.polynomials.variables(factor))
            self._can_vanish[factor] = (is_plain and is_odd) or self.region.may_meet(factor)
        return self._can_vanish[factor]

    def _whole(self, f: Polynomial) -> Ratio:
        return Ratio(self.region, f)


def _ratio(scalar: Scalar) -> Ratio:
    return cast(Ratio, scalar)
