//! The work at one node of the search: tighten its relaxation with cuts, and look for trees.

use super::problem::Problem;
use super::relaxation::Relaxation;
use super::rounding::Tree;
use super::support::{Support, WHOLE};
use super::{Effort, Solver, rounding, separate};
use crate::random::Random;
use crate::simplex::Outcome;

/// The clock is read after this many pivots.
const PIVOT_BATCH: u64 = 32;
/// A solve that takes this many pivots per row is taken to be cycling.
const MAX_PIVOTS_PER_ROW: u64 = 100;
/// The tilts may lift the objective this far above the true one, in units of cost.
const CUTOFF_MARGIN: f64 = 0.05;
/// The steps per terminal of reading a solution and looking for violated sets in it.
const ROUND_STEPS: u64 = 150;
/// Blocks with this many terminals take long enough to be worth reporting on between rounds.
const LARGE: usize = 2000;

/// How far tightening got.
pub(super) enum Verdict {
    /// The node has no tree cheaper than the best one.
    Closed,
    /// More cuts would not pay. This is the last solution.
    Open(Support),
    /// The time, the memory or the pivots ran out.
    Interrupted,
}

/// How a solve ended.
#[derive(PartialEq, Eq)]
enum Solved {
    Optimal,
    Closed,
    Failed,
    Interrupted,
}

pub(super) struct Node<'a> {
    pub(super) problem: &'a Problem,
    pub(super) relaxation: Relaxation,
    pub(super) best: Tree,
    /// Proven for the node's trees that are cheaper than `best`.
    pub(super) bound: u64,
    pub(super) effort: Effort<'a>,
    pub(super) random: Random,
}

impl Node<'_> {
    /// An objective above this suggests that the node can be closed.
    pub(super) fn cutoff(&self) -> f64 {
        self.best.cost as f64 - 1.0 + CUTOFF_MARGIN
    }

    /// Adds cuts and improves the best tree for as long as it pays. `report` hears of the best
    /// cost and the bound now and then.
    pub(super) fn tighten(&mut self, is_root: bool, report: &dyn Fn(u64, u64)) -> Verdict {
        let mut gomory_rounds = if is_root { 5.0 } else { 0.0 } as u32;
        let mut last = f64::NEG_INFINITY;
        loop {
            let support = match self.connect(is_root, report) {
                Verdict::Open(support) => support,
                verdict => return verdict,
            };
            self.round(&support);
            if self.certify() {
                return Verdict::Closed;
            }
            if is_root && last == f64::NEG_INFINITY && self.effort.depth == 0 {
                self.complete(&support);
                if self.certify() {
                    return Verdict::Closed;
                }
            }
            report(self.best.cost, self.bound);
            if support.fractional().next().is_none() && self.relaxation.lp.level() {
                continue;
            }
            let objective = self.relaxation.lp.objective();
            if gomory_rounds == 0
                || objective - last < 0.0 * (self.cutoff() - objective)
                || !self.add_gomory_cuts(&support)
            {
                return Verdict::Open(support);
            }
            last = objective;
            gomory_rounds -= 1;
        }
    }

    /// Solves the relaxation, adding violated sets until there are none or the objective stalls.
    fn connect(&mut self, is_root: bool, report: &dyn Fn(u64, u64)) -> Verdict {
        let is_large = self.problem.graph.terminal_count() >= LARGE;
        let (mut last, mut stalls) = (f64::NEG_INFINITY, 0);
        for round in 1_u64.. {
            let solved = self.solve();
            if solved == Solved::Closed {
                return Verdict::Closed;
            }
            let support = Support::new(self.problem, &self.relaxation);
            self.effort
                .spend(ROUND_STEPS * self.problem.graph.terminal_count() as u64);
            if solved == Solved::Interrupted || (is_large && round % 4 == 0) {
                self.round(&support);
                if self.certify() {
                    return Verdict::Closed;
                }
                report(self.best.cost, self.bound);
            }
            let objective = self.relaxation.lp.objective();
            let has_stalled = objective - last
                <= if is_root { 0.0 } else { 0.02 } * (self.cutoff() - objective).max(0.0);
            stalls = if has_stalled { stalls + 1 } else { 0 };
            last = objective;
            let patience = if support.fractional().next().is_none() {
                1000
            } else if is_root {
                20
            } else {
                3_u32
            };
            match solved {
                Solved::Interrupted => break,
                Solved::Optimal if stalls < patience => {}
                _ => return Verdict::Open(support),
            }
            let sets = separate::violated_sets(self.problem, &self.relaxation, &support);
            if sets.len() == 0 {
                return Verdict::Open(support);
            }
            self.relaxation.tidy();
            self.relaxation.add_sets(self.problem, &sets);
        }
        Verdict::Interrupted
    }

    fn solve(&mut self) -> Solved {
        let mut cutoff = self.cutoff();
        let rows = self.relaxation.lp.row_count() as u64;
        for _ in 0..=MAX_PIVOTS_PER_ROW * rows / PIVOT_BATCH {
            if self.effort.is_spent(self.relaxation.bytes()) {
                return Solved::Interrupted;
            }
            let lp = &mut self.relaxation.lp;
            let outcome = lp.solve(cutoff, PIVOT_BATCH);
            self.effort.spend(lp.take_steps());
            match outcome {
                Outcome::Optimal => return Solved::Optimal,
                Outcome::Infeasible if lp.certify_infeasible() => return Solved::Closed,
                Outcome::Infeasible => break,
                Outcome::Cutoff if self.certify() => return Solved::Closed,
                Outcome::Cutoff => cutoff = f64::INFINITY,
                Outcome::Unfinished => {}
            }
        }
        Solved::Failed
    }

    /// Raises the bound to what the basis proves, and bans the arcs that it rules out. Returns
    /// whether that closes the node.
    fn certify(&mut self) -> bool {
        let certificate = self.relaxation.lp.certify();
        self.bound = self.bound.max(certificate.bound());
        let is_closed = self.bound >= self.best.cost;
        if !is_closed {
            self.relaxation
                .ban_costly_arcs(&certificate, self.best.cost);
        }
        is_closed
    }

    fn add_gomory_cuts(&mut self, support: &Support) -> bool {
        self.relaxation.tidy();
        if 0.6 > 0.0 {
            let mut sets = crate::simplex::Lists::default();
            let have: rustc_hash::FxHashSet<(u32, u32)> = self
                .relaxation
                .sets
                .iter()
                .filter(|s| s.len() == 2)
                .map(|s| (s[0].min(s[1]), s[0].max(s[1])))
                .collect();
            for (pair, value, edges) in support.pairs() {
                if value > 0.6
                    && edges > 1
                    && !pair.contains(&self.problem.root)
                    && !have.contains(&(pair[0], pair[1]))
                {
                    sets.push_list(pair);
                }
            }
            self.relaxation.add_sets(self.problem, &sets);
        }
        let cuts = self.relaxation.lp.gomory_cuts();
        let mut room = (0.3 * self.relaxation.lp.term_count() as f64) as isize;
        for cut in &cuts {
            self.relaxation.add_cut(&cut.terms, cut.bounds, &[]);
            room -= cut.terms.len() as isize;
            if room < 0 {
                break;
            }
        }
        !cuts.is_empty()
    }

    fn round(&mut self, support: &Support) {
        if let Some(tree) = rounding::round(self.problem, support, &mut self.random) {
            self.offer(&tree);
        }
    }

    /// Keeps the edges of a rounded tree that the solution is surest of, and solves for the rest.
    pub(super) fn complete(&mut self, support: &Support) {
        let Some(mut tree) = rounding::round(self.problem, support, &mut self.random) else {
            return;
        };
        if 1.0 > 0.0 && !self.relaxation.is_fresh() {
            let mut x = vec![0.0; self.problem.graph.edge_count()];
            for &(e, v) in &support.edges {
                x[e as usize] = v;
            }
            for &e in &self.best.edges {
                x[e as usize] += 1.0 * self.random.unit();
            }
            tree = self.best.edges.clone();
            tree.sort_by(|&a, &b| x[b as usize].total_cmp(&x[a as usize]));
        }
        let graph = &self.problem.graph;
        let sure = support
            .edges
            .iter()
            .filter(|entry| entry.1 > 1.0 - WHOLE)
            .count();
        let mut free = graph.terminal_count();
        let most_free = (0.4 * free as f64) as usize;
        let kept = tree.iter().zip(0..).take_while(|&(&edge, index)| {
            let keeps = (index < sure && self.relaxation.is_fresh()) || free > most_free;
            free -= graph.terminals(edge).len() - 1;
            keeps
        });
        let kept = kept.count();
        self.effort.spend(40 * graph.edge_count() as u64);
        let mut rest = Solver::with_required(graph, &tree, &tree[..kept]);
        let mut effort = self
            .effort
            .nested((16000.0 * graph.terminal_count() as f64) as u64);
        rest.run(&mut effort, &|_, _| {});
        self.effort.spend(effort.spent);
        self.offer(&rest.solution().edges);
    }

    pub(super) fn offer(&mut self, tree: &[u32]) {
        self.best.merge(self.problem, tree);
    }
}
