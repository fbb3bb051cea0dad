"""Why a step was taken, in a few words."""

from fractions import Fraction

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.expression import Expression, Product, Quotient, Sum
from rowtutor.algebra.numbers import Numbers, Scalar, expression
from rowtutor.algebra.operations import Add, Scale, Swap
from rowtutor.elimination.steps import Purpose, Step
from rowtutor.lesson.conditions import where_nonzero
from rowtutor.lesson.document import Sentence, series
from rowtutor.lesson.formula import Phrase, Sign, equals, phrase


def reason(step: Step) -> Sentence:
    top, column = step.pivot
    operation = step.operation
    row = top if isinstance(operation, Swap) else operation.target
    old, new = expression(step.before[row, column]), expression(step.after[row, column])
    match step.purpose:
        case Purpose.CLEAR:
            where = " below the pivot" if row > top else " above the pivot"
            return ["clear the ", old, where, *_modular_sum(step, row)]
        case Purpose.CLEAR_BY_ANOTHER if isinstance(operation, Add):
            other = expression(step.before[operation.source, column])
            return ["clear the ", old, ", a multiple of ", other]
        case Purpose.LOWER_DEGREE:
            return ["simplify the ", old, " to ", new, ", with no need to divide"]
        case Purpose.SAFE_UP:
            return [old, " may be 0, so bring up the ", new]
        case Purpose.SIMPLEST_UP:
            return ["bring up the row that keeps the entries simplest"]
        case Purpose.MEND_ZERO if step.before[row, column]:
            return [old, " may be 0, so turn it into ", new]
        case Purpose.CLEAR_SEVERAL:
            return ["clear the ", *series(_cleared(step, row)), " above the pivots in one go"]
        case Purpose.NONZERO_UP:
            return ["a pivot cannot be 0, so bring up the ", new]
        case Purpose.ONE_UP:
            return ["bring up the ", new, ", the easiest pivot"]
        case Purpose.DIVISOR_UP:
            return ["bring up the ", new, ", which divides the rest of its column"]
        case Purpose.SMALLEST_UP:
            return ["bring up the ", new, ", the smallest pivot on offer"]
        case Purpose.LARGEST_UP:
            return ["bring up the ", new, ", the largest in absolute value"]
        case Purpose.MEND_ZERO:
            return ["a pivot cannot be 0, so turn it into ", new]
        case Purpose.MAKE_SMALL:
            use = "an easy pivot" if new in (1, -1) else "which divides the rest of its column"
            return ["turn the ", old, " into ", new, f", {use}"]
        case Purpose.MAKE_DIVISIBLE:
            return ["turn the ", old, " into ", new, ", a multiple of the pivot"]
        case Purpose.COMMON_FACTOR if isinstance(operation, Scale):
            return ["divide out the common factor ", expression(operation.inverse().factor)]
        case Purpose.CLEAR_FRACTIONS:
            return ["work with whole numbers"]
        case Purpose.LEADING_ONE:
            return [
                "turn the pivot ",
                old,
                " into 1",
                *why_invertible(step.before[step.pivot], step.before.numbers),
            ]
    return []


def why_invertible(pivot: Scalar, numbers: Numbers) -> Sentence:
    """The end of a sentence, where it is not plain that a pivot has a reciprocal, or what it is."""
    if numbers.rational(pivot) is not None:
        return []
    if not numbers.is_constant(pivot):
        if risks := numbers.unconditional().risks(pivot):
            return [", as ", *where_nonzero(risks)]
        return [", as it is never 0"]
    old, inverse, one = map(expression, (pivot, numbers.one / pivot, numbers.one))
    if numbers.modulus:
        return [", as ", _congruence(Product((old, inverse)), one, numbers.modulus)]
    return [] if inverse == Quotient(one, old) else [", as ", equals(Quotient(one, old), inverse)]


def _modular_sum(step: Step, row: int) -> Sentence:
    """3 + 4·1 = 0 mod 7"""
    numbers, operation, column = step.before.numbers, step.operation, step.pivot[1]
    if not numbers.modulus or not isinstance(operation, Add):
        return []
    scalars = step.before[row, column], operation.factor, step.before[operation.source, column]
    if not all(map(numbers.is_constant, scalars)):
        return []
    old, factor, pivot = map(expression, scalars)
    added = factor if pivot == 1 else Product((factor, pivot))
    return [", as ", _congruence(Sum((old, added)), Fraction(0), numbers.modulus)]


def _congruence(left: Expression, right: Expression, modulus: int) -> Phrase:
    return phrase(left, Sign.EQUALS, right, "mod", Fraction(modulus))


def _cleared(step: Step, row: int) -> list[Expression]:
    """The entries above pivots that the step made zero."""
    columns = [j for _, j in pivots(step.after) if step.before[row, j] and not step.after[row, j]]
    return [expression(step.before[row, j]) for j in columns]
