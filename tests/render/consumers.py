"""The programs that read rowtutor's notes. Each function fails on any complaint of its program."""

import json
import math
import os
import re
import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path

import pytest

from support import ROOT

KATEX = ROOT / ".tools" / "node_modules" / "katex"
KATEX_SCRIPT = """
const katex = require(process.argv[1]);
for (const [tex, displayMode] of JSON.parse(require("fs").readFileSync(0, "utf8"))) {
  try { katex.renderToString(tex, {displayMode, strict: "error"}); }
  catch (error) { console.log(error.message); }
}
"""
DOTS_PER_CM = 12


def need(name, is_there):
    if not is_there:
        reason = f"{name} is not installed; .ci/consumers and the extra dev install it"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


def need_package(name):
    need(name, find_spec(name))


def call(program, *arguments, stdin=None, folder=None):
    need(program, shutil.which(program))
    done = subprocess.run(
        [shutil.which(program), *map(str, arguments)],
        input=stdin,
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


def pdflatex(source: Path) -> Path:
    options = "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"
    call("pdflatex", *options, source.name, folder=source.parent)
    log = source.with_suffix(".log").read_text("latin-1")
    assert not re.findall(r"(?m)^(?:Overfull|Missing character|LaTeX Font Warning).*", log)
    return source.with_suffix(".pdf")


def typst(source: Path) -> Path:
    need_package("typst")
    from typst import compile_with_warnings

    pdf, warnings = compile_with_warnings(str(source))
    assert [warning.message for warning in warnings] == []
    source.with_suffix(".pdf").write_bytes(pdf)
    return source.with_suffix(".pdf")


def pandoc(markdown, dialect="markdown"):
    """Every node of the document as pandoc reads it."""
    nodes = []

    def keep(node):
        nodes.append(node)
        return node

    tree = call("pandoc", "--fail-if-warnings", "-f", dialect, "-t", "json", stdin=markdown)
    json.loads(tree, object_hook=keep)
    return [node for node in nodes if "t" in node]


def formulas(nodes):
    """Each once, with whether it is displayed."""
    maths = (node["c"] for node in nodes if node["t"] == "Math")
    return sorted({(tex, kind["t"] == "DisplayMath") for kind, tex in maths})


def katex(formulas):
    need("KaTeX", KATEX.is_dir())
    assert call("node", "-e", KATEX_SCRIPT, KATEX, stdin=json.dumps(formulas)) == ""


def text_of(pdf):
    return call("pdftotext", "-enc", "UTF-8", "-raw", pdf, "-")


def pages(pdf):
    return text_of(pdf).split("\f")[:-1]


def side_margins(pdf):
    """The least white space to the left and to the right of any page's ink, in centimetres."""
    need_package("PIL")
    from PIL import Image

    call("pdftoppm", "-gray", "-r", 2.54 * DOTS_PER_CM, pdf, pdf.with_suffix(""))
    found = []
    for path in pdf.parent.glob(f"{pdf.stem}-*.pgm"):
        with Image.open(path) as page:
            left, top, right, bottom = page.point(lambda grey: grey < 250).getbbox()
            assert min(top, page.height - bottom) > DOTS_PER_CM, f"{path.name} is too tall"
            found.append((left / DOTS_PER_CM, (page.width - right) / DOTS_PER_CM))
    return tuple(map(min, zip(*found, strict=True)))


def has_colour(pdf, colour):
    from PIL import Image

    call("pdftoppm", "-r", 100, pdf, pdf.with_suffix(""))
    for path in pdf.parent.glob(f"{pdf.stem}-*.ppm"):
        with Image.open(path) as page:
            found = (each for _, each in page.getcolors(page.width * page.height))
            if any(math.dist(each, colour) < 30 for each in found):
                return True
    return False
