"""Putting one of the other questions to a problem, within the limits that parameters have."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import Numbers
from rowtutor.algebra.problem import Problem
from rowtutor.cli.batch import run
from rowtutor.cli.output import Answer, Output
from rowtutor.cli.sources import Source
from rowtutor.elimination.limits import time_limit
from rowtutor.elimination.planner import Strategy
from rowtutor.elimination.reduction import Method, require_suitable
from rowtutor.elimination.square import require_square
from rowtutor.lesson.document import Lesson
from rowtutor.lesson.style import Detail, Style
from rowtutor.reading import ReadingOptions
from rowtutor.render.formats import Format
from rowtutor.render.records import Record

Found = TypeVar("Found")


def method_for(strategy: Strategy, style: Style) -> Method:
    return Method(strategy, with_steps=style.detail is not Detail.NONE)


def answered(
    source: Source,
    numbers: Numbers,
    output: Output,
    find: Callable[[], Found],
    lesson: Callable[[Found], Lesson],
    record: Callable[[Found], Record],
) -> Answer:
    if not numbers.parameters:
        found = find()
        return Answer(source.name, partial(lesson, found), partial(record, found))
    # Writing out the cases can take as long as finding them, so it is done now, and if time
    # runs out only this input is refused.
    with time_limit():
        found = find()
        if output.format is Format.JSON:
            recorded = record(found)
            return Answer(source.name, partial(lesson, found), lambda: recorded)
        written = lesson(found)
        return Answer(source.name, lambda: written, partial(record, found))


@dataclass(frozen=True)
class Question(Generic[Found]):
    """One that is answered by reducing one matrix."""

    find: Callable[[Matrix, Method], Found]
    lesson: Callable[[Problem, Found, Method, Style], Lesson]
    record: Callable[[Problem, Found, Style], Record]
    only_square: str = ""  # what only a square matrix has

    def ask(
        self,
        sources: Sequence[Source],
        strategy: Strategy,
        style: Style,
        reading: ReadingOptions,
        output: Output,
    ) -> None:
        method = method_for(strategy, style)

        def answer(source: Source) -> Answer:
            problem = source.problem(reading)
            require_suitable(method, problem.matrix.numbers)
            if self.only_square:
                require_square(problem, self.only_square)
            return answered(
                source,
                problem.matrix.numbers,
                output,
                partial(self.find, problem.matrix, method),
                lambda found: self.lesson(problem, found, method, style),
                lambda found: self.record(problem, found, style),
            )

        run(sources, answer, output)
