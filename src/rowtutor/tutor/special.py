"""A special case of an attempt: values put in for parameters, and the turns that still hold."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.expression import Expression, substitute
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import Scalar, expression
from rowtutor.algebra.operations import Operation, Scale, Swap
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.systems import number_system
from rowtutor.tutor.attempt import Attempt


def special_case(general: Attempt, values: Mapping[str, Expression], title: str) -> Attempt:
    """It is a problem of its own, so it is saved, checked and exported as any other."""
    start, old = general.problem.matrix, general.problem.matrix.numbers
    factors = [s.operation.factor for s in general.steps if not isinstance(s.operation, Swap)]
    scalars = [*(x for row in start.rows for x in row), *factors]
    numbers = number_system(
        [*values.values(), *(_with(values, x) for x in scalars)],
        [name for name in old.parameters if name not in values],
        old.modulus,
        old.is_complex,
    )

    def value(scalar: Scalar) -> Scalar:
        return numbers.value(_with(values, scalar))

    try:
        matrix = Matrix(tuple(tuple(map(value, row)) for row in start.rows), numbers)
    except InputError:
        raise InputError(
            "The problem itself divides by zero there, so there is no such case to work."
        ) from None
    attempt = Attempt(Problem(matrix, general.problem.variables, title=title), general.method)
    for turn in general.turns:
        try:
            operations = [_special(step.operation, value) for step in turn.steps]
        except InputError:  # it divides or multiplies by zero here
            break
        attempt = attempt.after([each for each in operations if each], turn.by_tutor)
    return attempt


def _with(values: Mapping[str, Expression], scalar: Scalar) -> Expression:
    return substitute(expression(scalar), values)


def _special(operation: Operation, value: Callable[[Scalar], Scalar]) -> Operation | None:
    """None where it comes to doing nothing."""
    if isinstance(operation, Swap):
        return operation
    special = replace(operation, factor=value(operation.factor))
    return None if special.factor == (1 if isinstance(special, Scale) else 0) else special
