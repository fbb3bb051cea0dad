"""The lesson of `inverse`: [A | I] to [I | A⁻¹] and a check, or why there is no inverse."""

from collections.abc import Iterator
from fractions import Fraction

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.expression import Power, Product
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.inverse import Inversion, pivotless_column, zero_row
from rowtutor.elimination.large_factors import product
from rowtutor.elimination.reduction import Method
from rowtutor.lesson.displays import combination, grid
from rowtutor.lesson.document import Block, Display, Heading, Lesson, Paragraph, Strong, say
from rowtutor.lesson.formula import Sign, equals, phrase, row_name
from rowtutor.lesson.matrices import (
    A_INVERSE,
    IDENTITY,
    A,
    chain,
    elementary_names,
    in_decimals,
    is_small,
    named,
    opening,
    rounding_warning,
    whole,
)
from rowtutor.lesson.style import Style
from rowtutor.lesson.working import working


def inverse_lesson(problem: Problem, inversion: Inversion, method: Method, style: Style) -> Lesson:
    blocks = [*opening(problem), *_working(inversion, method, style), Heading(["The answer"])]
    if inversion.inverse is None:
        blocks += _singular(inversion, method)
    else:
        blocks += _invertible(problem, inversion.inverse, method)
        if style.elementary:
            blocks += _as_elementary(inversion)
        blocks += _check(inversion.matrix, inversion.inverse)
    return Lesson(problem.title, [*blocks, *rounding_warning(problem)])


def _working(inversion: Inversion, method: Method, style: Style) -> Iterator[Block]:
    if not method.with_steps:
        return
    reduction, size = inversion.reduction, inversion.matrix.height
    yield say(
        "Write the identity matrix ",
        IDENTITY,
        " beside ",
        A,
        ". If row operations can turn the left half into ",
        IDENTITY,
        ", the same operations turn the right half into ",
        A_INVERSE,
        ".",
    )
    yield grid(reduction.start, size)
    blocks = list(working(reduction, method, style, size))
    # Remarks on the last matrix as a whole would distract from its left half.
    while blocks and isinstance(blocks[-1], Paragraph):
        blocks.pop()
    yield from blocks


def _invertible(problem: Problem, inverse: Matrix, method: Method) -> Iterator[Block]:
    if method.with_steps:
        yield say(
            "The left half is ",
            IDENTITY,
            ", so ",
            A,
            " is ",
            Strong("invertible"),
            ", and the right half is its inverse:",
        )
    else:
        yield say(A, " is ", Strong("invertible"), ":")
    groups = [named(A_INVERSE, inverse)]
    common = inverse.numbers.denominator(x for row in inverse.rows for x in row)
    if common > 1 and inverse.height > 1 and is_small(inverse):
        cleared = Matrix(tuple(tuple(x * common for x in r) for r in inverse.rows), inverse.numbers)
        groups.append([Sign.EQUALS, Fraction(1, common), grid(cleared)])
    yield Display(groups)
    if problem.has_decimals:
        yield from in_decimals(A_INVERSE, inverse)


def _as_elementary(inversion: Inversion) -> Iterator[Block]:
    names = elementary_names(inversion.reduction)
    if not names:
        return
    yield say(
        "The steps say that ",
        phrase(*chain([*reversed(names), A]), Sign.EQUALS, IDENTITY),
        ". So ",
        phrase(A_INVERSE, Sign.EQUALS, *chain(names[::-1])),
        ", and undoing the steps writes ",
        A,
        " itself with elementary matrices: ",
        phrase(A, Sign.EQUALS, *chain([Power(name, -1) for name in names])),
        ".",
    )


def _check(matrix: Matrix, inverse: Matrix) -> Iterator[Block]:
    found = product(matrix, inverse)
    if found != Matrix.identity(matrix.height, matrix.numbers):
        raise AssertionError("the product with the inverse is not the identity")
    both = Product((A, A_INVERSE))
    if not is_small(matrix):
        yield say("Check: multiplied out, ", equals(both, IDENTITY), ". ", Sign.TICK)
        return
    yield Heading(["Check"])
    yield Display(
        [
            named(both, matrix),
            [grid(inverse)],
            [Sign.EQUALS, grid(found)],
            [Sign.EQUALS, IDENTITY, Sign.TICK],
        ]
    )


def _singular(inversion: Inversion, method: Method) -> Iterator[Block]:
    result, size = inversion.reduction.result, inversion.matrix.height
    verdict = say(A, " is ", Strong("singular"), ": it has no inverse.")
    if not method.with_steps:
        found = sum(j < size for _, j in pivots(result))
        yield say("The rank of ", A, f" is {found}, and an inverse needs the rank {size}.")
        yield verdict
        return
    row, column = zero_row(result), pivotless_column(result) or 0
    if row is None:
        marked = [(i, column) for i in range(column, size)]
        seen = f"Column {column + 1} can get no pivot: it has only zeros"
        seen += f" below row {column}." if column else "."
    else:
        marked = [(row, j) for j in range(size)]
        seen = f"Row {row + 1} of the left half is all zeros."
    yield grid(result, size, marked=marked)
    yield say(seen, " So the left half can never become ", IDENTITY, ", and we can stop.")
    if row is not None and any(inversion.matrix.rows[row]) and inversion.reduction.steps:
        made = combination(result.rows[row][size:], [row_name(i) for i in range(size)])
        yield say(
            "The right half of that row shows how the rows of ",
            A,
            " depend on each other: ",
            equals(made, whole(0)),
            ".",
        )
    yield verdict
