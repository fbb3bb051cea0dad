"""Making chosen unknowns the leading ones, by moving their columns to the front."""

from collections.abc import Sequence

from rowtutor.algebra.echelon import pivots
from rowtutor.algebra.errors import InputError
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.problem import Note, Problem
from rowtutor.algebra.words import counted, listed
from rowtutor.elimination.reduction import general_rref


def led_by(problem: Problem, chosen: Sequence[str]) -> Problem:
    """The same system with these unknowns first, or an error that says why they cannot lead."""
    _require_unknowns(problem.variables, chosen)
    names = tuple(dict.fromkeys([*chosen, *problem.variables]))
    order = [*map(problem.variables.index, names), *range(len(names), problem.matrix.width)]
    matrix = problem.matrix.columns(order)
    _require_leading(general_rref(matrix.columns(range(len(names)))), names, len(set(chosen)))
    if names == problem.variables:
        return problem
    note = Note(
        f"To solve for {listed(chosen)}, the columns are put in the order {', '.join(names)}."
    )
    rounding = problem.rounding and problem.rounding._replace(
        matrix=problem.rounding.matrix.columns(order)
    )
    notes = (*problem.notes, note)
    moved = problem._replace(matrix=matrix, variables=names, notes=notes, rounding=rounding)
    return moved._replace(written_order=problem.variables)


def _require_unknowns(variables: Sequence[str], chosen: Sequence[str]) -> None:
    if not variables:
        raise InputError(
            "A bare matrix has no unknowns to solve for. Drop --matrix or --solve-for."
        )
    for name in chosen:
        if name not in variables:
            raise InputError(
                f"--solve-for names {name}, which is not in this system. "
                f"Its unknowns are {listed(variables)}."
            )


def _require_leading(reduced: Matrix, names: Sequence[str], count: int) -> None:
    settled = pivots(reduced)
    columns = [j for _, j in settled]
    failed = next((j for j in range(count) if j not in columns), None)
    if failed is None:
        return
    intruder = next((pivot for pivot in settled if pivot[1] >= count), None)
    if not any(reduced.column(failed)):
        cause = f"{names[failed]} drops out of every equation, so it is always free"
    elif count > len(settled):
        cause = (
            f"the system has {counted(len(settled), 'independent equation')}, "
            f"so only {counted(len(settled), 'unknown')} can lead"
        )
    elif count == len(settled) and intruder is not None:
        tied = [names[j] for j, x in enumerate(reduced.rows[intruder[0]]) if x]
        cause = (
            f"that would leave {tied[0]} free, but the equations fix its value"
            if len(tied) == 1
            else f"that would leave {listed(tied)} free, but the equations tie them to each other"
        )
    else:
        others = [names[j] for i, j in settled if reduced[i, failed]]
        cause = (
            f"the column of {names[failed]} can be made from {'those' if others[1:] else 'that'} "
            f"of {listed(others)}, so they cannot {'all' if others[1:] else 'both'} hold pivots"
        )
    works = f" You can solve for {listed([names[j] for j in columns])}." if columns else ""
    raise InputError(f"This system cannot be solved for {listed(names[:count])}: {cause}.{works}")
