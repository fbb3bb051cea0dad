"""A question that is answered afresh in each case of the parameters, and the table that ends it."""

from collections.abc import Iterator, Sequence

from rowtutor.algebra.numbers import Numbers
from rowtutor.elimination.merging import like_cases
from rowtutor.lesson.conditions import case_words
from rowtutor.lesson.displays import letters
from rowtutor.lesson.document import Block, Heading, Sentence
from rowtutor.lesson.summary import case_table


def every_value(numbers: Numbers) -> Sentence:
    """every real k for which the entries are defined"""
    kind = "" if numbers.is_complex or numbers.modulus else "real "
    defined = " for which the entries are defined" * bool(numbers.conditions.nonzero)
    return [f"every {kind}", *letters(numbers), defined]


def case_heading(number: int, case: Numbers) -> Heading:
    return Heading([f"Case {number}: ", *case_words(case)])


def summing_up(
    whole: Numbers, cases: Sequence[Numbers], title: str, answers: Sequence[str]
) -> Iterator[Block]:
    """Cases with the same answer share a row."""
    groups = like_cases(whole, cases, answers)
    yield Heading(["Summary"])
    yield case_table(whole, groups, title, lambda group: [answers[group.members[0]]])
