"""The lesson as a document. Parts are tagged by what they mean; each format picks the look.

A sentence is a run of spans. A plain str in it is text, whoever wrote it, and never markup.
"""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from rowtutor.algebra.expression import Expression
from rowtutor.algebra.matrix import Position
from rowtutor.lesson.formula import Formula, Sign


class Strong(NamedTuple):
    text: str


class Code(NamedTuple):
    """Something to type."""

    text: str


Span: TypeAlias = str | Strong | Code | Formula
Sentence: TypeAlias = list[Span]


class Tone(Enum):
    PLAIN = auto()
    NOTE = auto()  # a remark beside the main line of work
    WARNING = auto()
    GOOD = auto()
    BAD = auto()


class Heading(NamedTuple):
    text: Sentence
    level: int = 1  # or 2; the lesson's title stands above both


class Paragraph(NamedTuple):
    text: Sentence
    tone: Tone = Tone.PLAIN


class Bullets(NamedTuple):
    items: Sequence[Sentence]


class Table(NamedTuple):
    header: Sequence[Sentence]
    rows: Sequence[Sequence[Sentence]]


class Grid(NamedTuple):
    """A matrix or a column vector."""

    rows: Sequence[tuple[Expression, ...]]
    bar: int | None = None  # the number of columns before it
    header: Sequence[Expression] = ()  # over the first columns
    pivots: frozenset[Position] = frozenset()
    changed: frozenset[int] = frozenset()  # rows
    marked: frozenset[Position] = frozenset()  # entries to look at, such as wrong ones


class Display(NamedTuple):
    """Formulas and matrices in a row, set apart. A line may break between the groups."""

    groups: Sequence[Sequence[Formula | Grid]]


class System(NamedTuple):
    """Equations with each unknown's terms in a column. None is a missing term."""

    terms: Sequence[Sequence[Expression | None]]
    constants: Sequence[Expression]


class Statement(NamedTuple):
    left: Formula
    right: Formula
    remark: Sentence | None = None
    sign: Sign = Sign.EQUALS


class Statements(NamedTuple):
    """One to a line, with their signs in a column."""

    lines: Sequence[Statement]


class Caption(NamedTuple):
    """One row operation. The label is a single formula unless the notation is words."""

    number: int
    label: Sentence
    reason: Sentence  # lower case, with no full stop; may be empty


class Arrow(NamedTuple):
    """Row operations, and the matrix that they lead to from the last one shown."""

    captions: Sequence[Caption]
    grid: Grid


class Figure(NamedTuple):
    path: str  # from the document's folder, with forward slashes
    caption: Sentence
    image: bytes = b""  # what that file holds, for a PDF, which takes the picture in


class PageBreak(NamedTuple):
    pass


Block: TypeAlias = (
    Heading
    | Paragraph
    | Bullets
    | Table
    | Grid
    | Display
    | System
    | Statements
    | Arrow
    | Figure
    | PageBreak
)


class Lesson(NamedTuple):
    title: str
    blocks: Sequence[Block]


class Document(NamedTuple):
    """Lessons under an optional common title. They may still be being worked out."""

    title: str
    lessons: Iterable[Lesson]


def is_equation(group: Sequence[Formula | Grid]) -> bool:
    """Whether a display's group stands on its own, where others go on from the one before."""
    return not isinstance(group[0], Sign) and any(part is Sign.EQUALS for part in group)


def say(*spans: Span, tone: Tone = Tone.PLAIN) -> Paragraph:
    return Paragraph(list(spans), tone)


def series(items: Sequence[Span], conjunction: str = "and") -> Sentence:
    """x, y and z"""
    spans: Sentence = []
    for n, item in enumerate(items):
        if n:
            spans.append(f" {conjunction} " if n == len(items) - 1 else ", ")
        spans.append(item)
    return spans
