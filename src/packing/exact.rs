//! The cheapest cover of a [`Puzzle`], by dynamic programming that drops only the states that have
//! already cost too much. This is where reduced costs fix variables: a square that costs more than
//! the cutoff is never placed.

use std::ops::Range;

use super::frontier::Frontier;
use super::gains::Square;
use super::mask::Mask;
use super::zone::{Puzzle, Solver};
use crate::Budget;

/// Covers the trail and, with room to spare, the states that wait.
const BYTES_PER_STATE: usize = 32;

/// Keeps one search to a few hundred megabytes, however long the run.
const MOST_STATES: usize = 1 << 24;

/// States multiply with the cutoff, so the range of costs is first tried up to these shares of it.
const SHARES: [i64; 6] = [64, 16, 8, 4, 2, 1];

/// Ranks with fewer states than this pass without a look at the clock.
const STATES_WITHOUT_CHECK: usize = 64;

/// The cheapest cover below a cutoff.
pub(super) enum Cover {
    None,
    /// Its cost and its pieces.
    Found(i64, Vec<Square>),
    /// The search was given up. No cover costs less than this.
    Unknown(i64),
}

/// An exact search.
pub(super) struct Exact<'a> {
    /// From a guess at the least cost up to the cutoff.
    pub(super) expected: Range<i64>,
    /// The most states for one cutoff.
    pub(super) patience: usize,
    pub(super) budget: &'a Budget,
    /// The states expanded so far.
    pub(super) states: usize,
}

impl Solver for Exact<'_> {
    type Output = Cover;

    fn solve<M: Mask>(&mut self, puzzle: &Puzzle<M>) -> Cover {
        let Range { start, end } = self.expected;
        let mut floor = 0;
        for share in SHARES {
            let cutoff = start + (end - start + share - 1) / share;
            let mut frontier = Frontier::new(puzzle);
            let cover = self.below(cutoff, puzzle.len(), &mut frontier);
            self.states += frontier.expanded();
            match cover {
                Cover::None => floor = cutoff,
                Cover::Found(..) => return cover,
                Cover::Unknown(least) => return Cover::Unknown(least.max(floor)),
            }
        }
        Cover::None
    }
}

impl Exact<'_> {
    fn below<M: Mask>(&self, cutoff: i64, ranks: usize, frontier: &mut Frontier<M>) -> Cover {
        for rank in 0..ranks {
            let waiting = frontier.waiting_at(rank).len();
            let states = frontier.expanded() + waiting;
            let is_spent = || {
                self.budget.is_spent()
                    || self
                        .budget
                        .check_memory(states.saturating_mul(BYTES_PER_STATE))
                        .is_err()
            };
            if states > self.patience.min(MOST_STATES)
                || (waiting >= STATES_WITHOUT_CHECK && is_spent())
            {
                return Cover::Unknown(frontier.least_cost(rank).min(cutoff));
            }
            if waiting > 0 {
                frontier.gather(rank, |_| true);
                frontier.expand(rank, |_| cutoff - 1);
            }
        }
        frontier
            .best()
            .map_or(Cover::None, |(cost, pieces)| Cover::Found(cost, pieces))
    }
}
