"""Documents that are hard to set."""

import random
from decimal import Decimal
from fractions import Fraction

from rowtutor.algebra.expression import (
    Constant,
    Name,
    Negation,
    Power,
    Product,
    Quotient,
    Root,
    Sum,
)
from rowtutor.lesson.document import (
    Arrow,
    Bullets,
    Caption,
    Code,
    Display,
    Document,
    Grid,
    Heading,
    Lesson,
    PageBreak,
    Statement,
    Statements,
    Strong,
    System,
    Table,
    Tone,
    say,
)
from rowtutor.lesson.formula import Point, Sign, bracketed, equals, phrase, row_name

X, K, ONE, HALF = Name("x"), Name("k"), Fraction(1), Fraction(-1, 2)
K_LESS_ONE = Sum((K, -ONE))
EXPRESSIONS = [
    Fraction(-7),
    HALF,
    Decimal("-0.25"),
    Constant.IMAGINARY,
    Product((Fraction(2), Constant.PI)),
    Name("x12"),
    Name("lambda"),
    Name("α1"),
    Name("x_b2"),
    Name("cost_a"),
    Name("año"),
    Negation(K_LESS_ONE),
    Sum((ONE, bracketed(HALF))),
    Product((HALF, K_LESS_ONE, X)),
    Quotient(Sum((Power(K, 2), ONE)), Product((Fraction(2), K_LESS_ONE))),
    Quotient(Negation(Root(Fraction(3))), Fraction(2)),
    Power(K_LESS_ONE, -12),
    Power(Name("E1"), -1),
    Product((Fraction(2), Root(Sum((ONE, Root(Fraction(2)))), 3))),
]
FORMULAS = [
    *EXPRESSIONS,
    Point((ONE, HALF, X)),
    phrase(Fraction(3), "mod", Fraction(5)),
    phrase("RREF of", Name("A")),
    *(phrase(X, sign, K) for sign in Sign),
]
# Markup in one format or another. Each must come out as it went in.
AWKWARD = [
    r"100% of #1 & $5 or $6 \ \input{x} a_b^c ~ {d}",
    "*a* _b_ **c** `d` [e](f) <b>g</b> &amp; |h| ~~i~~ ==j== %%k%%",
    "#import x @ref <label> // note /* y */ a--b c---d ... 'q' \"r\"",
    "1. first",
    "- dash",
    "+ plus",
    "= equals",
    "/ term: x",
    "> quote",
    "(a) part",
    "[2] box",
    "https://example.org/a_b :smile: {.class}",
    "Übung für Gauß",
]


def system_text(unknowns, equations=None, largest=9):
    """A dense system, the same one every time."""
    chance = random.Random(unknowns)
    return "\n".join(
        " ".join(str(chance.randint(-largest, largest)) for _ in range(unknowns + 1))
        for _ in range(equations or unknowns)
    )


def every_block():
    grid = Grid(
        [(ONE, EXPRESSIONS[14], HALF), (EXPRESSIONS[15], K_LESS_ONE, EXPRESSIONS[18])],
        bar=2,
        header=(X, Name("cost_a")),
        pivots=frozenset({(0, 0), (1, 1)}),
        changed=frozenset({1}),
        marked=frozenset({(0, 2)}),
    )
    plain = Grid([(ONE, HALF), (HALF, ONE)])
    operation = phrase(Product((EXPRESSIONS[14], row_name(0))), Sign.TO, row_name(0))
    captions = [Caption(n, [operation], ["clear the ", HALF] * (n % 2)) for n in range(1, 10)]
    long_sum = Sum(tuple(Product((Fraction(n, 7), Name(f"x{n}"))) for n in range(8, 60)))
    huge = Fraction(7**150, 3**140)
    wordy = ["a long cell that has to wrap because ", equals(K, HALF), " says so much. "] * 3
    blocks = [
        Heading(["Formulas, with ", equals(K, HALF)]),
        Bullets([["in a line, ", formula, "."] for formula in FORMULAS]),
        Heading(["Displayed"], 2),
        Display([[Name("a"), Sign.EQUALS, formula] for formula in FORMULAS]),
        Statements([Statement(X, each, ["as ", K, " ", Sign.TICK]) for each in EXPRESSIONS]),
        Statements([Statement(X, long_sum, ["so ", Sign.TICK]), Statement(X, huge, wordy)]),
        *(
            say("A ", Strong("tone"), " with ", Code("--vars x,y"), ": ", HALF, tone=t)
            for t in Tone
        ),
        say("A long one, ", equals(X, long_sum), ", and a large one, ", huge, "."),
        say("A long quotient, ", Product((Quotient(long_sum, K_LESS_ONE), X)), "."),
        Heading(["Matrices"]),
        grid,
        Grid([(ONE,)]),
        Grid([(ONE, HALF, ONE)], 2, (X, K)),
        Grid([(huge, ONE), (long_sum, huge)]),
        Grid([tuple(Fraction(i * 1000 + j) for j in range(30)) for i in range(45)], 29),
        Display([[Name("A"), Sign.EQUALS, plain], [plain], [Name("B"), Sign.EQUALS, plain]]),
        System([[X, None, Product((HALF, K))], [None, None, Negation(K)], [None] * 3], [ONE] * 3),
        System([long_sum.terms], [ONE]),
        Heading(["Steps"]),
        Arrow(captions[:1], grid._replace(header=())),
        Arrow(captions[:3], plain),
        Arrow(captions, plain),
        Arrow([Caption(1, ["Add ", HALF, " times row 1 to row 2"], [])], plain),
        Arrow([], plain),
        PageBreak(),
        Heading(["Tables"]),
        Table([["Case"], []], [[[equals(K, ONE)], [Strong("none")]], [[EXPRESSIONS[14]], []]]),
        Table([["Case"], ["Why"], ["Answer"]], [[[equals(K, HALF)], wordy, wordy]] * 12),
    ]
    return Document("Every block", [Lesson("First", blocks), Lesson("Second", [say("The end.")])])


def awkward_text(text):
    """The text in each place where a user's words can stand."""
    one = Grid([(ONE,)])
    blocks = [
        Heading([text]),
        say(text),
        say(Strong(text)),
        say(Code(text)),
        say(text, tone=Tone.NOTE),
        Bullets([[text]]),
        Table([["Words"]], [[[text]]]),
        Arrow([Caption(1, [X], [text])], one),
    ]
    return Lesson(text, blocks)
