//! Cutting Rectangles against the plain recurrence.

use crate::common::{Random, assert_rejected, check, integers, solve, solve_json};

fn every_cut(largest: usize) -> Vec<Vec<u64>> {
    let mut best = vec![vec![1; largest + 1]; largest + 1];
    for a in 1..=largest {
        for b in (1..=largest).filter(|&b| b != a) {
            let across = (1..a).map(|cut| best[cut][b] + best[a - cut][b]);
            let along = (1..b).map(|cut| best[a][cut] + best[a][b - cut]);
            best[a][b] = across.chain(along).min().unwrap();
        }
    }
    best
}

#[test]
fn agrees_with_the_recurrence_on_every_contest_input() {
    let best = every_cut(100);
    for (a, b) in (1..=100).flat_map(|a| (1..=100).map(move |b| (a, b))) {
        assert_eq!(solve("cuts", &format!("{a} {b}")), format!("{}\n", best[a][b]), "{a} {b}");
    }
}

#[test]
fn the_cuts_leave_that_many_squares() {
    let (best, random) = (every_cut(300), &mut Random::new(0));
    for _ in 0..200 {
        let (a, b) = (random.within(1..=300), random.within(1..=300));
        let report = solve_json("cuts", &format!("{a} {b}"));
        let pieces = report["solution"]["pieces"].as_array().unwrap();
        let shape = |number: i64| {
            ["x", "y", "width", "height"]
                .map(|key| pieces[number as usize - 1][key].as_i64().unwrap())
        };
        assert_eq!(shape(1), [0, 0, a, b]);
        let (mut pending, mut squares) = (vec![1], 0);
        while let Some(number) = pending.pop() {
            let ([x, y, width, height], parts) =
                (shape(number), &pieces[number as usize - 1]["parts"]);
            if parts.is_null() {
                assert!(width == height && width > 0);
                squares += 1;
                continue;
            }
            let parts = integers(parts);
            let (first @ [_, _, left, top], second) = (shape(parts[0]), shape(parts[1]));
            let upright = [[x, y, left, height], [x + left, y, width - left, height]];
            let level = [[x, y, width, top], [x, y + top, width, height - top]];
            assert!([upright, level].contains(&[first, second]));
            pending.extend(parts);
        }
        assert_eq!(
            (squares, report["objective"].as_u64()),
            (best[a as usize][b as usize], Some(squares))
        );
    }
}

#[test]
fn the_longest_strip_is_all_unit_squares() {
    assert_eq!(solve_json("cuts", "1 10000")["objective"], 10_000);
}

#[test]
fn the_checker_takes_only_the_optimum() {
    assert!(check("cuts", "11 13", "8").is_accepted());
    assert_rejected("cuts", "11 13", "6", 1, "the optimum is 8");
    assert_rejected("cuts", "11 13", "1", 1, "too small");
    assert_rejected("cuts", "11 13", "8.0", 1, "found `8.0`");
}
