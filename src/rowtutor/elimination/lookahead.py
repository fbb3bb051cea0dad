"""Choosing among openings by the effort of the whole reduction that follows each."""

from collections.abc import Sequence

from rowtutor.elimination.openings import openings, quick_opening
from rowtutor.elimination.scratch import Block, Scratch, Trial, difficulty

# A rival must save this much effort to displace a textbook move that stays in whole numbers.
# It is less than one operation, so planning afresh after every move still makes progress.
CLEARLY_BETTER = 0.3
# (most rows, most entries, how many columns try all their openings)
DEPTHS = ((4, 32, 3), (5, 40, 2), (8, 120, 1))

Finished = tuple[Sequence[int], ...]  # pivot rows, each from its pivot on


def best_trials(block: Block) -> list[Trial]:
    """The moves that clear the block's first column."""
    height, entries = len(block), len(block) * len(block[0])
    depth = next((depth for rows, size, depth in DEPTHS if height <= rows and entries <= size), 0)
    if depth == 0:
        return Scratch(block, quick_opening(block)).trials
    return _best(block, (), depth)[1].trials


def _best(block: Block, finished: Finished, depth: int) -> tuple[float, Scratch]:
    tried = []
    for rank, opening in enumerate(openings(block) if depth > 0 else [quick_opening(block)]):
        scratch = Scratch(block, opening)
        effort = scratch.effort + _effort_after(scratch.rows, finished, depth - 1)
        plain = rank == 0 and all(row[0] % scratch.rows[0][0] == 0 for row in block)
        tried.append((effort - plain * CLEARLY_BETTER, rank, effort, scratch))
    return min(tried)[2:]


def _effort_after(rows: Block, finished: Finished, depth: int) -> float:
    finished = (*finished, rows[0])
    rest = rows[1:]
    column = next((j for j in range(len(rows[0])) if any(row[j] for row in rest)), None)
    if column is None:
        return _backward_effort(finished)
    return _best([row[column:] for row in rest], finished, depth)[0]


def _backward_effort(finished: Finished) -> float:
    """One scaling for each pivot that is not 1, and one addition for each entry above a pivot."""
    effort = 0.0
    for i, row in enumerate(finished):
        above = sum(row[-len(lower)] != 0 for lower in finished[i + 1 :])
        effort += ((row[0] != 1) + above) * (1 + difficulty(row))
    return effort
