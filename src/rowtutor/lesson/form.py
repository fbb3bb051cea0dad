"""The lesson of `form`: the four conditions, each place where one fails, and the verdict."""

from collections.abc import Iterator, Sequence

from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import expression
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.words import listed
from rowtutor.elimination.form import (
    FOR_ECHELON,
    FOR_REDUCED,
    Breach,
    Form,
    Inspection,
    Requirement,
)
from rowtutor.lesson.displays import grid
from rowtutor.lesson.document import Block, Bullets, Heading, Lesson, Sentence, Strong, Tone, say
from rowtutor.lesson.each_case import case_heading, every_value, summing_up
from rowtutor.lesson.formula import Sign
from rowtutor.lesson.matrices import as_read

REQUIREMENTS = {
    Requirement.ZERO_ROWS_LAST: "any rows of zeros are at the bottom",
    Requirement.STAIRCASE: "each leading entry is to the right of the one above it",
    Requirement.LEADING_ONES: "each leading entry is 1",
    Requirement.ALONE_IN_COLUMN: "each leading entry is the only non-zero entry in its column",
}
NUMBERS = {requirement: n for n, requirement in enumerate(REQUIREMENTS, 1)}
FORMS = {Form.RREF: "RREF", Form.REF: "echelon form only", Form.NEITHER: "neither form"}
LEADING_ENTRY = "A row's leading entry is its first non-zero entry."
MOST_BREACHES_LISTED = 8


def form_lesson(problem: Problem, cases: Sequence[Inspection]) -> Lesson:
    has_parameters = bool(problem.matrix.numbers.parameters)
    body = _by_cases(problem.matrix, cases) if has_parameters else _in_full(cases[0])
    return Lesson(problem.title, [Heading(["The matrix"]), *as_read(problem), *body])


def _in_full(inspection: Inspection) -> Iterator[Block]:
    yield _marked(inspection)
    yield say(
        LEADING_ENTRY, " Each entry that breaks a condition is marked." * bool(inspection.breaches)
    )
    yield Heading(["The conditions for echelon form"])
    yield from _requirements(inspection, FOR_ECHELON)
    yield Heading(["The further conditions for reduced form"])
    yield from _requirements(inspection, FOR_REDUCED)
    yield Heading(["The answer"])
    yield from _verdict(inspection)
    yield from _books_differ([inspection])


def _by_cases(matrix: Matrix, cases: Sequence[Inspection]) -> Iterator[Block]:
    yield grid(matrix)
    yield say(f"{LEADING_ENTRY} Echelon form needs conditions 1 and 2, and the RREF all four:")
    yield Bullets([[_stated(requirement)] for requirement in REQUIREMENTS])
    for n, case in enumerate(cases, 1):
        numbers = case.matrix.numbers
        yield case_heading(n, numbers) if cases[1:] else Heading(["For ", *every_value(numbers)])
        yield _marked(case)
        if case.breaches:
            yield _reasons(case.breaches, case)
        yield from _verdict(case)
    if cases[1:]:
        systems = [case.matrix.numbers for case in cases]
        yield from summing_up(matrix.numbers, systems, "Form", [FORMS[c.form] for c in cases])
    yield from _books_differ(cases)


def _marked(inspection: Inspection) -> Block:
    marked = [breach.entry for breach in inspection.breaches]
    return grid(inspection.matrix, pivots=inspection.leads, marked=marked)


def _stated(requirement: Requirement) -> str:
    return f"Condition {NUMBERS[requirement]}: {REQUIREMENTS[requirement]}."


def _requirements(inspection: Inspection, requirements: Sequence[Requirement]) -> Iterator[Block]:
    for requirement in requirements:
        breaches = [each for each in inspection.breaches if each.requirement is requirement]
        if breaches:
            yield say(_stated(requirement), " ", Strong("This fails"), ":")
            yield _reasons(breaches, inspection)
        else:
            yield say(_stated(requirement), " ", Sign.TICK)


def _reasons(breaches: Sequence[Breach], inspection: Inspection) -> Block:
    items = [why(breach, inspection) for breach in breaches[:MOST_BREACHES_LISTED]]
    if left := len(breaches) - len(items):
        items.append([f"It fails at {left:,} more of the marked entries."])
    return Bullets(items)


def why(breach: Breach, inspection: Inspection) -> Sentence:
    (i, j), other = breach.entry, breach.other_row or 0
    entry = expression(inspection.matrix[i, j])
    match breach.requirement:
        case Requirement.ZERO_ROWS_LAST:
            return [
                f"Row {other + 1} is all zeros, but row {i + 1} below it has the entry ",
                entry,
                ".",
            ]
        case Requirement.STAIRCASE:
            column = dict(inspection.leads)[other]
            where = (
                "in the same column" if column == j else f"further right, in column {column + 1}"
            )
            return [
                f"Row {i + 1} leads with the ",
                entry,
                f" in column {j + 1}, but row {other + 1} leads {where}.",
            ]
        case Requirement.LEADING_ONES:
            return [f"The leading entry of row {i + 1}, in column {j + 1}, is ", entry, "."]
    return [
        f"Column {j + 1} holds the leading entry of row {other + 1}, so the ",
        entry,
        f" in row {i + 1} should be 0.",
    ]


def _verdict(inspection: Inspection) -> Iterator[Block]:
    failed = {breach.requirement for breach in inspection.breaches}
    if inspection.form is Form.RREF:
        reason = "All four conditions hold"
        if not inspection.leads:
            reason = "With no leading entry, nothing can break a condition"
        yield say(f"{reason}, so the matrix is in ", Strong("reduced row echelon form (RREF)"), ".")
    elif inspection.form is Form.NEITHER:
        yield say(
            f"{_failing(failed.intersection(FOR_ECHELON)).capitalize()}, so the matrix is in ",
            Strong(FORMS[Form.NEITHER]),
            ": it is not in echelon form, and so it cannot be in RREF.",
        )
    else:
        yield say(
            f"Conditions 1 and 2 hold, but {_failing(failed)}, so the matrix is in ",
            Strong(FORMS[Form.REF]),
            ", not in RREF.",
        )


def _books_differ(cases: Sequence[Inspection]) -> Iterator[Block]:
    """Said only where it may change the answer."""
    if any(case.form is Form.REF and case.matrix[at] != 1 for case in cases for at in case.leads):
        yield say(
            "Books differ here. We do not require leading 1s for echelon form. If your book "
            "does, a matrix with any other leading entry is in neither form.",
            tone=Tone.NOTE,
        )


def _failing(requirements: set[Requirement]) -> str:
    numbers = listed(sorted(NUMBERS[requirement] for requirement in requirements))
    return f"conditions {numbers} fail" if len(requirements) > 1 else f"condition {numbers} fails"
