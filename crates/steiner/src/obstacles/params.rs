//! The settings of the search. None affects correctness.
//!
//! They were chosen on the seeded inputs of `examples/obstacles_ablation.rs` and on the IND, RC, RT
//! and RL sets of the literature.

/// The settings of the search around obstacles.
#[derive(Clone, Debug)]
pub struct Params {
    /// The most sources in a cell of the first sparse graph.
    pub first_cell_size: usize,
    /// Each sparse graph's cells hold this many times more sources than those of the one before.
    pub cell_growth: usize,
    /// The most terminals of a full tree in the first sparse graph.
    pub first_tree_size: usize,
    /// The same for the later sparse graphs. In the escape graph there is no limit.
    pub sparse_tree_size: usize,
    /// The escape graph comes next once it has at most this many times the last graph's vertices.
    pub leap: usize,
    /// Whether the net is also solved without the obstacles.
    pub relaxes: bool,
    /// The steps for each pin that the search without obstacles gets at first.
    pub relaxation_effort: u64,
    /// The steps for each pin that branch and cut gets on the full trees of a sparse graph.
    pub concatenation_effort: u64,
    /// Whether a sparse graph also has the wires of the best tree, and of the tree without obstacles.
    pub reuses_wires: bool,
    /// The tests that refute partial full trees.
    pub pruning: Pruning,
}

impl Default for Params {
    fn default() -> Self {
        Self {
            first_cell_size: 4,
            cell_growth: 4,
            first_tree_size: 4,
            sparse_tree_size: 6,
            leap: 16,
            relaxes: true,
            relaxation_effort: 100,
            concatenation_effort: 300,
            reuses_wires: true,
            pruning: Pruning::default(),
        }
    }
}

/// The tests that can be switched off. The bottleneck test cannot.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
pub struct Pruning {
    /// Two labels do not merge if they would share an edge.
    pub overlaps: bool,
    /// A set's cost is that of a greedy tree of smaller full trees, if that is less.
    pub concatenation: bool,
    /// Each terminal near a label has a place to hang from.
    pub homes: bool,
    /// A seed must beat the labels of its subsets, with the other terminals joined to them.
    pub subsets: bool,
    /// At a merge, the inner branches of each label take the bottleneck test again.
    pub branches: bool,
    /// A full tree must be found from each of its terminals.
    pub every_root: bool,
}

impl Default for Pruning {
    fn default() -> Self {
        Self {
            overlaps: true,
            concatenation: true,
            homes: true,
            subsets: true,
            branches: true,
            every_root: true,
        }
    }
}
