//! The minimum spanning tree of a hypergraph, by branch and cut.
//!
//! This is the second half of the exact method for Steiner trees (Warme 1998): choosing the full
//! Steiner trees that make up the best whole. The hypergraph is split into independent blocks. Each
//! block gets a linear relaxation, tightened by cuts, and is branched on if a gap remains. The
//! problem is NP-hard, but on geometric inputs most blocks close without branching.
//!
//! The tuning constants of these modules were chosen on uniform, clustered and jittered points and
//! on slanted lattices, of 100 to 10,000 terminals. None affects correctness.
//!
//! Floating point only steers. Every bound, fixed arc and closed node rests on an integer
//! certificate from [`crate::simplex`].

mod blocks;
mod branch;
mod cuts;
mod effort;
mod frontier;
mod modular;
mod node;
mod problem;
mod relaxation;
mod rounding;
mod search;
mod seed;
mod separate;
mod support;
#[cfg(test)]
mod tests;

use std::sync::{Mutex, PoisonError};

use super::Hypergraph;
use blocks::Split;
use effort::Effort;
pub(crate) use rounding::recombine;
use search::BranchAndCut;
use tenfold_core::Charge;
use tenfold_core::bytes::bytes_of;
use tenfold_core::threads;
use tenfold_core::{OutOfBudget, Run};

/// The steps of arithmetic in a unit of work: about one pivot of an easy program.
const STEPS_PER_WORK: u64 = 4096;

/// The budget's steps, of a microsecond each, in a unit of work.
const MICROSECONDS_PER_WORK: u64 = 10;

/// The units of work that the budget still allows.
pub(crate) fn work_left(run: &Run) -> u64 {
    run.work_left().map_or(u64::MAX, |steps| steps.div_ceil(MICROSECONDS_PER_WORK))
}

/// Counts units of work against the budget. Searches leave that to their caller, who knows when no
/// other thread is at work.
pub(crate) fn spend(run: &Run, work: u64) {
    run.spend(work.saturating_mul(MICROSECONDS_PER_WORK));
}

/// A spanning tree and the evidence for it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Solution {
    /// The edges of the tree, in increasing order.
    pub(crate) edges: Vec<u32>,
    pub(crate) cost: u64,
    /// No spanning tree costs less. The tree is optimal if this equals `cost`.
    pub(crate) bound: u64,
    /// The work so far, in units of a few microseconds that are the same on every machine.
    pub(crate) work: u64,
}

/// Improves on the spanning tree `start`: one call of [`Solver::advance`].
pub(crate) fn solve(
    graph: &Hypergraph,
    start: &[u32],
    run: &Run,
    max_work: u64,
    on_progress: &(dyn Fn(u64, u64) + Sync),
) -> Result<Solution, OutOfBudget> {
    Ok(Solver::new(graph, start, run)?.advance(run, max_work, on_progress))
}

/// A search that can be paused, and be given trees found elsewhere.
pub(crate) struct Solver<'a> {
    graph: &'a Hypergraph,
    required: Vec<u32>,
    /// See [`Split::places`].
    places: Vec<Option<(u32, u32)>>,
    searches: Vec<BranchAndCut>,
    work: u64,
    _charge: Charge,
}

impl<'a> Solver<'a> {
    /// Sets up a search from the spanning tree `start`, in linear time.
    pub(crate) fn new(
        graph: &'a Hypergraph,
        start: &[u32],
        run: &Run,
    ) -> Result<Self, OutOfBudget> {
        Self::with_required(graph, start, &[], run)
    }

    /// A search among the trees that contain `kept`, as `start` does.
    fn with_required(
        graph: &'a Hypergraph,
        start: &[u32],
        kept: &[u32],
        run: &Run,
    ) -> Result<Self, OutOfBudget> {
        let mut charge = run.charge(blocks::bytes(graph))?;
        let Split { required, blocks, places } = blocks::split(graph, kept);
        let trees = distribute(start, &places, blocks.len());
        let searches = blocks.into_iter().zip(trees);
        let searches: Vec<_> =
            searches.map(|(block, tree)| BranchAndCut::new(block, tree)).collect();
        let held: usize = searches.iter().map(BranchAndCut::bytes).sum();
        charge.resize(held + bytes_of!(required, places))?;
        Ok(Self { graph, required, places, searches, work: 0, _charge: charge })
    }

    /// See [`Solution::work`].
    pub(crate) fn work(&self) -> u64 {
        self.work
    }

    /// Whether some block is unproven, and has the memory to go on.
    pub(crate) fn can_advance(&self) -> bool {
        self.searches.iter().any(BranchAndCut::can_advance)
    }

    /// Takes over the parts in which the spanning tree `tree` beats the best one.
    pub(crate) fn offer(&mut self, tree: &[u32]) {
        let trees = distribute(tree, &self.places, self.searches.len());
        for (search, tree) in self.searches.iter_mut().zip(trees) {
            search.offer(tree);
        }
    }

    /// Searches until the best tree is proven optimal, `budget` is spent or about `max_work`
    /// more work is done (`u64::MAX` for no cap).
    ///
    /// `on_progress(cost, bound)` is called, from any thread, when either improves. Unless the time
    /// runs out, the result depends on the seed but not on the number of threads.
    pub(crate) fn advance(
        &mut self,
        run: &Run,
        max_work: u64,
        on_progress: &(dyn Fn(u64, u64) + Sync),
    ) -> Solution {
        let mut effort =
            Effort::new(run, max_work.min(work_left(run)).saturating_mul(STEPS_PER_WORK));
        self.run(&mut effort, on_progress);
        self.work += effort.spent.div_ceil(STEPS_PER_WORK);
        self.solution()
    }

    /// Gives the open blocks turns. Threads share the blocks at first, and later a block's nodes.
    fn run(&mut self, effort: &mut Effort, on_progress: &(dyn Fn(u64, u64) + Sync)) {
        let tally = Tally::new(self.graph.total_cost(&self.required), &self.searches, on_progress);
        let take_turn = |(index, search): (usize, &mut BranchAndCut), mut share: Effort| {
            let report = |cost, bound| tally.update(index, cost, bound);
            search.advance(&mut share, &report);
            report(search.cost(), search.bound());
            share.spent
        };
        let mut open: Vec<(usize, &mut BranchAndCut)> =
            self.searches.iter_mut().enumerate().collect();
        open.sort_by_key(|(_, search)| search.size());
        loop {
            open.retain(|(_, search)| search.can_advance());
            if open.is_empty() || effort.is_spent() {
                return;
            }
            let are_roots = open.iter().all(|(_, search)| search.is_at_root());
            let threads = if are_roots { effort.threads() } else { 1 };
            let turns = open.iter_mut().map(|(index, search)| (*index, &mut **search));
            let steps =
                threads::map(threads, turns.collect(), |turn| take_turn(turn, effort.fork()));
            // A turn without a step counts as one, so that a cap always ends the search.
            effort.spend(steps.iter().sum::<u64>().max(1));
        }
    }

    fn solution(&self) -> Solution {
        let mut edges = self.required.clone();
        edges.extend(self.searches.iter().flat_map(BranchAndCut::tree));
        edges.sort_unstable();
        let cost = self.graph.total_cost(&edges);
        let gap: u64 = self.searches.iter().map(|s| s.cost() - s.bound()).sum();
        Solution { edges, cost, bound: cost - gap, work: self.work }
    }
}

/// Each block's share of a spanning tree.
fn distribute(tree: &[u32], places: &[Option<(u32, u32)>], blocks: usize) -> Vec<Vec<u32>> {
    let mut trees = vec![Vec::new(); blocks];
    for (block, edge) in tree.iter().filter_map(|&edge| places[edge as usize]) {
        trees[block as usize].push(edge);
    }
    trees
}

/// Adds up the progress of the blocks.
struct Tally<'a> {
    /// The cost and the bound of each block, and last of the whole.
    figures: Mutex<Vec<(u64, u64)>>,
    on_progress: &'a (dyn Fn(u64, u64) + Sync),
}

impl<'a> Tally<'a> {
    fn new(
        required: u64,
        searches: &[BranchAndCut],
        on_progress: &'a (dyn Fn(u64, u64) + Sync),
    ) -> Self {
        let mut figures: Vec<(u64, u64)> = searches.iter().map(|s| (s.cost(), s.bound())).collect();
        let add = |sum: (u64, u64), part: &(u64, u64)| (sum.0 + part.0, sum.1 + part.1);
        let whole = figures.iter().fold((required, required), add);
        figures.push(whole);
        on_progress(whole.0, whole.1);
        Self { figures: Mutex::new(figures), on_progress }
    }

    fn update(&self, block: usize, cost: u64, bound: u64) {
        let mut figures = self.figures.lock().unwrap_or_else(PoisonError::into_inner);
        let old = std::mem::replace(&mut figures[block], (cost, bound));
        if old != (cost, bound)
            && let Some(whole) = figures.last_mut()
        {
            *whole = (whole.0 - old.0 + cost, whole.1 - old.1 + bound);
            (self.on_progress)(whole.0, whole.1);
        }
    }
}
