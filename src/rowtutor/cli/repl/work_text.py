"""Between the bytes of a work file and the work on a desk, comments included."""

import contextlib
import re
from collections.abc import Sequence
from typing import NamedTuple

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.work import Work
from rowtutor.cli.repl.session import Desk
from rowtutor.lesson.style import Style
from rowtutor.reading import ReadingOptions, decode, read_bytes, read_problem
from rowtutor.reading.work import read_work_bytes
from rowtutor.render.work_file import ASSUMING, HEADER, TITLE, VERSION, problem_lines, step_lines
from rowtutor.tutor.replay import BY_TUTOR

SET_ASIDE = "# The work as it was first written:"
_OURS = rf"{HEADER}|{TITLE}|{ASSUMING}.* != |{BY_TUTOR}"


class Page(NamedTuple):
    """What a file or a paste holds."""

    work: Work
    lines: Sequence[str] = ()  # none for a spreadsheet

    @property
    def is_work_file(self) -> bool:
        return bool(self.work.stages or _after(HEADER, self.lines))

    @property
    def comments(self) -> tuple[str, ...]:
        """The writer's own, without those that `save` adds."""
        found = (re.search(r"(?<!\\)#.*", line) for line in self.lines)
        return tuple(each[0].rstrip() for each in found if each and not re.match(_OURS, each[0]))

    @property
    def as_comments(self) -> tuple[str, ...]:
        return SET_ASIDE, *(f"#   {line}".rstrip() for line in self.lines)


def read_page(data: bytes, options: ReadingOptions) -> Page:
    lines: list[str] = []
    with contextlib.suppress(InputError):
        lines = decode(data).splitlines()
    version = _after(HEADER, lines)
    if version.isdecimal() and int(version[:9]) > VERSION:
        raise InputError("This work was saved by a newer rowtutor. Upgrade rowtutor to open it.")
    work = _work_or_problem(data, options)
    if title := _after(TITLE, lines):
        work = work._replace(problem=work.problem._replace(title=title))
    return Page(work, lines)


def _work_or_problem(data: bytes, options: ReadingOptions) -> Work:
    """Where there is no sign of working, every line belongs to the problem, as in `solve`."""
    try:
        work = read_work_bytes(data, options)
    except InputError:
        with contextlib.suppress(InputError):
            return Work(read_bytes(data, options))
        raise
    is_spaced_out = work.problem.matrix.height == 1 and all(
        not stage.label for stage in work.stages
    )
    if work.pending or (work.stages and not is_spaced_out):
        return work
    try:
        return Work(read_bytes(data, options))
    except InputError:
        if work.stages or work.claims:
            return work
        raise


def _after(opening: str, lines: Sequence[str]) -> str:
    return next((line[len(opening) :].strip() for line in lines if line.startswith(opening)), "")


def work_bytes(desk: Desk, style: Style) -> bytes:
    attempt = desk.notebook.attempt
    desk.heading = desk.heading or _heading(attempt.problem)
    comments = ["", *desk.comments] if desk.comments else []
    lines = [*desk.heading, *step_lines(attempt, style), *comments]
    return "".join(f"{line}\n" for line in lines).encode(errors="replace")


def _heading(problem: Problem) -> list[str]:
    """The equations are written only if they read back as the same system."""
    if problem.equations:
        lines = list(problem_lines(problem))
        with contextlib.suppress(InputError):
            read = read_problem("\n".join(lines[: -problem.matrix.height]))
            if list(problem_lines(read._replace(title=problem.title))) == lines:
                return lines
    return list(problem_lines(problem._replace(equations=())))
