"""The general solution: each unknown in terms of the free variables, or of parameters."""

import re
from collections.abc import Iterable, Sequence
from itertools import count

from rowtutor.algebra.expression import Expression, total
from rowtutor.algebra.numbers import expression
from rowtutor.elimination.solution import Solution
from rowtutor.lesson.displays import combination

USUAL_NAMES = {1: "t s r u v w", 2: "st uv rs pq ab", 3: "rst uvw pqr abc", 4: "qrst abcd"}


def parameter_names(how_many: int, taken: Iterable[str]) -> tuple[str, ...]:
    """The usual letters, avoiding any that could be mistaken for a name in the problem."""
    stems = {re.sub(r"[\d_]+$", "", name).lower() for name in taken}
    for letters in USUAL_NAMES.get(how_many, "").split():
        if stems.isdisjoint(letters):
            return tuple(letters)
    every_stem = (letter * length for length in count(1) for letter in "tsrucp")
    stem = next(stem for stem in every_stem if stem not in stems)
    return tuple(f"{stem}{n + 1}" for n in range(how_many))


def values(solution: Solution, free: Sequence[Expression]) -> list[Expression]:
    """The value of each unknown, when the free variables are called `free`."""
    found = []
    for j, constant in enumerate(solution.particular):
        coefficients = tuple(direction[j] for direction in solution.directions)
        varying = [combination(coefficients, free)] if any(coefficients) else []
        found.append(total([expression(constant)] * bool(constant) + varying))
    return found
