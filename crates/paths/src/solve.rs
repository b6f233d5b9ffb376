//! The two calls, between the network's terms and the graph's.

use tenfold_core::{Budget, OutOfBudget, Run, Stop, is_closed};

use crate::answer::{Answer, AnytimeAnswer, Route};
use crate::driver;
use crate::error::Error;
use crate::graph::city_map::CityMap;
use crate::graph::index::Index;
use crate::graph::path::Path;
use crate::graph::trip::Trip;
use crate::incumbent::Incumbent;
use crate::lagrangian::extremes::{self, Extremes};
use crate::network::Network;
use crate::road::Road;

/// Finds the shortest route from `from` to `to` whose tolls add up to at most `max_toll`.
///
/// The answer is exact, and the same for the same arguments. The search uses one thread.
///
/// ```
/// use tenfold_paths::Budget;
/// use tenfold_paths::{self as paths, Answer, Network, Road};
///
/// let motorway = Road { from: 0, to: 1, length: 40, toll: 9 };
/// let lane = Road { from: 0, to: 1, length: 70, toll: 2 };
/// let network = Network::new(2, vec![motorway, lane])?;
///
/// let answer = paths::solve(&network, 0, 1, 5, &Budget::default())?;
/// assert!(matches!(answer, Answer::Shortest(route) if route.roads == [1]));
///
/// let answer = paths::solve(&network, 0, 1, 1, &Budget::default())?;
/// assert!(matches!(answer, Answer::TooDear(route) if route.toll == 2));
/// # Ok::<(), paths::Error>(())
/// ```
///
/// # Limits
///
/// Any lengths, tolls and `max_toll` that their types hold; no total overflows.
///
/// # Complexity
///
/// The problem is NP-hard, and the worst case is pseudo-polynomial: a label for each city and each
/// toll up to `max_toll`. Most queries take as long as three to six runs of Dijkstra's algorithm
/// between the two cities. The first on a network also [builds its index](Network::prepare).
///
/// # Errors
///
/// [`Error::NoSuchCity`] if `from` or `to` is not in the network, and [`Error::OutOfBudget`] if the
/// budget ends the search.
pub fn solve(
    network: &Network,
    from: u32,
    to: u32,
    max_toll: u64,
    budget: &Budget,
) -> Result<Answer, Error> {
    Ok(match search(network, from, to, max_toll, budget)? {
        (_, Some(cause)) => return Err(cause.into()),
        (AnytimeAnswer::Affordable { route, .. }, _) => Answer::Shortest(route),
        (AnytimeAnswer::TooDear(route), _) => Answer::TooDear(route),
        (AnytimeAnswer::Unreachable, _) => Answer::Unreachable,
    })
}

/// Searches as [`solve`] does, but when the budget ends returns the best affordable route so far,
/// with a bound on how much shorter one could be.
///
/// ```
/// use std::time::Duration;
/// use tenfold_paths::{self as paths, AnytimeAnswer, Network, Road};
/// use tenfold_paths::{Budget, Stop};
///
/// let network = Network::new(2, vec![Road { from: 0, to: 1, length: 70, toll: 2 }])?;
/// let budget = Budget::default().with_time_per_run(Duration::from_secs(60));
/// match paths::solve_anytime(&network, 0, 1, 5, &budget)? {
///     AnytimeAnswer::Affordable { route, bound, stop, .. } => {
///         assert_eq!((route.length, bound, stop), (70, 70, Stop::Proof));
///     }
///     _ => unreachable!("the one road is affordable"),
/// }
/// # Ok::<(), paths::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::NoSuchCity`] if `from` or `to` is not in the network, and [`Error::OutOfBudget`] if the
/// budget ends before any affordable route is known. That takes two runs of Dijkstra's algorithm.
pub fn solve_anytime(
    network: &Network,
    from: u32,
    to: u32,
    max_toll: u64,
    budget: &Budget,
) -> Result<AnytimeAnswer, Error> {
    Ok(search(network, from, to, max_toll, budget)?.0)
}

/// The best answer and, unless it is proven, what cut the search short.
fn search(
    network: &Network,
    from: u32,
    to: u32,
    max_toll: u64,
    budget: &Budget,
) -> Result<(AnytimeAnswer, Option<OutOfBudget>), Error> {
    let (city, cities) = (from.max(to), network.cities());
    if city >= cities {
        return Err(Error::NoSuchCity { city, cities });
    }
    let run = &Run::start(budget);
    run.check()?;
    if from == to {
        return Ok(graded(Route { roads: Vec::new(), length: 0, toll: 0 }, 0, None));
    }
    let index = network.index(run)?;
    let (Some(start), Some(goal)) = (index.number(from), index.number(to)) else {
        return Ok((AnytimeAnswer::Unreachable, None));
    };
    let max_toll = max_toll / u64::from(index.toll_unit);
    let trip = Trip { graph: index.graph.clone(), start, goal, max_toll, run };
    let mut incumbent = Incumbent::new(index.length_unit, run);
    let spell_out = |path: &Path| route(&path.roads, network.roads(), index, run);
    let cause = match extremes::find(&trip, index.is_mostly_free, &mut incumbent) {
        Ok(Extremes::Unreachable) => return Ok((AnytimeAnswer::Unreachable, None)),
        Ok(Extremes::TooDear(path)) => {
            return Ok((AnytimeAnswer::TooDear(spell_out(&path)?), None));
        }
        Ok(Extremes::Solved) => None,
        Ok(Extremes::Apart(floors, bracket)) => {
            driver::optimise(&trip, floors, bracket, driver::MOST_BRANCHINGS, &mut incumbent).err()
        }
        Err(cause) => Some(cause),
    };
    match incumbent.into_result() {
        Some((path, bound)) => Ok(graded(spell_out(&path)?, bound, cause)),
        None => Err(cause.expect("a search that ends by itself has a route").into()),
    }
}

/// The route that is left of a `walk` over some of `all` roads when its cycles are cut out. A partial
/// route and the way that completes it may cross.
fn route(walk: &[u32], all: &[Road], index: &Index, run: &Run) -> Result<Route, OutOfBudget> {
    let leaves = |step: usize| index.number(all[walk[step] as usize].from).expect("it has a road");
    let mut last_exits = CityMap::new(index.graph.cities(), 0, run)?;
    for step in 0..walk.len() {
        *last_exits.entry(leaves(step))? = step as u32;
    }
    let mut route = Route { roads: Vec::new(), length: 0, toll: 0 };
    route.roads.try_reserve_exact(walk.len()).map_err(|_| OutOfBudget::Memory)?;
    let mut step = 0;
    while step < walk.len() {
        step = last_exits[leaves(step)] as usize;
        let road = walk[step] as usize;
        route.roads.push(road);
        route.length += u64::from(all[road].length);
        route.toll += u64::from(all[road].toll);
        step += 1;
    }
    Ok(route)
}

fn graded(
    route: Route,
    bound: u64,
    cause: Option<OutOfBudget>,
) -> (AnytimeAnswer, Option<OutOfBudget>) {
    let is_proven = is_closed(bound, route.length);
    assert!(is_proven || cause.is_some(), "a search that ends by itself has a proof");
    let cause = cause.filter(|_| !is_proven);
    (AnytimeAnswer::Affordable { route, bound, stop: cause.map_or(Stop::Proof, Stop::from) }, cause)
}
