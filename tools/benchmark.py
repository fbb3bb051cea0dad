"""Time whole processes side by side with the peers, and print the tables of docs/speed.md.

    python tools/benchmark.py [--seconds N]

It installs this checkout twice, with no extra and with `fast`, and the peers once, each in a
virtual environment of its own under .tools/.
"""

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
import venv
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
PEERS = ["sympy==1.14.0", "ma1522-linear-algebra==1.2.0"]
LEAST_ROUNDS = 7

ROWS = "rows = [list(map(int, line.split())) for line in open(__import__('sys').argv[1])]\n"
SYMPY = ROWS + "from sympy import Matrix\nprint(Matrix(rows).rref())"
MA1522 = ROWS + "from ma1522 import Matrix\nMatrix(rows).ref(verbosity=2)"

Command = Sequence[str | Path]


class Race(NamedTuple):
    name: str
    ours: Command
    peer: str
    theirs: Command
    target: float


def environment(name: str, *requirements: str) -> Path:
    """The folder of its programs."""
    folder = ROOT / ".tools" / name
    if not folder.exists():
        venv.create(folder, with_pip=True)
    programs = folder / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run([programs / "python", "-m", "pip", "install", "-q", *requirements], check=True)
    return programs


def dense(folder: Path, height: int) -> Path:
    rng = random.Random(height)
    rows = ([str(rng.randint(-9, 9)) for _ in range(height + 1)] for _ in range(height))
    path = folder / f"dense-{height}.txt"
    path.write_text("".join(" ".join(row) + "\n" for row in rows))
    return path


def seconds(command: Command) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def medians(commands: Sequence[Command], duration: float) -> list[float]:
    """They take turns, so that a busy moment slows all alike. The first round warms up."""
    rounds: list[list[float]] = []
    while len(rounds) <= LEAST_ROUNDS or sum(map(sum, rounds)) < duration:
        rounds.append([seconds(command) for command in commands])
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]


def races(folder: Path, plain: Path, fast: Path, peers: Path) -> Iterator[Race]:
    for height, peer, script, target in ((4, "SymPy", SYMPY, 0.25), (12, "ma1522", MA1522, 0.10)):
        path = dense(folder, height)
        name, theirs = f"Full lesson, {height}×{height + 1}", [peers, "-c", script, path]
        yield Race(name, [plain, path], peer, theirs, target)
        yield Race(f"{name}, in colour", [plain, path, "--color", "always"], peer, theirs, target)
    path = dense(folder, 100)
    for ours, extra, target in ((fast, "with", 0.40), (plain, "without", 1.3)):
        name = f"`--steps none`, 100×101, {extra} `fast`"
        command = [ours, path, "--steps", "none"]
        yield Race(name, command, "SymPy", [peers, "-c", SYMPY, path], target)


def homework(folder: Path, rowtutor: Path, count: int) -> list[Path]:
    """Reductions of 3×3 systems. Every other one has no labels, and every third has a slip."""
    request = ["practice", "--count", str(count), "--seed", "1", "--format", "json"]
    paths = []
    for n, line in enumerate(subprocess.check_output([rowtutor, *request]).splitlines()):
        solved = json.loads(line)
        if n % 3 == 0:
            solved["steps"][1]["matrix"][-1][-1] = "101"
        blocks = []
        for stage in (solved, *solved["steps"]):
            blocks += [stage["label"]] if n % 2 and "label" in stage else []
            blocks.append("\n".join(" ".join(row) for row in stage["matrix"]))
        paths.append(folder / f"work-{n}.txt")
        paths[-1].write_text("\n\n".join(blocks), "utf-8")
    return paths


def chores(folder: Path, plain: Path) -> Iterator[tuple[str, Command]]:
    yield '`python -c "import sympy"`', [plain.with_name("python"), "-c", "import sympy"]
    for name in ("parameter", "parameters-two", "radicals"):
        yield f"The sample `{name}`", [plain, ROOT / "sample_systems" / f"{name}.txt"]
    yield "`check`, 500 files", [plain, "check", *homework(folder, plain, 500)]
    for height in (20, 30, 40):
        yield f"Every step, {height}×{height + 1}", [plain, dense(folder, height)]


def cost(command: Command) -> tuple[float, int, float]:
    """Seconds, bytes printed, and megabytes of memory where the system tells."""
    start, printed, memory = time.perf_counter(), 0, float("nan")
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while chunk := process.stdout.read(1 << 16):
            printed += len(chunk)
        if hasattr(os, "wait4"):
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            memory = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    if process.returncode not in (0, 1):
        raise subprocess.CalledProcessError(process.returncode, command)
    return time.perf_counter() - start, printed, memory


def main() -> None:
    parser = argparse.ArgumentParser(description="Time rowtutor beside its peers.")
    parser.add_argument("--seconds", type=float, default=30, help="for each comparison")
    duration = parser.parse_args().seconds
    plain = environment("plain", str(ROOT)) / "rowtutor"
    fast = environment("fast", f"{ROOT}[fast]") / "rowtutor"
    peers = environment("peers", *PEERS) / "python"
    missed = False
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        print("| Our run | Ours | Peer | Its time | Ratio | Target |\n|---|---|---|---|---|---|")
        for race in races(folder, plain, fast, peers):
            ours, theirs = medians([race.ours, race.theirs], duration)
            missed |= ours / theirs > race.target
            print(
                f"| {race.name} | {ours:.3f} s | {race.peer} | {theirs:.2f} s "
                f"| {ours / theirs:.2f} | {race.target:.2f} |",
                flush=True,
            )
        print("\n| Run | Time | Text printed | Memory |\n|---|---|---|---|")
        for name, command in chores(folder, plain):
            taken, printed, memory = sorted(cost(command) for _ in range(3))[1]
            print(f"| {name} | {taken:.2f} s | {printed / 1e3:,.0f} kB | {memory:.0f} MB |")
    sys.exit(missed)


if __name__ == "__main__":
    main()
