"""A work file: a problem, then matrices with or without operations between them, then an answer.

text ─work_lines→ pieces ─work_blocks→ blocks ─here→ stages ─work_answer→ claims
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import Numbers
from rowtutor.algebra.problem import Note, Problem
from rowtutor.algebra.work import Case, Stage, Work
from rowtutor.algebra.written import Combination, Written
from rowtutor.reading.directives import read_directives
from rowtutor.reading.drafts import Draft, evaluate, numbers_for
from rowtutor.reading.files import decode, is_spreadsheet, read_bytes
from rowtutor.reading.layout import read_draft
from rowtutor.reading.normalising import normalise
from rowtutor.reading.operations import read_operations
from rowtutor.reading.options import ReadingOptions
from rowtutor.reading.problems import UNSAID, problem_of
from rowtutor.reading.prose import is_word
from rowtutor.reading.text import Text
from rowtutor.reading.tokens import GROUP, Tokens, error_at, has, names_in, quoted
from rowtutor.reading.work_answer import case_in, is_solved, read_claims
from rowtutor.reading.work_blocks import Block, blocks_of
from rowtutor.reading.work_lines import Is, pieces_of, text_of

MOST_STAGES = 5000
MOST_NOTES = 5
_NAMES_A_ROW = r"(?i)(?:\br|ρ|\brow) ?_?\{?\d"


class _Written(NamedTuple):
    """A matrix or a system, with the blocks between it and the one before."""

    block: Block
    lead_in: Sequence[Block]


def read_work_bytes(data: bytes, options: ReadingOptions = UNSAID) -> Work:
    if is_spreadsheet(data):
        return Work(read_bytes(data, options))
    work = read_work(decode(data), options)
    return work if any(work[1:]) else work._replace(problem=_with_notes(work, data, options))


def _with_notes(work: Work, data: bytes, options: ReadingOptions) -> Problem:
    """A problem alone is read as every other command reads it, if it can be."""
    try:
        return read_bytes(data, options)
    except InputError:
        return work.problem


def read_work(typed: str, options: ReadingOptions = UNSAID) -> Work:
    text, options = read_directives(normalise(typed), options)
    blocks = blocks_of(pieces_of(text, (*options.variables, *options.parameters)))
    count = _opening(blocks)
    first, rest = blocks[count - 1 : count], blocks[count:]
    start = read_draft(_start_text(text, first[0]) if rest or _has_labels(first) else text, options)
    written, ending = _stages(rest, start)
    drafts = [_draft(each.block, start, options) for each in written]
    numbers = numbers_for([start, *drafts], options)
    problem = problem_of(start, numbers)
    notes: list[Note] = []
    labels = _labels(first, written, ending, numbers, notes)
    stages, case = [], Case()
    for each, draft, label, line in zip(written, drafts, labels, _lines(written), strict=False):
        case = _case(each.lead_in, problem, case)
        matrix = _with_constants(evaluate(draft, numbers), problem)
        stages.append(Stage(label, matrix, line, case, bool(draft.equations)))
    _require_whole_rows(problem, written, stages)
    lines = [line for block in ending if block.kind is not Is.LABEL for line in block.lines]
    claims = read_claims(lines, problem, case, notes)
    problem = problem._replace(notes=(*problem.notes, *notes[:MOST_NOTES]))
    return Work(problem, tuple(stages), labels[-1], claims)


def _opening(blocks: Sequence[Block]) -> int:
    """How many blocks the problem takes, with its title and any constants that come apart."""
    is_problem = (block.is_matrix or block.kind is Is.EQUATIONS for block in blocks)
    count = next((n for n, found in enumerate(is_problem, 1) if found), len(blocks))
    while count < len(blocks) and _gives_constants(blocks[count].lines[0]):
        count += 1 + (len(blocks[count].lines[0]) == 2)
    return min(count, len(blocks))


def _gives_constants(line: Tokens) -> bool:
    is_named = len(line) > 1 and line[0].text == "b" and line[1].text in ("=", ":=")
    return is_named and (len(line) == 2 or any(token.kind == GROUP for token in line))


def _has_labels(blocks: Sequence[Block]) -> bool:
    return any(block.beside for block in blocks)


def _start_text(text: Text, block: Block) -> Text:
    if block.kind is not Is.ROW:
        return text[: block.last.end]
    above, own = text[: text.chars.rfind("\n", 0, block.first.start) + 1], block.text
    return Text(above.chars + own.chars, [*above.origins, *own.origins], text.typed)


def _stages(blocks: Sequence[Block], start: Draft) -> tuple[list[_Written], Sequence[Block]]:
    """The matrices and systems of the working, and the blocks after the last of them."""
    last_matrix = max((n for n, b in enumerate(blocks) if _is_matrix(b, start)), default=-1)
    found: list[_Written] = []
    done = 0
    for n, block in enumerate(blocks):
        lead_in = blocks[done:n]
        if block.kind is Is.EQUATIONS:
            is_labelled = any(each.kind is Is.LABEL for each in lead_in)
            is_working = is_labelled or (last_matrix < 0 and done == n - _links(lead_in))
            is_stage = _is_system(block, start) and (
                n < last_matrix or is_labelled or (is_working and not is_solved(block.lines))
            )
        else:
            is_stage = _is_matrix(block, start)
        if is_stage:
            found.append(_Written(block, lead_in))
            done = n + 1
        if len(found) > MOST_STAGES:
            raise block.first.error(f"Written work can have up to {MOST_STAGES:,} matrices.")
    return found, blocks[done:]


def _links(blocks: Sequence[Block]) -> int:
    return sum(block.kind is not Is.EQUATIONS for block in blocks)


def _is_matrix(block: Block, start: Draft) -> bool:
    """A lone (1, 2, 3) with a coordinate for each unknown is an answer."""
    line = block.lines[0]
    is_point = len(block.lines) == 1 and line[0].text in "({" and not has(line[0].inside, "|&;\n")
    return block.is_matrix and not (block.kind is Is.ROW and is_point and len(start.rows) > 1)


def _is_system(block: Block, start: Draft) -> bool:
    names = {name.text for line in block.lines for name in names_in(line)}
    unknowns = start.unknowns or start.variables
    return block.equation_count == len(start.rows) and not names.isdisjoint(unknowns)


def _draft(block: Block, start: Draft, options: ReadingOptions) -> Draft:
    is_system = block.kind is Is.EQUATIONS
    variables = (start.unknowns or start.variables) if is_system else ()
    said = options._replace(bare=True, variables=variables, parameters=start.parameters)
    return read_draft(block.text, said)


def _lines(written: Sequence[_Written]) -> Iterator[int]:
    """The line on which each starts, counted in one pass."""
    line, done = 1, 0
    for each in written:
        text = each.block.first.source
        offset = text.origin(each.block.first.start)
        between = text.typed[min(done, offset) : max(done, offset)]
        line += (len((between + ".").splitlines()) - 1) * (1 if offset > done else -1)
        done = offset
        yield line


def _labels(
    first: Sequence[Block],
    written: Sequence[_Written],
    ending: Sequence[Block],
    numbers: Numbers,
    notes: list[Note],
) -> list[tuple[Written, ...]]:
    """One for each stage, and one for the end.

    Operations beside the rows made those rows, unless the very first matrix has some.
    """
    blocks = [*first, *(each.block for each in written)]
    beside = [_beside(block, numbers) for block in blocks]
    beside = beside if _has_labels(first) else [*beside[1:], []]
    between = [*(each.lead_in for each in written), ending]
    return [
        (*(op for block in lead_in for op in _operations(block, numbers, notes)), *own)
        for lead_in, own in zip(between, beside, strict=False)
    ] or [()]


def _beside(block: Block, numbers: Numbers) -> list[Written]:
    """R1 + R2 beside a row changes that row."""
    header = bool(block.beside) and all(token.text.isalpha() for token in block.lines[0])
    return [
        each.into(row) if isinstance(each, Combination) and row in each.targets else each
        for row, tokens in ((line - header, tokens) for line, tokens in block.beside)
        for each in read_operations(text_of(tokens), numbers.parameters)
    ]


def _operations(block: Block, numbers: Numbers, notes: list[Note]) -> list[Written]:
    line = block.lines[0]
    if block.kind is not Is.LABEL:
        return []
    try:
        return read_operations(text_of(line), numbers.parameters)
    except InputError:
        if sum(map(is_word, line)) < 2:
            raise
    if re.search(_NAMES_A_ROW, quoted(line)):
        notes.append(Note(f'"{quoted(line)}" is taken as a remark, and not as an operation.'))
    return []


def _case(lead_in: Sequence[Block], problem: Problem, current: Case) -> Case:
    lines = (line for block in lead_in if block.kind is not Is.LABEL for line in block.lines)
    for line in lines if problem.matrix.numbers.parameters else ():
        found = case_in(line, problem)
        current = current if found is None else found
    return current


def _with_constants(matrix: Matrix, problem: Problem) -> Matrix:
    """The column of zeros of a homogeneous system is often left out."""
    start = problem.matrix
    if matrix.width == problem.bar == start.width - 1 and not any(start.column(-1)):
        return Matrix(tuple((*row, start.numbers.zero) for row in matrix.rows), matrix.numbers)
    return matrix


def _require_whole_rows(
    problem: Problem, written: Sequence[_Written], stages: Sequence[Stage]
) -> None:
    if stages and problem.matrix.height == 1 and not problem.equations and not written[0].lead_in:
        raise error_at(
            written[0].block.lines[0],
            "This could be the second row of a matrix, or the next matrix. Take out the empty "
            "line between rows, or put ~ between matrices.",
        )
