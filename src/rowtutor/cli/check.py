"""`rowtutor check`"""

from collections.abc import Iterator, Sequence
from functools import partial

import click

from rowtutor.cli import options
from rowtutor.cli.batch import answer_each, finish
from rowtutor.cli.output import Answer, Output, output_options
from rowtutor.cli.sources import Source, source_options
from rowtutor.elimination.planner import Goal, Strategy
from rowtutor.elimination.reduction import Method
from rowtutor.lesson.class_table import class_table
from rowtutor.lesson.marking import check_lesson
from rowtutor.lesson.style import Notation, Style
from rowtutor.reading import ReadingOptions
from rowtutor.reading.work import read_work_bytes
from rowtutor.render.check_records import check_record
from rowtutor.tutor.marking import Marking, mark

MISTAKE_FOUND = 1
EXAMPLES = """\b
A work file:
  1  2 | 5
  3 -1 | 1
\b
  R2 - 3R1 -> R2
\b
  1  2 |   5
  0 -7 | -14

\b
Examples:
  rowtutor check my-work.txt
  rowtutor check my-work.txt --hint
  rowtutor check class/*.txt -o marks.pdf"""


@click.command(epilog=EXAMPLES)
@source_options
@click.option("--hint", is_flag=True, help="Say which step is wrong, and keep the fix back.")
@options.goal_option
@options.strategy_option
@options.notation_option
@options.reading_options
@output_options
def check(
    sources: Sequence[Source],
    hint: bool,
    goal: Goal,
    strategy: Strategy,
    notation: Notation,
    reading: ReadingOptions,
    output: Output,
) -> None:
    """Find and name the mistakes in written work.

    A FILE holds a system or a matrix, then your matrices with empty lines or ~ between them,
    and perhaps your answer. The operations can be written between the matrices, or left out.
    Several files end with a table. The exit status is 1 if there is a mistake.
    """
    style, reveal = Style(notation), not hint
    markings: dict[Source, Marking] = {}

    def answer(source: Source) -> Answer:
        work = read_work_bytes(source.data(), reading)
        marking = markings[source] = mark(work, Method(strategy, goal))
        return Answer(
            source.name,
            partial(check_lesson, marking, style, reveal),
            partial(check_record, marking, style, reveal),
            MISTAKE_FOUND if marking.mistakes else 0,
        )

    def answers() -> Iterator[Answer]:
        yield from answer_each(sources, answer, output)
        if len(sources) > 1 and markings:
            rows = [(source.label, markings.get(source)) for source in sources]
            yield Answer("", partial(class_table, rows, reveal), None)

    finish(answers(), output, sources)
