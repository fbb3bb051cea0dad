"""Which blocks of written work are its problem, and which are the stages of its working."""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from rowtutor.algebra.problem import Note
from rowtutor.algebra.words import listed
from rowtutor.reading.drafts import Draft
from rowtutor.reading.names import column_order, is_letter
from rowtutor.reading.prose import is_word
from rowtutor.reading.tokens import (
    EQUALS,
    GROUP,
    NAME,
    Tokens,
    error_at,
    has,
    names_in,
    pieces,
    split,
)
from rowtutor.reading.work.blocks import Block
from rowtutor.reading.work.lines import Is

MOST_STAGES = 5000


def opening(blocks: Sequence[Block], parameters: Collection[str]) -> int | None:
    """Where the problem ends. Its constants may come apart from it, as b = [1; 2]."""
    starts = (
        n
        for n, (block, following) in enumerate(pairwise([*blocks, *blocks[-1:]]))
        if block.kind is Is.EQUATIONS or block.is_matrix(parameters, following.kind is Is.LABEL)
    )
    last = next(starts, None)
    if (
        last is not None
        and blocks[last + 1 :]
        and _gives_constants(line := blocks[last + 1].lines[0])
    ):
        return min(last + 1 + (len(line) == 2), len(blocks) - 1)
    return last


def _gives_constants(line: Tokens) -> bool:
    is_named = len(line) > 1 and line[0].text == "b" and line[1].text in ("=", ":=")
    return is_named and (len(line) == 2 or any(token.kind == GROUP for token in line))


def with_own_names(start: Draft, blocks: Sequence[Block]) -> Draft:
    """The columns of a matrix have no names until the answer gives them some."""
    count = len(start.variables)
    lines = [line for block in blocks if block.kind is Is.EQUATIONS for line in block.lines]
    used = {name.text for line in lines for name in names_in(line)} - set(start.parameters)
    if start.equations or start.variables[:1] != ("x1",) or not used.isdisjoint(start.variables):
        return start
    names = tuple("xyz"[:count])
    if count > len(names) or used.isdisjoint(names) or len(used & set("xyz") - set(names)):
        subjects = (
            name.text for line in lines for name, sign in pairwise(line) if sign.text == "="
        )
        names = column_order([[name for name in subjects if name in used and is_letter(name)]])
    if len(names) != count or not set(names).isdisjoint(start.parameters):
        return start
    note = Note(f"The columns are taken to be those of {listed(names)}. --vars names them.")
    return start._replace(variables=names, notes=(*start.notes, note))


def stage_places(blocks: Sequence[Block], first: int, start: Draft) -> Iterator[int]:
    """A system is a stage if the working leads to it or goes on from it, and else an answer."""
    matrices = [n for n in range(first + 1, len(blocks)) if _is_matrix(blocks[n], start)]
    if len(matrices) > MOST_STAGES:
        raise blocks[matrices[-1]].first.error(f"Work can have up to {MOST_STAGES:,} matrices.")
    are_matrices, since = set(matrices), set[Is]()
    for n, block in enumerate(blocks[first + 1 :], first + 1):
        if n in are_matrices:
            _require_one_matrix(block, start)
        elif not _is_system(block, start) or not (
            Is.LABEL in since
            or (
                n < matrices[-1]
                if matrices
                else Is.EQUATIONS not in since and not _is_solved(block)
            )
        ):
            since.add(block.kind)
            continue
        since.clear()
        yield n


def _is_matrix(block: Block, start: Draft) -> bool:
    """A lone (1, 2, 3) is an answer."""
    line = block.lines[0]
    is_point = len(block.lines) == 1 and line[0].text in "({" and not has(line[0].inside, "|&;\n")
    is_matrix = block.is_matrix(start.parameters, len(start.rows) == len(start.rows[0]) == 1)
    return is_matrix and not (block.kind is Is.ROW and is_point and len(start.rows) > 1)


def _is_system(block: Block, start: Draft) -> bool:
    if block.kind is not Is.EQUATIONS or block.equation_count != len(start.rows):
        return False
    unknowns = start.unknowns or start.variables
    names = [name for line in block.lines for name in names_in(line)]
    is_prose = sum(is_word(name) and name.text not in unknowns for name in names) > 1
    return not is_prose and any(name.text in unknowns for name in names)


def _is_solved(block: Block) -> bool:
    """Whether each equation has one name alone on its left."""
    equations = (each for line in block.lines for each in pieces(line, ",;:.") if has(each, EQUALS))
    lefts = [[t for t in split(each, EQUALS)[0] if t.text != "&"] for each in equations]
    return all(left and left[-1].kind == NAME and all(map(is_word, left[:-1])) for left in lefts)


def _require_one_matrix(block: Block, start: Draft) -> None:
    height, lines = len(start.rows), len(block.lines)
    if block.kind is Is.ROW and 1 < height < lines and lines % height == 0:
        raise error_at(
            block.lines[height],
            f"The matrices have {height} rows, so the next one seems to start here. Put an "
            "empty line or ~ before it.",
        )
