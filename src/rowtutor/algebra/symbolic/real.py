"""Where a polynomial vanishes for real values of the parameters."""

from itertools import pairwise

from sympy.polys.monomials import monomial_div

from rowtutor.algebra.symbolic.fields import sign
from rowtutor.algebra.symbolic.polynomials import Polynomial, Polynomials, multiply

MOST_SQUARES = 30


def has_real_root(f: Polynomial, x: int, polynomials: Polynomials) -> bool:
    """By Sturm's theorem. The polynomial is irreducible, and x is its only parameter."""
    if f.degree(x) % 2:
        return True

    def lead(g: Polynomial) -> Polynomial:
        return g.coeff_wrt(x, g.degree(x))

    def lead_sign(g: Polynomial) -> int:
        return sign(polynomials.plain(lead(g)))

    chain = [f, f.diff(f.ring.gens[x])]
    while chain[-1].degree(x) > 0:
        rest, divisor = chain[-2:]
        # Only positive multiples are taken, so the remainder has its true signs.
        divisor *= lead_sign(divisor)
        while rest.degree(x) >= divisor.degree(x):
            shift = f.ring.gens[x] ** (rest.degree(x) - divisor.degree(x))
            rest = multiply(lead(divisor), rest) - multiply(lead(rest) * shift, divisor)
        small = polynomials.standard(rest)
        chain.append(small * -(lead_sign(small) * lead_sign(rest)))
    far_right = list(map(lead_sign, chain))
    far_left = [s * (-1) ** g.degree(x) for s, g in zip(far_right, chain, strict=True)]
    return _changes(far_left) > _changes(far_right)


def squares(f: Polynomial, polynomials: Polynomials) -> list[Polynomial]:
    """If completing squares shows f to be a sum of them, what is squared: each must then vanish.

    a² - 2ab + 2b² gives a - b and b, and a² + 1 gives a and 1. It gives nothing if it fails.
    """
    found: list[Polynomial] = []
    while f and len(found) < MOST_SQUARES:
        powers, coefficient = f.LT
        if any(n % 2 for n in powers) or sign(polynomials.field.plain(coefficient)) < 0:
            return []
        half = tuple(n // 2 for n in powers)
        across = {rest: c for m, c in f.items() if (rest := monomial_div(m, half)) is not None}
        root = (f.ring.from_dict(across).quo_ground(coefficient) + f.ring({half: 1})) / 2
        found.append(root)
        f -= multiply(root, root).mul_ground(coefficient)
    return [] if f else found


def _changes(signs: list[int]) -> int:
    return sum(a != b for a, b in pairwise(signs))
