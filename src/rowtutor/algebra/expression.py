"""Expressions: the shape of a number or of one side of an equation, in no format.

Reading builds them, a number system evaluates them, and each format spells them. A Fraction is
its own expression, and a Decimal is a number that is to be shown with its decimal point.
Brackets are implied by the nesting.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from typing import TypeAlias


class Constant(Enum):
    IMAGINARY = "i"
    PI = "pi"


@dataclass(frozen=True)
class Name:
    """An unknown or a parameter, such as x, x12, α or cost_a."""

    text: str


@dataclass(frozen=True)
class Negation:
    operand: Expression


@dataclass(frozen=True)
class Sum:
    """A difference is a sum with a negative term."""

    terms: tuple[Expression, ...]


@dataclass(frozen=True)
class Product:
    factors: tuple[Expression, ...]


@dataclass(frozen=True)
class Quotient:
    numerator: Expression
    denominator: Expression


@dataclass(frozen=True)
class Power:
    base: Expression
    exponent: int


@dataclass(frozen=True)
class Root:
    radicand: Expression
    degree: int = 2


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
