"""A row operation in each book's notation."""

from rowtutor.algebra.expression import Expression, Sum, times, without_sign
from rowtutor.algebra.numbers import expression
from rowtutor.algebra.operations import Add, Operation, Scale, Swap
from rowtutor.lesson.document import Sentence
from rowtutor.lesson.formula import Sign, bracketed, phrase, row_name
from rowtutor.lesson.style import Notation


def label(operation: Operation, notation: Notation) -> Sentence:
    if notation is Notation.WORDS:
        return _in_words(operation)
    if isinstance(operation, Swap):
        return [phrase(row_name(operation.first), Sign.SWAP, row_name(operation.second))]
    return replacing(operation.target, _new_row(operation, notation), notation)


def replacing(row: int, new_row: Expression, notation: Notation) -> Sentence:
    target = row_name(row)
    if notation is Notation.WORDS:
        return [f"Replace row {row + 1} by ", new_row]
    if notation is Notation.ASSIGN:
        return [phrase(target, Sign.FROM, new_row)]
    if notation is Notation.BECOMES:
        return [phrase(target, Sign.TO, new_row)]
    return [phrase(new_row, Sign.TO, target)]


def _new_row(operation: Scale | Add, notation: Notation) -> Expression:
    factor, target = expression(operation.factor), row_name(operation.target)
    if isinstance(operation, Scale):
        return times(factor, target)
    added = times(factor, row_name(operation.source))
    return Sum((added, target) if notation is Notation.SOURCE_FIRST else (target, added))


def _in_words(operation: Operation) -> Sentence:
    if isinstance(operation, Swap):
        return [f"Swap rows {operation.first + 1} and {operation.second + 1}"]
    factor, target = expression(operation.factor), f"row {operation.target + 1}"
    if isinstance(operation, Scale):
        return [f"Multiply {target} by ", factor]
    negative, size = without_sign(factor)
    amount = bracketed(size) if isinstance(size, Sum) else size
    multiple: Sentence = [] if size == 1 else [amount, " times "]
    verb, preposition = ("Subtract ", "from") if negative else ("Add ", "to")
    return [verb, *multiple, f"row {operation.source + 1} {preposition} {target}"]
