//! Prices a list of full Steiner trees, and adds the long combs that the prices ask for.

use tenfold_core::{OutOfBudget, Run, Table};

use crate::fst::{FullTrees, LongCombs};
use crate::heuristics::greedy;
use crate::hypergraph::Hypergraph;
use crate::hypergraph::branch_and_cut;
use crate::hypergraph::dual::{self, Annealer, Prices};
use crate::incumbent::Incumbent;
use crate::terminals::Terminals;

/// What each round multiplies the temperature by, and the share of the length per terminal at which
/// annealing ends.
struct Cooling {
    factor: f64,
    cold: f64,
}

/// On random points the quick way ends 0.1% below the optimum. The slow one takes over twice as
/// long, which is still under a second for fewer terminals than this.
const QUICK: Cooling = Cooling { factor: 0.82, cold: 0.001_2 };
const SLOW: Cooling = Cooling { factor: 0.9, cold: 0.000_3 };
const MANY_TERMINALS: usize = 4_000;

/// A hotter flow rounds to a tree that is no better than the greedy one.
const ROUNDING_HEAT: f64 = 0.01;

/// A long comb is added if its reduced cost is below so many temperatures.
const WANTED_COST: f64 = 3.0;

/// A promising part's reduced cost, as a share of the length per terminal, is below so many times
/// the gap, within these limits. They suit random points and lattices.
const PROMISE_PER_GAP: f64 = 35.0;
const PROMISE: [f64; 2] = [0.1, 0.28];

/// The memory per terminal that it takes to recombine two trees.
const RECOMBINING_BYTES: usize = 200;

/// Prices, and what they prove.
pub(crate) struct Priced {
    pub(crate) prices: Prices,
    /// In the units of prices. The best tree is longer than this by at least the reduced cost of
    /// any of its parts.
    pub(crate) bound: i128,
    /// The reduced cost of each edge of the list.
    pub(crate) costs: Table<i64>,
}

impl Priced {
    /// The reduced cost below which a part is worth trying in a tree of `length` on so many
    /// `terminals`. The wider the gap, the dearer the parts of good trees.
    pub(crate) fn promising(&self, length: u64, terminals: usize) -> i64 {
        let length = dual::fixed(length) as f64;
        let share = PROMISE_PER_GAP * (1.0 - self.bound as f64 / length);
        (share.clamp(PROMISE[0], PROMISE[1]) * length / terminals as f64) as i64
    }
}

/// Full Steiner trees among which are all parts of the best tree.
pub(crate) enum Candidates<'a> {
    Listed(&'a FullTrees),
    /// The list gets those of the long combs that the prices ask for.
    Implicit(&'a mut FullTrees, &'a LongCombs<'a>),
}

impl Candidates<'_> {
    fn graph(&self) -> &Hypergraph {
        match self {
            Self::Listed(list) => &list.graph,
            Self::Implicit(list, _) => &list.graph,
        }
    }
}

/// Anneals prices for `candidates` until they are cold. Their bounds go to `incumbent`. The flows are
/// rounded to trees, which shorten `tree`.
pub(crate) fn price(
    terminals: &Terminals,
    mut candidates: Candidates,
    tree: &mut Vec<u32>,
    incumbent: &Incumbent,
    run: &Run,
) -> Result<Priced, OutOfBudget> {
    let graph = candidates.graph();
    let prices = dual::ascend(graph, None, run)?;
    if let Candidates::Listed(_) = candidates {
        incumbent.update(u64::MAX, dual::round_up(prices.sum()));
    }
    let (listed, length) = (graph.edge_count(), graph.total_cost(tree));
    let Cooling { factor, cold } = if terminals.len() < MANY_TERMINALS { SLOW } else { QUICK };
    let mut annealer = Annealer::new(prices, length, run)?;
    loop {
        let prices = &annealer.prices;
        let debt = match &mut candidates {
            Candidates::Listed(_) => 0,
            Candidates::Implicit(list, long) => {
                long.add_best(list, prices, annealer.degrees(WANTED_COST), run)?
            }
        };
        let graph = candidates.graph();
        let costs = prices.reduced_costs(graph, run)?;
        let bound = prices.sum() - debt - dual::debt(graph, &costs[..listed]);
        incumbent.update(u64::MAX, dual::round_up(bound));
        if annealer.heat() < cold {
            return Ok(Priced { prices: annealer.prices, bound, costs });
        }
        annealer.cool(graph, &costs, factor, run)?;
        if annealer.heat() > ROUNDING_HEAT {
            continue;
        }
        let rounded = greedy::complete(graph, &terminals.links, &annealer.favourites(), run);
        run.check()?;
        let _charge = run.charge(RECOMBINING_BYTES * terminals.len() + graph.edge_count())?;
        *tree = branch_and_cut::recombine(graph, tree, &rounded);
        incumbent.update(graph.total_cost(tree), 0);
    }
}
