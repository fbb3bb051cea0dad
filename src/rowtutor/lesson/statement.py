"""The opening of a lesson: the problem as it was read."""

from collections.abc import Iterator
from decimal import Decimal

from rowtutor.algebra.expression import Expression, Name, Product, Sum, parts, without_sign
from rowtutor.algebra.problem import Equation, Problem
from rowtutor.lesson.displays import grid, system
from rowtutor.lesson.document import Block, Heading, Statement, Statements, Tone, say

# Equations with more unknowns than this are easier to read as a matrix alone.
MOST_UNKNOWNS_WRITTEN_OUT = 12


def statement(problem: Problem) -> Iterator[Block]:
    yield Heading(["The system" if problem.variables else "The matrix"])
    yield from notes(problem)
    if is_written_out(problem):
        yield from _equations(problem)
    if problem.variables:
        yield say(
            "Its augmented matrix is" if is_written_out(problem) else "The augmented matrix is"
        )
    yield grid(problem.matrix, problem.bar, header=problem.variables)


def notes(problem: Problem) -> Iterator[Block]:
    """The decisions that the reading took, and its warnings."""
    for note in problem.notes:
        yield say(note.text, tone=Tone.WARNING if note.warning else Tone.NOTE)


def is_written_out(problem: Problem) -> bool:
    unknowns = len(problem.variables)
    return 0 < unknowns <= MOST_UNKNOWNS_WRITTEN_OUT and problem.matrix.width == unknowns + 1


def _equations(problem: Problem) -> Iterator[Block]:
    rearranged = not all(_is_standard(equation, problem) for equation in problem.equations)
    decimals = any(
        isinstance(part, Decimal) and part != int(part)
        for equation in problem.equations
        for side in equation
        for part in parts(side)
    )
    if rearranged or decimals:
        yield Statements([Statement(*equation) for equation in problem.equations])
        changes = ["the unknowns collected on the left"] * rearranged
        changes += ["the decimals as exact fractions"] * decimals
        yield say(f"With {' and '.join(changes)}, this is")
    yield system(problem.matrix.rows, problem.variables)


def _is_standard(equation: Equation, problem: Problem) -> bool:
    """Whether the left side is one term for each unknown, and the right side a constant."""

    def unknowns(side: Expression) -> list[str]:
        return [p.text for p in parts(side) if isinstance(p, Name) and p.text in problem.variables]

    def is_term(term: Expression) -> bool:
        size = without_sign(term)[1]
        factors = size.factors if isinstance(size, Product) else (size,)
        inside_sum = any(isinstance(p, Sum) and unknowns(p) for f in factors for p in parts(f))
        return len(unknowns(term)) == 1 and not inside_sum

    left, written = equation.left, unknowns(equation.left)
    terms = left.terms if isinstance(left, Sum) else (left,)
    tidy = left == 0 or (all(map(is_term, terms)) and len(set(written)) == len(written))
    return tidy and not unknowns(equation.right)
