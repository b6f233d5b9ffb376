"""Shortest routes whose tolls keep within a limit."""

from __future__ import annotations

import math
import time
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._costs import Costs, number
from ._limits import STOPS, Limits, Stop, Unpack

# A route that passes the limit by less than the rounding of its tolls is ruled out this often.
MAX_RETRIES = 16
# Rounding that leaves the bound further below the length than this share of it is too coarse.
MAX_ROUNDING = 1e-6


@dataclass(frozen=True, slots=True)
class Route:
    """A way through a network that visits no node twice.

    Attributes:
        nodes: From the start to the goal.
        edges: The place of each edge in the list that the network was built from.
        length: The sum of their lengths.
        toll: The sum of their tolls, which is never above the limit.
        bound: No route within the limit is shorter.
        stop: Why the search stopped.
    """

    nodes: list[Hashable]
    edges: list[int]
    length: float
    toll: float
    bound: float
    stop: Stop

    @property
    def is_optimal(self) -> bool:
        """Whether the route is proven shortest; if lengths had to be rounded, for the rounded."""
        return self.stop == "proof"


class Network:
    """Nodes and edges, built once and then asked for any number of routes, from any thread.

    Lengths, and tolls, are multiplied by the least power of ten that makes them all whole, so that
    0.1 + 0.2 is 0.3. If they would then pass 32 bits, they are rounded down to 32 significant bits
    of the largest; a route's figures are still the sums of the costs as given, and its bound holds.
    Where a huge cost makes that too coarse for a query, the edges that it cannot use are set aside.

    Args:
        edges: Tuples (from, to, length, toll), or a data frame of those four columns. Nodes are any
            hashable values, and costs are numbers from 0. Loops and parallel edges are allowed.
        directed: If false, every edge can be taken both ways.
        nodes: More nodes, which may have no edges.

    Raises:
        TypeError: An edge, a node or a cost has the wrong type.
        ValueError: An edge has not four values, or a cost is negative, NaN or infinite.
    """

    def __init__(
        self,
        edges: Iterable[Sequence[Any]],
        *,
        directed: bool = True,
        nodes: Iterable[Hashable] = (),
    ) -> None:
        if hasattr(edges, "is_multigraph"):
            raise TypeError("for a networkx graph, call Network.from_networkx")
        if hasattr(edges, "itertuples"):
            edges = edges.itertuples(index=False, name=None)
        places = {node: place for place, node in enumerate(dict.fromkeys(nodes))}
        ends, lengths, tolls = [], [], []
        for index, edge in enumerate(edges):
            try:
                start, end, length, toll = edge
            except (TypeError, ValueError) as error:
                message = f"edge {index} must be (from, to, length, toll), not {edge!r}"
                raise type(error)(message) from None
            ends += [places.setdefault(start, len(places)), places.setdefault(end, len(places))]
            lengths.append(length)
            tolls.append(toll)
        self._places, self._names = places, list(places)
        self._lengths, self._tolls = Costs(lengths, "the length"), Costs(tolls, "the toll")
        self._is_directed = directed
        self._lay_roads(np.reshape(ends, (-1, 2)))

    def _lay_roads(self, ends: NDArray[Any]) -> None:
        roads = np.column_stack([ends, self._lengths.units, self._tolls.units]).astype(np.uint32)
        self._roads = roads if self._is_directed else np.vstack([roads, roads[:, [1, 0, 2, 3]]])
        self._build()

    def _build(self) -> None:
        self._native = _native.Network(len(self._names), np.ascontiguousarray(self._roads))

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_native"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._build()

    def __repr__(self) -> str:
        return f"<Network of {len(self._names)} nodes and {len(self._tolls.values)} edges>"

    @classmethod
    def from_networkx(cls, graph: Any, length: str = "length", toll: str = "toll") -> Network:
        """The network of any networkx graph, with its edges in the order of `graph.edges`.

        Args:
            graph: Directed or not, with parallel edges or not.
            length: The attribute of an edge that a route minimises.
            toll: The attribute that a route keeps within a limit.

        Raises:
            TypeError: `graph` is no networkx graph.
            KeyError: An edge lacks one of the attributes.
        """
        if not hasattr(graph, "is_multigraph"):
            raise TypeError(f"expected a networkx graph, not {type(graph).__name__}")
        edges = []
        for start, end, data in graph.edges(data=True):
            for name in {length, toll} - data.keys():
                raise KeyError(f"the edge from {start!r} to {end!r} has no attribute {name!r}")
            edges.append((start, end, data[length], data[toll]))
        return cls(edges, directed=graph.is_directed(), nodes=graph.nodes)

    def route(
        self, start: Hashable, goal: Hashable, limit: float | None = None, **limits: Unpack[Limits]
    ) -> Route | None:
        """The shortest route whose tolls add up to at most `limit`, or None if none does.

        Args:
            start: The first node.
            goal: The last node.
            limit: The most toll; by default any.
            **limits: See `Limits`. At one of these, the best route so far is returned.

        Raises:
            KeyError: The network has no such node.
            ValueError: The limit is negative or NaN.
            TimeoutError, MemoryError: A limit was reached before there was any route.
            ArithmeticError: The tolls were rounded, and that leaves open whether there is a route.
        """
        most = math.inf if limit is None else number(limit, "limit")
        if not most >= 0:
            raise ValueError(f"limit must be at least 0, not {limit}")
        return self._refine(start, goal, most, limits)

    def _refine(self, start: Hashable, goal: Hashable, most: float, limits: Limits) -> Route | None:
        """Searches, and if the rounding was too coarse, again without the edges that are no use."""
        began = time.monotonic()
        try:
            route = self._search(start, goal, most, limits)
        except ArithmeticError:
            if (part := self._within(math.inf, most)) is None:
                raise
            return part._refine(start, goal, most, _rest(limits, began))
        if route is None or not _is_coarse(route):
            return route
        if (part := self._within(route.length, most)) is None:
            return route
        try:
            finer = part._refine(start, goal, most, _rest(limits, began))
        except TimeoutError:
            return replace(route, stop="time" if limits.get("work_limit") is None else "work")
        except ArithmeticError:
            finer = None
        if finer and (finer.is_optimal or finer.length <= route.length):
            return finer
        return replace(route, stop=finer.stop if finer else "method")

    def _within(self, length: float, toll: float) -> Network | None:
        """The network without its longer or dearer edges, or None if it has none.

        They stay as free loops, so that the others keep their places.
        """
        useless = (self._lengths.values > length) | (self._tolls.values > toll)
        if not useless.any():
            return None
        part = Network.__new__(Network)
        vars(part).update(vars(self))
        part._lengths, part._tolls = self._lengths.without(useless), self._tolls.without(useless)
        part._lay_roads(np.where(useless[:, None], 0, self._roads[: len(useless), :2]))
        return part

    def _search(self, start: Hashable, goal: Hashable, most: float, limits: Limits) -> Route | None:
        """The best route on the present scales whose true toll is at most `most`."""
        ends = self._place(start), self._place(goal)
        began = time.monotonic()
        found = self._native.route(*ends, self._tolls.most_units(most), limits)
        if found is None:
            return None
        bound = found[1]
        for _ in range(MAX_RETRIES):
            roads, own_bound, stop = found
            edges = [road % len(self._tolls.values) for road in roads]
            toll, units = self._tolls.total(edges), int(self._tolls.units[edges].sum())
            if toll <= most:
                nodes = [start, *(self._names[end] for end in self._roads[roads, 1].tolist())]
                why = "method" if STOPS[stop] == "proof" and own_bound > bound else STOPS[stop]
                length = self._lengths.total(edges)
                return Route(nodes, edges, length, toll, self._lengths.from_units(bound), why)
            found = self._native.route(*ends, units - 1, _rest(limits, began)) if units else None
            if found is None:
                break
        raise ArithmeticError(
            f"a route has the toll {toll}, too close to the limit {most} to tell whether any is "
            "within it; round the tolls to nine digits"
        )

    def _place(self, node: Hashable) -> int:
        if node not in self._places:
            raise KeyError(f"the network has no node {node!r}")
        return self._places[node]


def _is_coarse(route: Route) -> bool:
    """Whether rounding, and no limit, has left a gap that matters."""
    return route.stop in ("proof", "method") and route.bound < route.length * (1 - MAX_ROUNDING)


def _rest(limits: Limits, began: float) -> Limits:
    """The same limits, less the time that has passed."""
    seconds = limits.get("time_limit")
    if seconds is None:
        return limits
    return {**limits, "time_limit": max(0.0, float(seconds) - (time.monotonic() - began))}
