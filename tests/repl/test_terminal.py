"""The real command, in a real pseudo-terminal."""

import os
import signal

import pytest

from support import COMMAND, run

pexpect = pytest.importorskip("pexpect")
pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")

READY = "\x1b[?2004h"  # the prompt turns on bracketed paste once it is listening
UP, CTRL_C, CTRL_D = "\x1b[A", "\x03", "\x04"


@pytest.fixture
def spawn():
    children = []

    def start(*arguments):
        settings = {"TERM": "xterm", "NO_COLOR": "1", "PROMPT_TOOLKIT_NO_CPR": "1"}
        environment = os.environ | settings | {"PYTHONUTF8": "1"}
        command, *rest = *COMMAND, *arguments
        child = pexpect.spawn(command, rest, env=environment, encoding="utf-8", timeout=60)
        children.append(child)
        child.expect_exact(READY)
        return child

    yield start
    for child in children:
        child.close(force=True)


def press(child, keys):
    """What is shown up to the next prompt."""
    child.send(keys)
    child.expect_exact(READY)
    return " ".join(child.before.split())


def test_a_sitting(spawn):
    child = spawn()
    assert "Try a sample" in child.before
    latex = "\\begin{bmatrix}\r1 & 2 & 5 \\\\\r\r3 & -1 & 1\r\\end{bmatrix}"
    assert "Type a row operation" in press(child, f"\x1b[200~{latex}\x1b[201~\r")
    assert "Step" not in press(child, "R2 - 9R1" + CTRL_C)
    assert "Ctrl-D" in press(child, CTRL_C)
    assert "A zero gained" in press(child, "R2 - 3R1\r")
    child.send("fini\t")
    child.expect_exact("sh")
    assert "x2 = 2" in press(child, "\r")
    child.send(CTRL_D)
    child.expect(pexpect.EOF)
    assert "resume" in child.before
    assert child.wait() == 0

    child = spawn()
    assert "left unsaved" in child.before
    child.send(UP)
    child.expect_exact("finish")


def test_a_problem_that_did_not_read_is_mended(spawn):
    child = spawn()
    press(child, "x + y = 3\r")
    press(child, "x - y =\r")
    assert "up arrow" in press(child, "\r")
    child.send(UP)
    child.expect_exact("x + y = 3")
    assert "x - y = 1" in press(child, " 1\r").partition("Its augmented")[0]
    assert "x = 2" in press(child, "finish\r")


def test_work_outlives_a_closed_terminal(spawn):
    child = spawn("repl", "course-example-3")
    press(child, "R2 - 2R1\r")
    child.kill(signal.SIGKILL)  # harsher than a hang-up, which a background job may ignore
    child.expect(pexpect.EOF)
    assert "After 1 step" in run("repl", stdin="resume\n").stdout


def test_a_home_that_cannot_be_written(spawn, home):
    home.write_text("a file, in which no folder can be made")
    child = spawn("repl", "two-lines")
    assert "y = 2" in press(child, "finish\r")
    assert "lose the unsaved work" not in press(child, "save w.txt\r")
    child.send(CTRL_D)
    child.expect(pexpect.EOF)
    assert child.wait() == 0
