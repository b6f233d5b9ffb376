//! Chooses among the full trees of a graph, with the methods of the engine for the plane.

use tenfold_core::{OutOfBudget, Run};

use super::full_trees::Generator;
use super::network::Network;
use crate::Segment;
use crate::heuristics::greedy;
use crate::hypergraph::{Hypergraph, branch_and_cut};

/// A tree made of full trees and links.
pub(super) struct Choice {
    pub(super) wires: Vec<Segment>,
    /// No tree made of the same list is shorter.
    pub(super) bound: u64,
}

/// Chooses greedily, and then by branch and cut for at most so many `steps`.
pub(super) fn choose(
    network: &Network,
    list: &Generator,
    steps: u64,
    run: &Run,
) -> Result<Choice, OutOfBudget> {
    let links = network.links.iter().map(|link| (&link.ends[..], link.length));
    let edges = links.chain(list.trees());
    let members = edges.clone().map(|(terminals, _)| terminals.len()).sum();
    let _charge = run.charge(Hypergraph::bytes_for(edges.clone().count(), members))?;
    let mut graph = Hypergraph::new(network.terminals.len());
    for (terminals, cost) in edges {
        graph.add_edge(terminals, cost);
    }
    let (mut tree, mut bound) = (greedy::complete(&graph, &network.links, &[], run), 0);
    let slice = run.subproblem().slice(steps);
    // If memory is refused, the greedy tree stands.
    if !slice.is_spent()
        && let Ok(solution) = branch_and_cut::solve(&graph, &tree, &slice, &|_, _| {})
    {
        (tree, bound) = (solution.edges, solution.bound);
    }
    let mut wires = Vec::new();
    for edge in tree {
        match (edge as usize).checked_sub(network.links.len()) {
            Some(full_tree) => list.lay_tree(full_tree, &mut wires),
            None => network.lay_link(edge as usize, &mut wires),
        }
    }
    Ok(Choice { wires, bound })
}
