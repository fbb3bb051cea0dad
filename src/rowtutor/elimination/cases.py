"""Case splits. The planner goes as far as it can for every value of the parameters, and then the
values are shared out among branches, in each of which it can go further."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from rowtutor.algebra.assumptions import assume_nonzero, assume_zero
from rowtutor.algebra.echelon import contradiction, is_echelon
from rowtutor.algebra.matrix import Matrix, Position
from rowtutor.elimination.doubts import doubts
from rowtutor.elimination.limits import require_few, time_limit
from rowtutor.elimination.planner import plan
from rowtutor.elimination.reduction import Method, require_small, require_suitable
from rowtutor.elimination.steps import Reduction, Step


class Doubt(Enum):
    """What a split is about."""

    CONSISTENCY = auto()  # rows that read 0 = c
    PIVOTS = auto()  # of an echelon form
    CANDIDATE = auto()  # for the pivot of a column that is not yet cleared


class Branch(NamedTuple):
    """Some steps, and then either a result or a split. Its case is `reduction.start.numbers`."""

    reduction: Reduction
    doubt: Doubt | None = None
    entries: tuple[Position, ...] = ()  # those that may or may not be zero
    branches: tuple["Branch", ...] = ()


def split(matrix: Matrix, method: Method, unknowns: int = 0) -> Branch:
    """With `unknowns`, the matrix is a system, and a case ends where it meets a contradiction."""
    require_suitable(method, matrix.numbers)
    require_small(matrix, method.goal)
    with time_limit():
        return _Splitter(method, unknowns).branch(matrix)


def leaves(branch: Branch) -> list[Reduction]:
    """The reduction of each case, with its steps from the very start."""
    start, steps, _ = branch.reduction
    below = [leaf for each in branch.branches for leaf in leaves(each)]
    return [Reduction(start, steps + leaf.steps, leaf.result) for leaf in below] or [
        branch.reduction
    ]


def is_inconsistent(matrix: Matrix, unknowns: int) -> bool:
    """Whether each column of constants has a row that contradicts it."""
    columns = range(unknowns, matrix.width)
    return bool(unknowns) and all(contradiction(matrix, unknowns, j) is not None for j in columns)


class _Splitter:
    def __init__(self, method: Method, unknowns: int) -> None:
        self.method, self.unknowns = method, unknowns
        self.cases = 1

    def branch(self, start: Matrix) -> Branch:
        steps = tuple(self._steps(start))
        result = steps[-1].after if steps else start
        reduction = Reduction(start, steps if self.method.with_steps else (), result)
        doubt, entries = self._doubt(result)
        if doubt is None:
            return Branch(reduction)
        starts = _shared_out(result, doubt, entries)
        self.cases += len(starts) - 1
        require_few(self.cases)
        return Branch(reduction, doubt, tuple(entries), tuple(map(self.branch, starts)))

    def _steps(self, matrix: Matrix) -> Iterator[Step]:
        steps = plan(matrix, self.method.strategy, self.method.goal)
        while not is_inconsistent(matrix, self.unknowns) and (step := next(steps, None)):
            yield step
            matrix = step.after

    def _doubt(self, matrix: Matrix) -> tuple[Doubt | None, list[Position]]:
        """Consistency comes first, because it disposes of most values at once."""
        if is_inconsistent(matrix, self.unknowns):
            return None, []
        empty = [i for i, row in enumerate(matrix.rows) if not any(row[: self.unknowns])]
        for j in range(self.unknowns, matrix.width) if self.unknowns else ():
            entries = [(i, j) for i in empty if matrix[i, j]]
            if entries and contradiction(matrix, self.unknowns, j) is None:
                return Doubt.CONSISTENCY, entries
        if entries := doubts(matrix):
            return (Doubt.PIVOTS if is_echelon(matrix) else Doubt.CANDIDATE), entries
        return None, []


def _shared_out(matrix: Matrix, doubt: Doubt, entries: Sequence[Position]) -> list[Matrix]:
    """The matrix in each of some cases that are disjoint, and leave out no value."""
    if doubt is Doubt.CONSISTENCY:
        found, rest = [], [matrix]
        for entry in entries:
            found += [assume_nonzero(each, each[entry]) for each in rest if each[entry]]
            rest = [case for each in rest for case in assume_zero(each, each[entry])]
        found += rest
    else:
        found = []
        for risk in matrix.numbers.risks(*(matrix[entry] for entry in entries)):
            found += assume_zero(matrix, risk)
            matrix = assume_nonzero(matrix, risk)
        found.insert(0 if doubt is Doubt.CANDIDATE else len(found), matrix)
    return [each for each in found if each.numbers.is_possible]
