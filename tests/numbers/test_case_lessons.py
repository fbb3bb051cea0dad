"""Problems with parameters, by example: which cases there are, and what is said of them."""

import pytest

from rowtutor.algebra.errors import InputError
from rowtutor.elimination import limits
from rowtutor.elimination.reduction import rref
from rowtutor.reading import read_problem
from support import lesson, prose, record, run, sample


def cases(text, *options):
    found = record("-e", text, *options)["cases"]
    return [(case["zero"], case["nonzero"], case["solution"]["kind"]) for case in found]


def table(text, *options):
    """The rows of the summary, read from Markdown, where they are not wrapped."""
    lines = run("-e", text, *options, "--format", "markdown").stdout.splitlines()
    rows = [line.replace("$", "").strip("| ").split(" | ") for line in lines if line[:1] == "|"]
    return [tuple(map(prose, row)) for row in rows[2:]]


def test_shared_steps_come_once_and_the_cases_last():
    text = lesson(sample("parameter"))
    assert text.count("Step 4:") == 1
    assert text.index("Step 4:") < text.index("Case 1: k = -2") < text.index("Case 2: k = 1")
    assert text.endswith("k ≠ -2 and k ≠ 1 exactly one solution: x = y = z = 1/(k + 2)")


def test_an_entry_that_may_be_zero_needs_no_case_if_the_pivots_do_not_change():
    assert cases("k, 1 | 0; k+1, 1 | 1") == [([], [], "unique")]
    assert cases("k, k-1 | 0; k^2+1, k^2-k | 1", "--strategy", "no-swap") == [
        (["k - 1"], [], "none"),
        ([], ["k - 1"], "unique"),
    ]


def test_irrational_values_share_a_case():
    assert cases("a, 2 | 0; 1, a | 0") == [(["a**2 - 2"], [], "many"), ([], ["a**2 - 2"], "unique")]
    assert "Case 1: a = -√2 or a = √2" in lesson(sample("parameter-irrational"))
    assert "k = (1 - √5)/2 or k = (1 + √5)/2" in lesson("-e", "k, 1 | 0; 1, k-1 | 0")


def test_complex_values_appear_only_when_asked_for():
    text = "k, -1 | 0; 1, k | 0"
    assert cases(text) == [([], [], "unique")]
    assert "--complex includes them" in lesson("-e", text)
    assert [zero for zero, *_ in cases(text, "--complex")] == [["k + I"], ["k - I"], []]
    assert "Complex values of k are included" in lesson("-e", "k, i | 0; i, k | 0")


@pytest.mark.parametrize(
    ("pivot", "special"),
    [
        ("k^4+k+1", 0),
        ("k^4+k-1", 1),
        ("k^2+√2", 0),
        ("k^2-√3*k+√2-1", 1),
        ("k^2-k+pi", 0),
        ("k^4-4k+pi", 0),
        ("k^4-4k+pi-1", 1),
        ("a^2+b^2+1", 0),
        ("a^2-a*b+b^2+1", 0),
        ("a^2+b^2-1", 1),
    ],
)
def test_a_case_that_no_real_value_meets_is_dropped(pivot, special):
    assert len(cases(f"{pivot}, 0 | 1; 0, 1 | 1")) == special + 1


def test_a_sum_of_squares_vanishes_only_where_each_does():
    assert table("a, -b | 1; b, a | 0")[0] == ("a = 0 and b = 0", "no solution")


def test_modulo_p_the_general_case_may_have_no_value_left():
    assert [zero for zero, *_ in cases("k^2+k, 0 | 1; 0, 1 | 1", "--mod", 2)] == [["k"], ["k + 1"]]


def test_the_table_merges_like_cases():
    rows = dict(table("ax + by = 0; cx + dy = 0"))
    assert rows[r"a d - b c \neq 0"] == "exactly one solution: x = y = 0"
    assert len(rows) == 3
    assert table("k^2-1, 0 | 1; 0, 1 | 1")[0] == ("k = -1 or k = 1", "no solution")


def test_a_formula_is_left_out_of_the_table_if_it_fails_in_a_merged_case():
    assert table("k, 1 | 2") == [("every k", "infinitely many solutions, with 1 free variable")]


def test_symbolic_constants_give_the_condition():
    assert "consistent exactly when a - b + 2c = 0." in lesson(sample("parameters-in-constants"))
    assert "consistent exactly when b = 2a." in lesson("-e", "1 | a; 2 | b")
    assert "consistent exactly when a = b and a = c." in lesson("-e", "1 | a; 1 | b; 1 | c")


def test_values_at_which_the_input_is_undefined_are_named():
    text = "k/k, 1/(k-1) | 1"
    assert record("-e", text)["undefined"] == ["k", "k - 1"]
    assert table(text)[0] == ("k = 0 or k = 1", "undefined: an entry divides by 0")


def test_a_bare_matrix_gets_a_table_of_ranks():
    assert table("[1, k; k, 4]", "--matrix") == [
        ("k = -2 or k = 2", "1"),
        (r"k \neq -2 and k \neq 2", "2"),
    ]


def test_a_case_that_stops_early_claims_only_certain_pivots():
    [none, *_] = record("-e", "1, 1 | 0; 0, k | 1; 0, 0 | k-1")["cases"]
    assert (none["solution"]["kind"], none["pivots"]) == ("none", [[1, 1]])


def test_solve_for_holds_in_the_general_case():
    *_, general = record("-e", "x + ky = 1", "--solve-for", "y")["cases"]
    assert general["solution"]["leading"] == ["y"]


def test_without_steps_the_cases_remain():
    text = lesson(sample("parameter"), "--steps", "none")
    assert "Step" not in text
    assert "Where k = -2" in text


def test_a_single_answer_is_refused_where_it_depends_on_a_parameter():
    with pytest.raises(InputError, match="depend on k"):
        rref(read_problem("k, 1 | 2").matrix)


def test_too_many_cases_are_refused():
    rows = "; ".join(
        ", ".join(f"a{i}" if i == j else "0" for j in range(7)) + " | 0" for i in range(7)
    )
    assert "more than 60 cases" in record("-e", rows)["error"]["message"]


def test_the_time_limit_interrupts_a_call_that_never_returns(monkeypatch):
    monkeypatch.setattr(limits, "MOST_SECONDS", 0.01)
    with pytest.raises(InputError, match="which is the limit"), limits.time_limit():
        while True:
            pass
