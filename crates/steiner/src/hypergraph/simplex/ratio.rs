//! The choice of the entering variable: Harris's ratio test with bound flipping.
//!
//! As the duals move, reduced costs reach zero one after another. A variable whose turn comes may
//! jump to its other bound instead of entering, as long as the leaving variable stays out of
//! bounds. Among near ties the largest pivot wins.

use tenfold_core::bytes::bytes_of;

use super::basis::State;
use super::{Entry, PRIMAL_TOLERANCE};

/// A smaller entry of the pivot row is too unreliable to pivot on.
const MIN_PIVOT: f64 = 1e-7;

/// A variable whose reduced cost, now `margin` from zero, falls at `rate` as the duals move.
#[derive(Clone, Copy, Default)]
struct Breakpoint {
    variable: u32,
    rate: f64,
    margin: f64,
}

pub(super) struct Entering {
    pub(super) variable: usize,
    /// The size of its entry in the pivot row.
    pub(super) rate: f64,
    /// How far the duals move.
    pub(super) step: f64,
}

#[derive(Clone, Default)]
pub(super) struct RatioTest {
    breakpoints: Vec<Breakpoint>,
    /// The variables that the last choice passed, which must change sides.
    pub(super) flips: Vec<u32>,
}

impl RatioTest {
    pub(super) fn bytes(&self) -> usize {
        bytes_of!(self.breakpoints, self.flips)
    }

    /// Chooses from `row`, the rates at which reduced costs fall, to remove an infeasibility of
    /// `excess`. `None` means that the duals can move for ever.
    pub(super) fn choose(
        &mut self,
        state: &State,
        row: &[Entry],
        mut excess: f64,
        tolerance: f64,
    ) -> Option<Entering> {
        self.flips.clear();
        // Half of the entries count, at random, so they are sifted without a branch.
        self.breakpoints.resize(row.len(), Breakpoint::default());
        let mut len = 0;
        for &(variable, entry) in row {
            let direction = state.sides[variable as usize].direction();
            let rate = entry * direction;
            let margin = state.reduced[variable as usize] * direction;
            self.breakpoints[len] = Breakpoint { variable, rate, margin };
            len += usize::from(rate > MIN_PIVOT);
        }
        self.breakpoints.truncate(len);
        loop {
            let mut reach = f64::INFINITY;
            for point in &self.breakpoints {
                if point.margin + tolerance < reach * point.rate {
                    reach = (point.margin + tolerance).max(tolerance) / point.rate;
                }
            }
            let is_reached = |point: &Breakpoint| {
                point.margin <= reach * point.rate * (1.0 + 4.0 * f64::EPSILON)
            };
            let passed = self.flips.len();
            let mut best: Option<Breakpoint> = None;
            for point in self.breakpoints.iter().filter(|point| is_reached(point)) {
                excess -= point.rate * state.range(point.variable as usize);
                self.flips.push(point.variable);
                if best.is_none_or(|best| point.rate > best.rate) {
                    best = Some(*point);
                }
            }
            let best = best?;
            if excess <= PRIMAL_TOLERANCE {
                self.flips.truncate(passed);
                return Some(Entering {
                    variable: best.variable as usize,
                    rate: best.rate,
                    step: best.margin.max(0.0) / best.rate,
                });
            }
            self.breakpoints.retain(|point| !is_reached(point));
        }
    }
}
