//! Searches that remember too little of the snake, or bend a rule.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use crate::suites::programs::shortcut::{Shortcuts, numbers};

pub const SHORTCUTS: Shortcuts = Shortcuts {
    right: |text| RIGHT.solve(text),
    wrong: &[
        ("tells snakes apart by the head", |text| Method { remembered: 1, ..RIGHT }.solve(text)),
        ("tells snakes apart by two segments", |text| {
            Method { remembered: 2, ..RIGHT }.solve(text)
        }),
        ("tells snakes apart by three segments", |text| {
            Method { remembered: 3, ..RIGHT }.solve(text)
        }),
        ("tells snakes apart by four segments", |text| {
            Method { remembered: 4, ..RIGHT }.solve(text)
        }),
        ("tells snakes apart by five segments", |text| {
            Method { remembered: 5, ..RIGHT }.solve(text)
        }),
        ("stops growing at five", |text| Method { longest: 5, ..RIGHT }.solve(text)),
        ("stops growing at six", |text| Method { longest: 6, ..RIGHT }.solve(text)),
        ("lets the tail leave as it eats", |text| {
            Method { is_tail_kept: false, ..RIGHT }.solve(text)
        }),
        ("takes the fewest steps", |text| Method { rank: |_, steps| steps, ..RIGHT }.solve(text)),
        ("has room for 128 steps", |text| Method { most_steps: 128, ..RIGHT }.solve(text)),
        ("goes on only from the first snake to eat each food after the same others", |text| {
            Method { arrivals: 1, ..RIGHT }.solve(text)
        }),
        ("goes on only from the first four such snakes", |text| {
            Method { arrivals: 4, ..RIGHT }.solve(text)
        }),
        ("eats the food under its head at the start", |text| {
            Method { covered_at_start: 1, ..RIGHT }.solve(text)
        }),
        ("loses the food under its body", |text| {
            Method { covered_at_start: 4, ..RIGHT }.solve(text)
        }),
    ],
};

/// With a border of walls.
const STRIDE: usize = 14;

struct Method {
    remembered: usize,
    longest: usize,
    is_tail_kept: bool,
    /// The place in the queue, from the time and the number of steps.
    rank: fn(usize, usize) -> usize,
    most_steps: usize,
    arrivals: usize,
    /// Food under this many segments is gone before the first step.
    covered_at_start: usize,
}

const RIGHT: Method = Method {
    remembered: 8,
    longest: 8,
    is_tail_kept: true,
    rank: |time, _| time,
    most_steps: usize::MAX,
    arrivals: usize::MAX,
    covered_at_start: 0,
};

/// The weights, the snake and the foods.
fn read(text: &str) -> (Vec<u8>, Vec<usize>, Vec<usize>) {
    let lines: Vec<&str> = text.lines().collect();
    let (board, rest) = lines[1..].split_at(numbers(lines[0])[0]);
    let mut weights = vec![0; STRIDE * STRIDE];
    for (row, digits) in (1..).zip(board) {
        (row * STRIDE + 1..)
            .zip(digits.bytes())
            .for_each(|(cell, digit)| weights[cell] = digit - b'0');
    }
    let cell =
        |line: &&str| numbers(line).iter().fold(0, |cell, part: &usize| cell * STRIDE + part);
    (weights, rest[..4].iter().map(cell).collect(), rest[5..].iter().map(cell).collect())
}

impl Method {
    fn solve(&self, text: &str) -> String {
        let (weights, body, mut foods) = read(text);
        foods.retain(|food| !body[..self.covered_at_start].contains(food));
        let (mut seen, mut meals) = (HashSet::new(), Vec::new());
        let mut queue = BinaryHeap::from([Reverse((0, 0, false, body, foods, String::new()))]);
        while let Some(Reverse((_, time, has_eaten, body, foods, steps))) = queue.pop() {
            if foods.is_empty() {
                return format!("{time}\n{steps}");
            }
            let head = body[0];
            if steps.len() == self.most_steps
                || !seen.insert((body[..self.remembered.min(body.len())].to_vec(), foods.clone()))
            {
                continue;
            }
            if has_eaten && self.arrivals < usize::MAX {
                meals.push((head, foods.clone()));
                if meals.iter().filter(|&meal| Some(meal) == meals.last()).count() > self.arrivals {
                    continue;
                }
            }
            for (letter, next) in
                "LRUD".chars().zip([head - 1, head + 1, head - STRIDE, head + STRIDE])
            {
                let eats = foods.contains(&next);
                let kept = &body[..body.len() - usize::from(!eats || body.len() == self.longest)];
                let in_the_way = if self.is_tail_kept { kept } else { &body[..body.len() - 1] };
                if weights[next] > 0 && !in_the_way.contains(&next) {
                    let time = time + usize::from(weights[head].abs_diff(weights[next])) + 1;
                    let left = foods.iter().copied().filter(|&food| food != next).collect();
                    let (rank, steps) =
                        ((self.rank)(time, steps.len()), format!("{steps}{letter}"));
                    queue.push(Reverse((rank, time, eats, [&[next], kept].concat(), left, steps)));
                }
            }
        }
        "No solution.".to_owned()
    }
}
