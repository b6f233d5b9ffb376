//! Wrong: counts both open bins from the start, even if one stays empty.

use std::collections::BTreeMap;

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let capacity = next();
    // The fewest bins for each pair of loads.
    let mut fewest = BTreeMap::from([((0, 0), 2)]);
    for _ in 0..next() {
        let weight = next();
        let least = *fewest.values().min().unwrap();
        let mut after = BTreeMap::new();
        for (&(a, b), &bins) in fewest.iter().filter(|(_, bins)| **bins <= least + 1) {
            for (load, other) in [(a, b), (b, a)] {
                let (load, bins) = if load + weight <= capacity {
                    (load + weight, bins)
                } else {
                    (weight, bins + 1)
                };
                let best = after.entry((load, other)).or_insert(bins);
                *best = bins.min(*best);
            }
        }
        fewest = after;
    }
    println!("{}", fewest.values().min().unwrap());
}
