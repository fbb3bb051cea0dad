"""Where a command's answers go, and in which format."""

import sys
from collections.abc import Callable, Iterable
from enum import Enum
from typing import NamedTuple

import click

from rowtutor.cli.options import bundle, choice
from rowtutor.cli.screen import Colour, Screen
from rowtutor.lesson.document import Document, Lesson
from rowtutor.render.records import Record, json_line


class Format(Enum):
    TEXT = "text"
    JSON = "json"


class Answer(NamedTuple):
    """One result. Only the form that the format needs is ever built."""

    source: str
    lesson: Callable[[], Lesson] | None  # None for what only JSON shows, such as an error
    record: Callable[[], Record] | None  # None for what only people read, such as a summary
    status: int = 0


class Output(NamedTuple):
    format: Format = Format.TEXT
    colour: Colour = Colour.AUTO
    ascii_only: bool = False

    def screen(self, errors: bool = False) -> Screen:
        return Screen(sys.stderr if errors else sys.stdout, self.colour, self.ascii_only)

    def write(self, answers: Iterable[Answer]) -> None:
        screen = self.screen()
        if self.format is Format.JSON:
            for answer in answers:
                if answer.record:
                    screen.stream.write(
                        json_line(answer.source, answer.record(), screen.ascii_only)
                    )
        else:
            screen.document(Document("", (answer.lesson() for answer in answers if answer.lesson)))


colour_option = choice(
    "--color", "colour", default=Colour.AUTO, help="When to use colour: auto, always or never."
)
ascii_option = click.option("--ascii", "ascii_only", is_flag=True, help="Write only ASCII.")
output_options = bundle(
    "output",
    Output,
    choice("--format", default=Format.TEXT, help="text or json."),
    colour_option,
    ascii_option,
)
