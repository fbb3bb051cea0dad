"""Piped input: each line is shown after its prompt, as though it had been typed."""

from collections.abc import Iterator
from typing import BinaryIO

from rowtutor.algebra.errors import InputError
from rowtutor.cli.repl import dialogue
from rowtutor.cli.repl.session import FileError, Session
from rowtutor.reading import MAX_BYTES, decode
from rowtutor.render.plain import ASCII, UNICODE


def run_script(session: Session, stream: BinaryIO) -> None:
    screen = session.output.screen()
    speller = ASCII if screen.ascii_only else UNICODE
    try:
        for line in _lines(stream):
            if not line.strip() and session.gathered is None:
                continue
            dialogue.before_line(session, line)
            dialogue.make_room(session)
            screen.write([speller.text(session.prompt + line).rstrip(), "\n"])
            dialogue.enter(session, line)
            if session.is_over:
                return
    except InputError as error:
        session.complain(FileError(InputError(error.message), "standard input"))
    dialogue.end_of_input(session)


def _lines(stream: BinaryIO) -> Iterator[str]:
    """A line at a time, so that another program can wait for each reply."""
    while data := stream.readline(MAX_BYTES + 1):
        if b"\0" in data:  # UTF-16, whose lines do not end on a byte of their own
            data += stream.read(MAX_BYTES)
        yield from decode(data).splitlines()
