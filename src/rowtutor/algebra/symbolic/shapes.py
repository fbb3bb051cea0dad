"""The tidiest way to write a quotient of polynomials, and the equation that makes one zero."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import sympy

from rowtutor.algebra.expression import (
    Constant,
    Expression,
    Name,
    Negation,
    Power,
    Product,
    Quotient,
    Root,
    total,
)
from rowtutor.algebra.symbolic.polynomials import Factors, Polynomial, Polynomials, total_degree

MOST_TERMS_FACTORED = 24


class _Term(NamedTuple):
    coefficient: Fraction
    things: tuple[Expression, ...]


def shape(
    numerator: Polynomial, denominator: Factors, polynomials: Polynomials, in_factors: bool = False
) -> Expression:
    """(k - 1)(k + 2), 1 - k, (1 + √5)/2, -1/(k + 2)"""
    if not numerator:
        return Fraction(0)
    below = _powers(denominator, polynomials)
    factors = _helpful_factors(numerator, polynomials, in_quotient=bool(below))
    if in_factors and polynomials.factors(numerator).total() > 1:
        factors = polynomials.factors(numerator)
    rest = numerator.exquo(polynomials.product(factors)) if factors else numerator
    terms, above = _terms(rest, polynomials), _powers(factors, polynomials)
    fractional = sum(term.coefficient.denominator > 1 for term in terms)
    if not above and not below and fractional <= 1:
        return _sum(terms, _may_turn(rest))
    if not terms[1:]:
        return _quotient(terms[0].coefficient, [*terms[0].things, *above], below)
    common = Fraction(1, math.lcm(*(term.coefficient.denominator for term in terms)))
    if all(term.coefficient < 0 for term in terms):
        common = -common
    whole = [term._replace(coefficient=term.coefficient / common) for term in terms]
    return _quotient(common, [_sum(whole, _may_turn(rest)), *above], below)


def equations(
    f: Polynomial, polynomials: Polynomials, solved: bool
) -> list[tuple[Expression, Expression]]:
    """The ways for an irreducible polynomial to vanish: k = 2, a = 2b, ad - bc = 0, k = ±√2."""

    def written(g: Polynomial, divisor: Polynomial = f.ring.one) -> Expression:
        number, factors = polynomials.factored(divisor)
        return shape(g.quo_ground(number), factors, polynomials)

    variables = polynomials.variables(f)
    x, name = variables[0], Name(polynomials.parameters[variables[0]])
    if variables == [x] and f.degree(x) == 1:
        return [(name, written(-f.coeff_wrt(x, 0), f.coeff_wrt(x, 1)))]
    if variables == [x] and solved and (roots := _roots(f, x, polynomials)):
        return [(name, root) for root in roots]
    count, one = len(polynomials.parameters), polynomials.field.one
    right = -f.ring({powers: c for powers, c in f.items() if not any(powers[:count])})
    if len(f) == 2 and total_degree(f) == 1 and not right:
        alone = next((g for g in f.ring.gens if f.coeff(g) in (one, -one)), None)
        if alone is not None:  # b = 2a, rather than 2a = b
            f = f.quo_ground(f.coeff(alone))
        right = (f.leading_term() if alone is None else alone) - f
    left = _sum(_terms(f + right, polynomials))
    return [(left, written(right))]


def _roots(f: Polynomial, x: int, polynomials: Polynomials) -> list[Expression]:
    """The roots of a quadratic with whole coefficients, by the formula."""
    if f.degree(x) != 2 or polynomials.field.modulus:
        return []
    c, b, a = (polynomials.plain(f.coeff_wrt(x, power)) for power in range(3))
    if not all(each.is_Integer for each in (a, b, c)):
        return []
    size, root = sympy.sqrt(b * b - 4 * a * c).as_coeff_Mul()
    middle, step = Fraction(-int(b), 2 * int(a)), Fraction(int(size), 2 * int(a))
    common = math.lcm(middle.denominator, step.denominator)
    found = []
    for side in (-step, step):
        terms = [_Term(middle * common, ()), _Term(side * common, _things(root))]
        if middle:
            found.append(_quotient(Fraction(1, common), [_sum(terms)], []))
        else:
            found.append(_quotient(side, _things(root), []))
    return found


def _helpful_factors(f: Polynomial, polynomials: Polynomials, in_quotient: bool) -> Factors:
    """Factors show where an entry vanishes, which is worth a little extra length."""
    if len(f) == 1 or len(f) > MOST_TERMS_FACTORED or not polynomials.variables(f):
        return Counter()
    factors = polynomials.factors(f)
    is_short = sum(map(len, factors)) <= len(f) + 2 or all(total_degree(g) == 1 for g in factors)
    is_multiple = in_quotient and abs(_content(f, polynomials).numerator) > 1
    return factors if is_short and (factors.total() > 1 or is_multiple) else Counter()


def _content(f: Polynomial, polynomials: Polynomials) -> Fraction:
    """The rational number by which f differs from its standard multiple, if it is one."""
    (q, root), *others = polynomials.field.terms(polynomials.factored(f)[0])
    return q if root == 1 and not others and not polynomials.field.modulus else Fraction(1)


def _powers(factors: Factors, polynomials: Polynomials) -> list[Expression]:
    def order(f: Polynomial) -> tuple[object, ...]:
        coefficients = [term.coefficient for term in _terms(f, polynomials)]
        return len(f) > 1, total_degree(f), polynomials.variables(f), coefficients

    # Factors in π alone never vanish, so there is nothing to gain by keeping them apart.
    numbers = Counter({f: n for f, n in factors.items() if not polynomials.variables(f)})
    kept = [(polynomials.product(numbers), 1)] if numbers else []
    kept += [(f, factors[f]) for f in sorted(factors - numbers, key=order)]
    return [_power(_sum(_terms(f, polynomials), _may_turn(f)), power) for f, power in kept]


def _terms(f: Polynomial, polynomials: Polynomials) -> list[_Term]:
    """Highest degree first. In each term the numbers come before the letters."""
    count, found = len(polynomials.parameters), []
    letters: list[Expression] = [Constant.PI, *map(Name, polynomials.parameters)]
    for powers in sorted(f, key=lambda m: (sum(m[:count]), m), reverse=True):
        exponents = [sum(powers[count:]), *powers[:count]]
        monomial = [_power(letter, n) for letter, n in zip(letters, exponents, strict=True) if n]
        found += [_Term(q, (*_things(b), *monomial)) for q, b in polynomials.field.terms(f[powers])]
    return found


def _may_turn(f: Polynomial) -> bool:
    """Whether a positive term should lead, as in 1 - k, but not in -1 + 2i or -k² - k + 3."""
    return total_degree(f) == 1 or len(f) == 2


def _sum(terms: Sequence[_Term], may_turn: bool = False) -> Expression:
    first = next((n for n, term in enumerate(terms) if term.coefficient > 0), 0) if may_turn else 0
    ordered = [terms[first], *terms[:first], *terms[first + 1 :]]
    return total(_quotient(q, things, []) for q, things in ordered)


def _quotient(q: Fraction, above: Sequence[Expression], below: Sequence[Expression]) -> Expression:
    if not above and not below:
        return q
    size = _product(abs(q.numerator), above)
    if below or q.denominator > 1:
        size = Quotient(size, _product(q.denominator, below))
    return Negation(size) if q < 0 else size


def _product(whole: int, things: Sequence[Expression]) -> Expression:
    factors = [*things] if whole == 1 and things else [Fraction(whole), *things]
    return Product(tuple(factors)) if factors[1:] else factors[0]


def _power(base: Expression, exponent: int) -> Expression:
    return base if exponent == 1 else Power(base, exponent)


def _things(product: Any) -> tuple[Expression, ...]:
    """The factors of a product of roots, with i last."""
    factors = sorted(sympy.Mul.make_args(product), key=lambda factor: factor is sympy.I)
    return tuple(_root(factor) for factor in factors if factor != 1)


def _root(root: Any) -> Expression:
    if root is sympy.I:
        return Constant.IMAGINARY
    base, exponent = root.as_base_exp()
    if base.is_Rational:
        return Root(Fraction(base.p, base.q) ** exponent.p, exponent.q)
    radicand = _sum(list(_radicand_terms(base)))
    return radicand if exponent == 1 else Root(_power(radicand, exponent.p), exponent.q)


def _radicand_terms(radicand: Any) -> Iterator[_Term]:
    for term in sorted(sympy.Add.make_args(radicand), key=lambda term: not term.is_Rational):
        q, product = term.as_coeff_Mul()
        yield _Term(Fraction(q.p, q.q), _things(product))
