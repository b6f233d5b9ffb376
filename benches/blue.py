"""Benchmarks of blue: shares against a reference table, a large picture, the kernel, and a peer.

DATA holds NAME.in for each row of reference.tsv, whose columns include name, baseline, best_known and
lower_bound. A tiling's share is (baseline - error) / (baseline - lower_bound). Every tiling is
replayed by `tenfold check`.

The peer is a command that reads an input on standard input, takes its time limit in seconds as a last
argument, and prints a contest output, or nothing if it found no tiling.
"""

from __future__ import annotations

import argparse
import csv
import json
import math
import platform
import random
import shlex
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from measure import TENFOLD, Run, run, table

CONTEST_SECONDS = 1.25
LARGE_SIDE = 2000
PARTS = ("default", "long", "large", "kernel", "peer")

#: Each build of the kernel: its name, the processor flag that it needs, and its options for rustc.
KERNELS: tuple[tuple[str, str, list[str]], ...] = (
    ("scalar", "", ["-Cno-vectorize-loops", "-Cno-vectorize-slp"]),
    ("portable", "", []),
    ("AVX2", "avx2", ["-Ctarget-feature=+avx2"]),
    ("AVX-512", "avx512bw", ["-Ctarget-feature=+avx512f,+avx512bw,+avx512vl"]),
)


@dataclass(frozen=True)
class Picture:
    """A row of the reference table."""

    path: Path
    baseline: int
    best_known: int
    lower_bound: int

    def share(self, error: int) -> float:
        """The percentage of the possible saving that a tiling makes."""
        return 100 * (self.baseline - error) / (self.baseline - self.lower_bound)

    def is_full_size(self) -> bool:
        """Whether it is as large as the contest allows."""
        numbers = self.path.read_text().split()
        return numbers[1 + 2 * int(numbers[0]) :][:2] == ["200", "200"]


@dataclass(frozen=True)
class Result:
    """What Tenfold made of an input."""

    error: int
    bound: int
    baseline: int
    run: Run


def read_pictures(data: Path, names: Sequence[str]) -> list[Picture]:
    """The rows of the reference table with these names, or all of them."""
    with open(data / "reference.tsv", newline="") as file:
        rows = [
            row for row in csv.DictReader(file, delimiter="\t") if not names or row["name"] in names
        ]
    columns = ("baseline", "best_known", "lower_bound")
    return [
        Picture(data / f"{row['name']}.in", *(int(row[column]) for column in columns))
        for row in rows
    ]


def checked_error(picture: Path, output: str) -> int:
    """The error of an output, which must be valid."""
    with tempfile.NamedTemporaryFile("w") as answer:
        # Given the output as its own answer, the checker does not solve the input itself.
        print(output, file=answer, flush=True)
        command = [TENFOLD, "check", "blue", str(picture), "-", answer.name, "--json"]
        verdict = subprocess.run(command, input=output, capture_output=True, text=True, check=True)
    return int(json.loads(verdict.stdout)["objective"])


def solve(picture: Path, options: Sequence[str] = ()) -> Result:
    """Runs Tenfold and checks its tiling."""
    done = run([TENFOLD, "solve", "blue", picture, "--json", *options])
    report = json.loads(done.stdout)
    tiles = "".join(
        f"{tile['row']} {tile['column']} {tile['type']}\n" for tile in report["solution"]["tiles"]
    )
    error = checked_error(picture, f"{tiles}{report['objective']}\n")
    return Result(error, report["bound"], report["solution"]["baseline"], done)


def costs(done: Run) -> list[str]:
    """CPU time, wall time and memory."""
    return [f"{done.cpu:.2f}", f"{done.wall:.2f}", f"{done.peak_mb:.0f}"]


def shares(pictures: Sequence[Picture], options: Sequence[str]) -> None:
    """Prints each picture's result beside the reference."""
    full_size: list[float] = []

    def rows() -> Iterator[list[object]]:
        for picture in pictures:
            result = solve(picture.path, options)
            share = picture.share(result.error)
            if picture.is_full_size():
                full_size.append(share)
            bound = (
                "optimal"
                if result.bound == result.error
                else f"{result.bound - picture.lower_bound:+}"
            )
            against = f"{result.error - picture.best_known:+}"
            yield [
                picture.path.stem,
                result.error,
                f"{share:.3f}%",
                against,
                bound,
                *costs(result.run),
            ]

    print(f"`{shlex.join(['tenfold', 'solve', 'blue', *options])}`\n")
    table(
        [
            "picture",
            "error",
            "share",
            "against best known",
            "against its bound",
            "CPU s",
            "wall s",
            "MB",
        ],
        rows(),
    )
    if full_size:
        print(f"At 200 by 200: mean share {mean(full_size):.4f}%, least {min(full_size):.3f}%.\n")


def large_input() -> str:
    """Waves and grain, with 4 types of side 1 and 36 of each side from 2 to 8."""
    rng = random.Random(1)
    types = [
        (side, int(rng.random() * 256))
        for side in range(1, 9)
        for _ in range(4 if side == 1 else 36)
    ]
    lines = [
        str(len(types)),
        *(f"{side} {shade}" for side, shade in types),
        f"{LARGE_SIDE} {LARGE_SIDE}",
    ]
    for row in range(LARGE_SIDE):
        waves = (
            70 * math.sin(column / 90 + 2 * math.sin(row / 130))
            + 40 * math.sin(row / 23 + math.sin(column / 37))
            for column in range(LARGE_SIDE)
        )
        lines.append(" ".join(str(int(120 + wave + 16 * rng.random())) for wave in waves))
    return "\n".join(lines) + "\n"


def large(limits: Sequence[str]) -> None:
    """Prints how near its own bound a picture far past the contest's size gets."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.in")
        path.write_text(large_input())

        def row(limit: str) -> list[object]:
            result = solve(path, ["--time-limit", limit])
            share = 100 * (result.baseline - result.error) / (result.baseline - result.bound)
            return [limit, result.error, result.bound, f"{share:.3f}%", *costs(result.run)]

        print(f"{LARGE_SIDE} by {LARGE_SIDE}, 256 types, sides 1 to 8, one thread\n")
        table(
            ["time limit s", "error", "bound", "share of own bound", "CPU s", "wall s", "MB"],
            map(row, limits),
        )


def kernels() -> None:
    """Prints the time of one iteration with each instruction set that this machine has."""
    info = Path("/proc/cpuinfo")
    flags = info.read_text().split() if info.exists() and platform.machine() == "x86_64" else []

    def row(name: str, options: Sequence[str]) -> list[object]:
        with tempfile.TemporaryDirectory() as folder:
            driver, program = Path(__file__).parent / "kernel/driver.rs", Path(folder, "kernel")
            subprocess.run(
                ["rustc", "--edition=2024", "-Copt-level=3", *options, driver, "-o", program],
                check=True,
            )
            return [name, *run([program]).stdout.split()]

    rows = (row(name, options) for name, flag, options in KERNELS if not flag or flag in flags)
    table(["kernel, 200 by 200", "relaxation µs", "dive µs"], rows)


def against_peer(pictures: Sequence[Picture], peer: Sequence[str]) -> None:
    """Prints the shares of Tenfold and of the peer, both given the contest's time."""

    def row(picture: Picture) -> list[object]:
        ours = solve(picture.path)
        theirs = run([*peer, str(CONTEST_SECONDS)], picture.path)
        if theirs.exit_code != 0:
            raise SystemExit(f"the peer failed on {picture.path} with exit code {theirs.exit_code}")
        share = (
            f"{picture.share(checked_error(picture.path, theirs.stdout)):.3f}%"
            if theirs.stdout
            else "no tiling"
        )
        return [
            picture.path.stem,
            f"{picture.share(ours.error):.3f}%",
            f"{ours.run.wall:.2f}",
            share,
            f"{theirs.wall:.2f}",
        ]

    table(["picture", "Tenfold share", "wall s", "peer share", "wall s"], map(row, pictures))


def main() -> None:
    """Runs the parts that the command line asks for."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder with reference.tsv")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS, help="default: all")
    parser.add_argument("--pictures", nargs="+", default=[], metavar="NAME", help="default: all")
    parser.add_argument("--large-limits", nargs="+", default=["1", "10", "60"], metavar="SECONDS")
    parser.add_argument(
        "--peer", type=shlex.split, metavar="COMMAND", help="without it, that part is left out"
    )
    args = parser.parse_args()
    pictures = read_pictures(args.data, args.pictures)
    if "default" in args.parts:
        shares(pictures, [])
    if "long" in args.parts:
        shares(pictures, ["--time-limit", "30", "--threads", "2"])
    if "large" in args.parts:
        large(args.large_limits)
    if "kernel" in args.parts:
        kernels()
    if "peer" in args.parts and args.peer:
        against_peer(pictures, args.peer)


if __name__ == "__main__":
    main()
