"""The way from any matrix to the goal, without stopping to take cases."""

from collections.abc import Iterator

from rowtutor.algebra.assumptions import assume_nonzero
from rowtutor.algebra.echelon import is_reduced
from rowtutor.algebra.matrix import Matrix
from rowtutor.elimination.planner import plan, undecided
from rowtutor.elimination.reduction import Method
from rowtutor.elimination.steps import Step


def route(matrix: Matrix, method: Method) -> Iterator[Step]:
    """The planner's steps. Where it would split into cases, they go on in the general one."""
    while True:
        for step in plan(matrix, method.strategy, method.goal):
            yield step
            matrix = step.after
        if is_reduced(matrix) or (entry := undecided(matrix)) is None:
            return
        matrix = assume_nonzero(matrix, entry)
