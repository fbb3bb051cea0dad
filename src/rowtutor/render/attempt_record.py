"""An attempt as the JSON object of `solve`, with null for what it has not reached yet."""

from rowtutor.lesson.style import Style
from rowtutor.render.records import (
    Record,
    conditions_record,
    problem_record,
    step_records,
    undefined_record,
    working_record,
)
from rowtutor.tutor.attempt import Attempt


def attempt_record(attempt: Attempt, style: Style) -> Record:
    numbers = attempt.matrix.numbers
    if attempt.is_finished:
        solved = attempt.solved()
        working, numbers = working_record(solved, style), solved.reduction.result.numbers
    else:
        unreached = dict.fromkeys(("result", "pivots", "solution"))
        working = {"steps": step_records(attempt.steps, style), **unreached}
    if numbers.parameters:
        cases = [conditions_record(numbers) | working]
        working = undefined_record(attempt.problem) | {"cases": cases}
    return problem_record(attempt.problem) | working
