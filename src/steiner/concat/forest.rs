//! The components of a growing set of edges without cycles: union-find with path halving.

use crate::steiner::hypergraph::Hypergraph;

pub(super) struct Forest {
    parents: Vec<u32>,
    components: usize,
    /// The last call of [`Forest::is_free`] that met each component.
    stamps: Vec<u64>,
    calls: u64,
}

impl Forest {
    pub(super) fn new(terminals: usize) -> Self {
        Self {
            parents: (0..terminals as u32).collect(),
            components: terminals,
            stamps: vec![0; terminals],
            calls: 0,
        }
    }

    pub(super) fn of(graph: &Hypergraph, edges: &[u32]) -> Self {
        let mut forest = Self::new(graph.terminal_count());
        for &edge in edges {
            forest.join(graph.terminals(edge));
        }
        forest
    }

    /// Whether `edges` are a spanning tree of `graph`.
    pub(super) fn is_tree(graph: &Hypergraph, edges: &[u32]) -> bool {
        let mut forest = Self::new(graph.terminal_count());
        edges.iter().all(|&edge| forest.try_join(graph.terminals(edge))) && forest.is_spanning()
    }

    pub(super) fn is_spanning(&self) -> bool {
        self.components <= 1
    }

    /// The lowest terminal of the component of `terminal`.
    pub(super) fn find(&mut self, mut terminal: u32) -> u32 {
        while self.parents[terminal as usize] != terminal {
            let grandparent = self.parents[self.parents[terminal as usize] as usize];
            self.parents[terminal as usize] = grandparent;
            terminal = grandparent;
        }
        terminal
    }

    /// Whether an edge on `terminals` would close no cycle.
    pub(super) fn is_free(&mut self, terminals: &[u32]) -> bool {
        self.calls += 1;
        terminals.iter().all(|&terminal| {
            let component = self.find(terminal) as usize;
            std::mem::replace(&mut self.stamps[component], self.calls) != self.calls
        })
    }

    /// Adds an edge on `terminals` unless it would close a cycle, and returns whether it did.
    pub(super) fn try_join(&mut self, terminals: &[u32]) -> bool {
        let is_free = self.is_free(terminals);
        if is_free {
            self.join(terminals);
        }
        is_free
    }

    pub(super) fn join(&mut self, terminals: &[u32]) {
        for pair in terminals.windows(2) {
            let (a, b) = (self.find(pair[0]), self.find(pair[1]));
            self.parents[a.max(b) as usize] = a.min(b);
            self.components -= usize::from(a != b);
        }
    }
}
