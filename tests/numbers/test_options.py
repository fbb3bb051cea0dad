"""Every option of `solve` in every number system, and what AX = B and --elementary conclude."""

import pytest

from rowtutor.elimination.planner import Strategy
from support import prose, run, sample

SAMPLES = ["parameter", "parameters-two", "radicals", "pi", "complex", "modulo-7"]
OPTIONS = [
    *(["--strategy", each.value] for each in Strategy if each is not Strategy.PARTIAL_PIVOT),
    ["--to", "ref", "--steps", "grouped"],
    ["--to", "ref", "--steps", "none"],
    ["--matrix", "--elementary", "--notation", "words"],
    *(["--format", name] for name in ("markdown", "latex", "typst", "json")),
]


@pytest.mark.parametrize("name", SAMPLES)
def test_every_option_gives_an_answer(name):
    for options in OPTIONS:
        result = run(sample(name), *options)
        assert (result.exit_code, result.stderr) == (0, ""), options
    assert run(sample(name), "--ascii").stdout.isascii()


def lesson(text, *options):
    return prose(run("-e", text, "--ascii", *options).stdout)


def test_several_columns_of_constants_give_x():
    assert "exactly one solution: X = [ 1 -1 ] [ -1 2 ]" in lesson("2 1 | 1 0; 1 1 | 0 1")
    assert "X = [ 1 - s 2 - t ] [ s t ]" in lesson("1 1 | 1 2; 2 2 | 2 4")
    assert "3^2 = 9 solutions" in lesson("1 1 | 1 2; 2 2 | 2 4", "--mod", 3)
    assert "For column 2 of the constants, row 2 reads 0 = 1" in lesson("1 1 | 1 2; 2 2 | 2 5")


def test_x_is_given_in_each_case():
    text = lesson("k, 0 | 1, 0; 0, 1 | 0, 1")
    assert "X = [ 1/k 0 ] [ 0 1 ]" in text
    assert "k = 0 no solution" in text


def test_the_product_of_the_elementary_matrices_is_named_as_an_inverse_only_if_it_is_one():
    text = lesson("1 2 | 0; 3 7 | 1", "--elementary")
    assert "E2*E1 = [ 7 -2 ] [ -3 1 ]" in text
    assert "so it is the inverse" in text
    assert "inverse" not in lesson("2 4 | 0; 4 8 | 0", "--elementary")
