"""The Python package: the cost of a call, a batch beside the library's own, and routes beside cspy.

Run it with a Python that has the package installed from a release build. cspy and networkx come from
PyPI; without them the routes are timed alone.
"""

from __future__ import annotations

import argparse
import importlib.util
import random
import signal
import tempfile
import threading
import time
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from measure import table
from nets import ours

import tenfold

Edge = tuple[object, object, int, int]
ROUNDS = 3


def best_seconds(call: Callable[[], object], number: int = 1) -> float:
    return min(timeit.repeat(call, number=number, repeat=7)) / number


def single_calls() -> Iterator[list[str]]:
    net = [(0, 0), (4, 3), (6, -2)]
    forms = {"tuples": net, "integer array": np.array(net), "float array": np.array(net) / 7}
    for name, points in forms.items():
        yield [name, f"{best_seconds(partial(tenfold.steiner_tree, points), 20_000) * 1e6:.2f}"]


def batches(folder: Path) -> Iterator[list[str]]:
    """Each batch as an array and as lists, beside the library's own call on the same nets."""
    library, file = ours("the library", "trees"), folder / "nets"
    for pins in (3, 5, 9):
        nets = np.random.default_rng(0).integers(0, 10**6, (50_000, pins, 2))
        np.savetxt(file, nets.reshape(len(nets), -1), "%d")
        calls = [partial(tenfold.steiner_trees, form) for form in (nets, nets.tolist())]
        # In turns, since a shared machine's speed drifts by more than these differ.
        rounds = [[library.time(file).seconds, *map(best_seconds, calls)] for _ in range(ROUNDS)]
        own, *times = np.min(rounds, axis=0)
        yield [str(pins), f"{own * 1e3:.1f}", *(f"{seconds / own:.2f}" for seconds in times)]


def grid(side: int) -> list[Edge]:
    """One-way streets, east and south, whose ends have the names that cspy wants."""
    draw = random.Random(side).randint
    names: dict[object, object] = {(0, 0): "Source", (side - 1, side - 1): "Sink"}
    cells = [(x, y) for x in range(side) for y in range(side)]
    streets = [
        ((x, y), end) for x, y in cells for end in ((x + 1, y), (x, y + 1)) if side not in end
    ]
    return [(names.get(a, a), names.get(b, b), draw(1, 100), draw(1, 100)) for a, b in streets]


def cspy_route(edges: list[Edge], limit: int) -> tuple[float, float]:
    """The seconds of the search alone, and the length."""
    import cspy
    import networkx

    graph = networkx.DiGraph(n_res=2)
    for start, end, length, toll in edges:
        graph.add_edge(start, end, weight=length, res_cost=np.array([1.0, toll]))
    search = cspy.BiDirectional(graph, [len(edges), limit], [0, 0], direction="forward")
    return timeit.timeit(search.run, number=1), search.total_cost


def routes(sides: list[int]) -> Iterator[list[object]]:
    has_peer = importlib.util.find_spec("cspy") is not None
    for side in sides:
        edges, limit = grid(side), 70 * side
        network = tenfold.Network(edges)
        ask = partial(network.route, "Source", "Sink", limit)
        route, peer = ask(), "not installed"
        if has_peer:
            seconds, length = cspy_route(edges, limit)
            is_same = route is not None and route.length == length
            peer = f"{seconds * 1e3:.1f}" + ("" if is_same else f", but length {length}")
        building = best_seconds(partial(tenfold.Network, edges))
        yield [f"{side} × {side}", f"{building * 1e3:.1f}", f"{best_seconds(ask) * 1e3:.2f}", peer]


def interrupt_seconds(call: Callable[[], object]) -> float:
    """How long a call goes on after Ctrl-C."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    start = time.perf_counter()
    try:
        call()
    except KeyboardInterrupt:
        return time.perf_counter() - start - 0.5
    raise SystemExit("the call ended before Ctrl-C")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="smaller inputs")
    is_quick = parser.parse_args().quick
    table(["one net of 3 pins, as", "µs a call"], single_calls())
    with tempfile.TemporaryDirectory() as folder:
        header = ["50,000 nets, pins", "library ms", "array, ratio", "lists, ratio"]
        table(header, batches(Path(folder)))
    table(
        ["grid", "building ms", "route ms", "cspy's search ms"],
        routes([15, 30] if is_quick else [15, 30, 60]),
    )
    points = np.random.default_rng(0).random((10**6, 2))
    delay = interrupt_seconds(partial(tenfold.steiner_tree, points))
    print(f"A search on a million points returns {delay:.3f} s after Ctrl-C.")


if __name__ == "__main__":
    main()
