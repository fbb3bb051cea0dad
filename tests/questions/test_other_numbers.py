"""Every question in every number system, held against SymPy.

With parameters, special and ordinary values are put into the answer, and SymPy is asked about the
matrix that they give.
"""

import random
from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

import pytest
import sympy
from sympy import GF, QQ, I, Rational, sqrt
from sympy.polys.matrices import DomainMatrix

from support import record, run

SEEDS = range(4)
STRATEGIES = ["friendly", "friendly", "textbook", "one-pass", "no-swap", "partial-pivot"]
PLAIN = ["0", "0", "0", "1", "1", "-1", "2"]
SMALL = [-2, -1, 0, 1, 2]


class World(NamedTuple):
    entries: list
    field: object
    letters: str = ""
    values: tuple = ()
    options: tuple = ()

    def points(self):
        letters = sympy.symbols(list(self.letters))
        for values in product(map(sympy.S, self.values), repeat=len(letters)):
            yield dict(zip(letters, values, strict=True))


WORLDS = {
    "mod 2": World(["1", "3"], GF(2), options=("--mod", 2)),
    "mod 7": World(["3", "5", "-4", "1/2"], GF(7), options=("--mod", 7)),
    "roots": World(["sqrt(2)", "1+sqrt(2)", "sqrt(8)", "1/sqrt(2)"], QQ.algebraic_field(sqrt(2))),
    "complex": World(["i", "1+i", "-2*i", "1/(2-i)"], QQ.algebraic_field(I)),
    "k": World(
        ["k", "k", "k-1", "k+1", "2*k", "k^2-1", "1/(k-2)"], QQ, "k", (*SMALL, Rational(1, 2), 3, 7)
    ),
    "k with roots": World(
        ["k", "k", "k^2-2", "2"], QQ.algebraic_field(sqrt(2)), "k", (*SMALL, sqrt(2), -sqrt(2))
    ),
    "complex k": World(
        ["k", "k", "k^2+1", "i"], QQ.algebraic_field(I), "k", (0, 1, -1, I, -I), ("--complex",)
    ),
    "a and b": World(["a", "b", "a", "b", "a+b", "a*b", "a-1"], QQ, "ab", tuple(SMALL)),
    "k mod 2": World(["k", "k+1", "k^2+k"], GF(2), "k", (0, 1), ("--mod", 2)),
    "a and b mod 3": World(["a", "b", "a+b", "a*b+1"], GF(3), "ab", (0, 1, 2), ("--mod", 3)),
}
pytestmark = [pytest.mark.parametrize("name", WORLDS), pytest.mark.parametrize("seed", SEEDS)]


@cache
def parsed(text):
    return sympy.sympify(text.replace("^", "**"), {"i": I})


@cache
def in_field(number, field):
    return field.from_sympy(sympy.expand(sympy.radsimp(number)))


class At(NamedTuple):
    """One choice of values. Dividing by zero there is an error."""

    field: object
    point: dict

    def number(self, text):
        top, bottom = sympy.fraction(sympy.together(parsed(text)))
        top, bottom = (in_field(x.xreplace(self.point), self.field) for x in (top, bottom))
        if not bottom:
            raise ZeroDivisionError(f"{text} at {self.point}")
        return top / bottom

    def matrix(self, rows, width=None):
        shape = len(rows), width or len(rows[0])
        return DomainMatrix([list(map(self.number, row)) for row in rows], shape, self.field)

    def holds(self, zero=(), nonzero=()):
        return not any(map(self.number, zero)) and all(map(self.number, nonzero))

    def replay(self, matrix, steps):
        """Each step must be a row operation here, and give the matrix that it claims."""
        for step in steps:
            op, rows = step["op"], [list(row) for row in matrix.to_list()]
            if op["kind"] == "swap":
                i, j = (row - 1 for row in op["rows"])
                rows[i], rows[j] = rows[j], rows[i]
            elif op["kind"] == "scale":
                factor = self.number(op["factor"])
                assert factor
                rows[op["target"] - 1] = [factor * x for x in rows[op["target"] - 1]]
            else:
                pairs = zip(rows[op["target"] - 1], rows[op["source"] - 1], strict=True)
                rows[op["target"] - 1] = [x + self.number(op["factor"]) * y for x, y in pairs]
            matrix = self.matrix(step["matrix"])
            assert matrix.to_list() == rows
        return matrix


class Trial:
    def __init__(self, name, seed, square=False):
        self.world, self.chance = WORLDS[name], random.Random(f"{name} {seed}")
        self.height = self.chance.choice([1, 2, 2, 3, 3, 3])
        self.width = self.height if square else self.chance.choice([2, 3, 3, 4])
        strategies = STRATEGIES[:-1] if "--mod" in self.world.options else STRATEGIES
        self.strategy = self.chance.choice(strategies)
        self.detail = self.chance.choice(["each", "each", "grouped", "none"])

    def rows(self, plain=PLAIN):
        entries = self.world.entries + plain * self.chance.randint(0, 1) + ["0"]
        rows = [self.chance.choices(entries, k=self.width) for _ in range(self.height)]
        if self.height > 2 and self.chance.random() < 0.2:
            rows[2] = [f"({x})+({y})" for x, y in zip(rows[0], rows[1], strict=True)]
        return rows

    def answers(self, command, *inputs):
        """For each point at which the input is defined: the point, its answer and its matrices."""
        arguments = [command, *self.world.options]
        for rows in inputs:
            arguments += ["-e", "[" + "; ".join(map(", ".join, rows)) + "]"]
        if self.world.letters:
            arguments += ["--params", ",".join(self.world.letters)]
        if command != "form":
            arguments += ["--strategy", self.strategy, "--steps", self.detail, "--elementary"]
        lesson = run(*arguments)
        assert lesson.exit_code == 0, (arguments, lesson.stderr)
        said = record(*arguments)
        for point in self.world.points():
            at = At(self.world.field, point)
            if not at.holds(nonzero=said.get("undefined", ())):
                with pytest.raises(ZeroDivisionError):
                    [at.matrix(rows) for rows in inputs]
                continue
            cases = said.get("cases", [said | {"zero": [], "nonzero": []}])
            [case] = [case for case in cases if at.holds(case["zero"], case["nonzero"])]
            yield at, said if "cases" not in said else case, *map(at.matrix, inputs)


def same(first, second):
    return first.to_list() == second.to_list()


def leads(matrix):
    width = matrix.shape[1]
    return [next((j for j, x in enumerate(row) if x), width) for row in matrix.to_list()]


def is_echelon(matrix):
    found = leads(matrix)
    return all(j < k or j == k == matrix.shape[1] for j, k in pairwise(found))


def test_form(name, seed):
    trial = Trial(name, seed)
    rows = trial.rows(["0", "1"] * 3)
    rows = [["0"] * i + row[i:] if i < trial.width else row for i, row in enumerate(rows)]
    for _, said, a in trial.answers("form", rows):
        truth = "rref" if same(a, a.rref()[0]) else "ref" if is_echelon(a) else "neither"
        assert said["form"] == truth
        assert bool(said["failures"]) == (truth != "rref")
        assert all(a.to_list()[i - 1][j - 1] for i, j in (f["entry"] for f in said["failures"]))


def test_equivalent(name, seed):
    trial = Trial(name, seed)
    first, second = trial.rows(), trial.rows()
    if seed % 2:
        second = [*first[1:], [f"({trial.world.entries[0]})*({x})" for x in first[0]]]
    for at, said, a, b in trial.answers("equivalent", first, second):
        assert said["equivalent"] == same(a.rref()[0], b.rref()[0])
        assert same(at.matrix(said["other"]["result"]), b.rref()[0])
        if said["equivalent"] and trial.detail != "none":
            assert same(at.replay(a, said["operations"]), b)


def test_det(name, seed):
    trial = Trial(name, seed, square=True)
    for at, said, a in trial.answers("det", trial.rows()):
        assert at.number(said["determinant"]) == a.det()
        at.replay(a, said["steps"])


def test_inverse(name, seed):
    trial = Trial(name, seed, square=True)
    for at, said, a in trial.answers("inverse", trial.rows()):
        exists = said["inverse"] is not None and at.holds(nonzero=said.get("nonzero", ()))
        assert exists == bool(a.det())
        if exists:
            assert same(at.matrix(said["inverse"]), a.inv())
            if at.holds(nonzero=said.get("supposed", ())):
                at.replay(
                    a.hstack(DomainMatrix.eye(a.shape[0], at.field).to_dense()), said["steps"]
                )


def test_spaces(name, seed):
    trial = Trial(name, seed)
    for at, said, a in trial.answers("spaces", trial.rows()):
        (reduced, pivots), (height, width) = a.rref(), a.shape
        assert (said["rank"], said["nullity"]) == (len(pivots), width - len(pivots))
        columns = a.transpose().to_list()
        assert at.matrix(said["column_space"], height).to_list() == [columns[j] for j in pivots]
        assert at.matrix(said["row_space"], width).to_list() == reduced.to_list()[: len(pivots)]
        if said["null_space"]:
            null = at.matrix(said["null_space"])
            assert null.rank() == said["nullity"] and (a * null.transpose()).is_zero_matrix
        assert trial.detail == "none" or same(at.replay(a, said["steps"]), reduced)


def test_lu(name, seed):
    trial = Trial(name, seed)
    if trial.strategy in ("one-pass", "no-swap"):
        trial.strategy = "textbook"
    for at, said, a in trial.answers("lu", trial.rows()):
        p, lower, upper = (at.matrix(said[key]) for key in "PLU")
        assert same(p * a, lower * upper)
        assert lower.is_lower and set(lower.diagonal()) == {at.field.one} and upper.is_upper
        written = [next((x for x in row if x != "0"), "1") for row in said["U"]]
        assert is_echelon(upper) or not at.holds(nonzero=written)
        assert trial.detail == "none" or same(at.replay(a, said["steps"]), upper)
