"""Putting a solution back into the equations as they were written."""

from rowtutor.algebra.matrix import Matrix, Row
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.solution import Solution


def satisfies(problem: Problem, solution: Solution, constants: int) -> bool:
    """Whether the whole solution set satisfies every equation."""
    matrix, numbers = problem.matrix, problem.matrix.numbers
    if not problem.equations:
        nothing = (numbers.zero,) * matrix.height
        return _solves(matrix, solution.particular, matrix.column(constants)) and all(
            _solves(matrix, direction, nothing) for direction in solution.directions
        )
    # Both sides are linear, so one point and one more along each direction settle it.
    points = [solution.particular] + [
        tuple(x + y for x, y in zip(solution.particular, direction, strict=True))
        for direction in solution.directions
    ]
    return all(
        numbers.value(left, values) == numbers.value(right, values)
        for values in (dict(zip(problem.variables, point, strict=True)) for point in points)
        for left, right in problem.equations
    )


def _solves(matrix: Matrix, point: Row, right: Row) -> bool:
    # Sums of long fractions are slow, so the denominators are cleared first.
    multiple = matrix.numbers.denominator(point)
    column = Matrix(tuple((x * multiple,) for x in point), matrix.numbers)
    product = matrix.columns(range(len(point))) @ column
    return product.column(0) == tuple(x * multiple for x in right)
