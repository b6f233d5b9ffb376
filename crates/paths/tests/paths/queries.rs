//! One network, many queries.

use std::thread;

use tenfold_paths::{self as paths, Answer, Error, Network, Road};
use tenfold_paths::{Budget, Cancel, OutOfBudget};

use crate::networks::{Dice, grid, road, spoiled_grid};
use crate::oracles::{pareto_front, solve};

const SIDE: u32 = 300;

/// The same roads between cities with other numbers.
fn renamed(network: &Network, cities: u32, name: impl Fn(u32) -> u32) -> Network {
    let rename = |old: &Road| Road { from: name(old.from), to: name(old.to), ..*old };
    Network::new(cities, network.roads().iter().map(rename).collect()).unwrap()
}

fn length(answer: Answer) -> Option<u64> {
    if let Answer::Shortest(route) = answer { Some(route.length) } else { None }
}

#[test]
fn threads_share_a_network_and_agree_with_the_whole_front_between_any_cities() {
    for seed in 0..10 {
        let network = &spoiled_grid(seed, 20);
        let ask = move |thread: u64| {
            let mut dice = Dice::new(10 * seed + thread);
            for _ in 0..10 {
                let (from, to) = (dice.below(400), dice.below(400));
                let front = pareto_front(network, from, to);
                let (shortest, toll) = front[dice.below(front.len() as u32) as usize];
                assert_eq!(length(solve(network, from, to, toll)), Some(shortest), "seed {seed}");
            }
        };
        thread::scope(|scope| (0..4).for_each(|thread| drop(scope.spawn(move || ask(thread)))));
    }
}

#[test]
fn a_near_query_takes_little_work_and_memory_however_the_cities_are_numbered() {
    let mut dice = Dice::new(4);
    let mut names: Vec<u32> = (0..SIDE * SIDE).collect();
    dice.0.shuffle(&mut names);
    let in_rows = grid(SIDE, || (1 + dice.below(100), dice.below(101)));
    let shuffled = |city: u32| names[city as usize];
    let sparse = |city: u32| shuffled(city) * 40_000;
    let (from, to) = (150 * SIDE + 150, 158 * SIDE + 157);
    let expected = [550, 650, 750].map(|limit| (limit, length(solve(&in_rows, from, to, limit))));
    assert!(expected[1].1 > expected[2].1, "the limit must matter: {expected:?}");
    // One pass over the roads would be 5,600 steps, and a word for each city 700 KB.
    let budget = Budget::default().with_work_limit(1000).with_memory_limit(300_000);
    let numberings: [(u32, &dyn Fn(u32) -> u32); 3] =
        [(SIDE * SIDE, &|city| city), (SIDE * SIDE, &shuffled), (u32::MAX, &sparse)];
    for (cities, name) in numberings {
        let network = renamed(&in_rows, cities, name);
        network.prepare(&Budget::default()).unwrap();
        for (limit, expected) in expected {
            let answer = paths::solve(&network, name(from), name(to), limit, &budget);
            assert_eq!(answer.map(length), Ok(expected));
        }
    }
}

#[test]
fn free_roads_are_not_searched_to_their_end() {
    // Two free halves, and between them a dear bridge on the straight way and a cheap one nearby.
    let free = grid(SIDE, || (10, 0));
    let is_west = |city: u32| city % SIDE < 150;
    let bridges = [(150, 9), (153, 2)].map(|(row, toll)| (row * SIDE + 149, toll));
    let roads = free.roads().iter().filter(|road| is_west(road.from) == is_west(road.to)).copied();
    let roads = roads.chain(bridges.map(|(city, toll)| road(city, city + 1, (10, toll))));
    let network = Network::new(SIDE * SIDE, roads.collect()).unwrap();
    let (from, to) = (150 * SIDE + 145, 150 * SIDE + 155);
    let answer = paths::solve(&network, from, to, 5, &Budget::default().with_work_limit(1000));
    assert_eq!(answer.map(length), Ok(Some(160)));
    assert!(matches!(solve(&network, from, to, 1), Answer::TooDear(route) if route.toll == 2));
}

#[test]
fn a_start_on_an_island_is_soon_found_out() {
    let (mainland, island) = (grid(SIDE, || (1, 1)), SIDE * SIDE);
    let roads = [road(7, island, (1, 1)), road(island, island + 1, (1, 1))];
    let network = Network::new(island + 2, [mainland.roads(), &roads].concat()).unwrap();
    // The mainland would take 7,000 steps.
    let answer = paths::solve(&network, island, 0, 9, &Budget::default().with_work_limit(2000));
    assert_eq!(answer, Ok(Answer::Unreachable));
}

#[test]
fn the_run_that_builds_the_index_pays_for_it_and_a_failure_leaves_no_trace() {
    let network = grid(100, || (1, 1));
    let (small, cancel) = (Budget::default().with_memory_limit(100_000), Cancel::default());
    cancel.cancel();
    let ask = |network: &Network| paths::solve(network, 0, 1, 1, &small).map(length);
    assert_eq!(ask(&network), Err(Error::OutOfBudget(OutOfBudget::Memory)));
    assert_eq!(
        network.prepare(&Budget::default().with_cancel(cancel)),
        Err(OutOfBudget::Cancelled)
    );
    let clone = network.clone();
    network.prepare(&Budget::default()).unwrap();
    assert_eq!((ask(&network), ask(&clone)), (Ok(Some(1)), Ok(Some(1))));
    assert_eq!(network, grid(100, || (1, 1)));
}
