"""Solving a problem: its reduction, and a solution set for each column of constants."""

from typing import NamedTuple

from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.reduction import Method, reduce, rref
from rowtutor.elimination.solution import Kind, Solution, solution
from rowtutor.elimination.steps import Reduction


class Solved(NamedTuple):
    problem: Problem
    method: Method
    reduction: Reduction
    solutions: tuple[Solution, ...]  # none for a bare matrix


def solve(problem: Problem, method: Method) -> Solved:
    return read_off(problem, method, reduce(problem.matrix, method))


def read_off(problem: Problem, method: Method, reduction: Reduction) -> Solved:
    """Finish a problem whose reduction, ours or a learner's, has reached echelon form."""
    return Solved(problem, method, reduction, _solutions(reduction.result, len(problem.variables)))


def kind_if_unrounded(solved: Solved) -> Kind | None:
    """The kind of solution if rounded decimals stood for fractions, where that differs."""
    rounding = solved.problem.rounding
    if rounding is None:
        return None
    others = _solutions(rref(rounding.matrix), len(solved.problem.variables))
    pairs = zip(solved.solutions, others, strict=True)
    return next((other.kind for ours, other in pairs if other.kind is not ours.kind), None)


def _solutions(echelon: Matrix, unknowns: int) -> tuple[Solution, ...]:
    columns = range(unknowns, echelon.width) if unknowns else ()
    return tuple(solution(echelon, unknowns, column) for column in columns)
