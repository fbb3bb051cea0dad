"""A quiz's help and replies: the arithmetic of a row set out, and how to read off a solution."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.expression import Expression, Name, Negation, Product, Sum, without_sign
from rowtutor.algebra.numbers import Scalar, expression
from rowtutor.algebra.operations import Add, Scale
from rowtutor.algebra.words import listed
from rowtutor.elimination.solution import Kind
from rowtutor.elimination.solve import Solved
from rowtutor.lesson.answer import how_many
from rowtutor.lesson.displays import names
from rowtutor.lesson.document import Block, Paragraph, Sentence, Table, Tone, say, series
from rowtutor.lesson.formula import bracketed
from rowtutor.lesson.labels import label
from rowtutor.lesson.style import Style
from rowtutor.tutor.attempt import Turn

KIND_HINT = say(
    "Look for a row that says 0 equals something else. If there is none, look for an unknown "
    "whose column has no pivot."
)
FREE_HINT = say("An unknown is free when its column has no pivot.")


def row_wanted(turn: Turn, style: Style) -> Paragraph:
    labels: Sentence = []
    for step in turn.steps:
        labels += [", then "] * bool(labels) + label(step.operation, style.notation)
    return say(*labels, f": work out the new row {turn.steps[-1].operation.changed[0] + 1}.")


def arithmetic(turn: Turn) -> Iterator[Block]:
    """Each entry's sum, for the learner to work out."""
    columns = range(turn.before.width)
    yield say("Work a column at a time, the last one too:")
    yield Table([["Column"], ["New entry"]], [[[str(j + 1)], [_sum(turn, j)]] for j in columns])


def _sum(turn: Turn, column: int) -> Expression:
    entries, row = turn.before.column(column), turn.steps[-1].operation.changed[0]
    terms = [expression(entries[row])]
    for step in turn.steps:
        match step.operation:
            case Scale(_, factor):
                terms = [Product((expression(factor), _operand(entries[row])))]
            case Add(source, _, factor):
                negative, size = without_sign(expression(factor))
                entry = _operand(entries[source])
                term = entry if size == 1 else Product((size, entry))
                terms.append(Negation(term) if negative else term)
    return Sum(tuple(terms)) if terms[1:] else terms[0]


def _operand(scalar: Scalar) -> Expression:
    shape = expression(scalar)
    is_plain = isinstance(shape, Name) or (isinstance(shape, Fraction) and shape >= 0)
    return shape if is_plain else bracketed(shape)


def right_kind(solved: Solved) -> Paragraph:
    """With the number, since modulo p "many" is not infinitely many."""
    number = how_many(solved.solutions[0], solved.reduction.result.numbers)
    return say("Right: it has ", *number, ".", tone=Tone.GOOD)


def wrong_kind(solved: Solved, said: Kind) -> Paragraph:
    """A reason against what was said, which stops short of the answer."""
    truth = solved.solutions[0]
    if truth.impossible_row is not None:
        reason = f"Read row {truth.impossible_row + 1} as an equation. Can it ever be true?"
    elif said is Kind.NONE:
        reason = "That would take a row that says 0 equals something else, and there is none."
    elif said is Kind.UNIQUE:
        reason = "That would take a pivot in the column of every unknown. Count the pivots."
    else:
        has_zero_row = len(pivots(solved.reduction.result)) < solved.reduction.result.height
        reason = "That would take a free variable. Is there an unknown with no pivot?"
        reason += " A row of zeros does not make one by itself." * has_zero_row
    return say("Not quite. ", reason, tone=Tone.BAD)


def wrong_free(solved: Solved, said: Sequence[str]) -> Paragraph:
    variables, truth = solved.problem.variables, solved.solutions[0]
    leading = [j for j in truth.leading if variables[j] in said]
    if not leading:
        opening = "Not all of them yet." if said else "Not quite."
        return say(f"{opening} Look for every column that has no pivot.", tone=Tone.BAD)
    one = len(leading) == 1
    return say(
        "Not quite. ",
        *series(names(variables[j] for j in leading)),
        " is a leading variable: column " if one else " are leading variables: columns ",
        listed(j + 1 for j in leading),
        " has a pivot." if one else " have pivots.",
        tone=Tone.BAD,
    )
