"""The lesson as Markdown that GitHub, Obsidian, Jupyter and pandoc all read alike.

GitHub strips a backslash that stands before punctuation, so the mathematics here has none but
the row break. It also keeps to what KaTeX, MathJax and pandoc's converter have in common.
"""

import re
from collections.abc import Iterator, Sequence
from typing import ClassVar
from urllib.parse import quote

from rowtutor.lesson.document import Figure, Grid, Sentence, Table, Tone, series
from rowtutor.render import tex_maths
from rowtutor.render.layout import Page, Tile
from rowtutor.render.plain import ASCII, UNICODE
from rowtutor.render.spelling import digits
from rowtutor.render.typesetting import Rank, Typesetter

MARKUP = re.compile(
    r"""[\\`*_\[\]<>#|~^$&@{}"]|%(?=%)|=(?==)|-(?=-)|(?<=-)-|\.(?=\.\.)|:(?=\S)|\B'"""
)
# What would make a list, a rule or a title block of a line that begins with it.
OPENING = re.compile(r"^(?:[-+=:%]|(\(?(?:\d+|[A-Za-z]|[ivxlcdm]+|[IVXLCDM]+))([.)])(?= |$))")
# What cannot stand in \text without a backslash before it.
IN_MATHS = {
    "_": r"\underline{\phantom{n}}",
    "{": r"\lbrace ",
    "}": r"\rbrace ",
    "\\": r"\backslash ",
    "~": r"\sim ",
    "^": r"\wedge ",
    "*": r"\ast ",
    "<": r"\langle ",
    ">": r"\rangle ",
    "|": r"\vert ",
} | {c: rf"\text{{{chr(ord(c) + 0xFEE0)}}}" for c in "%#&$`"}  # their full-width forms
NOT_TEXT = re.compile(f"([{re.escape(''.join(IN_MATHS))}])")
FIRST_DEPTH_OF_FRAGMENT = 3


class _Speller(tex_maths.TexSpeller):
    thin_space: ClassVar = r"\text{ }"

    def whole(self, number: int) -> str:
        """On one line, since a row break inside a line would not survive GitHub."""
        return digits(number)

    def italic(self, text: str) -> str:
        return self._text("textit", text)

    def upright(self, text: str) -> str:
        return self._text("text", text)

    def _text(self, command: str, text: str) -> str:
        plain = ASCII if self.ascii_only else UNICODE
        parts = filter(None, NOT_TEXT.split(plain.text(text)))
        return "".join(IN_MATHS.get(part) or f"\\{command}{{{part}}}" for part in parts).strip()


class MarkdownWriter(Typesetter):
    # As narrow as pandoc's page. A matrix stays whole, since on a screen it can scroll.
    page = Page(34)

    def __init__(self, fragment: bool = False, ascii_only: bool = False) -> None:
        super().__init__(fragment, ascii_only)
        self.speller = _Speller(ascii_only)
        self._above: list[Rank] = []

    def opening(self, title: str) -> str:
        return ""

    def finished(self, markup: str) -> str:
        return markup.encode("ascii", "xmlcharrefreplace").decode() if self.ascii_only else markup

    def heading(self, text: Sentence, rank: Rank) -> str:
        self._above = [above for above in self._above if above < rank]
        depth = len(self._above) + (FIRST_DEPTH_OF_FRAGMENT if self.fragment else 1)
        self._above.append(rank)
        return f"{'#' * max(depth, min(rank, Rank.PART))} {self._line(text)}"

    def paragraph(self, text: Sentence, tone: Tone = Tone.PLAIN, leads: bool = False) -> str:
        return ("> " if tone in (Tone.NOTE, Tone.WARNING) else "") + self._line(text)

    def bullets(self, items: Sequence[Sentence]) -> str:
        return "\n".join(f"- {self._line(item)}" for item in items)

    def table(self, table: Table) -> str:
        rows = [[self._cell(cell) for cell in row] for row in (table.header, *table.rows)]
        # pandoc shares out the width of a wide table in proportion to these dashes.
        rule = [":" + "-" * min(max(2, *map(len, c)), 30) for c in zip(*rows, strict=True)]
        return "\n".join(f"| {' | '.join(row)} |" for row in (rows[0], rule, *rows[1:]))

    def figure(self, figure: Figure) -> str:
        return f"![{self.text(UNICODE.sentence(figure.caption))}]({quote(figure.path)})"

    def page_break(self) -> str:
        return "* * *"

    def text(self, text: str) -> str:
        return MARKUP.sub(r"\\\g<0>", text)

    def strong(self, text: str) -> str:
        return f"**{self.text(text)}**"

    def code(self, text: str) -> str:
        text = ASCII.text(text) if self.ascii_only else text
        fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
        pad = " " if "`" in text else ""
        return f"{fence}{pad}{text}{pad}{fence}"

    def inline(self, maths: str, continues: bool) -> str:
        return f"${'{}' * continues}{maths}$"

    def grid(self, grid: Grid) -> Iterator[str]:
        yield from super().grid(grid)
        # No way to put names over the columns works everywhere.
        if len(grid.header) > 1:
            yield self.paragraph(["(The columns belong to ", *series(grid.header), ".)"])

    def matrix(self, tile: Tile) -> str:
        cells = [[self._entry(tile.grid, i, j) for j in tile.columns] for i in tile.rows]
        return tex_maths.matrix(tile, cells)

    def aligned(self, rows: Sequence[tuple[str, str, str]]) -> str:
        return tex_maths.aligned(rows)

    def equations(self, rows: Sequence[Sequence[str]]) -> str:
        return tex_maths.equations(rows)

    def arrow(self, label: str) -> str:
        return rf"\xrightarrow{{{label}}}"

    def centred(self, maths: str) -> str:
        # A line that began "+ " or "- " would start a list.
        return "$$\n" + re.sub(r"(?m)^(?=[-+] |=$)", "{}", maths) + "\n$$"

    def flush(self, lines: Sequence[str], small: bool = False) -> str:
        style = r"\textstyle " if small else ""
        cells = [["", style + (r"\quad {}" if n else "") + line] for n, line in enumerate(lines)]
        return self.centred(tex_maths.environment("aligned", cells))

    def _entry(self, grid: Grid, i: int, j: int) -> str:
        entry = self.speller.spell(grid.rows[i][j])
        if (i, j) in grid.marked:
            return rf"\underline{{\boldsymbol{{{entry}}}}}"
        if (i, j) not in grid.pivots:
            return entry
        return rf"\boxed{{\textstyle {entry}}}" if r"\frac" in entry else rf"\boxed{{{entry}}}"

    def _line(self, text: Sentence) -> str:
        line = self.sentence(text).strip()
        line = OPENING.sub(lambda m: f"{m[1]}\\{m[2]}" if m[1] else f"\\{m[0]}", line)
        # GitHub pairs even escaped dollar signs, unless they are in an element of their own.
        if line.count("$") > 1 and "`" not in line:
            line = re.sub(r"\\.", lambda m: r"<span>\$</span>" if m[0] == r"\$" else m[0], line)
        return line

    def _cell(self, cell: Sentence) -> str:
        return re.sub(r"\\.|\|", lambda m: r"\|" if m[0] == "|" else m[0], self._line(cell))
