"""The working of a problem with parameters: the shared steps once, and then each case."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from rowtutor.algebra.matrix import Matrix, Position
from rowtutor.algebra.numbers import Numbers, expression, zeros
from rowtutor.algebra.words import listed
from rowtutor.elimination.cases import Branch, Doubt, is_inconsistent
from rowtutor.elimination.reduction import Method
from rowtutor.elimination.steps import Reduction, Step
from rowtutor.lesson.conditions import case_words, where_nonzero, where_zero
from rowtutor.lesson.displays import grid, letters, names
from rowtutor.lesson.document import Block, Bullets, Heading, Sentence, Strong, Tone, say, series
from rowtutor.lesson.elementary import introduction
from rowtutor.lesson.formula import equals
from rowtutor.lesson.style import Style
from rowtutor.lesson.working import arrows

Conclusion = Callable[[Reduction], Iterable[Block]]


def case_working(
    tree: Branch, method: Method, style: Style, bar: int | None, conclude: Conclusion
) -> Iterator[Block]:
    """`conclude` finishes a case, given its reduction from the start. Its result is on show."""
    if style.elementary and method.with_steps:
        yield from introduction()
    if tree.reduction.steps:
        numbers = tree.reduction.start.numbers
        every = "every allowed " if numbers.conditions.nonzero else "every "
        yield Heading([f"Steps that hold for {every}", *letters(numbers)])
    yield from _Layout(tree.reduction.start, style, bar, conclude).branch(tree, (), "")


class _Layout:
    def __init__(self, start: Matrix, style: Style, bar: int | None, conclude: Conclusion) -> None:
        self.start, self.style, self.bar, self.conclude = start, style, bar, conclude

    def branch(self, branch: Branch, earlier: tuple[Step, ...], number: str) -> Iterator[Block]:
        _, steps, result = branch.reduction
        yield from arrows(steps, self.style, self.bar, len(earlier) + 1)
        steps = earlier + steps
        if not branch.branches:
            if not self.style.shows_steps:
                yield grid(result, self.bar)
            yield from self.conclude(Reduction(self.start, steps, result))
            return
        shown = [each for each in branch.branches if not self._is_ruled_out(each, branch)]
        if self.style.shows_steps:
            yield from _why_split(branch, shown)
        for n, each in enumerate(shown, 1):
            own = f"{number}.{n}".lstrip(".") if shown[1:] else number
            if self.style.shows_steps or not each.branches:
                title = f"Case {own}: " if shown[1:] and self.style.shows_steps else "Where "
                where = case_words(each.reduction.start.numbers)
                is_aside = self.style.shows_steps and number and not shown[1:]
                yield Heading([title, *where], 2 if is_aside else 1)
            if self.style.shows_steps:
                yield from self._opening(branch, each, len(steps), is_next=n == 1)
            yield from self.branch(each, steps, own)

    def _is_ruled_out(self, branch: Branch, parent: Branch) -> bool:
        """Whether the sentence on consistency has said all there is to say of it."""
        if parent.doubt is not Doubt.CONSISTENCY:
            return False
        start = branch.reduction.start
        stays = any(start[entry] for entry in parent.entries)
        return stays and is_inconsistent(start, self.bar or 0)

    def _opening(self, parent: Branch, branch: Branch, step: int, is_next: bool) -> Iterator[Block]:
        before, start = parent.reduction.result, branch.reduction.start
        source = f"the matrix after step {step}" if step else "the original matrix"
        if values := _new_values(before.numbers, start.numbers):
            yield say("Put ", *values, f" into {source}:")
        else:
            entries = [before[entry] for entry in parent.entries]
            known = series([*dict.fromkeys(map(expression, entries))])
            if parent.doubt is Doubt.PIVOTS:
                known = ["no pivot is 0"] if entries[1:] else ["the pivot ", *known, " is not 0"]
            elif parent.doubt is Doubt.CANDIDATE:
                known += [" can be the pivot"]
            else:
                known = ["that column of constants has no solution"]
            if is_next:
                yield say("Here ", *known, ".")
                return
            yield say("Here ", *known, f". Go back to {source}:")
        yield grid(start, self.bar)


def _new_values(wider: Numbers, case: Numbers) -> Sentence:
    """What has been put in on the way from one case to the other."""
    free = [p for p in names(wider.parameters) if expression(wider.value(p)) == p]
    found = [equals(p, value) for p in free if (value := expression(case.value(p))) != p]
    for relation in filter(wider.adopt, case.relations):
        found += [equals(*sides) for sides in zeros(relation, solved=False)]
    return series(found)


def _why_split(branch: Branch, shown: Sequence[Branch]) -> Iterator[Block]:
    matrix, entries = branch.reduction.result, branch.entries
    if branch.doubt is Doubt.CONSISTENCY:
        yield from _consistency(branch, shown)
    elif branch.doubt is Doubt.CANDIDATE:
        yield say(
            f"Every entry that could be the pivot of column {entries[0][1] + 1} may be 0, and we "
            "cannot divide by 0. So take cases on whether ",
            expression(matrix[entries[0]]),
            " is 0.",
            tone=Tone.NOTE,
        )
    elif entries[1:]:
        yield say("The matrix has the shape of an echelon form, but look at its pivots:")
        yield Bullets([_vanishing(matrix, entry) for entry in entries])
        yield say("We cannot divide by 0, so take cases.", tone=Tone.NOTE)
    else:
        yield say(
            "The matrix has the shape of an echelon form, but the pivot ",
            *_vanishing(matrix, entries[0]),
            ". We cannot divide by 0, so take cases.",
            tone=Tone.NOTE,
        )


def _vanishing(matrix: Matrix, entry: Position) -> Sentence:
    risks = matrix.numbers.risks(matrix[entry])
    subject: Sentence = [expression(matrix[entry]), f" in row {entry[0] + 1}"]
    is_own_condition = matrix[entry] in (risks[0], -risks[0]) and zeros(risks[0])[0][1] == 0
    if is_own_condition:
        return [*subject, " may be 0"]
    return [*subject, " is 0 when ", *where_zero(risks)]


def _consistency(branch: Branch, shown: Sequence[Branch]) -> Iterator[Block]:
    matrix, entries = branch.reduction.result, branch.entries
    rows, one = listed(i + 1 for i, _ in entries), len(entries) == 1
    nothing = expression(matrix.numbers.zero)
    reading: Sentence = [
        f"Row {rows} reads " if one else f"Rows {rows} read ",
        *series([equals(nothing, expression(matrix[entry])) for entry in entries]),
    ]
    if len(shown) == len(branch.branches):
        yield say(*reading, f" in column {entries[0][1] + 1}, which may be true or false.")
    elif not shown:
        yield say(*reading, ", which cannot all be true. There is ", Strong("no solution"), ".")
    else:
        risks = matrix.numbers.risks(matrix[entries[0]])
        when = ["So when ", *where_nonzero(risks)] if one else ["Unless these all hold,"]
        yield say(*reading, ". ", *when, " there is ", Strong("no solution"), ".")
