"""The table that ends the marking of many files: a row for each."""

from collections.abc import Sequence

from rowtutor.algebra.words import listed
from rowtutor.lesson.document import Lesson, Sentence, Table, say
from rowtutor.tutor.marking import Marking

HEADER = ("File", "Steps", "First mistake", "Answer", "Finished")


def class_table(markings: Sequence[tuple[str, Marking | None]], reveal: bool) -> Lesson:
    """A row for each file. One that could not be read has no marking."""
    rows = [_cells([name, *_summary(marking, reveal)]) for name, marking in markings]
    read = [marking for _, marking in markings if marking]
    right, unread = sum(not each.mistakes for each in read), len(markings) - len(read)
    counts = [f"{right} with no mistake", f"{len(read) - right} with a mistake"]
    counts += [f"{unread} that could not be read"] * bool(unread)
    total = say(f"Of {len(markings)} files: {listed(counts)}.")
    return Lesson("Summary", [Table(_cells(HEADER), rows), total])


def _cells(texts: Sequence[str]) -> list[Sentence]:
    return [[text] for text in texts]


def _summary(marking: Marking | None, reveal: bool) -> list[str]:
    if marking is None:
        return ["", "could not be read", "", ""]
    doubtful = marking.unexplained
    mistake = f"none; step {doubtful[0]} unexplained" if doubtful else "none"
    if step := marking.first_wrong:
        name = step.diagnosis.mistake
        mistake = f"step {step.number}" + (f": {name.value}" if name and reveal else "")
        mistake += f" (of {marking.mistakes})" if marking.mistakes > 1 else ""
    elif marking.mistakes:
        mistake = "the answer"
    answer = (marking.answer_verdict or "none").replace("follows", "follow-through")
    return [str(len(marking.steps)), mistake, answer, "yes" if marking.is_finished else "no"]
