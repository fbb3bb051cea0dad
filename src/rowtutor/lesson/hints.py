"""The three rungs of a hint: the goal, where to look, and the operation."""

from collections.abc import Iterator
from enum import IntEnum

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.matrix import Position
from rowtutor.algebra.numbers import expression
from rowtutor.algebra.operations import Add, Swap
from rowtutor.elimination.steps import Purpose, Step
from rowtutor.lesson.displays import grid
from rowtutor.lesson.document import Block, Sentence, Strong, say
from rowtutor.lesson.labels import label
from rowtutor.lesson.reasons import reason
from rowtutor.lesson.style import Style


class Rung(IntEnum):
    GOAL = 1
    PLACE = 2
    OPERATION = 3


def hint(step: Step, rung: Rung, style: Style, bar: int | None) -> Iterator[Block]:
    opening = Strong(f"Hint {rung.value} of {len(Rung)}: ")
    if rung is Rung.GOAL:
        yield say(opening, _goal(step))
    elif rung is Rung.PLACE:
        yield say(opening, *_place(step))
        yield grid(step.before, bar, pivots=pivots(step.before), marked=_marked(step))
    else:
        why = reason(step)
        yield say(opening, *label(step.operation, style.notation), ", to " * bool(why), *why, ".")


def _goal(step: Step) -> str:
    top, column = step.pivot[0], f"column {step.pivot[1] + 1}"
    if isinstance(step.operation, Swap) and not step.before[step.pivot]:
        return _goal_of_a_pivot(step)
    match step.purpose:
        case Purpose.CLEAR | Purpose.CLEAR_BY_ANOTHER:
            side = "below" if step.operation.changed[0] > top else "above"
            return f"Get zeros {side} the pivot in {column}."
        case Purpose.CLEAR_SEVERAL:
            return "Get zeros above the pivots. One operation can make several of them."
        case Purpose.LEADING_ONE:
            return f"Turn the pivot in {column} into a 1."
        case Purpose.MEND_ZERO | Purpose.SAFE_UP:
            return _goal_of_a_pivot(step)
        case Purpose.LOWER_DEGREE:
            return f"Make an entry of {column} simpler, without dividing by what may be 0."
        case Purpose.LARGEST_UP:
            return f"Make the largest entry on offer the pivot of {column}."
        case Purpose.MAKE_DIVISIBLE:
            return f"Get ready to make zeros below the pivot in {column}, without fractions."
        case Purpose.CLEAR_FRACTIONS:
            return f"Get rid of the fractions before you work on {column}."
        case Purpose.COMMON_FACTOR:
            return f"Make the numbers smaller before you work on {column}."
    return f"Get a better pivot for {column}, so that the zeros below it are easy to make."


def _goal_of_a_pivot(step: Step) -> str:
    row, column = step.pivot
    doubt = ", and the entry there may be" if step.before[step.pivot] else ""
    return f"Get a pivot into row {row + 1}, column {column + 1}. A pivot cannot be 0{doubt}."


def _entry(step: Step) -> Position:
    """The entry that the step is about: the one brought up, or the one changed."""
    return max(step.operation.changed), step.pivot[1]


def _marked(step: Step) -> list[Position]:
    if step.purpose is not Purpose.CLEAR_SEVERAL:
        return [_entry(step)]
    row = step.operation.changed[0]
    return [(row, j) for _, j in pivots(step.after) if step.before[row, j] != step.after[row, j]]


def _place(step: Step) -> Sentence:
    operation, (row, column) = step.operation, _entry(step)
    old, new = expression(step.before[row, column]), expression(step.after[row, column])
    look: Sentence = ["Look at the ", old, f" in row {row + 1}, column {column + 1}. "]
    if isinstance(operation, Swap):
        return [*look, f"How can you get it into row {min(operation.changed) + 1}?"]
    if isinstance(operation, Add):
        source = operation.source
        if step.purpose is Purpose.CLEAR_SEVERAL:
            return [f"Compare rows {row + 1} and {source + 1} in the columns of the pivots."]
        return [
            *look,
            f"Row {source + 1} has ",
            expression(step.before[source, column]),
            f" in that column. What multiple of row {source + 1} can you add to turn the ",
            old,
            " into ",
            new,
            "?",
        ]
    if step.purpose is Purpose.COMMON_FACTOR:
        return [f"Look along row {row + 1}. What divides every entry?"]
    if step.purpose is Purpose.CLEAR_FRACTIONS:
        return [f"Look along row {row + 1}. What would you multiply it by to clear its fractions?"]
    if step.purpose is Purpose.MAKE_DIVISIBLE:
        pivot = expression(step.before[step.pivot])
        return [
            *look,
            f"Scale row {row + 1} so that it becomes a multiple of the pivot ",
            pivot,
            ".",
        ]
    return [*look, f"What can you multiply row {row + 1} by to turn it into ", new, "?"]
