//! Trees from flows that are pushed towards whole numbers.
//!
//! On a lattice the best flow is a blend of many trees, with rows and columns of combs in the same
//! place, and rounding it gives a patchwork with costly seams. A dive keeps the temperature, and
//! lowers the cost of each edge for the flow that it carries, gently at first. Whatever pattern is
//! ahead then wins, and the prices carry that decision to its neighbours. A dive takes about a
//! millisecond a terminal.

use tenfold_core::random::Random;
use tenfold_core::{OutOfBudget, Run};

use super::greedy;
use crate::hypergraph::Hypergraph;
use crate::hypergraph::branch_and_cut;
use crate::hypergraph::dual::{Annealer, Prices};
use crate::spanning::Link;

/// The temperature, as a share of the length per terminal. The other constants count in it. All
/// were chosen on square lattices of 490 points, turned by 12 to 30 degrees.
const HEAT: f64 = 0.003;

/// The random discount at the start, which makes dives differ.
const NOISE: f64 = 1.5;

/// The discount for a unit of flow in the first stage, its growth, and the number of stages.
const FIRST_DISCOUNT: f64 = 0.4;
const GROWTH: f64 = 1.1;
const STAGES: i32 = 50;

/// The best of `tree` and of a new spanning tree of `graph`, whose first edges are `links`.
pub(crate) fn dive(
    graph: &Hypergraph,
    links: &[Link],
    prices: &Prices,
    tree: &[u32],
    random: &mut Random,
    run: &Run,
) -> Result<Vec<u32>, OutOfBudget> {
    let mut annealer = Annealer::at(HEAT, prices.clone(), graph.total_cost(tree), run)?;
    annealer.shake(graph, NOISE, random, run)?;
    let mut found: Vec<u32> = (0..links.len() as u32).collect();
    for stage in 0..STAGES {
        let costs = annealer.prices.reduced_costs(graph, run)?;
        annealer.cool(graph, &costs, 1.0, run)?;
        annealer.reinforce(FIRST_DISCOUNT * GROWTH.powi(stage));
        // Until then the flow is still a blend.
        if stage >= STAGES / 2 {
            let rounded = greedy::complete(graph, links, &annealer.favourites(), run);
            found = branch_and_cut::recombine(graph, &found, &rounded);
        }
    }
    Ok(branch_and_cut::recombine(graph, tree, &found))
}
