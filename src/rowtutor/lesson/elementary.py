"""Each step as a multiplication on the left by its elementary matrix."""

from collections.abc import Iterator, Sequence

from rowtutor.algebra.expression import Name
from rowtutor.algebra.operations import elementary_matrix
from rowtutor.elimination.steps import Step
from rowtutor.lesson.displays import grid
from rowtutor.lesson.document import Block, Display, Tone, say
from rowtutor.lesson.formula import Sign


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
