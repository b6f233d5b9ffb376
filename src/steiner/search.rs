//! Shares the time between branch and cut and the passes over windows.
//!
//! Branch and cut proves most inputs in its first turn. On the others, the two take turns from the
//! same tree: the windows find short trees far sooner, and only branch and cut closes the gap.
//! Turns are measured in work, not in time, so a run that ends by proof always takes the same
//! course. With several threads, the two turns of a round run side by side.

use std::time::Duration;

use super::concat::{Solution, Solver};
use super::hypergraph::Hypergraph;
use super::record::Record;
use super::terminals::Terminals;
use super::windows::Pass;
use super::{Point, ascent, greedy, parallel};
use crate::random::Random;
use crate::{Budget, Cancel};

/// Above this many edges a proof takes a second or more, so the quick methods go first.
const MANY_EDGES: usize = 15_000;

/// With less time than this per edge, the first turn may end before it has a bound of any use.
const SHORT_TIME: Duration = Duration::from_micros(100);

/// The work per terminal of the first turn, and of each later one.
const TURN: u64 = 6;

/// Windows get as much work as branch and cut, and this many times less once they have stalled.
const STALLED_CUT: u64 = 4;

/// The windows have stalled once they have done this many times the work up to their last gain.
const PATIENCE: u64 = 4;

/// The terminals of the smallest windows. Smaller ones miss most gains on slanted lattices.
const MIN_WINDOW: usize = 48;

/// The largest windows have this many terminals more, times the square root of the passes made.
const WINDOW_GROWTH: usize = 8;

/// Cutting out windows costs a unit of work for about this many edges.
const EDGES_PER_WORK: u64 = 32;

/// The shortest spanning tree of `graph` that the budget allows. Costs and bounds go to `record`.
pub(super) fn shortest(
    terminals: &Terminals,
    graph: &Hypergraph,
    record: &Record,
    budget: &Budget,
) -> Vec<u32> {
    let mut tree = greedy::assemble(graph, &terminals.links, budget);
    record.update(graph.total_cost(&tree), 0);
    let mut windows = Windows::new(&terminals.points, graph, record, budget);
    let is_large = graph.edge_count() > MANY_EDGES;
    let is_hurried = budget
        .remaining()
        .is_some_and(|left| left < SHORT_TIME * graph.edges().end);
    let mut quick_bound = Some(|| record.update(u64::MAX, ascent::bound(graph, budget)));
    quick_bound
        .take_if(|_| is_large || is_hurried)
        .inspect(|find| find());
    if is_large {
        tree = windows.pass(tree, &Cancel::default());
    }
    if budget.is_spent() {
        return tree;
    }

    let mut solver = Solver::new(graph, &tree);
    let report = |cost, bound| record.update(cost, bound);
    let turn = TURN * terminals.len() as u64;
    let mut best = solver.advance(budget, if is_large { 0 } else { turn }, &report);
    quick_bound
        .take_if(|_| !is_proven(&best))
        .inspect(|find| find());
    let mut due = 0;
    while !is_proven(&best) && !budget.is_spent() {
        let proven = Cancel::default();
        due = due.max(best.work) + turn;
        let prove = || {
            let exact = solver.advance(budget, turn, &report);
            if is_proven(&exact) {
                proven.cancel();
            }
            exact
        };
        let improve = || windows.turn(best.edges.clone(), due, &proven);
        let (exact, found) = parallel::join(budget.threads(), prove, improve);
        if is_proven(&exact) {
            return exact.edges;
        }
        let is_out_of_memory = exact.work == best.work;
        solver.offer(&found);
        best = solver.advance(budget, 0, &report);
        if is_out_of_memory && windows.has_stalled() {
            break;
        }
    }
    best.edges
}

fn is_proven(solution: &Solution) -> bool {
    solution.bound == solution.cost
}

/// A series of passes over windows that slowly grow.
struct Windows<'a> {
    points: &'a [Point],
    graph: &'a Hypergraph,
    record: &'a Record<'a>,
    budget: &'a Budget,
    random: Random,
    passes: usize,
    work: u64,
    work_at_last_gain: u64,
    work_due: u64,
    exact_work: u64,
}

impl<'a> Windows<'a> {
    fn new(
        points: &'a [Point],
        graph: &'a Hypergraph,
        record: &'a Record<'a>,
        budget: &'a Budget,
    ) -> Self {
        let random = Random::new(budget.seed());
        Self {
            points,
            graph,
            record,
            budget,
            random,
            passes: 0,
            work: 0,
            work_at_last_gain: 0,
            work_due: 0,
            exact_work: 0,
        }
    }

    fn has_stalled(&self) -> bool {
        self.work > PATIENCE * self.work_at_last_gain
    }

    /// Makes the passes that are due now that branch and cut has done `exact_work` in all.
    fn turn(&mut self, mut tree: Vec<u32>, exact_work: u64, stop: &Cancel) -> Vec<u32> {
        let fresh = exact_work - std::mem::replace(&mut self.exact_work, exact_work);
        self.work_due += fresh / if self.has_stalled() { STALLED_CUT } else { 1 };
        while self.work < self.work_due && !stop.is_cancelled() && !self.budget.is_spent() {
            tree = self.pass(tree, stop);
        }
        tree
    }

    fn pass(&mut self, tree: Vec<u32>, stop: &Cancel) -> Vec<u32> {
        self.passes += 1;
        let window = MIN_WINDOW + self.random.below(WINDOW_GROWTH * self.passes.isqrt());
        let budget = self.budget.clone().with_seed(self.random.word());
        let before = self.graph.total_cost(&tree);
        let found = Pass {
            window,
            budget,
            stop,
        }
        .run(self.points, self.graph, tree);
        let after = self.graph.total_cost(&found.edges);
        self.work += found.work + self.graph.edge_count() as u64 / EDGES_PER_WORK + 1;
        if after < before {
            self.work_at_last_gain = self.work;
            self.record.update(after, 0);
        }
        found.edges
    }
}
