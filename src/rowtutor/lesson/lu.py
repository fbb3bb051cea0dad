"""The lesson of `lu`: elimination to U, with each multiplier put in its place in L."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.expression import Expression, Name, Power, Product, Quotient
from rowtutor.algebra.numbers import expression
from rowtutor.algebra.operations import Add, Swap
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.large_factors import is_large
from rowtutor.elimination.lu import Factoring, Factors, recorded, unfactored
from rowtutor.elimination.reduction import Method
from rowtutor.elimination.steps import Step
from rowtutor.lesson.displays import grid
from rowtutor.lesson.document import Block, Display, Heading, Lesson, Sentence, say
from rowtutor.lesson.elementary import elementary_matrices, introduction
from rowtutor.lesson.formula import Sign, equals, phrase
from rowtutor.lesson.matrices import (
    IDENTITY,
    A,
    chain,
    elementary_names,
    is_small,
    named,
    opening,
    rounding_warning,
)
from rowtutor.lesson.style import Style
from rowtutor.lesson.working import arrow, groups

P, L, U = Name("P"), Name("L"), Name("U")
PA, LU = Product((P, A)), Product((L, U))


def lu_lesson(problem: Problem, factoring: Factoring, method: Method, style: Style) -> Lesson:
    blocks = [*opening(problem)]
    if method.with_steps:
        blocks += _working(factoring, style)
    blocks += _factors(factoring)
    if style.elementary:
        blocks += _as_elementary(factoring)
    return Lesson(problem.title, [*blocks, *_check(factoring), *rounding_warning(problem)])


def _working(factoring: Factoring, style: Style) -> Iterator[Block]:
    reduction = factoring.reduction
    if not reduction.steps:
        yield say(
            A,
            " is already in echelon form, so it is its own ",
            U,
            ", and ",
            equals(L, IDENTITY),
            ".",
        )
        return
    yield _introduction(factoring)
    if style.elementary:
        yield from introduction()
    yield Heading(["Elimination"])
    factors, number = unfactored(reduction.start), 1
    # A swap is shown apart from the clearing that follows it, since it moves what L already holds.
    for _, run in groupby(reduction.steps, lambda step: (step.pivot, type(step.operation))):
        steps, before = list(run), factors
        for group in groups(steps, style):
            plain = arrow(group, number, style, None)
            captions = [
                caption._replace(reason=_multiplier(step) or caption.reason)
                for caption, step in zip(plain.captions, group, strict=True)
            ]
            yield plain._replace(captions=captions)
            if style.elementary:
                yield elementary_matrices(group, number)
            number += len(group)
        for step in steps:
            factors = recorded(factors, step.operation, step.after)
        yield from _kept(steps, before, factors)


def _introduction(factoring: Factoring) -> Block:
    m, i, j = map(Name, "mij")
    text: Sentence = ["We reduce ", A, " to an echelon form ", U, " without scaling any row. "]
    text += [L, " starts as the identity matrix and keeps the multipliers: if a step subtracts "]
    text += [m, " times row ", j, " from row ", i, ", then ", m, " goes in row ", i, ", column ", j]
    if factoring.is_permuted:
        text += [". ", P, " starts as the identity matrix too, and keeps the swaps"]
    return say(*text, ".")


def _multiplier(step: Step) -> Sentence:
    operation = step.operation
    if not isinstance(operation, Add):
        return []
    entry, pivot = step.before[operation.target, step.pivot[1]], step.before[step.pivot]
    multiplier = expression(-operation.factor)
    worked = Quotient(expression(entry), expression(pivot))
    is_evident = pivot == 1 or multiplier == worked or _reads_as(multiplier, worked)
    return [
        "the multiplier ",
        multiplier if is_evident else equals(worked, multiplier),
        f" goes in row {operation.target + 1}, column {operation.source + 1} of ",
        L,
    ]


def _reads_as(multiplier: Expression, quotient: Quotient) -> bool:
    """Whether the quotient is a fraction in its lowest terms already."""
    return isinstance(multiplier, Fraction) and quotient.denominator == multiplier.denominator


def _kept(steps: Sequence[Step], before: Factors, after: Factors) -> Iterator[Block]:
    first = steps[0].operation
    if not isinstance(first, Swap):
        marked = [(step.operation.changed[0], step.pivot[0]) for step in steps]
        yield say("With ", "these multipliers" if steps[1:] else "this multiplier", " in place,")
        yield Display([named(L, grid(after.lower, marked=marked))])
        return
    shown = [named(P, grid(after.permutation, changed=first.changed))]
    if before.lower == after.lower:
        yield say("Swap the same rows of ", P, ":")
    else:
        yield say(
            "Swap the same rows of ",
            P,
            ". The multipliers already in ",
            L,
            " move with their rows:",
        )
        moved = [(i, j) for i in first.changed for j in range(first.first)]
        shown.append(named(L, grid(after.lower, marked=moved)))
    yield Display(shown)


def _factors(factoring: Factoring) -> Iterator[Block]:
    permutation, lower, upper = factoring.factors
    yield Heading(["The factors"])
    shown = [named(L, lower), named(U, grid(upper, pivots=pivots(upper)))]
    if factoring.is_permuted:
        yield say(equals(PA, LU), ", with")
        yield Display([named(P, permutation), *shown])
    else:
        yield say(
            "No rows were swapped, so ", equals(P, IDENTITY), " and ", equals(A, LU), ", with"
        )
        yield Display(shown)


def _as_elementary(factoring: Factoring) -> Iterator[Block]:
    names = elementary_names(factoring.reduction)
    if not names:
        return
    undone = chain([Power(name, -1) for name in names])
    kept = Product((Power(P, -1), L)) if factoring.is_permuted else L
    yield say(
        "The steps say that ",
        phrase(*chain([*reversed(names), A]), Sign.EQUALS, U),
        ". Undoing them gives ",
        phrase(kept, Sign.EQUALS, *undone),
        ". A step that subtracts is undone by one that adds, which is why ",
        L,
        " holds the multipliers without the minus signs that their elementary matrices have.",
    )


def _check(factoring: Factoring) -> Iterator[Block]:
    (permutation, lower, upper), matrix = factoring.factors, factoring.reduction.start
    if is_large(matrix):  # multiplying out would take ten times as long as factoring
        return
    found = lower @ upper
    if found != permutation @ matrix:
        raise AssertionError("PA is not LU")
    left = PA if factoring.is_permuted else A
    if not is_small(matrix):
        yield say("Check: multiplied out, ", equals(LU, left), ". ", Sign.TICK)
        return
    yield Heading(["Check"])
    yield Display(
        [
            named(LU, lower),
            [grid(upper)],
            [Sign.EQUALS, grid(found)],
            [Sign.EQUALS, left, Sign.TICK],
        ]
    )
