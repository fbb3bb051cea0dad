"""The lesson of `compare`: one table of what each route costs, and what it shows."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal

from rowtutor.algebra.problem import Problem
from rowtutor.algebra.words import listed
from rowtutor.elimination.cost import Cost, Route
from rowtutor.elimination.planner import Goal, Strategy
from rowtutor.lesson.document import Block, Bullets, Heading, Lesson, Sentence, Table, Tone, say
from rowtutor.lesson.statement import statement

BACK_SUBSTITUTION = "back-substitution"
MOST_DIGITS = 9
COLUMNS = ("Route", "Row ops", "Multiplications", "Additions", "Fractions", "Largest")


def route_name(route: Route) -> str:
    return BACK_SUBSTITUTION if route.goal is Goal.REF else route.strategy.value


def compare_lesson(problem: Problem, routes: Sequence[Route]) -> Lesson:
    rows: list[list[Sentence]] = [
        [[cell] for cell in (route_name(route), *_cells(route.cost))] for route in routes
    ]
    blocks = [
        *statement(problem),
        Heading(["The work on each route"]),
        Table([[column] for column in COLUMNS], rows),
        *_key(routes),
        Heading(["What this shows"]),
        Bullets([*_winners(routes)]),
        *_classic_claim(routes),
    ]
    return Lesson(problem.title, blocks)


def _cells(cost: Cost) -> list[str]:
    counts = (cost.operations, cost.multiplications, cost.additions, cost.fractions)
    digits = _digits(cost.largest)
    largest = f"{cost.largest:,}" if digits <= MOST_DIGITS else f"{digits:,} digits"
    return [*(f"{count:,}" for count in counts), largest]


def _digits(number: int) -> int:
    return Decimal(number).adjusted() + 1


def _key(routes: Sequence[Route]) -> Iterator[Block]:
    if all(route.strategy is not Strategy.PARTIAL_PIVOT for route in routes):
        yield say(
            "Partial pivoting is left out, since no remainder is larger than another.",
            tone=Tone.NOTE,
        )
    if routes[-1].goal is Goal.REF:
        yield say(
            f"The strategies go on to the RREF. The route called {BACK_SUBSTITUTION} is "
            "Gaussian elimination: it follows textbook to echelon form, and then substitutes back.",
            tone=Tone.NOTE,
        )
    yield say(
        "Every route was worked through and counted. Divisions count as multiplications, and "
        "subtractions as additions. Multiplying by 0, 1 or -1 and adding 0 are free, and so is "
        "the 0 or 1 that a step sets out to make. The last two columns give how many fractions "
        "were worked out, and the largest whole number, numerator or denominator that was met.",
        tone=Tone.NOTE,
    )


def _winners(routes: Sequence[Route]) -> Iterator[Sentence]:
    # Back-substitution's last part is not made of row operations, so it has no claim to fewest.
    to_rref = [route for route in routes if route.goal is Goal.RREF]
    yield _best("Fewest row operations to the RREF", to_rref, lambda cost: cost.operations)
    yield _best("Least arithmetic", routes, lambda cost: cost.arithmetic)
    yield _best("Fewest fractions", routes, lambda cost: cost.fractions)
    yield _best("Smallest numbers", routes, lambda cost: cost.largest)


def _best(title: str, routes: Sequence[Route], measure: Callable[[Cost], int]) -> Sentence:
    least = min(measure(route.cost) for route in routes)
    best = [route_name(route) for route in routes if measure(route.cost) == least]
    return [f"{title}: {'all are alike' if len(best) == len(routes) else listed(best)}."]


def _classic_claim(routes: Sequence[Route]) -> Iterator[Block]:
    if routes[-1].goal is not Goal.REF or not routes[-1].cost.arithmetic:
        return
    back = routes[-1].cost.arithmetic
    [one_pass] = [route.cost.arithmetic for route in routes if route.strategy is Strategy.ONE_PASS]
    percent = round(100 * abs(one_pass - back) / back)
    how = f"{percent}% {'more' if one_pass > back else 'less'} arithmetic than"
    yield say(
        f"Here one-pass Gauss-Jordan takes {how if percent else 'as much arithmetic as'} "
        f"{BACK_SUBSTITUTION}: {one_pass:,} multiplications and additions against {back:,}. "
        "A small system can go either way. On dense square ones the extra work rises towards "
        "50% as they grow, because one-pass clears above each pivot while the pivot's row is "
        "still full of numbers."
    )
