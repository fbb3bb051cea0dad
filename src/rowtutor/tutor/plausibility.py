"""Whether a person would have chosen a combination of rows, or it merely fits.

Enough rows can make any row of their span, so a fit alone shows little. It is believed if it
uses fewer rows than that, or if its factors are those that someone would pick on purpose.
"""

from collections.abc import Callable, Sequence
from math import gcd

from rowtutor.algebra.matrix import Matrix, Row
from rowtutor.algebra.numbers import Numbers, Scalar
from rowtutor.tutor.actions import Replacement

SMALL = 5


def is_plausible(
    made: Replacement, rows: Sequence[Row], result: Row, matrix: Matrix, rank: Callable[[], int]
) -> bool:
    """`rank` gives that of the matrix, which is worked out only if it is needed."""
    terms = len(made.terms)
    if made.size <= 1:
        return True
    has_spare_entry = _entries_fitted(made, rows) > terms
    if has_spare_entry and (terms < rank() or terms == 2):
        return True
    # Where the rows do not fill their space, a slip would hardly have stayed inside their span.
    is_checked = has_spare_entry and rank() < matrix.width
    small = [_is_small(factor, matrix.numbers) for factor, _ in made.terms]
    if all(small) and (is_checked or (terms == 2 and made.own == -1)):
        return True
    used = [rows[i] for _, i in made.terms]
    cleared = sum(not x and any(column) for x, *column in zip(result, *used, strict=True))
    if is_checked:
        return cleared >= small[1:].count(False) and cleared > 0
    return cleared >= len(made.added) and has_natural_scale(made, rows, result, matrix.numbers)


def _entries_fitted(made: Replacement, rows: Sequence[Row]) -> int:
    """Those that the added rows reach. All the rest only settle the row's own factor."""
    reached = [any(column) for column in zip(*(rows[i] for _, i in made.added), strict=True)]
    beyond = any(x and not hit for x, hit in zip(rows[made.target], reached, strict=True))
    return sum(reached) + beyond


def has_natural_scale(
    made: Replacement, rows: Sequence[Row], result: Row, numbers: Numbers
) -> bool:
    """Whether the row's own factor makes a leading 1, avoids fractions or leaves no common one."""
    if made.own in (1, -1) or next(filter(None, result), None) == 1:
        return True
    for _, source in made.added:
        crossed = zip(result, rows[source], strict=True)
        if any(not x and y in (made.own, -made.own) for x, y in crossed):
            return True
    factors = [factor for factor, _ in made.terms]
    if made.added and _are_coprime(factors, numbers):
        return True
    return _are_coprime(result, numbers) or _is_small(numbers.one / made.own, numbers)


def _whole(scalar: Scalar, numbers: Numbers) -> int | None:
    rational = numbers.rational(scalar)
    return rational.numerator if rational is not None and rational.denominator == 1 else None


def _is_small(scalar: Scalar, numbers: Numbers) -> bool:
    whole = _whole(scalar, numbers)
    return scalar in (1, -1, 2, -2) if whole is None else abs(whole) <= SMALL


def _are_coprime(scalars: Sequence[Scalar], numbers: Numbers) -> bool:
    wholes = [whole for x in scalars if (whole := _whole(x, numbers)) is not None]
    return len(wholes) == len(scalars) and gcd(*wholes) == 1
