"""Asking a question again in narrower cases of the parameters, until each case has an answer."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from rowtutor.algebra.numbers import Numbers, Scalar
from rowtutor.elimination.limits import require_few

Answer = TypeVar("Answer")


class Undecided(NamedTuple):
    """In place of an answer: it depends on whether this is zero."""

    scalar: Scalar


def in_each_case(whole: Numbers, ask: Callable[[Numbers], Answer | Undecided]) -> list[Answer]:
    """The cases are disjoint and leave out no value. Without parameters there is only one."""
    answers: list[Answer] = []
    waiting = [whole]
    while waiting:
        case = waiting.pop(0)
        found = ask(case)
        if isinstance(found, Undecided):
            parts = [*case.where_zero(found.scalar), case.where_nonzero(found.scalar)]
            waiting[:0] = [part for part in parts if part.is_possible]
            require_few(len(answers) + len(waiting))
        else:
            answers.append(found)
    return answers
