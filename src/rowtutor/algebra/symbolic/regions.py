"""Regions: the values of the parameters at which some polynomials vanish and others do not.

An equation is solved for a parameter wherever that is safe, as for k - 1 or ab - 1. Any other
stays as a relation, such as k² - 2, by which every entry is then reduced. A region is dropped
only on proof that it is empty.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from sympy.polys.fglmtools import matrix_fglm
from sympy.polys.groebnertools import groebner
from sympy.polys.orderings import grevlex, lex

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.symbolic.polynomials import Polynomial, Polynomials, multiply, total_degree
from rowtutor.algebra.symbolic.real import has_real_root, squares

MOST_POINTS_TRIED = 5000  # modulo p
# A proof that a region is empty only tidies the answer, so a hard one is not attempted. These
# bound the equations to be solved together: the product of their degrees, and their terms.
MOST_MEETINGS = 40
MOST_TERMS_TOGETHER = 40


class _TooHard(Exception):
    pass


class Value(NamedTuple):
    """A parameter in terms of others."""

    variable: int
    numerator: Polynomial
    denominator: Polynomial


class Region(NamedTuple):
    polynomials: Polynomials
    values: tuple[Value, ...] = ()  # each is free of the parameters before it in this list
    relations: tuple[Polynomial, ...] = ()  # a Gröbner basis, in the other parameters
    nonzero: tuple[Polynomial, ...] = ()  # standard factors, in the other parameters
    may_give_up: bool = False

    def reduced(self, f: Polynomial) -> Polynomial:
        return f.rem(list(self.relations)) if self.relations else f

    def unsettled(self, *products: Polynomial) -> list[Polynomial]:
        """The factors that have a parameter and are not yet assumed non-zero, simplest first."""
        factors = dict.fromkeys(g for f in products for g in self.polynomials.factors(f))
        found = (g for g in factors if g not in self.nonzero and self.polynomials.variables(g))
        return sorted(found, key=self.simplicity)

    def excluding(self, polynomials: Iterable[Polynomial]) -> Region:
        return self._replace(nonzero=(*self.nonzero, *self.unsettled(*polynomials)))

    def restricted(self, equations: Sequence[Polynomial]) -> Iterator[Region]:
        """Disjoint regions that make up the part of this one in which the equations hold."""
        return self._replace(relations=())._solve([*self.relations, *equations])

    def may_meet(self, *equations: Polynomial) -> bool:
        """False if the equations are proved to hold nowhere in this region."""
        try:
            return next(self._replace(may_give_up=True).restricted(equations), None) is not None
        except (_TooHard, InputError):
            return True

    def _solve(self, equations: Sequence[Polynomial], is_basis: bool = False) -> Iterator[Region]:
        equations = sorted(filter(None, equations), key=self.simplicity)
        for n, f in enumerate(equations):
            factors = self.unsettled(f)
            if factors != [self.polynomials.standard(f)]:
                others = [*equations[:n], *equations[n + 1 :]]
                for m, factor in enumerate(factors):
                    yield from self.excluding(factors[:m])._solve([factor, *others])
                return
            if value := self._value(f):
                yield from self._with_value(value, [*equations[:n], *equations[n + 1 :]])
                return
        if equations[1:] and not is_basis:
            if self.may_give_up and _is_hard(equations):
                raise _TooHard
            yield from self._solve(_basis(equations), is_basis=True)
        else:
            yield from self._with_relations(equations)

    def _value(self, f: Polynomial) -> Value | None:
        """The easiest way to solve f = 0 for a parameter, with no division by zero."""
        f, found = self.polynomials.standard(f), []
        for x in reversed(self.polynomials.variables(f)):
            slope, rest = f.coeff_wrt(x, 1), f.coeff_wrt(x, 0)
            # Where the rest is not zero, the slope cannot be either.
            if f.degree(x) == 1 and not (self.unsettled(slope) and self.unsettled(rest)):
                found.append(Value(x, -rest, slope))
        return min(
            found, key=lambda v: (total_degree(v.denominator), v.denominator**2 != 1), default=None
        )

    def _with_value(self, value: Value, equations: Sequence[Polynomial]) -> Iterator[Region]:
        nonzero = [value.denominator, *(_substituted(f, value) for f in self.nonzero)]
        if all(nonzero):
            region = self._replace(values=(*self.values, value), nonzero=()).excluding(nonzero)
            yield from region._solve([_substituted(f, value) for f in equations])

    def _with_relations(self, basis: Sequence[Polynomial]) -> Iterator[Region]:
        region = self._replace(relations=tuple(map(self.polynomials.standard, basis)), nonzero=())
        nonzero = list(map(region.reduced, self.nonzero))
        if not all(nonzero) or any(map(self._has_no_root, region.relations)):
            return
        field = self.polynomials.field
        if not field.modulus and not field.is_complex:
            forced = [g for f in region.relations for g in squares(f, self.polynomials)]
            if any(map(region.reduced, forced)):
                yield from self._solve([*forced, *(f for f in basis if not self._is_square(f))])
                return
        region = region.excluding(nonzero)
        if not field.modulus or region._has_residues(field.modulus):
            yield region

    def _is_square(self, f: Polynomial) -> bool:
        return bool(squares(self.polynomials.standard(f), self.polynomials))

    def _has_no_root(self, relation: Polynomial) -> bool:
        x, *others = self.polynomials.variables(relation)
        field = self.polynomials.field
        if others or field.is_complex:
            return False
        return bool(field.modulus) or not has_real_root(relation, x, self.polynomials)

    def _has_residues(self, modulus: int) -> bool:
        """Modulo p there are few values, so k ≠ 0 and k ≠ 1 may leave none."""
        used = self.polynomials.variables(*self.relations, *self.nonzero)
        if modulus ** len(used) > MOST_POINTS_TRIED:
            return True

        def at(point: Sequence[int], f: Polynomial) -> int:
            terms = (
                int(c) * math.prod(v ** powers[x] for x, v in zip(used, point, strict=True))
                for powers, c in f.items()
            )
            return sum(terms) % modulus

        return any(
            not any(at(point, f) for f in self.relations)
            and all(at(point, f) for f in self.nonzero)
            for point in product(range(modulus), repeat=len(used))
        )

    def simplicity(self, f: Polynomial) -> tuple[object, ...]:
        """Puts k + 2 before k - 1, so that special values come in their natural order."""
        root = self.polynomials.field.terms(-f.coeff(1) / f.LC)
        variables = self.polynomials.variables(f)
        return total_degree(f), len(variables), variables, [q for q, _ in root] or [0], len(f)


def _substituted(f: Polynomial, value: Value) -> Polynomial:
    """With the value put in and its denominator cleared."""
    x, result, cleared = value.variable, f.ring.zero, f.ring.one
    for power in range(f.degree(x), -1, -1):
        result = multiply(result, value.numerator) + multiply(f.coeff_wrt(x, power), cleared)
        cleared = multiply(cleared, value.denominator)
    return result


def _is_hard(equations: Sequence[Polynomial]) -> bool:
    meetings, terms = math.prod(map(total_degree, equations)), sum(map(len, equations))
    return meetings > MOST_MEETINGS or terms > MOST_TERMS_TOGETHER


def _basis(equations: Sequence[Polynomial]) -> list[Polynomial]:
    """The Gröbner basis in lex order, which solves for one parameter at a time."""
    ring = equations[0].ring
    used = [s for x, s in enumerate(ring.symbols) if any(f.degree(x) > 0 for f in equations)]
    # Finitely many points are far quicker to reach by a detour, which SymPy has for rationals.
    if len(used) <= len(equations) and ring.domain.is_QQ:
        graded = ring.clone(symbols=tuple(used), order=grevlex)
        basis = groebner([f.set_ring(graded) for f in equations], graded)
        pure_powers = {f.LM.index(max(f.LM)) for f in basis if sum(f.LM) == max(f.LM) > 0}
        if basis == [graded.one]:
            return [ring.one]
        if len(pure_powers) == len(used):
            return [f.set_ring(ring) for f in matrix_fglm(basis, graded, lex)]
    return list(groebner(list(equations), ring))
