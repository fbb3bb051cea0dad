"""The numbers along an axis, kept short enough never to run into each other."""

import math
from fractions import Fraction
from typing import NamedTuple

PLAIN_REACH = Fraction(1, 50), 2000  # beyond this range, numbers count in a power of ten
FAR = 100  # a centre this many reaches from 0 is counted from
CLEAR_OF_CORNERS = Fraction(9, 10)


class Ruler(NamedTuple):
    name: str  # says so if the numbers are scaled or shifted
    places: list[float]  # in the window
    numbers: list[str]


def ruler(name: str, centre: Fraction, reach: Fraction, most: int) -> Ruler:
    power = math.floor(math.log10(reach))
    steps = (size * Fraction(10) ** (power - 1) for size in (2, 5, 10, 20, 50, 100))
    step = next(step for step in steps if 2 * reach * CLEAR_OF_CORNERS < most * step)
    edge = reach * CLEAR_OF_CORNERS
    marks = range(math.ceil((centre - edge) / step), math.floor((centre + edge) / step) + 1)
    start, unit = Fraction(0), Fraction(1)
    if abs(centre) > FAR * reach:
        start = round(centre / step) * step
        name = f"{name} {'−' if start > 0 else '+'} {float(abs(start)):.15g}"
    if not PLAIN_REACH[0] <= reach <= PLAIN_REACH[1]:
        unit = Fraction(10) ** power
        name = f"{name}, in units of $10^{{{power}}}$"
    return Ruler(
        name,
        [float((mark * step - centre) / reach) for mark in marks],
        [f"{float((mark * step - start) / unit):g}".replace("-", "−") for mark in marks],
    )
