"""What a network answers with: one route, or the whole trade-off between length and toll."""

import operator
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, SupportsIndex, overload

import numpy as np
from numpy.typing import NDArray

from ._limits import Phase, Stop
from ._plot import step_plot
from ._results import Record


@dataclass(frozen=True, slots=True)
class Route(Record):
    """A way through a network that visits no node twice.

    Attributes:
        nodes: From the start to the goal.
        edges: The place of each edge in the list that the network was built from.
        length: The sum of their lengths.
        toll: The sum of their tolls, which is never above the limit.
        bound: No route within the limit is shorter.
        stop: Why the search stopped.
        keys: In a networkx multigraph, the key of each edge among its parallel ones; else None.
        phases: What each method cost and gained, if `stats=True` was given.
    """

    nodes: list[Hashable]
    edges: list[int]
    length: float
    toll: float
    bound: float
    stop: Stop
    keys: list[Hashable] | None = field(default=None, repr=False, compare=False)
    phases: tuple[Phase, ...] = field(default=(), repr=False, compare=False)

    @property
    def is_optimal(self) -> bool:
        """Whether the route is proven shortest; if lengths had to be rounded, for the rounded."""
        return self.stop == "proof"


@dataclass(frozen=True, eq=False, repr=False)
class Front(Sequence[Route]):
    """One route for each pair of length and toll that no other route beats, shortest first.

    A route is built when it is asked for, and its `bound` is for its own toll as the limit. A
    notebook shows the curve as a plot.

    Attributes:
        lengths: The length of each route; they rise.
        tolls: The toll of each route; they fall.
        stop: Why the search stopped.
        phases: What each method cost and gained, if `stats=True` was given.
    """

    lengths: NDArray[Any]
    tolls: NDArray[Any]
    stop: Stop
    phases: tuple[Phase, ...]
    _labels: tuple[str, str]
    _route: Callable[[int], Route]

    @property
    def is_complete(self) -> bool:
        """Whether these are all the points. If not, they are the shortest, each of them proven."""
        return self.stop == "proof"

    def __len__(self) -> int:
        return len(self.lengths)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Route: ...
    @overload
    def __getitem__(self, index: slice) -> list[Route]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Route | list[Route]:
        if isinstance(index, slice):
            return [self._route(place) for place in range(len(self))[index]]
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"there is no route {index} among {len(self)}")
        return self._route(operator.index(index) % len(self))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Front):
            return NotImplemented
        is_alike = (self.stop, len(self)) == (other.stop, len(other))
        return is_alike and all(map(operator.eq, self, other))

    def __getstate__(self) -> dict[str, Any]:
        """A pickle or a copy holds the routes spelled out, and so does not need the network."""
        return {**vars(self), "_route": list(self).__getitem__}

    def __repr__(self) -> str:
        return f"<Front of {self._summary()}>"

    def draw(self) -> str:
        """The least length for each limit on tolls, as an SVG plot that a notebook shows."""
        tolls, lengths = self.tolls.astype(np.float64), self.lengths.astype(np.float64)
        return step_plot(tolls, lengths, self._labels, self._summary())

    def _repr_svg_(self) -> str:
        return str(self.draw())

    def _summary(self) -> str:
        count = f"{len(self)} route{'' if len(self) == 1 else 's'}"
        return count if self.is_complete else f"{count}, incomplete at the {self.stop} limit"
