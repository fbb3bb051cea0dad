"""Marking a piece of text, for the tests of this folder."""

from rowtutor.elimination.reduction import Method
from rowtutor.reading.work import read_work
from rowtutor.tutor.marking import mark
from support import prose, run

START = "1 2 -1 | 6\n2 -1 3 | -3\n3 1 1 | 4\n\n"


def marked(text):
    return mark(read_work(text), Method())


def said(text, *options):
    return prose(run("check", *options, stdin=text).stdout)


def summary(text):
    """A word for each step and for each case of the answer."""
    marking = marked(text)

    def word(step):
        found = step.diagnosis
        if found.verdict.value != "right":
            return (found.mistake or found.verdict).value
        return "labelled" if step.stage.label else "inferred"

    answers = [f"answer-{each.judgement.finding.name.lower()}" for each in marking.answers]
    return " ".join([*map(word, marking.steps), *["pending"] * len(marking.work.pending), *answers])
