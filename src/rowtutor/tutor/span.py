"""What a set of rows can make. With parameters, the answers hold for all but special values."""

from collections.abc import Iterable, Sequence

from rowtutor.algebra.echelon import lead
from rowtutor.algebra.matrix import Row
from rowtutor.algebra.numbers import Numbers, Scalar


def plus(row: Row, factor: Scalar, other: Row) -> Row:
    return tuple([x + factor * y if y else x for x, y in zip(row, other, strict=True)])


def scaled(factor: Scalar, row: Row) -> Row:
    return row if factor == 1 else tuple([factor * x if x else x for x in row])


def combined(terms: Iterable[tuple[Scalar, Row]]) -> Row:
    (factor, row), *rest = terms
    row = scaled(factor, row)
    for factor, other in rest:
        row = plus(row, factor, other)
    return row


class Span:
    """Independent rows, each with zeros where those before it lead."""

    def __init__(self, rows: Iterable[Row] = ()) -> None:
        self.basis: list[tuple[int, Row]] = []
        for row in rows:
            self.add(row)

    def __len__(self) -> int:
        return len(self.basis)

    def __contains__(self, row: Row) -> bool:
        return not any(self.remainder(row))

    def remainder(self, row: Row) -> Row:
        for column, other in self.basis:
            if row[column]:
                row = plus(row, -row[column] / other[column], other)
        return row

    def add(self, row: Row) -> None:
        row = self.remainder(row)
        if (column := lead(row)) is not None:
            self.basis.append((column, row))


def same_span(first: Sequence[Row], second: Sequence[Row]) -> bool:
    """For matrices of one size, this is row equivalence."""
    span = Span(first)
    return all(row in span for row in second) and len(Span(second)) == len(span)


def factors_for(wanted: Row, rows: Sequence[Row], numbers: Numbers) -> list[Scalar] | None:
    """The multiples of these rows that add up to `wanted`. A needless row gets 0."""
    count = len(rows)
    equations = zip(*rows, wanted, strict=True)  # one for each column
    span = Span()
    for equation in equations:
        span.add(equation)
        if span.basis and span.basis[-1][0] == count:
            return None
        if len(span) == count:
            break
    factors = [numbers.zero] * count
    for column, equation in reversed(span.basis):
        rest = equation[count]
        for factor, x in zip(factors, equation, strict=False):
            if factor and x:
                rest = rest - factor * x
        factors[column] = rest / equation[column]
    for *entries, value in equations:
        if sum((f * x for f, x in zip(factors, entries, strict=True) if x), numbers.zero) != value:
            return None
    return factors
