"""The step from equations to the student's first matrix."""

from collections import Counter
from collections.abc import Sequence

from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.problem import Problem
from rowtutor.tutor.actions import Replacement, flat
from rowtutor.tutor.diagnosis import Diagnosis, Verdict, diagnose
from rowtutor.tutor.faults import faults_in, wrong_entries
from rowtutor.tutor.misconceptions import MISTAKES, Mistake, Slip


def column_order(problem: Problem, written: Matrix) -> Sequence[int]:
    """The columns of the problem in the order that the student took them, which may not be ours."""
    ours, unknowns = problem.matrix, len(problem.variables)
    usual = list(range(ours.width))
    if (written.height, written.width) != (ours.height, ours.width):
        return usual
    columns = [[matrix.column(j) for j in range(unknowns)] for matrix in (ours, written)]
    if Counter(columns[0]) != Counter(columns[1]):
        return usual
    left = usual[:unknowns]
    chosen = [left.pop([columns[0][j] for j in left].index(column)) for column in columns[1]]
    return chosen + usual[unknowns:]


def diagnose_setting_up(system: Matrix, written: Matrix, bar: int | None) -> Diagnosis:
    """An equation may be turned round or cleared of fractions on the way."""
    found = diagnose(system, (), written, bar)
    if written.width == bar and written.height == system.height:
        return found._replace(mistake=Mistake.CONSTANT_FORGOTTEN)
    if found.verdict is not Verdict.WRONG or found.mistake is Mistake.SIZE:
        return found
    copied = faults_in(system, (), found.after, bar)
    adds_rows = any(isinstance(each, Replacement) and each.added for each in flat(found.reading))
    if not adds_rows and found.faults and wrong_entries(found.faults) < wrong_entries(copied):
        return found
    faults = [
        fault._replace(slip=Slip.SIGN_OF_RESULT)
        if all(fault.written[j] == -system[fault.row, j] for j in fault.columns)
        else fault
        for fault in copied
    ]
    return found._replace(reading=(), faults=faults, mistake=MISTAKES[faults[0].slip], illegal=())
