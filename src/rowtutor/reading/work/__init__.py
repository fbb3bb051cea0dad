"""A work file: a problem, then matrices with or without operations between them, then an answer.

text ─work_lines→ pieces ─work_blocks→ blocks ─work_labels, work_answer→ stages and claims
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import Numbers
from rowtutor.algebra.problem import Note, Problem
from rowtutor.algebra.work import Case, Stage, Work
from rowtutor.reading.directives import read_directives
from rowtutor.reading.drafts import Draft, evaluate, numbers_for
from rowtutor.reading.files import decode, is_spreadsheet, read_bytes
from rowtutor.reading.layout import read_draft
from rowtutor.reading.normalising import normalise
from rowtutor.reading.options import ReadingOptions
from rowtutor.reading.problems import UNSAID, problem_of
from rowtutor.reading.text import Text
from rowtutor.reading.tokens import Tokens, error_at
from rowtutor.reading.work.answer import case_in, read_claims
from rowtutor.reading.work.blocks import Block, blocks_of
from rowtutor.reading.work.labels import read_labels
from rowtutor.reading.work.lines import Is, pieces_of
from rowtutor.reading.work.numerals import PlainRows, plain_rows
from rowtutor.reading.work.stages import opening, stage_places, with_own_names

MOST_NOTES = 5


def read_work_bytes(data: bytes, options: ReadingOptions = UNSAID) -> Work:
    if is_spreadsheet(data):
        return Work(read_bytes(data, options))
    work = read_work(decode(data), options)
    # A problem alone is read, or refused, just as every other command does it.
    return work if work.stages or work.pending or work.claims else Work(read_bytes(data, options))


def read_work(typed: str, options: ReadingOptions = UNSAID) -> Work:
    text, options = read_directives(normalise(typed), options)
    blocks = blocks_of(pieces_of(text, (*options.variables, *options.parameters)))
    first = opening(blocks, options.parameters)
    if first is None or (first == len(blocks) - 1 and not blocks[first].beside):
        draft = read_draft(text, options)
        return Work(problem_of(draft, numbers_for([draft], options)))
    options = options._replace(bare=options.bare or blocks[first].is_one_column)
    start = read_draft(_up_to(blocks[first], text), options)
    start = start if options.variables else with_own_names(start, blocks[first + 1 :])
    places = [first, *stage_places(blocks, first, start)]
    written = [_read(blocks[n], start, options) for n in places[1:]]
    drafts = [each for each in written if isinstance(each, Draft)]
    problem = problem_of(start, _numbers(start, drafts, options))
    matrices = [_with_constants(_evaluated(each, problem), problem) for each in written]
    gaps = [blocks[n + 1 : end] for n, end in pairwise([*places, len(blocks)])]
    if matrices and not gaps[0] and not start.equations:
        _require_whole_rows(problem.matrix, matrices[0], blocks[places[1]])
    notes: list[Note] = []
    labels = read_labels([blocks[n] for n in places], gaps, [problem.matrix, *matrices], notes)
    stages, case = [], Case()
    for n, line in enumerate(_lines([blocks[n] for n in places[1:]])):
        case = _case(gaps[n], problem, case)
        stages.append(
            Stage(labels[n], matrices[n], line, case, blocks[places[n + 1]].kind is Is.EQUATIONS)
        )
    claims = read_claims(list(_remarks(gaps[-1])), problem, case, notes)
    problem = problem._replace(notes=(*problem.notes, *notes[:MOST_NOTES]))
    return Work(problem, tuple(stages), labels[-1], claims)


def _up_to(block: Block, text: Text) -> Text:
    """The problem, with the title and the header that are above it."""
    if block.kind is not Is.ROW:
        return text[: block.last.end]
    above, own = text[: text.chars.rfind("\n", 0, block.first.start) + 1], block.text
    return Text(above.chars + own.chars, [*above.origins, *own.origins], text.typed)


def _read(block: Block, start: Draft, options: ReadingOptions) -> Draft | PlainRows:
    is_plain = block.kind is Is.ROW and start.modulus is None
    if is_plain and (rows := plain_rows(block.lines, len(start.rows[0]))):
        return rows
    variables = start.unknowns or start.variables
    said = options._replace(bare=True, variables=variables, parameters=start.parameters)
    return read_draft(block.text, said)


def _evaluated(written: Draft | PlainRows, problem: Problem) -> Matrix:
    numbers = problem.matrix.numbers
    return evaluate(written, numbers) if isinstance(written, Draft) else Matrix.of(written, numbers)


def _numbers(start: Draft, drafts: Sequence[Draft], options: ReadingOptions) -> Numbers:
    """What the problem divides by is given to be non-zero. What the student divides by is not."""
    numbers = numbers_for([start, *drafts], options)
    if not numbers.parameters:
        return numbers
    entries = (entry for row in evaluate(start, numbers).rows for entry in row)
    return numbers.unconditional().where_nonzero(*(d for x in entries for d in numbers.divisors(x)))


def _with_constants(matrix: Matrix, problem: Problem) -> Matrix:
    """The column of zeros of a homogeneous system is often left out."""
    start = problem.matrix
    if matrix.width == problem.bar == start.width - 1 and not any(start.column(-1)):
        return Matrix(tuple((*row, start.numbers.zero) for row in matrix.rows), matrix.numbers)
    return matrix


def _require_whole_rows(first: Matrix, second: Matrix, block: Block) -> None:
    """One row can only be scaled. If the next is no multiple, rows may be double-spaced."""
    if first.height == second.height == 1 and block.kind is Is.ROW:
        pairs = list(zip(first.rows[0], second.rows[0], strict=False))
        if any(a * d != b * c for (a, b), (c, d) in combinations(pairs, 2)):
            raise error_at(
                block.lines[0],
                "This could be the second row of a matrix, or the next matrix. Take out the empty "
                "line between rows, or put ~ between matrices.",
            )


def _lines(blocks: Sequence[Block]) -> Iterator[int]:
    """The line on which each starts, counted in one pass."""
    line, done = 1, 0
    for block in blocks:
        text = block.first.source
        offset = text.origin(block.first.start)
        between = text.typed[min(done, offset) : max(done, offset)]
        line += (len((between + ".").splitlines()) - 1) * (1 if offset > done else -1)
        done = offset
        yield line


def _remarks(gap: Sequence[Block]) -> Iterator[Tokens]:
    return (line for block in gap if block.kind is not Is.LABEL for line in block.lines)


def _case(gap: Sequence[Block], problem: Problem, current: Case) -> Case:
    for line in _remarks(gap):
        found = case_in(line, problem)
        current = current if found is None else found
    return current
