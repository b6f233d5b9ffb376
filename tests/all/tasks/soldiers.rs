//! Soldiers against trying every line and every order.

use crate::common::{Random, assert_rejected, check, solve, solve_json, words};

fn cheapest_order(soldiers: &[[i64; 2]], [x, y]: [i64; 2]) -> i64 {
    let first_in_line = (0..soldiers.len()).map(|first| {
        let mut rest = soldiers.to_vec();
        let soldier = rest.swap_remove(first);
        (soldier[0] - x).abs() + (soldier[1] - y).abs() + cheapest_order(&rest, [x + 1, y])
    });
    first_in_line.min().unwrap_or(0)
}

#[test]
fn agrees_with_brute_force() {
    for seed in 0..300 {
        let random = &mut Random::new(seed);
        let soldiers: Vec<[i64; 2]> =
            (0..=random.below(5)).map(|_| [0; 2].map(|_| random.within(-3..=3))).collect();
        let input = format!("{} {}", soldiers.len(), words(soldiers.iter().flatten()));
        let lefts = (-9..=4).flat_map(|x| (-3..=3).map(move |y| [x, y]));
        let best = lefts.map(|left| cheapest_order(&soldiers, left)).min().unwrap();
        assert_eq!(solve("soldiers", &input), format!("{best}\n"), "{input}");

        let report = solve_json("soldiers", &input);
        let targets = report["solution"]["targets"].as_array().unwrap().iter();
        let mut targets: Vec<[i64; 2]> =
            targets.map(|cell| ["x", "y"].map(|axis| cell[axis].as_i64().unwrap())).collect();
        let steps: i64 = soldiers
            .iter()
            .flatten()
            .zip(targets.iter().flatten())
            .map(|(from, to)| (from - to).abs())
            .sum();
        assert_eq!(
            (steps, report["objective"].as_i64(), targets.len()),
            (best, Some(best), soldiers.len())
        );
        targets.sort_unstable();
        assert!(targets.windows(2).all(|pair| pair[1] == [pair[0][0] + 1, pair[0][1]]));
    }
}

#[test]
fn the_hard_limits_do_not_overflow() {
    let input = "3 -2000000000 -2000000000 -2000000000 2000000000 2000000000 2000000000";
    assert_eq!(solve("soldiers", input), "7999999999\n");
}

#[test]
fn the_checker_takes_only_the_optimum() {
    let input = "2\n0 0\n5 3\n";
    assert!(check("soldiers", input, "7\n").is_accepted());
    assert_rejected("soldiers", input, "2", 1, "too small");
    assert_rejected("soldiers", input, "8", 1, "the optimum is 7");
    assert_rejected("soldiers", input, "7\n7", 2, "the end of the output");
    assert_rejected("soldiers", input, "", 1, "the end of the file");
}
