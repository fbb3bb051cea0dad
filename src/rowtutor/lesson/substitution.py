"""Substituting values: back into an echelon form, and into the original equations as a check."""

from collections.abc import Iterator, Sequence

from rowtutor.algebra.expression import Expression, Name, parts, substitute, without_sign
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import expression
from rowtutor.algebra.problem import Equation, Problem
from rowtutor.elimination.solution import Solution, with_whole_directions
from rowtutor.elimination.verification import satisfies
from rowtutor.lesson.displays import combination, names
from rowtutor.lesson.document import Block, Heading, Sentence, Statement, Statements, say, series
from rowtutor.lesson.formula import Sign, bracketed
from rowtutor.lesson.general import values
from rowtutor.lesson.reasons import why_invertible
from rowtutor.lesson.statement import is_written_out


def back_substitution(
    echelon: Matrix, variables: Sequence[str], solution: Solution, constants: int
) -> Iterator[Block]:
    unknowns = names(variables)
    known = values(solution, [unknowns[j] for j in solution.free])
    for i, j in reversed(list(enumerate(solution.leading))):
        row = echelon.rows[i]
        left, right = combination(row, unknowns), expression(row[constants])
        later = {variables[k]: inserted(known[k]) for k in solution.leading if k > j and row[k]}
        lines = [Statement(left, right), Statement(substitute(left, later), right)]
        scaled = solution._replace(
            particular=(solution.particular[j] * row[j],),
            directions=tuple((direction[j] * row[j],) for direction in solution.directions),
        )
        [moved] = values(scaled, [unknowns[k] for k in solution.free])
        lines.append(Statement(combination((row[j],), [unknowns[j]]), moved))
        lines.append(Statement(unknowns[j], known[j]))
        lines = list(dict.fromkeys(lines))
        if row[j] != 1 and (why := why_invertible(row[j], echelon.numbers)):
            lines[-1] = lines[-1]._replace(remark=["divide by ", expression(row[j]), *why])
        how = ", with what is known so far," if later else ""
        yield say(f"Row {i + 1}{how} gives ", unknowns[j], ":")
        yield Statements(lines)


def verify(problem: Problem, solution: Solution, constants: int) -> None:
    if not satisfies(problem, solution, constants):
        raise AssertionError("the solution does not satisfy the equations")


def check(
    problem: Problem, solution: Solution, constants: int, parameters: Sequence[Name]
) -> Iterator[Block]:
    verify(problem, solution, constants)
    if not is_written_out(problem):
        yield say("Check: substituted back, this satisfies every equation. ", Sign.TICK)
        return
    yield Heading(["Check"])
    whole = with_whole_directions(solution, problem.matrix.numbers)
    what = "the solution" if whole == solution else "this last form of the solution"
    modulus = problem.matrix.numbers.modulus
    how = f", and take each side modulo {modulus}" if modulus else ""
    yield say(f"Substitute {what} into the original equations{how}:")
    known = dict(zip(problem.variables, map(inserted, values(whole, parameters)), strict=True))
    equations = problem.equations or [
        Equation(combination(row, names(problem.variables)), expression(row[constants]))
        for row in problem.matrix.rows
    ]
    point = dict(zip(problem.variables, solution.particular, strict=True))
    lines = []
    for left, right in equations:
        remark: list[str | Expression | Sign] = [Sign.TICK]
        if not parameters and any(isinstance(p, Name) and p.text in known for p in parts(right)):
            both = expression(problem.matrix.numbers.value(right, point))
            remark = ["both sides are ", both, " ", Sign.TICK]
        lines.append(Statement(substitute(left, known), substitute(right, known), list(remark)))
    yield Statements(lines)
    if parameters:
        one = len(parameters) == 1
        # Where the problem has parameters of its own, "the parameter" would be read as those.
        plain: Sentence = ["The parameter" if one else "The parameters"]
        yield say(
            *(series(parameters) if problem.matrix.numbers.parameters else plain),
            f" {'cancels' if one else 'cancel'}, "
            f"so every equation holds whatever {'its value' if one else 'their values'}.",
        )


def inserted(value: Expression) -> Expression:
    """A value in place of a name keeps its identity: 2·(3t), not 6t."""
    return bracketed(value) if without_sign(value)[0] or _is_compound(value) else value


def _is_compound(value: Expression) -> bool:
    return len(list(parts(value))) > 1
