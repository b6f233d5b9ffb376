"""Leaf: proofs against a peer, the hard and the large inputs, and short time limits.

The data folder holds `leaf/reference.tsv` and the inputs that it names. A peer is a command that
reads a leaf input on standard input and prints the optimal length; with several, each row shows
the fastest.
"""

from __future__ import annotations

import argparse
import csv
import json
import math
import random
import shlex
import statistics
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from measure import TENFOLD, Run, median_run, run, table

REPEATS = 3


@dataclass(frozen=True)
class Row:
    """An input and what is known about it."""

    path: Path
    group: str
    points: int
    best: int
    flute: int | None


@dataclass(frozen=True)
class Answer:
    """What `tenfold solve` found, and what that took."""

    length: int
    bound: int
    run: Run

    def gap(self) -> str:
        """How far the bound is below the length."""
        return f"{1 - self.bound / self.length:.3%}"


def read_rows(folder: Path) -> list[Row]:
    """The rows of the reference table."""
    with (folder / "reference.tsv").open() as source:
        return [
            Row(
                path=folder / f"{row['name']}.in",
                group=row["set"],
                points=int(row["n"]),
                best=int(row["best_known"]),
                flute=None if row["flute"] == "-" else int(row["flute"]),
            )
            for row in csv.DictReader(source, delimiter="\t")
        ]


def solve(path: Path, *options: str, repeats: int = 1) -> Answer:
    """Runs Tenfold on one input."""
    done = median_run([TENFOLD, "solve", "leaf", path, "--json", *options], repeats=repeats)
    report = json.loads(done.stdout)
    return Answer(report["objective"], report["bound"], done)


def peer_cpu(row: Row, peers: Sequence[str]) -> float:
    """The least CPU time of the peers that find the optimum, or NaN if none does."""
    runs = (run(shlex.split(peer), stdin=row.path) for peer in peers)
    right = (done.cpu for done in runs if done.stdout.split() == [str(row.best)])
    return min(right, default=math.nan)


def seconds(time: float) -> str:
    """A time for a table, or a dash for NaN."""
    return "-" if math.isnan(time) else f"{time:.3f}"


def proofs(rows: Sequence[Row], peers: Sequence[str]) -> None:
    """The CPU time to a proof."""

    def lines() -> Iterator[Sequence[object]]:
        ours = theirs = 0.0
        for row in rows:
            answer, peer = solve(row.path, repeats=REPEATS), peer_cpu(row, peers)
            ours, theirs = ours + answer.run.cpu, theirs + peer
            proven = "yes" if answer.length == answer.bound == row.best else "NO"
            yield row.path.stem, row.points, proven, seconds(answer.run.cpu), seconds(peer)
        yield "total", "", "", seconds(ours), seconds(theirs)

    table(["input", "points", "proven at the known optimum", "CPU s", "peer CPU s"], lines())


def anytime(rows: Sequence[Row]) -> None:
    """The tree and the bound after the default ten seconds."""
    answers = ((row, solve(row.path)) for row in rows)
    table(
        ["input", "best known", "length", "bound", "gap", "CPU s"],
        (
            (row.path.stem, row.best, a.length, a.bound, a.gap(), f"{a.run.cpu:.2f}")
            for row, a in answers
        ),
    )


def hurried(rows: Sequence[Row]) -> None:
    """The mean excess over the optimum under short time limits, beside FLUTE's."""

    def excess(length: Callable[[Row], int]) -> str:
        return f"{statistics.mean(length(row) / row.best - 1 for row in rows):.3%}"

    def within(limit: str) -> Callable[[Row], int]:
        return lambda row: solve(row.path, "--time-limit", limit).length

    ours = [(f"{limit} s", excess(within(limit))) for limit in ("0.01", "0.02", "0.05")]
    flute = ("FLUTE", excess(lambda row: row.flute or 0))
    table(["time limit", "above the optimum"], [*ours, flute])


def uniform(points: int, limits: Sequence[str]) -> None:
    """Uniform points, against their minimum spanning tree."""
    rng = random.Random(1)
    lines = (f"{rng.randrange(10**7)} {rng.randrange(10**7)}\n" for _ in range(points))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "uniform.in"
        path.write_text(f"{points}\n" + "".join(lines))
        # Without time for more, the bound is two thirds of the spanning tree.
        spanning = solve(path, "--time-limit", "0.001").bound * 1.5
        answers = ((limit, solve(path, "--time-limit", limit)) for limit in limits)
        table(
            ["points", "time limit s", "below the spanning tree", "gap", "wall s", "MB"],
            (
                (
                    points,
                    limit,
                    f"{1 - a.length / spanning:.2%}",
                    a.gap(),
                    f"{a.run.wall:.1f}",
                    f"{a.run.peak_mb:.0f}",
                )
                for limit, a in answers
            ),
        )


def main() -> None:
    """Prints the tables that are asked for."""
    parts = ["contest", "estein", "hard", "hurried", "uniform"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("peers", nargs="*", help="commands to compare with")
    parser.add_argument("--only", choices=parts, action="append", help="print only this table")
    arguments = parser.parse_args()
    rows = read_rows(arguments.data / "leaf")
    contest = [row for row in rows if row.group == "contest"]
    estein = [row for row in rows if row.group == "large" and row.points <= 1000]
    tables: dict[str, Callable[[], None]] = {
        "contest": lambda: proofs(contest, arguments.peers),
        "estein": lambda: proofs(estein, arguments.peers),
        "hard": lambda: anytime([row for row in rows if row not in contest + estein]),
        "hurried": lambda: hurried([row for row in contest if row.points == 500]),
        "uniform": lambda: uniform(100_000, ["3", "10", "60"]),
    }
    for part in arguments.only or parts:
        tables[part]()


if __name__ == "__main__":
    main()
