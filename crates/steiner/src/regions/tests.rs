use tenfold_core::Budget;
use tenfold_core::random::Random;

use super::combs::Grower;
use super::*;
use crate::driver;
use crate::hypergraph::Hypergraph;
use crate::hypergraph::branch_and_cut;

/// Up to `count` points: full of ties, on a slanted lattice, in clusters, or at a corner of the plane.
fn scatter(seed: u64, count: usize) -> Terminals {
    let mut random = Random::new(seed);
    let side = (count.isqrt() as i64) * [1, 2, 3, 10, 1_000][random.below(5)];
    let (slant, clusters, corner) = (random.below(4) == 0, random.within(1..=3), random.below(3));
    let draw = |_| {
        let [i, j] = [(); 2].map(|()| random.within(0..=side));
        let (x, y) = if slant { (i + j, side + i - j) } else { (i, j) };
        let [x, y] = [x + 3 * side * random.within(1..=clusters), y].map(|at| at as i32);
        [
            Point::new(x, y),
            Point::new(i32::MIN + x, i32::MAX - y),
            Point::new(i32::MAX - x, i32::MIN + y),
        ][corner]
    };
    let mut points: Vec<Point> = (0..count).map(draw).collect();
    points.sort_unstable();
    points.dedup();
    Terminals::new(points, &Run::default())
}

/// By the general engine, whose screens and rule for ties are not those used here.
fn optimum(terminals: &Terminals) -> u64 {
    let tree = driver::solve(&terminals.points, &Run::default());
    assert!(tree.is_optimal());
    tree.length
}

/// All combs under the widest cap, with their links.
fn candidates(terminals: &Terminals) -> Hypergraph {
    let (run, grid) = (&Run::default(), Grid::new(&terminals.points, usize::MAX));
    let ceilings = Ceilings::new(terminals, terminals.bottlenecks.widest() as i32, run).unwrap();
    let mut graph = Hypergraph::new(terminals.len());
    for link in &terminals.links {
        graph.add_edge(&link.ends, link.length);
    }
    for axis in Axis::BOTH {
        let frame =
            Frame::new(terminals, axis, &ceilings, &grid, usize::MAX, run).unwrap().unwrap();
        let mut grower = Grower::new(&frame);
        assert!(frame.regions[0].iter().all(|&root| grower.grow(root, usize::MAX, &mut graph) > 0));
    }
    graph
}

#[test]
fn the_combs_hold_a_shortest_tree() {
    for seed in 0..1_500 {
        let terminals = scatter(seed, 6 + seed as usize % 45);
        let links: Vec<u32> = (0..terminals.links.len() as u32).collect();
        let best = branch_and_cut::solve(
            &candidates(&terminals),
            &links,
            &Run::default(),
            u64::MAX,
            &|_, _| (),
        );
        assert_eq!(best.unwrap().cost, optimum(&terminals), "seed {seed}");
    }
}

#[test]
fn the_bound_holds_for_any_cap_and_regions_and_when_cut_short() {
    let (mut close, mut partial) = (0, 0);
    for seed in 0..300 {
        let terminals = scatter(seed, 10 + seed as usize % 150);
        let (optimum, widest) = (optimum(&terminals), terminals.bottlenecks.widest() as i32);
        for (cap, size) in [(widest, 1_000), (widest, 16), (widest / 2 + 1, 8), (widest / 9 + 1, 2)]
        {
            let grid = Grid::new(&terminals.points, size);
            let within = |budget: Budget| {
                capped_bound(&terminals, cap, &grid, &Run::start(&budget)).unwrap()
            };
            let whole = within(Budget::default());
            assert_eq!(whole, within(Budget::default().with_threads(3)), "seed {seed}");
            close += usize::from(100 * whole > 97 * optimum);
            for steps in (0..8).map(|doubling| 16 << doubling) {
                let bound = within(Budget::default().with_work_limit(steps));
                assert!(bound.max(whole) <= optimum, "seed {seed}, cap {cap}, {steps} steps");
                partial += usize::from(terminals.quick_bound() < bound && bound < whole);
            }
        }
    }
    assert!(close > 250 && partial > 50, "only {close} close bounds and {partial} partial ones");
}
