//! Shares the time between branch and cut and the passes over windows.
//!
//! Branch and cut proves most inputs in its first turn. On the others, the two take turns from the
//! same tree: the windows find short trees far sooner, and only branch and cut closes the gap.
//! Turns are measured in work, not in time, so a run that ends by proof always takes the same
//! course. With several threads, the two turns of a round run side by side.

use std::time::Duration;

use tenfold_core::{Cancel, OutOfBudget, Run, Table, threads};

use crate::heuristics::polish::Polisher;
use crate::hypergraph::Hypergraph;
use crate::hypergraph::branch_and_cut::{self, Solution, Solver};
use crate::hypergraph::dual;
use crate::incumbent::Incumbent;
use crate::terminals::Terminals;

/// The passes that go first on a priced list. Each removes about two thirds of the tree's excess.
const OPENING_PASSES: usize = 2;

/// The work of a turn of branch and cut, per terminal. It proves 1,000 random points.
const TURN: u64 = 6;

/// The windows get this many times less work than that while they achieve less.
const LOSER_CUT: u64 = 6;

/// A search whose bound is at the ceiling still gets this many turns, to find a short tree.
const MIN_TURNS: u64 = 10;

/// With less time than this per edge, branch and cut does not get as far as annealed prices have.
const HOPELESS_TIME: Duration = Duration::from_micros(15);

/// Its steps that are not interrupted take this long per edge, so it ends that much sooner on all
/// edges beyond the first so many.
const STEP_TIME: Duration = Duration::from_micros(2);
const QUICK_EDGES: u32 = 20_000;

/// A search among the spanning trees of a hypergraph, whose costs and bounds go to an incumbent.
pub(crate) struct Schedule<'a> {
    graph: &'a Hypergraph,
    polisher: Polisher<'a>,
    is_priced: bool,
    turn: u64,
    incumbent: &'a Incumbent<'a>,
    run: &'a Run,
}

impl<'a> Schedule<'a> {
    pub(crate) fn new(
        terminals: &'a Terminals,
        graph: &'a Hypergraph,
        promise: Option<Table<bool>>,
        incumbent: &'a Incumbent<'a>,
        run: &'a Run,
    ) -> Self {
        Self {
            graph,
            is_priced: promise.is_some(),
            polisher: Polisher::new(&terminals.points, graph, promise, incumbent, run),
            turn: TURN * terminals.len() as u64,
            incumbent,
            run,
        }
    }

    /// Shortens `tree` by the opening passes alone.
    pub(crate) fn open(&mut self, mut tree: Vec<u32>) -> Vec<u32> {
        for _ in 0..OPENING_PASSES {
            tree = self.polisher.pass(tree, &Cancel::default());
            self.polisher.settle();
        }
        tree
    }

    /// Shortens `tree` until it is proven, the bound is at the incumbent's ceiling, or the budget
    /// allows no more.
    pub(crate) fn run(mut self, mut tree: Vec<u32>) -> Vec<u32> {
        if self.is_priced {
            tree = self.open(tree);
        }
        let Self { graph, incumbent, run, .. } = self;
        self.run_from(tree, |tree| start(graph, tree, 0, incumbent, run))
    }

    /// As [`Self::run`] after the opening passes, with a search that `begin` has started from any tree.
    pub(crate) fn run_from(
        self,
        tree: Vec<u32>,
        begin: impl FnOnce(&[u32]) -> Result<Solver<'a>, OutOfBudget>,
    ) -> Vec<u32> {
        let Self { graph, incumbent, run, .. } = self;
        if self.is_priced && incumbent.bound() == graph.total_cost(&tree) {
            return tree;
        }
        if self.is_priced && has_less_per_edge(HOPELESS_TIME, graph, run) {
            return self.polish_alone(tree);
        }
        let Ok(mut solver) = begin(&tree) else {
            self.ascend();
            return self.polish_alone(tree);
        };
        let done = solver.work();
        if done > 0 {
            solver.offer(&tree);
        }
        let (proving, turn) = (&proving_budget(graph, run), self.turn.saturating_sub(done));
        let first = solver.advance(proving, turn, &|cost, bound| incumbent.update(cost, bound));
        branch_and_cut::spend(run, first.work - done);
        if gap(&first) > 0 {
            self.ascend();
        }
        self.alternate(solver, first)
    }

    /// Finds a quick bound, unless there is a better one.
    pub(crate) fn ascend(&self) {
        if !self.is_priced
            && let Ok(prices) = dual::ascend(self.graph, None, self.run)
        {
            self.incumbent.update(u64::MAX, dual::round_up(prices.sum()));
        }
    }

    fn alternate(mut self, mut solver: Solver, mut best: Solution) -> Vec<u32> {
        let Self { turn, incumbent, run, .. } = self;
        let report = |cost, bound| incumbent.update(cost, bound);
        let (mut grant, proving) = (turn, proving_budget(self.graph, run));
        // Branch and cut achieves nothing by catching up with the prices.
        let known = if self.is_priced { incumbent.bound() } else { 0 };
        let left = |solution: &Solution| solution.cost.saturating_sub(solution.bound.max(known));
        while gap(&best) > 0 && !run.is_spent() {
            if best.bound >= incumbent.ceiling() && best.work > MIN_TURNS * turn {
                break;
            }
            if !solver.can_advance() || proving.is_spent() {
                drop(solver);
                return self.polish_alone(best.edges);
            }
            let proven = Cancel::default();
            let prove = || {
                let exact = solver.advance(&proving, turn, &report);
                if gap(&exact) == 0 {
                    proven.cancel();
                }
                exact
            };
            let polish = || self.polisher.turn(best.edges.clone(), grant, &proven);
            let (exact, (found, gain)) = threads::join(run.threads(), prove, polish);
            let work = exact.work - best.work;
            branch_and_cut::spend(run, work);
            if gap(&exact) == 0 {
                return exact.edges;
            }
            self.polisher.settle();
            let is_losing = gain + left(&exact) < left(&best) || self.polisher.is_exhausted();
            grant = work.max(turn) / if is_losing { LOSER_CUT } else { 1 };
            solver.offer(&found);
            best = solver.advance(run, 0, &report);
        }
        best.edges
    }

    /// What is left to do when branch and cut cannot go on, or can prove nothing.
    pub(crate) fn polish_alone(mut self, mut tree: Vec<u32>) -> Vec<u32> {
        // If a limit is what held branch and cut back, the run goes on to it and so names it.
        let is_near_limit = has_less_per_edge(HOPELESS_TIME, self.graph, self.run);
        while (is_near_limit || !self.polisher.has_stalled()) && !self.run.is_spent() {
            (tree, _) = self.polisher.turn(tree, self.turn, &Cancel::default());
            self.polisher.settle();
        }
        tree
    }
}

/// Sets up branch and cut from `tree`, and gives it so much `work` for each terminal.
pub(crate) fn start<'a>(
    graph: &'a Hypergraph,
    tree: &[u32],
    work: u64,
    incumbent: &Incumbent,
    run: &Run,
) -> Result<Solver<'a>, OutOfBudget> {
    let run = &proving_budget(graph, run);
    run.check()?;
    let mut solver = Solver::new(graph, tree, run)?;
    if work > 0 {
        let work = work * graph.terminal_count() as u64;
        solver.advance(run, work, &|cost, bound| incumbent.update(cost, bound));
        branch_and_cut::spend(run, solver.work());
    }
    Ok(solver)
}

/// Whether the work or else the time that is left is less than `time` for each edge.
pub(crate) fn has_less_per_edge(time: Duration, graph: &Hypergraph, run: &Run) -> bool {
    has_less(time * graph.edges().end, run)
}

/// Whether the work or else the time that is left is less than `time`.
pub(crate) fn has_less(time: Duration, run: &Run) -> bool {
    let left = run.work_left().map(Duration::from_micros).or_else(|| run.remaining());
    left.is_some_and(|left| left < time)
}

fn proving_budget(graph: &Hypergraph, run: &Run) -> Run {
    let is_counted = run.work_left().is_some();
    let edges = if is_counted { 0 } else { graph.edges().end.saturating_sub(QUICK_EDGES) };
    run.holding_back(STEP_TIME * edges)
}

fn gap(solution: &Solution) -> u64 {
    solution.cost - solution.bound
}
