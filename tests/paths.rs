//! The constrained path engine against two plain methods that share nothing with it.

mod common;

use std::time::Duration;

use common::Random;
use tenfold::paths::{self, Answer, Error, Network, Road, Route};
use tenfold::{Budget, Cancel, OutOfBudget};

struct Dice(Random);

impl Dice {
    fn new(seed: u64) -> Self {
        Self(Random::new(seed))
    }

    fn below(&mut self, bound: u32) -> u32 {
        self.0.below(bound as usize) as u32
    }

    /// A length and a toll up to `most`: independent, opposed, or opposed with noise.
    fn costs(&mut self, kind: u64, most: u32) -> (u32, u32) {
        let length = self.below(most);
        match kind % 4 {
            0 => (length, self.below(most)),
            1 => (length, most - length),
            2 => (length, (most - length).saturating_sub(self.below(most / 8 + 2))),
            _ if self.below(3) == 0 => (0, 0),
            _ => (length, (most - length) | 1),
        }
    }
}

fn road(from: u32, to: u32, (length, toll): (u32, u32)) -> Road {
    Road { from, to, length, toll }
}

/// Roads that mostly lead one or two cities on, so that routes are long, with loops and ways back.
fn band(dice: &mut Dice, cities: u32, roads: u32, kind: u64, most: u32) -> Network {
    let roads = (0..roads).map(|_| {
        let from = dice.below(cities);
        let to = (from + [0, 1, 2, 3, 3, 3, 3, 4][dice.below(8) as usize]).saturating_sub(2);
        road(from, to.min(cities - 1), dice.costs(kind, most))
    });
    Network::new(cities, roads.collect()).unwrap()
}

fn grid(side: u32, mut costs: impl FnMut() -> (u32, u32)) -> Network {
    let mut roads = Vec::new();
    for city in 0..side * side {
        let right = (city % side + 1 < side).then_some(city + 1);
        let below = (city / side + 1 < side).then_some(city + side);
        for next in right.into_iter().chain(below) {
            let costs = costs();
            roads.extend([road(city, next, costs), road(next, city, costs)]);
        }
    }
    Network::new(side * side, roads).unwrap()
}

/// The length and toll of every route that visits no city twice.
fn all_routes(network: &Network, visited: &mut Vec<u32>, to: u32) -> Vec<(u64, u64)> {
    let city = visited[visited.len() - 1];
    if city == to {
        return vec![(0, 0)];
    }
    let mut totals = Vec::new();
    for road in network.roads() {
        if road.from == city && !visited.contains(&road.to) {
            visited.push(road.to);
            let onward = all_routes(network, visited, to).into_iter();
            totals.extend(
                onward.map(|(l, t)| (l + u64::from(road.length), t + u64::from(road.toll))),
            );
            visited.pop();
        }
    }
    totals
}

/// The least length from the first city to the last for every toll limit, by Bellman-Ford.
fn least_lengths(network: &Network, max_toll: usize) -> Vec<Option<u64>> {
    let mut least = vec![vec![u64::MAX; network.cities() as usize]; max_toll + 1];
    for limit in 0..=max_toll {
        least[limit][0] = 0;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for road in network.roads().iter().filter(|road| road.toll as usize <= limit) {
                let before = least[limit - road.toll as usize][road.from as usize];
                let length = before.saturating_add(road.length.into());
                if length < least[limit][road.to as usize] {
                    least[limit][road.to as usize] = length;
                    changed = true;
                }
            }
        }
    }
    least.iter().map(|row| row.last().copied().filter(|&length| length < u64::MAX)).collect()
}

fn replay(network: &Network, from: u32, to: u32, route: &Route) {
    let (mut visited, mut length, mut toll) = (vec![from], 0, 0);
    for road in route.roads.iter().map(|&index| network.roads()[index]) {
        assert_eq!(visited.last(), Some(&road.from));
        assert!(!visited.contains(&road.to), "the route has a cycle");
        visited.push(road.to);
        length += u64::from(road.length);
        toll += u64::from(road.toll);
    }
    assert_eq!((visited.last(), length, toll), (Some(&to), route.length, route.toll));
}

/// Solves and replays whatever route comes back.
fn solve(network: &Network, from: u32, to: u32, max_toll: u64) -> Answer {
    let answer = paths::solve(network, from, to, max_toll, &Budget::default()).unwrap();
    if let Answer::Shortest(route) | Answer::TooDear(route) = &answer {
        replay(network, from, to, route);
        assert_eq!(route.toll <= max_toll, matches!(answer, Answer::Shortest(_)));
    }
    answer
}

fn shortest(network: &Network, max_toll: u64) -> Option<u64> {
    match solve(network, 0, network.cities() - 1, max_toll) {
        Answer::Shortest(route) => Some(route.length),
        Answer::TooDear(_) | Answer::Unreachable => None,
    }
}

#[test]
fn agrees_with_trying_every_route_at_every_scale() {
    let mut answers = [0; 3];
    for seed in 0..1200 {
        let mut dice = Dice::new(seed);
        let cities = 1 + dice.below(9);
        let most = [3, 20, 100_000, 1 << 30, u32::MAX][dice.below(5) as usize];
        let network = band(&mut dice, cities, 5 * cities, seed, most);
        let (from, to) = (dice.below(cities.min(2)), cities - 1);
        let routes = all_routes(&network, &mut vec![from], to);
        let edges = routes.iter().take(12).flat_map(|&(_, toll)| [toll.saturating_sub(1), toll]);
        for max_toll in edges.chain([0, u64::MAX]) {
            let affordable = routes.iter().filter(|&&(_, toll)| toll <= max_toll);
            match solve(&network, from, to, max_toll) {
                Answer::Shortest(route) => {
                    assert_eq!(
                        affordable.map(|route| route.0).min(),
                        Some(route.length),
                        "seed {seed}"
                    );
                    answers[0] += 1;
                }
                Answer::TooDear(route) => {
                    assert_eq!(
                        routes.iter().map(|route| route.1).min(),
                        Some(route.toll),
                        "seed {seed}"
                    );
                    answers[1] += 1;
                }
                Answer::Unreachable => {
                    assert_eq!(routes, [], "seed {seed}");
                    answers[2] += 1;
                }
            }
        }
    }
    assert!(answers.iter().all(|&count| count > 100), "{answers:?}");
}

#[test]
fn agrees_with_bellman_ford_at_every_limit() {
    for seed in 0..120 {
        let mut dice = Dice::new(seed);
        let network = match seed % 3 {
            0 => grid(7, || dice.costs(seed, 20)),
            1 => band(&mut dice, 25, 200, seed, 20),
            _ => band(&mut dice, 12, 500, seed, 30),
        };
        // Huge tolls rule out the table, so labels answer the same question a second time.
        let inflate = |&old: &Road| Road { toll: (old.toll << 24) + dice.below(2), ..old };
        let inflated =
            Network::new(network.cities(), network.roads().iter().map(inflate).collect()).unwrap();
        for (limit, expected) in (0..).zip(least_lengths(&network, 250)).step_by(3) {
            assert_eq!(shortest(&network, limit), expected, "seed {seed}, limit {limit}");
            assert_eq!(
                shortest(&inflated, (limit << 24) + 99),
                expected,
                "seed {seed}, limit {limit}"
            );
        }
    }
}

#[test]
fn finds_one_route_among_countless_ties_in_little_memory() {
    // A route from corner to corner has 118 roads or more, and 100 for length plus toll on each.
    // With odd tolls only, its toll is even.
    let mut dice = Dice::new(1);
    let network = grid(60, || {
        let toll = 1 + 2 * dice.below(50);
        (100 - toll, toll)
    });
    let budget = Budget::default().with_memory_limit(4 << 20);
    for max_toll in [6000, 6001] {
        let answer = paths::solve(&network, 0, 3599, max_toll, &budget);
        assert!(matches!(answer, Ok(Answer::Shortest(route)) if route.length == 11_800 - 6000));
    }
}

#[test]
fn totals_pass_32_bits() {
    let most = u32::MAX;
    let pair = |city| [road(city, city + 1, (most, 1)), road(city, city + 1, (2, most - 1))];
    let network = Network::new(1001, (0..1000).flat_map(pair).collect()).unwrap();
    let most = u64::from(most);
    assert_eq!(shortest(&network, 400 * (most - 1) + 600), Some(600 * most + 800));
}

#[test]
fn cities_without_roads_take_no_memory() {
    let last = u32::MAX - 1;
    let roads = vec![road(7, 1 << 31, (2, 1)), road(1 << 31, last, (3, 1)), road(7, last, (1, 9))];
    let network = Network::new(u32::MAX, roads).unwrap();
    let budget = Budget::default().with_memory_limit(10_000);
    let solve = |from| paths::solve(&network, from, last, 5, &budget).unwrap();
    assert!(matches!(solve(7), Answer::Shortest(route) if route.roads == [0, 1]));
    assert_eq!(solve(8), Answer::Unreachable);
}

#[test]
fn refuses_cities_that_do_not_exist() {
    let off_the_map = Error::RoadOffTheMap { road: 1, city: 2, cities: 2 };
    assert_eq!(Network::new(2, vec![road(0, 1, (1, 1)), road(2, 0, (1, 1))]), Err(off_the_map));
    let network = Network::new(2, Vec::new()).unwrap();
    for (from, to) in [(0, 2), (2, 0)] {
        let answer = paths::solve(&network, from, to, 0, &Budget::default());
        assert_eq!(answer, Err(Error::NoSuchCity { city: 2, cities: 2 }));
    }
}

#[test]
fn a_hard_search_ends_with_its_budget() {
    // Subset sum: each stage adds its number to the length or to the toll. Every toll is a multiple
    // of 4 but for one of 1, and the limit leaves 3 over, so no route meets the bound.
    let mut dice = Dice::new(2);
    let numbers: Vec<u32> = (0..60).map(|_| 4 * dice.below(1 << 29)).chain([1]).collect();
    let stage =
        |(&number, city)| [road(city, city + 1, (number, 0)), road(city, city + 1, (0, number))];
    let network = Network::new(62, numbers.iter().zip(0..).flat_map(stage).collect()).unwrap();
    let max_toll = (numbers.iter().copied().map(u64::from).sum::<u64>() / 2) | 3;
    let cancel = Cancel::default();
    cancel.cancel();
    for (budget, stop) in [
        (Budget::default().with_memory_limit(1 << 20), OutOfBudget::Memory),
        (Budget::default().with_time_limit(Duration::from_millis(20)), OutOfBudget::Time),
        (Budget::default().with_cancel(cancel), OutOfBudget::Cancelled),
    ] {
        assert_eq!(paths::solve(&network, 0, 61, max_toll, &budget), Err(stop.into()));
    }
}
