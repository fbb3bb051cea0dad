"""Practice problems and worksheets."""

import json
from fractions import Fraction

import pytest
import sympy

from support import prose, record, refusal, run


def made(*options):
    result = run("practice", *options, "--format", "json")
    return [json.loads(line) for line in result.stdout.splitlines()]


def entries(problem):
    return [Fraction(x) for step in problem["steps"] for row in step["matrix"] for x in row]


@pytest.mark.parametrize(
    "level, matrix",
    [
        ("easy", "1 0 -2 -3; 3 1 -3 -5; 2 1 -1 -1"),
        ("medium", "1 1 4 -2; -2 -2 -7 3; 1 -2 1 10"),
        ("hard", "0 3 -1 0; 3 3 0 2; 9 6 1 5"),
    ],
)
def test_a_seed_gives_the_same_problems_everywhere(level, matrix):
    third = made("--seed", 7, "--count", 3, "--level", level)[2]
    assert "; ".join(map(" ".join, third["matrix"])) == matrix


def test_a_larger_count_starts_with_the_same_problems():
    assert made("--seed", 1, "--count", 4)[:2] == made("--seed", 1, "--count", 2)


def test_without_a_seed_one_is_chosen_and_told():
    first = record("practice")
    assert record("practice", "--seed", first["seed"]) == first


@pytest.mark.parametrize("level", ["easy", "medium", "hard"])
@pytest.mark.parametrize(
    "size, kind",
    [("2x2", "unique"), ("3x3", "many"), ("4x3", "none"), ("3x5", "many"), ("5x5", "unique")],
)
def test_problems_are_distinct_and_of_the_kind_and_level_asked_for(size, kind, level):
    problems = made("--size", size, "--kind", kind, "--level", level, "--seed", 2, "--count", 8)
    assert len({str(each["matrix"]) for each in problems}) == 8
    for problem in problems:
        whole = sympy.Matrix([list(map(int, row)) for row in problem["matrix"]])
        rank, unknowns = whole[:, :-1].rank(), whole.cols - 1
        assert f"{whole.rows}x{unknowns}" == size
        assert kind == ("none" if whole.rank() > rank else "unique" if rank == unknowns else "many")
        assert problem["steps"] and max(map(abs, entries(problem))) < 100
        assert all(x.denominator == 1 for x in entries(problem)) == (level != "hard")
        has_swap = any(step["op"]["kind"] == "swap" for step in problem["steps"])
        skips = any(i != j <= unknowns for i, j in problem["pivots"])
        assert level == "hard" or (has_swap or skips) == (level == "medium")


@pytest.mark.parametrize("free", [1, 2, 3])
def test_the_number_of_free_variables(free):
    assert len(record("practice", "--size", "3x4", "--free", free)["solution"]["free"]) == free


@pytest.mark.parametrize(
    "options, words",
    [
        ("--size 2x3 --kind unique", "A unique solution needs 3 equations or more"),
        ("--size 2x5 --free 1", "at least 3 of the 5 unknowns are free"),
        ("--free 3", "from 0 to 2 can be free"),
        ("--kind none --free 1", "only in a system that has a solution"),
        ("--kind unique --free 1", "not a unique one"),
        ("--kind many --free 0", "at least one free variable"),
        ("--size 1x3", "from 2 to 10 equations"),
        ("--size big", "as in 3x4"),
        ("--count 0", "From 1 to 1,000"),
        ("--size 2x2 --kind many --count 500", "different problems of this size"),
    ],
)
def test_an_impossible_request_is_explained(options, words):
    assert words in refusal("practice", *options.split())


def test_a_problem_can_be_piped_into_solve():
    printed = run("practice", "--seed", 5).stdout
    assert record(stdin=printed)["matrix"] == record("practice", "--seed", 5)["matrix"]


@pytest.mark.parametrize(
    "options, in_sheet, in_own_file",
    [([], True, False), (["--no-key"], False, False), (["--key-file", "key.md"], False, True)],
)
def test_where_the_key_goes(options, in_sheet, in_own_file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("practice", "--count", 2, "-o", "sheet.tex", *options).exit_code == 0
    sheet, key = (tmp_path / "sheet.tex").read_text("utf-8"), tmp_path / "key.md"
    assert "Problem 2" in sheet and ("Key to problem 2" in sheet) == in_sheet
    assert (key.exists() and "Key to problem 2" in key.read_text("utf-8")) == in_own_file


def test_the_screen_shows_the_key_only_on_request():
    assert "Key" not in run("practice").stdout
    assert "Forward phase" in prose(run("practice", "--key").stdout)


def test_a_key_that_cannot_be_written_leaves_no_sheet(tmp_path):
    sheet = tmp_path / "sheet.md"
    assert "two names" in refusal("practice", "-o", sheet, "--key-file", sheet)
    assert "suffix" in refusal("practice", "-o", sheet, "--key-file", tmp_path / "key.doc")
    assert not list(tmp_path.iterdir())
