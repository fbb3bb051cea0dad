"""What the inverse and the determinant both ask of a matrix."""

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.problem import Problem
from rowtutor.algebra.words import counted


def require_square(problem: Problem, what: str, from_equations: bool) -> None:
    """`what` is the thing that only a square matrix has, such as "an inverse"."""
    height, width = problem.matrix.height, problem.matrix.width
    if height == width:
        return
    sentences = [
        f"Only a square matrix has {what}, and this one has {counted(height, 'row')} "
        f"and {counted(width, 'column')}.",
        # How the text was read may be why.
        *(note.text for note in problem.notes),
    ]
    if width == height + 1 and not from_equations:
        sentences.append("If the last column holds a system's constants, leave it out.")
    elif width == 2 * height and not from_equations:
        sentences.append("If this is [A | I], give A alone.")
    raise InputError(" ".join(sentences))


def zero_row(matrix: Matrix) -> int | None:
    """The first row that is all zeros within the square at the left."""
    return next((i for i, row in enumerate(matrix.rows) if not any(row[: matrix.height])), None)
