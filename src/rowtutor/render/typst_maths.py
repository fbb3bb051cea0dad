"""Mathematics in Typst's notation."""

from collections.abc import Sequence
from typing import ClassVar

from rowtutor.algebra.expression import Constant, Root
from rowtutor.lesson.formula import Sign
from rowtutor.render.maths import MathsSpeller
from rowtutor.render.plain import UNICODE


def string(text: str) -> str:
    return '"' + UNICODE.text(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


class TypstSpeller(MathsSpeller):
    signs: ClassVar = {
        Sign.PLUS: "+",
        Sign.MINUS: "-",
        Sign.TIMES: "dot",
        Sign.EQUALS: "=",
        Sign.NOT_EQUALS: "!=",
        Sign.ABOUT: "approx",
        Sign.TO: "->",
        Sign.FROM: "<-",
        Sign.SWAP: "<->",
        Sign.TICK: "tick",
    }
    constants: ClassVar = {Constant.IMAGINARY: "i", Constant.PI: "pi"}
    slash: ClassVar = r"\/"
    thin_space: ClassVar = "thin"
    space: ClassVar = "quad"
    wide_space: ClassVar = "wide"

    def letter(self, letter: str, index: str) -> str:
        if len(index) > 1 and not index.isdigit():
            index = f"({index[0]} {index[1:]})"
        return f"{letter}_{index}" if index else letter

    def italic(self, text: str) -> str:
        return f"name({string(text)})"

    def upright(self, text: str) -> str:
        # Typst puts a space on each side of words by itself.
        return f"words({string(text.strip())})" if text.strip() else "space"

    def pile(self, lines: Sequence[str]) -> str:
        rows = " backslash; ".join(lines)
        return f"mat(delim: #none, align: #left, {rows})"

    def fraction(self, numerator: str, denominator: str) -> str:
        return self.unbroken(f"frac({numerator}, {denominator})")

    def brackets(self, inside: str) -> str:
        return rf"\({inside}\)" if self.breaking else f"({inside})"

    def power(self, base: str, exponent: int) -> str:
        return f"{base}^({exponent})"

    def root(self, root: Root) -> str:
        radicand = self.unbroken(self.spell(root.radicand))
        return f"sqrt({radicand})" if root.degree == 2 else f"root({root.degree}, {radicand})"
