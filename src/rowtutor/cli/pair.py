"""Two inputs that make one question, and so share one number system."""

from collections.abc import Callable, Iterator, Sequence

import click

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.problem import Note, Problem
from rowtutor.algebra.words import counted
from rowtutor.cli.batch import refusal
from rowtutor.cli.options import bundle
from rowtutor.cli.output import Answer, Output
from rowtutor.cli.sources import INLINE, Source
from rowtutor.reading import Draft, ReadingOptions, draft_bytes, numbers_for, problem_of


def _pair(files: Sequence[str], inline: Sequence[str]) -> list[Source]:
    found = [*map(Source, files), *(Source(INLINE, text) for text in inline)]
    if len(found) != 2:
        raise click.UsageError(
            f"This needs two matrices, and it got {counted(len(found), 'matrix', 'matrices')}. "
            'Name two files, or give each matrix with one -e, as in -e "1 2; 3 4" -e "1 0; 0 1".'
        )
    return found


pair_options = bundle(
    "sources",
    _pair,
    click.argument(
        "files", nargs=-1, metavar="A B", type=click.Path(readable=False, allow_dash=True)
    ),
    click.option(
        "-e",
        "inline",
        multiple=True,
        metavar="TEXT",
        help="A whole matrix, with ; between its rows, in place of a file. Files come first.",
    ),
)


def answer_pair(
    sources: Sequence[Source],
    reading: ReadingOptions,
    answer: Callable[[Problem, Problem], Answer],
    output: Output,
) -> Iterator[Answer]:
    """The one answer, or a refusal for each input that cannot be used."""
    drafts = []
    for source in sources:
        try:
            draft, said = draft_bytes(source.data(), reading)
            # Alone first, so that a fault in it is reported under its own name.
            problem_of(draft, numbers_for([draft], said))
        except InputError as error:
            yield refusal(source, error, output)
            continue
        drafts.append((draft, said.complex_numbers))
    if len(drafts) < len(sources):
        return
    source = sources[-1]
    try:
        both = _with_one_modulus([draft for draft, _ in drafts])
        reading = reading._replace(complex_numbers=any(is_complex for _, is_complex in drafts))
        numbers = numbers_for(both, reading)
        problems = []
        for source, draft in zip(sources, both, strict=True):  # noqa: B007
            problems.append(problem_of(draft, numbers))
        source = sources[0]
        found = answer(*problems)
    except InputError as error:
        found = refusal(source, error, output)
    yield found


def _with_one_modulus(drafts: Sequence[Draft]) -> Sequence[Draft]:
    first, second = drafts
    if first.modulus == second.modulus:
        return drafts
    if first.modulus and second.modulus:
        raise InputError(
            f"This matrix is modulo {second.modulus} and the first is modulo {first.modulus}. "
            "To be compared, they need the same modulus."
        )
    modulus = first.modulus or second.modulus
    note = Note(f"One of the matrices is modulo {modulus}, so the other is read that way too.")
    return [first._replace(notes=(*first.notes, note)), second]
