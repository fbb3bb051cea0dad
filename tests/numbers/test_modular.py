"""Modulo p: against trying every point, and in words."""

import itertools
import random
import subprocess
import sys

import pytest

from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.modular import Residues
from rowtutor.algebra.problem import Problem
from rowtutor.elimination import large
from rowtutor.elimination.planner import Goal, Strategy
from rowtutor.elimination.reduction import Method, reduce
from rowtutor.elimination.solution import Kind, count, every_solution
from rowtutor.elimination.solve import solve
from support import prose, record, run, sample


@pytest.mark.parametrize("seed", range(40))
def test_the_solutions_are_the_points_that_work(seed):
    rng = random.Random(seed)
    p, height, unknowns = rng.choice([2, 3, 5]), rng.randint(1, 4), rng.randint(1, 3)
    rows = [[rng.randint(-6, 6) for _ in range(unknowns + 1)] for _ in range(height)]
    expected = {
        point
        for point in itertools.product(range(p), repeat=unknowns)
        if all((sum(map(int.__mul__, row, point)) - row[-1]) % p == 0 for row in rows)
    }
    problem = Problem(Matrix.of(rows, Residues(p)), tuple("xyz"[:unknowns]))
    for strategy, goal in itertools.product(set(Strategy) - {Strategy.PARTIAL_PIVOT}, Goal):
        [found] = solve(problem, Method(strategy, goal)).solutions
        assert count(found, problem.matrix.numbers) == len(expected)
        if found.kind is not Kind.NONE:
            assert {tuple(map(int, point)) for point in every_solution(found, p)} == expected


@pytest.mark.parametrize("has_flint", [True, False])
def test_a_library_gives_the_same_result_as_the_steps(has_flint, monkeypatch):
    monkeypatch.setattr(large, "find_spec", lambda _: has_flint)
    rng = random.Random(0)
    matrix = Matrix.of([[rng.randrange(7) for _ in range(9)] for _ in range(6)], Residues(7))
    assert large.library_rref(matrix) == reduce(matrix, Method()).result


def test_the_lesson_explains_inverses_and_counts_the_solutions():
    lesson = prose(run(sample("modulo-7")).stdout)
    assert "as 3·5 = 1 mod 7" in lesson
    assert "there are 7 solutions" in lesson
    assert "infinitely" not in lesson
    assert "5² = 25 solutions" in prose(run("--mod", 5, "-e", "x + y + z = 1").stdout)
    assert record("--mod", 5, "-e", "x + y + z = 1")["solution"]["count"] == "25"


def test_a_fraction_is_a_product_with_an_inverse():
    assert record("--mod", 7, "-e", "x/2 - y = 0.2")["matrix"] == [["4", "6", "3"]]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["--mod", 6, "-e", "x = 1"], "6 is not prime: 2·3 = 0 mod 6"),
        (["--mod", 1000003 * 1000033, "-e", "x = 1"], "is not prime"),
        (["--mod", 1, "-e", "x = 1"], "must be a prime"),
        (["--mod", 5, "-e", "1/10 1 | 2"], "its denominator 10 counts as 0"),
        (["--mod", 5, "-e", "x/5 = 2"], "divides by a multiple of 5"),
        (["--mod", 5, "-e", "√2, 1 | 2"], "no single value modulo 5"),
        (["--mod", 5, "-e", "k*i, 1 | 2"], "no single value modulo 5"),
        (["--mod", 2, "-e", "1/(k^2+k), 1 | 2"], "whatever values the parameters have"),
        (["--mod", 5, "-e", "x = 1", "--strategy", "partial-pivot"], "no number is larger"),
    ],
)
def test_a_refusal_gives_its_reason(arguments, reason):
    result = run(*arguments)
    assert result.exit_code == 2
    assert reason in prose(result.stderr)


def test_a_large_prime_works():
    p = 2**61 - 1
    assert record("--mod", p, "-e", "2x = 1")["solution"]["particular"] == [str((p + 1) // 2)]


def test_rationals_and_residues_do_not_import_sympy():
    program = (
        "import sys, rowtutor;"
        "str(rowtutor.solve('x + 2y = 1; 3x - y = 1/2')), str(rowtutor.solve('2x = 1', modulus=7));"
        "sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
