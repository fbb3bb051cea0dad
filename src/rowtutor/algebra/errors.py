"""The one error that users see: input that cannot be used, and where."""

from typing import NamedTuple


class Place(NamedTuple):
    """A stretch of the input as it was typed. Lines and columns count from 1."""

    line: int
    column: int
    length: int = 1
    text: str = ""  # the whole line, to quote above the caret


class InputError(ValueError):
    """Input that cannot be used. The message is whole sentences for a student."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.place = place

    @property
    def line(self) -> int | None:
        return self.place.line if self.place else None

    @property
    def column(self) -> int | None:
        return self.place.column if self.place else None
