"""What follows a command's name: a file's name, and options as on the command line."""

import os
import re
from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any

import click

from rowtutor.algebra.errors import InputError
from rowtutor.cli.options import Decorator, reading_options
from rowtutor.reading import ReadingOptions


def parsed(words: list[str], options: Decorator) -> dict[str, Any]:
    """The values that a command with these options would be called with."""

    def values(**given: Any) -> dict[str, Any]:
        return given

    command = click.command(add_help_option=False)(options(values))
    try:
        with command.make_context("", words) as context:
            found: dict[str, Any] = command.invoke(context)
            return found
    except click.ClickException as error:
        raise InputError(error.format_message()) from None


def with_options(text: str, otherwise: ReadingOptions) -> tuple[str, ReadingOptions]:
    """`system.txt --mod 5` as the text before its options, and the options."""
    rest, *flags = re.split(r"(?:^|\s+)(?=--[a-z]{2})", text, maxsplit=1)
    if not flags:
        return rest, otherwise
    words = re.sub(r",\s+", ",", flags[0]).split()
    return rest, parsed(words, reading_options)["reading"]


def path_in(text: str) -> str:
    """A name may hold spaces as it stands. Dragging a file in quotes it or escapes them."""
    if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'":
        text = text[1:-1]
    elif not os.path.exists(text):
        text = text.replace("\\ ", " ")
    return os.path.expanduser(text) if "\0" not in text else text


def meant(typed: str, names: Iterable[str], likeness: float = 0.7) -> str:
    """A sentence to put after an error, if the word is near one of the names."""
    names = list(names)
    close = get_close_matches(typed, names, 1, likeness)
    close = close or [name for name in names if name.startswith(typed)]
    return f" Did you mean {close[0]}?" if close else ""
