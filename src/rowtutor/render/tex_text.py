"""Any text as LaTeX that prints it, whatever the font encoding of the document."""

import re
import unicodedata

from rowtutor.render.maths import GREEK

SPECIAL = {character: "\\" + character for character in "%#&$_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"{\ttfamily\char34}",
    "`": r"\`{}",
    # After \item or the end of a row, these would be taken as part of the command.
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "–": "{--}",
    "—": "{---}",
    "‘": "{`}",
    "’": "{'}",
    "“": "{``}",
    "”": "{''}",
    "„": "{,,}",
}
_COMMANDS = (
    "ß ss æ ae Æ AE œ oe Œ OE ø o Ø O ł l Ł L ı i § S ¶ P £ pounds € texteuro ¥ textyen "
    "¢ textcent © textcopyright … dots ¿ textquestiondown ¡ textexclamdown • textbullet"
)
_SYMBOLS = (
    "· cdot × times ÷ div ± pm → to ← leftarrow ↔ leftrightarrow ⇒ Rightarrow ⇔ Leftrightarrow "
    "≠ neq ≈ approx ≡ equiv ≤ leq ≥ geq ∈ in ∞ infty √ surd ∼ sim ⋯ cdots ϵ epsilon ϕ phi"
)
ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0323",
                   "`'^~=u.\"rHvcd", strict=True))  # fmt: skip
# Greek letters that TeX has no command for, because they look like these.
LATIN_TWINS = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
LETTERS = {letter: "\\" + name for name, letter in GREEK.items()} | LATIN_TWINS
LIGATURE = re.compile(r"(?<=-)(?=-)|(?<=')(?=')|(?<=,)(?=,)")


def _pairs(table: str) -> dict[str, str]:
    words = table.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_MATHS = {c: "\\" + name for c, name in _pairs(_SYMBOLS).items()} | LETTERS
_MATHS |= {"−": "-", "°": r"{}^\circ", "✓": r"\rttick", "⁄": "/"}
_KNOWN = SPECIAL | {c: f"\\{name}{{}}" for c, name in _pairs(_COMMANDS).items()}
_KNOWN |= {c: rf"\ensuremath{{{maths}}}" for c, maths in _MATHS.items()}


def tex_text(text: str, ascii_only: bool = False) -> str:
    characters = unicodedata.normalize("NFC", text)
    return "{}".join(
        "".join(_character(c, ascii_only) for c in part) for part in LIGATURE.split(characters)
    )


def _character(character: str, ascii_only: bool) -> str:
    if character in _KNOWN or character.isascii():
        return _KNOWN.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if marks and base.isascii() and base.isalpha() and set(marks) <= ACCENTS.keys():
        if character <= "ÿ" and not ascii_only:
            return character
        for mark in marks:
            base = f"\\{ACCENTS[mark]}{{{base}}}"
        return base
    plainer = unicodedata.normalize("NFKC", character)
    if plainer != character:
        kind = unicodedata.decomposition(character).split()[0]
        command = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}.get(kind, "")
        return f"{command}{{{tex_text(plainer, ascii_only)}}}"
    if marks and (base in _KNOWN or (base.isalpha() and base.isascii())):
        return _KNOWN.get(base, base)
    # pdflatex has no letter for it. Its code is printed, and the source keeps the letter.
    return rf"\rtchar{{{ord(character):04X}}}{{{'' if ascii_only else character}}}"
