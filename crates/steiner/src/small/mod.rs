//! Shortest trees on few pins, in a fraction of the general engine's time.
//!
//! An answer from here is always proven. The work is bounded, so no clock is read: a net that would
//! take too long is declined, and is left to the general engine. `docs/guide/nets.md` describes the
//! method.
#![allow(
    clippy::inline_always,
    reason = "only what is inlined gets the instructions chosen at run time"
)]
#![allow(clippy::needless_bitwise_bool, reason = "a lazy operator is a branch to guess")]
#![allow(clippy::needless_range_loop, reason = "a loop over lanes indexes several arrays alike")]

mod bits;
mod combs;
mod concat;
mod dominance;
mod engine;
mod frame;
mod lanes;
mod links;
mod packing;
mod prices;
mod segments;
mod shapes;
mod sight;
mod subsets;
mod swaps;
mod terminals;
#[cfg(test)]
mod tests;
mod tiny;
mod topology;

use std::borrow::Cow;

use tenfold_core::Run;

use crate::{Point, Tree};
use engine::Engine;
pub(crate) use tiny::star;
pub(crate) use topology::{Topology, half_perimeter, quick_bound};

/// The most pins of a small net.
pub(crate) const MAX_PINS: usize = topology::MAX_SPANNED;

/// Memory that serves one net after another.
#[derive(Default)]
pub(crate) struct Solver {
    steps: u64,
    narrow: Option<Box<Engine<u32, 32>>>,
    middle: Option<Box<Engine<u64, 64>>>,
    wide: Option<Box<Engine<u128, 128>>>,
}

impl Solver {
    /// The length of a shortest tree, unless the net is declined.
    #[inline]
    pub(crate) fn length(&mut self, pins: &[Point]) -> Option<u64> {
        tiny::length(pins).or_else(|| self.search(pins, None))
    }

    /// The same, with the tree.
    pub(crate) fn tree(&mut self, pins: &[Point], tree: &mut Topology) -> Option<u64> {
        tiny::tree(pins, tree).or_else(|| self.search(pins, Some(tree)))
    }

    fn search(&mut self, pins: &[Point], tree: Option<&mut Topology>) -> Option<u64> {
        let Self { steps, narrow, middle, wide } = self;
        match pins.len() {
            ..=32 => engine::solve(narrow.get_or_insert_with(Engine::new), pins, tree, steps),
            33..=64 => engine::solve(middle.get_or_insert_with(Engine::new), pins, tree, steps),
            65..=MAX_PINS => engine::solve(wide.get_or_insert_with(Engine::new), pins, tree, steps),
            _ => None,
        }
    }

    /// The steps of search since the last call, of about a microsecond each.
    #[inline]
    pub(crate) fn take_steps(&mut self) -> u64 {
        std::mem::take(&mut self.steps)
    }
}

/// Keeps the contract of [`super::solve`], unless the points are declined or the budget is spent.
pub(crate) fn solve(points: &[Point], run: &Run) -> Option<Tree> {
    let (tree, pins) = match *points {
        [a, b] => (segments::lay_three([a.min(b), a.max(b), a.max(b)]), Cow::from(points)),
        [a, b, c] if a != b && b != c && c != a => {
            (segments::lay_three([a, b, c]), Cow::from(points))
        }
        _ => {
            let pins = distinct(points)?;
            (solve_distinct(&pins, run)?, Cow::from(pins))
        }
    };
    let spanning = spanning_length(&pins);
    let bound = quick_bound(&pins, spanning);
    if spanning != bound {
        run.report(spanning, bound);
    }
    run.report(tree.length, tree.bound);
    Some(tree)
}

/// The points in order and without repeats, so that the tree depends on nothing but their set.
fn distinct(points: &[Point]) -> Option<Vec<Point>> {
    let mut pins = Vec::new();
    for chunk in points.chunks(MAX_PINS) {
        pins.extend(chunk);
        segments::sort(&mut pins);
        if pins.len() > MAX_PINS {
            return None;
        }
    }
    Some(pins)
}

fn solve_distinct(pins: &[Point], run: &Run) -> Option<Tree> {
    match *pins {
        [a, b] => Some(segments::lay_three([a, b, b])),
        [a, b, c] => Some(segments::lay_three([a, b, c])),
        _ if pins.len() > shapes::MAX_PINS && run.is_spent() => None,
        _ => {
            let (mut solver, mut tree) = (Solver::default(), Topology::default());
            let length = solver.tree(pins, &mut tree);
            run.spend(solver.steps);
            Some(segments::lay(pins, tree, length?))
        }
    }
}

/// The length of a minimum spanning tree on at most [`MAX_PINS`] pins.
#[inline]
pub(crate) fn spanning_length(pins: &[Point]) -> u64 {
    match *pins {
        [a, b] => a.distance(b),
        [a, b, c] => {
            let sides = [a.distance(b), b.distance(c), c.distance(a)];
            sides.iter().sum::<u64>() - sides.into_iter().fold(0, u64::max)
        }
        _ => {
            let mut length = 0;
            topology::prim(pins, |_, _, distance| length += distance);
            length
        }
    }
}
