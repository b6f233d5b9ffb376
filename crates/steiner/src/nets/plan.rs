//! What a call asks for, and how much search it grants to each net.

use std::time::Duration;

use tenfold_core::Run;

use crate::heuristics::subtrees;
use crate::small;

/// Limits that hold for each net of a batch alone: see [`Solver::with_net_limits`].
///
/// The default has none. Every net gets a good tree, however low they are.
///
/// [`Solver::with_net_limits`]: super::Solver::with_net_limits
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct NetLimits {
    pub(crate) time: Option<Duration>,
    pub(crate) work: Option<u64>,
}

impl NetLimits {
    /// Ends the search of each net after this time.
    pub fn with_time(mut self, limit: Duration) -> Self {
        self.time = Some(limit);
        self
    }

    /// Ends the search of each net after this many steps, whatever its size. If the budget has an
    /// effort too, the lower limit holds.
    pub fn with_work(mut self, steps: u64) -> Self {
        self.work = Some(steps);
        self
    }
}

/// The parameters of a batch, and of the methods that it uses before the general engine.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Params {
    /// Those of the solver for small nets.
    pub small: small::Params,
    /// Those of the cheap tree and its exact subtrees.
    pub subtrees: subtrees::Params,
    /// With less effort than this, a net spends it all on exact subtrees and none on a bound. The
    /// general engine needs about this much to list its full Steiner trees and choose among them.
    pub general_effort: u64,
    /// So does a net that other limits leave fewer steps than this for each pin, since the general
    /// engine takes that many to start and to lay its wires.
    pub general_steps: u64,
    /// A net that goes to the general engine gets at least this many steps, or microseconds, of a limit
    /// that it shares with others. A few hundred random pins are proven in that.
    pub least_share: u64,
}

impl Default for Params {
    fn default() -> Self {
        Self {
            small: small::Params::default(),
            subtrees: subtrees::Params::default(),
            general_effort: 32,
            general_steps: 6,
            least_share: 20_000,
        }
    }
}

/// What a call returns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Want {
    Lengths,
    Trees,
}

/// One call.
pub(super) struct Plan<'a> {
    pub(super) want: Want,
    pub(super) limits: NetLimits,
    pub(super) params: &'a Params,
    pub(super) run: &'a Run,
    /// Whether several nets draw on one limit on time or work.
    pub(super) is_shared: bool,
}

impl Plan<'_> {
    /// The steps that a net of so many pins may take, if they have a limit.
    pub(super) fn work_for(&self, pins: usize) -> Option<u64> {
        least(self.run.effort_for(pins), self.limits.work)
    }

    /// Whether small nets put off their search until all nets have trees. Those with a limit on work
    /// of their own do not, so that a limit on the call which is not reached changes nothing for them.
    pub(super) fn defers_search(&self) -> bool {
        self.is_shared && self.work_for(1).is_none()
    }

    /// The steps for the first search of a small net, when the run has so much `room`. That search reads
    /// no clock, so a microsecond counts as a step.
    pub(super) fn first_steps(&self, pins: usize, room: u64) -> u64 {
        let own = least(self.work_for(pins), self.limits.time.map(micros));
        if self.defers_search() { 0 } else { own.unwrap_or(u64::MAX).min(room) }
    }
}

/// The lower of two limits.
pub(super) fn least<T: Ord>(a: Option<T>, b: Option<T>) -> Option<T> {
    a.into_iter().chain(b).min()
}

pub(super) fn micros(time: Duration) -> u64 {
    time.as_micros().try_into().unwrap_or(u64::MAX)
}

/// The steps, or microseconds, that a run has left.
pub(super) fn room(run: &Run) -> u64 {
    least(run.work_left(), run.remaining().map(micros)).unwrap_or(u64::MAX)
}
