"""The colours and lettering of a picture."""

import contextlib
import re
from collections.abc import Iterable
from typing import Any, ClassVar

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

from rowtutor.lesson.document import Sentence
from rowtutor.lesson.formula import Formula
from rowtutor.lesson.picture import Picture
from rowtutor.render.maths import letter_and_index
from rowtutor.render.plain import UNICODE
from rowtutor.render.tex_maths import TexSpeller

# The first six are Okabe and Ito's, which colour-blind readers can tell apart.
COLOURS = (
    *("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"),
    *("#7a4f1d", "#6a3d9a", "#8a8a00", "#777777"),
)
SOLUTION, HIGHLIGHT, GREY, PALE, RED = "black", "#ffe066", "#54545c", "#e4e4e8", "#b31c1c"
POINT: dict[str, Any] = {"marker": "o", "ms": 7, "color": SOLUTION, "mec": HIGHLIGHT, "mew": 1.6}
FONTS = ["STIXGeneral", "DejaVu Sans"]
LONGEST_TYPESET = 90  # characters; a longer formula could nest too deeply for matplotlib


class _Speller(TexSpeller):
    thin_space: ClassVar = r"\,"

    def italic(self, text: str) -> str:
        raise ValueError("matplotlib cannot be trusted with a user's word inside mathematics.")

    upright = italic


class Lettering:
    """Formulas are typeset if every unknown is a letter. With words for names, all is plain."""

    def __init__(self, picture: Picture) -> None:
        self.typesets = all(map(letter_and_index, picture.axes))

    def __call__(self, sentence: Sentence) -> str:
        typesets = self.typesets and len(UNICODE.sentence(sentence)) <= LONGEST_TYPESET
        return "".join(
            f"${_Speller().spell(span)}$".replace(", -", ", {-}")  # or it is spaced as a difference
            if typesets and isinstance(span, Formula)
            else UNICODE.span(span).replace("$", r"\$")
            for span in sentence
        )

    def halved(self, formula: Formula) -> str:
        """Plain, and on two lines."""
        text = UNICODE.spell(formula)
        signs = (found.start() for found in re.finditer(" [-+=] ", text))
        at = min(signs, key=lambda place: abs(2 * place - len(text)))
        return "\n  ".join(self([half]) for half in (text[:at], text[at:]))


def settings(picture: Picture) -> dict[str, Any]:
    words = picture.title + "".join(name.text for name in picture.axes)
    return {
        "font.family": [*FONTS, *_fonts_for(UNICODE.text(words))],
        "font.size": 9,
        "mathtext.fontset": "cm",
        "axes.edgecolor": "#a8a8b0",
        "axes.linewidth": 0.6,
        "text.hinting": "none",  # so that a text's width follows its size
        "grid.color": PALE,
        "grid.linewidth": 0.5,
        "xtick.color": GREY,
        "ytick.color": GREY,
        "xtick.labelsize": 7,
        "ytick.labelsize": 7,
        "pdf.fonttype": 42,
        "svg.hashsalt": "rowtutor",  # or the same picture would differ from run to run
    }


def _fonts_for(text: str) -> Iterable[str]:
    """Installed fonts that have the characters which ours lack, as for a Chinese title."""
    missing = {ord(character) for character in text if not character.isascii()}
    fonts = sorted(font_manager.fontManager.ttflist, key=lambda f: (f.name not in FONTS, f.name))
    for font in fonts:
        if missing and not font.name.startswith("Last Resort"):
            with contextlib.suppress(OSError, RuntimeError):
                if found := missing & FT2Font(font.fname).get_charmap().keys():
                    missing -= found
                    yield font.name
