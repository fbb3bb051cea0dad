"""Painting lines of text through Rich."""

from collections.abc import Iterable
from typing import TextIO

from rich.console import Console
from rich.segment import Segment, Segments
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
    Ink.GOOD: "color(28)",
    Ink.BAD: "bold color(167)",
}


def paint(lines: Iterable[Line], stream: TextIO) -> None:
    """Segments go round Rich's markup and its wrapping, so the text is printed as it is."""
    console = Console(file=stream, force_terminal=True, no_color=False)
    if console.color_system is None:
        console = Console(file=stream, force_terminal=True, no_color=False, color_system="standard")
    styles = {ink: Style.parse(style) for ink, style in STYLES.items()}
    for line in lines:
        segments = [Segment(text, styles.get(ink)) for text, ink in line if text]
        console.print(Segments([*segments, Segment.line()]), crop=False, end="")
