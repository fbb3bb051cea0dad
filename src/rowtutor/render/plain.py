"""Formulas and sentences as one line of characters: Unicode, ASCII, or Python's notation."""

import unicodedata
from typing import ClassVar

from rowtutor.algebra.expression import Constant, Expression, Name, Power, Root, Sum
from rowtutor.lesson.document import Code, Sentence, Span, Strong
from rowtutor.lesson.formula import RowName, Sign
from rowtutor.render.spelling import Speller

SIGNS = {
    Sign.PLUS: ("+", "+"),
    Sign.MINUS: ("-", "-"),
    Sign.TIMES: ("·", "*"),
    Sign.EQUALS: ("=", "="),
    Sign.NOT_EQUALS: ("≠", "!="),
    Sign.ABOUT: ("≈", "~="),
    Sign.TO: ("→", "->"),
    Sign.FROM: ("←", "<-"),
    Sign.SWAP: ("↔", "<->"),
    Sign.TICK: ("✓", "(ok)"),
}
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
ASCII_PUNCTUATION = str.maketrans(
    dict.fromkeys("−–—", "-")
    | dict.fromkeys("‘’", "'")
    | dict.fromkeys("“”", '"')
    | dict.fromkeys("·×", "*")
    | {"→": "->", "←": "<-", "↔": "<->", "≠": "!=", "⁄": "/", "÷": "/", "ß": "ss", "√": "sqrt"}
)


class UnicodeSpeller(Speller):
    signs: ClassVar = {sign: symbols[0] for sign, symbols in SIGNS.items()}
    constants: ClassVar = {Constant.IMAGINARY: "i", Constant.PI: "π"}

    def text(self, text: str) -> str:
        """Control characters in a title or a file name would be obeyed by the terminal."""
        if text.isprintable():
            return text
        return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)

    def span(self, span: Span) -> str:
        if isinstance(span, Strong | Code):
            return self.text(span.text)
        return self.text(span) if isinstance(span, str) else self.spell(span)

    def sentence(self, sentence: Sentence) -> str:
        return "".join(map(self.span, sentence))

    def name(self, name: Name) -> str:
        return self.text(name.text)

    def power(self, base: str, exponent: int) -> str:
        return base + str(exponent).translate(SUPERSCRIPTS)

    def root(self, root: Root) -> str:
        if root.degree == 2:
            return "√" + self.enclosed(root.radicand)
        return f"{self.enclosed(root.radicand)}^(1/{root.degree})"

    def multiply(self, left: Expression, right: Expression) -> str:
        base = right.base if isinstance(right, Power) else right
        # On one line, a1 x or k i written together would read as a single name.
        letters = isinstance(left, Name | Constant) and not isinstance(right, Sum)
        single = all(len(self.spell(factor)) == 1 for factor in (left, base))
        high_root = isinstance(base, Root) and base.degree > 2
        if (
            isinstance(right, RowName)
            or isinstance(left, Root)
            or high_root
            or (letters and not single)
        ):
            return self.signs[Sign.TIMES]
        between = super().multiply(left, right)
        is_word = isinstance(base, Name) and self.spell(base)[1:2].isalpha()
        return between or (" " if is_word else "")


class AsciiSpeller(UnicodeSpeller):
    signs: ClassVar = {sign: symbols[1] for sign, symbols in SIGNS.items()}
    constants: ClassVar = {Constant.IMAGINARY: "i", Constant.PI: "pi"}

    def text(self, text: str) -> str:
        text = super().text(text)
        if text.isascii():
            return text
        plain = unicodedata.normalize("NFKD", text.translate(ASCII_PUNCTUATION))
        return "".join(map(_in_ascii, plain.translate(ASCII_PUNCTUATION)))

    def power(self, base: str, exponent: int) -> str:
        return f"{base}^{exponent}"

    def root(self, root: Root) -> str:
        return f"sqrt({self.spell(root.radicand)})" if root.degree == 2 else super().root(root)

    def multiply(self, left: Expression, right: Expression) -> str:
        if isinstance(left, Power) or isinstance(right, Root) or right is Constant.PI:
            return "*"
        return super().multiply(left, right)


class PythonSpeller(Speller):
    signs: ClassVar = AsciiSpeller.signs
    constants: ClassVar = {Constant.IMAGINARY: "I", Constant.PI: "pi"}

    def name(self, name: Name) -> str:
        return name.text

    def power(self, base: str, exponent: int) -> str:
        return f"{base}**{exponent}"

    def root(self, root: Root) -> str:
        if root.degree == 2:
            return f"sqrt({self.spell(root.radicand)})"
        return f"({self.enclosed(root.radicand)}**(1/{root.degree}))"

    def multiply(self, left: Expression, right: Expression) -> str:
        return "*"


def _in_ascii(character: str) -> str:
    """Greek letters by name and accents dropped; anything else keeps its code, so none is lost."""
    if character.isascii() or unicodedata.combining(character):
        return character if character.isascii() else ""
    words = unicodedata.name(character, "").replace("LAMDA", "LAMBDA").split()
    if words[:1] == ["GREEK"] and "LETTER" in words:
        return words[-1].capitalize() if "CAPITAL" in words else words[-1].lower()
    return character.encode("ascii", "backslashreplace").decode()


UNICODE, ASCII, PYTHON = UnicodeSpeller(), AsciiSpeller(), PythonSpeller()
