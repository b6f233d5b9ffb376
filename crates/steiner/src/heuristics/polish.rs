//! A series of passes over windows, whose size adapts to the input.
//!
//! Large windows find more, but on a lattice they soon cost far more, and many quick passes do
//! better there. So the windows grow while a pass is cheap, and shrink when it is dear.

use tenfold_core::random::Random;
use tenfold_core::{Cancel, Run, Table};

use super::windows::Pass;
use crate::Point;
use crate::hypergraph::Hypergraph;
use crate::hypergraph::branch_and_cut;
use crate::incumbent::Incumbent;

/// The terminals in a window: at first, at least and at most.
const FIRST_WINDOW: usize = 96;
const MIN_WINDOW: usize = 44;
const MAX_WINDOW: usize = 512;

/// The work per terminal that a pass aims at. Windows settle at about 60 terminals on slanted
/// lattices and 250 on random points, which did best in trials.
const TARGET_WORK: u64 = 2;

/// Cutting out windows costs a unit of work for about this many edges.
const EDGES_PER_WORK: u64 = 64;

/// The passes have stalled after this many times the work up to their last gain.
const PATIENCE: u64 = 10;

/// On a lattice they drift for about this much work per terminal between two late gains.
const DRIFTING_WORK: u64 = 500;

pub(crate) struct Polisher<'a> {
    points: &'a [Point],
    graph: &'a Hypergraph,
    /// Whether each edge is worth trying, if prices tell.
    promise: Option<Table<bool>>,
    incumbent: &'a Incumbent<'a>,
    run: &'a Run,
    random: Random,
    window: usize,
    work: u64,
    work_granted: u64,
    /// The part of `work` that the budget has heard of.
    work_counted: u64,
    work_at_last_gain: u64,
}

impl<'a> Polisher<'a> {
    pub(crate) fn new(
        points: &'a [Point],
        graph: &'a Hypergraph,
        promise: Option<Table<bool>>,
        incumbent: &'a Incumbent<'a>,
        run: &'a Run,
    ) -> Self {
        Self {
            points,
            graph,
            promise,
            incumbent,
            run,
            random: Random::new(run.seed()),
            window: FIRST_WINDOW,
            work: 0,
            work_granted: 0,
            work_counted: 0,
            work_at_last_gain: 0,
        }
    }

    pub(crate) fn has_stalled(&self) -> bool {
        self.work > PATIENCE * self.work_at_last_gain
    }

    /// Whether they have stalled for so long that drifting is unlikely to end it.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.work > PATIENCE * self.work_at_last_gain + DRIFTING_WORK * self.points.len() as u64
    }

    /// Counts the work since the last call against the budget.
    pub(crate) fn settle(&mut self) {
        branch_and_cut::spend(self.run, self.work - self.work_counted);
        self.work_counted = self.work;
    }

    /// Makes passes for `grant` more work; what the last one overdraws comes out of the next turn.
    /// Returns the tree and how much shorter it got.
    pub(crate) fn turn(
        &mut self,
        mut tree: Vec<u32>,
        grant: u64,
        stop: &Cancel,
    ) -> (Vec<u32>, u64) {
        let before = self.graph.total_cost(&tree);
        self.work_granted += grant.min(branch_and_cut::work_left(self.run));
        while self.work < self.work_granted && !stop.is_cancelled() && !self.run.is_spent() {
            tree = self.pass(tree, stop);
        }
        let gain = before - self.graph.total_cost(&tree);
        (tree, gain)
    }

    pub(crate) fn pass(&mut self, tree: Vec<u32>, stop: &Cancel) -> Vec<u32> {
        if self.run.is_spent() {
            return tree;
        }
        let pass = Pass {
            window: self.window + self.random.below(self.window / 2),
            run: self.run.with(|budget| budget.with_seed(self.random.word())),
            stop,
        };
        let before = self.graph.total_cost(&tree);
        let mut is_tried = self.promise.as_deref().map_or_else(Vec::new, <[bool]>::to_vec);
        is_tried.resize(self.graph.edge_count(), true);
        for &edge in &tree {
            is_tried[edge as usize] = true;
        }
        let found = pass.run(self.points, self.graph, &is_tried, tree);
        let after = self.graph.total_cost(&found.edges);

        let is_cheap = found.work < TARGET_WORK * self.points.len() as u64;
        let window = if is_cheap { self.window * 5 / 4 } else { self.window * 2 / 3 };
        self.window = window.clamp(MIN_WINDOW, MAX_WINDOW);
        self.work += found.work + (self.graph.edge_count() as u64).div_ceil(EDGES_PER_WORK);
        if after < before {
            self.work_at_last_gain = self.work;
            self.incumbent.update(after, 0);
        }
        found.edges
    }
}
