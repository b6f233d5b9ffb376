"""The trade-off curve as an object. test_routes.py holds its points to a brute force."""

import copy
import pickle
import random
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import tenfold

EDGES = [("a", "b", 1, 5), ("b", "z", 1, 2.5), ("a", "z", 4, 0), ("a", "z", 3, 7), ("a", "z", 5, 7)]


def test_a_front_is_a_sequence_of_routes() -> None:
    network = tenfold.Network(EDGES)
    front = network.front("a", "z")
    assert (front.lengths.tolist(), front.tolls.tolist()) == ([2, 3, 4], [7.5, 7, 0])
    assert list(front) == [network.route("a", "z", toll) for toll in front.tolls]
    assert front[np.int8(-1)] in front and front.index(front[1]) == 1
    assert front[::-1] == list(reversed(front)) and repr(front) == "<Front of 3 routes>"
    assert list(network.front("a", "z", 7)) == front[1:] and network.front("a", "z", 7) != front
    assert pickle.loads(pickle.dumps(front)) == copy.deepcopy(front) == front
    with pytest.raises(IndexError, match="no route 3"):
        front[3]


def test_a_front_is_empty_if_there_is_no_route() -> None:
    network = tenfold.Network(EDGES[:2])
    for front in (network.front("z", "a"), network.front("a", "z", 7)):
        assert not front and front.is_complete
    assert [route.nodes for route in network.front("a", "a")] == [["a"]]


def test_a_front_at_a_limit_holds_what_is_proven() -> None:
    source = random.Random(1)
    sizes = [source.randrange(1, 4000) for _ in range(40)]
    network = tenfold.Network(
        (at, at + 1, *costs) for at, size in enumerate(sizes) for costs in [(size, 0), (0, size)]
    )
    whole = network.front(0, 40, 40_000)
    for limit, stop in [({"work_limit": 5000}, "work"), ({"memory_limit": 2}, "memory")]:
        part = network.front(0, 40, **limit)
        assert (part.stop, part.is_complete) == (stop, False) and len(part) > 0
        assert (part.lengths + part.tolls == sum(sizes)).all()
        assert f"incomplete at the {stop} limit" in repr(part) and "incomplete" in part.draw()
    assert whole.is_complete and not network.front(0, 40, time_limit=0).is_complete


@pytest.mark.parametrize("scale", [0, 1e-300, 1, 1e280])
def test_a_notebook_shows_a_plot_with_the_names_of_the_costs(scale: float) -> None:
    frame = pd.DataFrame(EDGES, columns=["from", "to", "<b>km</b>", "fare & fee\0"])
    frame["<b>km</b>"] *= scale
    network = tenfold.Network(frame)
    for front in (network.front("a", "z"), network.front("z", "a")):
        plot = ElementTree.fromstring(front._repr_svg_())
        assert {"<b>km</b>", "fare & fee "} <= set(plot.itertext())
        dots = plot.findall("{*}circle")
        assert len(dots) == len(front)
        assert all(0 < float(d.get("cx")) < 640 and 0 < float(d.get("cy")) < 400 for d in dots)
