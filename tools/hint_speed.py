"""The processor time of a hint on 6×7 matrices, planned afresh at every matrix along the route."""

import random
import statistics
import time

from rowtutor.algebra.matrix import Matrix
from rowtutor.algebra.problem import Problem
from rowtutor.elimination.planner import Strategy
from rowtutor.elimination.reduction import Method
from rowtutor.lesson.hints import Rung, hint
from rowtutor.lesson.style import Style
from rowtutor.render.text import TextWriter
from rowtutor.tutor.attempt import Attempt

MATRICES = 50


def milliseconds(matrix: Matrix, method: Method) -> list[float]:
    times = []
    while True:
        start = time.process_time()
        if not (step := Attempt(Problem(matrix), method).next_step):
            return times
        list(TextWriter(80, False).blocks(list(hint(step, Rung.PLACE, Style(), 6))))
        times.append(1000 * (time.process_time() - start))
        matrix = step.after


def main() -> None:
    dice = random.Random(1)
    matrices = [
        Matrix.of([[dice.randint(-9, 9) for _ in range(7)] for _ in range(6)])
        for _ in range(MATRICES)
    ]
    for strategy in Strategy:
        times = [each for matrix in matrices for each in milliseconds(matrix, Method(strategy))]
        median, longest = statistics.median(times), max(times)
        print(f"{strategy.value:14} median {median:.1f} ms, longest {longest:.1f} ms")


if __name__ == "__main__":
    main()
