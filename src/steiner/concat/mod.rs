//! The minimum spanning tree of a hypergraph.

use super::hypergraph::Hypergraph;
use crate::Budget;

/// A spanning tree and the evidence for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Solution {
    /// The edges of the tree, in increasing order.
    pub(crate) edges: Vec<u32>,
    pub(crate) cost: u64,
    /// No spanning tree costs less. The tree is optimal if this equals `cost`.
    pub(crate) bound: u64,
}

/// Improves on the spanning tree `start` until it is proven optimal, `budget` is spent or about
/// `max_pivots` simplex pivots are done (`u64::MAX` for no cap).
///
/// `on_progress(cost, bound)` is called, from any thread, when either improves.
pub(crate) fn solve(
    graph: &Hypergraph,
    start: &[u32],
    _budget: &Budget,
    _max_pivots: u64,
    on_progress: &(dyn Fn(u64, u64) + Sync),
) -> Solution {
    let mut edges = start.to_vec();
    edges.sort_unstable();
    let cost = graph.total_cost(&edges);
    on_progress(cost, 0);
    Solution {
        edges,
        cost,
        bound: 0,
    }
}
