import random

import pytest
import sympy
from hypothesis import given

from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.problem import Problem
from rowtutor.elimination import large, verification
from rowtutor.elimination.planner import Goal, plan
from rowtutor.elimination.reduction import Method, reduce, rref
from rowtutor.elimination.solution import Kind, solution
from support import in_sympy, matrices


def column(entries):
    return sympy.Matrix([sympy.Rational(x) for x in entries])


@pytest.mark.parametrize("goal", Goal)
@given(matrices())
def test_the_solution_set_is_sympys(goal, matrix):
    found = solution(reduce(matrix, Method(goal=goal)).result, matrix.width - 1)
    augmented = in_sympy(matrix)
    a, b = augmented[:, :-1], augmented[:, -1]
    if a.rank() < augmented.rank():
        assert found.kind is Kind.NONE
        return
    assert found.kind is (Kind.MANY if a.nullspace() else Kind.UNIQUE)
    assert a * column(found.particular) == b
    assert [column(direction) for direction in found.directions] == a.nullspace()
    assert found.leading == a.rref()[1]


@pytest.mark.parametrize("with_flint", [True, False])
def test_a_library_gives_the_same_rref_as_the_steps(with_flint, monkeypatch):
    if not with_flint:
        monkeypatch.setattr(large, "find_spec", lambda name: None)
    rng = random.Random(0)
    rows = [[rng.randint(-9, 9) for _ in range(8)] for _ in range(5)]
    matrix = Matrix.of([*rows, rows[0]])
    assert large.library_rref(matrix) == list(plan(matrix))[-1].after


@pytest.mark.parametrize("library_products", [0, verification.LIBRARY_PRODUCTS])
def test_the_check_of_a_large_solution_tells_right_from_wrong(library_products, monkeypatch):
    monkeypatch.setattr(verification, "LIBRARY_PRODUCTS", library_products)
    dice = random.Random(0)
    matrix = Matrix.of([[dice.randint(-9, 9) for _ in range(60)] for _ in range(20)])
    problem = Problem(matrix, tuple(f"x{n}" for n in range(59)))
    right = solution(rref(matrix), 59)
    assert verification.satisfies(problem, right, 59)
    first, *rest = right.directions
    assert not verification.satisfies(problem, right._replace(particular=first), 59)
    wrong = right._replace(directions=(*rest, right.particular))
    assert not verification.satisfies(problem, wrong, 59)
