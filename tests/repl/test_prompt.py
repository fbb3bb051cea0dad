import subprocess
import sys

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document

from rowtutor.cli.repl import guide
from rowtutor.cli.repl.commands import COMMANDS
from rowtutor.cli.repl.terminal import CommandCompleter, status_line
from rowtutor.cli.samples import samples
from rowtutor.reading import read_problem
from support import ROOT, prose, record, run

TWO_LINES = ((1, 2, 5), (3, -1, 1))
WAYS_TO_GIVE_IT = [
    "x + 2y = 5\n3x - y = 1",
    "x + 2y = 5, 3x - y = 1",
    "1 2 5\n3 -1 1",
    "[1 2 5; 3 -1 1]",
    "[[1, 2, 5],\n [3, -1, 1]]",
    "A = [1 2; 3 -1]\nb = [5; 1]",
    "vars: p, q\n\n1 2 | 5\n3 -1 | 1",
    "load + 2 wind = 5\n3 load - wind = 1",
    "r1 + 2r2 = 5\n3r1 - r2 = 1",
    "$$\n\\left[\\begin{array}{cc|c}\n1 & 2 & 5 \\\\\n\n3 & -1 & 1\n\\end{array}\\right]\n$$",
    "\\[\n\\begin{cases}\nx + 2y = 5 \\\\\n3x - y = 1\n\\end{cases}\n\\]",
    "⎡ 1   2 │ 5 ⎤\n⎣ 3  -1 │ 1 ⎦",
    "| x | y | b |\n|---|---|---|\n| 1 | 2 | 5 |\n| 3 | -1 | 1 |",
]


@pytest.mark.parametrize("text", WAYS_TO_GIVE_IT)
@pytest.mark.parametrize("is_pasted", [True, False])
@pytest.mark.parametrize("before", ["", "no-solution"])
def test_a_problem_is_read_as_a_file_would_be(text, is_pasted, before, learner):
    learner(before, *([text] if is_pasted else text.split("\n")), "")
    assert learner.attempt.matrix.rows == TWO_LINES
    assert learner.attempt.problem.variables == read_problem(text).variables


@pytest.mark.parametrize(
    "text",
    [
        "x + y + z = 6\ny = 2\nz = 3",
        "x + y = 3\n\nx = 1",
        "$$x + y = 3$$\n\n$$x - y = 1$$",
        "x + y = 3\nx - y = 1\n\n2x + y = 9",
    ],
)
def test_no_equation_is_taken_for_an_answer_or_a_step(text, learner):
    learner(text)
    assert learner.attempt.matrix == read_problem(text).matrix


def test_a_question_that_is_passed_over_is_remarked_on(learner):
    assert "has not been made" in learner("two-lines", "quiz", "R2 - 3R1", "R2/7")
    assert "Right" in learner("R2 = 3/7 -1/7 | 1/7")
    assert len(learner.operations) == 1


def test_a_problem_that_does_not_read_is_offered_for_mending(learner):
    learner("two-lines", "next")
    assert "not linear" in learner("x + y = 1", "x*y = 2", "")
    assert learner.session.unread == "x + y = 1\nx*y = 2"
    assert len(learner.operations) == 1


@pytest.mark.parametrize("text", [text for texts in guide.OPERATIONS.values() for text in texts])
def test_every_operation_in_the_help_works(text, learner):
    learner("course-example-3", text)
    assert learner.operations


def test_a_line_with_one_illegal_operation_changes_nothing(learner):
    assert "no row 9" in learner("course-example-3", "R2 - 2R1, R9 - R1")
    assert not learner.operations


def endless(*_):
    while True:
        pass


def test_a_plan_that_runs_out_of_time_changes_nothing(learner, monkeypatch):
    learner("[a b c d | 1; e f g h | 2; j k l m | 3; n p q s | 4]")
    with monkeypatch.context() as hurried:
        hurried.setattr("rowtutor.elimination.limits.MOST_SECONDS", 0)
        hurried.setattr("rowtutor.algebra.operations.Add.apply", endless)
        assert "no move has been made" in learner("finish")
    learner("next")
    assert len(learner.operations) == 1


def test_practice_is_that_of_the_command(learner):
    learner("practice 3x4 many hard --seed 5")
    made = record("practice", "--size", "3x4", "--kind", "many", "--level", "hard", "--seed", 5)
    assert [list(map(str, row)) for row in learner.attempt.matrix.rows] == made["matrix"]


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command.name)
def test_each_command_has_help_completion_and_a_line_in_the_manual(command, learner):
    assert command.usage in learner("help")
    assert command.summary in learner(f"help {command.name}")
    assert command.name in completions(command.name[:2])
    manual = (ROOT / "docs" / "repl.md").read_text("utf-8").replace("\\|", "|")
    assert f"| `{command.usage}` |" in manual


def completions(typed):
    return [c.text for c in CommandCompleter().get_completions(Document(typed), CompleteEvent())]


def test_completion_of_what_follows_a_command(learner):
    learner("two-lines", "save twice.txt")
    assert completions("load tw")[:1] == ["ice.txt"]
    assert "two-lines" in completions("load tw")
    assert completions("strategy t") == ["textbook"]


def test_the_list_of_samples(learner):
    listed = learner("samples")
    assert "two-lines Two lines that cross at one point." in listed
    assert all(name in listed for name in samples())


def test_the_status_line(learner):
    learner("two-lines", "R2 - 3R1", "quiz")
    assert "1 step, echelon form, friendly, quiz, unsaved" in status_line(learner.session)


def test_a_script():
    result = run("repl", stdin="load course-example-3\nfinish\n")
    assert result.exit_code == 0
    assert "> finish" in result.stdout
    assert "x3 = -1" in result.stdout


def test_a_script_from_powershell():
    assert "y = 2" in run("repl", stdin="two-lines\r\nfinish\r\n".encode("utf-16")).stdout


def test_options():
    options = "--ascii", "--to", "ref", "--strategy", "textbook", "--notation", "assign"
    shown = run("repl", "course-example-3", *options, stdin="finish\nhistory\nhelp\n").stdout
    assert shown.isascii()
    assert "R2 <- R2 - 2*R1" in shown
    assert "The matrix is in echelon form" in prose(shown)
    assert "x3 = -1" in shown


@pytest.mark.parametrize(
    ("arguments", "script"), [(["none.txt"], ""), ([], "load none.txt\n"), ([], "x*y = 1\n")]
)
def test_input_that_cannot_be_used_shows_in_the_exit_status(arguments, script):
    assert run("repl", *arguments, stdin=script).exit_code == 2


def test_a_rational_script_needs_no_heavy_library():
    program = (
        "import sys; from rowtutor.cli.main import main\n"
        "try: main(['repl', 'two-lines'])\n"
        "finally: print({'sympy', 'prompt_toolkit'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", program], input=b"finish\n", capture_output=True)
    assert done.stdout.split()[-1] == b"set()"


WORDS = [command.name for command in COMMANDS if not command.takes_path]
WORDS += "R1 R2 R3 + - -> <-> = / 0 1 2 k y n | x many ( ] \\ # $ , --mod two-lines".split()  # noqa: SIM905
LINES = st.lists(st.sampled_from(WORDS) | st.text(max_size=2), max_size=5).map(" ".join)


@settings(suppress_health_check=list(HealthCheck))
@given(st.sampled_from(["", "two-lines", "k 1 | 1\n1 k | 1"]), st.lists(LINES, max_size=10))
def test_whatever_is_typed_the_steps_stay_true(sit_down, problem, lines):
    learner = sit_down()
    learner(problem, *lines)
    if learner.session.open_desk:
        matrix = learner.attempt.problem.matrix
        for operation in learner.operations:
            matrix = operation.apply(matrix)
        assert matrix == learner.attempt.matrix


@pytest.mark.parametrize("typed", ["C1 <-> C2", "c2 - 2c1", "C2 → C2/3", "swap columns 1 and 2"])
def test_a_column_operation_is_explained(typed, learner):
    assert "changes only rows" in learner("two-lines", typed)
    assert not learner.operations


@pytest.mark.parametrize("text", ["c1 + 2c2 = 5\n3c1 - c2 = 1", "c1 c2 b\n1 2 5\n3 -1 1"])
def test_unknowns_may_be_named_like_columns(text, learner):
    learner("no-solution", *text.split("\n"), "")
    assert learner.attempt.matrix.rows == TWO_LINES


def test_the_problem_can_be_given_inline():
    done = run("repl", "-e", "x + 2y = 5", "-e", "3x - y = 1", stdin="x = 1, y = 2\n")
    assert (done.exit_code, "Your answer is right." in done.stdout) == (0, True)
    assert run("repl", "-e", "x +", stdin="").exit_code == 2
    assert run("repl", "two-lines", "-e", "x = 1", stdin="").exit_code == 2


def test_a_factor_that_is_zero_only_by_the_modulus_is_explained(learner):
    assert "Modulo 7, this multiplies row 1 by 0" in learner("modulo-7", "7R1")
