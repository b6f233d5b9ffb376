//! Tables that leave some cuts out. Most still know the greedy way, so they are right on most inputs.

use crate::suites::programs::shortcut::{Shortcuts, numbers};

pub const SHORTCUTS: Shortcuts = Shortcuts {
    right: |text| trying(text, |_| true),
    wrong: &[
        ("peels squares off a strip twice as long as wide", |text| {
            trying(text, |cut| cut.side.max(cut.other) < 2 * cut.side.min(cut.other) || cut.peels())
        }),
        ("peels squares off a piece longer than 99", |text| {
            trying(text, |cut| cut.side.max(cut.other) <= 99 || cut.peels())
        }),
        ("cuts only the longer side", |text| trying(text, |cut| cut.side > cut.other)),
        ("cuts the longer side only to peel", |text| {
            trying(text, |cut| cut.side < cut.other || cut.peels())
        }),
        ("cuts the width at most 48 from its edge", |text| {
            trying(text, |cut| cut.is_of_height || cut.at <= 48)
        }),
        ("cuts the height at most 48 from its edge", |text| {
            trying(text, |cut| !cut.is_of_height || cut.at <= 48)
        }),
        ("cuts the width at most 30 from its middle", |text| {
            trying(text, |cut| cut.is_of_height || cut.side / 2 - cut.at <= 30 || cut.peels())
        }),
        ("cuts the height at most 30 from its middle", |text| {
            trying(text, |cut| !cut.is_of_height || cut.side / 2 - cut.at <= 30 || cut.peels())
        }),
        ("has no greedy way, and cuts at most 49 from the edge", |text| {
            tabulated(text, unit_squares, |cut| cut.at <= 49)
        }),
        ("has no greedy way, and cuts strips of 1 only off small pieces", |text| {
            tabulated(text, unit_squares, |cut| cut.at > 1 || cut.side < 4 || cut.other == 1)
        }),
        ("stops short of the middle", |text| trying(text, |cut| cut.at < cut.side / 2)),
        ("cuts off at least a quarter", |text| {
            trying(text, |cut| cut.at >= cut.side / 4 || cut.peels())
        }),
        ("cuts off only strips that equal squares fill", |text| {
            trying(text, |cut| cut.other % cut.at == 0 || cut.at % cut.other == 0)
        }),
        ("cuts off only strips whose sides share a factor", |text| {
            trying(text, |cut| gcd(cut.at, cut.other) > 1 || cut.at == 1)
        }),
        ("divides the sides by their common factor", |text| {
            let [width, height] = sides(text);
            let factor = gcd(width, height);
            trying(&format!("{} {}", width / factor, height / factor), |_| true)
        }),
        ("divides the sides by 3", |text| {
            let [width, height] = sides(text);
            let factor = gcd(gcd(width, height), 3);
            trying(&format!("{} {}", width / factor, height / factor), |_| true)
        }),
        ("is greedy after one cut", |text| greedy_after(text, 1)),
        ("is greedy after five levels of cuts", |text| greedy_after(text, 5)),
    ],
};

type Table = Vec<Vec<usize>>;

/// A cut that takes `at` off a `side`, no more than half of it, and runs along the `other`.
struct Cut {
    side: usize,
    other: usize,
    at: usize,
    is_of_height: bool,
}

impl Cut {
    fn peels(&self) -> bool {
        self.at == self.other || self.side - self.at == self.other
    }
}

fn sides(text: &str) -> [usize; 2] {
    numbers(text).try_into().unwrap()
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn greedy(a: usize, b: usize) -> usize {
    a.checked_div(b).map_or(0, |squares| squares + greedy(b, a % b))
}

fn unit_squares(a: usize, b: usize) -> usize {
    if a == b { 1 } else { a * b }
}

/// The best of the first cuts that are tried, with the parts from a table.
fn best(parts: &Table, width: usize, height: usize, is_tried: fn(&Cut) -> bool) -> usize {
    let cuts = |side, other, is_of_height| {
        (1..=side / 2).filter(move |&at| is_tried(&Cut { side, other, at, is_of_height }))
    };
    let down = cuts(width, height, false).map(|x| parts[x][height] + parts[width - x][height]);
    let across = cuts(height, width, true).map(|y| parts[width][y] + parts[width][height - y]);
    down.chain(across).fold(usize::MAX, usize::min)
}

fn trying(text: &str, is_tried: fn(&Cut) -> bool) -> String {
    tabulated(text, greedy, is_tried)
}

/// Each piece takes the better of `start` and the cuts that are tried.
fn tabulated(text: &str, start: fn(usize, usize) -> usize, is_tried: fn(&Cut) -> bool) -> String {
    let [width, height] = sides(text);
    let mut table = vec![vec![0; height + 1]; width + 1];
    for (w, h) in (1..=width).flat_map(|w| (1..=height).map(move |h| (w, h))) {
        table[w][h] = best(&table, w, h, is_tried).min(start(w, h));
    }
    table[width][height].to_string()
}

fn greedy_after(text: &str, levels: usize) -> String {
    let [width, height] = sides(text);
    let tabulate = |squares: &dyn Fn(usize, usize) -> usize| -> Table {
        (0..=width).map(|w| (0..=height).map(|h| squares(w, h)).collect()).collect()
    };
    let deeper = |parts: Table, _| tabulate(&|w, h| best(&parts, w, h, |_| true).min(greedy(w, h)));
    (0..levels).fold(tabulate(&greedy), deeper)[width][height].to_string()
}
