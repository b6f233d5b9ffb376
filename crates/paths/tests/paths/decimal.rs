//! Decimal costs against a listing of all simple paths, whose sums are worked out in wide integers.

#![expect(clippy::float_cmp, reason = "the engine promises to have no tolerance")]

use tenfold_paths::decimal::{Network, Road};
use tenfold_paths::{Budget, Error, Stats, Stop};

use crate::networks::Dice;

const CITIES: u32 = 6;

fn road(from: u32, to: u32, length: f64, toll: f64) -> Road {
    Road { from, to, length, toll }
}

/// The roads of every simple path from the last city of `visited` to the last of all.
fn paths(roads: &[Road], visited: &[u32]) -> Vec<Vec<usize>> {
    let city = visited[visited.len() - 1];
    if city == CITIES - 1 {
        return vec![Vec::new()];
    }
    let onward = roads
        .iter()
        .enumerate()
        .filter(|(_, road)| road.from == city && !visited.contains(&road.to));
    let rests = onward.map(|(first, road)| (first, paths(roads, &[visited, &[road.to]].concat())));
    rests
        .flat_map(|(first, rests)| rests.into_iter().map(move |rest| [vec![first], rest].concat()))
        .collect()
}

/// The sums of some tolls: from left to right, rounded once, and as tenths if they are such.
fn sums(tolls: &[f64]) -> Vec<f64> {
    let unit = 2.0_f64.powi(70);
    let exact = tolls.iter().map(|toll| (toll * unit) as u128).sum::<u128>() as f64 / unit;
    let tenths = tolls.iter().map(|toll| Some((toll * 10.0).round()).filter(|n| n / 10.0 == *toll));
    let decimal = tenths.sum::<Option<f64>>().map(|tenths| tenths / 10.0);
    [tolls.iter().fold(0.0, |sum, toll| sum + toll), exact].into_iter().chain(decimal).collect()
}

fn draw(dice: &mut Dice, count: usize, mut cost: impl FnMut(&mut Dice) -> (f64, f64)) -> Vec<Road> {
    let one = |_| {
        let (from, (length, toll)) = (dice.below(CITIES), cost(dice));
        road(from, (from + dice.below(4)).saturating_sub(1).min(CITIES - 1), length, toll)
    };
    (0..count).map(one).collect()
}

#[test]
fn a_limit_admits_just_the_routes_whose_tolls_add_up_to_it_in_some_way() {
    let stats = Stats::default();
    let budget = Budget::default().with_stats(stats.clone());
    for seed in 0..200 {
        let denominator = [10.0, 9.0][seed as usize % 2];
        let cost = |dice: &mut Dice| (dice.below(9).into(), f64::from(dice.below(9)) / denominator);
        let roads = draw(&mut Dice::new(seed), 20, cost);
        let network = Network::new(CITIES, roads.clone()).unwrap();
        let totals = |path: &Vec<usize>| {
            let tolls: Vec<f64> = path.iter().map(|&road| roads[road].toll).collect();
            (path.iter().map(|&road| roads[road].length).sum::<f64>(), sums(&tolls))
        };
        let all = paths(&roads, &[0]);
        let routes: Vec<_> = all.iter().map(totals).collect();
        let met = routes.iter().take(4).flat_map(|(_, sums)| sums.clone());
        for limit in met.flat_map(|sum| [sum, sum.next_down().max(0.0)]) {
            let admits = |sums: &[f64]| sums.iter().any(|&sum| sum <= limit);
            let admitted = routes.iter().filter(|(_, sums)| admits(sums));
            let best = admitted.map(|route| route.0).min_by(f64::total_cmp);
            let route = network.route(0, CITIES - 1, limit, &budget).unwrap();
            let first = network.front(0, CITIES - 1, limit, &budget).unwrap().route(0);
            for route in [route, first] {
                assert_eq!(route.as_ref().map(|route| route.length), best, "seed {seed}, {limit}");
                if let Some(route) = route {
                    assert!(
                        all.contains(&route.roads) && totals(&route.roads).1.contains(&route.toll)
                    );
                    assert!(
                        route.toll <= limit
                            && route.bound == route.length
                            && route.stop == Stop::Proof
                    );
                }
            }
        }
    }
    assert!(
        stats
            .phases()
            .iter()
            .any(|phase| phase.name.starts_with("borderline") && phase.calls > 200)
    );
}

#[test]
fn huge_costs_blur_neither_the_route_nor_the_least_toll_nor_the_front() {
    let (budget, last) = (Budget::default(), CITIES - 1);
    let is_near = |ours: f64, best: f64| ours <= best * (1.0 + 2e-6);
    for seed in 0..400 {
        let cost = |dice: &mut Dice| match dice.below(10) {
            0 => [1e9, 1e12, 1e30][dice.below(3) as usize],
            _ => f64::from(dice.below(30)) / [4.0, 7.0][seed as usize % 2],
        };
        let roads = draw(&mut Dice::new(seed), 18, |dice| (cost(dice), cost(dice)));
        let network = Network::new(CITIES, roads.clone()).unwrap();
        let add =
            |(length, toll), &road: &usize| (length + roads[road].length, toll + roads[road].toll);
        let totals = |path: &Vec<usize>| path.iter().fold((0.0, 0.0), add);
        let routes: Vec<(f64, f64)> = paths(&roads, &[0]).iter().map(totals).collect();

        let front = network.front(0, last, f64::INFINITY, &budget).unwrap();
        let least_toll = network.least_toll(0, last, &budget).unwrap();
        assert_eq!(least_toll.is_none(), routes.is_empty());
        assert!(front.points().is_sorted_by(|a, b| a.0 < b.0 && a.1 > b.1));
        for route in front.routes() {
            let (length, toll) = totals(&route.roads);
            assert!(is_near(length, route.length) && is_near(toll, route.toll), "seed {seed}");
        }
        for &(length, toll) in &routes {
            assert!(is_near(least_toll.unwrap(), toll), "seed {seed}");
            assert!(
                front.points().any(|ours| is_near(ours.0, length) && is_near(ours.1, toll)),
                "seed {seed}"
            );
        }
        for &(length, toll) in routes.iter().take(4) {
            let route = network.route(0, last, toll, &budget).unwrap().unwrap();
            assert!(route.bound <= length && is_near(route.length, length), "seed {seed}");
        }
        assert!(
            least_toll.is_none_or(|toll| network.route(0, last, toll, &budget).unwrap().is_some())
        );
    }
}

#[test]
fn a_huge_toll_does_not_hide_the_cheaper_of_two_equal_routes() {
    for tolls in [[2.5, 0.5, 1e15], [0.5, 2.5, 1e15]] {
        let network = Network::new(2, tolls.map(|toll| road(0, 1, 1.0, toll)).to_vec()).unwrap();
        let route = network.route(0, 1, f64::INFINITY, &Budget::default()).unwrap().unwrap();
        assert_eq!(route.toll, 0.5);
    }
}

#[test]
fn an_infinite_cost_closes_its_road_only_on_request() {
    let roads =
        vec![road(0, 1, 4.0, 1.0), road(0, 1, f64::INFINITY, 0.0), road(0, 1, 1.0, f64::INFINITY)];
    let error = Network::new(2, roads.clone()).unwrap_err();
    assert_eq!(error, Error::InfiniteCost { road: 1, cost: "length" });
    assert!(error.to_string().contains("with_closed_roads"));
    let network = Network::with_closed_roads(2, roads).unwrap();
    assert!(
        network.front(0, 1, f64::INFINITY, &Budget::default()).unwrap().points().eq([(4.0, 1.0)])
    );
}

#[test]
fn bad_costs_and_limits_are_refused() {
    let network = Network::new(2, vec![road(0, 1, 5e-324, 1e290)]).unwrap();
    assert_eq!(network.least_toll(0, 1, &Budget::default()), Ok(Some(1e290)));
    for bad in [-1.0, f64::NAN, f64::NEG_INFINITY, 1e291] {
        let built = Network::with_closed_roads(2, vec![road(0, 1, f64::INFINITY, bad)]);
        assert_eq!(built.unwrap_err(), Error::BadCost { road: 0, cost: "toll" });
        let route = network.route(0, 1, bad, &Budget::default());
        assert_eq!(route.err(), (bad != 1e291).then_some(Error::BadLimit));
    }
    let off_the_map = Network::with_closed_roads(2, vec![road(0, 2, f64::INFINITY, 0.0)]);
    assert_eq!(off_the_map.unwrap_err(), Error::RoadOffTheMap { road: 0, city: 2, cities: 2 });
}
