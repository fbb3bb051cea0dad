"""Each command's JSON, held against SymPy on random matrices."""

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from rowtutor.algebra.matrix import Matrix
from rowtutor.elimination.planner import Strategy
from support import RATIONAL, WHOLE, in_sympy, matrices, record, run

STRATEGIES = st.sampled_from([strategy.value for strategy in Strategy])
DETAILS = st.sampled_from(["each", "grouped", "none"])
ANY_SHAPE = matrices(widths=(1, 6))
SQUARE = st.integers(1, 5).flatmap(lambda n: matrices(heights=(n, n), widths=(n, n)))


def typed(matrix):
    return "\n".join(" ".join(map(str, row)) for row in matrix.tolist())


def exact(rows):
    return sympy.Matrix([[sympy.Rational(x) for x in row] for row in rows])


def answer(command, *inputs, options=()):
    """The JSON, after making sure that the lesson can be written too."""
    arguments = [command, *(word for matrix in inputs for word in ("-e", typed(matrix))), *options]
    assert run(*arguments).exit_code == 0
    return record(*arguments)


def apply(op, matrix):
    if op["kind"] == "swap":
        first, second = (row - 1 for row in op["rows"])
        return matrix.elementary_row_op("n<->m", row1=first, row2=second)
    factor, target = sympy.Rational(op["factor"]), op["target"] - 1
    if op["kind"] == "scale":
        assert factor != 0
        return matrix.elementary_row_op("n->kn", row=target, k=factor)
    return matrix.elementary_row_op("n->n+km", row=target, k=factor, row2=op["source"] - 1)


def replay(matrix, steps):
    for step in steps:
        matrix = apply(step["op"], matrix)
        assert matrix == exact(step["matrix"])
    return matrix


@given(matrices(st.sampled_from([0, 0, 0, 1, 1, 2]), widths=(1, 4)), st.integers(0, 2))
def test_form(matrix, stage):
    a = in_sympy(matrix)
    a = [a, a.echelon_form(), a.rref()[0]][stage]
    said = answer("form", a)
    assert said["form"] == ("rref" if a == a.rref()[0] else "ref" if a.is_echelon else "neither")
    assert bool(said["failures"]) == (said["form"] != "rref")
    assert all(a[i - 1, j - 1] != 0 for i, j in (each["entry"] for each in said["failures"]))


@given(ANY_SHAPE, STRATEGIES, st.data())
def test_equivalent(matrix, strategy, data):
    a, size = in_sympy(matrix), (matrix.height, matrix.height)
    b = in_sympy(data.draw(matrices(WHOLE, size, size))) * a
    said = answer("equivalent", a, b, options=["--strategy", strategy])
    assert said["equivalent"] == (a.rref()[0] == b.rref()[0])
    assert replay(a, said["steps"]) == a.rref()[0]
    assert replay(b, said["other"]["steps"]) == b.rref()[0]
    if said["equivalent"]:
        assert replay(a, said["operations"]) == b
    else:
        assert said["operations"] is None


@given(matrices(heights=(2, 4)), RATIONAL.filter(bool), st.sampled_from(["swap", "scale", "add"]))
def test_matrices_one_operation_apart_get_one_operation(matrix, factor, kind):
    a = in_sympy(matrix)
    b = apply({"kind": kind, "rows": [1, 2], "source": 1, "target": 2, "factor": str(factor)}, a)
    operations = answer("equivalent", a, b)["operations"]
    assert len(operations) == (a != b)
    assert replay(a, operations) == b


@given(SQUARE, STRATEGIES, DETAILS)
def test_inverse(matrix, strategy, detail):
    a = in_sympy(matrix)
    said = answer("inverse", a, options=["--strategy", strategy, "--steps", detail, "--elementary"])
    last = replay(a.row_join(sympy.eye(a.rows)), said["steps"])
    if a.det() == 0:
        assert said["inverse"] is None
        return
    assert exact(said["inverse"]) == a.inv()
    if detail != "none":
        product = sympy.eye(a.rows)
        for step in said["steps"]:
            product = exact(step["elementary"]) * product
        assert product == last[:, a.rows :] == a.inv()


@given(SQUARE, STRATEGIES, DETAILS)
def test_det(matrix, strategy, detail):
    a = in_sympy(matrix)
    said = answer("det", a, options=["--strategy", strategy, "--steps", detail])
    assert sympy.Rational(said["determinant"]) == a.det()
    for step in said["steps"]:
        after = replay(a, [step])
        assert after.det() == sympy.Rational(step["effect"]) * a.det()
        a = after


@given(ANY_SHAPE, STRATEGIES, DETAILS)
def test_spaces(matrix, strategy, detail):
    a = in_sympy(matrix)
    said = answer("spaces", a, options=["--strategy", strategy, "--steps", detail])
    reduced, pivots = a.rref()
    assert (said["rank"], said["nullity"]) == (a.rank(), a.cols - a.rank())
    assert said["independent"] == (a.rank() == a.cols)
    assert [exact([v]).T for v in said["null_space"]] == a.nullspace()
    assert [exact([v]).T for v in said["column_space"]] == a.columnspace()
    assert [exact([v]) for v in said["row_space"]] == [reduced.row(i) for i in range(a.rank())]
    assert {each["column"] - 1 for each in said["combinations"]} == {*range(a.cols)} - {*pivots}
    for each in said["combinations"]:
        terms = (sympy.Rational(w) * a.col(j) for w, j in zip(each["weights"], pivots, strict=True))
        assert sum(terms, sympy.zeros(a.rows, 1)) == a.col(each["column"] - 1)


@given(ANY_SHAPE, st.sampled_from(["friendly", "textbook", "partial-pivot"]), DETAILS)
def test_lu(matrix, strategy, detail):
    a = in_sympy(matrix)
    said = answer("lu", a, options=["--strategy", strategy, "--steps", detail, "--elementary"])
    p, lower, upper = (exact(said[key]) for key in "PLU")
    assert p * a == lower * upper
    assert upper.is_echelon and lower.is_lower and set(lower.diagonal()) == {1}
    assert set(p) <= {0, 1} and p * p.T == sympy.eye(a.rows)
    assert detail == "none" or replay(a, said["steps"]) == upper
    if strategy == "partial-pivot":
        assert all(abs(x) <= 1 for x in lower)
    elif a.is_square and a.det() != 0:
        assert (lower, upper) == a.LUdecomposition()[:2]


@given(matrices(widths=(2, 5)))
def test_compare_counts_the_steps_that_solve_shows(matrix):
    a = in_sympy(matrix)
    *strategies, back = answer("compare", a)["routes"]
    assert [route["route"] for route in strategies] == [strategy.value for strategy in Strategy]
    ways = [(route, ["--strategy", route["route"]]) for route in strategies]
    for route, options in [*ways, (back, ["--strategy", "textbook", "--to", "ref"])]:
        steps = record("-e", typed(a), *options)["steps"]
        assert route["operations"] == len(steps)
        seen = [x for each in [a, *(exact(step["matrix"]) for step in steps)] for x in each]
        assert int(route["largest"]) >= max(max(abs(x.p), x.q) if x else 0 for x in seen)
        if all(x.is_integer for x in a) and not all(x.is_integer for x in seen):
            assert route["fractions"] > 0


@pytest.mark.parametrize("command", ["form", "inverse", "det", "spaces", "lu"])
@pytest.mark.parametrize("rows", [[[0]], [[7]], [[0, 0], [0, 0]], [[1, 0], [0, 1]]])
def test_the_plainest_matrices_get_a_lesson(command, rows):
    assert "error" not in answer(command, in_sympy(Matrix.of(rows)))
