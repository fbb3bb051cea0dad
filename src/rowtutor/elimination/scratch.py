"""Scratch paper: trying out one column in whole numbers, and adding up the effort.

A block is the rows that have no pivot yet, from the next pivot's column on. Its entries are
plain ints, because the look-ahead tries hundreds of columns for each one that it shows.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from typing import NamedTuple, TypeAlias

from rowtutor.elimination.steps import Purpose

Block: TypeAlias = Sequence[Sequence[int]]

# Effort is counted in operations. Numbers below 2**EASY_BITS add nothing to it.
EASY_BITS = 4
EFFORT_PER_BIT = 0.03
# A row is divided by its common factor before it is scaled, if it would otherwise pass this.
LARGE = 100


class Trial(NamedTuple):
    """A pencilled operation: a swap has no factor, and a scaling has no other row."""

    purpose: Purpose
    row: int
    other: int | None = None
    factor: Fraction | int | None = None


def difficulty(row: Sequence[int]) -> float:
    bits = [size - EASY_BITS for x in row if (size := x.bit_length()) > EASY_BITS]
    return EFFORT_PER_BIT * sum(bits)


class Scratch:
    def __init__(self, block: Block, opening: Sequence[Trial]) -> None:
        """Make the opening, which puts a pivot on top, and clear the column below it."""
        self.rows = list(block)
        self.trials: list[Trial] = []
        self.effort = 0.0
        for trial in opening:
            self._make(trial)
        for i in range(1, len(self.rows)):
            if self.rows[i][0]:
                self._make_divisible(i)
                self._make(Trial(Purpose.CLEAR, i, 0, -self.rows[i][0] // self.rows[0][0]))

    def _make_divisible(self, i: int) -> None:
        pivot, row = self.rows[0][0], self.rows[i]
        if row[0] % pivot == 0:
            return
        multiple = abs(pivot) // gcd(pivot, row[0])
        if multiple * max(map(abs, row)) > LARGE:
            common = gcd(*row)
            least = Fraction(abs(pivot) // gcd(pivot, row[0] // common), common)
            multiple = least.numerator
            if least.denominator > 1:
                self._make(Trial(Purpose.COMMON_FACTOR, i, factor=Fraction(1, least.denominator)))
        self._make(Trial(Purpose.MAKE_DIVISIBLE, i, factor=multiple))

    def _make(self, trial: Trial) -> None:
        _, i, other, factor = trial
        rows = self.rows
        self.trials.append(trial)
        self.effort += 1
        if factor is None:
            rows[0], rows[i] = rows[i], rows[0]
            return
        top, bottom = factor.numerator, factor.denominator
        if other is None:
            rows[i] = [x * top // bottom for x in rows[i]]
        else:
            added = [y * top for y in rows[other]]
            rows[i] = [x + y for x, y in zip(rows[i], added, strict=True)]
            self.effort += difficulty(added)
        self.effort += difficulty(rows[i])
