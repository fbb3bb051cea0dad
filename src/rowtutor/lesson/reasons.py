"""Why a step was taken, in a few words."""

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.expression import Expression
from rowtutor.algebra.numbers import expression
from rowtutor.algebra.operations import Scale, Swap
from rowtutor.elimination.steps import Purpose, Step
from rowtutor.lesson.document import Sentence, series


def reason(step: Step) -> Sentence:
    top, column = step.pivot
    operation = step.operation
    row = top if isinstance(operation, Swap) else operation.target
    old, new = expression(step.before[row, column]), expression(step.after[row, column])
    match step.purpose:
        case Purpose.CLEAR:
            return ["clear the ", old, " below the pivot" if row > top else " above the pivot"]
        case Purpose.CLEAR_SEVERAL:
            return ["clear the ", *series(_cleared(step, row)), " above the pivots in one go"]
        case Purpose.NONZERO_UP:
            return ["a pivot cannot be 0, so bring up the ", new]
        case Purpose.ONE_UP:
            return ["bring up the ", new, ", the easiest pivot"]
        case Purpose.DIVISOR_UP:
            return ["bring up the ", new, ", which divides the rest of its column"]
        case Purpose.SMALLEST_UP:
            return ["bring up the ", new, ", the smallest pivot on offer"]
        case Purpose.LARGEST_UP:
            return ["bring up the ", new, ", the largest in absolute value"]
        case Purpose.MEND_ZERO:
            return ["a pivot cannot be 0, so turn it into ", new]
        case Purpose.MAKE_SMALL:
            use = "an easy pivot" if new in (1, -1) else "which divides the rest of its column"
            return ["turn the ", old, " into ", new, f", {use}"]
        case Purpose.MAKE_DIVISIBLE:
            return ["turn the ", old, " into ", new, ", a multiple of the pivot"]
        case Purpose.COMMON_FACTOR if isinstance(operation, Scale):
            return ["divide out the common factor ", expression(operation.inverse().factor)]
        case Purpose.CLEAR_FRACTIONS:
            return ["work with whole numbers"]
        case Purpose.LEADING_ONE:
            return ["turn the pivot ", old, " into 1"]
    return []


def _cleared(step: Step, row: int) -> list[Expression]:
    """The entries above pivots that the step made zero."""
    columns = [j for _, j in pivots(step.after) if step.before[row, j] and not step.after[row, j]]
    return [expression(step.before[row, j]) for j in columns]
