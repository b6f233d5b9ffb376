"""Timing whole processes, and printing Markdown tables. Needs a Unix system with GNU time."""

from __future__ import annotations

import os
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

#: The binary under test; the variable of the same name picks another.
TENFOLD = os.environ.get("TENFOLD", str(Path(__file__).parent.parent / "target/release/tenfold"))


@dataclass(frozen=True)
class Run:
    """What one process took and printed. Times are in seconds."""

    cpu: float
    wall: float
    peak_mb: float
    stdout: str
    exit_code: int


def run(command: Sequence[str | Path], stdin: Path | None = None) -> Run:
    """Runs a command to its end, with a file or nothing as its standard input."""
    with (
        open(stdin or os.devnull, "rb") as source,
        tempfile.TemporaryFile() as sink,
        tempfile.NamedTemporaryFile("r") as peak,
    ):
        # A child of this process would report Python's own peak memory; a child of `time` does not.
        timed: list[str | Path] = ["time", "-q", "-f", "%M", "-o", peak.name, *command]
        start = time.perf_counter()
        child = subprocess.Popen(timed, stdin=source, stdout=sink, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        sink.seek(0)
        return Run(
            cpu=usage.ru_utime + usage.ru_stime,
            wall=wall,
            peak_mb=int(peak.read()) / 1024,
            stdout=sink.read().decode(errors="replace"),
            exit_code=child.returncode,
        )


def median_run(command: Sequence[str | Path], stdin: Path | None = None, repeats: int = 5) -> Run:
    """The run of median CPU time."""
    runs = sorted((run(command, stdin) for _ in range(repeats)), key=lambda done: done.cpu)
    return runs[repeats // 2]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints a Markdown table, each row as soon as it is known."""
    print("| " + " | ".join(header) + " |")
    print("|" + "---|" * len(header))
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print()
