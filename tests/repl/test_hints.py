from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rowtutor.algebra.echelon import is_echelon, is_reduced
from rowtutor.algebra.operations import Add, Scale, Swap
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.written import elementary
from rowtutor.elimination.planner import Goal, Strategy, plan
from rowtutor.elimination.reduction import Method
from rowtutor.lesson.hints import Rung, hint
from rowtutor.lesson.labels import label
from rowtutor.lesson.style import Notation, Style
from rowtutor.reading import normalise, read_problem
from rowtutor.reading.operations import read_operations
from rowtutor.render.plain import UNICODE
from rowtutor.tutor.attempt import Attempt
from support import in_sympy, matrices

MOVES = st.lists(
    st.tuples(st.integers(0, 2), st.integers(0, 9), st.integers(0, 9), st.integers(-4, 4)),
    max_size=5,
)
OTHER_NUMBERS = [
    "k 1 1 | 1\n1 k 1 | 1\n1 1 k | 1",
    "params: a, b, c\n1 2 | a\n2 4 | b\n1 3 | c",
    "params: a, b, c, d\na b | 1\nc d | 0",
    "mod: 5\n2 3 1 | 4\n4 1 2 | 3\n3 3 0 | 1",
    "1+i 2 | 3\n2 1-i | i",
    "sqrt(2) 1 | 3\n1 sqrt(3) | 0",
]
every_strategy = pytest.mark.parametrize("strategy", Strategy, ids=lambda each: each.value)


def wandered(attempt, moves):
    """After legal moves with no aim, and some of the tutor's in between."""
    height, number = attempt.matrix.height, attempt.matrix.numbers.number
    for kind, first, second, factor in moves:
        first, second = first % height, second % height
        if not factor:
            attempt = attempt.after_next()
        elif kind == 0 or first == second:
            attempt = attempt.after([Scale(first, number(Fraction(factor, 3)))])
        else:
            move = Swap(first, second) if kind == 1 else Add(first, second, number(factor))
            attempt = attempt.after([move])
    return attempt


def by_hints(attempt, plans_afresh):
    """Type what the last rung says until there are no more hints. No matrix may come twice."""
    seen, parameters = {attempt.matrix}, attempt.matrix.numbers.parameters
    while step := attempt.next_step:
        *_, last = (list(hint(step, rung, Style(), None)) for rung in Rung)
        said = UNICODE.sentence(label(step.operation, Notation.SOURCE_FIRST))
        assert said in UNICODE.sentence(last[0].text)
        [written] = read_operations(normalise(said), parameters)
        attempt = attempt.after(elementary(written, attempt.matrix))
        if plans_afresh:
            attempt = attempt.with_method(attempt.method)
        assert attempt.matrix not in seen
        seen.add(attempt.matrix)
        assert len(seen) < 200
    return attempt


@every_strategy
@settings(max_examples=40)
@given(matrices(), MOVES, st.booleans())
def test_following_hints_ends_at_the_rref(strategy, matrix, moves, plans_afresh):
    attempt = wandered(Attempt(Problem(matrix), Method(strategy)), moves)
    assert in_sympy(by_hints(attempt, plans_afresh).matrix) == in_sympy(matrix).rref()[0]


@every_strategy
@settings(max_examples=15)
@given(matrices(), MOVES)
def test_or_at_echelon_form_if_that_is_the_goal(strategy, matrix, moves):
    attempt = wandered(Attempt(Problem(matrix), Method(strategy, Goal.REF)), moves)
    assert is_echelon(by_hints(attempt, plans_afresh=True).matrix)


@every_strategy
@pytest.mark.parametrize("text", OTHER_NUMBERS)
@settings(max_examples=4)
@given(MOVES, st.booleans())
def test_in_every_number_system(strategy, text, moves, plans_afresh):
    attempt = wandered(Attempt(read_problem(text), Method(strategy)), moves)
    assert is_reduced(by_hints(attempt, plans_afresh).matrix)


@every_strategy
@settings(max_examples=15)
@given(matrices())
def test_from_the_start_hints_are_the_steps_of_solve(strategy, matrix):
    attempt = by_hints(Attempt(Problem(matrix), Method(strategy)), plans_afresh=False)
    assert list(attempt.steps) == list(plan(matrix, strategy))
