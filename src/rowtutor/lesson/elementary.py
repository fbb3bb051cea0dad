"""Each step as a multiplication on the left by its elementary matrix."""

from collections.abc import Iterator, Sequence

from rowtutor.algebra.assumptions import specialised
from rowtutor.algebra.expression import Expression, Name, Product
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.operations import elementary_matrix
from rowtutor.elimination.steps import Reduction, Step
from rowtutor.lesson.displays import grid
from rowtutor.lesson.document import Block, Display, Tone, say
from rowtutor.lesson.formula import Sign, phrase

MOST_FACTORS_NAMED = 6


def introduction() -> Iterator[Block]:
    yield say(
        "Doing a step to the identity matrix gives its elementary matrix. "
        "Multiplying on the left by that matrix carries out the step.",
        tone=Tone.NOTE,
    )


def elementary_matrices(steps: Sequence[Step], first_number: int) -> Display:
    return Display(
        [
            [Name(f"E{number}"), Sign.EQUALS, grid(elementary_matrix(step.operation, step.before))]
            for number, step in enumerate(steps, first_number)
        ]
    )


def product(reduction: Reduction, bar: int | None) -> Iterator[Block]:
    """The one matrix that does every step, and what it is if it turns A into the identity."""
    start, steps, result = reduction
    if not steps[1:]:
        return
    whole = Matrix.identity(start.height, start.numbers)
    for step in steps:
        if step.before.numbers is not whole.numbers:
            whole = specialised(whole, step.before.numbers)
        whole = step.operation.apply(whole)
    whole = specialised(whole, result.numbers)
    factors: list[Expression] = [Name(f"E{n}") for n in range(len(steps), 0, -1)]
    written = (
        phrase(factors[0], "...", Product(tuple(factors[-2:])))
        if len(factors) > MOST_FACTORS_NAMED
        else Product(tuple(factors))
    )
    yield say(
        "The product of the elementary matrices, with the last step on the left, does all the "
        "steps at once. Multiplying the first matrix by it on the left gives the last one."
    )
    yield Display([[written], [Sign.EQUALS, grid(whole)]])
    if result.columns(range(bar or result.width)) == Matrix.identity(start.height, result.numbers):
        yield say(
            f"It turns {'the coefficient matrix' if bar else 'the matrix'} into the identity, "
            "so it is the inverse of that matrix."
        )
