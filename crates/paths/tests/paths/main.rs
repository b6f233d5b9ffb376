//! The constrained path engine against plain methods that share nothing with it.

mod anytime;
mod cliffs;
mod decimal;
mod front;
mod networks;
mod oracles;
mod queries;

use std::time::Duration;

use tenfold_paths::{self as paths, Answer, Error, Network, Road};
use tenfold_paths::{Budget, Cancel, OutOfBudget};

use networks::{Dice, band, grid, road, subset_sum};
use oracles::{all_routes, least_lengths, shortest, solve};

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
    let (network, max_toll) = subset_sum(61, 1 << 29);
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
