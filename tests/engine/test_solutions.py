import random

import pytest
import sympy
from hypothesis import given

from rowtutor.algebra.matrix import Matrix
from rowtutor.elimination import large
from rowtutor.elimination.planner import Goal, plan
from rowtutor.elimination.reduction import Method, reduce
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
