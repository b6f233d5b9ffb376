//! Rectilinear Steiner minimum trees.

mod concat;
mod full;
mod geometry;
mod hypergraph;
mod neighbours;
mod partition;
mod spanning;
mod terminals;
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
    let start: Vec<u32> = (0..terminals.links.len() as u32).collect();
    let floor = (2 * parts.graph.total_cost(&start)).div_ceil(3);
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
