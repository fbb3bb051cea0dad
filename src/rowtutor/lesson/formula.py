"""Formulas: expressions, and the few things that a lesson builds from them."""

from __future__ import annotations

from enum import Enum, auto
from typing import Final, TypeAlias

from rowtutor.algebra.expression import Expression, Name, Sum
from rowtutor.algebra.value import Value


class Sign(Enum):
    PLUS = auto()
    MINUS = auto()
    TIMES = auto()
    EQUALS = auto()
    NOT_EQUALS = auto()
    ABOUT = auto()
    TO = auto()
    FROM = auto()
    SWAP = auto()
    TICK = auto()


class RowName(Name):
    """R1, R2, ..."""


class Point(Value):
    """Coordinates in round brackets: (1, -2, 3)."""

    __match_args__ = ("coordinates",)

    def __init__(self, coordinates: tuple[Expression, ...]) -> None:
        self.coordinates: Final = coordinates


class Phrase(Value):
    """Parts side by side. A str is an upright word, such as "mod" or "det"."""

    __match_args__ = ("parts",)

    def __init__(self, parts: tuple[Expression | Point | Sign | str, ...]) -> None:
        self.parts: Final = parts


Formula: TypeAlias = Expression | Point | Sign | Phrase


def phrase(*parts: Expression | Point | Sign | str) -> Phrase:
    return Phrase(parts)


def equals(left: Expression | Point, right: Expression | Point) -> Phrase:
    return phrase(left, Sign.EQUALS, right)


def row_name(row: int) -> RowName:
    return RowName(f"R{row + 1}")


def bracketed(expression: Expression) -> Expression:
    """Keeps its brackets inside a larger expression, as the -2 does in 1 + (-2)."""
    return Sum((expression,))
