//! Other choices of the row, and of the cell where the line starts.

use crate::suites::programs::shortcut::{Shortcuts, numbers};

const EDGE: i64 = 10_000;

pub const SHORTCUTS: Shortcuts = Shortcuts {
    right: |text| lined_up(text, best_start, median),
    wrong: &[
        ("takes the y after the median", |text| lined_up(text, best_start, after_median)),
        ("takes the y before the median", |text| lined_up(text, best_start, before_median)),
        ("takes the start after the median", |text| {
            lined_up(text, |xs| after_median(&starts(xs)), median)
        }),
        ("takes the start before the median", |text| {
            lined_up(text, |xs| before_median(&starts(xs)), median)
        }),
        ("takes the median of the distinct rows", |text| {
            lined_up(text, best_start, |ys| {
                let mut rows = ys.to_vec();
                rows.dedup();
                median(&rows)
            })
        }),
        ("looks for the row from 0 up", |text| lined_up(text, best_start, |ys| median(ys).max(0))),
        ("centres the line on the median", |text| {
            lined_up(text, |xs| median(xs) - xs.len() as i64 / 2, median)
        }),
        ("looks for the start within 1000 of a centred line's", |text| {
            let start = |xs: &[i64]| {
                let centred = median(xs) - xs.len() as i64 / 2;
                best_start(xs).clamp(centred - 1000, centred + 1000)
            };
            lined_up(text, start, median)
        }),
        ("starts no further left than a soldier", |text| {
            lined_up(text, |xs| best_start(xs).max(xs[0]), median)
        }),
        ("starts within the field", |text| lined_up(text, |xs| best_start(xs).max(-EDGE), median)),
        ("ends within the field", |text| {
            lined_up(text, |xs| best_start(xs).min(EDGE + 1 - xs.len() as i64), median)
        }),
        ("takes a column if that is nearer", |text| {
            let [xs, ys] = axes(text);
            steps(&xs, &ys, best_start, median).min(steps(&ys, &xs, best_start, median)).to_string()
        }),
        ("has 100000000 for infinity", |text| {
            let [xs, ys] = axes(text);
            steps(&xs, &ys, best_start, median).min(100_000_000).to_string()
        }),
    ],
};

/// Picks a coordinate from sorted ones.
type Pick = fn(&[i64]) -> i64;

fn median(sorted: &[i64]) -> i64 {
    sorted[sorted.len() / 2]
}

fn after_median(sorted: &[i64]) -> i64 {
    sorted[sorted.len().div_ceil(2).min(sorted.len() - 1)]
}

fn before_median(sorted: &[i64]) -> i64 {
    sorted[(sorted.len() / 2).saturating_sub(1)]
}

/// Where each soldier would have the line start, sorted.
fn starts(xs: &[i64]) -> Vec<i64> {
    let mut starts: Vec<i64> = xs.iter().zip(0..).map(|(x, rank)| x - rank).collect();
    starts.sort_unstable();
    starts
}

fn best_start(xs: &[i64]) -> i64 {
    median(&starts(xs))
}

fn axes(text: &str) -> [Vec<i64>; 2] {
    [1, 2].map(|first| {
        let mut values: Vec<i64> = numbers(text).into_iter().skip(first).step_by(2).collect();
        values.sort_unstable();
        values
    })
}

fn steps(xs: &[i64], ys: &[i64], start: Pick, row: Pick) -> i64 {
    let distance = |values: &[i64], to: i64| values.iter().map(|v| (v - to).abs()).sum::<i64>();
    distance(&starts(xs), start(xs)) + distance(ys, row(ys))
}

fn lined_up(text: &str, start: Pick, row: Pick) -> String {
    let [xs, ys] = axes(text);
    steps(&xs, &ys, start, row).to_string()
}
