"""Describing several cases at once, with as few conditions as will tell them from the rest.

"a ≠ 0 and ad - bc ≠ 0" and "a = 0, b ≠ 0 and c ≠ 0" are together just "ad - bc ≠ 0".
"""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from rowtutor.algebra.numbers import Conditions, Numbers


class Group(NamedTuple):
    members: tuple[int, ...]  # places in the list of cases, the widest first
    where: tuple[Conditions, ...]  # any one of which will do


def like_cases(
    whole: Numbers, cases: Sequence[Numbers], likeness: Sequence[Hashable]
) -> list[Group]:
    """The cases of `whole`, grouped by their likeness. The group of the general case is last."""
    groups = []
    for key in dict.fromkeys(likeness):
        members = [n for n, each in enumerate(likeness) if each == key]
        members.sort(key=lambda n: len(cases[n].conditions.zero))
        others = [case for n, case in enumerate(cases) if n not in members] + undefined(whole)
        groups.append(Group(tuple(members), _described([cases[n] for n in members], others)))
    return sorted(groups, key=lambda group: not cases[group.members[0]].conditions.zero)


def undefined(whole: Numbers) -> list[Numbers]:
    """The cases in which the problem itself divides by zero."""
    return [case for x in whole.conditions.nonzero for case in whole.unconditional().where_zero(x)]


def _described(cases: Sequence[Numbers], others: Sequence[Numbers]) -> tuple[Conditions, ...]:
    def is_clear(conditions: Conditions) -> bool:
        return not any(other.may_meet(conditions) for other in others)

    found: list[Conditions] = []
    for case in cases:
        if not any(_is_within(case, conditions) for conditions in found):
            found.append(_widened(case.conditions, is_clear))
    for conditions in list(found):
        rest = [each for each in found if each is not conditions]
        if all(any(_is_within(case, each) for each in rest) for case in cases):
            found = rest
    return tuple(found)


def _widened(conditions: Conditions, is_clear: Callable[[Conditions], bool]) -> Conditions:
    """Drop each condition that is not needed to keep the other cases out."""
    for x in (*conditions.nonzero, *conditions.zero):
        wider = Conditions(*(tuple(y for y in side if y is not x) for side in conditions))
        if is_clear(wider):
            conditions = wider
    return conditions


def _is_within(case: Numbers, conditions: Conditions) -> bool:
    zero, nonzero = ([case.adopt(x) for x in side] for side in conditions)
    return not any(zero) and not any(map(case.may_vanish, nonzero))
