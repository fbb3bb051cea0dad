"""The solution in words: none, one, or a family in parameters."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from rowtutor.algebra.expression import Expression, Name, Power
from rowtutor.algebra.matrix import Matrix, Row
from rowtutor.algebra.numbers import Numbers
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.words import listed
from rowtutor.elimination.solution import Kind, Solution, every_solution, with_whole_directions
from rowtutor.lesson.displays import expressions, names, vector
from rowtutor.lesson.document import (
    Block,
    Display,
    Grid,
    Sentence,
    Statement,
    Statements,
    Strong,
    say,
    series,
)
from rowtutor.lesson.formula import Formula, Phrase, Point, Sign, equals
from rowtutor.lesson.general import as_written, parameter_names, values
from rowtutor.lesson.working import impossible_equation

KINDS = {
    Kind.NONE: "no solution",
    Kind.UNIQUE: "exactly one solution",
    Kind.MANY: "infinitely many solutions",
}
MOST_SOLUTIONS_LISTED = 9
LARGEST_COUNT_WRITTEN_OUT = 10**12


def how_many(solution: Solution, numbers: Numbers, columns: int = 1) -> Sentence:
    """As in KINDS, but modulo p they are counted. AX = B has a solution for each of its columns."""
    if solution.kind is not Kind.MANY or not numbers.modulus:
        return [KINDS[solution.kind]]
    exponent = len(solution.free) * columns
    power, total = Power(Fraction(numbers.modulus), exponent), numbers.modulus**exponent
    if exponent == 1:
        return [f"{total} solutions"]
    written = equals(power, Fraction(total)) if total <= LARGEST_COUNT_WRITTEN_OUT else power
    return [written, " solutions"]


def emphasised(words: Sentence) -> Sentence:
    return [Strong(words[0])] if len(words) == 1 and isinstance(words[0], str) else words


def parameters_for(problem: Problem, solution: Solution) -> tuple[Name, ...]:
    taken = [*problem.variables, *problem.matrix.numbers.parameters]
    return names(parameter_names(len(solution.free), taken))


def answer(problem: Problem, result: Matrix, solution: Solution, constants: int) -> Iterator[Block]:
    """The solution for one column of constants, read off the echelon form `result`."""
    unknowns, solution = as_written(problem, solution)
    parameters = parameters_for(problem, solution)
    if solution.impossible_row is not None:
        equations = result.columns([*range(len(unknowns)), constants])
        yield say(
            f"Row {solution.impossible_row + 1} reads ",
            impossible_equation(equations, solution.impossible_row, len(unknowns)),
            ", and no values of the unknowns can make that true. The system has ",
            Strong(KINDS[Kind.NONE]),
            ": it is inconsistent.",
        )
        return
    homogeneous = not any(problem.matrix.column(constants))
    if solution.kind is Kind.UNIQUE:
        yield _unique(homogeneous)
    else:
        yield from _many(solution, unknowns, parameters, homogeneous, result.numbers)
    yield _assignments(unknowns, values(solution, parameters))
    if problem.has_decimals:
        from rowtutor.lesson.decimals import in_decimals

        yield from in_decimals(solution, unknowns, parameters, result.numbers)
    if solution.kind is Kind.MANY:
        yield say("In vector form:")
        yield _vector_form(solution, unknowns, parameters)
        yield from _whole_directions(solution, unknowns, parameters, result)
        yield from _listed(solution, unknowns, result.numbers)


def brief_answer(problem: Problem, result: Matrix, solution: Solution) -> Iterator[Block]:
    """The solution in one case among several."""
    unknowns, solution = as_written(problem, solution)
    parameters = parameters_for(problem, solution)
    amount = emphasised(how_many(solution, result.numbers))
    if (row := solution.impossible_row) is not None:
        equation = impossible_equation(result, row, len(unknowns))
        yield say(
            f"Row {row + 1} reads ", equation, ", which is impossible: there is ", *amount, "."
        )
        return
    free = [unknowns[j] for j in solution.free]
    if free:
        yield say(
            *series(free),
            f" {'are' if free[1:] else 'is'} free, so there are ",
            *amount,
            *_with_parameters(free, parameters),
        )
    elif any(solution.particular):
        yield say("There is ", *amount, ":")
    else:
        yield say("There is ", *amount, ", the trivial one:")
    yield _assignments(unknowns, values(solution, parameters))


def _with_parameters(free: Sequence[Name], parameters: Sequence[Name]) -> Sentence:
    pairs = zip(free, parameters, strict=True)
    return [". With ", *series([equals(*pair) for pair in pairs]), ", they are"]


def _listed(solution: Solution, unknowns: Sequence[Name], numbers: Numbers) -> Iterator[Block]:
    if numbers.modulus and numbers.modulus ** len(solution.free) <= MOST_SOLUTIONS_LISTED:
        points = [_point(row) for row in every_solution(solution, numbers.modulus)]
        yield say("Written out, ", Point(tuple(unknowns)), " is ", *series(points, "or"), ".")


def _unique(homogeneous: bool) -> Block:
    if homogeneous:
        return say(
            "The system is homogeneous (every constant is 0) and has no free variable, so it has ",
            Strong("only the trivial solution"),
            ":",
        )
    return say("The system has ", Strong(KINDS[Kind.UNIQUE]), ":")


def _many(
    solution: Solution,
    unknowns: Sequence[Name],
    parameters: Sequence[Name],
    homogeneous: bool,
    numbers: Numbers,
) -> Iterator[Block]:
    free = [unknowns[j] for j in solution.free]
    one = len(free) == 1
    if solution.leading:
        in_free = values(solution, free)
        yield say(f"Write each leading variable in terms of the free {'one' if one else 'ones'}:")
        yield Statements([Statement(unknowns[j], in_free[j]) for j in solution.leading])
    opening = "The system is homogeneous (every constant is 0). " if homogeneous else ""
    closing = ": the trivial one, with every unknown 0, and non-trivial ones" if homogeneous else ""
    choices = f"any of the {numbers.modulus} values" if numbers.modulus else "any value"
    subject = "A free variable" if one else "Each free variable" if numbers.modulus else None
    yield say(
        opening,
        f"{subject or 'The free variables'} can take {choices}, so there are ",
        *emphasised(how_many(solution, numbers)),
        closing,
        *_with_parameters(free, parameters),
    )


def _assignments(unknowns: Sequence[Name], known: Sequence[Expression]) -> Statements:
    return Statements([Statement(*pair) for pair in zip(unknowns, known, strict=True)])


def _vector_form(
    solution: Solution, unknowns: Sequence[Name], parameters: Sequence[Name]
) -> Display:
    groups: list[list[Formula | Grid]] = [[vector(unknowns)]]
    if any(solution.particular):
        groups.append([Sign.EQUALS, vector(expressions(solution.particular))])
    for parameter, direction in zip(parameters, solution.directions, strict=True):
        sign = Sign.PLUS if len(groups) > 1 else Sign.EQUALS
        groups.append([sign, parameter, vector(expressions(direction))])
    return Display(groups)


def _whole_directions(
    solution: Solution, unknowns: Sequence[Name], parameters: Sequence[Name], result: Matrix
) -> Iterator[Block]:
    multiples = [result.numbers.denominator(direction) for direction in solution.directions]
    needed = [multiple for multiple in multiples if multiple > 1]
    if not needed:
        return
    which: Sentence = ["them" if needed[1:] else "it"]
    if needed != multiples:
        scaled = [name for name, each in zip(parameters, multiples, strict=True) if each > 1]
        which = ["those of " if needed[1:] else "that of ", *series(scaled)]
    yield say(
        "Any non-zero multiple of a direction gives the same solutions. Multiplying ",
        *which,
        f" by {listed(needed)} clears the fractions:",
    )
    groups: list[list[Formula | Grid]] = [[Point(tuple(unknowns))]]
    if any(solution.particular):
        groups.append([Sign.EQUALS, _point(solution.particular)])
    whole = with_whole_directions(solution, result.numbers).directions
    for parameter, direction in zip(parameters, whole, strict=True):
        sign = Sign.PLUS if len(groups) > 1 else Sign.EQUALS
        groups.append([sign, Phrase((parameter, Sign.TIMES, _point(direction)))])
    yield Display(groups)


def _point(row: Row) -> Point:
    return Point(expressions(row))
