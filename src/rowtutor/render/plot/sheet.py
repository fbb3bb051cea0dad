"""The whole picture: a verdict, and under it the panels, each with its equations below it.

Lengths are in inches from the top left. A sheet is no wider than the text of the notes.
"""

import io
import textwrap
import warnings
from typing import Any

from matplotlib import style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from rowtutor.lesson.picture import Locus, Panel, Picture
from rowtutor.render.plain import UNICODE
from rowtutor.render.plot.lines import Lines
from rowtutor.render.plot.look import COLOURS, GREY, RED, Lettering, settings
from rowtutor.render.plot.planes import Planes

WIDEST, WIDEST_PANEL, NARROWEST = 6.3, 2.5, 4.4
MARGIN, LINE, REMARK = 0.08, 0.2, 0.14
SMALLEST_TYPE = 6
BANNER = {"boxstyle": "round", "facecolor": "white", "edgecolor": RED, "linewidth": 0.6}
TITLE_LETTERS = 12  # to the inch
DOTS_PER_INCH = 220
UNDATED = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def image(picture: Picture, kind: str) -> bytes:
    """`kind` is png, svg or pdf."""
    # A user's own matplotlib settings might ask for TeX, or for a dark ground.
    with style.context(["default", settings(picture)]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        file = io.BytesIO()
        Sheet(picture).figure.savefig(file, format=kind, metadata=UNDATED[kind])
    return file.getvalue()


class Sheet:
    def __init__(self, picture: Picture) -> None:
        self.scene = Lines(picture) if len(picture.axes) == 2 else Planes(picture)
        self.letter = Lettering(picture)
        panels = picture.panels
        across = 2 if len(panels) == 4 else min(len(panels), 3)
        self.side = min(WIDEST_PANEL, (WIDEST - 2 * MARGIN) / across)
        self.width = max(across * self.side + 2 * MARGIN, NARROWEST)
        title = UNICODE.text(picture.title)
        titles = textwrap.wrap(title, int(self.width * TITLE_LETTERS), max_lines=3)
        rows = [panels[n : n + across] for n in range(0, len(panels), across)]
        heights = [max(map(self._height, row)) for row in rows]
        top = MARGIN + LINE * (len(titles) + 1.5)
        self.height = top + sum(heights)
        self.figure = Figure((self.width, self.height), DOTS_PER_INCH)
        FigureCanvasAgg(self.figure)  # to measure text with
        self._head(titles, picture)
        for row, height in zip(rows, heights, strict=True):
            for n, panel in enumerate(row):
                self._panel(panel, (self.width - across * self.side) / 2 + n * self.side, top)
            top += height

    def _head(self, titles: list[str], picture: Picture) -> None:
        middle, room = self.width / 2, self.width - 2 * MARGIN
        for n, title in enumerate(titles, 1):
            self._text([self.letter([title])], middle, n * LINE, room, size=11, weight="bold")
        verdicts = [self.letter(picture.verdict), self.letter(picture.verdict[:1]) + "marked"]
        self._text(verdicts, middle, (len(titles) + 1.1) * LINE, room, size=11)

    def _height(self, panel: Panel) -> float:
        remarks = sum(bool(self._remark(locus)) for locus in panel.loci)
        return self.side + LINE * (2.2 + len(panel.loci)) + REMARK * remarks

    def _panel(self, panel: Panel, left: float, top: float) -> None:
        side, middle = self.side, left + self.scene.middle * self.side
        self._text([panel.heading], middle, top + 0.7 * LINE, side, weight="bold", size=9.5)
        self._text([self.letter(panel.operation), ""], middle, top + 1.5 * LINE, 0.85 * side)
        y = top + 1.6 * LINE + side
        box = (*self._place(left, y), side / self.width, side / self.height)
        self.scene.draw(self.figure, box, panel)
        if clash := next((each for each in panel.loci if each.is_impossible), None):
            # What is left may cross at a point, which must not be taken for a solution.
            veil = Rectangle(
                box[:2], box[2], 0.99 * box[3], facecolor="white", alpha=0.55, zorder=1
            )
            self.figure.add_artist(veil)
            said = [self.letter([clash.equation, ": no solution"]), "no solution"]
            self._text(said, middle, y - 0.86 * side, 0.65 * side, color=RED, bbox=BANNER)
        x, room = left + 0.19 * side, 0.8 * side - 0.24
        for n, locus in enumerate(panel.loci, 1):
            y += LINE
            self._swatch(locus, x, y - 0.09)
            choices = [
                self.letter([locus.equation]),
                self.letter.halved(locus.equation),
                f"row {n}",
            ]
            self._text(choices, x + 0.24, y - 0.09, room, ha="left", va="center", linespacing=0.95)
            if remark := self._remark(locus):
                y += REMARK
                look = {"size": 8, "color": GREY, "style": "italic", "ha": "left"}
                self._text([remark], x + 0.24, y - 0.06, room, **look)

    def _remark(self, locus: Locus) -> str:
        unseen = locus.is_drawn and self.scene.window.flat(locus.row) is None
        return ", ".join(filter(None, [locus.remark, "out of view" * unseen]))

    def _swatch(self, locus: Locus, x: float, y: float) -> None:
        """Dotted for a row that has nothing to draw."""
        xs, ys = zip(self._place(x, y), self._place(x + 0.17, y), strict=True)
        line = Line2D(xs, ys, linewidth=2.5, color=COLOURS[locus.identity])
        if not locus.is_drawn:
            line.set(linewidth=1, linestyle=":")
        self.figure.add_artist(line)

    def _text(self, choices: list[str], x: float, y: float, room: float, **look: Any) -> None:
        """The first choice that can be read when it is shrunk to the room, or else the last."""
        text = self.figure.text(*self._place(x, y), "", **{"ha": "center", "size": 9, **look})
        size = float(text.get_fontsize())
        for choice in choices:
            text.set(text=choice, size=SMALLEST_TYPE + 1 if "\n" in choice else size)
            tried = float(text.get_fontsize())
            needed = text.get_window_extent().width / DOTS_PER_INCH
            text.set(size=tried * room / max(needed, room))
            if float(text.get_fontsize()) >= SMALLEST_TYPE:
                return

    def _place(self, x: float, y: float) -> tuple[float, float]:
        return x / self.width, 1 - y / self.height
