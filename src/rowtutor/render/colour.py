"""Painting lines of text in colour. Rich's console is slow to import, and is not needed."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from rich.style import Style

from rowtutor.render.lines import Ink, Line

# Mid-tones of the fixed 256-colour cube: unlike a theme's own, they read on black and on white.
STYLES = {
    Ink.TITLE: "bold",
    Ink.HEADING: "bold color(32)",
    Ink.STRONG: "bold",
    Ink.CODE: "bold color(32)",
    Ink.LABEL: "bold color(133)",
    Ink.FRAME: "color(244)",
    Ink.PIVOT: "bold color(16) on color(221)",
    Ink.CHANGED: "bold color(133)",
    Ink.MARKED: "bold color(231) on color(160)",
    Ink.NOTE: "italic color(30)",
    Ink.WARNING: "color(166)",
    Ink.GOOD: "color(65)",
    Ink.BAD: "bold color(167)",
}


def painted(lines: Iterable[Line]) -> Iterator[str]:
    styles = {ink: Style.parse(STYLES.get(ink, "none")) for ink in Ink}
    for line in lines:
        runs = groupby(line, lambda piece: piece[1])
        yield "".join(styles[ink].render("".join(t for t, _ in run)) for ink, run in runs) + "\n"
