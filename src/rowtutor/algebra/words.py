"""Scraps of English that error messages and lessons share."""

from collections.abc import Iterable, Sequence


def counted(number: int, noun: str, plural: str = "") -> str:
    """1 row, 2 rows"""
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Iterable[object], conjunction: str = "and") -> str:
    """x, y and z"""
    *most, last = map(str, items)
    return f"{', '.join(most)} {conjunction} {last}" if most else last


def by_number(noun: str, numbers: Sequence[int]) -> str:
    """row 2, rows 1 and 3"""
    return f"{noun}{'s' * (len(numbers) > 1)} {listed(numbers)}"
