//! The Steiner tree engine against an independent optimum, and under symmetries and tight budgets.

mod cost_distance;
mod known;
mod limits;
mod nets;
mod obstacles;
mod oracle;
mod slanted;

use std::sync::{Arc, Mutex};
use std::time::Duration;

use tenfold_core::random::Random;
use tenfold_steiner::{self as steiner, Point, Tree};
use tenfold_steiner::{Budget, Cancel, Progress};

use oracle::{assert_valid, optimum, spanning_length};

/// Lattices by a step (a, b) and its quarter turn: the square one, then two slanted ones.
const LATTICES: [(i32, i32); 3] = [(1, 0), (1, 1), (2, 1)];

fn points(pairs: impl IntoIterator<Item = (i32, i32)>) -> Vec<Point> {
    pairs.into_iter().map(|(x, y)| Point::new(x, y)).collect()
}

/// Points, not always distinct, from a patch of a lattice.
fn scatter(random: &mut Random, count: usize, sides: [usize; 2], (a, b): (i32, i32)) -> Vec<Point> {
    points((0..count).map(|_| {
        let [i, j] = sides.map(|side| random.below(side) as i32);
        (a * i + b * j, a * j - b * i)
    }))
}

/// A valid tree, proven optimal.
#[track_caller]
fn prove(points: &[Point]) -> Tree {
    let tree = steiner::solve(points, &Budget::default());
    assert_valid(points, &tree);
    assert!(tree.is_optimal(), "{points:?}");
    tree
}

#[test]
fn agrees_with_dreyfus_wagner_on_grids_full_of_ties() {
    let mut random = Random::new(1);
    for case in 0..8_000 {
        let sides = [(); 2].map(|()| [3, 4, 5, 6, 8, 12, 40][random.below(7)]);
        let lattice = LATTICES[random.below(5).saturating_sub(2)];
        let points = scatter(&mut random, 3 + case % 8, sides, lattice);
        assert_eq!(prove(&points).length, optimum(&points), "{points:?}");
    }
}

#[test]
fn agrees_with_dreyfus_wagner_on_long_combs() {
    let mut random = Random::new(2);
    for _ in 0..150 {
        let mut x = 0;
        let zigzag = points((0..11).map(|index| {
            x += random.within(3..=9) as i32;
            let height = if index % 10 == 0 { -2..=2 } else { 1..=6 };
            (x, random.within(height) as i32 * if index % 2 == 0 { 1 } else { -1 })
        }));
        let upright = points(zigzag.iter().map(|point| (point.y, point.x)));
        let best = optimum(&zigzag);
        assert_eq!([prove(&zigzag).length, prove(&upright).length], [best; 2], "{zigzag:?}");
    }
}

#[test]
fn agrees_with_dreyfus_wagner_at_the_ends_of_the_coordinate_range() {
    let mut random = Random::new(3);
    let mut coordinate = || match random.below(4) {
        0 => i32::MIN + random.below(2) as i32,
        1 => i32::MAX - random.below(2) as i32,
        _ => random.within(i32::MIN.into()..=i32::MAX.into()) as i32,
    };
    for case in 0..600 {
        let points = points((0..2 + case % 8).map(|_| (coordinate(), coordinate())));
        assert_eq!(prove(&points).length, optimum(&points), "{points:?}");
    }
}

#[test]
fn handles_few_repeated_and_collinear_points() {
    let cases: [(&[(i32, i32)], u64); 7] = [
        (&[], 0),
        (&[(-3, 4)], 0),
        (&[(5, 5), (5, 5), (5, 5)], 0),
        (&[(-1, -1), (2, 3)], 7),
        (&[(0, 9), (0, -4), (0, 2), (0, 9)], 13),
        (&[(0, 0), (2, 2), (1, 1), (-5, -5)], 14),
        (&[(0, 1), (2, 1), (1, 0), (1, 2)], 4),
    ];
    for (pairs, length) in cases {
        assert_eq!(prove(&points(pairs.iter().copied())).length, length, "{pairs:?}");
    }
}

/// Ties are broken by direction, so a screen that loses the optimum will not do so in all eight
/// orientations alike. This reaches sizes that the dynamic program cannot.
#[test]
fn the_optimum_survives_every_symmetry() {
    let mut random = Random::new(4);
    for case in 0..72 {
        let (count, side, lattice) = match case % 6 {
            0 => (40, 7, LATTICES[1]),
            1 => (30, 7, LATTICES[2]),
            dense => (90, [12, 20, 40, 1000][dense - 2], LATTICES[0]),
        };
        let mut image = scatter(&mut random, count, [side; 2], lattice);
        let length = prove(&image).length;
        for turn in 1..8 {
            let [dx, dy] = [(); 2].map(|()| random.within(-100_000..=100_000) as i32);
            let flip = |p: &Point| {
                if turn % 2 == 0 { (-p.x, p.y) } else { (p.y, p.x) }
            };
            image = points(image.iter().map(flip).map(|(x, y)| (x + dx, y + dy)));
            random.shuffle(&mut image);
            assert_eq!(prove(&image).length, length, "{image:?}");
        }
    }
}

#[test]
fn a_proof_gives_one_tree_for_any_order_threads_and_time_limit() {
    let mut random = Random::new(5);
    let cases = [(400, 1000, 0), (4_500, 1_000_000, 0), (260, 11, 1), (200, 9, 2), (200, 9, 2)];
    for (count, side, lattice) in cases {
        let mut points = scatter(&mut random, count, [side; 2], LATTICES[lattice]);
        let tree = prove(&points);
        for threads in [2, 5] {
            random.shuffle(&mut points);
            let budget = Budget::default().with_threads(threads);
            let budget = budget.with_time_limit(Duration::from_hours(threads as u64));
            assert!(steiner::solve(&points, &budget) == tree, "{count} points, {threads} threads");
        }
    }
}

/// Solves, and cancels at the `last`th report of progress.
fn solve_until_report(points: &[Point], last: usize) -> (Tree, Vec<Progress>) {
    let (cancel, reports) = (Cancel::default(), Arc::new(Mutex::new(Vec::new())));
    let budget = Budget::default().with_cancel(cancel.clone()).with_progress({
        let reports = Arc::clone(&reports);
        move |progress| {
            let mut reports = reports.lock().unwrap();
            reports.push(progress);
            if reports.len() >= last {
                cancel.cancel();
            }
        }
    });
    let tree = steiner::solve(points, &budget);
    (tree, reports.lock().unwrap().clone())
}

#[test]
fn a_run_cut_short_gives_a_true_tree_and_a_true_bound() {
    let mut random = Random::new(6);
    for case in 0..60 {
        let (side, lattice) = [(15, 0), (300, 0), (9, 1), (7, 2)][case % 4];
        let points = scatter(&mut random, 80, [side; 2], LATTICES[lattice]);
        let (best, spanning) = (prove(&points).length, spanning_length(&points));
        for last in [1, 2, 3, 5, 8] {
            let (tree, reports) = solve_until_report(&points, last);
            assert_valid(&points, &tree);
            assert!(tree.bound <= best && best <= tree.length && tree.length <= spanning);
            assert_eq!(reports[0].objective, spanning);
            for [earlier, later] in reports.array_windows() {
                assert!(later.objective <= earlier.objective && later.bound >= earlier.bound);
            }
            let end = reports[reports.len() - 1];
            assert_eq!((end.objective, end.bound), (tree.length, tree.bound));
        }
    }
}

#[test]
fn no_time_at_all_still_gives_a_tree() {
    let points = scatter(&mut Random::new(7), 2_000, [500; 2], LATTICES[0]);
    let tree = steiner::solve(&points, &Budget::default().with_time_limit(Duration::ZERO));
    assert_valid(&points, &tree);
    let spanning = spanning_length(&points);
    assert!(tree.length <= spanning && 3 * tree.bound >= 2 * spanning && !tree.is_optimal());
}

#[test]
fn little_memory_weakens_the_answer_but_not_its_truth() {
    let points = scatter(&mut Random::new(8), 600, [1000; 2], LATTICES[0]);
    let best = prove(&points).length;
    for bytes in [0, 20_000, 200_000, 800_000] {
        let tree = steiner::solve(&points, &Budget::default().with_memory_limit(bytes));
        assert_valid(&points, &tree);
        assert!(tree.bound <= best && best <= tree.length, "{bytes} bytes");
    }
}

#[test]
fn a_large_input_has_a_short_tree_and_a_close_bound_before_branch_and_cut() {
    let points = scatter(&mut Random::new(9), 12_000, [10_000_000; 2], LATTICES[0]);
    let tree = steiner::solve(&points, &Budget::default().with_work_limit(16 * 12_000));
    assert_valid(&points, &tree);
    let spanning = solve_until_report(&points, 1).1[0].objective;
    assert!(tree.length * 1_000 < spanning * 895, "{} of {spanning}", tree.length);
    assert!(tree.bound * 100 > tree.length * 97, "{} and {}", tree.length, tree.bound);
}

#[test]
fn too_many_points_to_list_still_get_a_short_tree() {
    // On the small grid many Steiner points fall on terminals and on each other.
    for (side, percent) in [(1_000_000, 90), (400, 92)] {
        let points = scatter(&mut Random::new(7), 30_000, [side; 2], (1, 0));
        let tree = steiner::solve(&points, &Budget::default().with_work_limit(100_000));
        assert_valid(&points, &tree);
        let spanning = solve_until_report(&points, 1).1[0].objective;
        assert!(100 * tree.length < percent * spanning, "{} of {spanning}", tree.length);
    }
}

#[test]
fn too_many_points_to_list_still_get_a_close_bound() {
    let points = scatter(&mut Random::new(7), 40_000, [1_000_000; 2], LATTICES[0]);
    let within = |steps| steiner::solve(&points, &Budget::default().with_work_limit(steps));
    let (half_way, whole) = (within(260_000), within(400_000));
    assert_valid(&points, &whole);
    assert!(100 * whole.bound > 97 * whole.length, "{} and {}", whole.length, whole.bound);
    assert!(100 * half_way.bound > 80 * whole.length && half_way.bound < whole.bound);
}

#[test]
fn dense_clusters_far_apart_soon_get_a_close_bound() {
    let mut random = Random::new(10);
    let centres = scatter(&mut random, 8, [10_000_000; 2], LATTICES[0]);
    // The sum of four uniform numbers is nearly normal.
    let mut offset = || (0..4).map(|_| random.below(50_000) as i32).sum::<i32>();
    let points =
        points((0..17_000).map(|i| (centres[i % 8].x + offset(), centres[i % 8].y + offset())));
    let tree = steiner::solve(&points, &Budget::default().with_work_limit(50 * 17_000));
    assert!(100 * tree.bound > 97 * tree.length, "{} and {}", tree.length, tree.bound);
}

#[test]
fn a_strip_of_a_chessboard_is_proven() {
    let squares = (0..45).flat_map(|x| (0..9).map(move |y| (x, y)));
    let strip: Vec<_> = squares.filter(|(x, y)| (x + y) % 2 == 1).collect();
    let turned = strip.iter().map(|&(x, y)| (y, x));
    let lengths = [points(strip.clone()), points(turned)].map(|points| {
        let tree = steiner::solve(&points, &Budget::default().with_work_limit(5_000_000));
        assert_valid(&points, &tree);
        assert!(tree.is_optimal());
        tree.length
    });
    assert_eq!(lengths[0], lengths[1]);
}

#[test]
fn large_degenerate_inputs_are_proven() {
    const COUNT: i32 = 10_000;
    let row = points((0..COUNT).map(|i| (3 * i, 7)));
    let square = points((0..COUNT).map(|i| (i / 100, i % 100)));
    let diagonal = points((0..COUNT).map(|i| (i, -i)).chain([(-1_000_000, 0)]));
    let gaps = COUNT as u64 - 1;
    for (points, length) in [(row, 3 * gaps), (square, gaps), (diagonal, 2 * gaps + 1_000_000)] {
        assert_eq!(prove(&points).length, length);
    }
}

/// A straight spine with legs of length 1 up and down in turn, and its length. Any tree of
/// several parts is longer.
fn one_comb(legs: i32) -> (Vec<Point>, u64) {
    let teeth = (1..=legs).map(|i| (3 * i, if i % 2 == 0 { 1 } else { -1 }));
    (points(teeth.chain([(0, 0), (3 * legs + 3, 0)])), 4 * legs as u64 + 3)
}

#[test]
fn finds_a_comb_on_all_points_of_a_contest_input() {
    let (points, length) = one_comb(498);
    assert_eq!(prove(&points).length, length);
}

/// The list has no comb this long.
#[test]
fn the_bound_does_not_rest_on_an_incomplete_list() {
    let (points, length) = one_comb(600);
    for steps in [1_000, 10_000, 30_000] {
        let tree = steiner::solve(&points, &Budget::default().with_work_limit(steps));
        assert!(tree.bound <= length);
    }
    assert_eq!(prove(&points).length, length);
}
