"""Mathematics in TeX's notation, which LaTeX and Markdown share."""

from collections.abc import Sequence
from typing import ClassVar

from rowtutor.algebra.expression import Constant, Root
from rowtutor.lesson.formula import Sign
from rowtutor.render.layout import Tile
from rowtutor.render.maths import MathsSpeller
from rowtutor.render.tex_text import LETTERS

SIGNS = {
    Sign.PLUS: "+",
    Sign.MINUS: "-",
    Sign.TIMES: r"\cdot",
    Sign.EQUALS: "=",
    Sign.NOT_EQUALS: r"\neq",
    Sign.ABOUT: r"\approx",
    Sign.TO: r"\to",
    Sign.FROM: r"\leftarrow",
    Sign.SWAP: r"\leftrightarrow",
    Sign.TICK: r"\checkmark",
}


class TexSpeller(MathsSpeller):
    signs: ClassVar = SIGNS
    constants: ClassVar = {Constant.IMAGINARY: "i", Constant.PI: r"\pi"}
    space: ClassVar = r"\quad"
    wide_space: ClassVar = r"\qquad"

    def __init__(self, ascii_only: bool = False) -> None:
        self.ascii_only = ascii_only

    def letter(self, letter: str, index: str) -> str:
        subscript = f"_{{{index}}}" if len(index) > 1 else f"_{index}" if index else ""
        return LETTERS.get(letter, letter) + subscript

    def pile(self, lines: Sequence[str]) -> str:
        rows = [[line + r"\backslash"] for line in lines[:-1]]
        return environment("array", [*rows, lines[-1:]], "l").replace("\n", " ")

    def fraction(self, numerator: str, denominator: str) -> str:
        return self.unbroken(rf"\frac{{{numerator}}}{{{denominator}}}")

    def brackets(self, inside: str) -> str:
        if r"\frac" not in inside:
            return f"({inside})"
        return rf"\bigl({inside}\bigr)" if self.breaking else rf"\left({inside}\right)"

    def power(self, base: str, exponent: int) -> str:
        return f"{base}^{{{exponent}}}"

    def root(self, root: Root) -> str:
        degree = "" if root.degree == 2 else f"[{root.degree}]"
        return self.unbroken(rf"\sqrt{degree}{{{self.spell(root.radicand)}}}")


def rows(cells: Sequence[Sequence[str]]) -> str:
    """One row to a line with its break last, which is the only way that GitHub keeps the break."""
    return " \\\\\n".join(" & ".join(row).strip() for row in cells)


def environment(name: str, cells: Sequence[Sequence[str]], argument: str = "") -> str:
    argument = f"{{{argument}}}" if argument else ""
    return f"\\begin{{{name}}}{argument}\n{rows(cells)}\n\\end{{{name}}}"


def columns(tile: Tile) -> str:
    """rr|r"""
    count, bar = len(tile.columns), tile.bar
    return "r" * bar + "|" + "r" * (count - bar) if bar else "r" * count


def delimiters(tile: Tile) -> tuple[str, str]:
    """A bracket is left off where the matrix goes on."""
    return "[" if tile.opens else ".", "]" if tile.closes else "."


def matrix(tile: Tile, cells: Sequence[Sequence[str]]) -> str:
    left, right = delimiters(tile)
    return rf"\left{left}{environment('array', cells, columns(tile))}\right{right}"


def aligned(lines: Sequence[tuple[str, str, str]]) -> str:
    cells = [[left, right, *(["", remark] if remark else [])] for left, right, remark in lines]
    return environment("aligned", cells)


def equations(cells: Sequence[Sequence[str]]) -> str:
    # Braces on each side give a sign in a column of its own the spacing it has between terms.
    spaced = [[f"{{}}{c}{{}}" if c in ("+", "-", "=") else c for c in row] for row in cells]
    return environment("alignedat", spaced, str(len(cells[0]) // 2 + 1))
