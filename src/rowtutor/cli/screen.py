"""A stream that people read: how wide it is, and whether it can carry colour and symbols."""

import os
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import TextIO

from rowtutor.algebra.errors import InputError
from rowtutor.lesson.document import Block, Document
from rowtutor.render.errors import error_lines
from rowtutor.render.lines import Line
from rowtutor.render.text import TextWriter, plain_text

SYMBOLS = "⎡│─◀→·✓"


class Colour(Enum):
    AUTO = "auto"
    ALWAYS = "always"
    NEVER = "never"


class Screen:
    def __init__(self, stream: TextIO, colour: Colour = Colour.AUTO, ascii_only: bool = False):
        self.stream = stream
        self.ascii_only = ascii_only or not _can_carry(stream, SYMBOLS)
        self.has_colour = colour is Colour.ALWAYS or (
            colour is Colour.AUTO
            and stream.isatty()
            and not os.environ.get("NO_COLOR")
            and os.environ.get("TERM") != "dumb"
        )

    @property
    def is_utf8(self) -> bool:
        return (self.stream.encoding or "utf-8").lower().replace("-", "") == "utf8"

    def write(self, chunks: Iterable[str]) -> None:
        self.stream.writelines(chunks)
        self.stream.flush()

    def document(self, document: Document) -> None:
        self.lines(self._writer().document(document))

    def blocks(self, blocks: Sequence[Block]) -> None:
        self.lines(self._writer().blocks(blocks))

    def error(self, error: InputError, where: str = "") -> None:
        self.lines(error_lines(error, where, self._writer()))

    def lines(self, lines: Iterable[Line]) -> None:
        if self.has_colour:
            from rowtutor.render.colour import paint

            paint(lines, self.stream)
        else:
            self.stream.writelines(plain_text(lines))
        self.stream.flush()

    def _writer(self) -> TextWriter:
        """A new one each time, since a terminal can be resized."""
        try:
            width = os.get_terminal_size(self.stream.fileno()).columns
        except (OSError, ValueError):
            width = None
        return TextWriter(width, self.ascii_only)


def _can_carry(stream: TextIO, text: str) -> bool:
    try:
        text.encode(stream.encoding or "utf-8")
    except (UnicodeError, LookupError):
        return False
    return True
