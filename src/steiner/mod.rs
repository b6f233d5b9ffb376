//! Rectilinear Steiner minimum trees.

mod ascent;
mod concat;
mod full;
mod geometry;
mod greedy;
mod hypergraph;
mod neighbours;
mod parallel;
mod partition;
mod spanning;
mod terminals;
mod windows;
mod wiring;

use crate::Budget;
use full::FullTrees;
pub use geometry::{Point, Segment, Tree};
use terminals::Terminals;

/// Connects `points` by a short tree of horizontal and vertical segments.
#[must_use]
pub fn solve(points: &[Point], budget: &Budget) -> Tree {
    let terminals = Terminals::new(points);
    let parts = FullTrees::generate(&terminals, budget);
    let start = greedy::assemble(&parts.graph, &terminals.links);
    let floor = (2 * terminals.links.iter().map(|link| link.length).sum::<u64>()).div_ceil(3);
    let solution = concat::solve(&parts.graph, &start, budget, u64::MAX, &|_, _| ());
    let bound = if parts.is_complete {
        solution.bound.max(floor)
    } else {
        floor
    };
    let wires = parts.wires(&terminals, &solution.edges);
    let tree = wiring::lay(&terminals.points, &wires, bound);
    budget.report(tree.length, tree.bound);
    tree
}
