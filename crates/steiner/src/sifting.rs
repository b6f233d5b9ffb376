//! The search when the long combs are too many to list.
//!
//! Prices give a bound, and a tree with a part of reduced cost r is at least r above it. So the
//! search runs on just the parts below some r, and what it proves holds for all trees up to that
//! *ceiling*. When it gets there, r is raised.

use tenfold_core::random::Random;
use tenfold_core::{OutOfBudget, Run};

use crate::fst::{FullTrees, LongCombs, SHORT_TERMINALS};
use crate::heuristics::dive::dive;
use crate::hypergraph::dual::{self, fixed};
use crate::incumbent::Incumbent;
use crate::pricing::{self, Candidates, Priced};
use crate::schedule::Schedule;
use crate::terminals::Terminals;

/// The terms per terminal of the first linear program, and how many times more each next one has.
const FIRST_TERMS: usize = 100;
const GROWTH: usize = 3;

/// If all parts that can be in a shorter tree have no more terms per terminal than this, the second
/// search takes them all.
const AFFORDABLE_TERMS: usize = 2_500;

/// If windows bring the gap under this share, that search is tried for at once.
const DIRECT_GAP: f64 = 0.001;

/// Each search starts with so many dives, while the gap is above this share and the terminals are
/// few enough for a dive to take two seconds at most.
const DIVES: usize = 2;
const DIVING_GAP: f64 = 0.004;
const MAX_DIVING_TERMINALS: usize = 2_000;

/// Shortens `tree`, and raises the incumbent's bound, until they meet or the budget refuses more.
/// `list` has all short combs, and gets the long ones that are needed.
pub(crate) fn improve(
    terminals: &Terminals,
    list: &mut FullTrees,
    tree: &mut Vec<u32>,
    incumbent: &Incumbent,
    run: &Run,
) -> Result<(), OutOfBudget> {
    let long = LongCombs::new(terminals, run)?;
    let priced =
        pricing::price(terminals, Candidates::Implicit(list, &long), tree, incumbent, run)?;
    let random = Random::new(run.seed());
    let mut sifter = Sifter { terminals, list, long, priced, tree, random, incumbent, run };
    let mut terms = FIRST_TERMS;
    while incumbent.bound() < sifter.length() {
        let limit = sifter.widen(terms)?;
        sifter.dive()?;
        let ceiling = dual::round_up(sifter.priced.bound + i128::from(limit));
        if terms == FIRST_TERMS && sifter.is_within(DIVING_GAP) {
            sifter.search(limit, ceiling, Reach::Opening)?;
            if sifter.is_within(DIRECT_GAP) && sifter.can_finish()? {
                terms = AFFORDABLE_TERMS;
                continue;
            }
        }
        sifter.search(limit, ceiling, Reach::Full)?;
        if incumbent.bound() < ceiling || incumbent.bound() == sifter.length() {
            break;
        }
        let can_finish = terms == FIRST_TERMS && sifter.can_finish()?;
        terms = if can_finish { AFFORDABLE_TERMS } else { terms.saturating_mul(GROWTH) };
    }
    Ok(())
}

/// How far a search goes: the opening passes over windows, or on to branch and cut.
#[derive(Clone, Copy)]
enum Reach {
    Opening,
    Full,
}

struct Sifter<'a> {
    terminals: &'a Terminals,
    list: &'a mut FullTrees,
    long: LongCombs<'a>,
    priced: Priced,
    tree: &'a mut Vec<u32>,
    random: Random,
    incumbent: &'a Incumbent<'a>,
    run: &'a Run,
}

impl Sifter<'_> {
    fn length(&self) -> u64 {
        self.list.graph.total_cost(self.tree)
    }

    /// Whether the bound is within this share of the tree.
    fn is_within(&self, share: f64) -> bool {
        self.incumbent.bound() as f64 > (1.0 - share) * self.length() as f64
    }

    /// Whether one search can take all parts that can be in a shorter tree.
    fn can_finish(&mut self) -> Result<bool, OutOfBudget> {
        Ok(self.widen(AFFORDABLE_TERMS)? == self.gap())
    }

    /// The reduced cost from which on a part is in no shorter tree.
    fn gap(&self) -> i64 {
        (i128::from(fixed(self.length() - 1)) + 1 - self.priced.bound) as i64
    }

    /// The highest limit on the reduced cost, up to the gap, below which the parts have about so
    /// many `terms` per terminal in the linear program. All of those are then listed and priced.
    fn widen(&mut self, terms: usize) -> Result<i64, OutOfBudget> {
        let terms = terms.saturating_mul(self.terminals.len());
        let mut limit = self.limit_for(terms).min(self.gap());
        let prices = &self.priced.prices;
        while limit > 0
            && !self.long.add_all(self.list, prices, limit, terms.saturating_mul(2), self.run)?
        {
            limit = limit / 3 * 2;
        }
        self.priced.costs = prices.reduced_costs(&self.list.graph, self.run)?;
        Ok(self.limit_for(terms).min(limit).max(0))
    }

    /// The reduced cost at which the listed parts pass `max_terms`.
    fn limit_for(&self, max_terms: usize) -> i64 {
        let (graph, costs) = (&self.list.graph, &self.priced.costs);
        let mut edges: Vec<u32> = graph.edges().collect();
        edges.sort_unstable_by_key(|&edge| (costs[edge as usize], edge));
        let mut terms = 0;
        let first_out = edges.into_iter().find(|&edge| {
            terms += graph.terminals(edge).len().pow(2);
            terms > max_terms
        });
        first_out.map_or(i64::MAX, |edge| costs[edge as usize])
    }

    fn dive(&mut self) -> Result<(), OutOfBudget> {
        for _ in 0..DIVES {
            if self.is_within(DIVING_GAP) || self.terminals.len() > MAX_DIVING_TERMINALS {
                break;
            }
            let (graph, links) = (&self.list.graph, &self.terminals.links);
            *self.tree =
                dive(graph, links, &self.priced.prices, self.tree, &mut self.random, self.run)?;
            self.incumbent.update(self.length(), 0);
        }
        Ok(())
    }

    /// Searches among the parts below `limit`, those of the tree, and the promising short ones.
    fn search(&mut self, limit: i64, ceiling: u64, reach: Reach) -> Result<(), OutOfBudget> {
        let Self { terminals, run, .. } = *self;
        let (graph, costs) = (&self.list.graph, &self.priced.costs);
        let promising = self.priced.promising(self.length(), terminals.len());
        self.tree.sort_unstable();
        let is_kept = |&edge: &u32| {
            let (size, cost) = (graph.terminals(edge).len(), costs[edge as usize]);
            (edge as usize) < terminals.links.len()
                || cost < limit
                || cost < promising && size <= SHORT_TERMINALS
                || self.tree.binary_search(&edge).is_ok()
        };
        let kept = run.collect(graph.edges().filter(is_kept))?;
        let sifted = self.list.select(&kept, run)?;
        let promise = run.collect(kept.iter().map(|&edge| costs[edge as usize] < promising))?;
        let start = self.tree.iter().map(|edge| kept.partition_point(|other| other < edge) as u32);
        let handle = self.incumbent.up_to(ceiling);
        let mut schedule = Schedule::new(terminals, &sifted.graph, Some(promise), &handle, run);
        let found = match reach {
            Reach::Opening => schedule.open(start.collect()),
            Reach::Full => schedule.run(start.collect()),
        };
        *self.tree = found.iter().map(|&edge| kept[edge as usize]).collect();
        run.check()
    }
}
