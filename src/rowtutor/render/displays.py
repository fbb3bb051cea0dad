"""Displayed mathematics in any typeset format: what goes on which line."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rowtutor.algebra.expression import Expression, total
from rowtutor.lesson.document import (
    Code,
    Display,
    Grid,
    Sentence,
    Statement,
    Strong,
    System,
    Tone,
    is_equation,
)
from rowtutor.lesson.formula import Formula, Phrase, Point, Sign
from rowtutor.render import layout, measure
from rowtutor.render.layout import Page, Tile, packed
from rowtutor.render.maths import MathsSpeller

# A display cannot break across pages, so a long one is set as several.
MOST_LINES = 14
INDENTS = 4.0  # of a broken formula's later lines, with the margin of its first
APART = 2.0


class Run(NamedTuple):
    maths: str
    width: float
    apart: bool = False  # it starts a new equation, so a gap goes before it


class DisplayWriter(ABC):
    """A method named for a piece of mathematics returns it, and one for a block returns markup."""

    speller: MathsSpeller
    page: Page

    @abstractmethod
    def matrix(self, tile: Tile) -> str: ...

    @abstractmethod
    def aligned(self, rows: Sequence[tuple[str, str, str]]) -> str:
        """Each row is a left side, a sign with the right side, and a remark."""

    @abstractmethod
    def equations(self, rows: Sequence[Sequence[str]]) -> str:
        """Each row is terms with signs between them, to be set in columns."""

    @abstractmethod
    def centred(self, maths: str) -> str: ...

    @abstractmethod
    def flush(self, lines: Sequence[str], small: bool = False) -> str:
        """One formula on several lines. `small` asks for fractions of the size used in text."""

    @abstractmethod
    def paragraph(self, text: Sentence, tone: Tone = Tone.PLAIN, leads: bool = False) -> str:
        """One that `leads` stays on the same page as what follows it."""

    def in_maths(self, sentence: Sentence) -> str:
        texts = (span.text if isinstance(span, Strong | Code) else span for span in sentence)
        speller = self.speller
        maths = ""
        for text in texts:
            if isinstance(text, str):
                # Typst would print a blank that stood before a comma.
                gap = "" if text.startswith(",") else " "
                maths += gap + speller.upright(text) if text else ""
            else:
                maths += " " + speller.spell(text)
        return maths.removeprefix(" ")

    def runs(self, formula: Formula) -> list[Run]:
        return list(map(Run, self.speller.runs(formula), measure.run_widths(formula)))

    def lines(self, runs: Sequence[Run], room: float) -> list[str]:
        return [
            _joined(runs[span.start : span.stop], self.speller)
            for span in packed([run.width for run in runs], room)
        ]

    def grid(self, grid: Grid) -> Iterator[str]:
        for tile in layout.tiles(grid, self.page):
            if tile.place:
                yield self.paragraph([tile.place + ":"], Tone.NOTE, leads=True)
            yield self.centred(self.matrix(tile))

    def display(self, display: Display) -> Iterator[str]:
        runs: list[Run] = []
        for group in display.groups:
            for n, piece in enumerate(self._pieces(group)):
                if isinstance(piece, Grid):
                    yield from self._row(runs)
                    yield from self.grid(piece)
                    runs = []
                elif runs and n == 0 and is_equation(group):
                    runs.append(Run(piece.maths, piece.width + APART, apart=True))
                else:
                    runs.append(piece)
        yield from self._row(runs)

    def system(self, system: System) -> Iterator[str]:
        widths = [
            max((measure.width(term) + 1.2 for term in column if term is not None), default=0)
            for column in (*zip(*system.terms, strict=True), system.constants)
        ]
        if sum(widths) * layout.UNNOTICED <= self.page.width:
            for rows in _some(self.speller.system_cells(system)):
                # A column of signs keeps its room even if no equation has one there.
                for j, column in enumerate(zip(*rows, strict=True)):
                    if j % 2 and not any(column):
                        rows[0][j] = self.speller.space
                yield self.centred(self.equations(rows))
            return
        for terms, constant in zip(system.terms, system.constants, strict=True):
            yield from self._broken(Statement(total(t for t in terms if t is not None), constant))

    def statements(self, lines: Sequence[Statement]) -> Iterator[str]:
        if not lines:
            return
        spare = (
            self.page.width
            - INDENTS
            - max(measure.width(line.left) for line in lines)
            - max(measure.width(line.right) for line in lines)
        )
        if max(measure.sentence_width(line.remark or []) for line in lines) > spare:
            *earlier, last = lines
            if spare >= 0 and earlier and last.remark and not any(s.remark for s in earlier):
                yield from self.statements([*earlier, last._replace(remark=None)])
                yield self.paragraph(last.remark, Tone.NOTE)
                return
            for line in lines:
                yield from self._broken(line)
            return
        spell = self.speller.spell
        rows = [
            [spell(left), f"{spell(sign)} {spell(right)}", self.in_maths(remark or [])]
            for left, right, remark, sign in lines
        ]
        for some in _some(rows):
            yield self.centred(self.aligned([(a, b, c) for a, b, c in some]))

    def _broken(self, line: Statement) -> Iterator[str]:
        runs = self.runs(Phrase((*_parts(line.left), line.sign, *_parts(line.right))))
        remark, room = line.remark or [], self.page.width - INDENTS
        size = measure.sentence_width(remark)
        is_short = size < room / 2
        if remark and is_short:
            last = runs.pop()
            maths = f"{last.maths} {self.speller.space} {self.in_maths(remark)}"
            runs.append(Run(maths, last.width + size + 1))
        yield self.flush(self.lines(runs, room), small=True)
        if not is_short:
            yield self.paragraph(remark, Tone.NOTE)

    def _pieces(self, group: Sequence[Formula | Grid]) -> Iterator[Run | Grid]:
        """The group as one run if it fits a line. A matrix that needs tiles stays a matrix."""
        widths = [measure.grid_width(p) if isinstance(p, Grid) else measure.width(p) for p in group]
        too_large = [isinstance(part, Grid) and not self.page.holds(part) for part in group]
        if sum(widths) <= self.page.width and not any(too_large):
            yield Run(" ".join(map(self._part, group)), sum(widths) + 0.3 * len(group))
            return
        for part, width, apart in zip(group, widths, too_large, strict=True):
            if isinstance(part, Grid):
                yield part if apart else Run(self._part(part), width)
            else:
                yield from self.runs(part)

    def _part(self, part: Formula | Grid) -> str:
        if isinstance(part, Grid):
            return self.matrix(layout.whole(part))
        return f"{self.speller.space} " * (part is Sign.TICK) + self.speller.spell(part)

    def _row(self, runs: Sequence[Run]) -> Iterator[str]:
        if not runs:
            return
        if sum(run.width for run in runs) <= self.page.width or len(runs) == 1:
            yield self.centred(_joined(runs, self.speller))
        else:
            yield self.flush(self.lines(runs, self.page.width - INDENTS))


def _joined(runs: Sequence[Run], speller: MathsSpeller) -> str:
    gap = f"{speller.wide_space} "
    return " ".join(gap * (n > 0 and run.apart) + run.maths for n, run in enumerate(runs))


def _parts(formula: Formula) -> tuple[Expression | Point | Sign | str, ...]:
    return formula.parts if isinstance(formula, Phrase) else (formula,)


def _some(rows: Sequence[list[str]]) -> Iterator[Sequence[list[str]]]:
    """The rows in equal lots, none of them too long for one display."""
    size = math.ceil(len(rows) / math.ceil(len(rows) / MOST_LINES))
    return (rows[n : n + size] for n in range(0, len(rows), size))
