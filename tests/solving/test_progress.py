"""Progress and Ctrl-C, with standard error on a real pseudo-terminal."""

import os
import select
import signal
import subprocess

import pytest

from support import COMMAND

pty = pytest.importorskip("pty", reason="needs a pseudo-terminal")


@pytest.fixture
def waiting():
    """The command, kept at work by input that has not come yet, and its terminal."""
    ours, theirs = pty.openpty()
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    # A background job ignores Ctrl-C, and its children would inherit that.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen([*COMMAND, "--ascii"], stderr=theirs, **pipes) as process:
        signal.signal(signal.SIGINT, before)
        os.close(theirs)
        yield process, ours
        process.kill()
    os.close(ours)


def shown(terminal, until=None):
    text = ""
    while not (until and until in text) and select.select([terminal], [], [], 60)[0]:
        try:
            more = os.read(terminal, 1024)
        except OSError:
            break
        if not more:
            break
        text += more.decode()
    return text


def test_long_work_shows_progress_and_then_rubs_it_out(waiting):
    process, terminal = waiting
    assert "Working" in shown(terminal, "Working")
    lesson, _ = process.communicate(b"x + y = 3\nx - y = 1\n")
    assert b"x = 2" in lesson
    assert b"Working" not in lesson
    assert shown(terminal).split("\r")[-2].isspace()


def test_ctrl_c_ends_it_cleanly(waiting):
    process, terminal = waiting
    shown(terminal, "Working")
    process.send_signal(signal.SIGINT)
    rest = shown(terminal)
    assert process.wait() == 130
    assert rest.strip().endswith("Stopped.")
    assert "Traceback" not in rest


def test_a_file_that_was_written_is_named_at_a_terminal(tmp_path):
    ours, theirs = pty.openpty()
    for text in ("x = ", "x = 1"):
        subprocess.run([*COMMAND, "-e", text, "-o", "a.md"], stderr=theirs, cwd=tmp_path)
    os.close(theirs)
    assert shown(ours).count("Wrote") == 1
    os.close(ours)
