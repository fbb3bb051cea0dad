"""--plot: what the picture shows, and how it gets into the notes."""

import os
import shutil
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given, settings

from render import consumers
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.reduction import Method
from rowtutor.elimination.solve import solve
from rowtutor.lesson.picture import picture
from rowtutor.lesson.style import Style
from rowtutor.reading import ReadingOptions, read_bytes
from rowtutor.render.plain import UNICODE
from support import matrices, prose, run, sample

TWO_LINES = sample("two-lines")
SYSTEMS = {
    "a point": "x + 2y = 5\n3x - y = 1",
    "parallel lines": "x + y = 1\nx + y = 3",
    "one line twice": "x + 2y = 3\n2x + 4y = 6",
    "a triangle": "x + y = 2\nx - y = 0\nx + 3y = 9",
    "far away": "x + y = 1000000\nx + y = 1000001",
    "unequal axes": "cost_a + 1000 cost_b = 1500\n2 cost_a + 500 cost_b = 1800",
    "long numbers": "123456789x + 987654321987654321987654321y = 1\nx - y = 5000000",
    "roots": "sqrt(2)x + y = 1\nx - sqrt(3)y = 2",
    "everything": "0 0 | 0",
    "a corner": "Costs in $ and $ 100% \\ #1_\nx + y + z = 6\n2x - y + z = 3\nx + 2y - z = 2",
    "a spine": "x + y + z = 3\nx - y + 2z = 2\n2x + 3z = 5",
    "a tube": "x + y + z = 3\nx - y + 2z = 2\n2x + 3z = 9",
    "parallel planes": "x + y + z = 1\nx + y + z = 4",
    "one plane twice": "x + y + z = 1\n2x + 2y + 2z = 2",
    "words": "adults + students + children = 200\n25 adults + 16 students + 11 children = 4040",
    "nothing": "0 0 0 | 5",
}


@pytest.fixture(autouse=True, scope="module")
def matplotlib_away_from_home(tmp_path_factory):
    consumers.need_package("matplotlib")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MPLCONFIGDIR", str(tmp_path_factory.mktemp("matplotlib")))
        yield


def picture_of(text, **method):
    return picture(solve(read_bytes(text.encode(), ReadingOptions()), Method(**method)), Style())


def key(panel):
    return [(UNICODE.spell(locus.equation), locus.remark) for locus in panel.loci]


def test_the_panels_run_from_the_system_to_the_rref():
    drawn = picture_of(SYSTEMS["a point"])
    assert [panel.heading for panel in drawn.panels] == ["The system", "After step 1", "The RREF"]
    assert key(drawn.panels[0]) == [("x + 2y = 5", ""), ("3x - y = 1", "")]
    assert key(drawn.panels[-1]) == [("x = 1", ""), ("y = 2", "")]
    assert UNICODE.sentence(drawn.verdict) == "One solution: the point (1, 2)"


def test_without_steps_there_are_two_panels():
    drawn = picture_of(SYSTEMS["a corner"], with_steps=False)
    assert [panel.heading for panel in drawn.panels] == ["The system", "The RREF"]


def test_parallel_and_coincident_rows_are_named():
    first, *_, last = picture_of(SYSTEMS["parallel lines"]).panels
    assert key(first)[1] == ("x + y = 3", "parallel to row 1")
    assert key(last)[1] == ("0 = 1", "true at no point")
    first, last = picture_of(SYSTEMS["one plane twice"]).panels
    assert key(first)[1] == ("2x + 2y + 2z = 2", "the same plane as row 1")
    assert key(last)[1] == ("0 = 0", "true at every point")


def test_a_swap_changes_no_colour():
    first, *_, last = picture_of("0 1 | 2\n1 0 | 3").panels
    assert [locus.identity for locus in first.loci] == [0, 1]
    assert [locus.identity for locus in last.loci] == [1, 0]


@settings(max_examples=120)
@given(matrices(heights=(1, 5), widths=(3, 4)))
def test_the_solution_stays_put_and_in_view(matrix):
    import numpy as np

    from rowtutor.render.plot.window import window

    problem = Problem(matrix, ("x", "y", "z")[: matrix.width - 1])
    drawn = picture(solve(problem, Method()), Style())
    view = window(drawn)
    assert 1 <= len(drawn.panels) <= 6
    assert all(max(abs(view.point(mark))) < 0.9 for mark in drawn.landmarks)
    if drawn.directions is None:
        return
    for locus in (each for panel in drawn.panels for each in panel.loci if each.is_drawn):
        normal, offset = view.flat(locus.row)
        assert np.isclose(normal @ view.point(drawn.landmarks[0]), offset)
        assert all(np.isclose(normal @ view.direction(each), 0) for each in drawn.directions)


def test_three_lines_that_miss_each_other_show_their_triangle():
    corners = set(picture_of(SYSTEMS["a triangle"]).landmarks)
    assert corners == {(1, 1), (Fraction(-3, 2), Fraction(7, 2)), (Fraction(9, 4), Fraction(9, 4))}


def test_crossing_planes_are_painted_from_the_back():
    import numpy as np

    from rowtutor.render.plot.planes import Piece, from_the_back, towards_eye
    from rowtutor.render.plot.window import Flat, polygon

    floor, wall = (Flat(np.array(normal, float), 0) for normal in ([0, 0, 1], [1, 0, 0]))
    pieces = [Piece(polygon(floor), floor, ["floor"]), Piece(polygon(wall), wall, ["wall"])]
    for elevation, heights in (30, [-0.5, 0, 0.5]), (-30, [0.5, 0, -0.5]):
        painted = list(from_the_back(pieces, towards_eye(elevation, 40)))
        assert [piece.colours[0] for piece in painted] == ["wall", "floor", "wall"]
        middles = [(min(p.corners[:, 2]) + max(p.corners[:, 2])) / 2 for p in painted]
        assert np.allclose(middles, heights)


@pytest.mark.parametrize("name", SYSTEMS)
def test_no_words_overlap_or_leave_the_sheet(name, caplog):
    from matplotlib import style

    from rowtutor.render.plot.look import settings
    from rowtutor.render.plot.sheet import Sheet

    drawn = picture_of(SYSTEMS[name])
    with style.context(["default", settings(drawn)]):
        figure = Sheet(drawn).figure
        figure.canvas.draw()
        labels = [axis.label for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)]
        texts = [text for text in figure.texts + labels if text.get_text()]
        boxes = [(text.get_text(), text.get_window_extent().padded(-3)) for text in texts]
    assert [text for text, box in boxes if figure.bbox.count_contains(box.corners()) < 4] == []
    assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)] == []
    assert caplog.messages == []


@pytest.mark.parametrize(
    ("kind", "opening"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("PDF", b"%PDF")]
)
def test_each_kind_of_file_is_the_same_every_time(kind, opening):
    done = run(TWO_LINES, "--plot", f"a.{kind}")
    assert (done.exit_code, done.stderr) == (0, "")
    assert f"See a.{kind}." in done.stdout
    run(TWO_LINES, "--plot", f"b.{kind}", "--format", "json")
    assert Path(f"a.{kind}").read_bytes().startswith(opening)
    assert Path(f"a.{kind}").read_bytes() == Path(f"b.{kind}").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["-e", "x = 1"], "this system has 1 unknown"),
        ([sample("free-variables")], "this system has 4 unknowns"),
        (["-e", "1 2 3", "--matrix"], "a bare matrix"),
        (["-e", "1 2 | 3 4"], "one column of constants"),
        ([TWO_LINES, "--mod", "5"], "modulo 5"),
        (["-e", "1 k | 2"], "depend on a parameter"),
        (["-e", "1 i | 2"], "real numbers"),
        (["-e", "\n".join(f"x + y = {n}" for n in range(11))], "up to 10 equations"),
        (["-e", f"x + y = {10**400}"], "too large"),
    ],
)
def test_what_cannot_be_drawn_keeps_its_lesson(arguments, reason):
    done = run(*arguments, "--plot", "a.png")
    assert (done.exit_code, done.stdout, os.listdir()) == (2, run(*arguments).stdout, [])
    assert done.stderr.startswith("No picture was drawn")
    assert reason in prose(done.stderr)


def test_several_files_get_a_picture_each():
    done = run(TWO_LINES, sample("free-variables"), TWO_LINES, "--plot", "a.svg", "-o", "notes.md")
    assert done.exit_code == 0
    assert sorted(os.listdir()) == ["a-1.svg", "a-3.svg", "notes.md"]
    assert "free-variables.txt: No picture" in prose(done.stderr)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--plot", "a.jpg"], ".png, .svg or .pdf"),
        (["--plot", "a.pdf", "-o", "./a.pdf"], "both name"),
        (["--plot", "missing/a.png"], "folder does not exist"),
        (["--plot", "hw.svg"], "is the input"),
    ],
)
def test_a_bad_name_is_refused_before_any_work(options, message):
    shutil.copy(TWO_LINES, "hw.svg")
    done = run("hw.svg", *options)
    assert (done.exit_code, done.stdout, os.listdir()) == (2, "", ["hw.svg"])
    assert message in prose(done.stderr)


@pytest.mark.parametrize("plot", ["out/a.png", "out/a.svg", "out/a.pdf", "50% #1 {a}.png"])
@pytest.mark.parametrize("suffix", ["pdf", "tex", "typ", "md"])
def test_the_document_includes_the_picture(suffix, plot):
    consumers.need_package("typst")
    os.mkdir("out")
    notes = Path(f"out/notes.{suffix}").resolve()
    assert run(TWO_LINES, "--plot", plot, "-o", notes).exit_code == 0
    assert Path(plot).exists()
    if suffix == "md":
        page = consumers.call(
            "pandoc", "--self-contained", "--mathml", "-M", "title=Notes", notes, folder="out"
        )
        assert 'src="data:image/' in page
        return
    pdf = {"tex": consumers.pdflatex, "typ": consumers.typst}.get(suffix, Path)(notes)
    assert "the solution stays put" in prose(consumers.text_of(pdf))
    assert min(consumers.side_margins(pdf)) > 2.3
    assert consumers.has_colour(pdf, (0xD5, 0x5E, 0x00))  # of the second line
