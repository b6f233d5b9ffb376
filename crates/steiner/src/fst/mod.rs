//! Full Steiner trees: the parts from which a shortest tree is assembled.
//!
//! Cut at its terminals, a tree falls into full Steiner trees, in which every terminal is a tip.
//! This module lists a few per terminal, among them all the parts of one shortest tree. The plan
//! is that of Zachariasen (1999): grow trees in Hwang's shapes, and screen them.
//!
//! # Ties
//!
//! On a grid many trees are equally short, and a screen that dropped each for the sake of another
//! would lose them all. So one order ranks all trees, and a part is dropped only if every tree
//! that holds it can be changed into a strictly better one. A tree is better if, in this order, it
//!
//! 1. is shorter,
//! 2. has more parts,
//! 3. has less vertical wire,
//! 4. has a smaller sum of terminal numbers over its parts of three or more terminals.
//!
//! Sliding a segment or flipping a corner changes none of these. So the parts of the best tree
//! are combs (see [`comb`]) and links, and the links can be taken from any one spanning tree.

mod allowance;
mod comb;
mod forks;
mod frame;
mod grow;
mod list;
mod long;
mod pricing;
mod row;
mod screen;
mod spines;
#[cfg(test)]
mod tests;

use crate::hypergraph::Hypergraph;
use crate::terminals::Terminals;
pub(crate) use allowance::Scope;
use allowance::{Allowance, STEPS_PER_MICROSECOND};
pub(crate) use frame::Axis;
use frame::{FRAME_BYTES, Frame};
pub(crate) use list::{Coverage, FullTrees, SHORT_TERMINALS};
pub(crate) use long::LongCombs;
use tenfold_core::Charge;
use tenfold_core::threads;
use tenfold_core::{OutOfBudget, Run};

/// The most of the time or work left that goes to the list. The greedy choice needs the rest.
const LISTING_SHARE: f64 = 0.85;

/// Lists what `scope` and the budget allow, and says how much that is. Fails if not even the links
/// fit in memory.
pub(crate) fn generate(
    terminals: &Terminals,
    scope: Scope,
    run: &Run,
) -> Result<(FullTrees, Coverage), OutOfBudget> {
    run.check()?;
    let (run, max_steps) = match run.work_left() {
        Some(work) => (run.clone(), work.saturating_mul(STEPS_PER_MICROSECOND)),
        None => (run.portion(LISTING_SHARE), u64::MAX),
    };
    let max_steps = (max_steps as f64 * LISTING_SHARE / 2.0) as u64;
    let frames = threads::map(run.threads(), Axis::BOTH.to_vec(), |axis| {
        let mut allowance = Allowance::new(&run, scope, max_steps, FRAME_BYTES * terminals.len());
        let combs = if allowance.allows(0) {
            grow::combs(&Frame::new(terminals, axis), &mut allowance)
        } else {
            Hypergraph::new(terminals.len())
        };
        let (steps, coverage) = allowance.finish();
        Listed { _charge: run.charge(combs.bytes()).ok(), combs, steps, coverage }
    });
    let (a, b) = (&frames[0], &frames[1]);
    run.spend((a.steps + b.steps) / STEPS_PER_MICROSECOND);
    Ok((FullTrees::new(terminals, [&a.combs, &b.combs], &run)?, a.coverage.min(b.coverage)))
}

/// The combs of one frame.
struct Listed {
    combs: Hypergraph,
    steps: u64,
    coverage: Coverage,
    _charge: Option<Charge>,
}
