"""The diagnosis of one step in words: what was done, what is wrong with it, and what is right."""

from collections.abc import Iterator, Sequence

from rowtutor.algebra.expression import Expression, Product, Sum, times
from rowtutor.algebra.numbers import Scalar, expression
from rowtutor.algebra.operations import Add, Scale, Swap
from rowtutor.algebra.words import counted, listed
from rowtutor.lesson.displays import grid
from rowtutor.lesson.document import Block, Sentence, say
from rowtutor.lesson.faults import explain_fault
from rowtutor.lesson.formula import row_name
from rowtutor.lesson.labels import label, replacing
from rowtutor.lesson.style import Notation, Style
from rowtutor.tutor.actions import Action, Reading, Replacement, flat, rows_named
from rowtutor.tutor.diagnosis import Diagnosis, Verdict
from rowtutor.tutor.misconceptions import Mistake

MOST_ROWS_WORKED = 4


def action_label(action: Action, notation: Notation) -> Sentence:
    """As `label`, also for what is no elementary operation, such as 3·R2 - 2·R1 → R2."""
    if isinstance(action, Swap):
        return label(action, notation)
    if action.own and not action.added:
        return label(Scale(action.target, action.own), notation)
    if action.own == 1 and len(action.added) == 1:
        [(factor, source)] = action.added
        return label(Add(source, action.target, factor), notation)
    own = [_multiple(action.own, action.target)] if action.own or not action.added else []
    added = [_multiple(*each) for each in action.added]
    terms = [*added, *own] if notation is Notation.SOURCE_FIRST else [*own, *added]
    return replacing(action.target, Sum(tuple(terms)), notation)


def _multiple(factor: Scalar, row: int) -> Expression:
    return (
        times(expression(factor), row_name(row))
        if factor
        else Product((expression(factor), row_name(row)))
    )


def reading_label(reading: Reading, notation: Notation) -> Sentence:
    spans: Sentence = []
    for action in flat(reading):
        spans += ["; " if notation is Notation.WORDS else ", "] * bool(spans)
        spans += action_label(action, notation)
    return spans


def explain(found: Diagnosis, style: Style, bar: int | None) -> Iterator[Block]:
    """For a step that is not right: the two matrices, the reason, and the matrix as it should be."""
    bar = bar if bar and bar < min(found.before.width, found.after.width) else None
    done = reading_label(found.reading, style.notation)
    yield say("From")
    yield grid(found.before, bar)
    is_labelled = bool(done) and not found.is_inferred
    yield say(*(["by ", *done, " you got"] if is_labelled else ["you got"]))
    yield grid(found.after, bar, marked=found.entries)
    yield from reasons(found, style, bar)
    if found.verdict is Verdict.WRONG and found.faults and not found.illegal:
        if found.mistake is not Mistake.LABEL:
            yield say("Put right, the matrix is")
            yield grid(found.corrected, bar, changed={fault.row for fault in found.faults})


def reasons(found: Diagnosis, style: Style, bar: int | None) -> Iterator[Block]:
    done = reading_label(found.reading, style.notation)
    instead = reading_label(found.instead or (), style.notation)
    if found.verdict is Verdict.UNEXPLAINED:
        yield from _unexplained(found, done, bar)
    elif found.mistake is Mistake.SIZE:
        yield say(_resized(found))
    elif found.mistake is Mistake.LABEL:
        yield from _mislabelled(found, instead, style)
    elif found.mistake is Mistake.ILLEGAL:
        yield from [say("This looks like ", *done, ".")] if found.is_inferred and done else ()
        yield say(*_illegal(found, style))
    elif found.mistake is Mistake.WRONG_ROW:
        yield say(_misplaced(found))
    else:
        if found.is_inferred and done:
            yield say("No operation is written. It looks as if you meant ", *done, ".")
        yield from _faults(found, bar)


def _faults(found: Diagnosis, bar: int | None) -> Iterator[Block]:
    for fault in found.faults[:MOST_ROWS_WORKED]:
        yield from explain_fault(fault, bar)
    if more := found.faults[MOST_ROWS_WORKED:]:
        yield say(f"There is more that is wrong in {_rows([fault.row for fault in more])}.")


def _rows(rows: Sequence[int]) -> str:
    return f"row{'s' * (len(rows) > 1)} {listed(i + 1 for i in rows)}"


def _unexplained(found: Diagnosis, done: Sentence, bar: int | None) -> Iterator[Block]:
    yield say(
        "This matrix is row-equivalent to the one before, so it is not marked wrong. But no few "
        "simple operations lead to it, so it may be a lucky slip. If you did many at once, "
        "write them down and check again."
    )
    # A reading that leaves much unexplained would only mislead.
    if found.faults and len(found.differences) <= max(2, found.after.width // 2):
        yield say(
            *(["The nearest explanation is ", *done] if done else ["It is nearly a copy"]), ":"
        )
        yield from _faults(found, bar)
    elif done:
        rows = _rows([fault.row for fault in found.faults]) if found.faults else ""
        yield say(
            "The nearest explanation is ", *done, rows and f", but that does not give {rows}", "."
        )


def _resized(found: Diagnosis) -> str:
    before, after = found.before, found.after
    if after.width != before.width:
        return (
            f"This matrix has {counted(after.width, 'column')}, and the one before has "
            f"{before.width}. Row operations keep every column, even one that is all zeros."
        )
    start = (
        f"This matrix has {counted(after.height, 'row')}, and the one before has {before.height}."
    )
    if after.height > before.height:
        return f"{start} Row operations add no new row."
    return f"{start} A row may be left out only once it is all zeros, or its equation is lost."


def _mislabelled(found: Diagnosis, instead: Sentence, style: Style) -> Iterator[Block]:
    if found.illegal:
        yield say(*_illegal(found, style))
    if found.instead == ():
        yield say("The matrix has not changed, so the operation is written but was not done.")
    elif instead:
        yield say(
            "The matrix is good, and only the label is wrong. What you did is ", *instead, "."
        )
    else:
        yield say(
            "The matrix is row-equivalent to the one before, so no harm is done. But the "
            f"operations as they are written do not give its {_rows([f.row for f in found.faults])}."
        )


def _misplaced(found: Diagnosis) -> str:
    pairs = zip(flat(found.reading), flat(found.instead or ()), strict=True)
    meant, done = next((a.changed[0] + 1, b.changed[0] + 1) for a, b in pairs if a != b)
    return (
        f"The arithmetic is right, but the result went into row {done}. It belongs in row "
        f"{meant}, and row {done} stays as it was."
    )


def _illegal(found: Diagnosis, style: Style) -> Sentence:
    height = found.before.height
    for action in found.illegal:
        if beyond := [i for i in rows_named(action) if not 0 <= i < height]:
            return [f"There is no row {beyond[0] + 1}: the rows are numbered from 1 to {height}."]
    if len(found.illegal) == 1 and isinstance(action := found.illegal[0], Replacement):
        row = f"row {action.target + 1}"
        if not action.added:
            return [
                f"This multiplies {row} by 0. That wipes out its equation and cannot be undone, "
                "so it is not a row operation."
            ]
        return [
            f"The new {row} does not use the old {row}, so that equation is lost for good. A row "
            "operation keeps the row that it changes, and adds a multiple of another row to it."
        ]
    if not found.illegal:
        return ["No row operations lead to this matrix: it has lost an equation of the one before."]
    return [
        f"{_rows(_entangled(found.illegal)).capitalize()} were each replaced by way of another's "
        "old entries. That cannot be undone, and an equation is lost. Do one operation, and "
        "then use the new row for the next."
    ]


def _entangled(batch: Sequence[Action]) -> list[int]:
    """The changed rows that other operations of the batch use."""
    used = {i for action in batch for i in rows_named(action) if i not in action.changed}
    changed = sorted(i for action in batch for i in action.changed)
    return [i for i in changed if i in used] or changed
