"""Plain text to tokens.

A token is a number, a name, a symbol, or a group: a pair of brackets with the tokens inside.
Its gap is the width of the space before it, which is what tells `1 -2` from `1 - 2`. Any text
has tokens. A bracket with no partner stays a symbol, for the parser to explain.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeAlias

from rowtutor.algebra.errors import InputError
from rowtutor.reading import limits
from rowtutor.reading.text import Text

NUMBER, NAME, SYMBOL, GROUP = "number", "name", "symbol", "group"

CLOSERS = {"(": ")", "[": "]", "{": "}"}
SIGNS = frozenset("+-")
EQUALS = frozenset(["=", "==", "≡"])
INEQUALITIES = frozenset(
    ["<", ">", "<=", ">=", "!=", "~=", "/=", "≤", "≥", "≠", "⩽", "⩾", "≦", "≧"]
)
WIDE = 2  # a gap of this much parts entries, or equations, that have spaces inside

MIXED = "\u2064"  # the invisible plus between the parts of a mixed number

_LETTER = r"[^\W\d_¼-¾⅐-⅞]"
_TOKEN = re.compile(
    rf"(?P<number>\d+(?:{MIXED}\d+)?⁄\d+|\d*[¼-¾⅐-⅞]|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+]?\d+)?)"
    rf"|(?P<name>(?:{_LETTER}[\u0300-\u0323\u0327]?)+\d*"
    rf"(?:_(?:\d+|{_LETTER}+\d*|\{{[\w, ]+\}}))*)"
    r"|(?P<symbol><->|->|<=>|[=<>!~:/]=|\*\*|&&|\.\.\.|[^ \t])"
)


class Token(NamedTuple):
    kind: str
    text: str  # for a group, its opening bracket
    start: int
    end: int
    gap: int
    source: Text
    inside: Sequence[Token] = ()

    @property
    def is_operand(self) -> bool:
        return self.kind != SYMBOL

    @property
    def is_whole_number(self) -> bool:
        return self.kind == NUMBER and self.text.isdecimal()

    def error(self, message: str) -> InputError:
        return self.source.error(message, self.start, self.end)


Tokens: TypeAlias = Sequence[Token]


def tokenize(text: Text) -> list[Token]:
    """The tokens outside all brackets. A line end is the symbol "\\n"."""
    if len(text) > limits.MAX_SYMBOLS:
        _check_length(text)
    return _grouped(_scan(text))


def _check_length(text: Text) -> None:
    if next(islice(_TOKEN.finditer(text.chars), limits.MAX_SYMBOLS, None), None):
        raise InputError(limits.TOO_LONG)


def _scan(text: Text) -> Iterator[Token]:
    chars, done = text.chars, 0
    for found in _TOKEN.finditer(chars):
        kind, word, (start, end) = found.lastgroup or SYMBOL, found[0], found.span()
        gap = start - done
        if gap == 1 and chars[done] == "\t":
            gap = WIDE
        if kind == NAME and not (word.isascii() and word.isalnum()):
            word = _spelling(word)
        yield Token(kind, word, start, end, gap, text)
        done = end


def _spelling(name: str) -> str:
    """x_1 and x_{1} are x1, a_{1,2} is a1_2, and cost_{a} is cost_a."""
    stem, *subscripts = re.findall(r"[^_{}, ]+", unicodedata.normalize("NFC", name))
    if subscripts and subscripts[0].isdecimal() and not stem[-1].isdecimal():
        stem += subscripts.pop(0)
    return "_".join([stem, *subscripts])


def _grouped(tokens: Iterable[Token]) -> list[Token]:
    done: list[Token] = []
    awaited: list[str] = []  # the closer of each bracket still open
    opened: list[int] = []  # and where in `done` it stands
    for token in tokens:
        if token.text in CLOSERS:
            if len(opened) > limits.MAX_NESTING:
                raise token.error(limits.TOO_DEEP)
            awaited.append(CLOSERS[token.text])
            opened.append(len(done))
        elif token.kind == SYMBOL and token.text in awaited:
            at = opened.pop()
            while awaited.pop() != token.text:
                at = opened.pop()
            _, bracket, start, _, gap, source, _ = done[at]
            done[at:] = [Token(GROUP, bracket, start, token.end, gap, source, done[at + 1 :])]
            continue
        done.append(token)
    return done


def split(tokens: Tokens, separators: Container[str]) -> list[list[Token]]:
    """The stretches between separators, empty ones too."""
    stretches: list[list[Token]] = [[]]
    for token in tokens:
        if token.text in separators:
            stretches.append([])
        else:
            stretches[-1].append(token)
    return stretches


def pieces(tokens: Tokens, separators: Container[str]) -> list[list[Token]]:
    """The stretches between separators that have something in them."""
    return [stretch for stretch in split(tokens, separators) if stretch]


def has(tokens: Tokens, texts: Container[str]) -> bool:
    """Whether one of these stands outside all brackets."""
    return any(token.text in texts for token in tokens)


def everything(tokens: Tokens) -> Iterator[Token]:
    """The tokens and all those in their brackets, in the order written."""
    waiting = list(reversed(tokens))
    while waiting:
        token = waiting.pop()
        yield token
        if token.inside:
            waiting.extend(reversed(token.inside))


def names_in(tokens: Tokens) -> list[Token]:
    return [token for token in everything(tokens) if token.kind == NAME]


def written(tokens: Tokens) -> str:
    return tokens[0].source.chars[tokens[0].start : tokens[-1].end]


def quoted(tokens: Tokens) -> str:
    """The tokens as a message shows them: on one line, and cut short if long."""
    text = " ".join(written(tokens)[:200].replace("⁄", "/").replace(MIXED, " ").split())
    return text if len(text) <= 40 else text[:37] + "..."


def error_at(tokens: Tokens, message: str) -> InputError:
    return tokens[0].source.error(message, tokens[0].start, tokens[-1].end)
