"""Polynomials in the parameters and π, and their factors."""

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from typing import Any, TypeAlias

import sympy
from sympy.polys.rings import PolyRing

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.symbolic.fields import Element, Field

Polynomial: TypeAlias = Any  # a SymPy PolyElement
Factors: TypeAlias = Counter[Polynomial]  # each with its power

MOST_TERMS = 2000
MOST_TERMS_TO_FACTOR = 150  # in several letters, none of them to the first power only
HIGHEST_DEGREE_TO_FACTOR = 120  # times the degree of the field

TOO_LONG = (
    "The entries of this problem grow too long to work with: one would have more than "
    f"{MOST_TERMS:,} terms, or be too hard to factor. Give some of the parameters values."
)


class Polynomials:
    """Variables are given by their places among the parameters. π, if there is one, comes last."""

    def __init__(self, field: Field, parameters: Sequence[str], has_pi: bool) -> None:
        self.field, self.parameters, self.has_pi = field, tuple(parameters), has_pi
        symbols = [*map(sympy.Symbol, parameters), *[sympy.Dummy()] * has_pi]
        self.ring = PolyRing(symbols, field.domain)
        self._factors: dict[Polynomial, Factors] = {}

    def variables(self, *polynomials: Polynomial) -> list[int]:
        """The parameters that occur."""
        used = {x for f in polynomials for powers in f for x, n in enumerate(powers) if n}
        return sorted(used - {len(self.parameters)})

    def plain(self, f: Polynomial) -> Any:
        symbols = [*self.ring.symbols[: len(self.parameters)], sympy.pi]
        return sympy.Add(
            *(
                self.field.plain(c) * sympy.Mul(*map(pow, symbols, powers))
                for powers, c in f.items()
            )
        )

    def standard(self, f: Polynomial) -> Polynomial:
        """The multiple of f that stands for them all: 2k + 1 for -k - 1/2."""
        monic = f.monic()
        return monic.mul_ground(self.field.number(self.field.denominator(monic.values())))

    def factored(self, f: Polynomial) -> tuple[Element, Factors]:
        """A number, and standard factors. They are irreducible, except that modulo p a factor
        in several parameters may not be."""
        factors = self.factors(f)
        return reduce(lambda c, g: c / g.LC, factors.elements(), f.LC), factors

    def factors(self, f: Polynomial) -> Factors:
        if f.is_ground:
            return Counter()
        if f not in self._factors:
            self._factors[f] = self._factor(self.standard(f))
        return self._factors[f]

    def product(self, factors: Factors) -> Polynomial:
        return reduce(multiply, factors.elements(), self.ring.one)

    def _factor(self, f: Polynomial) -> Factors:
        used = [x for x, degree in enumerate(f.degrees()) if degree]
        for x in used:
            if all(powers[x] for powers in f) and len(f) + sum(f.LM) > 2:
                return self._both(f, self.ring.gens[x])
        # ax + b can only have a factor that a and b share, and that is far quicker to look for.
        for x in (x for x in used if f.degree(x) == 1):
            shorter = min(f.coeff_wrt(x, 0), f.coeff_wrt(x, 1), key=len)
            shared = next((g for g in self.factors(shorter) if not f % g), None)
            return self._both(f, shared) if shared else Counter([f])
        pieces = self._by_library(f, used)
        if pieces[1:] and self.field.modulus and used[1:]:
            return sum(map(self.factors, pieces), Counter())
        return Counter(map(self.standard, pieces))

    def _both(self, f: Polynomial, factor: Polynomial) -> Factors:
        return self.factors(factor) + self.factors(f.exquo(factor))

    def _by_library(self, f: Polynomial, used: Sequence[int]) -> list[Polynomial]:
        degree = total_degree(f) * self.field.degree
        if degree > HIGHEST_DEGREE_TO_FACTOR or (used[1:] and len(f) > MOST_TERMS_TO_FACTOR):
            raise InputError(TOO_LONG)
        ring = self.ring.clone(symbols=tuple(self.ring.symbols[x] for x in used))
        small = f.set_ring(ring)
        if (p := self.field.modulus) and used[1:]:
            # SymPy cannot factor these, but factors over the integers are factors modulo p too.
            whole = {powers: (int(c) + p // 2) % p - p // 2 for powers, c in small.items()}
            small = ring.clone(domain=sympy.ZZ).from_dict(whole)
        found = [g for g, power in small.factor_list()[1] for _ in range(power)]
        return [g.set_ring(self.ring) for g in found]


def multiply(f: Polynomial, g: Polynomial) -> Polynomial:
    if len(f) * len(g) > 50 * MOST_TERMS or len(product := f * g) > MOST_TERMS:
        raise InputError(TOO_LONG)
    return product


def total_degree(f: Polynomial) -> int:
    return max(map(sum, f), default=0)
