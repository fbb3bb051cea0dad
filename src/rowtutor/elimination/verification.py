"""Putting a solution back into the equations as they were written."""

from collections.abc import Sequence

from rowtutor.algebra.matrix import Matrix, Row
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.reduction import LIBRARY_ENTRIES
from rowtutor.elimination.solution import Solution

# More than any problem with steps needs, so that such a one never imports a library.
LIBRARY_PRODUCTS = 1_100_000


def satisfies(problem: Problem, solution: Solution, constants: int) -> bool:
    """Whether the whole solution set satisfies every equation."""
    matrix, numbers = problem.matrix, problem.matrix.numbers
    if not problem.equations or matrix.height * matrix.width > LIBRARY_ENTRIES:
        # Ax - b = 0 for the particular solution, and Ax - 0b = 0 for each direction.
        return _annihilates(
            matrix.columns([*range(len(problem.variables)), constants]),
            [
                (*solution.particular, -numbers.one),
                *((*direction, numbers.zero) for direction in solution.directions),
            ],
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


def _annihilates(matrix: Matrix, vectors: Sequence[Row]) -> bool:
    # Sums of long fractions are slow, so the denominators are cleared first.
    multiples = zip(vectors, map(matrix.numbers.denominator, vectors), strict=True)
    whole = ([x * multiple for x in vector] for vector, multiple in multiples)
    columns = Matrix(tuple(zip(*whole, strict=True)), matrix.numbers)
    if matrix.height * matrix.width * len(vectors) <= LIBRARY_PRODUCTS:
        return not any(map(any, (matrix @ columns).rows))
    from rowtutor.elimination.large_factors import product

    return not any(map(any, product(matrix, columns).rows))
