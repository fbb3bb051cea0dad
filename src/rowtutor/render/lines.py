"""Lines of text whose pieces are tagged by meaning, and how to measure and wrap them."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import TypeAlias


class Ink(Enum):
    PLAIN = auto()
    TITLE = auto()
    HEADING = auto()
    STRONG = auto()
    CODE = auto()
    LABEL = auto()
    FRAME = auto()
    PIVOT = auto()
    CHANGED = auto()
    MARKED = auto()
    NOTE = auto()
    WARNING = auto()
    GOOD = auto()
    BAD = auto()


Piece: TypeAlias = tuple[str, Ink]
Line: TypeAlias = list[Piece]

# Holds a formula together while a paragraph is wrapped. No text contains it: it is unprintable.
GLUE = "\x1f"
# Outside Latin, Greek and our own symbols a character may be wide, and Rich is asked.
UNUSUAL = re.compile("[^\x00-\u02ff\u0370-\u03ff\u2010-\u209f\u2190-\u22ff⎡-⎦│─◀✓]")


def cells(text: str) -> int:
    """The columns of a terminal that the text takes up."""
    if text.isascii() or not UNUSUAL.search(text):
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def width_of(line: Line) -> int:
    return sum(cells(text) for text, _ in line)


def space(width: int) -> Piece:
    return " " * width, Ink.PLAIN


def right_aligned(text: str, width: int) -> str:
    return " " * (width - cells(text)) + text


def glued(formula: str, width: int) -> str:
    """A formula that fits is never broken, and a longer one only before a sign or after a comma."""
    if cells(formula) <= width:
        return formula.replace(" ", GLUE)
    return re.sub(r"(?<!,) (?![-+=] )", GLUE, formula)


def wrapped(pieces: Iterable[Piece], width: int, indent: int = 0) -> Iterator[Line]:
    """Break at spaces, indenting the later lines. A word that is too long is left whole."""
    line: Line = []
    used = 0
    for word in _words(pieces):
        size = width_of(word)
        if line and used + 1 + size > width:
            yield line
            line, used = [space(indent)], indent
        elif line:
            line.append((" ", word[0][1] if word[0][1] is line[-1][1] else Ink.PLAIN))
            used += 1
        line += word
        used += size
    yield line


def _words(pieces: Iterable[Piece]) -> Iterator[Line]:
    word: Line = []
    for text, ink in pieces:
        for n, part in enumerate(text.split(" ")):
            if n and word:
                yield word
                word = []
            if part:
                word.append((part.replace(GLUE, " "), ink))
    if word:
        yield word
