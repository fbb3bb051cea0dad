"""Practice problems, built backwards from their answers.

A tidy RREF is mixed up by row operations with small whole multipliers. The mixture is kept only
if the default route through it suits the level that was asked for.
"""

import random
from collections.abc import Iterator, Sequence
from enum import Enum
from math import gcd
from typing import NamedTuple, TypeAlias, TypeVar

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.errors import InputError
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.operations import Swap
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.words import counted
from rowtutor.elimination.planner import plan
from rowtutor.elimination.solution import Kind

SMALLEST, LARGEST = 2, 10  # equations, and unknowns
MOST_PROBLEMS = 1000
MOST_TRIES = 4000  # for one problem
ROUTE_LIMIT = 100

_Rows: TypeAlias = list[list[int]]
_Item = TypeVar("_Item")


class Level(Enum):
    EASY = "easy"  # whole numbers, no swap, and the pivots in the first columns
    MEDIUM = "medium"  # whole numbers, with a swap or a skipped column
    HARD = "hard"  # fractions in the RREF, and often a swap or a skipped column


class Request(NamedTuple):
    equations: int = 3
    unknowns: int = 3
    kind: Kind | None = None  # None for any
    free: int | None = None  # how many free variables
    level: Level = Level.EASY


def new_seed() -> int:
    """Short enough to copy by hand."""
    return random.SystemRandom().randrange(1000, 100_000)


def practice_problems(request: Request, seed: int, count: int = 1) -> list[Problem]:
    """Distinct problems. A larger count gives the same ones first."""
    if not 1 <= count <= MOST_PROBLEMS:
        raise InputError(f"From 1 to {MOST_PROBLEMS:,} problems can be made at a time.")
    ranks, dice = _ranks(request), _Dice(seed)
    variables = _variables(request.unknowns)
    seen: set[frozenset[tuple[int, ...]]] = set()
    problems = []
    for done in range(count):
        for rows in _candidates(request, ranks, dice):
            equations = frozenset(map(_direction, rows))
            if equations not in seen and _suits(Matrix.of(rows), request.level):
                seen.add(equations)
                problems.append(Problem(Matrix.of(rows), variables))
                break
        else:
            raise InputError(
                f"Only {counted(done, 'different problem')} of this size, kind and level could "
                "be found. Ask for fewer, or for another size."
            )
    return problems


class _Dice:
    """Uses only random(), whose sequence Python promises to keep from version to version."""

    def __init__(self, seed: int) -> None:
        self._next = random.Random(2 * abs(seed) + (seed < 0)).random

    def chance(self, probability: float) -> bool:
        return self._next() < probability

    def pick(self, items: Sequence[_Item]) -> _Item:
        return items[int(self._next() * len(items))]

    def shuffled(self, items: Sequence[_Item]) -> list[_Item]:
        return sorted(items, key=lambda _: self._next())

    def nonzero(self, largest: int) -> int:
        return self.pick((1, -1)) * self.pick(range(1, largest + 1))


def _variables(count: int) -> tuple[str, ...]:
    return tuple("xyz"[:count]) if count <= 3 else tuple(f"x{n + 1}" for n in range(count))


def _ranks(request: Request) -> list[tuple[Kind, int]]:
    """The kinds that are wanted, each with a rank of the coefficients. Repeats are likelier."""
    _require_possible(request)
    m, n, kind, free, level = request
    if free is not None:
        return [(Kind.MANY if free else Kind.UNIQUE, n - free)]
    # With a pivot in every column, an RREF has no room for a fraction.
    most_for_many, most_for_none = min(m, n - 1), min(m - 1, n - (level is Level.HARD))
    ranks = [(Kind.UNIQUE, n)] * 8 * (m >= n)
    for each, most in ((Kind.MANY, most_for_many), (Kind.NONE, most_for_none)):
        ranks += [(each, most)] * 3 + [(each, most - 1 if most > 2 else most)]
    return [pair for pair in ranks if kind in (None, pair[0])]


def _require_possible(request: Request) -> None:
    m, n, kind, free, _ = request
    if not (SMALLEST <= m <= LARGEST and SMALLEST <= n <= LARGEST):
        raise InputError(
            f"A practice problem has from {SMALLEST} to {LARGEST} equations, "
            f"and from {SMALLEST} to {LARGEST} unknowns."
        )
    if free is not None and kind is Kind.NONE:
        raise InputError("Free variables are counted only in a system that has a solution.")
    if free and kind is Kind.UNIQUE:
        raise InputError("A free variable gives infinitely many solutions, so not a unique one.")
    if free == 0 and kind is Kind.MANY:
        raise InputError("Infinitely many solutions need at least one free variable.")
    fewest = 0 if kind is Kind.UNIQUE else free
    if fewest is not None and fewest < n - m:
        raise InputError(
            f"{m} equations have at most {m} pivots, so at least {n - m} of the {n} unknowns "
            f"{'is' if n - m == 1 else 'are'} free."
            + ("" if fewest else f" A unique solution needs {n} equations or more.")
        )
    if free is not None and not 0 <= free < n:
        raise InputError(
            f"With {n} unknowns, from {max(0, n - m)} to {n - 1} can be free: "
            "any equation but 0 = 0 gives a pivot."
        )


def _candidates(request: Request, ranks: list[tuple[Kind, int]], dice: _Dice) -> Iterator[_Rows]:
    kind, rank = dice.pick(ranks)  # once, or the kinds that are easily made would crowd in
    size = max(request.equations, request.unknowns)
    largest = (9 if request.level is Level.EASY else 12) + 2 * max(0, size - 4)
    for _ in range(MOST_TRIES):
        rows = _mixed(_reduced(request, kind, rank, dice), request, dice)
        if _looks_natural(rows, rank, largest):
            yield rows


def _reduced(request: Request, kind: Kind, rank: int, dice: _Dice) -> _Rows:
    """The non-zero rows of an RREF, each times the whole number that clears its fractions."""
    n, level = request.unknowns, request.level
    columns = list(range(rank))
    if level is not Level.EASY and dice.chance(0.6):
        columns = [0, *sorted(dice.shuffled(range(1, n))[: rank - 1])]
    reach = 3 if n <= 5 else 2
    denominator = dice.pick((2, 2, 3, 3, 4, 5)) if level is Level.HARD else 1
    rows = []
    for column in columns:
        row = [0] * (n + 1)
        for j in range(column + 1, n):
            if j not in columns and (rank == 1 or dice.chance(0.9)):
                row[j] = dice.nonzero(reach)
        row[column] = denominator if dice.chance(0.6 if rank < 4 else 2 / rank) else 1
        row[n] = dice.nonzero(reach + 2) if dice.chance(0.9) else 0
        rows.append(row)
    return rows + [[0] * n + [1]] * (kind is Kind.NONE)


def _mixed(reduced: _Rows, request: Request, dice: _Dice) -> _Rows:
    """Undo a backward phase, and then a forward phase."""
    m, level = request.equations, request.level
    size = len(reduced)
    reach, density = (3, 0.9) if size <= 3 else (2, 0.8) if size <= 5 else (1, 4 / size)

    def mixture(own: list[int], others: _Rows) -> list[int]:
        for other in others:
            factor = dice.nonzero(reach) * dice.chance(density)
            own = [x + factor * y for x, y in zip(own, other, strict=True)]
        return own

    scales = (1, 1, 1, -1, 2) if level is Level.EASY else (1, 1, 1, -1, 2, -2, 3)
    echelon = []
    for i, row in enumerate(reduced):
        scale = dice.pick(scales) if i and dice.chance(3 / size) else 1
        echelon.append([scale * x for x in mixture(row, reduced[i + 1 :])])
    rows = [mixture(row, echelon[:i]) for i, row in enumerate(echelon)]
    while len(rows) < m:
        row = mixture([0] * len(reduced[0]), echelon)
        rows += [row] * any(row[:-1])
    return rows if level is Level.EASY else dice.shuffled(rows)


def _direction(row: Sequence[int]) -> tuple[int, ...]:
    """The same for a row and all its multiples."""
    divisor = gcd(*row) * (1 if next(filter(None, row)) > 0 else -1)
    return tuple(x // divisor for x in row)


def _looks_natural(rows: _Rows, rank: int, largest: int) -> bool:
    """Small numbers, every unknown in use, and no equation that gives the answer away."""
    coefficients = [row[:-1] for row in rows]
    if any(abs(x) > largest for row in coefficients for x in row):
        return False
    if any(abs(row[-1]) > 3 * largest for row in rows) or not any(row[-1] for row in rows):
        return False
    if any(sum(map(bool, row)) < 2 for row in coefficients if len(rows) <= 2 * len(row)):
        return False
    if not all(map(any, zip(*coefficients, strict=True))) or not all(map(any, coefficients)):
        return False
    # A low rank leaves too few small rows for a tall system to have them all different.
    if rank == 1:
        return len(set(map(tuple, rows))) >= min(len(rows), 4)
    return len(set(map(_direction, coefficients))) >= min(len(rows), 2 * rank)


def _suits(matrix: Matrix, level: Level) -> bool:
    swaps, result = False, matrix
    for step in plan(matrix):
        result = step.after
        swaps |= isinstance(step.operation, Swap)
        row = result.rows[step.operation.changed[0]]
        denominator = matrix.numbers.denominator(row)
        if max(map(matrix.numbers.magnitude, row)) * denominator >= ROUTE_LIMIT:
            return False
        if denominator > (12 if level is Level.HARD else 1) or (swaps and level is Level.EASY):
            return False
    if level is Level.HARD:
        return any(matrix.numbers.denominator(row) > 1 for row in result.rows)
    return level is Level.EASY or swaps or _skips_a_column(result)


def _skips_a_column(reduced: Matrix) -> bool:
    return any(j != i and j < reduced.width - 1 for i, j in pivots(reduced))
