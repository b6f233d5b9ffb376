//! Wrong: never spends the last coin.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut words = text.split_whitespace();
    let mut next = || words.next().unwrap().parse::<usize>().unwrap();
    let (coins, cities) = (next(), next());
    let mut roads = vec![Vec::new(); cities + 1];
    for _ in 0..next() {
        let from = next();
        roads[from].push((next(), next(), next()));
    }
    let mut least_paid = vec![usize::MAX; cities + 1];
    let mut queue = BinaryHeap::from([Reverse((0, 0, 1))]);
    while let Some(Reverse((distance, paid, city))) = queue.pop() {
        if city == cities {
            println!("{distance}");
            return;
        }
        if paid >= least_paid[city] {
            continue;
        }
        least_paid[city] = paid;
        for &(to, length, toll) in &roads[city] {
            if paid + toll < coins {
                queue.push(Reverse((distance + length, paid + toll, to)));
            }
        }
    }
    println!("-1");
}
