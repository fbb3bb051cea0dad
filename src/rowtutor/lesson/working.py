"""The working: steps under their phases, with a teacher's remarks between them."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rowtutor.algebra.echelon import contradiction, is_echelon, is_reduced, pivots, staircase
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import expression
from rowtutor.algebra.words import listed
from rowtutor.elimination.planner import RULES, Goal
from rowtutor.elimination.reduction import Method
from rowtutor.elimination.steps import Phase, Purpose, Reduction, Step
from rowtutor.lesson.displays import grid
from rowtutor.lesson.document import Arrow, Block, Caption, Heading, Sentence, Tone, say
from rowtutor.lesson.elementary import elementary_matrices, introduction
from rowtutor.lesson.formula import Phrase, equals
from rowtutor.lesson.labels import label
from rowtutor.lesson.reasons import reason
from rowtutor.lesson.style import Detail, Style

HEADINGS = {
    Phase.FORWARD: "Forward phase: zeros below the pivots",
    Phase.BACKWARD: "Backward phase: leading 1s, and zeros above them",
}
ONE_PASS_HEADING = "Column by column: a leading 1, then zeros in its column"
_BEFORE_THE_PIVOT = (
    Purpose.CHOSEN,
    Purpose.CLEAR_FRACTIONS,
    Purpose.LOWER_DEGREE,
    Purpose.CLEAR_BY_ANOTHER,
)


def working(
    reduction: Reduction,
    method: Method,
    style: Style,
    bar: int | None = None,
    *,
    is_system: bool = False,
    first_number: int = 1,
    level: int = 1,
) -> Iterator[Block]:
    """`is_system` says that the rows are equations, so that one reading 0 = 5 is remarked on."""
    if not style.shows_steps:
        return
    remarks = _Remarks(reduction.start, method.goal, bar, is_system)
    if not reduction.steps:
        yield from remarks.nothing_to_do()
        return
    if style.elementary:
        yield from introduction()
    yield from remarks.at_start()
    number, one_pass = first_number, RULES[method.strategy].one_pass
    phases = groupby(reduction.steps, lambda s: ONE_PASS_HEADING if one_pass else HEADINGS[s.phase])
    for heading, steps in phases:
        yield Heading([heading], level)
        for group in groups(list(steps), style):
            yield from arrows(group, style, bar, number)
            yield from remarks.after(group[-1])
            number += len(group)


def arrows(
    steps: Sequence[Step], style: Style, bar: int | None, first_number: int
) -> Iterator[Block]:
    """The steps alone, with no headings or remarks."""
    for group in groups(steps, style):
        yield arrow(group, first_number, style, bar)
        if style.elementary:
            yield elementary_matrices(group, first_number)
        first_number += len(group)


def groups(steps: Sequence[Step], style: Style) -> Iterator[Sequence[Step]]:
    """The steps that share a matrix: each alone, or all that serve one pivot."""
    if style.detail is Detail.EACH:
        yield from ([step] for step in steps)
        return
    scalings: list[Step] = []
    for _, same_pivot in groupby(steps, lambda step: step.pivot):
        group = list(same_pivot)
        if all(step.purpose is Purpose.LEADING_ONE for step in group):
            scalings += group
            continue
        yield from filter(None, (scalings, group))
        scalings = []
    if scalings:
        yield scalings


def arrow(steps: Sequence[Step], first_number: int, style: Style, bar: int | None) -> Arrow:
    captions = [
        Caption(number, label(step.operation, style.notation), reason(step))
        for number, step in enumerate(steps, first_number)
    ]
    last = steps[-1]
    shown = set(pivots(last.after))
    made_elsewhere = (
        last.purpose is Purpose.MAKE_SMALL and last.pivot[0] not in last.operation.changed
    )
    in_place = last.purpose not in _BEFORE_THE_PIVOT and not made_elsewhere
    if in_place and last.after[last.pivot]:
        shown.add(last.pivot)
    changed = {row for step in steps for row in step.operation.changed}
    return Arrow(captions, grid(last.after, bar, pivots=shown, changed=changed))


def impossible_equation(matrix: Matrix, row: int, unknowns: int) -> Phrase:
    """0 = 5"""
    constant = next(x for x in matrix.rows[row][unknowns:] if x)
    return equals(expression(matrix.numbers.zero), expression(constant))


class _Remarks:
    """Says each thing once, as soon as the matrix shows it."""

    def __init__(self, start: Matrix, goal: Goal, bar: int | None, is_system: bool) -> None:
        self.start, self.goal = start, goal
        self.columns = bar or start.width
        self.awaits_contradiction = is_system and start.width == self.columns + 1
        self.awaits_echelon = True
        self.columns_passed = 0

    def nothing_to_do(self) -> Iterator[Block]:
        form = "reduced row echelon form" if is_reduced(self.start) else "echelon form"
        if is_echelon(self.start):
            yield say(f"It is already in {form}, so no row operation is needed.")

    def at_start(self) -> Iterator[Block]:
        yield from self._on(self.start, "already")

    def after(self, step: Step) -> Iterator[Block]:
        if self.awaits_echelon:
            yield from self._on(step.after, "now")

    def _on(self, matrix: Matrix, when: str) -> Iterator[Block]:
        settled, unsettled = staircase(matrix)
        if self.awaits_contradiction and (row := contradiction(matrix, self.columns)) is not None:
            self.awaits_contradiction = False
            yield say(*self._impossible(matrix, row), tone=Tone.BAD)
        reached = min(unsettled[1] if unsettled else matrix.width, self.columns)
        skipped = sorted(set(range(self.columns_passed, reached)) - {j for _, j in settled})
        self.columns_passed = reached
        for top, run in groupby(skipped, lambda column: sum(j < column for _, j in settled)):
            yield say(_no_pivot(list(run), top, matrix.height), tone=Tone.NOTE)
        if unsettled is None:
            self.awaits_echelon = False
            yield say(
                f"The matrix is {when} in echelon form: "
                "each pivot has only zeros to its left and below it.",
                tone=Tone.GOOD,
            )

    def _impossible(self, matrix: Matrix, row: int) -> Sentence:
        finished = self.goal.is_met_by(matrix)
        return [
            f"Row {row + 1} reads ",
            impossible_equation(matrix, row, self.columns),
            ", which is impossible, so the system has no solution.",
            "" if finished else " We could stop here, but we finish the reduction.",
        ]


def _no_pivot(columns: Sequence[int], top: int, height: int) -> str:
    one = len(columns) == 1
    subject = (
        f"Column {columns[0] + 1} has" if one else f"Columns {listed(j + 1 for j in columns)} have"
    )
    if top == height:
        return f"{subject} no pivot, because every row has one already."
    where = "" if top == 0 else f" below row {top}"
    return f"{subject} no pivot: {'it has' if one else 'they have'} only zeros{where}."
