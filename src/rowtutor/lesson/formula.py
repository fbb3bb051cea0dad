"""Formulas: expressions, and the few things that a lesson builds from them."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeAlias

from rowtutor.algebra.expression import Expression, Name, Sum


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


@dataclass(frozen=True)
class Point:
    """Coordinates in round brackets: (1, -2, 3)."""

    coordinates: tuple[Expression, ...]


@dataclass(frozen=True)
class Phrase:
    """Parts side by side. A str is an upright word, such as "mod" or "det"."""

    parts: tuple[Expression | Point | Sign | str, ...]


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
