"""A random system survives each way of writing it, and so does what rowtutor prints."""

import re
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reading.reads import problem
from reading.workbooks import ods, xlsx
from rowtutor.algebra.errors import InputError
from rowtutor.algebra.problem import Problem
from support import matrices, record, run

NAMINGS = [
    ["x", "y", "z", "w", "t"],
    ["x1", "x2", "x3", "x4", "x10"],
    ["a", "b", "c", "d", "e"],
    ["α", "β", "γ", "δ", "λ"],
    ["E", "I", "S", "N", "C"],
    ["oats", "rye", "corn", "rice", "beans"],
]
ITALIC = {ord(c): 0x1D44E + n for n, c in enumerate("abcdefg_ijklmnopqrstuvwxyz") if c != "_"}
LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def tex(q):
    return (
        str(q)
        if q.denominator == 1
        else "-" * (q < 0) + rf"\frac{{{abs(q.numerator)}}}{{{q.denominator}}}"
    )


def equations(rows, names, number=str, times="", equals=" = ", plus=" {} "):
    """The first equation has every unknown, and the others leave out their zeros."""
    for n, (*left, right) in enumerate(rows):
        terms = [(q, name) for q, name in zip(left, names, strict=True) if q or not n]
        text = "".join(
            plus.format("-" if q < 0 else "+")
            + (f"{number(abs(q))}{times}" if abs(q) != 1 else "")
            + name
            for q, name in terms
        )
        text = re.sub(r"^\W*?([-+])[ &]*", lambda m: m[1].strip("+"), text) or "0"
        yield text + equals + number(right)


def joined(rows, between, row_end="\n", number=str, row="{}"):
    return row_end.join(row.format(between.join(map(number, each))) for each in rows)


def in_tex(rows, names, **how):
    names = [
        re.sub(r"\d+", r"_{\g<0>}", n) if len(n) < 3 or n[0] == "x" else rf"\text{{{n}}}"
        for n in names
    ]
    return " \\\\\n".join(equations(rows, names, tex, r"\,", **how))


def each_line(form):
    return lambda rows, names: "\n".join(
        form.format(line, n=n) for n, line in enumerate(equations(rows, names, times=" "), 1)
    )


AS_EQUATIONS = {
    "typed": lambda r, v: "\n".join(equations(r, v)),
    "starred and tight": lambda r, v: ";".join(equations(r, v, times="*", equals="==", plus="{}")),
    "a sentence": lambda r, v: "Solve " + " and ".join(equations(r, v)) + ".",
    "with commas": lambda r, v: ", ".join(equations(r, v)),
    "labels before": each_line("({n})  {}"),
    "labels after": each_line("{},   ({n})"),
    "numbered": each_line("{n}. {}"),
    "named": each_line("Eq{n}: {};"),
    "bullets": each_line("•\t{}"),
    "a brace": each_line("⎪ {}"),
    "from a PDF": lambda r, v: (
        "\r\n".join(equations(r, [n.translate(LOWERED) for n in v]))
        .translate(ITALIC)
        .replace("-", "−")
        .replace(" ", "\u2009")
    ),
    "UTF-16": lambda r, v: "\r\n".join(equations(r, v)).encode("utf-16"),
    "align": lambda r, v: rf"\begin{{align*}}{in_tex(r, v, equals=' &= ')}\end{{align*}}",
    "array": lambda r, v: (
        r"\left\{\begin{array}{rcr}"
        + in_tex(r, v, equals="&=&", plus="&{}&")
        + r"\end{array}\right."
    ),
    "cases": lambda r, v: rf"Solve this: \[\begin{{cases}}{in_tex(r, v)}\end{{cases}}\]",
    "Solve": lambda r, v: (
        f"Solve[{' && '.join(equations(r, v, times=' ', equals=' == '))}, {{{', '.join(v)}}}]"
    ),
    "SymPy's Eq": lambda r, v: (
        "solve([" + ", ".join(f"Eq({e})" for e in equations(r, v, times="*", equals=", ")) + "])"
    ),
    "CSV with a header": lambda r, v: joined([[*v, "rhs"], *r], ",", "\r\n"),
    "Markdown": lambda r, v: joined([[*v, "rhs"], ["---"] * len(r[0]), *r], " | ", row="| {} |"),
}
AS_MATRICES = {
    "spaces": lambda r: joined(r, " "),
    "tabs": lambda r: joined(r, "\t"),
    "semicolons": lambda r: joined(r, ";"),
    "quoted": lambda r: joined(r, '","', row='"{}"'),
    "a bar": lambda r: "\n".join(f"{joined([row[:-1]], '  ')} | {row[-1]}" for row in r),
    "tall brackets": lambda r: joined(r, "  ", row="⎢ {} ⎥").replace("-", "−"),
    "MATLAB": lambda r: f"A = [{joined(r, ' ', '; ')}];",
    "MATLAB's A and b": lambda r: (
        f"A = [{joined([x[:-1] for x in r], ', ', '; ')}];\n"
        f"b = [{joined([x[-1:] for x in r], '', '; ')}];\nA\\b"
    ),
    "NumPy": lambda r: f"np.array([{joined(r, ', ', ', ', row='[{}]')}])",
    "NumPy's print": lambda r: "[" + joined(r, " ", "\n ", row="[ {}]") + "]",
    "Sage's print": lambda r: joined(r, " ", row="[{}]"),
    "SymPy": lambda r: (
        "Matrix(["
        + joined(r, ", ", ",\n", lambda q: f"Rational({q.numerator}, {q.denominator})", "[{}]")
        + "])"
    ),
    "Mathematica": lambda r: "RowReduce[{" + joined(r, ",", ",", row="{{{}}}") + "}]",
    "calculator": lambda r: "[" + joined(r, ",", "", row="[{}]").replace("-", "⁻") + "]",
    "pmatrix": lambda r: r"\begin{pmatrix}" + joined(r, "&", r"\\", tex) + r"\end{pmatrix}",
    "Typst": lambda r: f'$ mat(delim: "[", {joined(r, ", ", "; ")}) $',
    "xlsx": lambda r: xlsx([[float(q) for q in row] for row in r]),
    "ods": lambda r: ods([[float(q) for q in row] for row in r]),
}


@pytest.mark.parametrize("way", AS_EQUATIONS)
@settings(max_examples=25)
@given(matrices(), st.sampled_from(NAMINGS))
def test_equations_survive(way, matrix, names):
    names = names[: matrix.width - 1]
    read = problem(AS_EQUATIONS[way](matrix.rows, names))
    assert (read.matrix, list(read.variables)) == (matrix, names)


@pytest.mark.parametrize("way", AS_MATRICES)
@settings(max_examples=25)
@given(matrices())
def test_matrices_survive(way, matrix):
    assert problem(AS_MATRICES[way](matrix.rows)).matrix == matrix


@given(matrices(entries=st.integers(-999, 999).map(lambda n: Fraction(n, 100)), heights=(2, 4)))
def test_decimal_commas_survive(matrix):
    text = joined(matrix.rows, ";", number=lambda q: f"{float(q):.2f}".replace(".", ","))
    assert problem(text).matrix == matrix


# How to find each matrix in what is printed.
PRINTED = {
    "text": ([], r"(?m)(?:^ +[⎡⎢⎣\[].*\n)+"),
    "ascii": (["--ascii"], r"(?m)(?:^ +\[.*\n)+"),
    "colour": (["--color", "always"], r"(?m)(?:^ +(?:\x1b\[[\d;]*m)*[⎡⎢⎣\[].*\n)+"),
    "markdown": (["--format", "markdown"], r"(?s)\\left\[\\begin.*?\\right\]"),
    "latex": (
        ["--format", "latex"],
        r"(?s)\\rtshow\{\\rtnamed.*?\}\}\n\n|\\left\[\\begin.*?\\right\]",
    ),
    "typst": (["--format", "typst"], r"(?s)\$ (?:named|matrix)\(.*?\n\) \$"),
}


@pytest.mark.parametrize("form", PRINTED)
@pytest.mark.parametrize(
    "text",
    [
        "x/2 + 2y - z = 6; 2x - y + 3z = -3; y - 7z = 1/3",
        "2 -4 | 1",
        "sqrt(2) 1 | 1; 1 -sqrt(3) | 2",
        "1+i 2 | 1; -i 1/2 | 3",
        "2^(1/3) 1 | 0; 1 pi | 1",
        "1 2 | a; 3 -4 | 2b-a",
        "1 k-1 | k^2; 2 2k-1 | b1",
    ],
)
def test_printed_matrices_read_back(form, text):
    options, pattern = PRINTED[form]
    printed = re.findall(pattern, run("-e", text, *options).stdout)
    solved = record("-e", text)
    steps = solved.get("cases", [solved])[0]["steps"]
    expected = [solved["matrix"], *(step["matrix"] for step in steps)]
    assert len(printed) >= len(expected)
    for each, matrix in zip(printed, expected, strict=False):
        assert record("-e", each, "--steps", "none").get("matrix") == matrix, each


PIECES = [
    *"0123456789xyzekiAb+-*/^=.,;:|&()[]{}<>'\"#%$_~\\ \t\n−½²₁√π⎡⎦",
    *(r"\frac", r"\\", r"\begin{cases}", r"\end{cases}", r"\begin{bmatrix}", r"\end{bmatrix}"),
    *("Matrix(", "Solve[", "mat(", "sqrt(", "mod ", "vars:", "A = ", "and", "Total", "1e9", " = "),
]


@settings(max_examples=400)
@given(st.one_of(st.text(), st.binary(), st.lists(st.sampled_from(PIECES)).map("".join)))
def test_anything_gives_a_problem_or_our_own_error(text):
    try:
        assert isinstance(problem(text), Problem)
    except InputError as error:
        assert error.message.endswith((".", "?"))
