//! A Steiner tree as a list of edges, which the heuristics cut and join freely.

use crate::small::Topology;
use crate::terminals::Terminals;
use crate::{Point, Segment};

/// Marks a Steiner point that leads to no terminal so far.
const NONE: u32 = u32::MAX;

/// A tree whose first nodes are the terminals. The others may have any number of edges.
pub(super) struct EdgeTree {
    pub(super) terminals: usize,
    pub(super) nodes: Vec<Point>,
    pub(super) edges: Vec<[u32; 2]>,
}

impl EdgeTree {
    /// The `terminals` without any edge yet.
    pub(super) fn new(terminals: &[Point]) -> Self {
        // Random points have under half as many Steiner points.
        let room = terminals.len() + terminals.len() / 2;
        let mut nodes = Vec::with_capacity(room);
        nodes.extend(terminals);
        Self { terminals: terminals.len(), nodes, edges: Vec::with_capacity(room) }
    }

    /// The minimum spanning tree.
    pub(super) fn spanning(terminals: &Terminals) -> Self {
        let mut tree = Self::new(&terminals.points);
        tree.edges.extend(terminals.links.iter().map(|link| link.ends));
        tree
    }

    pub(super) fn add_node(&mut self, point: Point) -> u32 {
        self.nodes.push(point);
        self.nodes.len() as u32 - 1
    }

    pub(super) fn wire(&self, [from, to]: [u32; 2]) -> Segment {
        Segment { from: self.nodes[from as usize], to: self.nodes[to as usize] }
    }

    pub(super) fn length(&self) -> u64 {
        self.edges.iter().map(|&edge| self.wire(edge).length()).sum()
    }

    /// Adds a tree on some of the nodes, which are listed in `nodes`. Its Steiner points join that list.
    pub(super) fn graft(&mut self, nodes: &mut Vec<u32>, tree: &Topology) {
        nodes.extend(tree.steiner_points.iter().map(|&point| self.add_node(point)));
        let edges = nodes.iter().zip(&tree.parents).skip(1);
        let edges = edges.map(|(&child, &parent)| [child, nodes[parent as usize]]);
        self.edges.extend(edges.filter(|[child, parent]| child != parent));
    }

    /// The same tree, or a shorter one, hung from the terminal `root`. Each edge is a child and its
    /// parent, and comes after all edges below it. Each Steiner point has three edges. O(n).
    pub(super) fn rooted(&self, root: u32) -> Self {
        let mut tree = Self::new(&self.nodes[..self.terminals]);
        // For each old node, the new node from which its subtree goes on upwards.
        let mut tops: Vec<u32> = (0..self.terminals as u32).collect();
        tops.resize(self.nodes.len(), NONE);
        self.peel(root, |child, parent| {
            let (top, sibling) = (tops[child], tops[parent]);
            if top == NONE {
                return;
            }
            if parent < self.terminals {
                tree.edges.push([top, parent as u32]);
            } else if sibling == NONE {
                tops[parent] = top;
            } else {
                tops[parent] = tree.fork(self.nodes[parent], [top, sibling]);
            }
        });
        tree
    }

    /// Joins two subtrees at `place`, and returns the node there.
    fn fork(&mut self, place: Point, [a, b]: [u32; 2]) -> u32 {
        for (top, other) in [(a, b), (b, a)] {
            if self.nodes[top as usize] == place && (top as usize) < self.terminals {
                self.edges.push([other, top]);
                return top;
            }
        }
        let fork = self.add_node(place);
        self.edges.extend([[a, fork], [b, fork]]);
        fork
    }

    /// Takes off one leaf after another until only `root` is left, and visits each with its parent.
    fn peel(&self, root: u32, mut visit: impl FnMut(usize, usize)) {
        #[derive(Clone, Copy, Default)]
        struct Node {
            degree: u32,
            /// The exclusive or of the neighbours, which for a leaf is its only neighbour.
            neighbours: u32,
        }
        let mut nodes = vec![Node::default(); self.nodes.len()];
        for (end, other) in self.edges.iter().flat_map(|&[a, b]| [(a, b), (b, a)]) {
            nodes[end as usize].degree += 1;
            nodes[end as usize].neighbours ^= other;
        }
        if let Some(root) = nodes.get_mut(root as usize) {
            root.degree += 2;
        }
        for mut leaf in 0..nodes.len() {
            while nodes[leaf].degree == 1 {
                let parent = nodes[leaf].neighbours as usize;
                visit(leaf, parent);
                nodes[leaf].degree = 0;
                nodes[parent].degree -= 1;
                nodes[parent].neighbours ^= leaf as u32;
                leaf = parent;
            }
        }
    }
}
