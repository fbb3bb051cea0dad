"""The field of coefficients. Its elements are those of a SymPy domain."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

import sympy
from sympy import GF, QQ
from sympy.core.evalf import PrecisionExhausted
from sympy.polys.matrices import DomainMatrix

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.expression import Constant, Name, Root, parts
from rowtutor.algebra.modular import not_a_residue, residue
from rowtutor.algebra.numbers import Numbers

Element: TypeAlias = Any
Term: TypeAlias = tuple[Fraction, Any]  # a multiple of 1, √2, i√6 or the like, as SymPy writes it

# Each independent square root doubles the degree, and so does i.
LARGEST_DEGREE = 32
LARGEST_MIXED_DEGREE = 16  # when some roots are nested, or are not square roots
MOST_DIGITS = 20_000  # worked to, in finding a sign

TOO_MANY_ROOTS = (
    "There are too many different roots here to work exactly. A problem can have five "
    "independent square roots, counting i, or fewer roots that are nested or of higher degree."
)


class Field(Numbers):
    """The rationals."""

    domain: Any = QQ
    roots: tuple[Any, ...] = ()  # what has been adjoined, in order
    degrees: tuple[int, ...] = ()  # of each root, over those before it

    def __init__(self) -> None:
        self.zero, self.one = self.domain.zero, self.domain.one

    def number(self, rational: Fraction | int) -> Element:
        return self.domain.convert(QQ(rational.numerator, rational.denominator))

    def terms(self, element: Element) -> list[Term]:
        return [(_fraction(element), sympy.S.One)] if element else []

    def plain(self, scalar: Element) -> Any:
        return sympy.Add(
            *(sympy.Rational(*q.as_integer_ratio()) * b for q, b in self.terms(scalar))
        )

    def denominator(self, scalars: Iterable[Element]) -> int:
        return math.lcm(*(q.denominator for x in scalars for q, _ in self.terms(x)))

    def atom(self, atom: Constant | Name | Root) -> Element:
        wanted = self._exactly(atom)
        found = self._element(wanted)
        if found is None:
            kind = "i" if wanted is sympy.I else "This root"
            raise InputError(f"{kind} is not among the numbers of this problem.")
        return found

    def holding(self, atom: Constant | Root) -> Field:
        """The least field that has this one's elements and the atom. Inner roots come first."""
        wanted = self._exactly(atom)
        if self._element(wanted) is not None:
            return self
        _, bare = wanted.as_coeff_Mul()
        if bare is not sympy.I and bare.has(sympy.I):  # √-2 brings i and √2
            field = self.holding(Constant.IMAGINARY)
            return field if field._element(bare) is not None else Extension(field, bare / sympy.I)
        return Extension(self, bare)

    @property
    def degree(self) -> int:
        return math.prod(self.degrees)

    def _element(self, number: Any) -> Element | None:
        return self.domain.from_sympy(number) if number.is_Rational else None

    def _exactly(self, atom: Constant | Name | Root) -> Any:
        """The number that is meant: a real root where there is one, and i√2 for √-2."""
        if not isinstance(atom, Root):
            return sympy.I
        inside = list(parts(atom.radicand))
        if any(isinstance(part, Name) for part in inside):
            raise InputError(
                "A parameter under a root cannot be worked exactly. Give the whole root a letter "
                "of its own: for √k, write r for the root and r^2 for k."
            )
        if Constant.PI in inside:
            raise InputError(
                "A root of π cannot be worked exactly. Give the root a letter, as a parameter."
            )
        radicand = self.plain(self.value(atom.radicand))
        if radicand.has(sympy.I):
            raise InputError(
                "A root of a complex number has several values, and none is the obvious one. "
                "Write the one that you mean as a + bi."
            )
        if not radicand or sign(radicand) > 0:
            return sympy.root(radicand, atom.degree)
        if atom.degree % 2 == 0 and atom.degree > 2:
            raise InputError("This root of a negative number is not real. Write it as a + bi.")
        return sympy.root(-radicand, atom.degree) * (sympy.I if atom.degree == 2 else -1)


class Extension(Field):
    """A field with one more root. SymPy computes in powers of a single generator, while people
    write in products of the roots, so it keeps the change of basis between the two."""

    def __init__(self, smaller: Field, root: Any) -> None:
        self.roots = (*smaller.roots, root)
        below = smaller.degree
        is_plain = all((each**2).is_Rational for each in self.roots)
        if below * _index(root) > LARGEST_DEGREE:
            raise InputError(TOO_MANY_ROOTS)
        polynomial, weights, images = sympy.primitive_element(
            self.roots, sympy.Dummy(), ex=True, polys=True
        )
        self.degrees = (*smaller.degrees, polynomial.degree() // below)
        if not is_plain and self.degrees[-1] > 1 and polynomial.degree() > LARGEST_MIXED_DEGREE:
            raise InputError(TOO_MANY_ROOTS)
        generator = sum(w * each for w, each in zip(weights, self.roots, strict=True))
        self.domain = QQ.algebraic_field((polynomial, generator))
        self._images = [self.domain(image) for image in images]
        self._found: dict[Any, Element | None] = {}
        self.is_complex = sympy.I in self.roots
        super().__init__()

    def terms(self, element: Element) -> list[Term]:
        found = (self._row(element) * self._change).to_list()[0]
        return [(_fraction(q), b) for q, b in zip(found, self._basis, strict=True) if q]

    @cached_property
    def _basis(self) -> dict[Any, Element]:
        """The products of the roots: 1 first, and those with i last."""
        basis = {sympy.S.One: self.one}
        for root, image, degree in zip(self.roots, self._images, self.degrees, strict=True):
            products = [
                ((b * root**n).as_coeff_Mul(), element * image**n)
                for n in range(degree)
                for b, element in basis.items()
            ]
            basis = {b: element / self.domain.convert(QQ(q.p, q.q)) for (q, b), element in products}
        order = sorted(basis, key=lambda b: (b.has(sympy.I), b != 1, abs(b.evalf())))
        return {b: basis[b] for b in order}

    @cached_property
    def _change(self) -> Any:
        return DomainMatrix.vstack(*map(self._row, self._basis.values())).inv()

    def _row(self, element: Element) -> Any:
        size, coefficients = len(self._basis), element.to_list()
        return DomainMatrix([[QQ.zero] * (size - len(coefficients)) + coefficients], (1, size), QQ)

    def _element(self, number: Any) -> Element | None:
        q, bare = number.as_coeff_Mul()
        if bare not in self._found:
            self._found[bare] = self._basis.get(bare) or self._search(bare)
        found = self._found[bare]
        return None if found is None else found * self.domain.convert(QQ(q.p, q.q))

    def _search(self, number: Any) -> Element | None:
        """√(3 + 2√2) is 1 + √2: adjoining it to a field with √2 adds nothing."""
        if number.has(sympy.I):
            real = self._element(number / sympy.I) if self.is_complex else None
            return None if real is None else real * self._basis[sympy.I]
        larger = Extension(self, number)
        if larger.degrees[-1] > 1:
            return None
        terms = larger.terms(larger._images[-1])
        return sum((self.number(q) * self._basis[b] for q, b in terms), self.zero)


class PrimeField(Field):
    modulus: int

    def __init__(self, modulus: int) -> None:
        self.modulus, self.domain = modulus, GF(modulus, symmetric=False)
        super().__init__()

    def number(self, rational: Fraction | int) -> Element:
        return self.domain(residue(rational, self.modulus))

    def terms(self, element: Element) -> list[Term]:
        return [(Fraction(int(element) % self.modulus), sympy.S.One)] if element else []

    def atom(self, atom: Constant | Name | Root) -> Element:
        raise not_a_residue(self.modulus)

    def holding(self, atom: Constant | Root) -> Field:
        return self


def sign(real: Any) -> int:
    """The sign of a number that is known not to be zero, so that enough digits must show it."""
    try:
        return 1 if real.evalf(5, maxn=MOST_DIGITS, strict=True) > 0 else -1
    except PrecisionExhausted:
        raise InputError("A number here is too close to 0 to find its sign exactly.") from None


def _index(root: Any) -> int:
    """The least n for which this is written as an nth root."""
    return math.lcm(*(int(factor.as_base_exp()[1].q) for factor in sympy.Mul.make_args(root)))


def _fraction(rational: Any) -> Fraction:
    return Fraction(int(rational.numerator), int(rational.denominator))
