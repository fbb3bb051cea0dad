"""The JSON objects of form, equivalent, inverse, det, spaces, lu and compare."""

from collections.abc import Sequence

from rowtutor.algebra.numbers import Numbers, factored
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.cost import Route
from rowtutor.elimination.determinant import Determination, effect
from rowtutor.elimination.equivalence import Comparison
from rowtutor.elimination.form import Inspection, Requirement
from rowtutor.elimination.inverse import Inversion
from rowtutor.elimination.lu import Factoring
from rowtutor.elimination.spaces import Spaces, Survey
from rowtutor.elimination.steps import Reduction
from rowtutor.lesson.cost import route_name
from rowtutor.lesson.form import why
from rowtutor.lesson.labels import label
from rowtutor.lesson.matrices import rounding_warning
from rowtutor.lesson.style import Style
from rowtutor.render.plain import PYTHON, UNICODE
from rowtutor.render.records import (
    Record,
    conditions_record,
    operation_record,
    problem_record,
    result_record,
    rows_record,
    scalar_record,
    step_records,
    undefined_record,
)
from rowtutor.render.spelling import digits

REQUIREMENTS = {
    Requirement.ZERO_ROWS_LAST: "zero-rows-last",
    Requirement.STAIRCASE: "staircase",
    Requirement.LEADING_ONES: "leading-ones",
    Requirement.ALONE_IN_COLUMN: "alone-in-column",
}


def _problem_record(problem: Problem) -> Record:
    record = problem_record(problem)
    record["notes"] += [UNICODE.sentence(warning.text) for warning in rounding_warning(problem)]
    return record


def _by_cases(problem: Problem, cases: Sequence[tuple[Numbers, Record]]) -> Record:
    """With parameters, `cases` takes the place of the keys of the one answer."""
    if not problem.matrix.numbers.parameters:
        return cases[0][1]
    records = [conditions_record(numbers) | record for numbers, record in cases]
    return undefined_record(problem) | {"cases": records}


def _reduction_record(reduction: Reduction, style: Style) -> Record:
    return {"steps": step_records(reduction.steps, style), **result_record(reduction.result)}


def form_record(problem: Problem, cases: Sequence[Inspection]) -> Record:
    records = [(case.matrix.numbers, _form_record(case)) for case in cases]
    return problem_record(problem) | _by_cases(problem, records)


def _form_record(inspection: Inspection) -> Record:
    failures = [
        {
            "condition": REQUIREMENTS[breach.requirement],
            "entry": [index + 1 for index in breach.entry],
            "reason": UNICODE.sentence(why(breach, inspection)),
        }
        for breach in inspection.breaches
    ]
    return {"form": inspection.form.value, "failures": failures}


def equivalence_record(
    first: Problem, second: Problem, other_source: str, cases: Sequence[Comparison], style: Style
) -> Record:
    record, other = _problem_record(first), {"source": other_source, **_problem_record(second)}
    if not cases:
        return record | {"other": other, "equivalent": False, "operations": None}
    records = [(case.first.result.numbers, _comparison_record(case, style)) for case in cases]
    answer = _by_cases(first, records)
    return record | answer | {"other": other | answer.get("other", {})}


def _comparison_record(comparison: Comparison, style: Style) -> Record:
    operations = [
        {
            "op": operation_record(leg.operation),
            "label": UNICODE.sentence(label(leg.operation, style.notation)),
            "matrix": rows_record(leg.after.rows),
        }
        for leg in comparison.route
    ]
    return {
        **_reduction_record(comparison.first, style),
        "other": _reduction_record(comparison.second, style),
        "equivalent": comparison.equivalent,
        "operations": operations if comparison.equivalent else None,
    }


def inverse_record(problem: Problem, inversion: Inversion, style: Style) -> Record:
    inverse = inversion.inverse
    record = _problem_record(problem) | undefined_record(problem)
    if inversion.determinant:
        record["nonzero"] = inverse and conditions_record(inverse.numbers)["nonzero"]
        record["supposed"] = rows_record([inversion.supposed])[0]
    return record | {
        "steps": step_records(inversion.reduction.steps, style),
        "inverse": inverse and rows_record(inverse.rows),
    }


def determinant_record(problem: Problem, found: Determination, style: Style) -> Record:
    steps = found.reduction.steps
    records = step_records(steps, style)
    for record, step in zip(records, steps, strict=True):
        record["effect"] = scalar_record(effect(step.operation, step.before.numbers))
    answer = {"steps": records, "determinant": PYTHON.spell(factored(found.value))}
    return _problem_record(problem) | undefined_record(problem) | answer


def spaces_record(problem: Problem, found: Survey, style: Style) -> Record:
    records = [(case.reduction.result.numbers, _spaces_record(case, style)) for case in found.cases]
    return _problem_record(problem) | _by_cases(problem, records)


def _spaces_record(spaces: Spaces, style: Style) -> Record:
    return _reduction_record(spaces.reduction, style) | {
        "rank": spaces.rank,
        "nullity": spaces.nullity,
        "independent": not spaces.nullity,
        "combinations": [
            {"column": j + 1, "weights": rows_record([spaces.weights(j)])[0]}
            for j in spaces.homogeneous.free
        ],
        "null_space": rows_record(spaces.null_space),
        "column_space": rows_record(spaces.column_space),
        "row_space": rows_record(spaces.row_space),
    }


def lu_record(problem: Problem, cases: Sequence[Factoring], style: Style) -> Record:
    records = [(case.reduction.start.numbers, _factors_record(case, style)) for case in cases]
    return _problem_record(problem) | _by_cases(problem, records)


def _factors_record(factoring: Factoring, style: Style) -> Record:
    factors = {
        key: None if factoring.blocked_at else rows_record(matrix.rows)
        for key, matrix in zip("PLU", factoring.factors, strict=True)
    }
    return {"steps": step_records(factoring.reduction.steps, style), **factors}


def compare_record(problem: Problem, routes: Sequence[Route]) -> Record:
    rows = [
        {
            "route": route_name(route),
            "operations": route.cost.operations,
            "multiplications": route.cost.multiplications,
            "additions": route.cost.additions,
            "fractions": route.cost.fractions,
            "largest": digits(route.cost.largest),
        }
        for route in routes
    ]
    return problem_record(problem) | {"routes": rows}
