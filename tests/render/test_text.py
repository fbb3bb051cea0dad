"""The lesson as text: in a pipe, in colour, in ASCII and on a narrow terminal."""

import io
import os
import re
import subprocess
import sys
import tracemalloc
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

from render.documents import every_block, system_text
from rowtutor.cli.main import main
from rowtutor.cli.screen import Screen
from rowtutor.lesson.document import Document, Grid, Lesson, Table, say
from rowtutor.render.formats import Format, as_text
from rowtutor.render.lines import cells
from rowtutor.render.text import TextWriter, plain_text
from support import COMMAND, SAMPLES, run, sample

ESCAPE = re.compile(r"\x1b\[[0-9;]*m")


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_pipe_gets_no_colour_and_marked_pivots():
    text = run(sample("two-lines")).stdout
    assert "\x1b" not in text
    assert "⎣  0  [-7] │  -14  ⎦ ◀" in text


def test_colour_changes_no_character():
    coloured = run(sample("free-variables"), "--color", "always").stdout
    assert "\x1b[1;38;5;16;48;5;221m[1]\x1b[0m" in coloured
    assert ESCAPE.sub("", coloured) == run(sample("free-variables")).stdout


@pytest.mark.skipif(os.name == "nt", reason="asks a real console whether it has colour")
@pytest.mark.parametrize(
    ("variables", "coloured"),
    [({}, True), ({"NO_COLOR": "1"}, False), ({"NO_COLOR": ""}, True), ({"TERM": "dumb"}, False)],
)
def test_a_terminal_gets_colour_unless_it_is_refused(variables, coloured, monkeypatch):
    for name, value in ({"NO_COLOR": "", "TERM": "xterm"} | variables).items():
        monkeypatch.setenv(name, value)
    assert Screen(Terminal()).has_colour is coloured


@pytest.mark.parametrize("format", ["text", "markdown", "latex", "typst", "json"])
def test_ascii_is_pure(format):
    inputs = *SAMPLES.glob("*.txt"), "-e", "λ + año = 1", "--title", "Übung → 作业"
    done = run(*inputs, "--ascii", "--format", format)
    assert done.exit_code == 0
    assert done.stdout.isascii()


def test_every_block_has_an_ascii_form():
    text = as_text(every_block(), Format.TEXT, ascii_only=True)
    assert text.isascii()
    assert "x != k" in text


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_ascii_is_chosen_where_the_symbols_cannot_be_written(encoding):
    call = [*COMMAND, sample("two-lines"), "--title", "Gauß → 1"]
    done = subprocess.run(
        call, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding}
    )
    assert done.stderr == b""
    assert done.stdout.decode("ascii").startswith("Gauss -> 1")
    assert b"-3*R1 + R2 -> R2" in done.stdout


@pytest.mark.parametrize("options", [[], ["--color", "always"], ["--format", "latex"]])
def test_closing_the_pipe_is_silent(options):
    Path("large.txt").write_text(system_text(12))
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "large.txt", *options], **pipes) as process:
        assert process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""


@pytest.mark.parametrize("width", [24, 40, 60])
def test_a_narrow_terminal_loses_no_digit(width):
    rows = [tuple(map(_fraction, range(i, i + 12))) for i in (1, 101, 201)]
    lines = list(plain_text(TextWriter(width).blocks([Grid(rows, bar=11)])))
    assert max(cells(line.rstrip()) for line in lines) <= width
    shown = Counter(word for line in lines for word in line.split() if "/" in word)
    assert shown == Counter(str(entry) for row in rows for entry in row)
    assert re.match(r" *columns? 1\b", lines[0])


def _fraction(n):
    return Fraction(-n, 1009)


def test_a_small_matrix_is_not_stretched_to_match_a_huge_one():
    small, large, huge = (Grid([(Fraction(n),) * 4]) for n in (1, 1000, 10**11))
    lines = list(plain_text(TextWriter().blocks([small, large, huge])))
    assert len(lines[0]) == len(lines[2]) < 40 < len(lines[4])


def test_equations_side_by_side_stand_well_apart():
    text = run(sample("course-example-3"), "--elementary", "--steps", "grouped").stdout
    assert re.search(r"E1 = ⎢.*⎥ {6,}E2 = ⎢", text)


def test_control_characters_do_not_reach_the_terminal():
    document = Document("a\x1b[2Jb\x07", [Lesson("", [say("c\rd")])])
    assert as_text(document, Format.TEXT).split() == ["a?[2Jb?", "=======", "c", "d"]


def test_a_long_lesson_is_never_held_whole():
    Path("large.txt").write_text(system_text(20))
    run(sample("two-lines"), "-o", "warm.txt")
    tracemalloc.start()
    with pytest.raises(SystemExit):
        main(["large.txt", "-o", "notes.txt"])
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    # A string with the brackets' symbols in it takes two bytes a character.
    assert peak < 2 * len(Path("notes.txt").read_text("utf-8"))


def test_only_the_chosen_format_is_imported():
    call = [sys.executable, "-X", "importtime", *COMMAND[1:], sample("two-lines"), "--color=always"]
    report = subprocess.run(call, capture_output=True, check=True).stderr.decode()
    assert "rich.style" in report
    unwanted = r"rich\.console|render\.(?:markdown|latex|typ|tex_|pdf|plot|maths)|picture|plotting"
    assert re.findall(unwanted, report) == []


def test_a_remark_too_long_for_its_line_goes_below_it():
    text = run("-e", "√2x + y = 1; x - √3y = 2", "--to", "ref").stdout
    assert "            y = (-1 + 2√2 - 4√3 + √6)/5\n        divide by 1 + √6" in text


def test_a_table_too_wide_for_the_terminal_is_shown_in_parts():
    table = Table([["Route"], ["Multiplications"], ["Additions"]], [[["textbook"], ["12"], ["10"]]])
    lines = list(plain_text(TextWriter(30).blocks([table])))
    assert max(map(len, lines)) <= 30
    assert [line.split() for line in lines if "textbook" in line] == [
        ["textbook", "12"],
        ["textbook", "10"],
    ]


@pytest.mark.parametrize(
    ("format", "mark"), [(Format.LATEX, r"\begin{tabular}"), (Format.TYPST, "), breakable: false")]
)
@pytest.mark.parametrize("rows", [3, 60])
def test_only_a_short_table_is_kept_on_one_page(format, mark, rows):
    document = Document("", [Lesson("", [Table([["When"]], [[["always"]]] * rows)])])
    assert (mark in as_text(document, format)) == (rows == 3)


def test_a_long_remark_leaves_typeset_lines_aligned():
    text = run("-e", "kx + y = 1; x + ky = 1", "--to", "ref", "--format", "markdown").stdout
    assert "y & = 1 - k \\\\\ny & = \\frac{1}{k + 1}\n\\end{aligned}\n$$\n\n> divide by" in text


def test_typst_gets_no_blank_before_a_comma():
    assert (
        '2words(", as")'
        in run("-e", "2x = 1", "--mod", "5", "--to", "ref", "--format", "typst").stdout
    )
