"""From what was typed or pasted to plain text, once, before any grammar sees it.

Plain text has "\\n" for a line end, ASCII signs and digits, ^ for powers, _{1} for subscripts,
| for the bar and & between the cells of a table. It has no comments, prompts or LaTeX.
"""

import re

from rowtutor.algebra.errors import InputError
from rowtutor.reading import limits
from rowtutor.reading.text import LINE_ENDS, Text

_BINARY = r"[\x00-\x08\x0e-\x19\x1c-\x1f\x7f]"
_TERMINAL_CODES = r"\x1b\[[0-9;]*m|\x1a\s*\Z"
# A % after a number is a percentage, and #DIV/0! is a spreadsheet's error. Neither is skipped.
_COMMENT = (
    r"(?<!\\)#(?!N/A|[A-Z/0]{3,6}[!?]).*"
    r"|(?<![\\\d])(?<!\d )%.*|(?<=\d )%(?= *\S).*"
    r"|(?<!\S)//(?! *(?:\d+\b *(?:[-+=,;\]]|$)|Transpose|Inverse)).*"
    r"|\(\* [^\n*]*\*\)"
)
_PROMPT = (
    r"(?m)^ *(?:>+(?!=)|\.\.\.+:|\.\.\.(?= +\[)|sage:|julia>|octave:\d+>"
    r"|(?:In|Out) ?\[\d+\](?::=|:|=))"
)
_MARKED = r"(?<!\S)>([^\s<>=](?:[^<>=\n]{0,200}[^\s<>=])?)<(?!\S)"  # as rowtutor prints >1<
# Lines of a program that only prepare it, and a calculator's "store".
_PREAMBLE = (
    r"(?m)^ *(?:import [\w. ,]+|from [\w.]+ import [\w ,*]+|using LinearAlgebra|with\(\w+\):?"
    r"|(?:(?:clc|clear(?: all)?|close all|restart|format \w+|init_printing\(\))[ ;,:]*)+"
    r"|\d+[x*]\d+ (?:Matrix|Array)\{[\w{}, ]+\}:|\d+-element Vector\{[\w{}]+\}:) *;? *$"
    r"|^ *(?:syms [\w ]+|(?:[\w, ]{1,999}= *)?(?:symbols|var|Symbol)\([^()\n]*\)) *(?:;|$)"
    r"|(?<=\])→\[[A-J]\] *$"
)
_PREAMBLE_WORDS = (
    "import",
    "using",
    "with(",
    "cl",
    "restart",
    "format",
    "init",
    "}:",
    "ym",
    "var(",
)
_MARKDOWN = r"(?m)^ *(?:```|~~~)\w* *$|`|(?<!\S)\*\*(?=\w)|(?<=[\w.:])\*\*(?=:? *$|: )|(?<=:)\*\*"
_MODULE = r"\b(?:np|numpy|sp|sym|sympy|scipy|math|cmath|linalg|la|torch)\.(?=[A-Za-z]{2})"


def normalise(typed: str) -> Text:
    _check_is_text(typed)
    text = Text.of(typed).respelled(typed.replace("\r\n", " \n"))
    text = text.respelled(re.sub(f"[{LINE_ENDS[1:]}\v\f]", "\n", text.chars))
    if _has_any(text, "\x1a\x1b"):
        text = text.sub(_TERMINAL_CODES, "")
    if not typed.isascii():
        from rowtutor.reading.characters import plain_characters

        text = plain_characters(text)
    if _has_any(text, "#%", "//", "(*"):
        text = text.sub("(?m)" + _COMMENT, "")
    if "<" in text.chars and ">" in text.chars:
        text = text.sub(_MARKED, lambda found: f"[{found[1]}]")
    if _has_any(text, ">", "...", "sage:", "]:", "]="):
        text = text.sub(_PROMPT, "")
    if _has_any(text, "`", "**", "~~~"):
        text = text.sub(_MARKDOWN, "")
    if _has_any(text, "\\$"):
        from rowtutor.reading.latex import without_latex

        text = without_latex(text)
    if re.search(r"[a-z]\.[A-Za-z]", text.chars):
        text = text.sub(_MODULE, "")
    if _has_any(text, "→", *_PREAMBLE_WORDS):
        text = text.sub(_PREAMBLE, "")
    if _has_any(text, '\t"') or text.chars.startswith("sep="):
        from rowtutor.reading.tables import plain_cells

        text = plain_cells(text)
    return text


def _has_any(text: Text, characters: str, *strings: str) -> bool:
    """Saves compiling a pattern that could not match, which is most of a short run's time."""
    return any(mark in text.chars for mark in (*characters, *strings))


def _check_is_text(typed: str) -> None:
    if len(typed) > limits.MAX_BYTES:
        raise InputError(limits.TOO_BIG)
    if max(map(typed.count, LINE_ENDS)) > limits.MAX_LINES:
        raise InputError(limits.TOO_LONG)
    if re.search(_BINARY, typed):
        raise InputError("This is not text. Type the equations or the matrix in a plain text file.")
