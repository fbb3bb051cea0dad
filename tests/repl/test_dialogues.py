"""Each dialogue is its own script: the lines after a prompt are typed, and the rest must follow.

After a change of wording, run with REWRITE_DIALOGUES=1 and read the difference.
"""

import io
import os
import re
from pathlib import Path

import pytest

from rowtutor.cli.repl.script import run_script
from support import ROOT

DIALOGUES = sorted((Path(__file__).parent / "dialogues").glob("*.txt"))
MANUAL = ROOT / "docs" / "repl.md"
IN_MANUAL = re.compile(r"(?<=```text\n)> .*?(?=```)", re.DOTALL)
TYPED = re.compile(r"(?m)^(?:>|\.\.\.|new R\d+ >|[A-Z].*\?(?: \(y/n\))? >)(?: (.*)|$)")
REWRITES = bool(os.environ.get("REWRITE_DIALOGUES"))


def replayed(transcript, session, capsys):
    typed = "".join(f"{line}\n" for line in TYPED.findall(transcript))
    run_script(session, io.BytesIO(typed.encode()))
    return capsys.readouterr().out.lstrip("\n")


@pytest.mark.parametrize("path", DIALOGUES, ids=lambda path: path.stem)
def test_dialogue(path, learner, capsys):
    learner.session.is_interactive = not path.stem.startswith("script")
    kept = path.read_text("utf-8")
    shown = replayed(kept, learner.session, capsys)
    if REWRITES:
        path.write_text(shown, "utf-8")
    else:
        assert shown == kept


def test_the_operations_in_the_manual(sit_down):
    table = MANUAL.read_text("utf-8").partition("| To |")[2].partition("\n\n")[0]
    operations = re.findall("`(.+?)`", table)
    assert len(operations) > 20
    for text in operations:
        assert "Step 1:" in sit_down()("course-example-3", text), text


def test_the_work_file_in_the_manual(learner):
    [shown] = re.findall(r"# rowtutor work file.*?(?=```)", MANUAL.read_text("utf-8"), re.DOTALL)
    learner(shown, "save w.txt")
    assert Path("w.txt").read_text("utf-8") == shown


def test_the_dialogues_in_the_manual(sit_down, capsys):
    manual = MANUAL.read_text("utf-8")
    shown, count = IN_MANUAL.subn(lambda d: replayed(d[0], sit_down().session, capsys), manual)
    assert count
    if REWRITES:
        MANUAL.write_text(shown, "utf-8")
    else:
        assert shown == manual
