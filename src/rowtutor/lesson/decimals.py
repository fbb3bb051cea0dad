"""An answer in decimals, for a problem that was written in them."""

from collections.abc import Iterator, Sequence
from decimal import Context, Decimal
from fractions import Fraction

from rowtutor.algebra.expression import Expression, Name, times, total
from rowtutor.algebra.numbers import Numbers
from rowtutor.elimination.solution import Solution
from rowtutor.lesson.document import Block, Statement, Statements, say
from rowtutor.lesson.formula import Sign

PLACES = 4  # and at least as many significant digits
LONGEST_EXACT = 10


def in_decimals(
    solution: Solution, unknowns: Sequence[Name], parameters: Sequence[Name], numbers: Numbers
) -> Iterator[Block]:
    vectors = [solution.particular, *solution.directions]
    rationals = [[q for x in v if (q := numbers.rational(x)) is not None] for v in vectors]
    if any(len(vector) < len(unknowns) for vector in rationals):
        return
    if all(q.denominator == 1 for vector in rationals for q in vector):
        return
    lines = []
    for unknown, (constant, *coefficients) in zip(
        unknowns, zip(*rationals, strict=True), strict=True
    ):
        terms: list[Expression] = [as_decimal(constant)] if constant else []
        terms += [
            times(as_decimal(c), t) for c, t in zip(coefficients, parameters, strict=True) if c
        ]
        exact = all(as_decimal(q) == q for q in (constant, *coefficients))
        lines.append(Statement(unknown, total(terms), sign=Sign.EQUALS if exact else Sign.ABOUT))
    yield say("In decimals:")
    yield Statements(lines)


def as_decimal(number: Fraction) -> Decimal:
    """Exact if that is short, and otherwise rounded."""
    top, bottom = Decimal(number.numerator), Decimal(number.denominator)
    whole_digits = max(Context(prec=LONGEST_EXACT).divide(top, bottom).adjusted() + 1, 0)
    exact = Context(prec=whole_digits + LONGEST_EXACT).divide(top, bottom)
    return exact if exact == number else Context(prec=whole_digits + PLACES).divide(top, bottom)
