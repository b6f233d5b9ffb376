#!/usr/bin/env python3
"""Cost-distance trees: wire against detour, and time, beside other methods.

Wire is given above the total of the shortest trees, and detour is the total of all paths above the
total of the distances. Repeated pins are dropped. With no arguments it uses a generated chip.
`--data` takes the `*.nets` files of a folder: one net a line, `x1 y1 x2 y2 ...`, driver first.

A peer is given as `METHOD, SETTING=COMMAND`, and run as `COMMAND FILE`. It prints the seconds that
its fastest pass over the nets took, their total length, and the total of their paths.
"""

from __future__ import annotations

import argparse
import math
import shlex
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import measure
from plot import COLOURS, RULE, text
from points import generate_chip

SIZES = {"4 to 12 pins": range(4, 13), "13 to 150 pins": range(13, 151)}
WEIGHTS = ("0", "0.03", "0.06", "0.1", "0.2", "0.4", "1")
STRETCHES = ("2", "1.5", "1.2", "1")
PANEL_WIDTH, PANEL_HEIGHT, LEFT, TOP = 340, 300, 56, 60

Net = list[tuple[int, int]]


@dataclass(frozen=True)
class Solver:
    """A command that takes a file of nets."""

    method: str
    setting: str
    command: Sequence[str | Path]

    def totals(self, nets: Path) -> tuple[float, int, int]:
        """Seconds, the total length, and the total of the paths."""
        done = measure.run([*self.command, nets])
        if done.exit_code != 0:
            raise SystemExit(f"{self.method} ended with exit code {done.exit_code}")
        seconds, length, paths, *_ = done.stdout.split()
        return float(seconds), int(length), int(paths)


@dataclass(frozen=True)
class Row:
    """What a solver gave. Wire and detour are in percent."""

    solver: Solver
    wire: float
    detour: float
    microseconds: float


def read_nets(files: Sequence[Path]) -> Iterator[Net]:
    for line in (line for file in files for line in file.read_text().splitlines()):
        values = list(map(int, line.split()))
        yield list(dict.fromkeys(zip(values[::2], values[1::2], strict=True)))


def compare(nets: Sequence[Net], shortest: Solver, solvers: Sequence[Solver]) -> Iterator[Row]:
    distances = sum(abs(x - net[0][0]) + abs(y - net[0][1]) for net in nets for x, y in net)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "some.nets")
        file.write_text("".join(" ".join(f"{x} {y}" for x, y in net) + "\n" for net in nets))
        _, least, _ = shortest.totals(file)
        for solver in solvers:
            seconds, length, paths = solver.totals(file)
            wire, detour = 100 * (length / least - 1), 100 * (paths / distances - 1)
            yield Row(solver, wire, detour, seconds / len(nets) * 1e6)


def panel(title: str, rows: Sequence[Row], left: int) -> Iterator[str]:
    """Detour upwards and wire across, with a line for each method."""
    wire_step, wire_steps = ticks(max(row.wire for row in rows))
    detour_step, detour_steps = ticks(max(row.detour for row in rows))
    bottom = TOP + PANEL_HEIGHT

    def place(wire: float, detour: float) -> tuple[float, float]:
        across = PANEL_WIDTH * wire / (wire_step * wire_steps)
        up = PANEL_HEIGHT * detour / (detour_step * detour_steps)
        return round(left + across, 1), round(bottom - up, 1)

    for wire in range(0, wire_step * wire_steps + 1, wire_step):
        yield f'<path d="M{place(wire, 0)[0]} {TOP}V{bottom}" stroke="{RULE}"/>'
        yield text(place(wire, 0)[0], bottom + 14, f"{wire}%", "middle")
    for detour in range(0, detour_step * detour_steps + 1, detour_step):
        yield f'<path d="M{left} {place(0, detour)[1]}h{PANEL_WIDTH}" stroke="{RULE}"/>'
        yield text(left - 8, place(0, detour)[1], f"{detour}%", "end")
    yield text(left, TOP - 16, f"detour, for nets of {title}", "start")
    yield text(left + PANEL_WIDTH / 2, bottom + 36, "wire above the shortest trees", "middle")
    methods = groupby(rows, lambda row: row.solver.method)
    for line, ((method, own), colour) in enumerate(zip(methods, COLOURS, strict=False)):
        points = [place(row.wire, row.detour) for row in own]
        path = " ".join(f"{x},{y}" for x, y in points)
        yield f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>'
        yield from (f'<circle cx="{x}" cy="{y}" r="3.5" fill="{colour}"/>' for x, y in points)
        yield text(left + PANEL_WIDTH - 8, TOP + 16 + 18 * line, method, "end", colour)


def ticks(largest: float) -> tuple[int, int]:
    """A round step, and how many of them reach past `largest`."""
    step = next((step for step in (1, 2, 5, 10, 20) if largest <= 7 * step), 50)
    return step, max(1, math.ceil(largest / step))


def picture(panels: dict[str, list[Row]]) -> Iterator[str]:
    pitch = LEFT + PANEL_WIDTH + 20
    size = f'width="{pitch * len(panels)}" height="{TOP + PANEL_HEIGHT + 54}"'
    yield f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-size="13"'
    yield " font-family=\"'DejaVu Sans',Verdana,sans-serif\">"
    yield f'<title>Wire against detour</title><rect {size} fill="#fff"/>'
    for index, (title, rows) in enumerate(panels.items()):
        yield from panel(title, rows, LEFT + index * pitch)
    yield "</svg>\n"


def peer(argument: str) -> Solver:
    name, command = argument.split("=", 1)
    method, _, setting = name.partition(", ")
    return Solver(method, setting, shlex.split(command))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a few settings only")
    parser.add_argument("--data", type=Path, metavar="FOLDER", help="a folder of *.nets files")
    parser.add_argument("--peer", action="append", default=[], type=peer, metavar="NAME=COMMAND")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="writes the figures as SVG too")
    options = parser.parse_args()
    example = Path(measure.TENFOLD).parent / "examples/cost_distance"
    if not example.exists():
        raise SystemExit("run `cargo build --release -p tenfold-steiner --example cost_distance`")
    every = 3 if options.quick else 1
    solvers = [
        *(Solver("Tenfold, path weight", w, [example, f"weight={w}"]) for w in WEIGHTS[::every]),
        *(Solver("Tenfold, stretch", s, [example, f"stretch={s}"]) for s in STRETCHES[::every]),
        *options.peer,
    ]
    with tempfile.TemporaryDirectory() as folder:
        if not options.data:
            generate_chip(Path(folder, "generated.nets"))
        nets = list(read_nets(sorted((options.data or Path(folder)).rglob("*.nets"))))
    panels = {}
    for title, sizes in SIZES.items():
        if some := [net for net in nets if len(net) in sizes]:
            panels[title] = list(compare(some, Solver("Tenfold", "", [example]), solvers))
            cells = (
                [
                    f"{row.solver.method} {row.solver.setting}",
                    f"{row.wire:.3f}%",
                    f"{row.detour:.2f}%",
                    f"{row.microseconds:.1f}",
                ]
                for row in panels[title]
            )
            measure.table([f"{len(some)} nets of {title}", "wire", "detour", "µs a net"], cells)
    if options.plot:
        options.plot.write_text("\n".join(picture(panels)))


if __name__ == "__main__":
    main()
