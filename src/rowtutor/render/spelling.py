"""Spelling a formula. Where brackets belong is decided here, once; each format gives the ink."""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import ClassVar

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
    operands,
    parts,
    without_sign,
)
from rowtutor.lesson.document import System
from rowtutor.lesson.formula import Formula, Phrase, Point, Sign

# str() refuses integers of more than 4,300 digits, and Decimal has no such limit.
LONG_BITS = 2000


def digits(number: int) -> str:
    return str(number) if number.bit_length() < LONG_BITS else format(Decimal(number), "f")


class Speller(ABC):
    signs: ClassVar[Mapping[Sign, str]]
    constants: ClassVar[Mapping[Constant, str]]
    slash: ClassVar = "/"
    gap = " "  # before a sign and after a comma, which is where a long formula may break

    @abstractmethod
    def name(self, name: Name) -> str: ...

    @abstractmethod
    def power(self, base: str, exponent: int) -> str: ...

    @abstractmethod
    def root(self, root: Root) -> str: ...

    def stacks(self, fraction: Expression) -> bool:
        """Whether it is written above and below a bar, and so needs no brackets."""
        return False

    def whole(self, number: int) -> str:
        return digits(number)

    def fraction(self, numerator: str, denominator: str) -> str:
        return f"{numerator}/{denominator}"

    def brackets(self, inside: str) -> str:
        return f"({inside})"

    def multiply(self, left: Expression, right: Expression) -> str:
        """What stands between two factors: a dot, unless they can safely touch."""
        return self.signs[Sign.TIMES] if self.needs_dot(left, right) else ""

    def phrase(self, pieces: Sequence[Expression | Point | Sign | str]) -> str:
        text = " ".join(p if isinstance(p, str) else self.spell(p) for p in pieces)
        times = self.signs[Sign.TIMES]
        return text.replace(f" {times} ", times)

    def spell(self, formula: Formula) -> str:
        match formula:
            case Fraction():
                return self._rational(formula)
            case Decimal():
                return format(formula, "f")
            case Name():
                return self.name(formula)
            case Constant():
                return self.constants[formula]
            case Sign():
                return self.signs[formula]
            case Sum(terms):
                return self._sum(terms)
            case Negation(operand):
                return "-" + self._term(operand)
            case Product(factors):
                return self._product(formula, factors)
            case Quotient():
                return self._quotient(formula)
            case Power(base, exponent):
                return self.power(self.enclosed(base), exponent)
            case Root():
                return self.root(formula)
            case Point(coordinates):
                return self.brackets(f",{self.gap}".join(map(self.spell, coordinates)))
            case Phrase(pieces):
                return self.phrase(pieces)

    def enclosed(self, expression: Expression) -> str:
        """In brackets, unless it is a single letter or an unsigned whole or decimal number."""
        text = self.spell(expression)
        return text if _is_simple(expression) else self.brackets(text)

    def system_cells(self, system: System) -> list[list[str]]:
        """Each equation as cells: term, sign, term, ..., equals sign, constant."""
        used = [j for j, column in enumerate(zip(*system.terms, strict=True)) if any(column)]
        rows = []
        for terms, constant in zip(system.terms, system.constants, strict=True):
            cells: list[str] = []
            for term in (terms[j] for j in used):
                if term is None:
                    cells += ["", ""]
                else:
                    cells += self.signed(term) if any(cells) else ["", self.spell(term)]
            cells = cells[1:] if any(cells) else [*cells[1:-1], "0"]
            rows.append([*cells, self.signs[Sign.EQUALS], self.spell(constant)])
        return rows

    def signed(self, term: Expression) -> list[str]:
        """A later term of a sum: its sign, and the rest."""
        negative, size = without_sign(term)
        return [self.signs[Sign.MINUS if negative else Sign.PLUS], self._term(size)]

    def needs_dot(self, left: Expression, right: Expression) -> bool:
        while isinstance(right, Sum) and len(right.terms) == 1:
            right = right.terms[0]
        if isinstance(right, Sum):
            return False
        if not any(isinstance(part, Name | Constant | Root) for part in parts(right)):
            return True
        first: Expression = right
        while operands(first) and not isinstance(first, Root):
            first = operands(first)[0]
        touches = isinstance(first, Name | Constant | Root) or without_sign(right)[0]
        return not touches or isinstance(right, Quotient) or _is_word(left)

    def _rational(self, number: Fraction) -> str:
        top, bottom = number.numerator, number.denominator
        if bottom == 1:
            return self.whole(top)
        return ("-" if top < 0 else "") + self.fraction(self.whole(abs(top)), self.whole(bottom))

    def _sum(self, terms: Sequence[Expression]) -> str:
        first, *rest = terms
        head = self._term(first) if isinstance(first, Sum) and rest else self.spell(first)
        return self.gap.join([head, *(" ".join(self.signed(term)) for term in rest)])

    def _term(self, term: Expression) -> str:
        text = self.spell(term)
        return self.brackets(text) if isinstance(term, Sum) or without_sign(term)[0] else text

    def _product(self, product: Product, factors: Sequence[Expression]) -> str:
        negative, size = without_sign(product)
        if negative:
            return "-" + self.spell(size)
        text = self._factor(factors[0])
        for left, right in pairwise(factors):
            text += self.multiply(left, right) + self._factor(right)
        return text

    def _factor(self, factor: Expression) -> str:
        if _is_fraction(factor) and not self.stacks(factor):
            return self.brackets(self.spell(factor))
        return self._term(factor)

    def _quotient(self, quotient: Quotient) -> str:
        numerator, denominator = quotient.numerator, quotient.denominator
        if self.stacks(quotient):
            return self.fraction(self.spell(numerator), self.spell(denominator))
        top = self.spell(numerator)
        if isinstance(numerator, Sum) or _is_fraction(numerator):
            top = self.brackets(top)
        tight = isinstance(denominator, Power | Root)
        return top + self.slash + (self.spell(denominator) if tight else self.enclosed(denominator))


def _is_fraction(expression: Expression) -> bool:
    if isinstance(expression, Fraction):
        return expression.denominator != 1
    return isinstance(expression, Quotient)


def _is_simple(expression: Expression) -> bool:
    if isinstance(expression, Fraction | Decimal):
        return expression >= 0 and not _is_fraction(expression)
    return isinstance(expression, Name | Constant)


def _is_word(expression: Expression) -> bool:
    return isinstance(expression, Name) and not re.fullmatch(r".\d*", expression.text)
