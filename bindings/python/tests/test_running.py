"""Limits, threads, signals and other processes."""

import functools
import math
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

import distributed
import numpy as np
import pytest

import tenfold

NETS = np.random.default_rng(4).integers(0, 1000, (400, 7, 2))


def subset_sum_network() -> tenfold.Network:
    """Each stage trades length for toll one to one, so no route dominates another."""
    sizes = np.random.default_rng(5).integers(10**7, 10**8, 70).tolist()
    choices = [
        ((at, at + 1, 2 * size, 0), (at, at + 1, 0, 2 * size)) for at, size in enumerate(sizes)
    ]
    return tenfold.Network([edge for pair in choices for edge in pair])


def long_calls() -> dict[str, Callable[[], object]]:
    source = np.random.default_rng(6)
    points, network = source.random((200_000, 2)), subset_sum_network()
    gains = {side: source.integers(0, 99 * side * side, (400, 400)) for side in (2, 3, 4)}
    return {
        "tree": lambda: tenfold.steiner_tree(points),
        "batch": lambda: tenfold.steiner_trees(np.tile(points, (5, 1)).reshape(-1, 500, 2)),
        "route": lambda: network.route(0, 70, 3_500_000_001),
        "front": lambda: network.front(0, 70),
        "packing": lambda: tenfold.pack_squares(gains, time_limit=600),
        "task": lambda: tenfold.solve("cuts", "10000 9999"),
    }


@pytest.mark.parametrize("name", ["tree", "batch", "route", "front", "packing", "task"])
def test_ctrl_c_from_another_thread_ends_a_long_call(name: str) -> None:
    call = long_calls()[name]
    # The timer runs Python code, so it fires only if the call has let go of the GIL.
    timer = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            call()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    # The search itself ends too, and does not go on behind the scenes.
    for _ in range(200):
        before = time.process_time()
        time.sleep(0.1)
        if time.process_time() - before < 0.002:
            return
    pytest.fail("the search is still running")


AFTER_CTRL_C = """
import os, signal, sys, threading, tenfold
text = tenfold.generate("leaf", "slanted", 3000)
signal.signal(signal.SIGINT, signal.default_int_handler)

def interrupt():
    threading.Timer(0.05, signal.raise_signal, [signal.SIGINT]).start()
    try:
        tenfold.solve("leaf", text, time_limit=600)
    except KeyboardInterrupt:
        print("interrupted", flush=True)

interrupt()
if (child := os.fork()) == 0:
    os._exit(tenfold.steiner_tree([(x, x * x % 11) for x in range(30)]).stop != "proof")
print(os.waitpid(child, 0)[1])
interrupt()
"""


def test_forking_and_leaving_after_ctrl_c_are_safe() -> None:
    command = [sys.executable, "-W", "ignore::DeprecationWarning", "-c", AFTER_CTRL_C]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True)
    assert (done.stdout.split(), done.stderr) == (["interrupted", "0", "interrupted"], "")


def test_phases_are_given_on_request() -> None:
    network = subset_sum_network()
    calls = [
        functools.partial(network.route, 0, 70, 3_500_000_001, work_limit=2000),
        functools.partial(network.front, 0, 70, work_limit=2000),
        functools.partial(tenfold.pack_squares, {2: NETS[:9, :, 0], 3: NETS[:9, :, 1]}),
        functools.partial(tenfold.solve, "roads", tenfold.generate("roads", "many-ways")),
    ]
    for call in calls:
        plain, result = call(), call(stats=True)
        assert plain == result and plain.phases == ()
        assert result.phases[-1].name == "other" and sum(p.work for p in result.phases) > 0


def test_a_limit_gives_the_best_so_far_or_raises() -> None:
    tree = tenfold.steiner_tree(NETS.reshape(-1, 2), time_limit=0)
    assert (tree.stop, tree.is_optimal) == ("time", False) and tree.bound < tree.length
    route = subset_sum_network().route(0, 70, 3_500_000_001, work_limit=20_000)
    assert route.stop == "work" and route.bound < route.length and route.toll <= 3_500_000_001
    with pytest.raises(TimeoutError):
        tenfold.solve("cuts", "900 899", time_limit=0)
    with pytest.raises(MemoryError):
        tenfold.solve("cuts", "9000 8999", memory_limit=1)


@pytest.mark.parametrize(
    ("limits", "error"),
    [
        ({"time_limit": -1}, ValueError),
        ({"time_limit": math.nan}, ValueError),
        ({"time_limit": "5"}, TypeError),
        ({"threads": 0}, ValueError),
        ({"threads": 1.5}, TypeError),
        ({"effort": -1}, ValueError),
        ({"seed": -1}, ValueError),
        ({"timeout": 5}, TypeError),
    ],
)
def test_a_bad_limit_is_named(limits: dict[str, Any], error: type[Exception]) -> None:
    with pytest.raises(error, match=next(iter(limits))):
        tenfold.steiner_tree(NETS[0], **limits)


def test_results_and_errors_pickle() -> None:
    def copy(value: Any) -> Any:
        return pickle.loads(pickle.dumps(value))

    network = tenfold.Network([("a", "b", 0.5, 1)])
    plain = [
        network.route("a", "b"),
        tenfold.solve("cuts", "5 6"),
        tenfold.check("cuts", "5 6", "5"),
        tenfold.draw("cuts", "5 6"),
        tenfold.TASKS["cuts"],
    ]
    assert copy(plain) == plain and copy(network).route("a", "b") == plain[0]
    tree = tenfold.steiner_tree(NETS[0])
    assert np.array_equal(copy(tree).edges, tree.edges)
    assert copy(tenfold.pack_squares({2: np.ones((2, 2))})).gain == 1
    assert copy(tenfold.InputError("wrong", 3, 4)).column == 4


def test_a_pool_of_processes_spreads_a_batch() -> None:
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        parts = pool.map(tenfold.steiner_trees, np.array_split(NETS, 4))
    lengths = np.concatenate([part.lengths for part in parts])
    assert np.array_equal(lengths, tenfold.steiner_trees(NETS).lengths)


def test_a_dask_cluster_spreads_a_batch() -> None:
    with (
        distributed.LocalCluster(
            host="127.0.0.1", n_workers=2, threads_per_worker=1, dashboard_address="127.0.0.1:0"
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        parts = client.gather(client.map(tenfold.steiner_trees, np.array_split(NETS, 4)))
        route = client.submit(tenfold.Network([(0, 1, 2, 3)]).route, 0, 1).result()
    lengths = np.concatenate([part.lengths for part in parts])
    assert np.array_equal(lengths, tenfold.steiner_trees(NETS).lengths) and route.length == 2
