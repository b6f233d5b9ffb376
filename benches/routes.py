"""Times roads, ball and snake, at contest size and far past it.

    python3 benches/routes.py [--data FOLDER] [--peer COMMAND]

FOLDER holds roads/, ball/ and snake/ with pairs of .in and .out files. COMMAND solves roads from
standard input to standard output, for example with Boost's r_c_shortest_paths. All other inputs
are generated from fixed seeds, or are the fixtures that hill climbing found hardest.
"""

from __future__ import annotations

import argparse
import math
import shlex
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from random import Random

from measure import TENFOLD, Run, median_run, run, table

FIXTURES = Path(__file__).parent.parent / "tests/fixtures"
TIMED_OUT = 124

Road = tuple[int, int, int, int]
Costs = Callable[[Random], tuple[int, int]]
#: A name, and the inputs of which the slowest is reported.
Case = tuple[str, Iterable[str]]


def independent(dice: Random) -> tuple[int, int]:
    return dice.randint(1, 100), dice.randint(0, 100)


def opposed(dice: Random) -> tuple[int, int]:
    """Every coin saves one unit of length, so countless routes tie."""
    length = dice.randint(1, 100)
    return length, 101 - length


def noisy(dice: Random) -> tuple[int, int]:
    length, toll = opposed(dice)
    return length, min(100, max(0, toll + dice.randint(-5, 5)))


def concave(dice: Random) -> tuple[int, int]:
    """No price on tolls favours the middling roads, so the Lagrangian bound is weak."""
    length = dice.randint(1, 100)
    return length, math.isqrt(10_000 - length * length)


def roads_text(coins: int, cities: int, roads: Sequence[Road]) -> str:
    lines = (f"{a + 1} {b + 1} {length} {toll}\n" for a, b, length, toll in roads)
    return f"{coins}\n{cities}\n{len(roads)}\n" + "".join(lines)


def scattered(cities: int, seed: int) -> str:
    dice = Random(seed)
    ends = [(dice.randrange(cities), dice.randrange(cities)) for _ in range(100 * cities)]
    return roads_text(30, cities, [(a, b, *independent(dice)) for a, b in ends])


def chain(cities: int, costs: Costs, seed: int) -> str:
    """A hundred parallel roads from each city to the next."""
    dice = Random(seed)
    roads = [(city, city + 1, *costs(dice)) for city in range(cities - 1) for _ in range(100)]
    return roads_text(dice.randint(30 * cities, 80 * cities), cities, roads)


def grid(side: int, coins: int, costs: Costs, seed: int) -> str:
    """Two-way roads, from one corner to the opposite one."""
    dice = Random(seed)
    roads: list[Road] = []
    for city in range(side * side):
        right = [city + 1] if (city + 1) % side else []
        below = [city + side] if city + side < side * side else []
        for other in right + below:
            length, toll = costs(dice)
            roads += [(city, other, length, toll), (other, city, length, toll)]
    return roads_text(coins, side * side, roads)


def roads_cases() -> Iterator[Case]:
    for cities in (100, 1000):
        size = f"{cities} cities, {100 * cities} roads"
        yield f"random, {size}", map(partial(scattered, cities), range(3))
        for costs in (opposed, concave):
            yield f"chain, {costs.__name__}, {size}", map(partial(chain, cities, costs), range(5))
    yield "grid 100×100", (grid(100, 6500, independent, seed) for seed in range(3))
    yield "grid 300×300", (grid(300, 19_000, independent, seed) for seed in range(5))
    for costs in (opposed, noisy):
        yield f"grid 300×300, {costs.__name__}", map(partial(grid, 300, 19_000, costs), range(2))
    yield "grid 950×950", (grid(950, 60_000, independent, seed) for seed in range(1))


def ball_cases() -> Iterator[Case]:
    def text(marks: str) -> str:
        return "".join(" ".join(marks[start : start + 5]) + "\n" for start in range(0, 60, 5))

    drawn = ("".join(Random(seed).choices("012", k=60)) for seed in range(100))
    even = [marks for marks in drawn if marks.count("0") % 2 == marks.count("1") % 2 == 0]
    yield "random, even counts", map(text, even)
    lines = (FIXTURES / "ball-hardest.txt").read_text().splitlines()
    yield "hardest known", [text(line.replace(" ", "")) for line in lines if line[0] != "#"]


def board(side: int, foods: int, seed: int, walls: float = 0) -> str:
    """Weights 1 to 8, with the snake in the top left corner."""
    dice = Random(seed)
    cells = [(row, column) for row in range(1, side + 1) for column in range(1, side + 1)]
    weights = {cell: 0 if dice.random() < walls else dice.randint(1, 8) for cell in cells}
    body = cells[3::-1]
    weights.update(dict.fromkeys(body, 1))
    meals = dice.sample([cell for cell in cells[4:] if weights[cell]], foods)
    digits = "".join(str(weights[cell]) for cell in cells)
    lines = [f"{side} {side}", *(digits[at : at + side] for at in range(0, len(cells), side))]
    lines += [f"{row} {column}" for row, column in body]
    lines += [str(foods), *(f"{row} {column}" for row, column in meals)]
    return "\n".join(lines) + "\n"


def snake_cases() -> Iterator[Case]:
    yield "12×12, 4 foods, open", (board(12, 4, seed) for seed in range(10))
    yield "12×12, 4 foods, 20% walls", (board(12, 4, seed, 0.2) for seed in range(20))
    for name in ("hardest", "hardest-unsolvable"):
        text = (FIXTURES / f"snake-{name}.in").read_text()
        yield f"12×12, {name.replace('-', ' ')} known", [text]
    for side, foods, seeds in ((38, 4, 5), (120, 4, 5), (30, 10, 10), (30, 20, 1)):
        yield f"{side}×{side}, {foods} foods, open", map(partial(board, side, foods), range(seeds))


def solve(task: str, path: Path) -> Run:
    done = median_run([TENFOLD, "solve", task, path], repeats=3)
    if done.exit_code != 0:
        raise SystemExit(f"{task} exits {done.exit_code} on {path}")
    return done


def figures(done: Run) -> list[str]:
    return [f"{1000 * done.cpu:.1f}", f"{done.peak_mb:.1f}"]


def peer_figures(peer: str, seconds: float, path: Path, ours: Run) -> list[str]:
    done = run(["timeout", str(seconds), *shlex.split(peer)], stdin=path)
    if done.exit_code == TIMED_OUT:
        return [f"stopped after {seconds:g} s", "-"]
    if done.stdout.split() != ours.stdout.split():
        raise SystemExit(f"the peer says {done.stdout!r} where we say {ours.stdout!r}")
    return figures(done)


def slowest(task: str, inputs: Iterable[str], folder: Path) -> tuple[Run, Path, int]:
    """The slowest run, its input file, and the number of inputs."""
    runs = []
    for number, text in enumerate(inputs):
        path = folder / f"{task}.{number}.in"
        path.write_text(text)
        runs.append((solve(task, path), path))
    return *max(runs, key=lambda pair: pair[0].cpu), len(runs)


def reference_files(task: str, data: Path, output: Path) -> list[str]:
    """The inputs of a task in the data folder, once their answers are found to be right."""
    paths = sorted((data / task).glob("*.in"))
    for path in paths:
        output.write_text(run([TENFOLD, "solve", task, path]).stdout)
        if run([TENFOLD, "check", task, path, output, path.with_suffix(".out")]).exit_code != 0:
            raise SystemExit(f"wrong answer on {path}")
    return [path.read_text() for path in paths]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="the folder of reference inputs and answers")
    parser.add_argument("--peer", help="a command that solves roads on its standard streams")
    parser.add_argument("--peer-seconds", type=float, default=20, help="when to stop the peer")
    parser.add_argument("--only", default="", help="run the rows whose task and name hold this")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)

        def rows(task: str, cases: Iterable[Case], peer: str | None) -> Iterator[list[object]]:
            if options.data:
                known = reference_files(task, options.data, folder / "output")
                cases = [("reference files", known), *cases]
            for name, inputs in cases:
                if options.only in f"{task} {name}":
                    done, path, count = slowest(task, inputs, folder)
                    theirs = peer_figures(peer, options.peer_seconds, path, done) if peer else []
                    yield [name, count, *figures(done), *theirs]

        header = ["inputs", "slowest, CPU ms", "peak MB"]
        peer_header = ["peer, CPU ms", "peer, peak MB"] if options.peer else []
        table(["roads", *header, *peer_header], rows("roads", roads_cases(), options.peer))
        table(["ball", *header], rows("ball", ball_cases(), None))
        table(["snake", *header], rows("snake", snake_cases(), None))


if __name__ == "__main__":
    main()
