import contextlib
import io

import pytest

from rowtutor.cli.output import Output
from rowtutor.cli.repl import dialogue
from rowtutor.cli.repl.session import Session
from rowtutor.elimination.reduction import Method
from rowtutor.lesson.style import Style
from rowtutor.reading import ReadingOptions
from support import prose


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Each test has a home and a working folder of its own."""
    (tmp_path / "desk").mkdir()
    monkeypatch.chdir(tmp_path / "desk")
    monkeypatch.setenv("ROWTUTOR_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


class Learner:
    """Someone at a terminal. Each text is typed or pasted, and followed by Enter."""

    def __init__(self):
        self.session = Session(Output(), Method(), Style(), ReadingOptions(), is_interactive=True)

    def __call__(self, *texts):
        with contextlib.redirect_stdout(io.StringIO()) as screen:
            for text in texts:
                dialogue.enter(self.session, text)
        return prose(screen.getvalue())

    @property
    def attempt(self):
        return self.session.attempt

    @property
    def operations(self):
        return self.session.desk.operations


@pytest.fixture
def sit_down():
    return Learner


@pytest.fixture
def learner():
    return Learner()
