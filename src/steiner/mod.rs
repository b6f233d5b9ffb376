//! Rectilinear Steiner minimum trees.

mod concat;
mod geometry;
mod hypergraph;
mod partition;
mod spanning;
mod wiring;

use crate::Budget;
pub use geometry::{Point, Segment, Tree};

/// Connects `points` by a short tree of horizontal and vertical segments.
#[must_use]
pub fn solve(points: &[Point], budget: &Budget) -> Tree {
    let mut terminals = points.to_vec();
    terminals.sort_unstable();
    terminals.dedup();
    let links = spanning::spanning_tree(&terminals);
    let wires = links.iter().map(|link| Segment {
        from: terminals[link.ends[0] as usize],
        to: terminals[link.ends[1] as usize],
    });
    let wires: Vec<Segment> = wires.collect();
    let length: u64 = links.iter().map(|link| link.length).sum();
    let tree = wiring::lay(&terminals, &wires, (2 * length).div_ceil(3));
    budget.report(tree.length, tree.bound);
    tree
}
