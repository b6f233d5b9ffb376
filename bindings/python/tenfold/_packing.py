"""Maximum-weight packings of squares on a grid."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._limits import STOPS, Limits, Phase, Stop, Unpack, phases_of
from ._results import Record, has_equal_fields

SIDES = range(2, 9)
MAX_GAIN = 2**32 - 1


@dataclass(frozen=True, eq=False, slots=True)
class Packing(Record):
    """Squares that do not overlap.

    Attributes:
        squares: Shape (n, 3): the row and column of each top left cell, from 0, and the side.
        gain: The sum of their gains.
        bound: No packing gains more.
        stop: Why the search stopped.
        phases: What each method cost and gained, if `stats=True` was given.
    """

    squares: NDArray[np.intp] = field(repr=False)
    gain: int
    bound: int
    stop: Stop
    phases: tuple[Phase, ...] = field(default=(), repr=False, compare=False)

    def __eq__(self, other: object) -> bool:
        return has_equal_fields(self, other) if isinstance(other, Packing) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.gain, self.bound, self.stop))

    @property
    def is_optimal(self) -> bool:
        """Whether the bound proves that no packing gains more."""
        return self.gain == self.bound


def pack_squares(
    gains: Mapping[int, ArrayLike], shape: tuple[int, int] | None = None, **limits: Unpack[Limits]
) -> Packing:
    """Chooses squares that do not overlap so as to gain the most.

    Args:
        gains: For each side from 2 to 8 that is in use, an array with the gain of the square whose
            top left cell is there: a whole number under 2**32. A square that gains nothing, or
            less, that is masked, or that would overhang the grid, is never chosen.
        shape: The rows and columns of the grid; by default those of the arrays. With it, an array
            may leave out the places where its square would overhang.
        **limits: See `Limits`. Without a limit the search ends at a proof, or after an amount of
            work that grows with the grid.

    Raises:
        TypeError: `gains` is no mapping, or an array does not hold numbers.
        ValueError: A side, a shape or a gain is out of range.
    """
    if not isinstance(gains, Mapping):
        raise TypeError(f"gains must map each side to an array, not be a {type(gains).__name__}")
    arrays = {operator.index(side): _unmasked(values) for side, values in gains.items()}
    grid = next((array.shape for array in arrays.values()), ()) if shape is None else tuple(shape)
    if len(grid) != 2 or not all(0 < operator.index(count) < 2**32 for count in grid):
        raise ValueError(f"the grid must have rows and columns, but its shape is {grid}")
    rows, columns = map(operator.index, grid)
    planes = [(side, _plane(side, array, rows, columns)) for side, array in arrays.items()]
    squares, gain, bound, stop = _native.pack((rows, columns), planes, limits)
    table = squares.view(np.intp).reshape(-1, 3)
    return Packing(table, gain, bound, STOPS[stop], phases_of(limits))


def _unmasked(values: ArrayLike) -> NDArray[Any]:
    return np.asarray(values.filled(0) if isinstance(values, np.ma.MaskedArray) else values)


def _plane(side: int, array: NDArray[Any], rows: int, columns: int) -> NDArray[np.uint32]:
    """The gains at the places where a square of this side fits."""
    if side not in SIDES:
        raise ValueError(f"a side must be from {SIDES[0]} to {SIDES[-1]}, not {side}")
    if array.dtype.kind not in "biuf":
        raise TypeError(f"gains[{side}] must hold numbers of at most 64 bits, not {array.dtype}")
    places = max(rows - side + 1, 0), max(columns - side + 1, 0)
    if array.shape not in ((rows, columns), places):
        raise ValueError(f"gains[{side}] has shape {array.shape} on a grid of {(rows, columns)}")
    plane = array[: places[0], : places[1]].astype(np.float64)
    is_sound = np.isfinite(plane) & (plane <= MAX_GAIN) & (plane == np.rint(plane))
    for row, column in np.argwhere(~is_sound)[:1]:
        raise ValueError(
            f"gains[{side}][{row}, {column}] must be a whole number under 2**32, "
            f"not {array[row, column]}; scale and round the gains"
        )
    return np.maximum(plane, 0).astype(np.uint32)
