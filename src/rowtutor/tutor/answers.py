"""Judging an answer as a set, so that every true description of the solutions is right.

The equations of an answer describe a set once their letters are eliminated. It is the solution
set exactly when those equations and the system's span the same rows.
"""

from bisect import bisect_left
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from rowtutor.algebra.matrix import Matrix, Row
from rowtutor.algebra.numbers import Numbers
from rowtutor.algebra.work import Assertion, Claim, Count
from rowtutor.elimination.solution import Kind, Solution, solution
from rowtutor.tutor.misconceptions import is_rounded
from rowtutor.tutor.span import Span, plus


class Finding(Enum):
    RIGHT = auto()
    # True as far as it goes:
    ONLY_COUNTED = auto()  # it says how many solutions there are, and not which
    UNSOLVED = auto()  # some unknowns are still to be solved for
    # Wrong:
    MISCOUNTED = auto()
    TOO_FEW = auto()  # all that it gives are solutions, but there are more
    ROUNDED = auto()
    FALSE = auto()


TRUE = (Finding.RIGHT, Finding.ONLY_COUNTED, Finding.UNSOLVED)


class Judgement(NamedTuple):
    finding: Finding
    system: Matrix
    solution: Solution  # the true one
    culprit: Assertion | None = None  # the first that does not hold for every solution
    witness: Row = ()  # values that the answer allows and that are no solution
    unsolved: tuple[int, ...] = ()

    @property
    def is_wrong(self) -> bool:
        return self.finding not in TRUE

    @property
    def failed_equation(self) -> int:
        """The first that the witness does not satisfy."""
        return next(i for i, row in enumerate(self.system.rows) if _misses(row, self.witness))


def judge(claim: Claim, system: Matrix) -> Judgement:
    claim = _with_exact_values(claim, system)
    found = _judge(claim, system)
    named = _with_letters_named(claim, system) if found.is_wrong else None
    return min(found, _judge(named, system), key=lambda each: each.is_wrong) if named else found


def _with_exact_values(claim: Claim, system: Matrix) -> Claim:
    """x ≈ 0.33 is true of 1/3."""
    if not any(each.is_rough for each in claim.assertions):
        return claim
    point = _solved(Span(system.rows), system.width - 1, system.numbers).particular

    def exact(said: Assertion) -> Assertion:
        if said.is_rough and said.subject is not None and point:
            value = point[said.subject] * said.row[said.subject]
            if is_rounded(said.row[-1], value, 1):
                return said._replace(row=(*said.row[:-1], value))
        return said

    return claim._replace(assertions=tuple(map(exact, claim.assertions)))


def _with_letters_named(claim: Claim, system: Matrix) -> Claim | None:
    """In `x = 3 - 2t, y is free`, t can only stand for y."""
    letters = sorted({name for each in claim.assertions for name, _ in each.letters})
    unused = [j for j in sorted(claim.free) if not any(each.row[j] for each in claim.assertions)]
    if not letters or len(letters) != len(unused):
        return None
    rows = Matrix.identity(system.width, system.numbers).rows
    naming = (
        claim.assertions[0]._replace(row=rows[j], letters=((name, -system.numbers.one),), subject=j)
        for name, j in zip(letters, unused, strict=True)
    )
    return claim._replace(assertions=(*claim.assertions, *naming))


def _judge(claim: Claim, system: Matrix) -> Judgement:
    numbers, unknowns = system.numbers, system.width - 1
    truth = Span(system.rows)
    said = _described(claim.assertions, numbers)
    true_set, said_set = (_solved(span, unknowns, numbers) for span in (truth, said))
    found = Judgement(Finding.RIGHT, system, true_set)
    is_consistent = claim.how_many is Count.SOME and true_set.kind is not Kind.NONE
    if claim.how_many and claim.how_many.value != true_set.kind.value and not is_consistent:
        return found._replace(finding=Finding.MISCOUNTED)
    if true_set.kind is Kind.NONE and (claim.how_many or said_set.kind is Kind.NONE):
        return found
    is_trivial = claim.how_many is Count.UNIQUE and not any(true_set.particular)
    if is_trivial and not _first_false(claim.assertions, truth, numbers):
        return found  # "only the trivial solution" says what it is
    if not claim.assertions:
        return found._replace(finding=Finding.ONLY_COUNTED)
    subjects = {each.subject for each in claim.assertions}
    is_complete = subjects | claim.free >= set(range(unknowns))
    if true_set.kind is Kind.NONE:
        if is_complete:
            return found._replace(finding=Finding.FALSE, witness=said_set.particular)
        return found._replace(finding=Finding.UNSOLVED)
    witness = _witness(said_set, system)
    if culprit := _first_false(claim.assertions, truth, numbers):
        if said_set.kind is not Kind.NONE and not witness:
            return found._replace(finding=Finding.TOO_FEW)
        finding = Finding.ROUNDED if _is_rounded(said_set, true_set) else Finding.FALSE
        is_whole = len(said) >= len(truth) or is_complete
        if said_set.kind is Kind.NONE and is_complete:  # the working disagrees with the values
            last = {each.subject: each for each in claim.assertions if each.subject is not None}
            values = _described(list(last.values()), numbers)
            witness = _witness(_solved(values, unknowns, numbers), system)
        return found._replace(finding=finding, culprit=culprit, witness=witness * is_whole)
    if witness and (is_complete or claim.free):
        return found._replace(finding=Finding.FALSE, witness=witness)
    known = _solved_for(claim.assertions)
    if witness or len(known) < len(truth):
        unsolved = tuple(j for j in true_set.leading if j not in known)
        return found._replace(finding=Finding.UNSOLVED, unsolved=unsolved)
    return found


def _described(assertions: Sequence[Assertion], numbers: Numbers) -> Span:
    """What the assertions say about the unknowns alone."""
    letters = list(dict.fromkeys(name for each in assertions for name, _ in each.letters))
    whole = Span(
        (*(dict(each.letters).get(name, numbers.zero) for name in letters), *each.row)
        for each in assertions
    )
    return Span(row[len(letters) :] for column, row in whole.basis if column >= len(letters))


def _solved(span: Span, unknowns: int, numbers: Numbers) -> Solution:
    rows = [row for _, row in sorted(span.basis, key=lambda pair: pair[0])]
    return solution(Matrix(tuple(rows) or ((numbers.zero,) * (unknowns + 1),), numbers), unknowns)


def _first_false(
    assertions: Sequence[Assertion], truth: Span, numbers: Numbers
) -> Assertion | None:
    # z = t only says what t is, so it is never the one to blame.
    order = sorted(assertions, key=lambda each: not _names_a_letter(each))

    def fails(count: int) -> bool:
        return any(row not in truth for _, row in _described(order[:count], numbers).basis)

    count = bisect_left(range(len(order) + 1), True, key=fails)
    return order[count - 1] if count <= len(order) else None


def _names_a_letter(assertion: Assertion) -> bool:
    is_plain = not assertion.row[-1] and sum(map(bool, assertion.row)) == 1
    return is_plain and [factor for _, factor in assertion.letters] == [-1]


def _witness(said: Solution, system: Matrix) -> Row:
    if said.kind is Kind.NONE:
        return ()
    steps = (plus(said.particular, system.numbers.one, each) for each in said.directions)
    points = (said.particular, *steps)
    return next((p for p in points if any(_misses(row, p) for row in system.rows)), ())


def _misses(equation: Row, point: Row) -> bool:
    rest = equation[-1]
    for coefficient, value in zip(equation, point, strict=False):
        rest = rest - coefficient * value
    return bool(rest)


def _is_rounded(said: Solution, true: Solution) -> bool:
    if said.kind is not true.kind or said.free != true.free:
        return False
    pairs = zip(
        (said.particular, *said.directions), (true.particular, *true.directions), strict=True
    )
    return all(x == y or is_rounded(x, y) for a, b in pairs for x, y in zip(a, b, strict=True))


def _solved_for(assertions: Sequence[Assertion]) -> set[int]:
    """The unknowns that are given outright, or in terms of letters and free unknowns."""
    given = {each.subject for each in assertions if not _names_a_letter(each)}
    return {
        each.subject
        for each in assertions
        if each.subject is not None
        and not any(x and j in given for j, x in enumerate(each.row[:-1]) if j != each.subject)
    }
