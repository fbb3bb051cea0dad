"""-o, titles, and the extras."""

import os
import shlex
import shutil
import sys
from pathlib import Path

import pytest

from render import consumers
from rowtutor.algebra.errors import InputError
from rowtutor.cli.saving import write_atomically
from rowtutor.render import extras, pdf
from support import COMMAND, prose, run, sample

TWO_LINES = sample("two-lines")
posix_only = pytest.mark.skipif(os.name == "nt", reason="needs links or a pseudo-terminal")


@pytest.mark.parametrize(
    ("name", "opening"),
    [
        ("a.txt", "The system\n"),
        ("a", "The system\n"),
        ("a.MD", "## The system\n"),
        ("a.tex", "\\documentclass"),
        ("a.typ", "#let "),
        ("a.json", '{"format_version"'),
    ],
)
def test_the_suffix_picks_the_format(name, opening):
    assert run(TWO_LINES, "-o", name).output == ""
    assert Path(name).read_text("utf-8").startswith(opening)
    assert os.listdir() == [name]


def test_a_pdf_needs_no_other_program_and_is_the_same_each_time(monkeypatch):
    consumers.need_package("typst")
    with monkeypatch.context() as bare:
        bare.setenv("PATH", "")
        run(TWO_LINES, "--title", "Week 1", "-o", "notes.pdf")
    assert consumers.text_of("notes.pdf").startswith("Week 1\nThe system")
    piped = run(TWO_LINES, "--title", "Week 1", "--format", "pdf").stdout_bytes
    assert piped == Path("notes.pdf").read_bytes()


def test_a_pdf_too_long_for_memory_is_refused(monkeypatch):
    consumers.need_package("typst")
    monkeypatch.setattr(pdf, "LONGEST_SOURCE", 5000)
    done = run(TWO_LINES, "-o", "notes.pdf")
    assert (done.exit_code, os.listdir()) == (2, [])
    assert "--steps grouped" in prose(done.stderr)


@posix_only
@pytest.mark.parametrize("options", [[], ["-o", "/dev/stdout"]])
def test_a_pdf_never_goes_to_a_terminal(options):
    import pexpect

    command = shlex.join([*COMMAND, TWO_LINES, "--format", "pdf", *options])
    shown, status = pexpect.run(command, withexitstatus=True)
    assert status == 2
    assert b"A terminal cannot show a PDF" in shown
    assert b"%PDF" not in shown


def headings(*arguments):
    lines = run(*arguments, "--format", "markdown", "--steps", "none").stdout.splitlines()
    return [line for line in lines if line.startswith(("# ", "## "))]


def test_several_files_make_one_document_with_a_section_each():
    shutil.copy(TWO_LINES, "a.txt")
    shutil.copy(sample("word-problem"), "b.txt")
    assert headings("a.txt", "b.txt", "--title", "Week 1") == [
        "# Week 1",
        "## a.txt",
        "## Theatre tickets (b.txt)",
    ]
    assert run("a.txt", "b.txt", "--format", "latex").stdout.count(r"\begin{document}") == 1


def test_a_files_title_line_heads_its_document():
    assert headings(sample("word-problem"))[0] == "# Theatre tickets"
    assert headings(sample("word-problem"), "--title", "Q1") == ["# Q1", "## Theatre tickets"]


@pytest.mark.parametrize(
    "link",
    [None, pytest.param(os.symlink, marks=posix_only), pytest.param(os.link, marks=posix_only)],
)
def test_the_input_is_never_written_over(link):
    shutil.copy(TWO_LINES, "hw.txt")
    if link:
        link("hw.txt", "other.txt")
    done = run("hw.txt", "-o", "other.txt" if link else "./hw.txt")
    assert done.exit_code == 2
    assert "is the input" in done.stderr
    assert Path("hw.txt").read_bytes() == Path(TWO_LINES).read_bytes()


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_write_that_fails_leaves_the_old_file(failure):
    def chunks():
        yield b"half"
        raise failure

    Path("notes.txt").write_text("old")
    with pytest.raises((KeyboardInterrupt, InputError)):
        write_atomically("notes.txt", chunks())
    assert (Path("notes.txt").read_text(), os.listdir()) == ("old", ["notes.txt"])


def test_bad_input_leaves_the_old_file():
    Path("notes.md").write_text("old")
    assert run("-e", "x + = 1", "-o", "notes.md").exit_code == 2
    assert Path("notes.md").read_text() == "old"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["-o", "missing/notes.md"], "its folder does not exist"),
        (["-o", "notes.docx"], "names no format"),
        (["-o", "notes.pdf", "--format", "latex"], "disagree"),
        (["--fragment"], "Say which"),
    ],
)
def test_what_cannot_be_written_is_refused(options, message):
    done = run(TWO_LINES, *options)
    assert (done.exit_code, done.stdout, os.listdir()) == (2, "", [])
    assert message in prose(done.stderr)


def installed(monkeypatch, *packages):
    monkeypatch.setattr(extras, "find_spec", lambda name: name in packages or None)


@pytest.mark.parametrize(
    ("options", "package"), [(["-o", "a.pdf"], "typst"), (["--plot", "a.png"], "matplotlib")]
)
def test_a_missing_extra_gives_the_command_that_installs_it(options, package, monkeypatch):
    installed(monkeypatch, "pip")
    done = run(TWO_LINES, *options)
    assert (done.exit_code, done.stdout, os.listdir()) == (2, "", [])
    command = done.stderr.splitlines()[-1]
    assert sys.executable in command
    assert command.endswith(f" -m pip install {package}")


def test_the_command_suits_the_tool_that_made_the_environment(monkeypatch, tmp_path):
    installed(monkeypatch)
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "rowtutor"))
    monkeypatch.setattr(sys, "executable", "python")
    monkeypatch.setattr(shutil, "which", lambda name: None)
    assert extras.install_command("typst") == "python -m ensurepip && python -m pip install typst"
    monkeypatch.setattr(shutil, "which", lambda name: name)
    assert extras.install_command("typst") == "uv pip install --python python typst"
    os.mkdir(sys.prefix)
    Path(sys.prefix, "pipx_metadata.json").touch()
    assert extras.install_command("typst") == "pipx inject rowtutor typst"
