"""Expressions: the shape of a number or of one side of an equation, in no format.

Reading builds them, a number system evaluates them, and each format spells them. A Fraction is
its own expression, and a Decimal is a number that is to be shown with its decimal point.
Brackets are implied by the nesting.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from typing import Final, TypeAlias

from rowtutor.algebra.value import Value


class Constant(Enum):
    IMAGINARY = "i"
    PI = "pi"


class Name(Value):
    """An unknown or a parameter, such as x, x12, α or cost_a."""

    __match_args__ = ("text",)

    def __init__(self, text: str) -> None:
        self.text: Final = text


class Negation(Value):
    __match_args__ = ("operand",)

    def __init__(self, operand: Expression) -> None:
        self.operand: Final = operand


class Sum(Value):
    """A difference is a sum with a negative term."""

    __match_args__ = ("terms",)

    def __init__(self, terms: tuple[Expression, ...]) -> None:
        self.terms: Final = terms


class Product(Value):
    __match_args__ = ("factors",)

    def __init__(self, factors: tuple[Expression, ...]) -> None:
        self.factors: Final = factors


class Quotient(Value):
    __match_args__ = ("numerator", "denominator")

    def __init__(self, numerator: Expression, denominator: Expression) -> None:
        self.numerator: Final = numerator
        self.denominator: Final = denominator


class Power(Value):
    __match_args__ = ("base", "exponent")

    def __init__(self, base: Expression, exponent: int) -> None:
        self.base: Final = base
        self.exponent: Final = exponent


class Root(Value):
    __match_args__ = ("radicand", "degree")

    def __init__(self, radicand: Expression, degree: int = 2) -> None:
        self.radicand: Final = radicand
        self.degree: Final = degree


Expression: TypeAlias = (
    Fraction | Decimal | Constant | Name | Negation | Sum | Product | Quotient | Power | Root
)


def operands(expression: Expression) -> tuple[Expression, ...]:
    match expression:
        case Sum(several) | Product(several):
            return several
        case Quotient(numerator, denominator):
            return numerator, denominator
        case Negation(one) | Power(one) | Root(one):
            return (one,)
    return ()


def parts(expression: Expression) -> Iterator[Expression]:
    """The expression and everything inside it, in the order written."""
    waiting = [expression]
    while waiting:
        part = waiting.pop()
        yield part
        waiting.extend(reversed(operands(part)))


def substitute(expression: Expression, values: Mapping[str, Expression]) -> Expression:
    """The expression with names replaced, and nothing simplified."""
    match expression:
        case Name(text):
            return values.get(text, expression)
        case Negation(operand):
            return Negation(substitute(operand, values))
        case Sum(terms):
            return Sum(tuple(substitute(term, values) for term in terms))
        case Product(factors):
            return Product(tuple(substitute(factor, values) for factor in factors))
        case Quotient(numerator, denominator):
            return Quotient(substitute(numerator, values), substitute(denominator, values))
        case Power(base, exponent):
            return Power(substitute(base, values), exponent)
        case Root(radicand, degree):
            return Root(substitute(radicand, values), degree)
    return expression


def without_sign(expression: Expression) -> tuple[bool, Expression]:
    """Whether the expression is written with a minus sign in front, and what follows the sign."""
    match expression:
        case Fraction() if expression < 0:
            return True, -expression
        case Decimal() if expression < 0:
            return True, expression.copy_abs()
        case Negation(operand):
            return True, operand
        case Product((first, *rest)):
            negative, size = without_sign(first)
            if negative:
                return True, Product((size, *rest))
    return False, expression


def times(coefficient: Expression, thing: Expression) -> Expression:
    """The product as people write it: x for 1x, and -x for -1x."""
    negative, size = without_sign(coefficient)
    factors = size.factors if isinstance(size, Product) else (size,)
    product = thing if size == 1 else Product((*factors, thing))
    return Negation(product) if negative else product


def total(terms: Iterable[Expression]) -> Expression:
    """The sum of any number of terms, with sums among them written out."""
    flat = [t for term in terms for t in (term.terms if isinstance(term, Sum) else (term,))]
    if len(flat) > 1:
        return Sum(tuple(flat))
    return flat[0] if flat else Fraction(0)
