"""Answering one input after another, where a bad one does not stop the rest."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from typing import NoReturn

from rowtutor.algebra.errors import InputError
from rowtutor.cli.output import Answer, Output
from rowtutor.cli.sources import Source
from rowtutor.lesson.document import Code, Lesson, say
from rowtutor.render.records import error_record

UNUSABLE = 2


def answer_each(
    sources: Sequence[Source], answer: Callable[[Source], Answer], output: Output
) -> Iterator[Answer]:
    for source in sources:
        try:
            found = answer(source)
        except InputError as error:
            yield refusal(source, error, output)
            continue
        if len(sources) > 1 and found.lesson:
            found = found._replace(lesson=partial(_named, found.lesson, source))
        yield found


def refusal(source: Source, error: InputError, output: Output) -> Answer:
    output.screen(errors=True).error(error, source.label)
    return Answer(source.name, None, partial(error_record, error), UNUSABLE)


def _named(lesson: Callable[[], Lesson], source: Source) -> Lesson:
    made = lesson()
    return made._replace(title=f"{made.title} ({source.label})" if made.title else source.label)


def inputs(sources: Sequence[Source]) -> list[str]:
    """The files that these sources read, with - for standard input."""
    return [source.name for source in sources if source.text is None]


@contextmanager
def stopping_at_error(output: Output) -> Iterator[None]:
    """For an error that is no one input's, such as a file that cannot be written."""
    try:
        yield
    except InputError as error:
        output.screen(errors=True).error(error)
        sys.exit(UNUSABLE)


def finish(answers: Iterable[Answer], output: Output, sources: Sequence[Source] = ()) -> NoReturn:
    """Write the answers to these sources, and exit with the worst of their statuses."""
    statuses = [0]

    def noted() -> Iterator[Answer]:
        for answer in answers:
            statuses.append(answer.status)
            yield answer

    def status() -> str:
        done = min(len(statuses) - 1, len(sources))
        return f"Working: {done} of {len(sources)} files" if len(sources) > 1 else "Working"

    with stopping_at_error(output):
        with _watched(status, sources):
            is_written = output.write(noted(), inputs(sources))
        if is_written and output.path and sys.stderr and sys.stderr.isatty():
            output.screen(errors=True).blocks([say("Wrote ", Code(output.path), ".")])
    sys.exit(max(statuses))


def _watched(status: Callable[[], str], sources: Sequence[Source]) -> AbstractContextManager[None]:
    """Progress is for a person at a terminal, unless it is their typing that we wait for."""
    if not (sys.stderr and sys.stderr.isatty()) or any(source.is_typed for source in sources):
        return nullcontext()
    from rowtutor.cli.progress import progress

    return progress(status)


def run(sources: Sequence[Source], answer: Callable[[Source], Answer], output: Output) -> NoReturn:
    finish(answer_each(sources, answer, output), output, sources)
