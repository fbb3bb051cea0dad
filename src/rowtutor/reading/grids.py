"""Cutting the rows of a matrix into cells.

A cell is the tokens of one entry. One kind of separator holds for the whole grid: & or ; or the
comma, and failing those, spaces. A bar may stand among the cells.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from rowtutor.algebra.errors import InputError
from rowtutor.reading import limits
from rowtutor.reading.names import ROOTS
from rowtutor.reading.numerals import is_between_digits
from rowtutor.reading.tokens import (
    EQUALS,
    NUMBER,
    SIGNS,
    SYMBOL,
    WIDE,
    Token,
    Tokens,
    error_at,
    has,
    pieces,
    quoted,
)

EMPTY = ""  # the text of the token that stands in a cell with nothing in it

_BARS = frozenset(["|", ":", "="])
_JOINING = frozenset(["*", "/", "^", "**"])
_SPACES = " "


class GridRow(NamedTuple):
    cells: list[Tokens]
    bar: int | None  # how many cells are to its left
    tokens: Tokens


def is_empty(cell: Tokens) -> bool:
    return cell[0].text == EMPTY


def cut_rows(lines: Sequence[Tokens], is_bracketed: bool = False) -> list[GridRow]:
    """Each line is a row, or several with semicolons between them."""
    _check_height(lines)
    lines = [_without_frame(line) for line in lines]
    if is_bracketed or not _semicolons_part_cells(lines):
        lines = [row for line in lines for row in pieces(line, ";")]
        _check_height(lines)
    separator = _separator(lines)
    rows = [cut_row(line, separator) for line in lines]
    for row in rows:
        for cell in row.cells:
            if len(cell) > 2:
                _check_is_one_entry(cell, separator)
    return rows


def cut_header(line: Tokens) -> GridRow | None:
    """A line that may be a header, by whichever separator it has. None if it is no row at all."""
    line = _without_frame(line)
    try:
        return cut_row(line, next((mark for mark in "&;," if has(line, {mark})), _SPACES))
    except InputError:
        return None


def _check_height(lines: Sequence[Tokens]) -> None:
    if len(lines) > limits.MAX_ROWS + 1:  # one may be a header
        raise error_at(lines[limits.MAX_ROWS], limits.TOO_TALL)


def _without_frame(line: Tokens) -> Tokens:
    """Without the bars down both sides of a determinant, or of a table in Markdown."""
    return line[1:-1] if len(line) > 2 and line[0].text == line[-1].text == "|" else line


def _semicolons_part_cells(lines: Sequence[Tokens]) -> bool:
    """Whether this is `1;2;3` on each line, rather than `1 2 3; 4 5 6`."""
    if not any(has(line[:-1], ";") for line in lines):
        return False
    stretches = [stretch for line in lines for stretch in pieces(line, ";")]
    if len(lines) == 1:
        return not has(lines[0], ",&|") and all(len(by_spaces(s)) == 1 for s in stretches)
    single = [len(by_spaces(s)) == 1 and sum(t.text == "," for t in s) < 2 for s in stretches]
    return 2 * sum(single) > len(single)


def _separator(lines: Sequence[Tokens]) -> str:
    marks = {token.text for line in lines for token in line if token.kind == SYMBOL}
    for mark in "&;":
        if mark in marks:
            return mark
    if "," not in marks:
        return _SPACES
    commas = [(line, n) for line in lines for n, t in enumerate(line[:-1]) if t.text == ","]
    if all(is_between_digits(line, n) for line, n in commas):
        # In `1,5 2 3,25` the spaces part the entries, so the commas are inside them.
        stretches = (stretch for line in lines for stretch in pieces(line, _BARS | {","}))
        if any(len(by_spaces(stretch)) > 1 for stretch in stretches):
            return _SPACES
    return ","


def cut_row(line: Tokens, separator: str) -> GridRow:
    bars = [n for n, token in enumerate(line) if token.text in _BARS]
    bars = [n for n in bars if _is_bar(line, n)]
    blocks: list[list[Tokens]] = []
    for start, end in pairwise([-1, *bars, len(line)]):
        block = line[start + 1 : end]
        if separator == _SPACES:
            blocks.append(by_spaces(block[:-1] if has(block[-1:], ",") else block))
        else:
            # A separator beside a bar, as in `2, |, 3`, does not make an empty cell.
            block = block[1:] if start >= 0 and has(block[:1], {separator}) else block
            block = block[:-1] if end < len(line) and has(block[-1:], {separator}) else block
            blocks.append(_by_separator(block, separator))
        if sum(map(len, blocks[-2:])) > limits.MAX_COLUMNS + 2 or len(blocks) > limits.MAX_COLUMNS:
            raise error_at(line, limits.TOO_WIDE)
    if len(blocks) > 2 and all(len(block) <= 1 for block in blocks):  # a table in Markdown
        marks = [line[n] for n in (*bars, bars[-1])]
        cells = [b[0] if b else [_empty(mark)] for b, mark in zip(blocks, marks, strict=True)]
        return GridRow([cell for cell in cells if not has(cell, EQUALS)], None, line)
    if len(blocks) == 3 and bars[1] == bars[0] + 1:  # a double bar
        del blocks[1]
    if len(blocks) > 2:
        raise line[bars[1]].error("This is a second bar in one row. A matrix can have only one.")
    bar = len(blocks[0]) if bars else None
    return GridRow([cell for block in blocks for cell in block], bar, line)


def _is_bar(line: Tokens, at: int) -> bool:
    """A colon or = is a bar only when it stands clear, as 1:2 and =1 are something else."""
    if line[at].text == "|":
        return True
    if not 0 < at < len(line) - 1:
        return False
    before, mark, after = line[at - 1 : at + 2]
    return bool(mark.gap or before.text in ",;&") and bool(after.gap or after.text in ",;&")


def _empty(beside: Token) -> Token:
    return beside._replace(kind=SYMBOL, text=EMPTY, inside=())


def _by_separator(tokens: Tokens, separator: str) -> list[Tokens]:
    if not tokens:
        return []
    cuts = [-1, *(n for n, token in enumerate(tokens) if token.text == separator), len(tokens)]
    return [
        tokens[start + 1 : end] or [_empty(tokens[min(end, len(tokens) - 1)])]
        for start, end in pairwise(cuts[: limits.MAX_COLUMNS + 5])
    ]


def by_spaces(tokens: Tokens) -> list[Tokens]:
    """A space starts a new entry, unless an operator reaches across it: `k - 1` but `k -1`."""
    cells: list[list[Token]] = []
    for n, token in enumerate(tokens):
        if not cells or (token.gap and _starts_entry(tokens, n)):
            if len(cells) > limits.MAX_COLUMNS + 2:
                raise error_at(tokens, limits.TOO_WIDE)
            cells.append([])
        cells[-1].append(token)
    return list(cells)


def _starts_entry(tokens: Tokens, at: int) -> bool:
    before, token = tokens[at - 1], tokens[at]
    if before.text in SIGNS or before.text in _JOINING or before.text in ROOTS:
        return False
    if token.text in SIGNS:
        after = tokens[at + 1].gap if at + 1 < len(tokens) else token.gap
        return after == 0 or (after < token.gap and token.gap >= WIDE)
    return token.text not in _JOINING


def _check_is_one_entry(cell: Tokens, separator: str) -> None:
    """Nobody leaves 1 - 2 undone in a matrix, so it is likely two entries, or a date."""
    if not all(token.kind == NUMBER or token.text in ("+", "-", "/") for token in cell):
        return
    if len(cell) == 5 and cell[1].text == cell[3].text and cell[1].text in "-/":
        raise error_at(
            cell,
            f"{quoted(cell)} looks like a date. A spreadsheet turns a fraction into one, "
            "unless it is typed with = in front, as in =1/2.",
        )
    for n in range(1, len(cell) - 1):
        is_sum = cell[n].text in SIGNS and cell[n - 1].kind == NUMBER
        if is_sum and (separator == _SPACES or (cell[n].gap and not cell[n + 1].gap)):
            first, second = quoted(cell[:n]), quoted(cell[n:]).replace(" ", "")
            raise error_at(
                cell,
                f"{quoted(cell)} could be one entry, or the two entries {first} and {second}. "
                "Put brackets round one entry, or write two as the others in the row are written, "
                "with each sign touching its number.",
            )
