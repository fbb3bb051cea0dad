"""What the commands write goes through pdflatex, typst, pandoc and KaTeX."""

import re
import shutil
from pathlib import Path

import pytest

from render import consumers
from render.documents import AWKWARD, awkward_text, every_block, system_text
from rowtutor.lesson.document import Document
from rowtutor.render.formats import Format, as_text
from support import SAMPLES, prose, run, sample

MARGIN = 2.3  # cm: the page's 2.5, less what a hanging full stop and the raster may take
FILES = {
    "square.txt": "0 2 3\n2 1 4\n5 6 0",
    "singular.txt": "1 2 3 4\n2 4 7 1/2\n3 6 10 9/2",
    "wide.txt": system_text(11, equations=4),
    "dense.txt": system_text(11),
    "cases.txt": "params: k\nx + y + kz = 1\nx + ky + z = 1\nkx + y + z = 1",
    "two-parameters.txt": "params: a, b\nx + ay = 1\n2x + 3y = b",
    "roots.txt": "sqrt(2) 1 | 3\n1 1+sqrt(3) | pi",
    "complex.txt": "1+i 2 | 3\n1 -i | 2i",
    "modular.txt": "mod: 5\nx + 2y + z = 3\n3x + y + z = 1",
    "names.txt": "cost_a + 2.5 cost_b - λ = 3\ncost_a - año = 1",
    "work.txt": "1 2 | 6\n2 -1 | -3\n\nR2 - 2R1 -> R2\n\n1 2 | 6\n0 3 | -15\n\n1 2 | 6\n0 1 | -5",
}
COMMANDS = {
    "every sample": ["solve", *sorted(SAMPLES.glob("*.txt"))],
    "12 columns": ["solve", "wide.txt"],
    "12 columns, dense": ["solve", "dense.txt", "--steps", "grouped"],
    "numbers": ["solve", "roots.txt", "complex.txt", "modular.txt", "names.txt"],
    "cases": ["solve", "cases.txt", "two-parameters.txt"],
    "words": ["solve", sample("word-problem"), "--notation", "words", "--to", "ref"],
    "check": ["check", "work.txt"],
    "practice": ["practice", "--count", "3", "--seed", "1"],
    "form": ["form", "singular.txt"],
    "equivalent": ["equivalent", "square.txt", "square.txt"],
    "inverse": ["inverse", "square.txt", "--elementary", "--steps", "grouped"],
    "det": ["det", "square.txt"],
    "spaces": ["spaces", "singular.txt", "wide.txt"],
    "lu": ["lu", "square.txt"],
    "compare": ["compare", "singular.txt"],
}
BY_HAND = "every block"


@pytest.fixture(params=[*COMMANDS, BY_HAND])
def write(request):
    """Writes one of the documents to a file, in the format of its suffix."""
    for name, text in FILES.items():
        Path(name).write_text(text, "utf-8")

    def to(name, format):
        if request.param == BY_HAND:
            Path(name).write_text(as_text(every_block(), format), "utf-8")
        else:
            done = run(*COMMANDS[request.param], "-o", name)
            assert (done.exit_code, done.stderr) == (int(request.param == "check"), "")
        return Path(name).resolve()

    return to


def test_pdflatex_sets_it_inside_the_margins(write):
    pdf = consumers.pdflatex(write("notes.tex", Format.LATEX))
    assert min(consumers.side_margins(pdf)) > MARGIN


def test_typst_sets_it_inside_the_margins(write):
    pdf = consumers.typst(write("notes.typ", Format.TYPST))
    assert min(consumers.side_margins(pdf)) > MARGIN


def test_pandoc_and_katex_read_every_formula(write):
    markdown = write("notes.md", Format.MARKDOWN).read_text("utf-8")
    nodes = consumers.pandoc(markdown)
    displays = [n for n in nodes if n["t"] == "Math" and n["c"][0]["t"] == "DisplayMath"]
    assert 2 * len(displays) == markdown.splitlines().count("$$") > 0
    assert [n for n in nodes if n["t"].startswith("Raw") or "$" in words([n])] == []
    consumers.call("pandoc", "--mathml", "--fail-if-warnings", stdin=markdown)
    formulas = consumers.formulas(nodes)
    consumers.katex(formulas)

    # GitHub reads the Markdown first, and looks for mathematics in what is left.
    without_maths = consumers.pandoc(markdown, "commonmark")
    assert [node for node in without_maths if node["t"] == "Emph"] == []
    for tex, _ in formulas:
        assert not re.search(r"\\[^A-Za-z]|[@<>*]|bmatrix", tex.replace("\\\\\n", "")), tex
        assert not re.search(r"(?m)^([-+] |[-=]+$|\s*$)", tex.strip()), tex


def words(nodes):
    return "".join(node["c"] if node["t"] == "Str" else " " for node in nodes)


def test_a_long_quotient_is_written_with_a_slash_so_that_it_can_break():
    assert r"\)\/\(k" in as_text(every_block(), Format.TYPST)
    assert r"\bigr)/(k" in as_text(every_block(), Format.LATEX)


def test_pandoc_makes_a_pdf_of_the_markdown():
    run(sample("word-problem"), sample("free-variables"), "-o", "notes.md")
    consumers.need("pdflatex", shutil.which("pdflatex"))
    consumers.call("pandoc", "notes.md", "-o", "notes.pdf", "--fail-if-warnings")
    assert "infinitely many solutions" in prose(consumers.text_of("notes.pdf"))


@pytest.mark.parametrize("packages", ["amsmath", "amsmath,amssymb,graphicx,xcolor"])
def test_latex_fragments_can_be_pasted_into_a_plain_article(packages):
    Path("wide.txt").write_text(FILES["wide.txt"])
    Path("cases.txt").write_text(FILES["cases.txt"])
    pieces = [
        run(source, "--format", "latex", "--fragment").stdout
        for source in (sample("word-problem"), "wide.txt", "cases.txt")
    ]
    assert not re.search(r"\\(documentclass|usepackage|begin\{document)", "".join(pieces))
    opening = rf"\documentclass[a4paper]{{article}}\usepackage{{{packages}}}\begin{{document}}"
    Path("mine.tex").write_text("\n".join([opening, *pieces, r"\end{document}"]), "utf-8")
    pdf = consumers.pdflatex(Path("mine.tex").resolve())
    assert min(consumers.side_margins(pdf)) > 4.1  # the class's own are 4.4 cm


def test_a_typst_fragment_keeps_its_definitions_to_itself():
    piece = run(sample("two-lines"), "--format", "typst", "--fragment").stdout
    Path("mine.typ").write_text(f"#let step = [My own step]\n{piece}\n{piece}\n#step", "utf-8")
    text = consumers.text_of(consumers.typst(Path("mine.typ").resolve()))
    assert text.count("exactly one solution") == 2
    assert "My own step" in text


@pytest.mark.parametrize("suffix", ["tex", "typ"])
def test_a_worksheet_keeps_its_key_off_the_page_of_problems(suffix):
    source = Path(f"sheet.{suffix}").resolve()
    run("practice", "--count", "2", "--seed", "1", "-o", source)
    first, second, *_ = consumers.pages(SETTERS[suffix](source))
    assert "Problem 2" in first
    assert "RREF" not in first
    assert "augmented matrix" in second


SETTERS = {"tex": consumers.pdflatex, "typ": consumers.typst}
PLACES = 9  # in which awkward_text puts its text
AWKWARD_DOCUMENT = Document("Titles", [awkward_text(text) for text in AWKWARD])


def letters(text):
    """What must survive typesetting: all but spaces and the slant of quotation marks."""
    return re.sub(r"[\s\u200b]", "", text).translate(str.maketrans("‘’“”", "''\"\""))


@pytest.mark.parametrize("ascii_only", [False, True])
@pytest.mark.parametrize(("suffix", "format"), [("tex", Format.LATEX), ("typ", Format.TYPST)])
def test_a_users_text_is_printed_as_it_was_typed(suffix, format, ascii_only):
    source = Path(f"notes.{suffix}").resolve()
    source.write_text(
        as_text(AWKWARD_DOCUMENT, format, ascii_only=ascii_only), "ascii" if ascii_only else "utf-8"
    )
    printed = letters(consumers.text_of(SETTERS[suffix](source)))
    assert [text for text in AWKWARD if printed.count(letters(text)) < PLACES] == []


@pytest.mark.parametrize("dialect", ["markdown", "gfm+tex_math_dollars"])
def test_a_users_text_is_not_markdown(dialect):
    markdown = as_text(AWKWARD_DOCUMENT, Format.MARKDOWN)
    nodes = consumers.pandoc(markdown, dialect)
    markup = {"Emph", "Link", "OrderedList", "Strikeout", "Cite", "Superscript", "Subscript"}
    assert [node for node in nodes if node["t"] in markup] == []
    printed = letters(
        "".join(n["c"] if n["t"] == "Str" else n["c"][1] if n["t"] == "Code" else "" for n in nodes)
    )
    assert [text for text in AWKWARD if printed.count(letters(text)) < PLACES] == []


@pytest.mark.parametrize("suffix", ["tex", "typ"])
def test_titles_file_names_and_unknowns_stay_text(suffix):
    Path("50% #1 & $x_.txt").write_text(FILES["names.txt"], "utf-8")
    source = Path(f"notes.{suffix}").resolve()
    run("50% #1 & $x_.txt", sample("two-lines"), "--title", AWKWARD[0], "-o", source)
    printed = letters(consumers.text_of(SETTERS[suffix](source)))
    assert printed.startswith(letters(AWKWARD[0] + "50% #1 & $x_.txt"))
    assert "cost_a" in printed


def test_typst_prints_the_code_of_a_letter_that_no_font_has():
    consumers.need_package("typst")
    from typst import compile

    run(sample("two-lines"), "--title", "作业 Việt", "-o", "notes.typ")
    compile("notes.typ", output="notes.pdf", ignore_system_fonts=True)
    assert letters(consumers.text_of("notes.pdf")).startswith("[U+4F5C][U+4E1A]Việt")


def test_pdflatex_prints_the_code_of_a_letter_that_it_lacks():
    run(sample("two-lines"), "--title", "作业 1", "-o", "notes.tex")
    text = consumers.text_of(consumers.pdflatex(Path("notes.tex").resolve()))
    assert letters(text).startswith("[U+4F5C][U+4E1A]1")


@pytest.mark.parametrize("suffix", ["tex", "typ"])
def test_no_digit_of_a_long_number_is_lost(suffix):
    number, source = str(7**200), Path(f"notes.{suffix}").resolve()
    run("-e", f"x = {number}", "-o", source)
    pdf = SETTERS[suffix](source)
    printed = letters(consumers.text_of(pdf))
    assert all(number[n : n + 50] in printed for n in range(0, len(number), 50))
    assert min(consumers.side_margins(pdf)) > MARGIN
