"""What a text is read as, in a form that is short to write in a test."""

import pytest

from rowtutor.algebra.errors import InputError
from rowtutor.reading import ReadingOptions, read_bytes


def problem(text, **options):
    data = text if isinstance(text, bytes) else text.encode()
    return read_bytes(data, ReadingOptions(**options))


def rows(text, **options):
    """Such as "1 2 3; 4 5 6"."""
    matrix = problem(text, **options).matrix
    plain = [[str(matrix.numbers.plain(x)).replace(" ", "") for x in row] for row in matrix.rows]
    return "; ".join(map(" ".join, plain))


def notes(text, **options):
    return " ".join(note.text for note in problem(text, **options).notes)


def refusal(text, **options):
    with pytest.raises(InputError) as caught:
        problem(text, **options)
    return caught.value
