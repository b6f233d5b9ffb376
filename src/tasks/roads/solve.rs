//! Asks the path engine for the way from the first city to the last.

use super::{Instance, Reason, Solution};
use crate::paths::{self, Answer, Network, Route};
use crate::task::Outcome;
use crate::{Budget, OutOfBudget};

/// Finds the shortest way whose tolls can be paid.
///
/// # Errors
/// If the budget runs out.
pub fn solve(
    instance: &Instance,
    budget: &Budget,
) -> Result<Outcome<Solution, Reason>, OutOfBudget> {
    let network = &instance.network;
    Ok(
        match paths::solve(network, 0, network.cities() - 1, instance.max_toll, budget) {
            Ok(Answer::Shortest(route)) => {
                Outcome::optimal(route.length, spell_out(network, &route))
            }
            Ok(Answer::TooDear(route)) => Outcome::Infeasible(Reason::TooDear {
                cheapest: spell_out(network, &route),
            }),
            Ok(Answer::Unreachable) => Outcome::Infeasible(Reason::Unreachable),
            Err(paths::Error::OutOfBudget(error)) => return Err(error),
            Err(error) => unreachable!("an instance has a first and a last city: {error}"),
        },
    )
}

fn spell_out(network: &Network, route: &Route) -> Solution {
    let entered = route.roads.iter().map(|&road| network.roads()[road].to + 1);
    Solution {
        roads: route.roads.iter().map(|road| road + 1).collect(),
        cities: std::iter::once(1).chain(entered).collect(),
        toll: route.toll,
    }
}
