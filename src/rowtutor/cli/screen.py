"""A stream that people read: how wide it is, and whether it can carry colour and symbols."""

import errno
import os
import sys
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import TextIO

from rowtutor.algebra.errors import InputError
from rowtutor.lesson.document import Block, Document
from rowtutor.render.lines import Line
from rowtutor.render.text import TextWriter, plain_text

SYMBOLS = "⎡│─◀→·✓"
VIRTUAL_TERMINAL = 4  # the Windows console mode ENABLE_VIRTUAL_TERMINAL_PROCESSING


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
            and _obeys_escapes(stream)
        )

    @property
    def is_utf8(self) -> bool:
        return (self.stream.encoding or "utf-8").lower().replace("-", "") == "utf8"

    def write(self, chunks: Iterable[str]) -> None:
        try:
            self.stream.writelines(chunks)
            self.stream.flush()
        except OSError as error:
            # That is how Windows reports a closed pipe, on which click stops in silence.
            if sys.platform == "win32" and error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, error.strerror) from None
            raise

    def document(self, document: Document) -> None:
        self.lines(self._writer().document(document))

    def blocks(self, blocks: Sequence[Block]) -> None:
        self.lines(self._writer().blocks(blocks))

    def error(self, error: InputError, where: str = "") -> None:
        from rowtutor.render.errors import error_lines

        self.lines(error_lines(error, where, self._writer()))

    def lines(self, lines: Iterable[Line]) -> None:
        if self.has_colour:
            from rowtutor.render.colour import painted

            self.write(painted(lines))
        else:
            self.write(plain_text(lines))

    def _writer(self) -> TextWriter:
        """A new one each time, since a terminal can be resized."""
        try:
            width = os.get_terminal_size(self.stream.fileno()).columns
        except (OSError, ValueError):
            width = None
        return TextWriter(width, self.ascii_only)


def _obeys_escapes(terminal: TextIO) -> bool:
    """A Windows console has to be asked to, and an old one cannot."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        kernel, mode = ctypes.windll.kernel32, ctypes.c_ulong()
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(terminal.fileno()))
        is_console = kernel.GetConsoleMode(handle, ctypes.byref(mode))
        return bool(is_console and kernel.SetConsoleMode(handle, mode.value | VIRTUAL_TERMINAL))
    return True


def _can_carry(stream: TextIO, text: str) -> bool:
    try:
        text.encode(stream.encoding or "utf-8")
    except (UnicodeError, LookupError):
        return False
    return True
