"""Rectilinear Steiner minimum trees."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import plain
from ._limits import STOPS, Limits, Stop, Unpack
from ._pictures import Format, picture

Points: TypeAlias = "Iterable[Sequence[float]] | ArrayLike"


@dataclass(eq=False, slots=True)
class Tree:
    """A tree of horizontal and vertical wire that joins the pins of a net.

    Attributes:
        length: Its length: an `int` if the pins are integers, else a `float`.
        bound: No tree on these pins is shorter.
        stop: Why the search stopped.
        nodes: Shape (n, 2): the pins as they were given, repeats included, then the Steiner points.
        parents: For each node, the next one on the way to node 0, which is its own parent.
        pin_count: How many of the nodes are pins.
    """

    length: float
    bound: float
    stop: Stop
    nodes: NDArray[Any] = field(repr=False)
    parents: NDArray[np.uint32] = field(repr=False)
    pin_count: int

    @property
    def is_optimal(self) -> bool:
        """Whether the tree is proven shortest; for floats, on their grid."""
        return self.stop == "proof"

    @property
    def edges(self) -> NDArray[np.intp]:
        """Shape (n - 1, 2): indices into `nodes`. A slanted edge stands for an L of wire."""
        children = np.arange(1, len(self.parents))
        return np.column_stack([self.parents[1:].astype(np.intp), children])

    @overload
    def draw(self, format: Literal["svg", "html"] = "svg") -> str: ...
    @overload
    def draw(self, format: Literal["png"]) -> bytes: ...
    def draw(self, format: Format = "svg") -> str | bytes:
        """A picture of the tree, which a notebook shows; "html" plays it step by step.

        Raises:
            ValueError: There are over 200,000 pins.
        """
        nodes = np.ascontiguousarray(self.nodes, np.float64)
        figures = self.length, self.bound, STOPS.index(self.stop)
        data = _native.draw_tree(nodes, self.parents, self.pin_count, figures, format)
        return picture(data, format)

    def _repr_svg_(self) -> str | None:
        try:
            return self.draw()
        except ValueError:
            return None


@dataclass(eq=False, repr=False, slots=True)
class Trees(Sequence[Tree]):
    """A sequence of trees, held in flat arrays.

    Attributes:
        lengths: The length of each tree: `int64` if all pins are integers, else `float64`.
        bounds: A lower bound for each net.
        starts: Tree i has the rows `starts[i]:starts[i + 1]` of `nodes` and `parents`.
        nodes: Shape (n, 2): the nodes of one tree after another.
        parents: The parent of each node, as an index within its tree.
        pin_counts: How many of each tree's nodes are pins.
    """

    lengths: NDArray[Any]
    bounds: NDArray[Any]
    _stops: NDArray[np.uint8]
    starts: NDArray[np.intp]
    nodes: NDArray[Any]
    parents: NDArray[np.uint32]
    pin_counts: NDArray[np.uint32]

    @property
    def is_optimal(self) -> NDArray[np.bool_]:
        """For each tree, whether it is proven shortest."""
        return np.equal(self._stops, STOPS.index("proof"))

    def __len__(self) -> int:
        return len(self.lengths)

    @overload
    def __getitem__(self, index: int) -> Tree: ...
    @overload
    def __getitem__(self, index: slice) -> list[Tree]: ...
    def __getitem__(self, index: int | slice) -> Tree | list[Tree]:
        if isinstance(index, slice):
            return [self[net] for net in range(len(self))[index]]
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"there is no tree {index} among {len(self)}")
        net = operator.index(index) % len(self)
        rows = slice(self.starts[net], self.starts[net + 1])
        figures = self.lengths[net].item(), self.bounds[net].item(), STOPS[self._stops[net]]
        return Tree(*figures, self.nodes[rows], self.parents[rows], int(self.pin_counts[net]))

    def __repr__(self) -> str:
        return f"<{len(self)} trees, {self.is_optimal.sum()} proven, length {self.lengths.sum()}>"


def steiner_tree(points: Points, **limits: Unpack[Limits]) -> Tree:
    """The shortest tree of horizontal and vertical wire that joins `points`.

    The search goes on until it has a proof. That is out of reach for some patterns of hundreds of
    points, so give a `time_limit` for inputs that you do not know.

    Args:
        points: Pairs (x, y), or an array of shape (n, 2). Integers must fit 32 bits, and are solved
            exactly. If there is a float, the net is solved on a grid of at least 2**28 steps across;
            the length is still that of the points as given, and the bound holds for them.
        **limits: See `Limits`. At a limit the best tree so far is returned.

    Raises:
        TypeError: A point or a coordinate has the wrong type.
        ValueError: A point is not a pair, or a coordinate is NaN, infinite or out of range.
    """
    length, bound, stop, nodes, parents, pin_count = _native.tree(points, limits)
    return Tree(length, bound, STOPS[stop], nodes, parents, pin_count)


def steiner_trees(
    nets: Iterable[Points] | ArrayLike, *, starts: ArrayLike | None = None, **limits: Unpack[Limits]
) -> Trees:
    """A shortest tree for each net, as by `steiner_tree`, but far faster for many small ones.

    Args:
        nets: An array of shape (nets, pins, 2), or any iterable of nets of any sizes.
        starts: If given, `nets` has shape (n, 2) and net i is `nets[starts[i]:starts[i + 1]]`. This
            is the fastest way to pass nets of different sizes.
        **limits: See `Limits`. They cover the whole call; small nets go first, and those that time
            does not reach get spanning trees.

    Raises:
        TypeError, ValueError: As for `steiner_tree`, or the shape or `starts` is wrong.
    """
    division: int | NDArray[np.uintp] | None = None
    pins: object = nets
    if hasattr(nets, "__array__"):
        pins = array = plain(nets)
        if starts is None and array.dtype != object and array.size > 0:
            if array.ndim != 3 or array.shape[2] != 2:
                raise ValueError(f"nets must have shape (nets, pins, 2), not {array.shape}")
            pins, division = array.reshape(-1, 2), array.shape[1]
    if starts is not None:
        division = _starts(starts)
    lengths, bounds, stops, tree_starts, *rest = _native.trees(pins, division, limits)
    if lengths.dtype == np.uint64:
        lengths, bounds = lengths.view(np.int64), bounds.view(np.int64)
    return Trees(lengths, bounds, stops, tree_starts.view(np.intp), *rest)


def _starts(starts: ArrayLike) -> NDArray[np.uintp]:
    array = np.asarray(starts)
    if array.dtype.kind not in "iu" or array.ndim != 1:
        raise TypeError("starts must be a sequence of integers")
    return np.ascontiguousarray(array, np.uintp)
