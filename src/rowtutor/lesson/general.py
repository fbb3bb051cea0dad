"""The general solution: each unknown in terms of the free variables, or of parameters."""

import re
from collections.abc import Iterable, Sequence
from itertools import count

from rowtutor.algebra.expression import Expression, Name, total
from rowtutor.algebra.numbers import expression
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.solution import Kind, Solution
from rowtutor.lesson.displays import combination, names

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


def as_written(problem: Problem, solution: Solution) -> tuple[tuple[Name, ...], Solution]:
    """The unknowns and their solution in the problem's own order, wherever the columns went."""
    if not problem.written_order or solution.kind is Kind.NONE:
        return names(problem.variables), solution
    order = list(map(problem.variables.index, problem.written_order))
    return names(problem.written_order), solution._replace(
        leading=tuple(sorted(map(order.index, solution.leading))),
        free=tuple(map(order.index, solution.free)),
        particular=tuple(solution.particular[j] for j in order),
        directions=tuple(tuple(each[j] for j in order) for each in solution.directions),
    )


def values(solution: Solution, free: Sequence[Expression]) -> list[Expression]:
    """The value of each unknown, when the free variables are called `free`."""
    found = []
    for j, constant in enumerate(solution.particular):
        coefficients = tuple(direction[j] for direction in solution.directions)
        varying = [combination(coefficients, free)] if any(coefficients) else []
        found.append(total([expression(constant)] * bool(constant) + varying))
    return found
