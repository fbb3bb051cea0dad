import random
from fractions import Fraction

import pytest
import sympy
from hypothesis import given

from rowtutor.algebra.echelon import is_echelon, is_reduced, pivots
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.operations import Add, Scale, Swap
from rowtutor.elimination.planner import Goal, Strategy, plan
from rowtutor.elimination.steps import Phase, Purpose
from support import WHOLE, in_sympy, matrices

EXAMPLE_3 = Matrix.of([[1, 2, -1, 6], [2, -1, 3, -3], [3, -3, -4, 1]])
every_strategy = pytest.mark.parametrize("strategy", Strategy)


def operations(rows, strategy=Strategy.FRIENDLY):
    matrix = rows if isinstance(rows, Matrix) else Matrix.of(rows)
    return [step.operation for step in plan(matrix, strategy)]


def is_whole(matrix):
    return all(x.denominator == 1 for row in matrix.rows for x in row)


def by_sympy(matrix, operation):
    match operation:
        case Swap(first, second):
            return matrix.elementary_row_op("n<->m", row1=first, row2=second)
        case Scale(target, factor):
            return matrix.elementary_row_op("n->kn", row=target, k=sympy.Rational(factor))
        case Add(source, target, factor):
            k = sympy.Rational(factor)
            return matrix.elementary_row_op("n->n+km", row=target, k=k, row2=source)


def dense(rng, height, width):
    return Matrix.of([[rng.randint(-9, 9) for _ in range(width)] for _ in range(height)])


@every_strategy
@given(matrices())
def test_steps_replay_in_sympy_and_end_at_its_rref(strategy, matrix):
    replayed = in_sympy(matrix)
    for step in plan(matrix, strategy):
        assert step.after != step.before
        replayed = by_sympy(replayed, step.operation)
        assert replayed == in_sympy(step.after)
    assert replayed == in_sympy(matrix).rref()[0]


@every_strategy
@given(matrices())
def test_echelon_form_is_reached_by_forward_steps_alone(strategy, matrix):
    steps = list(plan(matrix, strategy, Goal.REF))
    result = steps[-1].after if steps else matrix
    assert is_echelon(result)
    assert all(step.phase is Phase.FORWARD for step in steps)
    assert tuple(j for _, j in pivots(result)) == in_sympy(matrix).rref()[1]


@pytest.mark.parametrize("strategy", [s for s in Strategy if s is not Strategy.ONE_PASS])
@given(matrices())
def test_the_forward_phase_comes_before_the_backward_one(strategy, matrix):
    backward = [step.phase is Phase.BACKWARD for step in plan(matrix, strategy)]
    assert backward == sorted(backward)


def test_textbook_goes_forward_without_scaling():
    assert operations(EXAMPLE_3, Strategy.TEXTBOOK)[:5] == [
        Add(0, 1, -2),
        Add(0, 2, -3),
        Add(1, 2, Fraction(-9, 5)),
        Scale(1, Fraction(-1, 5)),
        Scale(2, Fraction(-1, 10)),
    ]


def test_one_pass_finishes_a_column_before_the_next():
    found = operations([[0, 2, 4, 2], [2, 2, 0, 4], [1, 0, 1, 1]], Strategy.ONE_PASS)
    half = Fraction(1, 2)
    assert found[:4] == [Swap(0, 1), Scale(0, half), Add(0, 2, -1), Scale(1, half)]
    assert set(found[4:6]) == {Add(1, 2, 1), Add(1, 0, -1)}


@given(matrices())
def test_partial_pivoting_keeps_every_multiplier_within_1(matrix):
    steps = plan(matrix, Strategy.PARTIAL_PIVOT, Goal.REF)
    assert all(abs(s.operation.factor) <= 1 for s in steps if isinstance(s.operation, Add))


@given(matrices())
def test_no_swap_never_swaps(matrix):
    assert not any(isinstance(each, Swap) for each in operations(matrix, Strategy.NO_SWAP))


def test_no_swap_mends_a_zero_pivot_with_a_lower_row():
    assert operations([[0, 1, 2], [3, 1, 5]], Strategy.NO_SWAP)[0] == Add(1, 0, 1)


@given(matrices(WHOLE))
def test_friendly_shows_no_fraction_before_it_must(matrix):
    steps = list(plan(matrix))
    for step in steps:
        assert is_whole(step.after) or (is_echelon(step.before) and not is_whole(steps[-1].after))


@pytest.mark.parametrize(
    ("rows", "purpose", "first"),
    [
        ([[1, 2, 5], [3, -1, 1]], Purpose.CLEAR, Add(0, 1, -3)),
        ([[7, 3, 13], [1, 2, 5]], Purpose.ONE_UP, Swap(0, 1)),
        ([[4, 8, 20], [3, -1, 1]], Purpose.COMMON_FACTOR, Scale(0, Fraction(1, 4))),
        ([[8, 5, 18], [7, 3, 13]], Purpose.MAKE_SMALL, Add(1, 0, -1)),
        ([[5, 2, 9], [13, 1, 15]], Purpose.MAKE_DIVISIBLE, Scale(1, 5)),
        ([[Fraction(1, 2), 1, 2], [3, 1, 7]], Purpose.CLEAR_FRACTIONS, Scale(0, 2)),
    ],
)
def test_friendly_opens_as_a_person_would(rows, purpose, first):
    step = next(plan(Matrix.of(rows)))
    assert (step.purpose, step.operation) == (purpose, first)


def test_friendly_makes_the_leading_ones_that_stay_whole_before_it_clears_above():
    found = operations([[1, 0, 0, 2], [0, -5, -5, 0], [0, 0, 3, 1]])
    assert found == [Scale(1, Fraction(-1, 5)), Scale(2, Fraction(1, 3)), Add(2, 1, -1)]


def test_friendly_keeps_the_numbers_of_a_large_matrix_near_the_size_of_its_answer():
    steps = list(plan(dense(random.Random(0), 20, 21)))

    def bits(matrix):
        return max(x.numerator.bit_length() for row in matrix.rows for x in row)

    assert is_reduced(steps[-1].after)
    assert max(bits(step.after) for step in steps) <= 3 * bits(steps[-1].after)
