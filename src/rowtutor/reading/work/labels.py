"""The labels of written work, and which step each belongs to.

A label between two matrices leads from the one to the other. One that is written beside a matrix
is what made it in some books, and what comes next in others. The rows that change tell which.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.problem import Note
from rowtutor.algebra.written import Written
from rowtutor.reading.operations import read_operations
from rowtutor.reading.prose import is_word
from rowtutor.reading.tokens import quoted, written
from rowtutor.reading.work.arrows import is_apart
from rowtutor.reading.work.blocks import Block
from rowtutor.reading.work.lines import Is, text_of

_NAMES_A_ROW = r"(?i)(?:\br|ρ|\brow) ?_?\{?\d"


def read_labels(
    blocks: Sequence[Block],
    gaps: Sequence[Sequence[Block]],
    matrices: Sequence[Matrix],
    notes: list[Note],
) -> list[tuple[Written, ...]]:
    """The label that follows each matrix. `gaps` has the blocks from each up to the next."""
    names = matrices[0].numbers.parameters
    beside, between = [], []
    for n, (block, gap) in enumerate(zip(blocks, gaps, strict=True)):
        close = _close_behind(block, gap, is_last=n == len(blocks) - 1)
        read = [_operations(each, names, notes) for each in gap]
        own = [read_operations(text_of(tokens), names) for tokens in block.beside]
        beside.append([op for ops in (*own, *read[:close]) for op in ops])
        between.append([op for ops in read[close:] for op in ops])
    if any(beside) and _lead_in(beside, matrices):
        pairs = zip(between, [*beside[1:], []], strict=True)
    else:
        pairs = zip(beside, between, strict=True)
    return [(*first, *second) for first, second in pairs]


def _close_behind(block: Block, gap: Sequence[Block], is_last: bool) -> int:
    """How many labels stand between a matrix in brackets and the arrow that leaves it."""
    count = next((n for n, each in enumerate(gap) if each.kind is not Is.LABEL), len(gap))
    is_before_arrow = is_last or any(each.kind is Is.LINK for each in gap[count:])
    is_close = count and block.kind is Is.MATRIX and not is_apart(block.last, gap[0].first)
    return count if is_close and is_before_arrow else 0


def _lead_in(beside: Sequence[Sequence[Written]], matrices: Sequence[Matrix]) -> bool:
    changes = [_changed(*pair) for pair in pairwise(matrices)]

    def agreement(changes: Sequence[set[int]]) -> int:
        return sum(
            not rows.isdisjoint(each.rows)
            for label, rows in zip(beside, changes, strict=True)
            for each in label
        )

    inward, outward = agreement([set(), *changes]), agreement([*changes, set()])
    return not beside[0] and inward >= max(outward, 1)


def _changed(before: Matrix, after: Matrix) -> set[int]:
    return {i for i, row in enumerate(before.rows) if after.rows[i : i + 1] != (row,)}


def _operations(block: Block, names: tuple[str, ...], notes: list[Note]) -> list[Written]:
    line = block.lines[0]
    if block.kind is not Is.LABEL:
        return []
    try:
        return read_operations(text_of(line), names)
    except InputError:
        if sum(map(is_word, line)) < 2:
            raise
    if re.search(_NAMES_A_ROW, written(line)):
        notes.append(Note(f'"{quoted(line)}" is taken as a remark, and not as an operation.'))
    return []
