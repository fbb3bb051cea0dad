"""Text as it comes out of a PDF, or off another program's screen."""

import random

import pytest

from reading.reads import notes, problem, refusal, rows

SAME = "2 3 7; 1 -1 1"


@pytest.mark.parametrize(
    "text",
    [
        "\x14\n2 3 7\n1 −1 1\n\x15\n\f",
        "\x12          \x13\n 2   3   7\n 1  −1   1\n\f",
        "     \x14          \x15\n      2   3   7\nA=\n      1  −1   1\n\f",
        "A =\n\x14\n2 3\n1 −1\n\x15\n, b =\n\x14\n7\n1\n\x15\n\f",
        "\x1a\n2x + 3y = 7\nx − y = 1\n\f",
        '"\n2 3 7\n1 −1 1\n#\n',
        "\uf028\uf034\uf02f\uf032\uf029x \uf02b 3y \uf03d 7\nx \uf02d y \uf03d 1",
    ],
)
def test_brackets_and_signs_from_a_pdf(text):
    assert rows(text) == SAME
    assert not any(note.warning for note in problem(text).notes)


@pytest.mark.parametrize(
    "text",
    [
        "\x14\n\n2 3\n1 −1\n\n7 4\n1 5\n\n\x15\n",
        "\x14\n\n2 3\n1 −1\n\n7\n0\n\n\x15\n",
        "5x − y = 13\n2\nx + y = 1",
        "Solve −3\n2 x − y = 1, x + y = 2.\n\f",
    ],
)
def test_rows_that_a_copy_broke_up_are_refused(text):
    assert "A copy from a PDF" in refusal(text).message


@pytest.mark.parametrize(
    "text", ["2x − y = 0\n−12x + 23 y = 4\n", "2x − y = − 23\nx + y = −4", "1 −7 4\n7 0 − 23"]
)
def test_a_fraction_that_was_run_together_gets_a_warning(text):
    assert "such as 2/3 that was copied from a PDF" in notes(text)


def test_even_spacing_is_no_sign_of_a_fraction():
    assert "PDF" not in notes("2 x − 3 y = 0\n12 x + 23 y = 4")


@pytest.mark.parametrize("seed", range(20))
def test_numpy_wraps_long_rows(seed):
    chance = random.Random(seed)
    height, width = chance.randint(1, 4), chance.randint(7, 18)
    matrix = [[chance.randint(-99, 99) for _ in range(width)] for _ in range(height)]

    def printed(row):
        cells = [f"{x:3}.0000000" for x in row]
        return "\n  ".join(" ".join(cells[at : at + 6]) for at in range(0, width, 6))

    text = "[" + "\n ".join(f"[{printed(row)}]" for row in matrix) + "]"
    assert rows(text) == "; ".join(" ".join(map(str, row)) for row in matrix)


@pytest.mark.parametrize(
    "text",
    [
        "[[2 3\n1 -1] [7\n1]]",
        "[[2 3 7\n1 -1 1]]",
        "[[ 2. +0.j  3. +0.j  7. +0.j]\n [ 1. +0.j -1. +0.j  1. +0.j]]",
        "Matrix([[S(4)/2, S('3'), 7], [S(-2)/-2, S(-1), 1]])",
        "MutableDenseMatrix([[Integer(2), Integer(3), 7], [1, Integer(-1), 1]])",
        "[Eq(2*cats + 3*dogs, 7), Eq(cats - dogs, 1)]",
        "A =\n\n  Columns 1 through 2\n\n  2  3\n  1 -1\n\n  Column 3\n\n  7\n  1\n",
        "A =\n 1.0e+01 *\n\n Columns 1 and 2:\n\n 0.2 0.3\n 0.1 -0.1\n\n Column 3:\n\n 0.7\n 0.1",
        "A = 2×3\n 4/2 3 7\n 1 -1 1",
        "eq1 = 2*x + 3*y == 7\neq2 = x - y == 1",
        "A := <<2,1>|<3,-1>|<7,1>>:",
        "<2, 3, 7; 1, -1, 1>",
        "<2, 1 | 3, -1 | 7, 1>",
        "A := <<2|3>,<1|-1>>;\nb := <7,1>;\nReducedRowEchelonForm(<A|b>);",
        "sys := {2*x + 3*y = 7, x - y = 1}: solve(sys, {x, y});",
        "Matrix([[2, 3, 7], [1, -1, 1]], storage = rectangular)",
        "2×3 Matrix{Rational{Int64}}:\n 2//1 3//1 7//1\n 1//1 -1//1 1//1",
        "rbind(c(2,3,7), c(1,-1,1))",
        "  V1 V2 V3\n1  2  3  7\n2  1 -1  1",
        "[ 2 3 = 7 ]\n[ 1 -1 = 1 ]",
        "x⟨2, 1⟩ + y⟨3, -1⟩ = ⟨7, 1⟩",
        "╒═══╤════╤═══╕\n│ 2 │ 3 │ 7 │\n├───┼────┼───┤\n│ 1 │ -1 │ 1 │\n╘═══╧════╧═══╛",
        "\\begin{bmatrix}2&3&7%\n\\\\1&-1&1%last\n\\end{bmatrix}",
        r"\sysdelim..\systeme{2x + 3y = 7, x - y = 1}",
        r"\color{#f00}{2}x + {}^{6}\!/_{2}y = \genfrac{}{}{}{}{14}{2} \\ x - y = 1",
        r"{\raggedright Week 3\par}\hrule height .8pt \[2x + 3y = 7 \\ x - y = 1\]",
    ],
)
def test_screens_and_sources(text):
    assert rows(text) == SAME


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        (">> A = [1/3 2; 3 4]\n\nA =\n\n 0.3333 2.0000\n 3.0000 4.0000", "1/3 2; 3 4"),
        (">>> A = np.array([[-2/5, 1]])\n>>> A\narray([[-0.4,  1. ]])", "-2/5 1"),
        ("Solve[{{7, -3}}.{c, d} == {-4}, {c, d}]", "7 -3 -4"),
        ("[(1,5),(-2,25)]", "1 5; -2 25"),
        ("A =\n\n 1.0 + 2.0i   3.0 - 1.0i\n 0.0 + 1.0i   2.0 + 0.0i", "1+2*I 3-I; I 2"),
        ("x;rhs\n0,8;-1,5", "4/5 -3/2"),
        ("1;50 %;3\n2;4;2,5 %", "1 1/2 3; 2 4 1/40"),
        ("x y z\n1 2 3 4\n2 5 6 7", "1 2 3 4; 2 5 6 7"),
        ("0,1\n2.5,3.5", "0 1; 5/2 7/2"),
        ("x,=\n-4,2", "-4 2"),
        (",0,1\n0,-0.5,1.0", "-1/2 1"),
    ],
)
def test_cells(text, matrix):
    assert rows(text) == matrix


@pytest.mark.parametrize(
    ("text", "matrix"),
    [
        ("b = [7]\nA = [-2]", "-2 7"),
        ("A =\n\n 4\n 3\n\nb =\n\n 8\n 6", "4 8; 3 6"),
        ("A = [2 3];\nb = [7];\nrref([A b])", "2 3 7"),
        ("A = sym([-1 5])", "-1 5"),
        ("A <- matrix(c(2, 3), 1, 2)\nb <- c(1/2)\nsolve(A, b)", "2 3 1/2"),
        ("Solve[{{1}, {2}}.{x} == {3, 6}, {x}]", "1 3; 2 6"),
        (r"a\begin{bmatrix}2\end{bmatrix}+b\begin{bmatrix}0\end{bmatrix}=0", "2 0 0"),
        ("[■(-1&3)]", "-1 3"),
        ("{0 = 5}\n{2x = 1}", "0 5; 2 1"),
    ],
)
def test_one_row_or_one_unknown(text, matrix):
    assert rows(text) == matrix


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("v1 = (1,2,3)\nv2 = (4,5,6)", "starts another matrix"),
        ("A = [1/3 2; 3 4]\nA = [0.3 2; 3 4]", "starts another matrix"),
        ("x + y = 1 ⇒ x = 1 - y", "leads on to the working"),
        ("A = [1 2]\nb = [3 4]", "This has 2 entries"),
        ("Columns 1 and 2:\n1 2\n3 4\nColumn 3:\n5", "between the rows"),
        ("x + y = 7 %\nx - y = 1", "A % belongs straight after"),
        ("<mrow><mn>2</mn></mrow> = x", "The tag <mrow>"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal(text).message
