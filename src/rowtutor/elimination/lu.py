"""PA = LU: elimination that never scales a row, with its swaps in P and its multipliers in L."""

from collections.abc import Iterable
from typing import NamedTuple

from rowtutor.algebra.errors import InputError
from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.operations import Add, Operation, Swap
from rowtutor.elimination.large_factors import is_large, library_lu
from rowtutor.elimination.planner import Goal, Strategy, plan
from rowtutor.elimination.reduction import Method, require_small
from rowtutor.elimination.steps import Reduction, Step


class Factors(NamedTuple):
    permutation: Matrix
    lower: Matrix
    upper: Matrix


class Factoring(NamedTuple):
    reduction: Reduction
    factors: Factors

    @property
    def is_permuted(self) -> bool:
        permutation = self.factors.permutation
        return not all(row[i] for i, row in enumerate(permutation.rows))


def factor(matrix: Matrix, method: Method) -> Factoring:
    if method.strategy is Strategy.ONE_PASS:
        raise InputError(
            "The strategy one-pass scales rows and clears above the pivots, which L cannot "
            "record. For LU, use textbook, partial-pivot or no-swap."
        )
    # The friendly route's scalings have no place in L either, so it follows the textbook.
    pivoting = method.strategy is Strategy.PARTIAL_PIVOT
    if method.with_steps:
        require_small(matrix)
    elif is_large(matrix) and not pivoting:
        factors = Factors(*library_lu(matrix))
        factoring = Factoring(Reduction(matrix, (), factors.upper), factors)
        if method.strategy is not Strategy.NO_SWAP or not factoring.is_permuted:
            return factoring
    strategy = Strategy.PARTIAL_PIVOT if pivoting else Strategy.TEXTBOOK
    return _record(matrix, plan(matrix, strategy, Goal.REF), method)


def _record(matrix: Matrix, steps: Iterable[Step], method: Method) -> Factoring:
    factors, kept = unfactored(matrix), []
    for step in steps:
        if isinstance(step.operation, Swap) and method.strategy is Strategy.NO_SWAP:
            row, column = step.pivot
            raise InputError(
                f"Elimination meets a 0 where the pivot of row {row + 1} and column {column + 1} "
                "belongs, and only a swap can mend that while L stays lower triangular. "
                "Leave out --strategy no-swap to get PA = LU."
            )
        factors = recorded(factors, step.operation, step.after)
        kept += [step] * method.with_steps
    return Factoring(Reduction(matrix, tuple(kept), factors.upper), factors)


def unfactored(matrix: Matrix) -> Factors:
    """IA = IA"""
    identity = Matrix.identity(matrix.height, matrix.numbers)
    return Factors(identity, identity, matrix)


def recorded(factors: Factors, operation: Operation, after: Matrix) -> Factors:
    """The factors once the operation has turned U into `after`. PA = LU holds throughout."""
    permutation, lower, _ = factors
    if isinstance(operation, Add):
        row, j = lower.rows[operation.target], operation.source
        lower = lower.with_row(operation.target, (*row[:j], -operation.factor, *row[j + 1 :]))
        return Factors(permutation, lower, after)
    i, k = operation.changed
    upper_row, lower_row = lower.rows[i], lower.rows[k]
    lower = lower.with_row(i, lower_row[:i] + upper_row[i:])
    lower = lower.with_row(k, upper_row[:i] + lower_row[i:])
    return Factors(operation.apply(permutation), lower, after)
