//! Wrong: lets a robot carry a toy that equals its limit.

use std::collections::BinaryHeap;

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let (weak, small, count) = (next(), next(), next());
    let mut weak: Vec<usize> = (0..weak).map(|_| next()).collect();
    let mut small: Vec<usize> = (0..small).map(|_| next()).collect();
    let mut toys: Vec<(usize, usize)> = (0..count).map(|_| (next(), next())).collect();
    weak.sort_unstable();
    small.sort_unstable();
    toys.sort_unstable();
    let minutes: Vec<usize> = (1..=count).collect();
    match minutes.get(minutes.partition_point(|&minutes| !suffices(&weak, &small, &toys, minutes)))
    {
        Some(minutes) => println!("{minutes}"),
        None => println!("-1"),
    }
}

fn suffices(weak: &[usize], small: &[usize], toys: &[(usize, usize)], minutes: usize) -> bool {
    let (mut toys, mut sizes) = (toys.iter().peekable(), BinaryHeap::new());
    for limit in weak {
        while let Some(&(_, size)) = toys.next_if(|(weight, _)| weight <= limit) {
            sizes.push(size);
        }
        for _ in 0..minutes.min(sizes.len()) {
            sizes.pop();
        }
    }
    sizes.extend(toys.map(|&(_, size)| size));
    let sizes = sizes.into_sorted_vec();
    let mut trips = small.iter().rev().flat_map(|limit| std::iter::repeat_n(limit, minutes));
    sizes.iter().rev().all(|size| trips.next().is_some_and(|limit| size <= limit))
}
