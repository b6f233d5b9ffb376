//! The settings of the search. None affects correctness.
//!
//! They were chosen on the seeded inputs of `examples/obstacles.rs` and on the IND, RC, RT
//! and RL sets of the literature.

/// The settings of the search around obstacles.
#[derive(Clone, Debug)]
pub struct Params {
    /// How thorough the first rounds of local search are.
    pub first_grade: Grade,
    /// A round that shortens the tree by less than this share is the last of its grade.
    pub least_gain: f64,
    /// Each grade's cells hold this many times more sources than those of the one before.
    pub cell_growth: usize,
    /// The most terminals of a label in the later grades.
    pub later_label_size: usize,
    /// Whether local search keeps some Steiner points of the best tree in place.
    pub fixes_junctions: bool,
    /// Local search ends with a grade whose graph has a vertex for this many of the escape graph's.
    pub leap: usize,
    /// With so few pins the proof comes at once, and local search ends after one round.
    pub few_pins: usize,
    /// The steps for each pin that branch and cut gets on a list of full trees that is not complete.
    pub choice_effort: u64,
    /// Whether the net is also solved without the obstacles.
    pub ignores_obstacles: bool,
    /// The steps for each pin that this gets at first.
    pub free_effort: u64,
    /// With at most so many obstacles for each pin, all are active from the start.
    pub obstacles_at_once: f64,
    /// A relaxation looks for conflicts once its labels have this many terminals, and after each size.
    pub first_check: usize,
    /// Up to this size, it first lets its labels meet in the middle.
    pub last_meeting: usize,
    /// The tests that refute labels.
    pub pruning: Pruning,
}

/// The size of the neighbourhood that a round of local search looks at.
#[derive(Clone, Copy, Debug)]
pub struct Grade {
    /// The most sources in a cell of the sparse graph.
    pub cell_size: usize,
    /// The most terminals of a label, at least 2. Full trees have up to twice as many.
    pub label_size: usize,
}

impl Default for Params {
    fn default() -> Self {
        Self {
            first_grade: Grade { cell_size: 4, label_size: 2 },
            least_gain: 0.001,
            cell_growth: 3,
            later_label_size: 3,
            fixes_junctions: true,
            leap: 16,
            few_pins: 12,
            choice_effort: 300,
            ignores_obstacles: true,
            free_effort: 100,
            obstacles_at_once: 0.25,
            first_check: 2,
            last_meeting: 3,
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
    /// Each terminal near a label has a place to hang from.
    pub homes: bool,
    /// A seed must beat the labels of its subsets, with the other terminals joined to them.
    pub subsets: bool,
    /// Each arm of a fork takes the bottleneck test again, with what the other arm saves without it.
    pub arms: bool,
    /// A full tree must be found from each of its terminals.
    pub every_root: bool,
}

impl Default for Pruning {
    fn default() -> Self {
        Self { overlaps: true, homes: true, subsets: true, arms: true, every_root: true }
    }
}
