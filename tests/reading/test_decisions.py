"""Titles, the order of the columns, parameters, and the notes that state each decision."""

import pytest

from reading.reads import notes, problem, refusal, rows
from rowtutor.algebra.numbers import RATIONALS
from rowtutor.reading import read_row
from support import prose, run


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("Sheet 3, question 2\n\nx + y = 1", "Sheet 3, question 2"),
        ("Tickets at $5 and $8\nx + y = 1", "Tickets at $5 and $8"),
        ("The $xy$ plane\nx + y = 1", "The xy plane"),
        ("Problem 3. x + y = 1", "Problem 3."),
        ("Tickets,,\n,,\n1,2,3", "Tickets"),
        ("\\section*{Two lines}\n\\[x + y = 1\\]", "Two lines"),
        ("# only a comment\nx + y = 1", ""),
    ],
)
def test_titles(text, title):
    assert problem(text).title == title


@pytest.mark.parametrize(
    ("text", "order"),
    [
        ("z + y = 1; x = 2", "x y z"),
        ("x10 + x2 = 1; x1 = 2", "x1 x2 x10"),
        ("q + d = 1; q + n + d = 2", "q n d"),
        ("S + I = 1; E + lambda + i = 2", "S I E lambda i"),
        ("vars: y, x\nx + y = 1", "y x"),
        ("Solve[{x + y == 1}, {y, x}]", "y x"),
        ("cats,dogs,total\n1,2,3", "cats dogs"),
        ("  p  q\n[ 1  2 | 3 ]\n[ 4  k | 5 ]", "p q"),
    ],
)
def test_the_order_of_the_columns(text, order):
    assert problem(text).variables == tuple(order.split())


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("kx + y = 1; x + ky = 1", "k 1 1; 1 k 1", "k is taken as a parameter"),
        ("x + (a^2 - 14)z = a + 2", "1 a**2-14 a+2", "a is taken as a parameter"),
        ("ax + by = c", "a b c", "a, b and c are taken as parameters"),
        ("x1 + hx2 = 4; 3x1 + 6x2 = k", "1 h 4; 3 6 k", "h and k are taken as parameters"),
        ("x + 2y = λx", "1-λ 2 0", "λ is taken as a parameter"),
        ("1 h | 3", "1 h 3", "like any letter in a matrix"),
        ("vars: x, y\nx + y = t", "1 1 t", "as the unknowns are x and y"),
        ("3x - 3y = k", "3 -3 -1 0", "If it is a parameter, use --params k"),
        ("x + iy = 1; y = 2", "1 i 1; 0 1 2", "--complex makes it the imaginary unit"),
        ("Matrix([[I, 1]])", "I 1", "I is read as the imaginary unit"),
        ("[[1.+2.j 3.+0.j]]", "1+2*I 3", "j is read as the imaginary unit"),
        ("1 2 3", "1 2 3", "the last column is taken as the constants"),
        ("a b c\n1 2 3", "1 2 3", "use --params a,b,c"),
        ("x = 1,5", "1 3/2", "a decimal comma"),
        ("2·5x = 1", "10 1", "For a decimal, write 2.5"),
        ("2e-1f = 3; e = 1", "2 -1 3; 1 0 1", "because e is a name here"),
        ("x + y = 2 (supply)", "1 1 2", "(supply) is read as a remark"),
        ("I  x = 1\nII  y = 2", "1 0 1; 0 1 2", "I and II are read as labels"),
        ("x = 1\nFind x.", "1 1", '"Find x." is words'),
        ("A = [1 2; 3 4]\ninv(A)", "1 2; 3 4", "only asks about the matrix"),
    ],
)
def test_a_decision_is_stated(text, expected, note):
    assert rows(text) == expected
    assert note in notes(text)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("X + y = 1; x - y = 2", "X and x are read as two different names"),
        ("x + у = 1; x - y = 2", "two different names"),
        ("cat + dog = 1; cats - dog = 2", "two different names"),
        ("x2 + y = 1; x + y = 2", "If it was x^2"),
        ("x + y = 1O", "If the digit 0 was meant"),
        ("1 l 3", "If the digit 1 was meant"),
        ("Solve over Z_5:\nx + y = 3", "--mod sets one"),
        ("1 2 3\n4 5 6\n\n1 0 1\n0 1 2", "Empty lines cut the rows"),
        ("x + y = 3    x + y = 4\nx - y = 1    x - y = 0", "Each line has several"),
    ],
)
def test_a_likely_slip_is_warned_of(text, warning):
    assert any(note.warning and warning in note.text for note in problem(text).notes)


def test_a_rounded_fraction_is_warned_of_only_if_it_changes_the_kind_of_solution():
    assert "5/3" in prose(run("-e", "3x = 5; x = 1.6666667").stdout).partition("x = 1.6666667")[2]
    assert "rounded" not in run("-e", "x + y = 5; x = 1.6666667").stdout


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("params: k\n3x - 3y = k", {}, "3 -3 k"),
        ("3x - 3y = k", {"parameters": ("k",)}, "3 -3 k"),
        ("Fx + Fy = 1", {"variables": ("Fx", "Fy")}, "1 1 1"),
        ("a b c\n1 2 3", {"parameters": ("a", "b", "c")}, "a b c; 1 2 3"),
        ("3;6;1", {"bare": True}, "3; 6; 1"),
        ("3;6;1", {}, "3 6 1"),
        ("a b\nc d", {"bare": True}, "a b; c d"),
        ("x = 2 dogs; y = 3 dogs", {"variables": ("x", "y", "dogs")}, "1 0 -2 0; 0 1 -3 0"),
        ("(1+i)x = 2i", {"complex_numbers": True}, "1+I 2*I"),
        ("complex: yes\nix = 1", {}, "I 1"),
        ("1+2i -i", {}, "1+2*I -I"),
        ("√2 sqrt(2) sqrt2 2^(1/2)", {}, "sqrt(2) sqrt(2) sqrt(2) sqrt(2)"),
        (r"\sqrt{8}x + \sqrt[3]{8}y = \pi", {}, "2*sqrt(2) 2 pi"),
        ("2pi π", {}, "2*pi pi"),
        ("7 -1 1/2", {"modulus": 5}, "2 4 3"),
        ("mod: 5\n7 -1 1/2", {}, "2 4 3"),
        ("7x - y ≡ 8 (mod 5)", {}, "2 4 3"),
        ("matrix(GF(5), [[7, -1]])", {}, "2 4"),
    ],
)
def test_options_and_other_numbers(text, options, expected):
    assert rows(text, **options) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a*b = 2; a + b = 3", "If a is a parameter, say so with --params a"),
        ("mod: 5\n10/5 1", "5"),
        ("mod: 6\n1 2", "prime"),
        ("mod: 5\nx = 1 (mod 7)", "there can be only one"),
        ("vars: x\nparams: x\nx = 1", "both as an unknown and as a parameter"),
        ("vars: x\nx + cost = 1", "cost is not one of the unknowns"),
    ],
)
def test_options_that_do_not_fit(text, message):
    assert message in refusal(text).message


def test_a_bare_matrix_has_no_unknowns_and_no_bar():
    assert problem("matrix: yes\n1 2 | 3").variables == ()
    assert "The bar is left out" in notes("matrix: yes\n1 2 | 3")
    assert problem("Matrix:\n1 2 3").variables == ("x1", "x2")


def test_one_row():
    assert read_row("[0 1 −2 | 3]", RATIONALS) == (0, 1, -2, 3)
