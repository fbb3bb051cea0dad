"""Row equivalence: two matrices have the same RREF, and so a route from one to the other."""

from collections.abc import Iterator
from typing import NamedTuple

from rowtutor.algebra.assumptions import specialised
from rowtutor.algebra.echelon import lead
from rowtutor.algebra.matrix import Matrix, Position
from rowtutor.algebra.numbers import Numbers, Scalar
from rowtutor.algebra.operations import Add, Operation, Scale, Swap
from rowtutor.elimination.each_case import Undecided, in_each_case
from rowtutor.elimination.planner import plan, undecided
from rowtutor.elimination.reduction import Method, reduce, require_small
from rowtutor.elimination.steps import Reduction


class Leg(NamedTuple):
    """One operation of the route. Steps are numbered on from the first reduction to the second."""

    operation: Operation
    after: Matrix
    step: int | None = None  # the step that it repeats or undoes
    undoes: bool = False


class Comparison(NamedTuple):
    first: Reduction
    second: Reduction
    route: tuple[Leg, ...] = ()  # empty too if no steps were wanted

    @property
    def equivalent(self) -> bool:
        return self.first.result == self.second.result


def compare_rows(first: Matrix, second: Matrix, method: Method) -> list[Comparison]:
    """One for each case, and none if their sizes differ, so that there is nothing to compare."""
    if (first.height, first.width) != (second.height, second.width):
        return []

    def compare(case: Numbers) -> Comparison | Undecided:
        reductions = []
        for matrix in (first, second):
            reduction = _reduced(specialised(matrix, case), method)
            if isinstance(reduction, Undecided):
                return reduction
            reductions.append(reduction)
        return _compared(reductions[0], reductions[1], method)

    return in_each_case(first.numbers, compare)


def _reduced(matrix: Matrix, method: Method) -> Reduction | Undecided:
    if not matrix.numbers.parameters:
        return reduce(matrix, method)
    require_small(matrix)
    steps = tuple(plan(matrix, method.strategy))
    result = steps[-1].after if steps else matrix
    if (entry := undecided(result)) is not None:
        return Undecided(entry)
    return Reduction(matrix, steps if method.with_steps else (), result)


def _compared(first: Reduction, second: Reduction, method: Method) -> Comparison | Undecided:
    comparison = Comparison(first, second)
    if comparison.equivalent:
        return comparison._replace(route=route(first, second) if method.with_steps else ())
    if differences(first.result, second.result):
        return comparison
    return Undecided(next(iter(_gaps(first.result, second.result).values())))


def differences(first: Matrix, second: Matrix) -> list[Position]:
    """Where they differ, whatever the parameters are."""
    may_vanish = first.numbers.may_vanish
    return [place for place, gap in _gaps(first, second).items() if not may_vanish(gap)]


def _gaps(first: Matrix, second: Matrix) -> dict[Position, Scalar]:
    places = ((i, j) for i in range(first.height) for j in range(first.width))
    return {at: first[at] - second[at] for at in places if first[at] != second[at]}


def route(first: Reduction, second: Reduction) -> tuple[Leg, ...]:
    """Forward along the first reduction and back along the second, turning where they meet."""
    if first.start == second.start:
        return ()
    for operation in _single_operations(first.start, second.start):
        if operation.apply(first.start) == second.start:
            return (Leg(operation, second.start),)
    there = [first.start, *(step.after for step in first.steps)]
    back = [second.start, *(step.after for step in second.steps)]
    # Where the reductions have met they go on alike, so the meeting is found from the end.
    i, j = len(first.steps), len(second.steps)
    while i and j and there[i - 1] == back[j - 1]:
        i, j = i - 1, j - 1
    done = [Leg(step.operation, step.after, n) for n, step in enumerate(first.steps[:i], 1)]
    undone = [
        Leg(step.operation.inverse(), step.before, n, undoes=True)
        for n, step in enumerate(second.steps[:j], len(first.steps) + 1)
    ]
    return (*done, *reversed(undone))


def _single_operations(start: Matrix, end: Matrix) -> Iterator[Operation]:
    """The operations that could take one to the other alone, judging by one changed entry."""
    changed = [i for i in range(start.height) if start.rows[i] != end.rows[i]]
    if len(changed) == 2:
        yield Swap(*changed)
    if len(changed) != 1:
        return
    [target] = changed
    change = tuple(y - x for x, y in zip(start.rows[target], end.rows[target], strict=True))
    column = lead(change) or 0
    may_vanish = start.numbers.may_vanish
    for source, entry in enumerate(start.column(column)):
        if may_vanish(entry):
            continue
        if source != target:
            yield Add(source, target, change[column] / entry)
        elif not may_vanish(end[target, column]):
            yield Scale(target, end[target, column] / entry)
