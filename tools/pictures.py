"""Makes the README's two pictures, docs/terminal.png and docs/notes.png, from real output."""

import io
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import matplotlib
import typst
from PIL import Image, ImageDraw, ImageFont
from rich.console import Console
from rich.text import Text

ROOT = Path(__file__).parent.parent
FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")

TERMINAL_ARGUMENTS = ["-e", "x + 2y = 5", "-e", "3x - y = 1"]
CELL = 12, 23  # pixels; as tall as a piece of a bracket, so that the pieces join
FONT_SIZE = 20
PADDING = 24
GROUND, INK = "#1c1e24", "#e6e6e6"

NOTES_ARGUMENTS = [str(ROOT / "sample_systems" / "course-example-3.txt"), "--title", "Homework 2"]
PAGE_DOTS_PER_INCH = 110
PAGE_TRIM = 60  # pixels of each margin
DESK = "#d8dae0"


def rowtutor(*arguments: str, folder: str | None = None) -> str:
    return subprocess.check_output(
        [sys.executable, "-m", "rowtutor", *arguments],
        cwd=folder,
        encoding="utf-8",
        env=os.environ | {"PYTHONIOENCODING": "utf-8"},
    )


def terminal() -> Image.Image:
    """The lesson as far as its solution."""
    typed = " ".join(f'"{word}"' if " " in word else word for word in TERMINAL_ARGUMENTS)
    output = rowtutor(*TERMINAL_ARGUMENTS, "--color", "always").splitlines()
    lines = [Text.from_ansi(line) for line in [f"$ rowtutor {typed}", *output]]
    lines = lines[: [line.plain for line in lines].index("Check") - 1]
    # In two columns, so that the README's first screen is not all picture.
    cut = next(n for n, line in enumerate(lines) if line.plain.startswith("Step 3"))
    return side_by_side(
        [screen(part, max(cut, len(lines) - cut)) for part in (lines[:cut], lines[cut:])]
    )


def screen(lines: list[Text], height: int) -> Image.Image:
    across, down = CELL
    width = max(map(len, lines))
    image = Image.new("RGB", (width * across + 2 * PADDING, height * down + 2 * PADDING), GROUND)
    pen, console = ImageDraw.Draw(image), Console()
    regular, bold = (
        ImageFont.truetype(FONTS / f"DejaVuSansMono{weight}.ttf", FONT_SIZE)
        for weight in ("", "-Bold")
    )
    for row, line in enumerate(lines):
        for column, character in enumerate(line.plain):
            style = line.get_style_at_offset(console, column)
            x, y = PADDING + column * across, PADDING + row * down
            if style.bgcolor:
                pen.rectangle((x, y, x + across, y + down), style.bgcolor.get_truecolor().hex)
            ink = style.color.get_truecolor().hex if style.color else INK
            pen.text((x, y), character, ink, bold if style.bold else regular)
    return image


def notes() -> Image.Image:
    """The first page of a PDF, and the page with its picture."""
    with tempfile.TemporaryDirectory() as folder:
        rowtutor(*NOTES_ARGUMENTS, "-o", "notes.typ", "--plot", "planes.svg", folder=folder)
        pages = typst.compile(str(Path(folder, "notes.typ")), format="png", ppi=PAGE_DOTS_PER_INCH)
    shown = (Image.open(io.BytesIO(page)) for page in (pages[0], pages[-1]))
    trim = PAGE_TRIM
    return side_by_side([p.crop((trim, trim, p.width - trim, p.height - 2 * trim)) for p in shown])


def side_by_side(images: list[Image.Image], gap: int = 6) -> Image.Image:
    width = sum(image.width + gap for image in images) + gap
    sheet = Image.new("RGB", (width, images[0].height + 2 * gap), DESK)
    left = gap
    for image in images:
        sheet.paste(image, (left, gap))
        left += image.width + gap
    return sheet


if __name__ == "__main__":
    for name, image in ("terminal", terminal()), ("notes", notes()):
        few_colours = image.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
        few_colours.save(ROOT / "docs" / f"{name}.png", optimize=True)
