"""Conditions on the parameters, in words."""

from collections.abc import Iterator, Sequence

from rowtutor.algebra.numbers import Conditions, Numbers, Scalar, zeros
from rowtutor.lesson.document import Sentence, series
from rowtutor.lesson.formula import Phrase, Sign, phrase


def where_zero(scalars: Sequence[Scalar]) -> Sentence:
    """k = 1 or k = -2"""
    return series(_each(scalars, Sign.EQUALS), "or")


def where_nonzero(scalars: Sequence[Scalar]) -> Sentence:
    """k ≠ 1 and k ≠ -2"""
    return series(_each(scalars, Sign.NOT_EQUALS))


def case_words(numbers: Numbers) -> Sentence:
    """The case that a number system stands for. It is empty where nothing is assumed."""
    return all_of(numbers.conditions)


def all_of(conditions: Conditions) -> Sentence:
    """a = 0, b ≠ 0 and c ≠ 0"""
    zero, nonzero = conditions
    if len(zero) == 1 and not nonzero:
        return where_zero(zero)
    return series([*_equations(zero), *_each(nonzero, Sign.NOT_EQUALS)])


def any_of(alternatives: Sequence[Conditions]) -> Sentence:
    """k = 1 or k = 2, and with longer parts: a = 0 and b = 1; or a = 1 and b = 0"""
    if all(len(zero) == 1 and not nonzero for zero, nonzero in alternatives):
        return where_zero([zero[0] for zero, _ in alternatives])
    between = "; or " if any(len(z) + len(n) > 1 for z, n in alternatives) else " or "
    return [span for each in alternatives for span in (between, *all_of(each))][1:]


def _each(scalars: Sequence[Scalar], sign: Sign) -> list[Phrase]:
    sides = dict.fromkeys(pair for scalar in scalars for pair in zeros(scalar))
    return [phrase(left, sign, right) for left, right in sides]


def _equations(scalars: Sequence[Scalar]) -> Iterator[Phrase]:
    """Beside other conditions, k² = 2 is clearer than a choice of two values."""
    for scalar in scalars:
        for left, right in zeros(scalar, solved=False):
            yield phrase(left, Sign.EQUALS, right)
