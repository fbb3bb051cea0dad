"""Openings: the ways of getting a pivot that a student could think of by looking at one column."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import permutations
from math import gcd
from typing import TypeAlias

from rowtutor.elimination.scratch import Block, Trial
from rowtutor.elimination.steps import Purpose

Opening: TypeAlias = tuple[Trial, ...]

LARGEST_MULTIPLE = 9  # as far as the times tables go
MOST_OPENINGS = 10


def openings(block: Block) -> list[Opening]:
    """The textbook's opening, then its rivals, the plainest first."""
    column = [row[0] for row in block]
    divisor = gcd(*column)
    first = next(i for i, entry in enumerate(column) if entry)
    found = [_swap(first, column, divisor)]
    if column[0] == 1:
        return found
    if sum(map(bool, column)) > 1:
        found += _swaps(column, divisor)
        found += _divisions(block, column)
        if abs(column[0]) != divisor and divisor not in column:
            found += _additions(column, divisor)
    return list(dict.fromkeys(found))[:MOST_OPENINGS]


def quick_opening(block: Block) -> Opening:
    """A good opening found with no look-ahead: the smallest pivot, from a row made small."""
    column = [row[0] for row in block]
    divisor = gcd(*column)
    if abs(column[0]) == divisor:
        return ()
    rows = [i for i, entry in enumerate(column) if entry]
    smallest = min(rows, key=lambda i: abs(column[i]))
    if abs(column[smallest]) == divisor:
        return _swap(smallest, column, divisor)
    return _divided(block, rows[0], column) or _swap(rows[0], column, divisor)


def _swap(row: int, column: Sequence[int], divisor: int) -> Opening:
    if row == 0:
        return ()
    size = abs(column[row])
    if not column[0] and not any(column[:row]) and size != 1:
        purpose = Purpose.NONZERO_UP
    elif size == 1:
        purpose = Purpose.ONE_UP
    else:
        purpose = Purpose.DIVISOR_UP if size == divisor else Purpose.SMALLEST_UP
    return (Trial(purpose, row),)


def _swaps(column: Sequence[int], divisor: int) -> Iterator[Opening]:
    smallest = min(abs(entry) for entry in column if entry)
    if abs(column[0]) != smallest:
        rows = [i for i, entry in enumerate(column) if abs(entry) == smallest]
        for row in sorted(rows, key=lambda i: column[i] < 0):
            yield _swap(row, column, divisor)


def _divisions(block: Block, column: Sequence[int]) -> Iterator[Opening]:
    for row, entry in enumerate(column):
        pivot = entry and entry // gcd(*block[row])
        worth_a_swap = pivot and gcd(*column) % pivot == 0 and abs(column[0]) != 1
        if entry and (row == 0 or worth_a_swap) and (opening := _divided(block, row, column)):
            yield opening


def _divided(block: Block, row: int, column: Sequence[int]) -> Opening:
    """Divide the row by its common factor, if it has one, and bring it up."""
    common = gcd(*block[row])
    if common == 1:
        return ()
    if column[row] < 0:
        common = -common
    after = [*column[:row], column[row] // common, *column[row + 1 :]]
    division = Trial(Purpose.COMMON_FACTOR, row, factor=Fraction(1, common))
    return (division, *_swap(row, after, gcd(*after)))


def _additions(column: Sequence[int], divisor: int) -> list[Opening]:
    """Add a small multiple of one row to another, to make a 1 or a divisor of the column."""
    found = []
    for target, source in permutations([i for i, entry in enumerate(column) if entry], 2):
        for made in {divisor, -divisor} - set(column):
            multiple, left_over = divmod(made - column[target], column[source])
            if not left_over and abs(multiple) <= LARGEST_MULTIPLE:
                after = [*column[:target], made, *column[target + 1 :]]
                addition = Trial(Purpose.MAKE_SMALL, target, source, multiple)
                opening = (addition, *_swap(target, after, divisor))
                found.append(((len(opening), made < 0, abs(multiple)), opening))
    return [opening for _, opening in sorted(found, key=lambda ranked: ranked[0])]
