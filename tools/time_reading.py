"""The processor time that reading takes, up to the limits and past them.

python tools/time_reading.py
"""

import random
import sys
import time
from collections.abc import Callable

from rowtutor.algebra.errors import InputError
from rowtutor.reading import read_bytes

RUNS = 3


def entries(height: int, width: int) -> list[list[int]]:
    chance = random.Random(0)
    return [[chance.randint(-99, 99) for _ in range(width)] for _ in range(height)]


def grid(height: int, width: int, between: str = " ") -> str:
    return "\n".join(between.join(map(str, row)) for row in entries(height, width))


def equations(height: int, width: int) -> str:
    return "\n".join(
        "".join(f"{entry:+}x{j}" for j, entry in enumerate(row[:-1], 1)) + f" = {row[-1]}"
        for row in entries(height, width)
    )


def latex(height: int, width: int) -> str:
    rows = ("&".join(rf"\frac{{{x}}}{{7}}" for x in row) for row in entries(height, width))
    return r"\begin{bmatrix}" + r"\\".join(rows) + r"\end{bmatrix}"


CASES: dict[str, Callable[[], str]] = {
    "100 × 101 matrix": lambda: grid(100, 101),
    "100 × 101 CSV": lambda: grid(100, 101, ","),
    "100 × 101 nested lists": lambda: str(entries(100, 101)),
    "100 × 101 equations": lambda: equations(100, 101),
    "100 × 101 LaTeX fractions": lambda: latex(100, 101),
    "200 × 401 matrix": lambda: grid(200, 401),
    "200 × 401 equations": lambda: equations(200, 401),
    "200 × 401 LaTeX fractions": lambda: latex(200, 401),
    "201 × 401 matrix": lambda: grid(201, 401),
    "201 × 401 equations": lambda: equations(201, 401),
    "200 × 402 equations": lambda: equations(200, 402),
    "205 × 380 LaTeX fractions": lambda: latex(205, 380),
    "900 × 400 matrix": lambda: grid(900, 400),
    "200 × 2000 matrix": lambda: grid(200, 2000),
    "half a million rows": lambda: "1 2 3\n" * 500_000,
    "a row of 5 MB": lambda: "1 " * 2_500_000,
    "a number of 5 MB": lambda: "x=" + "9" * 4_999_000,
    "a million subscripts": lambda: "x₁" * 1_000_000,
    "50,000 brackets": lambda: "x=" + "(" * 50_000 + "1" + ")" * 50_000,
    "9^9^9^9": lambda: "x = 9^9^9^9",
    "1e999999999": lambda: "x = 1e999999999",
    "(a+b+c)^9999": lambda: "(a+b+c)^9999 x = 1",
}


def timed(data: bytes) -> tuple[float, str]:
    start = time.process_time()
    try:
        read_bytes(data)
    except InputError:
        return time.process_time() - start, "refused"
    return time.process_time() - start, "read"


def main() -> None:
    for name, text in CASES.items():
        data = text().encode()
        seconds, outcome = min(timed(data) for _ in range(RUNS))
        print(f"{name:28} {outcome:8} {seconds:6.3f} s", flush=True)
    if sys.platform == "linux":
        import resource

        print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB")


if __name__ == "__main__":
    main()
