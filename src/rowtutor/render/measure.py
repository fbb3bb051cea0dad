"""Roughly how large things will be in print, in ems of Computer Modern.

These sizes choose a layout. The typesetter measures again, and shrinks whatever still sticks out.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import ClassVar

from rowtutor.algebra.expression import Constant, Expression, Quotient, Root, parts
from rowtutor.lesson.document import Code, Grid, Sentence, Span, Strong
from rowtutor.lesson.formula import Formula, Sign
from rowtutor.render.maths import DIGITS_IN_A_LINE, MathsSpeller

USUAL = 0.5  # a digit, and an average letter
WIDTHS = {" ": 0.12, "'": 0.42, "(": 0.42, ")": 0.42, ",": 0.33, ".": 0.28, "-": 0.85, "M": 1.0}
SMALL_FRACTION = 0.82
COLUMN_GAP = 1.0
BRACKETS = 1.2
ROW = 1.45


class _Sketcher(MathsSpeller):
    """Spells a formula in stand-in characters that are as wide as the real thing."""

    signs: ClassVar = dict.fromkeys(Sign, "M") | {Sign.TIMES: "x"}
    signs |= dict.fromkeys([Sign.TO, Sign.FROM, Sign.SWAP], "M.")
    constants: ClassVar = dict.fromkeys(Constant, "x")
    thin_space: ClassVar = " "
    space: ClassVar = "M"

    def letter(self, letter: str, index: str) -> str:
        return ("x." if letter.isupper() else "x") + "'" * len(index)

    def italic(self, text: str) -> str:
        return self.upright(text)

    def upright(self, text: str) -> str:
        return "".join("M" if c in "MWmw" or c > "\u2e80" else "x" for c in text)

    def pile(self, lines: Sequence[str]) -> str:
        return lines[0] + "M"

    def fraction(self, numerator: str, denominator: str) -> str:
        return self.unbroken(max(numerator, denominator, key=_width)) + "."

    def power(self, base: str, exponent: int) -> str:
        return base + "'" * len(str(exponent))

    def root(self, root: Root) -> str:
        return "-" + self.unbroken(self.spell(root.radicand))


_SKETCHER = _Sketcher()


def _width(sketch: str) -> float:
    return USUAL * len(sketch) + sum((w - USUAL) * sketch.count(c) for c, w in WIDTHS.items())


def width(formula: Formula) -> float:
    return _width(_SKETCHER.spell(formula))


def run_widths(formula: Formula) -> list[float]:
    return [_width(run + " ") for run in _SKETCHER.runs(formula)]


def span_width(span: Span) -> float:
    text = span.text if isinstance(span, Strong | Code) else span
    return _width(_SKETCHER.upright(text)) if isinstance(text, str) else width(text)


def sentence_width(sentence: Sentence) -> float:
    return sum(map(span_width, sentence))


def column_widths(grid: Grid) -> list[float]:
    widths = [max(map(_entry_width, column)) for column in zip(*grid.rows, strict=True)]
    for j, name in enumerate(grid.header):
        widths[j] = max(widths[j], SMALL_FRACTION * width(name))
    return [each + COLUMN_GAP for each in widths]


def row_heights(grid: Grid) -> list[float]:
    return [ROW * max(map(_lines, row)) for row in grid.rows]


def grid_width(grid: Grid) -> float:
    return sum(column_widths(grid)) + BRACKETS


def has_quotient(entry: Expression) -> bool:
    """Whether the entry holds a fraction too involved to be set small."""
    return not isinstance(entry, Fraction) and any(isinstance(p, Quotient) for p in parts(entry))


def _entry_width(entry: Expression) -> float:
    if not isinstance(entry, Fraction):
        return width(entry)
    return _rational_width(entry.numerator, entry.denominator)


@lru_cache(maxsize=4096)  # a step changes one row, so the same entries come round again
def _rational_width(numerator: int, denominator: int) -> float:
    size = width(Fraction(abs(numerator), denominator))
    return WIDTHS["-"] * (numerator < 0) + (size if denominator == 1 else SMALL_FRACTION * size)


def _lines(entry: Expression) -> float:
    if isinstance(entry, Fraction):
        bits = entry.numerator.bit_length(), entry.denominator.bit_length()
        return 1 + sum(int(0.302 * each) // DIGITS_IN_A_LINE for each in bits)
    return 2 if has_quotient(entry) else 1
