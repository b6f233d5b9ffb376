//! Label setting: partial routes leave a heap by length, and only cheaper ones reopen a city.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::{Answer, Network, Route};
use crate::{Budget, OutOfBudget};

pub(super) fn search(
    network: &Network,
    from: u32,
    to: u32,
    max_toll: u64,
    budget: &Budget,
) -> Result<Answer, OutOfBudget> {
    let mut leaving: FxHashMap<u32, Vec<usize>> = FxHashMap::default();
    for (index, road) in network.roads.iter().enumerate() {
        leaving.entry(road.from).or_default().push(index);
    }
    let mut cheapest: FxHashMap<u32, u64> = FxHashMap::default();
    let mut settled: Vec<Option<(usize, usize)>> = Vec::new();
    let mut heap = BinaryHeap::from([Reverse((0, 0, from, None))]);
    let mut answer = Answer::Unreachable;
    while let Some(Reverse((length, toll, city, last))) = heap.pop() {
        if cheapest.get(&city).is_some_and(|&known| known <= toll) {
            continue;
        }
        budget.check()?;
        cheapest.insert(city, toll);
        if city == to {
            let steps = std::iter::successors(last, |&(label, _)| settled[label]);
            let mut roads: Vec<usize> = steps.map(|(_, road)| road).collect();
            roads.reverse();
            let route = Route {
                roads,
                length,
                toll,
            };
            if toll <= max_toll {
                return Ok(Answer::Shortest(route));
            }
            answer = Answer::TooDear(route);
        }
        for &index in leaving.get(&city).into_iter().flatten() {
            let road = network.roads[index];
            let (length, toll) = (length + u64::from(road.length), toll + u64::from(road.toll));
            heap.push(Reverse((
                length,
                toll,
                road.to,
                Some((settled.len(), index)),
            )));
        }
        settled.push(last);
    }
    Ok(answer)
}
