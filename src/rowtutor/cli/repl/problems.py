"""Putting a problem on the desk: from a file, a sample or the practice generator."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.work import Work
from rowtutor.cli.repl import guide, keeping, moves
from rowtutor.cli.repl.arguments import meant, parsed, path_in, with_options
from rowtutor.cli.repl.session import Desk, FileError, Session
from rowtutor.cli.repl.work_text import Page, read_page
from rowtutor.cli.samples import description, find_sample, samples
from rowtutor.cli.sources import Source
from rowtutor.elimination.reduction import MOST_ENTRIES_WITH_STEPS
from rowtutor.elimination.solution import Kind
from rowtutor.lesson import attempt as words
from rowtutor.lesson.document import Code, Sentence, Table, say
from rowtutor.lesson.replay import taken_up
from rowtutor.reading import ReadingOptions
from rowtutor.reading import load as read_file
from rowtutor.tutor.practice import Level, new_seed, practice_problems
from rowtutor.tutor.replay import replay

MOST_COMMENTS_SHOWN = 6


def start(session: Session, page: Page, source: str, is_on_file: bool) -> Desk:
    """`is_on_file` says that the page can be had again, so that only new steps need keeping."""
    _require_small(page.work.problem)
    replayed = replay(page.work, session.method)
    is_whole = not (replayed.stopped_at or replayed.refused or page.work.claims)
    desk = Desk(replayed.notebook, source, page.comments if is_whole else page.as_comments)
    if is_on_file:
        desk.mark_saved()
    is_first = session.open_desk is None
    if (last := put_away(session)) and last.operations and session.is_interactive:
        session.remark("Your last work is unsaved. To have it back, type ", Code("resume"), ".")
    session.open_desk = desk
    is_described = not page.is_work_file and len(page.comments) <= MOST_COMMENTS_SHOWN
    about = " ".join(line.lstrip("# ") for line in page.comments) if is_described else ""
    session.show([*words.opening(session.attempt, about), *taken_up(replayed, session.style)])
    if replayed.refused:
        session.tell("The last operations have no matrix after them, and cannot be made:")
        session.complain(replayed.refused)
    if session.attempt.is_finished:
        moves.conclude(session)
    elif is_first and session.is_interactive and not replayed.stopped_at:
        session.show([guide.FIRST_MOVES])
    return desk


def put_away(session: Session) -> Desk | None:
    """Make room for another problem. The last one is given back if it is unsaved."""
    desk, session.question = session.open_desk, None
    if desk is None or desk.is_saved:
        return None
    keeping.keep(session)
    session.put_away.append(desk)
    return desk


def _require_small(problem: Problem) -> None:
    matrix = problem.matrix
    if matrix.height * matrix.width > MOST_ENTRIES_WITH_STEPS:
        raise InputError(
            f"This matrix has {matrix.height} rows and {matrix.width} columns, and steps are "
            f"worked for up to {MOST_ENTRIES_WITH_STEPS:,} entries. For the answer alone, leave "
            "and run rowtutor FILE --steps none."
        )


def load(session: Session, rest: str) -> None:
    name, options = with_options(rest, session.reading)
    if not name:
        raise InputError("Name a file or a sample, as in load system.txt or load two-lines.")
    open_file(session, path_in(name), options)


def open_file(session: Session, name: str, options: ReadingOptions) -> None:
    """A file comes before a sample of the same name."""
    path = existing_file(name)
    if path is None and (sample := find_sample(name)):
        open_sample(session, sample, options)
        return
    path = path or name
    try:
        if not os.path.exists(path):
            raise InputError(f"There is no file or sample with this name.{_meant_file(path)}")
        data = read_file(path)
        page = read_page(data, options)
        desk = start(session, page, path, is_on_file=True)
    except InputError as error:
        raise FileError(error, path) from None
    if page.is_work_file and desk.comments == page.comments:
        desk.path, desk.written[os.path.realpath(path)] = path, data


def open_inline(session: Session, source: Source) -> None:
    try:
        start(session, read_page(source.data(), session.reading), source.name, is_on_file=True)
    except InputError as error:
        raise FileError(error, source.label) from None


def existing_file(name: str) -> str | None:
    return next((path for path in (name, f"{name}.txt") if os.path.isfile(path)), None)


def _meant_file(path: str) -> str:
    folder = os.path.dirname(path)
    try:
        beside = [os.path.join(folder, name) for name in os.listdir(folder or os.curdir)]
    except (OSError, ValueError):
        beside = []
    return meant(path, [*beside, *samples()])


def open_sample(session: Session, sample: Path, options: ReadingOptions) -> None:
    page = read_page(read_file(str(sample)), options)
    start(session, page, sample.stem, is_on_file=True)


def list_samples(session: Session, rest: str) -> None:
    name, options = with_options(rest, session.reading)
    if sample := find_sample(name):
        open_sample(session, sample, options)
        return
    if name:
        raise InputError(f"There is no sample with this name.{meant(name, samples())}")
    described = {name: description(path) for name, path in samples().items()}
    rows: list[list[Sentence]] = [
        [[Code(name)], [text]] for name, text in described.items() if text
    ]
    others = ", ".join(name for name, text in described.items() if not text)
    session.show(
        [
            Table([["Sample"], ["What it shows"]], rows),
            *([say(f"And more: {others}.")] if others else []),
            say("Type a sample's name to start it."),
        ]
    )


def practice_words() -> list[str]:
    return [*(kind.value for kind in Kind), *(level.value for level in Level)]


def practice(session: Session, rest: str) -> None:
    from rowtutor.cli.practice import request_options

    given = parsed(list(_as_options(rest.lower().split())), request_options)
    seed = new_seed() if given["seed"] is None else given["seed"]
    [problem] = practice_problems(given["request"], seed)
    page = Page(Work(problem._replace(title=f"Practice, seed {seed}")))
    start(session, page, "practice", is_on_file=True)


def _as_options(words: list[str]) -> Iterator[str]:
    """`3x4 many hard` is short for `--size 3x4 --kind many --level hard`."""
    for before, word in zip(["", *words], words, strict=False):
        if word.startswith("-") or (before.startswith("-") and "=" not in before):
            yield word
        elif word in (level.value for level in Level):
            yield from ("--level", word)
        elif re.match(r"\d", word):
            yield from ("--size", word)
        elif word in (*practice_words(), "any"):
            yield from ("--kind", word)
        else:
            raise InputError(
                "After practice can come a size such as 3x4, a kind (unique, many or none) and "
                "a level (easy, medium or hard)."
            )
