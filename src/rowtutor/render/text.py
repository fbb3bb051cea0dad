"""The lesson as lines of text, for a terminal or a pipe."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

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
    Statement,
    Statements,
    Strong,
    System,
    Table,
    Tone,
    is_equation,
)
from rowtutor.lesson.formula import Sign
from rowtutor.render import grids
from rowtutor.render.lines import (
    GLUE,
    Ink,
    Line,
    Piece,
    cells,
    glued,
    right_aligned,
    space,
    width_of,
    wrapped,
)
from rowtutor.render.plain import ASCII, UNICODE

PROSE_WIDTH = 79
INDENT = 4
BESIDE = 3  # between a formula and the remark on it
APART = 5  # between equations that stand side by side
# In a pipe, matrices wider than this get columns only as wide as their own entries need.
WIDEST_SHARED = 160
TONES = {
    Tone.PLAIN: Ink.PLAIN,
    Tone.NOTE: Ink.NOTE,
    Tone.WARNING: Ink.WARNING,
    Tone.GOOD: Ink.GOOD,
    Tone.BAD: Ink.BAD,
}


class TextWriter:
    """`width` is the terminal's. With none, as in a pipe, a matrix is never broken."""

    def __init__(self, width: int | None = None, ascii_only: bool = False) -> None:
        self.speller = ASCII if ascii_only else UNICODE
        self.frame = grids.ASCII_FRAME if ascii_only else grids.UNICODE_FRAME
        self.grids = grids.GridWriter(self.speller, self.frame)
        self.width = width or sys.maxsize
        self.prose = min(self.width, PROSE_WIDTH)
        self._shared: dict[int, list[int]] = {}

    def document(self, document: Document) -> Iterator[Line]:
        if document.title:
            yield from self._title(document.title)
        for n, lesson in enumerate(document.lessons):
            if n:
                yield from ([], [])
            if lesson.title:
                yield from self._title(lesson.title)
            yield from self.blocks(lesson.blocks)

    def blocks(self, blocks: Sequence[Block]) -> Iterator[Line]:
        self._share_widths(blocks)
        started = False
        for block in blocks:
            for n, line in enumerate(self._block(block)):
                if started and n == 0:
                    yield []
                started = True
                yield _trimmed(line)

    def _title(self, title: str) -> Iterator[Line]:
        lines = list(wrapped([(self.speller.text(title), Ink.TITLE)], self.prose))
        yield from lines
        yield from ([("=" * max(map(width_of, lines)), Ink.TITLE)], [])

    def _block(self, block: Block) -> Iterable[Line]:
        match block:
            case Heading():
                return self._heading(block)
            case Paragraph(text, tone):
                warning: Sentence = [Strong("Warning: ")] if tone is Tone.WARNING else []
                return wrapped(self._pieces(warning + text, TONES[tone]), self.prose)
            case Bullets(items):
                return (line for item in items for line in self._bullet(item))
            case Table():
                return self._table(block)
            case Grid():
                return _indented(self._grid(block))
            case Arrow(captions, grid):
                above = [*self._captions(captions), []] if captions else []
                return [*above, *_indented(self._grid(grid))]
            case Display():
                return _indented(self._display(block))
            case System():
                return _indented(self._system(block))
            case Statements(lines):
                return _indented(self._statements(lines))
            case Figure(path, caption):
                return wrapped(self._pieces(["See ", Code(path), ". ", *caption]), self.prose)
            case PageBreak():
                return ()

    def _pieces(self, sentence: Sentence, ink: Ink = Ink.PLAIN) -> Iterator[Piece]:
        for span in sentence:
            text = self.speller.span(span)
            if isinstance(span, str):
                yield text, ink
            elif isinstance(span, Strong):
                yield text, Ink.STRONG if ink is Ink.PLAIN else ink
            else:
                own = Ink.CODE if isinstance(span, Code) else Ink.GOOD if span is Sign.TICK else ink
                yield glued(text, self.prose - 2 * INDENT), own

    def _heading(self, heading: Heading) -> Iterator[Line]:
        lines = list(wrapped(self._pieces(heading.text, Ink.HEADING), self.prose))
        yield from lines
        if heading.level == 1:
            yield [(self.frame.rule * max(map(width_of, lines)), Ink.HEADING)]

    def _bullet(self, item: Sentence) -> Iterator[Line]:
        bullet = (f"{GLUE * 2}{self.frame.bullet}{GLUE}", Ink.PLAIN)
        return wrapped([bullet, *self._pieces(item)], self.prose, INDENT)

    def _captions(self, captions: Sequence[Caption]) -> Iterator[Line]:
        labels = [self.speller.sentence(caption.label) for caption in captions]
        numbers = [f"Step {caption.number}:" for caption in captions]
        start = max(map(len, numbers)) + 2
        label_room = max(map(cells, labels)) + 3
        for number, label, caption in zip(numbers, labels, captions, strict=True):
            line: Line = [(number.ljust(start), Ink.STRONG), (label, Ink.LABEL)]
            reason = [(text.replace(GLUE, " "), ink) for text, ink in self._pieces(caption.reason)]
            if start + label_room + width_of(reason) <= self.prose:
                yield [*line, space(label_room - cells(label)), *reason]
                continue
            yield line
            if reason:
                pieces = [(GLUE * start, Ink.PLAIN), *self._pieces(caption.reason)]
                yield from wrapped(pieces, self.prose, start)

    def _share_widths(self, blocks: Sequence[Block]) -> None:
        shown = (block.grid if isinstance(block, Arrow) else block for block in blocks)
        room = min(self.width - INDENT, WIDEST_SHARED)
        self._shared = self.grids.shared_widths((g for g in shown if isinstance(g, Grid)), room)

    def _grid(self, grid: Grid) -> Iterator[Line]:
        widths = self._shared.get(id(grid)) or self.grids.widths(grid)
        room = self.width - INDENT
        fits = grids.room_needed(widths) <= room
        bands = [range(len(widths))] if fits else grids.bands(widths, room)
        for n, band in enumerate(bands):
            if len(bands) > 1:
                span = f"columns {band[0] + 1} to" if len(band) > 1 else "column"
                yield from [[]] * (n > 0)
                yield [(f"{span} {band[-1] + 1}:", Ink.NOTE)]
            yield from self.grids.lines(grid, widths, band)

    def _display(self, display: Display) -> Iterator[Line]:
        room = self.prose - INDENT
        row: list[list[Line]] = []
        for group in display.groups:
            boxes = [
                self.grids.compact(p)
                if isinstance(p, Grid)
                else [[(self.speller.spell(p), Ink.GOOD if p is Sign.TICK else Ink.PLAIN)]]
                for p in group
            ]
            box = grids.side_by_side(boxes)
            gap = [[[space(APART)]]] if is_equation(group) else []
            if row and sum(width_of(b[0]) + 1 for b in row + gap) + width_of(box[0]) > room:
                yield from grids.side_by_side(row)
                yield from [[]] * (len(box) > 1)
                row = []
            if width_of(box[0]) <= self.width - INDENT:
                row += [*gap, box] if row else [box]
                continue
            for part in group:
                yield from self._grid(part) if isinstance(part, Grid) else self._formula([part])
        if row:
            yield from grids.side_by_side(row)

    def _system(self, system: System) -> Iterator[Line]:
        rows = self.speller.system_cells(system)
        widths = [max(map(cells, column)) for column in zip(*rows, strict=True)]
        for row in rows:
            if sum(widths) + len(widths) <= self.width - INDENT:
                yield [(" ".join(map(right_aligned, row, widths)), Ink.PLAIN)]
            else:
                yield from self._broken([(glued(" ".join(filter(None, row)), 0), Ink.PLAIN)])

    def _statements(self, statements: Sequence[Statement]) -> Iterator[Line]:
        spell = self.speller.spell
        lefts = [spell(line.left) for line in statements]
        rights = [f"{spell(line.sign)} {spell(line.right)}" for line in statements]
        remarks = [list(self._pieces(line.remark or [])) for line in statements]
        left_room, right_room = max(map(cells, lefts)), max(map(cells, rights))
        # A remark in words can go below its line, but a tick would be lost there.
        has_tick = any(line.remark == [Sign.TICK] for line in statements)
        room = self.prose - INDENT - (BESIDE + cells(spell(Sign.TICK))) * has_tick
        for left, right, remark in zip(lefts, rights, remarks, strict=True):
            if left_room + 1 + right_room <= room:
                line = [(f"{right_aligned(left, left_room)} {right}", Ink.PLAIN)]
                yield from self._remarked([*line, space(right_room - cells(right))], remark)
            else:
                formula = glued(left, 0) + (" " if " " in left else GLUE) + glued(right, 0)
                *lines, last = wrapped([(formula, Ink.PLAIN)], room, INDENT)
                yield from (*lines, *self._remarked(last, remark))

    def _remarked(self, line: Line, remark: Line) -> Iterator[Line]:
        """The remark stands apart, so that it is not read as more of the formula."""
        if not remark or width_of(line) + BESIDE + width_of(remark) <= self.prose - INDENT:
            yield [*line, space(BESIDE), *((text.replace(GLUE, " "), ink) for text, ink in remark)]
        else:
            yield line
            yield from self._broken([(GLUE * INDENT, Ink.PLAIN), *remark])

    def _formula(self, sentence: Sentence) -> Iterator[Line]:
        return self._broken(self._pieces(sentence))

    def _broken(self, pieces: Iterable[Piece]) -> Iterator[Line]:
        return wrapped(pieces, self.prose - INDENT, INDENT)

    def _table(self, table: Table) -> Iterator[Line]:
        rows = [[list(self._pieces(cell, Ink.STRONG)) for cell in table.header]]
        rows += [[list(self._pieces(cell)) for cell in row] for row in table.rows]
        for n, band in enumerate(_table_bands(rows, self.width)):
            yield from [[]] * (n > 0)
            yield from self._ruled([[row[j] for j in band] for row in rows])

    def _ruled(self, rows: Sequence[Sequence[Line]]) -> Iterator[Line]:
        widths = _column_widths(rows, self.prose)
        for n, row in enumerate(rows):
            boxes = [list(wrapped(cell, width)) for cell, width in zip(row, widths, strict=True)]
            for parts in zip_longest(*boxes, fillvalue=[space(0)]):
                padded = (
                    [*p, space(w - width_of(p) + 2)] for p, w in zip(parts, widths, strict=True)
                )
                yield [piece for part in padded for piece in part]
            if n == 0:
                yield [("  ".join(self.frame.rule * width for width in widths), Ink.FRAME)]


def _least_widths(rows: Sequence[Sequence[Line]]) -> list[int]:
    """Of each column's longest word."""
    columns = zip(*rows, strict=True)
    return [max(width_of(w) for cell in column for w in wrapped(cell, 0)) for column in columns]


def _table_bands(rows: Sequence[Sequence[Line]], room: int) -> list[list[int]]:
    """A table too wide for the terminal is shown in parts, each with the first column."""
    least, bands = _least_widths(rows), [[0]]
    for j in range(1, len(least)):
        if bands[-1][1:] and sum(least[k] + 2 for k in bands[-1]) + least[j] > room:
            bands.append([0])
        bands[-1].append(j)
    return bands


def _column_widths(rows: Sequence[Sequence[Line]], room: int) -> list[int]:
    """Narrow the widest columns until the table fits, but break no word."""
    widths = [max(map(width_of, column)) for column in zip(*rows, strict=True)]
    least = _least_widths(rows)
    while sum(widths) + 2 * (len(widths) - 1) > room and widths != least:
        slack = [j for j in range(len(widths)) if widths[j] > least[j]]
        widths[max(slack, key=lambda j: widths[j])] -= 1
    return widths


def _indented(lines: Iterable[Line]) -> Iterator[Line]:
    return ([space(INDENT), *line] for line in lines)


def _trimmed(line: Line) -> Line:
    while line and not line[-1][0].strip():
        line = line[:-1]
    return [*line[:-1], (line[-1][0].rstrip(), line[-1][1])] if line else line


def plain_text(lines: Iterable[Line]) -> Iterator[str]:
    return ("".join(text for text, _ in line) + "\n" for line in lines)
