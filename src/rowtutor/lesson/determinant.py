"""The lesson of `det`: to triangular form, with each step's effect on the determinant beside it."""

from collections.abc import Iterator
from fractions import Fraction

from rowtutor.algebra.expression import Expression, Name, Product, Quotient
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import Scalar, expression
from rowtutor.algebra.operations import Operation, Scale, Swap
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.determinant import (
    Determination,
    diagonal,
    effect,
    is_triangular,
    zero_column,
)
from rowtutor.elimination.inverse import zero_row
from rowtutor.elimination.reduction import Method
from rowtutor.lesson.displays import expressions, grid
from rowtutor.lesson.document import (
    Block,
    Bullets,
    Display,
    Heading,
    Lesson,
    Sentence,
    Strong,
    Tone,
    say,
)
from rowtutor.lesson.elementary import elementary_matrices, introduction
from rowtutor.lesson.formula import Phrase, Sign, bracketed, phrase
from rowtutor.lesson.matrices import A, in_decimals, named, opening, rounding_warning, whole
from rowtutor.lesson.style import Style
from rowtutor.lesson.working import arrow, groups

T = Name("T")
DET_A, DET_T = phrase("det", A), phrase("det", T)
RULES: list[Sentence] = [
    ["Adding a multiple of one row to another leaves it the same."],
    ["Swapping two rows changes its sign."],
    ["Multiplying a row by a number multiplies it by that number."],
]


def determinant_lesson(
    problem: Problem, found: Determination, method: Method, style: Style
) -> Lesson:
    blocks = [*opening(problem), *_working(found, style), Heading(["The determinant"])]
    if method.with_steps:
        blocks += _reading(found)
    else:
        blocks.append(_chain(DET_A, expression(found.value)))
    if problem.has_decimals:
        blocks += in_decimals(
            DET_A, Matrix(((found.value,),), problem.matrix.numbers), is_number=True
        )
    return Lesson(problem.title, [*blocks, *_meaning(found), *rounding_warning(problem)])


def _working(found: Determination, style: Style) -> Iterator[Block]:
    reduction = found.reduction
    if not reduction.steps:
        return
    yield say(
        "The determinant of a triangular matrix is the product of its diagonal. So we make ",
        A,
        " triangular, and keep track of what each step does to the determinant:",
    )
    yield Bullets(RULES)
    if style.elementary:
        yield from introduction()
    yield Heading(["To triangular form"])
    numbers = reduction.start.numbers
    number, multiple = 1, numbers.one
    for group in groups(reduction.steps, style):
        plain = arrow(group, number, style, None)
        captions = [
            caption._replace(reason=[*caption.reason, "; ", *_effect(step.operation)])
            for caption, step in zip(plain.captions, group, strict=True)
        ]
        yield plain._replace(captions=captions)
        if style.elementary:
            yield elementary_matrices(group, number)
        effects = [effect(step.operation, numbers) for step in group]
        for each in effects:
            multiple = multiple * each
        if any(each != 1 for each in effects):
            yield say("This matrix has the determinant ", _times_det(multiple), ".", tone=Tone.NOTE)
        number += len(group)


def _effect(operation: Operation) -> Sentence:
    if isinstance(operation, Scale):
        return ["det is multiplied by ", expression(operation.factor)]
    return ["det changes sign" if isinstance(operation, Swap) else "det stays the same"]


def _times_det(multiple: Scalar) -> Phrase:
    if multiple == 1:
        return DET_A
    if multiple == -1:
        return phrase(Sign.MINUS, "det", A)
    return phrase(_factor(expression(multiple), first=True), Sign.TIMES, "det", A)


def _factor(number: Expression, first: bool = False) -> Expression:
    plain = isinstance(number, Fraction) and number.denominator == 1 and (first or number >= 0)
    return number if plain else bracketed(number)


def _reading(found: Determination) -> Iterator[Block]:
    reduction = found.reduction
    result, numbers = reduction.result, reduction.start.numbers
    if not is_triangular(result):
        yield from _zero_line(result, bool(reduction.steps))
        return
    entries = diagonal(result)
    places = [(i, i) for i in range(result.height)]
    name, det = (T, DET_T) if reduction.steps else (A, DET_A)
    if reduction.steps:
        yield Display([named(T, grid(result, pivots=places))])
    yield say(name, " is triangular, so its determinant is the product of its diagonal:")
    changes = [each for step in reduction.steps if (each := effect(step.operation, numbers)) != 1]
    multiple = numbers.one
    for each in changes:
        multiple = multiple * each
    value = expression(found.value * multiple)
    yield _chain(det, _product(expressions(entries)), value)
    if not reduction.steps:
        return
    if not changes:
        yield say("No step changed the determinant, so")
        yield _chain(DET_A, DET_T, value)
        return
    in_all: Sentence = [expression(multiple)]
    if len(changes) > 1:
        in_all = [phrase(_product(expressions(tuple(changes))), Sign.EQUALS, expression(multiple))]
    yield say("The steps multiplied the determinant by ", *in_all, ", so divide by that:")
    yield _chain(DET_A, Quotient(value, expression(multiple)), expression(found.value))


def _product(factors: tuple[Expression, ...]) -> Expression:
    return Product(tuple(_factor(each) for each in factors)) if factors[1:] else factors[0]


def _chain(*sides: Phrase | Expression) -> Display:
    """a = b = c, without saying the same thing twice."""
    first, *rest = dict.fromkeys(sides)
    return Display([[first], *([Sign.EQUALS, side] for side in rest)])


def _zero_line(matrix: Matrix, after_steps: bool) -> Iterator[Block]:
    row = zero_row(matrix)
    line = f"Column {(zero_column(matrix) or 0) + 1}" if row is None else f"Row {row + 1}"
    yield say(
        f"{line} is all zeros, so we can stop: a matrix with a row or a column of zeros has the "
        "determinant 0.",
        " The steps only multiplied the determinant by numbers that are not 0, so" * after_steps,
    )
    yield _chain(DET_A, whole(0))


def _meaning(found: Determination) -> Iterator[Block]:
    if found.value:
        yield say("This is not 0, so ", A, " is ", Strong("invertible"), ".")
    else:
        yield say("So ", A, " is ", Strong("singular"), ": it has no inverse.")
