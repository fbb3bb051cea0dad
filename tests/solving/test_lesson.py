import re

import pytest

from support import SAMPLES, prose, record, run, sample


def lesson(*arguments):
    done = run(*arguments)
    assert (done.exit_code, done.stderr) == (0, "")
    return done.stdout


def test_a_family_of_solutions_comes_as_equations_and_as_vectors():
    said = prose(lesson(sample("course-example-1")))
    assert "Step 1: -2·R1 + R2 → R2 clear the 2 below the pivot" in said
    assert "Column 2 has no pivot" in said
    assert "The pivots are in columns 1, 3 and 6, so the rank is 3." in said
    assert "x1, x3 and x6 are the leading variables. x2, x4 and x5 are free" in said
    assert "x1 = -3 - 3x2 - 4x4 - 2x5 x3 = -2x4 x6 = -3" in said
    assert "⎢ x3 ⎥ = ⎢ 0 ⎥ + r ⎢ 0 ⎥ + s ⎢ -2 ⎥ + t ⎢ 0 ⎥" in said
    assert said.count("✓") == 4


def test_fractional_directions_also_come_in_whole_numbers():
    said = prose(lesson(sample("course-example-2")))
    assert "t·(-14, 13, 10, 17)" in said
    assert "homogeneous" in said
    assert "non-trivial" in said


def test_a_homogeneous_system_may_have_only_the_trivial_solution():
    assert "only the trivial solution" in prose(lesson("-e", "x + y = 0; x - y = 0"))


def test_a_contradiction_is_pointed_out_and_the_reduction_finished():
    said = prose(lesson(sample("no-solution")))
    assert said.index("Row 3 reads 0 = 3") < said.index("Backward phase")
    assert "The system has no solution" in said
    assert "Check" not in said


def test_echelon_form_is_followed_by_back_substitution():
    said = prose(lesson(sample("course-example-3"), "--to", "ref", "--strategy", "textbook"))
    assert "Backward phase" not in said
    assert "-5x2 + 5x3 = -15 -5x2 + 5·(-1) = -15 -5x2 = -10 x2 = 2" in said


def test_decimals_in_give_decimals_out():
    said = prose(lesson("-e", "0.4x = 0.5; 0.3y = 1"))
    assert "x = 5/4 y = 10/3 In decimals: x = 1.25 y ≈ 3.3333" in said


def test_a_parameter_is_not_named_like_an_unknown():
    assert "With t = r" in prose(lesson("-e", "s + t = 1"))


def test_the_check_uses_the_equations_as_they_were_written():
    assert "2(3 - 1) = 3 + 1 both sides are 4 ✓" in prose(lesson("-e", "2(x - 1) = x + 1"))


@pytest.mark.parametrize(
    ("notation", "label"),
    [
        ("source-first", "-2·R1 + R2 → R2"),
        ("target-first", "R2 - 2·R1 → R2"),
        ("assign", "R2 ← R2 - 2·R1"),
        ("becomes", "R2 → R2 - 2·R1"),
        ("words", "Subtract 2 times row 1 from row 2"),
    ],
)
def test_each_notation(notation, label):
    arguments = sample("course-example-3"), "--notation", notation
    assert f"Step 1:  {label}  " in lesson(*arguments)
    assert record(*arguments)["steps"][0]["label"] == label


def test_steps_can_share_a_matrix_or_be_left_out():
    each, grouped, none = (
        lesson(sample("course-example-3"), "--steps", detail)
        for detail in ("each", "grouped", "none")
    )
    assert each.count("Step ") == grouped.count("Step ") > none.count("Step ") == 0
    assert each.count("⎡") > grouped.count("⎡") > none.count("⎡")
    assert all("x1 = 1 x2 = 2 x3 = -1" in prose(text) for text in (each, grouped, none))


def test_pivots_and_the_changed_row_show_without_colour():
    assert "⎡ [1] 2 │ 5 ⎤ ⎣ 0 [-7] │ -14 ⎦ ◀" in prose(lesson(sample("two-lines")))


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("course-*.txt")), ids=lambda path: path.stem)
def test_columns_stand_still_from_step_to_step(path):
    rows = re.findall(r"(?m)^    [⎡⎢⎣][^=+\n]*│.*[⎤⎥⎦]", lesson(path))
    assert len({(row.index("│"), len(row)) for row in rows}) == 1


def test_a_bare_matrix_has_no_solution_read_off():
    assert "solution" not in lesson(sample("course-2B"), "--matrix")
    found = record(sample("course-2B"), "--matrix")
    assert (found["variables"], found["solution"]) == ([], None)


def test_a_matrix_with_no_bar_is_said_to_be_taken_as_augmented():
    assert "the last column is taken as the constants" in prose(lesson("-e", "1 2 5; 3 -1 1"))


def test_chosen_unknowns_lead():
    found = record(sample("course-example-1"), "--solve-for", "x2,x4,x6")["solution"]
    assert (found["leading"], found["free"]) == (["x2", "x4", "x6"], ["x1", "x3", "x5"])


@pytest.mark.parametrize(
    ("chosen", "cause"),
    [
        ("x1,x3,x4", "that would leave x6 free, but the equations fix its value"),
        ("x1,x2", "the column of x2 can be made from that of x1"),
        ("x1,x3,x6,x2", "only 3 unknowns can lead"),
        ("q", "which is not in this system"),
    ],
)
def test_unknowns_that_cannot_lead_are_explained(chosen, cause):
    done = run(sample("course-example-1"), "--solve-for", chosen)
    assert (done.exit_code, done.stdout) == (2, "")
    assert cause in prose(done.stderr)


def test_a_group_of_steps_never_spans_two_phases():
    lesson = run("-e", "1 2 -1 1; 2 4 1 5; 3 6 0 7", "--steps", "grouped").stdout
    forward, backward = lesson.split("Backward phase")
    assert "Step 3:  -R2 + R3 → R3" in forward
    assert "(1/3)·R2 → R2" in backward


def test_the_answer_puts_chosen_unknowns_back_in_their_own_order():
    said = prose(lesson("-e", "x + 2y + z = 4; x + z = 1", "--solve-for", "z,y"))
    assert "With x = t, they are x = t y = 3/2 z = 1 - t" in said
    assert "⎡ 1 ⎤ ⎢ y ⎥ = ⎢ 3/2 ⎥ + t ⎢ 0 ⎥ ⎣ z ⎦ ⎣ 1 ⎦ ⎣ -1 ⎦" in said


def test_choosing_unknowns_does_not_change_x_in_a_matrix_equation():
    for chosen in ([], ["--solve-for", "x2"]):
        assert "X = ⎡ -2 -1 ⎤ ⎣ 3/2 2 ⎦" in prose(lesson("-e", "1 2 | 1 3; 3 4 | 0 5", *chosen))


def test_cases_put_chosen_unknowns_back_too():
    said = prose(lesson("-e", "x + y = 1; x + ky = 2", "--solve-for", "y"))
    assert "exactly one solution: x = (k - 2)/(k - 1), y = 1/(k - 1)" in said
    assert "solution: y =" not in said


def test_the_directions_that_are_scaled_are_named():
    assert "Multiplying those of r and t by 2 and 2" in prose(lesson("-e", "2 1 2 3 | 0"))
