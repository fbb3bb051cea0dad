"""A line on the terminal's standard error, for work that has been silent for a second.

It is drawn from a thread, by hand: importing Rich there could race with the command's imports.
"""

import os
import stat
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from itertools import cycle
from typing import Any, TextIO, cast

PATIENCE = 1.0  # seconds
REDRAW = 0.1


class StatusLine:
    def __init__(self, terminal: TextIO, status: Callable[[], str]) -> None:
        self.terminal = terminal
        self.status = status
        self.started = self.silent_since = time.monotonic()
        self.drawn = 0  # characters
        self.lock = threading.RLock()
        self.done = threading.Event()

    def keep_drawing(self) -> None:
        for spinner in cycle("|/-\\"):
            if self.done.wait(REDRAW):
                return
            with self.lock:
                now = time.monotonic()
                if now - self.silent_since >= PATIENCE and not self.done.is_set():
                    self._draw(f"{spinner} {self.status()}, {now - self.started:.0f} s")

    @contextmanager
    def aside(self) -> Iterator[None]:
        """Out of the way of other output, also while that waits for a pager."""
        with self.lock:
            if self.drawn:
                self._draw("")
            try:
                yield
            finally:
                self.silent_since = time.monotonic()

    def _draw(self, text: str) -> None:
        # A line that wrapped could not be rubbed out.
        text = text[: (os.get_terminal_size(self.terminal.fileno()).columns or 80) - 1]
        self.terminal.write(f"\r{text.ljust(self.drawn)}\r")
        self.terminal.flush()
        self.drawn = len(text)


class _Sharing:
    """A stream that may end up on the same terminal as the status line."""

    def __init__(self, stream: TextIO, line: StatusLine) -> None:
        self._stream, self._line = stream, line

    def write(self, text: str) -> int:
        with self._line.aside():
            return self._stream.write(text)

    def writelines(self, texts: Iterable[str]) -> None:
        for text in texts:
            self.write(text)

    def flush(self) -> None:
        with self._line.aside():
            self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextmanager
def progress(status: Callable[[], str]) -> Iterator[None]:
    line = StatusLine(sys.stderr, status)
    errors = cast(TextIO, _Sharing(sys.stderr, line))
    output = cast(TextIO, _Sharing(sys.stdout, line)) if _may_be_seen(sys.stdout) else sys.stdout
    threading.Thread(target=line.keep_drawing, daemon=True).start()
    try:
        with redirect_stdout(output), redirect_stderr(errors):
            yield
    finally:
        with line.aside():
            line.done.set()


def _may_be_seen(stream: TextIO) -> bool:
    """A pipe may lead to a pager or to tee."""
    return stream.isatty() or stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
