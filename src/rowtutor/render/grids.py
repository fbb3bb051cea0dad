"""Matrices drawn in characters.

A pivot is written [1] and an entry to look at >1<, so that both show without colour. Every
cell leaves room for those marks, and neighbouring matrices share their column widths.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rowtutor.algebra.expression import Expression
from rowtutor.lesson.document import Grid
from rowtutor.render.lines import Ink, Line, cells, right_aligned, space
from rowtutor.render.plain import UnicodeSpeller


class Frame(NamedTuple):
    left: str  # top, middle, bottom
    right: str
    bar: str
    changed: str
    rule: str
    bullet: str


UNICODE_FRAME = Frame("⎡⎢⎣", "⎤⎥⎦", "│", "◀", "─", "•")
ASCII_FRAME = Frame("[[[", "]]]", "|", "<", "-", "*")

CELL_ROOM = 3  # the marks, and a space
FRAME_ROOM = 5  # the brackets, and the mark of a changed row
BAR_ROOM = 2
MOST_PADDING = 6
# Rows are spelled once and remembered while they may come round again.
ROWS_REMEMBERED = 1000


class GridWriter:
    def __init__(self, speller: UnicodeSpeller, frame: Frame) -> None:
        self.speller, self.frame = speller, frame
        self._spelled: dict[int, tuple[object, list[str], list[int]]] = {}

    def widths(self, grid: Grid) -> list[int]:
        sizes = [self._row(row)[1] for row in grid.rows]
        widths = [max(column) for column in zip(*sizes, strict=True)]
        for j, name in enumerate(grid.header):
            widths[j] = max(widths[j], cells(self.speller.spell(name)))
        return widths

    def shared_widths(self, grids: Iterable[Grid], room: int) -> dict[int, list[int]]:
        """Widths, by each grid's id, that keep the columns still from one step to the next.

        A run of matrices ends where sharing would overfill the room or pad a column too much.
        """
        found = {}
        least: list[int] = []
        most: list[int] = []
        for grid in grids:
            if room_needed([1] * len(grid.rows[0])) > room:
                continue
            own = self.widths(grid)
            low, high = list(map(min, least, own)), list(map(max, most, own))
            padding = max((b - a for a, b in zip(low, high, strict=True)), default=0)
            if len(own) == len(most) and padding <= MOST_PADDING and room_needed(high) <= room:
                least, most[:] = low, high  # in place, for the run's earlier matrices too
            else:
                least, most = own, own.copy()
            found[id(grid)] = most
        return found

    def lines(self, grid: Grid, widths: Sequence[int], columns: range) -> Iterator[Line]:
        """Draw these columns. A bracket is left off where the matrix goes on."""
        if columns.start < len(grid.header):
            names = [self.speller.spell(name) for name in grid.header]
            names += [""] * (len(widths) - len(names))
            yield [(self._header(names, widths, columns, grid.bar).rstrip(), Ink.NOTE)]
        last = len(grid.rows) - 1
        for i in range(last + 1):
            part = 0 if i == 0 else 2 if i == last else 1
            left, right = (self.frame.left[part], self.frame.right[part]) if last else "[]"
            line: Line = [(left if columns.start == 0 else " ", Ink.FRAME)]
            line += self._entries(grid, i, widths, columns)
            line.append((" " + right if columns.stop == len(widths) else "  ", Ink.FRAME))
            if i in grid.changed:
                line.append((" " + self.frame.changed, Ink.CHANGED))
            yield line

    def compact(self, grid: Grid) -> list[Line]:
        """A matrix inside a formula, where a plain vector needs no room for marks."""
        widths = self.widths(grid)
        lines = list(self.lines(grid, widths, range(len(widths))))
        if len(widths) > 1 or grid.pivots or grid.marked or grid.header:
            return lines
        return [[line[0], (line[1][0][1:-1], Ink.PLAIN), line[2]] for line in lines]

    def _entries(self, grid: Grid, i: int, widths: Sequence[int], columns: range) -> Line:
        texts, sizes = self._row(grid.rows[i])
        ink = Ink.CHANGED if i in grid.changed else Ink.PLAIN
        line: Line = []
        run = ""
        for j in columns:
            if j == grid.bar:
                line += [(run, ink), (" " + self.frame.bar, Ink.FRAME)]
                run = ""
            run += " " * (widths[j] - sizes[j] + 1)
            if (i, j) in grid.marked:
                line += [(run, ink), (f">{texts[j]}<", Ink.MARKED)]
                run = ""
            elif (i, j) in grid.pivots:
                line += [(run, ink), (f"[{texts[j]}]", Ink.PIVOT)]
                run = ""
            else:
                run += f" {texts[j]} "
        return [*line, (run, ink)]

    def _header(
        self, names: Sequence[str], widths: Sequence[int], columns: range, bar: int | None
    ) -> str:
        gaps = (" " * (2 + BAR_ROOM * (j == bar)) for j in columns)
        cells_ = (right_aligned(names[j], widths[j]) for j in columns)
        return " " + "".join(f"{gap}{cell} " for gap, cell in zip(gaps, cells_, strict=True))

    def _row(self, row: tuple[Expression, ...]) -> tuple[list[str], list[int]]:
        if id(row) not in self._spelled:
            if len(self._spelled) > ROWS_REMEMBERED:
                self._spelled.clear()
            texts = [self.speller.spell(entry) for entry in row]
            # The row itself is kept so that its id cannot pass to another.
            self._spelled[id(row)] = row, texts, [cells(text) for text in texts]
        return self._spelled[id(row)][1:]


def room_needed(widths: Sequence[int]) -> int:
    return sum(widths) + CELL_ROOM * len(widths) + FRAME_ROOM + BAR_ROOM


def bands(widths: Sequence[int], room: int) -> list[range]:
    """Split the columns into runs that each fit."""
    found, start = [], 0
    for j in range(1, len(widths)):
        if room_needed(widths[start : j + 1]) > room:
            found.append(range(start, j))
            start = j
    return [*found, range(start, len(widths))]


def side_by_side(boxes: Sequence[Sequence[Line]]) -> list[Line]:
    """Boxes of lines in a row, each centred on the middle line."""
    height = max(map(len, boxes))
    lines: list[Line] = [[] for _ in range(height)]
    for n, box in enumerate(boxes):
        sizes = [sum(cells(text) for text, _ in line) for line in box]
        first = (height - len(box)) // 2
        for i, line in enumerate(lines):
            inside = first <= i < first + len(box)
            line += [space(n > 0), *(box[i - first] if inside else [])]
            line.append(space(max(sizes) - (sizes[i - first] if inside else 0)))
    return lines
