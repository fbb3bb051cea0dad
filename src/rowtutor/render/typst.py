"""The lesson as Typst source, from which the PDF is made."""

import re
from collections.abc import Sequence

from rowtutor.lesson.document import Arrow, Figure, Grid, Sentence, Table, Tone
from rowtutor.render import layout, measure
from rowtutor.render.layout import Chain, Tile
from rowtutor.render.typesetting import PageTypesetter, Rank, breakable, numbered, template
from rowtutor.render.typst_maths import TypstSpeller, string

# At its start, text could also begin a list or a heading, or go on with the call before it.
MARKUP = re.compile(r"""[\\#$*_`<>@\[\]~"]|/(?=/|$)|-(?=[-?\d])|\.(?=\.\.)|^[(;]|^\.(?=\S)""")
OPENING = re.compile(r"^(\s*)(?:([-+=/])|(\d+)(\.))")
TONES = {Tone.NOTE: "aside", Tone.WARNING: "warning", Tone.GOOD: "good", Tone.BAD: "bad"}
NOTHING = '"" '  # before a sign, to space it as if it stood between two terms
SHORT_CODE = 30  # an option is kept on one line
MAY_BREAK = r"\u{200b}"


class TypstWriter(PageTypesetter):
    speller = TypstSpeller()
    page = layout.A4

    def opening(self, title: str) -> str:
        macros = template("macros.typ")
        if self.fragment:
            # In a block of its own, none of our definitions reaches the rest of the document.
            return f"#[\n{macros.rstrip()}"
        about = f"title: {string(title)}, " if title else ""
        return f"{macros}{template('preamble.typ')}#set document({about}date: none)"

    def closing(self) -> str:
        return "]" if self.fragment else ""

    def finished(self, markup: str) -> str:
        if not self.ascii_only:
            return markup
        return re.sub(r"[^\x00-\x7f]", lambda found: rf"\u{{{ord(found[0]):x}}}", markup)

    def heading(self, text: Sentence, rank: Rank) -> str:
        if rank is Rank.DOCUMENT and not self.fragment:
            return f"#headline[{self.sentence(text)}]"
        return f"{'=' * max(rank, Rank.LESSON)} {self.sentence(text)}"

    def paragraph(self, text: Sentence, tone: Tone = Tone.PLAIN, leads: bool = False) -> str:
        markup = self.sentence(text)
        if tone in TONES:
            markup = f"#{TONES[tone]}[{markup}]"
        return f"#lead[{markup}]" if leads and tone is not Tone.WARNING else markup

    def bullets(self, items: Sequence[Sentence]) -> str:
        return "\n".join(f"- {self.sentence(item)}" for item in items)

    def table(self, table: Table) -> str:
        shares = layout.column_shares(table, self.page)
        columns = f"({''.join(f'{s:.3f}fr, ' for s in shares)})" if shares else len(table.header)
        header, *rows = (
            " ".join(f"[{self.sentence(cell)}]," for cell in row)
            for row in (table.header, *table.rows)
        )
        whole = " breakable: false," * layout.is_kept_whole(table, self.page)
        return "\n  ".join([f"#ruled({columns}, ({header}),{whole}", *rows]) + "\n)"

    def figure(self, figure: Figure) -> str:
        image = f"image({string(figure.path)})"
        caption = f"text(0.9em)[{self.sentence(figure.caption)}]"
        return f"#figure({image}, numbering: none, caption: {caption})"

    def page_break(self) -> str:
        return "#pagebreak(weak: true)"

    def text(self, text: str) -> str:
        markup = MAY_BREAK.join(MARKUP.sub(r"\\\g<0>", part) for part in breakable(text))
        return OPENING.sub(lambda m: f"{m[1]}{m[3] or ''}\\{m[2] or m[4]}", markup)

    def strong(self, text: str) -> str:
        return f"#strong[{self.text(text)}]"

    def code(self, text: str) -> str:
        raw = f"raw({string(text)})"
        return f"#{raw}" if " " in text or len(text) > SHORT_CODE else f"#box({raw})"

    def inline(self, maths: str, continues: bool) -> str:
        return f"${NOTHING * continues}{maths}$"

    def matrix(self, tile: Tile) -> str:
        grid = tile.grid
        names = [self.speller.spell(grid.header[j]) for j in tile.columns if j < len(grid.header)]
        options = f"names: #({''.join(f'${name}$, ' for name in names)}), " if names else ""
        if tile.bar:
            options += f"augment: #(vline: {tile.bar}, stroke: 0.4pt), "
        if not (tile.opens and tile.closes):
            left, right = '"["' if tile.opens else "none", '"]"' if tile.closes else "none"
            options += f"brackets: #({left}, {right}), "
        rows = (", ".join(self._entry(grid, i, j) for j in tile.columns) for i in tile.rows)
        body = "".join(f"\n  {row};" for row in rows)
        return f"{'named' if names else 'matrix'}({options.rstrip()}{body}\n)"

    def aligned(self, rows: Sequence[tuple[str, str, str]]) -> str:
        lines = (f"{a} & {b}" + (f" && quad {remark}" if remark else "") for a, b, remark in rows)
        return " \\\n  ".join(lines)

    def equations(self, rows: Sequence[Sequence[str]]) -> str:
        spaced = ([f"sign({c})" if c in ("+", "-", "=") else c for c in row] for row in rows)
        return " \\\n  ".join(" & ".join(row) for row in spaced)

    def arrow(self, label: str) -> str:
        return f"stretch(->, size: #(100% + 1em))^({label})"

    def centred(self, maths: str) -> str:
        return f"#shown($ {maths} $)"

    def flush(self, lines: Sequence[str], small: bool = False) -> str:
        pad = "" if small else " "  # spaces inside the dollar signs ask for display style
        return "\n".join(
            f"#flush({3 if n else 1}em, ${pad}{NOTHING * (n > 0)}{line}{pad}$)"
            for n, line in enumerate(lines)
        )

    def links(self, links: Sequence[Arrow], chain: Chain) -> str:
        steps = "".join(f"\n{self._link(link, chain)}," for link in links)
        return f"#chain({chain.across}, {chain.indent:.1f}em,{steps}\n)"

    def _link(self, link: Arrow, chain: Chain) -> str:
        labels, reasons = map(r" \ ".join, self.around_arrow(link))
        return (
            f"step({chain.arrow:.1f}em, [{numbered(link.captions)}], [{labels}], [{reasons}], "
            f"$ {self.matrix(layout.whole(link.grid))} $)"
        )

    def _entry(self, grid: Grid, i: int, j: int) -> str:
        entry = self.speller.spell(grid.rows[i][j])
        if measure.has_quotient(grid.rows[i][j]):
            entry = f"display({entry})"
        if (i, j) in grid.marked:
            return f"marked({entry})"
        if i in grid.changed:
            entry = f"changed({entry})"
        return f"pivot({entry})" if (i, j) in grid.pivots else entry
