//! How much the subtree of a set of terminals may cost, if it is to be part of a cheap enough tree.
//!
//! Take the subtree out, and link its terminals to the others by a minimum spanning forest. The result
//! connects everything, so its wire costs at least that of a shortest tree. Hence, in a tree that costs
//! at most a *gap* more than that wire, the subtree costs at most the gap more than the forest.
//! Hougardy, Silvanus and Vygen (2017) prune by such forests where paths have no weight.
//!
//! The rest of the tree must also span the box of the other terminals, and reach the subtree from there.
//! The program takes that off the allowance, for each grid point.

use std::hint::select_unpredictable;

use super::MAX_TERMINALS;
use crate::cost_distance::problem::{Cost, Problem};

/// A set of terminals. The root, which is in no subtree, has the highest bit.
pub(super) type Set = u16;

const ROOT_BIT: Set = 1 << (Set::BITS - 1);

/// The set of one terminal.
#[inline]
pub(super) fn bit(terminal: usize) -> Set {
    ROOT_BIT.rotate_left(terminal as u32)
}

pub(super) struct Allowance {
    /// The two components that each edge of a minimum spanning tree joins in Kruskal's algorithm. The
    /// forest of a set has the edges for which either one lies within the set.
    pub(super) sides: [[Set; MAX_TERMINALS]; 2],
    pub(super) edge_prices: [Cost; MAX_TERMINALS],
    pub(super) gap: Cost,
    /// The most that the whole tree may cost, less the gap.
    wire: Cost,
}

impl Allowance {
    /// Allows every subtree that is no dearer than a star.
    pub(super) fn unlimited(problem: &Problem) -> Self {
        let gap = problem.half_perimeter() * problem.terminals.len() as Cost;
        Self {
            sides: [[ROOT_BIT; MAX_TERMINALS]; 2],
            edge_prices: [0; MAX_TERMINALS],
            gap,
            wire: 0,
        }
    }

    /// Allows no gap yet above `wire`, which is a bound on the price of any tree's wire.
    pub(super) fn pruning(problem: &Problem, wire: Cost) -> Self {
        let Problem { terminals, prices, .. } = problem;
        let count = terminals.len();
        // Prim's algorithm adds the terminals of each of Kruskal's components in one run.
        let mut order: [usize; MAX_TERMINALS] = std::array::from_fn(|index| index);
        let mut links = [Cost::MAX; MAX_TERMINALS];
        for done in 1..count {
            let (newest, mut nearest) = (terminals[order[done - 1]].at, (Cost::MAX, done));
            for place in done..count {
                links[place] = links[place].min(prices.wire(newest, terminals[order[place]].at));
                nearest =
                    select_unpredictable(links[place] < nearest.0, (links[place], place), nearest);
            }
            order.swap(done, nearest.1);
            links.swap(done, nearest.1);
        }
        let bit = |place: usize| bit(order[place]);
        let mut allowance = Self { gap: 0, wire, ..Self::unlimited(problem) };
        for edge in 1..count {
            let before = (1..edge).rev().take_while(|&place| links[place] <= links[edge]);
            let after = (edge + 1..count).take_while(|&place| links[place] < links[edge]);
            allowance.sides[0][edge] =
                before.fold(bit(edge - 1), |set, place| set | bit(place - 1));
            allowance.sides[1][edge] = after.fold(bit(edge), |set, place| set | bit(place));
            allowance.edge_prices[edge] = links[edge];
        }
        allowance
    }

    /// The most that the whole tree may cost.
    pub(super) fn total(&self) -> Cost {
        self.wire + self.gap
    }
}
