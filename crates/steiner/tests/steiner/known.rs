//! Generated inputs of 50 to 500 points, whose optima were found by `GeoSteiner` 5.3.

use tenfold_steiner::Budget;
use tenfold_steiner::{self as steiner, Point};

use crate::oracle::assert_valid;
use crate::points;

macro_rules! inputs {
    ($($name:literal => $optimum:literal,)+) => {
        [$(($name, include_str!(concat!("inputs/", $name, ".in")), $optimum)),+]
    };
}

/// The name, the points and the optimum of each.
pub fn inputs() -> impl Iterator<Item = (&'static str, Vec<Point>, u64)> {
    let inputs = inputs![
        "uniform_50" => 4840,
        "lattice_50" => 5883,
        "uniform_100" => 7651,
        "cluster_100" => 3331,
        "jitter_100" => 10782,
        "dense_100" => 135,
        "rings_100" => 5479,
        "checker_100" => 9438,
        "diag_250" => 5539,
        "cluster_250" => 5304,
        "box100_500" => 1614,
        "jitter_500" => 21929,
        "rows_500" => 3352,
        "uniform_500" => 16213,
    ];
    let read = |text: &str| {
        let pairs = text.lines().skip(1).map(|line| line.split_once(' ').unwrap());
        points(pairs.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())))
    };
    inputs.into_iter().map(move |(name, text, optimum)| (name, read(text), optimum))
}

#[test]
fn proves_the_known_optima() {
    for (name, points, optimum) in inputs() {
        let tree = steiner::solve(&points, &Budget::default());
        assert_valid(&points, &tree);
        assert_eq!((tree.length, tree.bound), (optimum, optimum), "{name}");
    }
}

#[test]
fn the_optimum_lies_between_bound_and_tree_wherever_the_work_ends() {
    for (name, points, optimum) in inputs() {
        for steps in (0..12).map(|doubling| 10 << doubling) {
            let tree = steiner::solve(&points, &Budget::default().with_work_limit(steps));
            assert_valid(&points, &tree);
            assert!(tree.bound <= optimum && optimum <= tree.length, "{name}, {steps} steps");
        }
    }
}
