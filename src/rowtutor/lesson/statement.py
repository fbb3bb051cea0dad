"""The opening of a lesson: the problem as it was read."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from rowtutor.algebra.expression import (
    Expression,
    Name,
    Negation,
    Product,
    Quotient,
    Sum,
    parts,
    without_sign,
)
from rowtutor.algebra.problem import Equation, Problem
from rowtutor.lesson.conditions import where_zero
from rowtutor.lesson.displays import grid, letters, system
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
    """The decisions that the reading took, its warnings, and the numbers that are in use."""
    for note in problem.notes:
        yield say(note.text, tone=Tone.WARNING if note.warning else Tone.NOTE)
    numbers = problem.matrix.numbers
    if modulus := numbers.modulus:
        yield say(
            f"All arithmetic is modulo {modulus}: each number stands for its remainder, "
            f"from 0 to {modulus - 1}.",
            tone=Tone.NOTE,
        )
    if numbers.parameters and numbers.is_complex:
        yield say("Complex values of ", *letters(numbers), " are included.", tone=Tone.NOTE)
    if divisors := numbers.conditions.nonzero:
        yield say(
            "An entry divides by 0 when ",
            *where_zero(divisors),
            ". There the problem is undefined, so we leave that out.",
            tone=Tone.WARNING,
        )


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
    modulus = problem.matrix.numbers.modulus
    if rearranged or decimals or (modulus and _has_remainders_to_take(problem, modulus)):
        yield Statements([Statement(*equation) for equation in problem.equations])
        changes = ["the unknowns collected on the left"] * rearranged
        if modulus:
            changes.append(f"the numbers taken modulo {modulus}")
        elif decimals:
            changes.append("the decimals as exact fractions")
        yield say(f"With {' and '.join(changes)}, this is")
    yield system(problem.matrix.rows, problem.variables)


def _has_remainders_to_take(problem: Problem, modulus: int) -> bool:
    return any(
        isinstance(part, Negation | Quotient)
        or (isinstance(part, Fraction) and not (part.denominator == 1 and 0 <= part < modulus))
        for equation in problem.equations
        for side in equation
        for part in parts(side)
    )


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
