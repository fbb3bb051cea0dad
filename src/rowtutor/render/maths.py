"""What every typeset formula shares: subscripts, Greek, and where a long one may break."""

import copy
import re
from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from rowtutor.algebra.expression import Expression, Name, Power, Root, operands
from rowtutor.lesson.formula import Formula, Point, Sign
from rowtutor.render.plain import UNICODE
from rowtutor.render.spelling import Speller, digits

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
_SMALL = {name: chr(ord("α") + n) for n, name in enumerate(_GREEK_NAMES.split())}
GREEK = _SMALL | {n.capitalize(): c.upper() for n, c in _SMALL.items() if n != "varsigma"}
INDEXED = re.compile(r"([A-Za-z]+|[Α-Ωα-ω])(?:_?([0-9]+)|_([A-Za-z][0-9]*))?")

BREAK = "\x1f"
# A longer number goes on over several lines, each but the last ending in a backslash.
DIGITS_IN_A_LINE = 50
LONGEST_OVER_A_BAR = 60  # characters


def letter_and_index(name: Name) -> tuple[str, str] | None:
    """x12 is x and 12, and lambda is λ. A word, such as cost_a, is not a letter."""
    found = INDEXED.fullmatch(name.text)
    if found is None:
        return None
    letter = GREEK.get(found[1], found[1])
    return (letter, found[2] or found[3] or "") if len(letter) == 1 else None


class MathsSpeller(Speller):
    thin_space: ClassVar[str]
    space: ClassVar[str]
    wide_space: ClassVar[str]

    @abstractmethod
    def letter(self, letter: str, index: str) -> str: ...

    @abstractmethod
    def italic(self, text: str) -> str: ...

    @abstractmethod
    def upright(self, text: str) -> str: ...

    @abstractmethod
    def pile(self, lines: Sequence[str]) -> str:
        """The lines of one long number."""

    @property
    def breaking(self) -> bool:
        """Whether a bracket may be closed on another line."""
        return self.gap == BREAK

    def runs(self, formula: Formula) -> list[str]:
        """The formula in pieces, between which a line may break."""
        breaker = copy.copy(self)
        breaker.gap = BREAK
        return breaker.spell(formula).split(BREAK)

    def stacks(self, fraction: Expression) -> bool:
        """No line can break under a bar, so a very long quotient is written with a slash."""
        sides = operands(fraction) if self.breaking else ()
        return all(len(UNICODE.spell(side)) <= LONGEST_OVER_A_BAR for side in sides)

    def unbroken(self, text: str) -> str:
        return text.replace(BREAK, " ")

    def name(self, name: Name) -> str:
        found = letter_and_index(name)
        return self.letter(*found) if found else self.italic(name.text)

    def whole(self, number: int) -> str:
        text, size = digits(number), DIGITS_IN_A_LINE
        if len(text) <= size:
            return text
        sign, text = ("-", text[1:]) if number < 0 else ("", text)
        return sign + self.pile([text[n : n + size] for n in range(0, len(text), size)])

    def multiply(self, left: Expression, right: Expression) -> str:
        base = right.base if isinstance(right, Power) else right
        # The 3 of a cube root would look like a power of what stands before it.
        if self.needs_dot(left, right) or (isinstance(base, Root) and base.degree > 2):
            return f" {self.signs[Sign.TIMES]} "
        is_word = isinstance(base, Name) and letter_and_index(base) is None
        return f" {self.thin_space} " if is_word or isinstance(left, Root) else " "

    def phrase(self, pieces: Sequence[Expression | Point | Sign | str]) -> str:
        text = ""
        for n, piece in enumerate(pieces):
            if n:
                may_break = isinstance(piece, Sign | str) and piece is not Sign.TIMES
                text += self.gap if may_break else " "
                text += f"{self.space} " * (piece is Sign.TICK)
            if isinstance(piece, str):
                before, after = (
                    " " * (0 <= k < len(pieces) and not isinstance(pieces[k], Sign))
                    for k in (n - 1, n + 1)
                )
                before *= not isinstance(pieces[n - 1], str)
                text += self.upright(before + piece + after)
            else:
                text += self.spell(piece)
        return text
