"""What a solver may spend, what it spent that on, and why it stopped."""

import sys
from dataclasses import dataclass
from typing import Literal, TypedDict, get_args

from . import _native

if sys.version_info >= (3, 11):
    from typing import Unpack
else:
    from typing_extensions import Unpack

__all__ = ["STOPS", "Limits", "Phase", "Stop", "Unpack", "phases_of"]

Stop = Literal["proof", "time", "work", "memory", "cancelled", "method"]
"""Why a solver stopped. Anything but "proof" leaves a gap between its answer and its bound."""

# In the order of the native module's codes.
STOPS: tuple[Stop, ...] = get_args(Stop)


class Limits(TypedDict, total=False):
    """The keywords that every solver takes.

    Attributes:
        time_limit: Seconds for the call.
        work_limit: Steps, about a million a second. Unlike time, it ends a run at the same point
            on every machine.
        effort: Steps for each pin of each net of a Steiner call, so that one hard net cannot take
            the time of the rest. It repeats exactly, as `work_limit` does. Other solvers ignore it.
        memory_limit: MiB besides the input and the answer; 2048 by default.
        threads: 1 to 256; 1 by default.
        seed: Seeds the random choices; 0 by default.
        stats: If true, the result's `phases` say what each method cost and gained.
    """

    time_limit: float | None
    work_limit: int | None
    effort: int | None
    memory_limit: int | None
    threads: int
    seed: int
    stats: bool


@dataclass(frozen=True, slots=True)
class Phase:
    """The totals of one method of a solver, over all the times that it ran.

    Attributes:
        name: What it does. The names follow the engines, and may change between releases.
        calls: How often it ran.
        seconds: Its time on the wall clock. The phases of a result add up to the solver's time.
        work: Its steps, as `work_limit` counts them.
        objective_gain: By how much it improved the best answer, in the engine's integer units.
        bound_gain: By how much it tightened the bound, in the same units.
    """

    name: str
    calls: int
    seconds: float
    work: int
    objective_gain: int
    bound_gain: int


def phases_of(limits: Limits) -> tuple[Phase, ...]:
    """The phases of the native call that was given `limits`, which leaves them under "stats"."""
    stats: object = limits.get("stats")
    if not isinstance(stats, _native.Stats):
        return ()
    return tuple(Phase(*row) for row in stats.phases())
