//! Closes the gap between the Lagrangian bound and the best route known.
//!
//! The optimum is usually far nearer to the bound than to that route. So the search first aims just
//! above the bound, where the corridor is a sliver of the network, and aims higher while it finds
//! nothing. Each attempt is exhaustive, so the first that succeeds has the optimum.

use tenfold_core::OutOfBudget;

use crate::graph::dijkstra::{Dijkstra, PathTree, Potential};
use crate::graph::rate::Rate;
use crate::graph::trip::Trip;
use crate::incumbent::Incumbent;
use crate::labeling::race::Race;
use crate::presolve::corridor;

/// The attempts aim at these fractions of the gap. Work mostly grows faster than the target, so the
/// last attempt made outweighs those before it.
const CHEAP_SHARES: [u64; 3] = [4096, 1024, 256];
const DEAR_SHARES: [u64; 4] = [64, 16, 4, 1];

/// A search that has seen no more roads than this is too small to be worth several attempts.
const FEW_ROADS: usize = 2048;

/// The attempts of one query. Each takes the search from the start at the best rate.
pub(crate) struct Gap {
    race: Race,
    /// The bound at that rate, and how far the best route was above it then.
    bound: u64,
    width: u64,
}

impl Gap {
    pub fn new(rate: Rate, bound: u64, incumbent: &Incumbent) -> Self {
        Self { race: Race::new(rate), bound, width: incumbent.length() - bound }
    }

    /// The cheap attempts: a short one at the whole gap if the graph is small, and some near the bound.
    /// A gap that is wide after these is so because the bound is weak, not the route.
    pub fn probe(
        &mut self,
        trip: &Trip,
        search: &mut Dijkstra<impl Potential>,
        incumbent: &mut Incumbent,
    ) -> Result<(), OutOfBudget> {
        let target = incumbent.length();
        let ceiling = search.rate().ceiling(target, trip.max_toll);
        if is_small(trip, &search.tree) && is_small(trip, search.grow_to(ceiling)?) {
            let corridor = corridor::under(target, trip, search)?;
            if corridor.map_or(Ok(true), |all| self.race.sprint(&all, target, incumbent))? {
                incumbent.prove();
            }
        }
        CHEAP_SHARES.iter().try_for_each(|&share| self.attempt(share, trip, search, incumbent))
    }

    /// The first of the dear attempts, which finds the optimum if the gap is due to a poor route.
    pub fn venture(
        &mut self,
        trip: &Trip,
        search: &mut Dijkstra<impl Potential>,
        incumbent: &mut Incumbent,
    ) -> Result<(), OutOfBudget> {
        DEAR_SHARES[..2].iter().try_for_each(|&share| self.attempt(share, trip, search, incumbent))
    }

    /// Improves the incumbent until it is proven.
    pub fn close(
        &mut self,
        trip: &Trip,
        search: &mut Dijkstra<impl Potential>,
        incumbent: &mut Incumbent,
    ) -> Result<(), OutOfBudget> {
        DEAR_SHARES.iter().try_for_each(|&share| self.attempt(share, trip, search, incumbent))
    }

    fn attempt(
        &mut self,
        share: u64,
        trip: &Trip,
        search: &mut Dijkstra<impl Potential>,
        incumbent: &mut Incumbent,
    ) -> Result<(), OutOfBudget> {
        let aim = self.bound + self.width.div_ceil(share);
        let target = aim.min(incumbent.length());
        // An attempt repeats the work of all that is proven already, so it must reach well past that.
        let is_timid =
            target < incumbent.length() && aim - self.bound < 2 * (incumbent.bound() - self.bound);
        if is_timid || incumbent.is_optimal() {
            return Ok(());
        }
        if let Some(corridor) = corridor::under(target, trip, search)? {
            self.race.run(&corridor, target, incumbent)?;
        }
        incumbent.raise_bound(target);
        Ok(())
    }
}

fn is_small(trip: &Trip, tree: &PathTree) -> bool {
    let roads = tree.settled.iter().map(|&city| trip.graph.leaving[city].len());
    tree.settled.len() <= FEW_ROADS && roads.sum::<usize>() <= FEW_ROADS
}
