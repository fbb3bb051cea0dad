"""Solving a problem: its reduction, and a solution set for each column of constants."""

from typing import TYPE_CHECKING, NamedTuple

from rowtutor.algebra.assumptions import specialised
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.limits import time_limit
from rowtutor.elimination.reduction import Method, reduce, rref
from rowtutor.elimination.solution import Kind, Solution, solution
from rowtutor.elimination.steps import Reduction

if TYPE_CHECKING:
    from rowtutor.elimination.cases import Branch


class Solved(NamedTuple):
    """With parameters the answers are in `cases`, and `reduction` is the steps that they share."""

    problem: Problem
    method: Method
    reduction: Reduction
    solutions: tuple[Solution, ...]  # none for a bare matrix
    cases: tuple["Solved", ...] = ()
    tree: "Branch | None" = None


def solve(problem: Problem, method: Method) -> Solved:
    if not problem.matrix.numbers.parameters:
        return read_off(problem, method, reduce(problem.matrix, method))
    from rowtutor.elimination.cases import leaves, split

    with time_limit():
        tree = split(problem.matrix, method, len(problem.variables))
        cases = tuple(read_off_case(problem, method, leaf) for leaf in leaves(tree))
    return Solved(problem, method, tree.reduction, (), cases, tree)


def read_off(problem: Problem, method: Method, reduction: Reduction) -> Solved:
    """Finish a problem whose reduction, ours or a learner's, has reached echelon form."""
    return Solved(problem, method, reduction, _solutions(reduction.result, len(problem.variables)))


def read_off_case(problem: Problem, method: Method, reduction: Reduction) -> Solved:
    """The same for one case, whose values are put into the problem too."""
    matrix = specialised(problem.matrix, reduction.result.numbers)
    return read_off(problem._replace(matrix=matrix), method, reduction)


def kind_if_unrounded(solved: Solved) -> Kind | None:
    """The kind of solution if rounded decimals stood for fractions, where that differs."""
    rounding = solved.problem.rounding
    if rounding is None or rounding.matrix.numbers.parameters:
        return None
    others = _solutions(rref(rounding.matrix), len(solved.problem.variables))
    pairs = zip(solved.solutions, others, strict=True)
    return next((other.kind for ours, other in pairs if other.kind is not ours.kind), None)


def _solutions(echelon: Matrix, unknowns: int) -> tuple[Solution, ...]:
    columns = range(unknowns, echelon.width) if unknowns else ()
    return tuple(solution(echelon, unknowns, column) for column in columns)
