"""A document in any typeset format: the walk through its blocks. Each format gives the markup."""

import re
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from importlib.resources import files
from itertools import chain, groupby, islice, pairwise, zip_longest

from rowtutor.lesson.document import (
    Arrow,
    Block,
    Bullets,
    Caption,
    Code,
    Display,
    Document,
    Figure,
    Grid,
    Heading,
    PageBreak,
    Paragraph,
    Sentence,
    Span,
    Statements,
    Strong,
    System,
    Table,
    Tone,
)
from rowtutor.lesson.formula import Formula
from rowtutor.render import layout, measure
from rowtutor.render.displays import DisplayWriter
from rowtutor.render.plain import UNICODE

LONGEST_INLINE = 12.0  # a longer formula in a sentence may break
# A word this long, such as a path, may break after its punctuation, or failing that anywhere.
LONG_WORD = re.compile(r"\S{24,}")
OPTION = re.compile(r"(?<!\S)(--[a-z][a-z-]*)")
SYLLABLE = re.compile(r"[^/\\_-]{1,16}[/\\_-]?|.")


class Rank(IntEnum):
    """What a heading heads."""

    DOCUMENT = 0
    LESSON = 1
    PART = 2
    SUBPART = 3


class Typesetter(DisplayWriter):
    def __init__(self, fragment: bool = False, ascii_only: bool = False) -> None:
        self.fragment, self.ascii_only = fragment, ascii_only

    @abstractmethod
    def opening(self, title: str) -> str: ...

    @abstractmethod
    def heading(self, text: Sentence, rank: Rank) -> str: ...

    @abstractmethod
    def bullets(self, items: Sequence[Sentence]) -> str: ...

    @abstractmethod
    def table(self, table: Table) -> str: ...

    @abstractmethod
    def figure(self, figure: Figure) -> str: ...

    @abstractmethod
    def page_break(self) -> str: ...

    @abstractmethod
    def arrow(self, label: str) -> str:
        """A short arrow under this mathematics."""

    @abstractmethod
    def text(self, text: str) -> str: ...

    @abstractmethod
    def strong(self, text: str) -> str: ...

    @abstractmethod
    def code(self, text: str) -> str: ...

    @abstractmethod
    def inline(self, maths: str, continues: bool) -> str:
        """One that `continues` a formula may begin with a sign that belongs between two terms."""

    def closing(self) -> str:
        return ""

    def finished(self, markup: str) -> str:
        """A last pass over each block."""
        return markup

    def document(self, document: Document) -> Iterator[str]:
        for n, markup in enumerate(filter(None, self._document(document))):
            yield ("\n" if n else "") + self.finished(markup) + "\n"

    def _document(self, document: Document) -> Iterator[str]:
        lessons = iter(document.lessons)
        first = list(islice(lessons, 2))
        title = document.title
        if len(first) == 1 and first[0].title in (title or first[0].title, ""):
            title, first = title or first[0].title, [first[0]._replace(title="")]
        yield self.opening(UNICODE.text(title))
        if title:
            yield self.heading([title], Rank.DOCUMENT)
        for lesson in chain(first, lessons):
            if lesson.title:
                yield self.heading([lesson.title], Rank.LESSON)
            for section in _sections(lesson.blocks):
                yield from self.section(section)
        yield self.closing()

    def section(self, blocks: Sequence[Block]) -> Iterator[str]:
        for block, following in zip_longest(blocks, blocks[1:]):
            yield from self.block(block, following)

    def block(self, block: Block, following: Block | None) -> Iterable[str]:
        match block:
            case Heading(text, level):
                return [self.heading(text, Rank.PART if level == 1 else Rank.SUBPART)]
            case Paragraph(text, tone):
                warning: Sentence = [Strong("Warning:"), " "] if tone is Tone.WARNING else []
                leads = isinstance(following, Grid | Display | System | Statements | Bullets)
                return [self.paragraph([*warning, *_with_options(text)], tone, leads)]
            case Bullets(items):
                return [self.bullets(items)] if items else []
            case Table():
                return [self.table(block)]
            case Grid():
                return self.grid(block)
            case Display():
                return self.display(block)
            case System():
                return self.system(block)
            case Statements(lines):
                return self.statements(lines)
            case Arrow():
                return self._steps(block)
            case Figure():
                return [self.figure(block)]
            case PageBreak():
                return [self.page_break()]

    def sentence(self, sentence: Sentence) -> str:
        markup = ""
        for is_text, spans in groupby(filter(_is_shown, sentence), lambda s: isinstance(s, str)):
            if is_text:
                markup += self.text(UNICODE.sentence(list(spans)))
                continue
            # Two formulas that touched would make one $$ of their delimiters.
            markup += " ".join(self._span(span) for span in spans if not isinstance(span, str))
        return markup

    def _span(self, span: Strong | Code | Formula) -> str:
        if isinstance(span, Strong):
            text = UNICODE.text(span.text)
            before, after = " " * text.startswith(" "), " " * text.endswith(" ")
            return before + self.strong(text.strip()) + after if text.strip() else text
        if isinstance(span, Code):
            return self.code(UNICODE.text(span.text))
        if measure.width(span) <= LONGEST_INLINE:
            return self.inline(self.speller.spell(span), False)
        lines = self.lines(self.runs(span), LONGEST_INLINE / 2)
        return " ".join(self.inline(line, n > 0) for n, line in enumerate(lines))

    def _steps(self, arrow: Arrow) -> Iterator[str]:
        """The steps in words, with their matrix below."""
        captions, grid = arrow
        label: Sentence = [numbered(captions)] if captions else []
        on_arrow = len(captions) == 1 and self.page.holds(
            grid, measure.sentence_width(captions[0].label) + layout.ARROW_ROOM
        )
        for n, caption in enumerate(captions):
            said: Sentence = [] if on_arrow else caption.label
            text = _step(caption.number, said, caption.reason)
            yield self.paragraph(text, leads=n == len(captions) - 1)
        if on_arrow:
            label = captions[0].label
        if self.page.holds(grid, measure.sentence_width(label)):
            matrix = self.matrix(layout.whole(grid))
            yield self.centred(f"{self.arrow(self.in_maths(label))}\n{matrix}")
        else:
            yield from self.grid(grid)


class PageTypesetter(Typesetter):
    """For paper, where steps are links of a chain: an arrow with its labels, then a matrix."""

    @abstractmethod
    def links(self, links: Sequence[Arrow], chain: layout.Chain) -> str:
        """One line of a chain."""

    def around_arrow(self, link: Arrow) -> tuple[list[str], list[str]]:
        """The lines above it and those below. In both formats ~ is a space that never breaks."""
        return (
            [re.sub(r"(?<=row) (?=\d)", "~", self.sentence(each.label)) for each in link.captions],
            [self.sentence(each.reason) for each in link.captions if each.reason],
        )

    def section(self, blocks: Sequence[Block]) -> Iterator[str]:
        links = {
            n: block
            for n, block in enumerate(blocks)
            if isinstance(block, Arrow) and block.captions and layout.is_link(block, self.page)
        }
        if not links:
            yield from super().section(blocks)
            return
        in_pairs = any(n + 1 in links for n in links)
        chain = layout.chain(list(links.values()), self.page, in_pairs)
        for in_chain, run in groupby(range(len(blocks)), links.__contains__):
            places = list(run)
            if not in_chain:
                yield from super().section([blocks[n] for n in places])
                continue
            for n in range(0, len(places), chain.across):
                yield self.links([links[k] for k in places[n : n + chain.across]], chain)


def template(name: str) -> str:
    return (files("rowtutor.render") / "templates" / name).read_text("ascii")


def breakable(text: str) -> list[str]:
    """The text, cut wherever a line may break inside a word."""
    cuts = [
        word.start() + syllable.start()
        for word in LONG_WORD.finditer(text)
        for syllable in SYLLABLE.finditer(word[0])
        if syllable.start()
    ]
    return [text[start:stop] for start, stop in pairwise([0, *cuts, len(text)])]


def numbered(captions: Sequence[Caption]) -> str:
    first, last = captions[0].number, captions[-1].number
    if first == last:
        return f"Step {first}"
    return f"Steps {first} {'and' if last == first + 1 else 'to'} {last}"


def _step(number: int, label: Sentence, reason: Sentence) -> Sentence:
    text: Sentence = [Strong(f"Step {number}:"), " ", *label]
    if label and reason:
        return [*text, " (", *reason, ")"]
    return [*text, *reason]


def _with_options(text: Sentence) -> Iterator[Span]:
    """In the font of prose, the two hyphens of --matrix would pass for a dash."""
    for span in text:
        if isinstance(span, str):
            yield from (Code(part) if n % 2 else part for n, part in enumerate(OPTION.split(span)))
        else:
            yield span


def _is_shown(span: object) -> bool:
    return span not in ("", Strong(""))


def _sections(blocks: Sequence[Block]) -> Iterator[Sequence[Block]]:
    starts = [n for n, block in enumerate(blocks) if n == 0 or isinstance(block, Heading)]
    return (blocks[start:stop] for start, stop in zip_longest(starts, starts[1:]))
