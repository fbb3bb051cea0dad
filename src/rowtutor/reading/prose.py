"""Prose: lines of words around a problem. Those above it are its title.

A line that looks like mathematics is never prose. It goes on to be read, or to be refused.
"""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from rowtutor.algebra.problem import Note
from rowtutor.reading.labels import before_colon, is_lone_label
from rowtutor.reading.names import FUNCTIONS, is_letter, is_reserved, stem
from rowtutor.reading.tokens import (
    EQUALS,
    INEQUALITIES,
    NAME,
    NUMBER,
    Token,
    Tokens,
    everything,
    has,
    names_in,
    quoted,
    split,
    written,
)

_INSTRUCTIONS = ("solve", "consider", "given", "let", "find", "reduce", "suppose", "where", "with")
_OF_TITLES = (
    *_INSTRUCTIONS,
    "the",
    "system",
    "matrix",
    "problem",
    "exercise",
    "homework",
    "example",
)
_MATHEMATICS = frozenset(["+", "^", ":=", "\\", "≈", *EQUALS, *INEQUALITIES])
_RULE = frozenset(["-", "─", "_", "=", "==", "|", ":", "+", "*", "**", "&", ",", ";", "{", "}"])
_SEPARATORS = ",;&|"


class Page(NamedTuple):
    above: list[Tokens]  # the last of these lines may turn out to be a table's header
    lines: list[Tokens]
    among: list[Tokens]  # prose with mathematics both above it and below it
    below: list[Tokens]


def is_word(token: Token) -> bool:
    if token.kind != NAME or is_reserved(token.text) or token.text in FUNCTIONS:
        return False
    letters = stem(token.text)
    is_long = len(letters) > 2 or (len(letters) == 2 and (letters[0].isupper() or letters == "of"))
    return (is_long and not is_letter(token.text)) or letters >= "\u2e80"  # Chinese, Japanese, ...


def lay_out(lines: Sequence[Tokens]) -> Page:
    """Sort lines into prose and mathematics. Blank lines and ruled lines are neither."""
    lines = [line for line in lines if not all(t.text in _RULE and not t.inside for t in line)]
    wordy = [_is_wordy(line) for line in lines]
    plain = [line for line, is_wordy in zip(lines, wordy, strict=True) if not is_wordy]
    used = {name.text for line in plain for name in names_in(line)} if any(wordy) else set()
    sample = plain[-1] if plain else ()
    page = Page([], [], [], [])
    for line, is_wordy in zip(lines, wordy, strict=True):
        is_number = not page.lines and len(sample) > len(line) and is_lone_label(line)
        if is_number or (is_wordy and not _resembles(line, sample, used)):
            (page.below if page.lines else page.above).append(line)
            continue
        if start := _lead_in(line):
            if not page.lines:
                page.above.append(line[:start])
            line = line[start:]
        page.among.extend(page.below)
        page.below.clear()
        page.lines.append(line)
    return page


def _is_wordy(line: Tokens) -> bool:
    if len(line) > 1 and not any(map(is_word, line)):
        return False
    line = _without_ax_is_b(line)
    if has(line, _MATHEMATICS):
        return False
    tokens = list(everything(line))
    if not any(map(is_word, tokens)) or has(tokens, _MATHEMATICS):
        return False
    for name, group in pairwise(line):  # a call, such as inv(A)
        if is_word(name) and group.inside and not group.gap and _is_argument(group.inside[0]):
            return False
    for before, operator, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        letters = [t for t in (before, after) if t.kind == NAME and is_letter(t.text)]
        if operator.text in ("-", "*", "/") and letters and not any(map(is_word, (before, after))):
            return False
    return not any(_is_list_of_numbers(token) for token in tokens if token.inside)


def _without_ax_is_b(line: Tokens) -> Tokens:
    """In a sentence, Ax = b is only a way to say "the system"."""
    for n, token in enumerate(line[:50]):
        for end in (n + 3, n + 4) if token.text in ("A", "Ax") else ():
            if "".join(t.text for t in line[n:end]) == "Ax=b":
                return [*line[:n], *line[end:]]
    return line


def _is_argument(token: Token) -> bool:
    return token.kind == NAME and token.text.isupper()


def _is_list_of_numbers(group: Token) -> bool:
    inside = list(everything(group.inside))
    if any(map(is_word, inside)):
        return False
    return (group.text != "(" and len(inside) > 1) or _count_numbers(inside) > 1


def _count_numbers(tokens: Tokens) -> int:
    """Numbers that stand apart. Those of 1.2.3 or 2024-01-05 count as one."""
    count = int(bool(tokens) and tokens[0].kind == NUMBER)
    for before, token in pairwise(tokens):
        is_apart = token.gap or before.text in _SEPARATORS or (before.text == "-" and before.gap)
        count += token.kind == NUMBER and bool(is_apart)
    return count


def _resembles(line: Tokens, sample: Tokens, used: set[str]) -> bool:
    """Whether a line with words in it is shaped like the mathematics beside it."""
    if has(sample, EQUALS):
        names = {name.text for name in names_in(line)}
        return names <= used and any(token.kind == NUMBER or token.text == "-" for token in line)
    numbers, words = _count_numbers(line), sum(map(is_word, line))
    if numbers > words and (numbers > 2 or numbers + words >= _count_numbers(sample)):
        return True
    cells = split(line, _SEPARATORS)
    has_number = any(
        cell and all(t.kind == NUMBER or t.text in "-/" for t in cell) for cell in cells
    )
    return has_number and len(cells) == len(split(sample, _SEPARATORS)) > 1


def _lead_in(line: Tokens) -> int:
    """How many tokens of prose open a line, as in `Solve the system: x + y = 2`."""
    colon = before_colon(line)
    if colon and (colon > 3 or is_sentence(line[:colon])) and colon < len(line):
        return colon
    if line[0].text.lower() not in _INSTRUCTIONS:
        return 0
    count = 0
    for token, following in pairwise(line):
        is_prose = is_word(token) or token.text in ("to", "in", "by", "is")
        is_signed = following.text == "-" and line[count + 2 :][:1] and not line[count + 2].gap
        if not (is_prose and following.gap and (following.is_operand or is_signed)):
            break
        count += 1
    return count


def is_sentence(line: Tokens) -> bool:
    """Whether words read as a title rather than as the names of columns."""
    if has(line, _SEPARATORS) and not any(len(cell) > 2 for cell in split(line, _SEPARATORS)):
        return False
    if any(token.text.lower() in _OF_TITLES for token in line):
        return True
    first, *rest = line
    is_running = all(token.gap == 1 and token.text.islower() for token in rest)
    return is_word(first) and first.text.istitle() and is_running


def title_of(lines: Sequence[Tokens]) -> str:
    return " ".join(filter(None, map(_as_title, lines)))


def _as_title(line: Tokens) -> str:
    typed = line[0].source.as_typed(line[0].start, line[-1].end)
    text = written(line) if any(mark in typed for mark in "\\${") else typed
    printable = "".join(c if c.isprintable() else " " for c in text)
    return " ".join(printable.split()).strip(' ,;:&|*"')


def remarks(page: Page, title: str, modulus: int | None) -> list[Note]:
    notes = [
        Note(f'The line "{quoted(line)}" is words, so it is left out.')
        for line in (page.among + page.below)[:5]
        if written(line).lower().strip(" ,.") != "and"
    ]
    words = " ".join([title, *(written(line) for line in page.among + page.below)])
    if (
        words
        and modulus is None
        and re.search(r"\b(?:mod(?:ulo)? ?|GF\(|[ZFℤ𝔽]_?\{?)[\d₀-₉]", words)
    ):
        text = "The words mention a modulus, but ordinary numbers are used. --mod sets one."
        notes.append(Note(text, warning=True))
    return notes
