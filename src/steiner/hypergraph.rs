//! A weighted hypergraph: the terminals of a Steiner problem, with one edge per full Steiner tree.

use crate::simplex::Lists;

/// Terminals `0..terminal_count` and edges `0..edge_count`, each a set of terminals with a cost.
#[derive(Clone, Debug)]
pub(crate) struct Hypergraph {
    terminal_count: usize,
    /// Edge `e` joins `members[starts[e]..starts[e + 1]]`.
    starts: Vec<u32>,
    members: Vec<u32>,
    costs: Vec<u64>,
}

impl Hypergraph {
    pub(crate) fn new(terminal_count: usize) -> Self {
        Self { terminal_count, starts: vec![0], members: Vec::new(), costs: Vec::new() }
    }

    /// Adds an edge on two or more distinct terminals, in any order, and returns its number.
    /// Several edges may join the same terminals.
    pub(crate) fn add_edge(&mut self, terminals: &[u32], cost: u64) -> u32 {
        debug_assert!(terminals.len() >= 2);
        self.members.extend_from_slice(terminals);
        self.starts.push(self.members.len() as u32);
        self.costs.push(cost);
        self.costs.len() as u32 - 1
    }

    pub(crate) fn terminal_count(&self) -> usize {
        self.terminal_count
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.costs.len()
    }

    /// The numbers of all edges.
    pub(crate) fn edges(&self) -> std::ops::Range<u32> {
        0..self.costs.len() as u32
    }

    pub(crate) fn terminals(&self, edge: u32) -> &[u32] {
        let edge = edge as usize;
        &self.members[self.starts[edge] as usize..self.starts[edge + 1] as usize]
    }

    pub(crate) fn cost(&self, edge: u32) -> u64 {
        self.costs[edge as usize]
    }

    pub(crate) fn total_cost(&self, edges: &[u32]) -> u64 {
        edges.iter().map(|&edge| self.cost(edge)).sum()
    }

    /// The edges at each terminal.
    pub(crate) fn incidence(&self) -> Lists<u32> {
        let mut incidence = Lists::default();
        incidence.group(self.terminal_count, || {
            let at = |edge| self.terminals(edge).iter().map(move |&t| (t, edge));
            self.edges().flat_map(at)
        });
        incidence
    }
}
