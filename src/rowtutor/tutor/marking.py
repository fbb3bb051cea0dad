"""Marking a whole piece of written work. Each step is judged from the student's own matrix."""

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from typing import NamedTuple

from rowtutor.algebra.assumptions import assume_nonzero, needs
from rowtutor.algebra.echelon import contradiction
from rowtutor.algebra.errors import InputError
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.numbers import Numbers, Scalar
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.work import Case, Claim, Stage, Work
from rowtutor.elimination.limits import time_limit
from rowtutor.elimination.planner import plan, undecided
from rowtutor.elimination.reduction import MOST_ENTRIES_WITH_STEPS, Method, require_suitable
from rowtutor.elimination.steps import Step
from rowtutor.tutor.answers import Finding, Judgement, judge
from rowtutor.tutor.diagnosis import Diagnosis, Verdict, diagnose
from rowtutor.tutor.setting_up import column_order, diagnose_setting_up
from rowtutor.tutor.span import same_span
from rowtutor.tutor.special_cases import cases_left, claim_in, diagnose_new_case, matrix_in


class MarkedStep(NamedTuple):
    number: int
    stage: Stage
    diagnosis: Diagnosis
    is_setting_up: bool = False
    assumed: tuple[Scalar, ...] = ()  # it is a row operation only where these are not zero

    @property
    def is_wrong(self) -> bool:
        return self.diagnosis.verdict is Verdict.WRONG


class MarkedAnswer(NamedTuple):
    claim: Claim
    judgement: Judgement
    follows: bool = False  # it is wrong, but was read rightly from a wrong matrix

    @property
    def is_mistake(self) -> bool:
        return self.judgement.is_wrong and not self.follows


class Marking(NamedTuple):
    work: Work
    method: Method
    start: Problem  # with the unknowns in the student's order
    steps: Sequence[MarkedStep]
    answers: Sequence[MarkedAnswer]
    last: Matrix
    cases_left: Sequence[Numbers] = ()

    @property
    def first_wrong(self) -> MarkedStep | None:
        return next((step for step in self.steps if step.is_wrong), None)

    @property
    def mistakes(self) -> int:
        return sum(s.is_wrong for s in self.steps) + sum(a.is_mistake for a in self.answers)

    @property
    def unexplained(self) -> list[int]:
        return [s.number for s in self.steps if s.diagnosis.verdict is Verdict.UNEXPLAINED]

    @property
    def answer_verdict(self) -> str | None:
        """One word for all the cases of the answer."""
        if any(answer.judgement.is_wrong for answer in self.answers):
            return "wrong" if any(answer.is_mistake for answer in self.answers) else "follows"
        is_whole = all(answer.judgement.finding is Finding.RIGHT for answer in self.answers)
        return None if not self.answers else "right" if is_whole else "incomplete"

    @property
    def impossible_row(self) -> int | None:
        unknowns = len(self.start.variables)
        is_system = unknowns and self.last.width == unknowns + 1
        return contradiction(self.last, unknowns) if is_system else None

    @property
    def is_reduced(self) -> bool:
        """Whether the row operations have gone as far as they need to."""
        return self.method.goal.is_met_by(self.last) or self.impossible_row is not None

    @property
    def is_answered(self) -> bool:
        unfinished = (Finding.ONLY_COUNTED, Finding.UNSOLVED)
        return any(answer.judgement.finding not in unfinished for answer in self.answers)

    @property
    def is_finished(self) -> bool:
        return (self.is_answered or self.is_reduced) and not self.cases_left

    @property
    def next_step(self) -> Step | None:
        if self.is_answered or self.is_reduced:
            return None
        return next(plan(self.last, self.method.strategy, self.method.goal), None)

    @property
    def undecided(self) -> Scalar | None:
        """An entry that the next step depends on, and that may be zero."""
        return undecided(self.last)


def mark(work: Work, method: Method) -> Marking:
    problem = work.problem
    require_suitable(method, problem.matrix.numbers)
    matrices = [problem.matrix, *(stage.matrix for stage in work.stages)]
    if max(matrix.height * matrix.width for matrix in matrices) > MOST_ENTRIES_WITH_STEPS:
        raise InputError(
            f"Work is checked for matrices of up to {MOST_ENTRIES_WITH_STEPS:,} entries. "
            "To compare two larger ones, use rowtutor equivalent."
        )
    with time_limit() if problem.matrix.numbers.parameters else nullcontext():
        return _marking(work, method)


def _marking(work: Work, method: Method) -> Marking:
    problem = work.problem
    order: Sequence[int] = range(problem.matrix.width)
    if _starts_by_setting_up(work):
        order = column_order(problem, work.stages[0].matrix)
    start = problem._replace(
        matrix=problem.matrix.columns(order),
        variables=tuple(problem.variables[j] for j in order[: len(problem.variables)]),
    )
    steps = list(_steps(work, start))
    last = work.stages[-1].matrix if steps else start.matrix
    if assumed := [each for step in steps for each in step.assumed]:
        last = assume_nonzero(last, *assumed)
    ours = sorted(order, key=order.__getitem__)
    answers = [_answer(claim, problem, steps, ours) for claim in work.claims]
    found = Marking(work, method, start, steps, answers, last)
    if problem.matrix.numbers.parameters and found.is_finished:
        treated = [each.case for each in work.claims] + [each.case for each in work.stages]
        return found._replace(cases_left=cases_left(problem, treated))
    return found


def _starts_by_setting_up(work: Work) -> bool:
    first = work.stages[0] if work.stages else None
    return bool(work.problem.equations and first and not (first.label or first.is_system))


def _steps(work: Work, start: Problem) -> Iterator[MarkedStep]:
    before, case, numbers = start.matrix, Case(), start.matrix.numbers
    general = [before]  # each carries what was assumed on the way to it
    for number, stage in enumerate(work.stages, 1):
        after = matrix_in(stage.matrix, stage.case) or stage.matrix
        bar = start.bar if after.width == start.matrix.width else None
        is_setting_up = number == 1 and _starts_by_setting_up(work) and not stage.case
        if is_setting_up:
            found = diagnose_setting_up(before, after, start.bar)
        elif stage.case == case:
            found = diagnose(before, stage.label, after, bar)
        else:
            wider = [before] if case and set(case) < set(stage.case) else []
            found = diagnose_new_case([*general, *wider], stage.label, after, stage.case, bar)
        if stage.doubt and not stage.label and found.verdict is Verdict.WRONG:
            raise stage.doubt
        assumed: list[Scalar] = []
        is_in_doubt = numbers.parameters and found.verdict is Verdict.RIGHT
        for operation in found.operations if is_in_doubt else ():
            needed = needs(operation, numbers)
            assumed += needed
            numbers = numbers.where_nonzero(*needed)
        yield MarkedStep(number, stage, found, is_setting_up, tuple(assumed))
        before, case = after, stage.case
        general += [] if case else [Matrix(after.rows, numbers)]


def _answer(
    claim: Claim, problem: Problem, steps: Sequence[MarkedStep], order: Sequence[int]
) -> MarkedAnswer:
    """`order` puts the columns of the student's matrices into the problem's order."""
    claim = claim_in(claim, problem.matrix.numbers)
    system = matrix_in(problem.matrix, claim.case)
    if system is None:
        raise InputError("The answer has a case in which the problem itself divides by zero.")
    found = judge(claim, system)
    if not found.is_wrong or not any(step.is_wrong for step in steps):
        return MarkedAnswer(claim, found)
    last = next(
        (s.stage.matrix for s in reversed(steps) if s.stage.case in (claim.case, ())), system
    )
    own = matrix_in(last.columns(order), claim.case) if last.width == system.width else None
    if own is None or same_span(own.rows, system.rows):
        return MarkedAnswer(claim, found)
    from_own = judge(claim, own)
    return MarkedAnswer(claim, found, follows=not from_own.is_wrong)
