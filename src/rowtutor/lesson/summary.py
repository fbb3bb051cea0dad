"""The table that ends a problem with parameters."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import groupby

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.expression import Expression, parts
from rowtutor.algebra.numbers import Conditions, Numbers
from rowtutor.algebra.words import counted
from rowtutor.elimination.merging import Group, like_cases
from rowtutor.elimination.solution import Kind, overall, shares_formula
from rowtutor.elimination.solve import Solved
from rowtutor.lesson.answer import how_many
from rowtutor.lesson.conditions import any_of, where_zero
from rowtutor.lesson.displays import letters
from rowtutor.lesson.document import Block, Heading, Sentence, Table, Tone, say
from rowtutor.lesson.formula import Sign, phrase
from rowtutor.lesson.general import as_written, values

LONGEST_FORMULAS = 60  # symbols, in one row of the table
MOST_CONDITIONS = 4  # in the last row, which can say "otherwise" instead


def summary(solved: Solved) -> Iterator[Block]:
    whole, cases = solved.problem.matrix.numbers, solved.cases
    systems = [case.reduction.result.numbers for case in cases]
    groups = like_cases(whole, systems, list(map(_likeness, cases)))
    yield Heading(["Summary"])
    yield from _consistency(solved, systems)
    title = "Solutions" if solved.problem.variables else "Rank"
    yield case_table(whole, groups, title, lambda group: _answer([cases[n] for n in group.members]))


def case_table(
    whole: Numbers, groups: Sequence[Group], title: str, answer: Callable[[Group], Sentence]
) -> Table:
    """One row for each group of like cases, after one for where the problem is undefined."""
    longest = max(groups, key=lambda group: _length(group.where))
    is_rest = len(longest.where) > 1 and _length(longest.where) > MOST_CONDITIONS and groups[1:]
    rows: list[list[Sentence]] = [
        [_where(group.where, whole), answer(group)]
        for group in groups
        if not (is_rest and group is longest)
    ]
    if is_rest:
        rows.append([["otherwise"], answer(longest)])
    if divisors := whole.conditions.nonzero:
        rows.insert(0, [where_zero(divisors), ["undefined: an entry divides by 0"]])
    return Table([["When"], [title]], rows)


def _length(alternatives: Sequence[Conditions]) -> int:
    return sum(len(zero) + len(nonzero) for zero, nonzero in alternatives)


def _where(alternatives: Sequence[Conditions], whole: Numbers) -> Sentence:
    return any_of(alternatives) or ["every ", *letters(whole)]


def _likeness(case: Solved) -> Hashable:
    if not case.solutions:
        return len(pivots(case.reduction.result))
    solution = overall(case.solutions)
    return solution.kind, len(solution.free)


def _consistency(solved: Solved, systems: Sequence[Numbers]) -> Iterator[Block]:
    """With parameters in the constants alone, this is the question that is being asked."""
    matrix, unknowns = solved.problem.matrix, len(solved.problem.variables)
    coefficients = (x for row in matrix.rows for x in row[:unknowns])
    if not unknowns or not all(map(matrix.numbers.is_constant, coefficients)):
        return
    solvable = [overall(case.solutions).kind is not Kind.NONE for case in solved.cases]
    for group in like_cases(matrix.numbers, systems, solvable):
        if solvable[group.members[0]] and (where := any_of(group.where)):
            yield say("The system is consistent exactly when ", *where, ".", tone=Tone.GOOD)


def _answer(cases: Sequence[Solved]) -> Sentence:
    widest, numbers = cases[0], cases[0].reduction.result.numbers
    if not widest.solutions:
        return [str(_likeness(widest))]
    solution = overall(widest.solutions)
    words: Sentence = [*how_many(solution, numbers, len(widest.solutions))]
    if solution.free:
        words.append(f", with {counted(len(solution.free), 'free variable')}")
    others = [(case.solutions[0], case.reduction.result.numbers) for case in cases[1:]]
    if (
        widest.solutions[1:]
        or not solution.leading
        or not shares_formula(solution, numbers, others)
    ):
        return words
    return [*words, *_formulas(widest)]


def _formulas(case: Solved) -> Sentence:
    """x = y = z = 1/(k + 2), if it is short enough for a table."""
    unknowns, solution = as_written(case.problem, case.solutions[0])
    known = values(solution, [unknowns[j] for j in solution.free])
    runs = [(value, list(run)) for value, run in groupby(solution.leading, known.__getitem__)]
    if sum(1 for value, _ in runs for _ in parts(value)) > LONGEST_FORMULAS:
        return []
    spans: Sentence = []
    for value, run in runs:
        chain: list[Expression | Sign] = [part for j in run for part in (unknowns[j], Sign.EQUALS)]
        spans += [", " if spans else ": ", phrase(*chain, value)]
    return spans
