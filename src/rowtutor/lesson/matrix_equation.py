"""AX = B: several columns of constants, whose solutions are the columns of X."""

from collections.abc import Iterator, Sequence

from rowtutor.algebra.expression import Name, Product
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.solution import Solution, overall
from rowtutor.lesson.answer import emphasised, how_many
from rowtutor.lesson.displays import names
from rowtutor.lesson.document import Block, Display, Grid, Strong, say, series
from rowtutor.lesson.formula import Sign, equals
from rowtutor.lesson.general import as_written, parameter_names, values
from rowtutor.lesson.working import impossible_equation

EQUATION = equals(Product((Name("A"), Name("X"))), Name("B"))
MOST_PARAMETERS_NAMED = 8


def matrix_solution(
    problem: Problem, result: Matrix, solutions: Sequence[Solution]
) -> Iterator[Block]:
    unknowns, whole = len(problem.variables), overall(solutions)
    if whole.impossible_row is not None:
        n = solutions.index(whole)
        equations = result.columns([*range(unknowns), unknowns + n])
        yield say(
            f"For column {n + 1} of the constants, row {whole.impossible_row + 1} reads ",
            impossible_equation(equations, whole.impossible_row, unknowns),
            ". So the equation ",
            EQUATION,
            " has ",
            Strong("no solution"),
            ".",
        )
        return
    free, taken = len(whole.free), [*problem.variables, *result.numbers.parameters]
    letters = names(parameter_names(free * len(solutions), taken))
    named = series(letters) if len(letters) <= MOST_PARAMETERS_NAMED else ["the letters"]
    yield say(
        "With ",
        Name("A"),
        " for the coefficients and ",
        Name("B"),
        " for the constants, each column of constants gives one column of ",
        Name("X"),
        " in ",
        EQUATION,
        ". That equation has ",
        *emphasised(how_many(whole, result.numbers, len(solutions))),
        *([". For any values of ", *named, ","] if free else [":"]),
    )
    columns = [
        values(as_written(problem, each)[1], letters[n * free : (n + 1) * free])
        for n, each in enumerate(solutions)
    ]
    yield Display([[Name("X"), Sign.EQUALS, Grid(list(zip(*columns, strict=True)))]])
    if problem.written_order:
        yield say("Its rows are back in the order ", *series(names(problem.written_order)), ".")
