//! The trade-off curve, and the ties that `Network::route` breaks.

use tenfold_paths::unstable::{Params, front_with};
use tenfold_paths::{AnytimeAnswer, Budget, Cancel, Error, Front, Network, Road, Stats, Stop};

use crate::networks::{Dice, band, ferry_grid, grid, road, spoiled_grid, subset_sum};
use crate::oracles::{all_routes, pareto_front, replay, unbeaten};

/// The points of a front, once all its routes are found to be sound.
fn replayed(network: &Network, [from, to]: [u32; 2], front: &Front) -> Vec<(u64, u64)> {
    front.routes().for_each(|route| replay(network, from, to, &route));
    assert!(front.routes().map(|route| (route.length, route.toll)).eq(front.points()));
    assert_eq!(front.route(front.len()), None);
    front.points().collect()
}

fn within(points: &[(u64, u64)], max_toll: u64) -> Vec<(u64, u64)> {
    points.iter().copied().filter(|&(_, toll)| toll <= max_toll).collect()
}

fn route(network: &Network, [from, to]: [u32; 2], max_toll: u64) -> Option<(u64, u64)> {
    let answer = network.route(from, to, max_toll, &Budget::default()).unwrap();
    let AnytimeAnswer::Affordable { route, bound, .. } = answer else { return None };
    replay(network, from, to, &route);
    assert_eq!(bound, route.length);
    Some((route.length, route.toll))
}

#[test]
fn agrees_with_all_simple_paths_among_ties_zeros_loops_and_parallel_roads() {
    let mut sizes = [0; 3];
    for seed in 0..1000 {
        let mut dice = Dice::new(seed);
        let cities = 1 + dice.below(9);
        let most = [2, 3, 20, 100_000, u32::MAX][dice.below(5) as usize];
        let network = band(&mut dice, cities, 5 * cities, seed, most);
        let ends @ [from, to] = [dice.below(cities.min(2)), cities - 1];
        let expected = unbeaten(all_routes(&network, &mut vec![from], to));
        let edges =
            expected.iter().take(6).flat_map(|&(_, toll)| [toll.saturating_sub(1), toll, toll + 1]);
        for max_toll in edges.chain([0, u64::MAX]) {
            let front = network.front(from, to, max_toll, &Budget::default()).unwrap();
            let expected = within(&expected, max_toll);
            assert!(front.is_complete());
            assert_eq!(replayed(&network, ends, &front), expected, "seed {seed}, limit {max_toll}");
            assert_eq!(route(&network, ends, max_toll), expected.first().copied(), "seed {seed}");
        }
        sizes[expected.len().min(2)] += 1;
    }
    assert!(sizes.iter().all(|&count| count > 50), "{sizes:?}");
}

#[test]
fn bound_sets_lose_no_point_however_early_they_come() {
    let stats = Stats::default();
    let budget = Budget::default().with_stats(stats.clone());
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let most = [3, 8, 100, u32::MAX][dice.below(4) as usize];
        let network = match seed % 3 {
            0 => spoiled_grid(seed, 24),
            1 => grid(22, || dice.costs(0, most)),
            _ => band(&mut dice, 50, 900, seed, most.min(30)),
        };
        let ends @ [from, to] = [dice.below(5), network.cities() - 1 - dice.below(5)];
        let expected = pareto_front(&network, from, to);
        let middle = expected.get(expected.len() / 3).map_or(0, |point| point.1);
        for (bound_set_share, max_toll) in [(1e9, u64::MAX), (1e9, middle), (2.0, u64::MAX)] {
            let params = Params { bound_sets_from: 0.0, bound_set_share, ..Params::default() };
            let front = front_with(&network, ends, max_toll, &params, &budget).unwrap();
            assert_eq!(
                replayed(&network, ends, &front),
                within(&expected, max_toll),
                "seed {seed}"
            );
        }
    }
    assert!(stats.phases().iter().any(|phase| phase.name == "bound sets" && phase.calls > 500));
}

#[test]
fn the_cheapest_of_the_shortest_routes_is_found_after_every_method() {
    // With few lengths, most limits leave many shortest routes.
    let coarse = |network: Network| {
        let roads = network.roads().iter().map(|&old| Road { length: old.length / 8, ..old });
        Network::new(network.cities(), roads.collect()).unwrap()
    };
    let ferries = (0..2).map(|seed| ferry_grid(seed, 50, 3).0);
    for network in (0..10)
        .map(|seed| spoiled_grid(seed, 30 + 20 * (seed as u32 % 2)))
        .chain(ferries)
        .map(coarse)
    {
        let ends @ [from, to] = [0, network.cities() - 1];
        let front = pareto_front(&network, from, to);
        for pair in front.windows(2).step_by(front.len() / 8 + 1) {
            assert_eq!(route(&network, ends, pair[0].1 - 1), Some(pair[1]));
        }
        assert_eq!(route(&network, ends, u64::MAX), Some(front[0]));
    }
}

#[test]
fn a_front_that_is_cut_short_holds_the_shortest_points_and_says_why() {
    let mut dice = Dice::new(5);
    for network in
        [grid(30, || dice.costs(0, 20)), grid(14, || dice.costs(3, 20)), subset_sum(12, 3000).0]
    {
        let ends @ [from, to] = [0, network.cities() - 1];
        let (expected, mut partial) = (pareto_front(&network, from, to), 0);
        network.prepare(&Budget::default()).unwrap();
        for size in (0..32).map(|step| 1.25_f64.powi(step)) {
            let by_work = Budget::default().with_work_limit((8.0 * size) as u64);
            let by_memory = Budget::default().with_memory_limit((4000.0 * size) as usize);
            for (budget, stop) in [(by_work, Stop::Work), (by_memory, Stop::Memory)] {
                let front = network.front(from, to, u64::MAX, &budget).unwrap();
                let points = replayed(&network, ends, &front);
                assert!(expected.starts_with(&points));
                assert!(front.stop() == stop || front.is_complete() && points == expected);
                partial += usize::from(!front.is_empty() && points != expected);
            }
        }
        assert!(partial >= 2, "{partial}");
    }
}

#[test]
fn a_cancelled_front_is_not_taken_for_an_empty_one() {
    let (network, cancel) = (Network::new(2, vec![road(0, 1, (1, 1))]).unwrap(), Cancel::default());
    cancel.cancel();
    let front = network.front(0, 1, 5, &Budget::default().with_cancel(cancel)).unwrap();
    assert_eq!((front.len(), front.stop()), (0, Stop::Cancelled));
    assert_eq!(
        network.front(0, 2, 5, &Budget::default()),
        Err(Error::NoSuchCity { city: 2, cities: 2 })
    );
}
