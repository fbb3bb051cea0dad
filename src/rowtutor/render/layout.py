"""Fitting things to a page: tiles of a matrix, links of a chain, and columns of a table."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rowtutor.lesson.document import Arrow, Code, Grid, Sentence, Strong, Table
from rowtutor.render import measure

# The room for an arrow's label and reason: at least, and enough for a usual reason on one line.
SHORT_ARROW, LONG_ARROW = 7.6, 14.0
ARROW_ROOM = 2.0  # the arrow's head, and the space round it
LABEL_SIZE = 0.98  # a little more than it is, to leave some slack
MOST_LABELS = 6
# Neighbouring matrices look alike if neither has shrunk below this.
UNNOTICED = 0.9
MOST_LINES_KEPT_WHOLE = 8  # of a table
CELL_GAP = 1.2


class Page(NamedTuple):
    """In ems. A matrix may be as large as `widest` by `tallest`, and is then shrunk to fit."""

    width: float
    widest: float = math.inf
    tallest: float = math.inf

    def holds(self, grid: Grid, beside: float = 0) -> bool:
        fits_across = measure.grid_width(grid) + beside <= self.widest
        return fits_across and sum(measure.row_heights(grid)) <= self.tallest


A4 = Page(45, 62, 52)


class Tile(NamedTuple):
    """Some of a matrix."""

    grid: Grid
    rows: range
    columns: range

    @property
    def opens(self) -> bool:
        return self.columns.start == 0

    @property
    def closes(self) -> bool:
        return self.columns.stop == len(self.grid.rows[0])

    @property
    def bar(self) -> int | None:
        """The number of the tile's columns before the bar, if that falls between two of them."""
        bar = self.grid.bar
        return bar - self.columns.start if bar and bar in self.columns[1:] else None

    @property
    def place(self) -> str:
        """Rows 1 to 30, columns 9 to 13"""
        runs = [_run("row", self.rows)] if len(self.rows) < len(self.grid.rows) else []
        if not (self.opens and self.closes):
            runs.append(_run("column", self.columns))
        if self.columns.start == self.grid.bar:
            runs.append("after the bar")
        return ", ".join(runs).capitalize()


def whole(grid: Grid) -> Tile:
    return Tile(grid, range(len(grid.rows)), range(len(grid.rows[0])))


def tiles(grid: Grid, page: Page) -> list[Tile]:
    if page.holds(grid):
        return [whole(grid)]
    widths, heights = measure.column_widths(grid), measure.row_heights(grid)
    room = page.widest if measure.grid_width(grid) <= page.widest else page.width
    bands = packed(widths, room - measure.BRACKETS)
    return [Tile(grid, rows, band) for rows in packed(heights, page.tallest) for band in bands]


def _run(noun: str, run: range) -> str:
    return f"{noun}s {run[0] + 1} to {run[-1] + 1}" if len(run) > 1 else f"{noun} {run[0] + 1}"


def packed(sizes: Sequence[float], room: float) -> list[range]:
    """Runs of neighbours that each fit the room. One that is too large has a run of its own."""
    found, start, used = [], 0, 0.0
    for n, size in enumerate(sizes):
        if n > start and used + size > room:
            found.append(range(start, n))
            start, used = n, 0.0
        used += size
    return [*found, range(start, len(sizes))]


class Chain(NamedTuple):
    """How the steps under one heading are set, so that their arrows and matrices line up."""

    across: int  # links in a line
    arrow: float  # the length of each arrow
    indent: float


def is_link(arrow: Arrow, page: Page) -> bool:
    """Whether the labels can stand on the arrow, and the arrow beside its matrix."""
    return len(arrow.captions) <= MOST_LABELS and page.holds(
        arrow.grid, _shortest(arrow) + ARROW_ROOM
    )


def chain(links: Sequence[Arrow], page: Page, in_pairs: bool) -> Chain:
    """`in_pairs` says that some links follow each other with nothing between them."""
    widest = max(measure.grid_width(link.grid) for link in links) + ARROW_ROOM
    shortest = max(map(_shortest, links))
    single = all(len(link.captions) == 1 for link in links)
    if in_pairs and single and (shortest + widest) * UNNOTICED <= page.width / 2:
        return Chain(2, max(shortest, min(page.width / 2 - widest - 1, LONG_ARROW)), 0)
    arrow = max(shortest, min(page.width - widest, LONG_ARROW))
    return Chain(1, arrow, max(page.width - widest - arrow, 0) / 2)


def _shortest(arrow: Arrow) -> float:
    """A label in words can wrap, and a formula cannot."""
    spans = (span for each in arrow.captions for span in each.label if not isinstance(span, str))
    return max([SHORT_ARROW, *(LABEL_SIZE * measure.span_width(span) for span in spans)])


def column_shares(table: Table, page: Page) -> list[float] | None:
    """Each column's share of the line, or None if no cell needs to wrap."""
    columns = list(zip(table.header, *table.rows, strict=True))
    wanted = [max(map(measure.sentence_width, column)) + CELL_GAP for column in columns]
    if sum(wanted) <= page.width * UNNOTICED:
        return None
    least = [max(w for cell in column for w in _words(cell)) + CELL_GAP for column in columns]
    spare = max(page.width - sum(least), 0)
    # By the square root, so that one wordy column does not squeeze the rest to a word a line.
    wishes = [math.sqrt(max(want - low, 0)) for want, low in zip(wanted, least, strict=True)]
    widths = [low + spare * w / (sum(wishes) or 1) for low, w in zip(least, wishes, strict=True)]
    return [each / sum(widths) for each in widths]


def is_kept_whole(table: Table, page: Page) -> bool:
    """Whether it is so short that it should move to the next page and not break."""
    length = sum(measure.sentence_width(cell) for row in table.rows for cell in row)
    return len(table.rows) <= MOST_LINES_KEPT_WHOLE and length <= MOST_LINES_KEPT_WHOLE * page.width


def _words(cell: Sentence) -> Iterator[float]:
    yield 1
    for span in cell:
        text = span.text if isinstance(span, Strong | Code) else span
        if isinstance(text, str):
            yield from (min(1.1 * measure.span_width(word), LONG_ARROW) for word in text.split())
        else:
            yield from measure.run_widths(text)
