"""What kind of thing a text is: equations, a plain grid, or matrices in brackets and programs."""

from collections.abc import Sequence
from itertools import pairwise

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.problem import Note
from rowtutor.reading import prose
from rowtutor.reading.drafts import Draft
from rowtutor.reading.equations import read_equations
from rowtutor.reading.grids import cut_rows
from rowtutor.reading.headers import find_header
from rowtutor.reading.labels import without_plain_label, without_row_numbers
from rowtutor.reading.matrices import read_matrix
from rowtutor.reading.options import ReadingOptions
from rowtutor.reading.text import Text
from rowtutor.reading.tokens import (
    EQUALS,
    INEQUALITIES,
    Tokens,
    error_at,
    has,
    names_in,
    pieces,
    tokenize,
)


def read_draft(text: Text, options: ReadingOptions) -> Draft:
    """One problem, from normalised text with no directives in it."""
    notes: list[Note] = []
    lines: Sequence[Tokens] = pieces(tokenize(text), "\n")
    page = prose.lay_out(lines)
    if not page.lines:
        raise _nothing_to_read(page)
    above: Sequence[Tokens] = page.above
    if _are_equations(page.lines):
        draft = read_equations(page.lines, options, notes)
    else:
        draft, above = _read_grid(page, options, notes)
    title = prose.title_of(above)
    notes += prose.remarks(page, title, options.modulus)
    return draft._replace(title=title, notes=tuple(dict.fromkeys(notes)), modulus=options.modulus)


def _nothing_to_read(page: prose.Page) -> InputError:
    advice = "Write equations such as x + y = 3, or the rows of a matrix such as 1 1 | 3."
    if page.above:
        return error_at(page.above[-1], f"There are only words here. {advice}")
    return InputError(f"There is nothing to read here. {advice}")


def _are_equations(lines: Sequence[Tokens]) -> bool:
    """In `1 2 = 3` the = is a bar, and in one row of many it is a slip of the finger."""
    related = [line for line in lines if has(line[:-1], EQUALS | INEQUALITIES) or has(line, EQUALS)]
    if any(map(names_in, related)):
        return True
    return bool(related) and not any(
        before.is_operand and (token.is_operand or token.text in ",&")
        for line in lines
        for before, token in pairwise(line)
    )


def _read_grid(
    page: prose.Page, options: ReadingOptions, notes: list[Note]
) -> tuple[Draft, Sequence[Tokens]]:
    if page.among:
        raise error_at(
            page.among[0],
            "These words are between the rows of a matrix. If they are a remark, start them "
            "with #. If another problem starts here, give it a file of its own.",
        )
    lines = [row for line in page.lines if (row := without_plain_label(line))]
    rows = cut_rows(without_row_numbers(lines, notes)) if lines else []
    if not rows:
        raise _nothing_to_read(page)
    table = find_header(page.above, rows, options, False, notes)
    return read_matrix(table, options, notes), table.above
