"""The lesson as LaTeX: a whole document for pdflatex, or a fragment that needs only amsmath."""

from collections.abc import Sequence
from typing import ClassVar

from rowtutor.lesson.document import Arrow, Figure, Grid, Sentence, Table, Tone
from rowtutor.lesson.formula import Sign
from rowtutor.render import layout, measure, tex_maths
from rowtutor.render.layout import Chain, Page, Tile
from rowtutor.render.plain import UNICODE
from rowtutor.render.tex_text import tex_text
from rowtutor.render.typesetting import PageTypesetter, Rank, breakable, numbered, template

# The narrowest page of the article class, on which nothing may be able to shrink.
STRANGE_PAGE = Page(31, 31, 38)
SECTIONS = {Rank.LESSON: "section", Rank.PART: "subsection", Rank.SUBPART: "subsubsection"}
TONES = {Tone.NOTE: r"\rtgrey\itshape", Tone.GOOD: r"\rtgreen", Tone.BAD: r"\rtred"}
ROWS_IN_A_TABULAR = 20


class _Speller(tex_maths.TexSpeller):
    signs: ClassVar = tex_maths.SIGNS | {Sign.TICK: r"\rttick"}
    thin_space: ClassVar = r"\,"

    def italic(self, text: str) -> str:
        return rf"\textit{{{tex_text(text, self.ascii_only)}}}"

    def upright(self, text: str) -> str:
        if text.isspace():
            return r"\;"
        return rf"\textup{{{tex_text(UNICODE.text(text), self.ascii_only)}}}"


class LatexWriter(PageTypesetter):
    def __init__(self, fragment: bool = False, ascii_only: bool = False) -> None:
        super().__init__(fragment, ascii_only)
        self.speller = _Speller(ascii_only)
        self.page = STRANGE_PAGE if fragment else layout.A4

    def opening(self, title: str) -> str:
        macros = template("macros.tex")
        if self.fragment:
            return macros.rstrip()
        return template("preamble.tex") + macros + "\n\\begin{document}"

    def closing(self) -> str:
        return "" if self.fragment else r"\end{document}"

    def heading(self, text: Sentence, rank: Rank) -> str:
        if rank is Rank.DOCUMENT and not self.fragment:
            return (
                rf"{{\raggedright\LARGE\bfseries {self.sentence(text)}\par}}"
                r"\vspace{7pt}{\rtblue\hrule height .8pt}\vspace{4pt}"
            )
        return rf"\{SECTIONS[max(rank, Rank.LESSON)]}*{{{self.sentence(text)}}}"

    def paragraph(self, text: Sentence, tone: Tone = Tone.PLAIN, leads: bool = False) -> str:
        markup = self.sentence(text)
        if tone in TONES:
            markup = rf"{{\leavevmode{TONES[tone]} {markup}}}"
        elif tone is Tone.WARNING:
            markup = rf"\begin{{quote}}\leavevmode\rtred {markup}\end{{quote}}"
        # In someone else's document, paragraphs may be indented and have no space between them.
        opening = r"\smallskip\noindent " if self.fragment and tone is not Tone.WARNING else ""
        return opening + markup + (r"\par\nobreak" if leads else "")

    def bullets(self, items: Sequence[Sentence]) -> str:
        lines = (rf"\item {self.sentence(item)}" for item in items)
        return "\n".join([r"\begin{itemize}\setlength{\itemsep}{0pt}", *lines, r"\end{itemize}"])

    def table(self, table: Table) -> str:
        shares = layout.column_shares(table, self.page)
        wrapping = (rf"p{{\dimexpr{s - 0.001:.3f}\linewidth-2\tabcolsep}}" for s in shares or ())
        columns = "".join(wrapping) or "l" * len(table.header)

        def row(cells: Sequence[Sentence], style: str = "") -> str:
            style = (r"\raggedright " if shares else "") + style
            return " & ".join(style + self.sentence(cell) for cell in cells) + r" \tabularnewline"

        header, rows = row(table.header, r"\leavevmode\bfseries "), list(map(row, table.rows))
        roomy = r"\renewcommand{\arraystretch}{1.3}"
        if not self.fragment and layout.is_kept_whole(table, self.page):
            opening = rf"\rtshow{{{roomy}\begin{{tabular}}{{{columns}}}\toprule"
            return "\n".join([opening, header, r"\midrule", *rows, r"\bottomrule\end{tabular}}"])
        if not self.fragment:
            opening = rf"{{{roomy}\begin{{longtable}}{{{columns}}}"
            rules = [r"\toprule", header, r"\midrule\endhead", r"\bottomrule\endfoot"]
            return "\n".join([opening, *rules, *rows, r"\end{longtable}}"])
        opening = rf"\rtshow{{\begin{{tabular}}{{{columns}}}\hline"
        lots = (rows[n : n + ROWS_IN_A_TABULAR] for n in range(0, len(rows), ROWS_IN_A_TABULAR))
        return "\n".join(
            line
            for lot in lots
            for line in (opening, header + r"\hline", *lot, r"\hline\end{tabular}}")
        )

    def figure(self, figure: Figure) -> str:
        return (
            "\\begin{center}\n"
            f"\\rtpicture{{{figure.path}}}\n"
            f"{{\\small {self.sentence(figure.caption)}\\par}}\n\\end{{center}}"
        )

    def page_break(self) -> str:
        return r"\newpage"

    def text(self, text: str) -> str:
        return r"\allowbreak{}".join(tex_text(part, self.ascii_only) for part in breakable(text))

    def strong(self, text: str) -> str:
        return rf"\textbf{{{self.text(text)}}}"

    def code(self, text: str) -> str:
        return rf"\texttt{{{self.text(text)}}}"

    def inline(self, maths: str, continues: bool) -> str:
        return f"${'{}' * continues}{maths}$"

    def matrix(self, tile: Tile) -> str:
        grid = tile.grid
        cells = [[self._entry(grid, i, j) for j in tile.columns] for i in tile.rows]
        names = [self.speller.spell(grid.header[j]) for j in tile.columns if j < len(grid.header)]
        if not names:
            return tex_maths.matrix(tile, cells)
        names += [""] * (len(tile.columns) - len(names))
        header = " & ".join(rf"\multicolumn{{1}}{{r}}{{\rtname{{{name}}}}}" for name in names)
        arguments = [*tex_maths.delimiters(tile), tex_maths.columns(tile), header]
        arguments.append(f"\n{tex_maths.rows(cells)}")
        return r"\rtnamed" + "".join(f"{{{argument}}}" for argument in arguments)

    def aligned(self, rows: Sequence[tuple[str, str, str]]) -> str:
        return tex_maths.aligned(rows)

    def equations(self, rows: Sequence[Sequence[str]]) -> str:
        return tex_maths.equations(rows)

    def arrow(self, label: str) -> str:
        return rf"\xrightarrow{{{label}}}"

    def centred(self, maths: str) -> str:
        return rf"\rtshow{{{maths}}}"

    def flush(self, lines: Sequence[str], small: bool = False) -> str:
        style = r"\textstyle " if small else ""
        return "\n".join(
            rf"\rtflush{{{'3em' if n else '1em'}}}{{{style}{'{}' * (n > 0)}{line}}}"
            for n, line in enumerate(lines)
        )

    def links(self, links: Sequence[Arrow], chain: Chain) -> str:
        return (
            "\\rtline{%\n" + "%\n".join(self._link(link, chain) for link in links) + r"}\smallskip"
        )

    def _link(self, link: Arrow, chain: Chain) -> str:
        length = f"{chain.arrow:.1f}em"
        labels, reasons = map(r"\\".join, self.around_arrow(link))
        return (
            rf"\rtlink{{{1 / chain.across:g}}}{{{chain.indent:.1f}em}}{{"
            rf"\xrightarrow[{{\rtunder{{{length}}}{{{reasons}}}}}]"
            f"\n{{\\rtover{{{length}}}{{{numbered(link.captions)}}}{{{labels}}}}}\n"
            f"{self.matrix(layout.whole(link.grid))}}}"
        )

    def _entry(self, grid: Grid, i: int, j: int) -> str:
        entry = self.speller.spell(grid.rows[i][j])
        if i in grid.changed and (i, j) not in grid.marked:
            entry = rf"\rtnew{{{entry}}}"
        if (i, j) in grid.marked:
            entry = rf"\rtmark{{{entry}}}"
        elif (i, j) in grid.pivots:
            entry = rf"\rtpivot{{{entry}}}"
        return rf"\rttall{{{entry}}}" if measure.has_quotient(grid.rows[i][j]) else entry
