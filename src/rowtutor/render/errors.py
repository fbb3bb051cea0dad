"""An error as text: where it is, the line as it was typed with a caret, and the cause."""

from collections.abc import Iterator

from rowtutor.algebra.errors import InputError, Place
from rowtutor.render.extras import MissingExtra
from rowtutor.render.lines import Ink, Line, cells, space, wrapped
from rowtutor.render.text import INDENT, TextWriter

CUT = "..."


def error_lines(error: InputError, where: str, writer: TextWriter) -> Iterator[Line]:
    """`where` names the input. Without it, as at a prompt, there is no heading."""
    text, place = writer.speller.text, error.place
    if where:
        position = f", line {place.line}, column {place.column}" if place else ""
        yield [(f"Error in {text(where)}{position}:", Ink.BAD)]
    if place and place.text.strip():
        yield from _quotation(place, writer)
    message, command = error.message, ""
    if isinstance(error, MissingExtra):
        message, _, command = message.rpartition("\n")
    yield from wrapped([(text(message), Ink.PLAIN)], writer.prose)
    if command:
        yield [space(INDENT), (text(command), Ink.CODE)]


def _quotation(place: Place, writer: TextWriter) -> Iterator[Line]:
    """A long line is cut down to the part round the caret."""
    room = max(writer.prose - INDENT - 2 * len(CUT), 12)
    start = place.column - 1
    first = max(0, min(start - room // 2, len(place.text) - room))
    last = first + room
    end = min(start + place.length, last)
    before, culprit, after = (
        writer.speller.text(place.text[a:b]) for a, b in ((first, start), (start, end), (end, last))
    )
    before, after = CUT * (first > 0) + before, after + CUT * (last < len(place.text))
    yield [space(INDENT), ((before + culprit + after).rstrip(), Ink.PLAIN)]
    yield [space(INDENT + cells(before)), ("^" * max(1, cells(culprit)), Ink.BAD)]
