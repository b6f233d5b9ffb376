//! The search when the long combs are too many to list: a restricted master problem that grows.
//!
//! Prices give a bound, and a tree with a part of reduced cost r is at least r above it. So the
//! search runs on just the parts below some r, and what it proves holds for all trees up to that
//! *ceiling*. When it gets there, r is raised.

use tenfold_core::{OutOfBudget, Run, Stop};

use crate::fst::{FullTrees, LongCombs, SHORT_TERMINALS};
use crate::heuristics::local_search::LocalSearch;
use crate::hypergraph::dual::{self, fixed};
use crate::incumbent::Incumbent;
use crate::portfolio;
use crate::pricing::Priced;

/// Each linear program has this many times the terms of the one before.
const GROWTH: usize = 3;

pub(crate) struct Restriction<'a> {
    pub(crate) priced: Priced,
    long: &'a LongCombs<'a>,
    best: &'a Incumbent<'a>,
    /// The terms for each terminal that the next search may take.
    terms: usize,
    /// The parts of lower reduced cost than this are all listed, and in the next search.
    limit: i64,
}

impl<'a> Restriction<'a> {
    /// Lists the parts of the first search.
    pub(crate) fn new(
        priced: Priced,
        long: &'a LongCombs<'a>,
        list: &mut FullTrees,
        best: &'a Incumbent<'a>,
        run: &Run,
    ) -> Result<Self, OutOfBudget> {
        let mut restriction = Self { priced, long, best, terms: best.params.first_terms, limit: 0 };
        restriction.limit = restriction.widen(restriction.terms, list, run)?;
        Ok(restriction)
    }

    /// Shortens `tree` and raises the bound to the ceiling, and then lists the parts of a wider search.
    pub(crate) fn search(
        &mut self,
        list: &mut FullTrees,
        tree: &mut Vec<u32>,
        run: &Run,
    ) -> Result<(), Stop> {
        let (best, is_first) = (self.best, self.terms == self.best.params.first_terms);
        let promising = self.priced.promising(list, tree, run)?;
        tree.sort_unstable();
        let is_kept = |&edge: &u32| {
            (edge as usize) < best.terminals.links.len()
                || self.priced.costs[edge as usize] < self.limit
                || promising[edge as usize] && list.graph.terminals(edge).len() <= SHORT_TERMINALS
                || tree.binary_search(&edge).is_ok()
        };
        let kept = run.collect(list.graph.edges().filter(is_kept))?;
        let promising = run.collect(kept.iter().map(|&edge| promising[edge as usize]))?;
        let restricted = list.select(&kept, run)?;
        let number = |edge: &u32| kept.partition_point(|other| other < edge) as u32;
        let mut found: Vec<u32> = tree.iter().map(number).collect();

        let mut local = LocalSearch::new(&restricted, Some(&promising), best, run);
        local.open(&mut found, run)?;
        let is_narrow = best.is_within(best.params.narrow_gap);
        let (mut ending, mut can_finish) =
            (Ok(()), is_narrow && is_first && self.can_finish(list, run)?);
        if !can_finish {
            let ceiling = dual::round_up(self.priced.bound + i128::from(self.limit));
            ending = portfolio::search(local, &mut found, ceiling, run);
        }
        *tree = found.iter().map(|&edge| kept[edge as usize]).collect();
        ending?;

        let affordable = best.params.affordable_terms;
        can_finish = can_finish || is_first && self.can_finish(list, run)?;
        self.terms = if can_finish { affordable } else { self.terms.saturating_mul(GROWTH) };
        self.limit = self.widen(self.terms, list, run)?;
        Ok(())
    }

    /// Whether one search can take all parts that can be in a shorter tree.
    fn can_finish(&mut self, list: &mut FullTrees, run: &Run) -> Result<bool, OutOfBudget> {
        Ok(self.widen(self.best.params.affordable_terms, list, run)? == self.gap())
    }

    /// The reduced cost from which on a part is in no shorter tree.
    fn gap(&self) -> i64 {
        (i128::from(fixed(self.best.length() - 1)) + 1 - self.priced.bound) as i64
    }

    /// The highest limit on the reduced cost, up to the gap, below which the parts have about so
    /// many `terms` per terminal in the linear program. All of those are then listed and priced.
    fn widen(&mut self, terms: usize, list: &mut FullTrees, run: &Run) -> Result<i64, OutOfBudget> {
        let _phase = run.phase("column generation");
        let terms = terms.saturating_mul(list.graph.terminal_count());
        let mut limit = self.limit_for(terms, list, run)?.min(self.gap());
        let prices = &self.priced.prices;
        while limit > 0 && !self.long.add_all(list, prices, limit, terms.saturating_mul(2), run)? {
            limit = limit / 3 * 2;
        }
        self.priced.costs = prices.reduced_costs(&list.graph, run)?;
        Ok(self.limit_for(terms, list, run)?.min(limit).max(0))
    }

    /// The reduced cost at which the listed parts pass `max_terms`.
    fn limit_for(&self, max_terms: usize, list: &FullTrees, run: &Run) -> Result<i64, OutOfBudget> {
        let (graph, costs) = (&list.graph, &self.priced.costs);
        run.begin_pass(4 * graph.edge_count())?;
        let mut edges = run.collect(graph.edges())?;
        edges.sort_unstable_by_key(|&edge| (costs[edge as usize], edge));
        let mut terms = 0;
        let first_out = edges.iter().find(|&&edge| {
            terms += graph.terminals(edge).len().pow(2);
            terms > max_terms
        });
        Ok(first_out.map_or(i64::MAX, |&edge| costs[edge as usize]))
    }
}
