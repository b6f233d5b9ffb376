//! Searches over the loads of the two bins that keep too few of them.

use crate::suites::programs::shortcut::{Shortcuts, numbers};

pub const SHORTCUTS: Shortcuts = Shortcuts {
    right: |text| pack(text, |_| ()),
    wrong: &[
        ("keeps the state with the most room in one bin", |text| {
            pack(text, |states| states.truncate(1))
        }),
        ("keeps the 5 states with the most room in one bin", |text| {
            pack(text, |states| states.truncate(5))
        }),
        ("keeps the 20 states with the most room in one bin", |text| {
            pack(text, |states| states.truncate(20))
        }),
        ("keeps the 20 states with the most room in all", |text| {
            pack(text, |states| {
                states.sort_by_key(|state| (state.bins, state.loads[0] + state.loads[1]));
                states.truncate(20);
            })
        }),
        ("keeps only states with the fewest bins", |text| {
            pack(text, |states| {
                let fewest = states[0].bins;
                states.retain(|state| state.bins == fewest);
            })
        }),
        ("keeps one state for each number of bins", |text| {
            pack(text, |states| states.dedup_by_key(|state| state.bins))
        }),
        ("sorts the items", |text| {
            let mut lines: Vec<&str> = text.lines().collect();
            lines[2..].sort_by_key(|line| std::cmp::Reverse(line.parse::<usize>().unwrap()));
            pack(&lines.join(" "), |_| ())
        }),
        ("divides the total weight by the capacity", |text| {
            let values: Vec<usize> = numbers(text);
            values[2..].iter().sum::<usize>().div_ceil(values[0]).to_string()
        }),
        ("takes the capacity to be even", |text| {
            let (capacity, rest) = text.split_once('\n').unwrap();
            pack(&format!("{} {rest}", capacity.parse::<usize>().unwrap().div_ceil(2) * 2), |_| ())
        }),
    ],
};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    bins: usize,
    /// The lesser first.
    loads: [usize; 2],
}

/// After each item, `prune` gets the states that no other beats, in order.
fn pack(text: &str, prune: fn(&mut Vec<State>)) -> String {
    let values: Vec<usize> = numbers(text);
    let capacity = values[0];
    let mut states = vec![State { bins: 0, loads: [capacity; 2] }];
    for &weight in &values[2..] {
        let moves = states.iter().flat_map(|&State { bins, loads: [low, high] }| {
            [(bins, low + weight, high), (bins, low, high + weight), (bins + 1, low, weight)]
        });
        states = moves
            .map(|(bins, a, b)| State { bins, loads: [a.min(b), a.max(b)] })
            .filter(|state| state.loads[1] <= capacity)
            .collect();
        states.sort_unstable();
        let (fewest, mut least_high) = (states[0].bins, [usize::MAX; 2]);
        states.retain(|state| {
            least_high.get_mut(state.bins - fewest).is_some_and(|least| {
                state.loads[1] < std::mem::replace(least, state.loads[1].min(*least))
            })
        });
        prune(&mut states);
    }
    states[0].bins.to_string()
}
