//! Short trees on a set of terminals, made of smaller full trees and of bottleneck links.

use tenfold_core::{OutOfBudget, Run, Table};

use super::sets::Sets;
use crate::obstacles::graph::NONE;
use crate::obstacles::network::Network;

/// Some members of a set, with one bit for each place in it.
pub(super) type Subset = u64;

/// The most members of a set that a [`Subset`] can describe.
pub(super) const MAX_MEMBERS: usize = Subset::BITS as usize;

/// The full trees found so far, listed under their lowest terminal.
pub(super) struct Parts {
    /// By terminal: its latest part.
    latest: Table<u32>,
    parts: Table<Part>,
}

struct Part {
    set: u32,
    cost: u64,
    /// The part before this one with the same lowest terminal.
    earlier: u32,
}

impl Parts {
    pub(super) fn new(terminals: usize, run: &Run) -> Result<Self, OutOfBudget> {
        Ok(Self { latest: run.filled(terminals, NONE)?, parts: run.table() })
    }

    pub(super) fn add(&mut self, sets: &Sets, set: u32, cost: u64) -> Result<(), OutOfBudget> {
        let latest = &mut self.latest[sets.members(set)[0] as usize];
        let earlier = std::mem::replace(latest, self.parts.len() as u32);
        self.parts.push(Part { set, cost, earlier })
    }
}

/// The means to join the members of one set.
#[derive(Default)]
pub(super) struct Concatenation {
    /// The bottleneck after each place, shortest first. They form a minimum spanning tree.
    links: Vec<(u64, u8)>,
    /// The full trees within the set that are shorter than the links they replace: the length of the
    /// tree with each alone, its own cost, and its members. The best come first.
    parts: Vec<(u64, u64, Subset)>,
}

impl Concatenation {
    /// Turns to a set of at most [`MAX_MEMBERS`].
    pub(super) fn prepare(&mut self, set: u32, parts: &Parts, sets: &Sets, network: &Network) {
        let members = sets.members(set);
        self.links.clear();
        self.links.extend(members.array_windows().map(|&[a, b]| network.bottleneck(a, b)).zip(0..));
        self.links.sort_unstable();
        self.parts.clear();
        let spanning = self.links_for(Groups::new());
        for &lowest in members {
            let mut next = parts.latest[lowest as usize];
            while let Some(part) = parts.parts.get(next as usize) {
                if let Some(subset) = sets.subset(part.set, set) {
                    let total = part.cost + self.links_for(Groups::new().joining(subset));
                    self.parts.extend((total < spanning).then_some((total, part.cost, subset)));
                }
                next = part.earlier;
            }
        }
        self.parts.sort_unstable();
    }

    /// The cost of a greedy tree on the set, in which the members in `given` are joined already.
    pub(super) fn cost(&self, given: Subset) -> u64 {
        let (mut groups, mut spent) = (Groups::new().joining(given), 0);
        let (mut best, mut taken) = (self.links_for(groups), [given; 2]);
        for &(_, cost, part) in &self.parts {
            // One that closes a cycle with `given`, or with the last part taken, is not worth a try.
            if taken.iter().all(|taken| (part & taken).count_ones() <= 1) {
                let trial = groups.joining(part);
                let total = spent + cost + self.links_for(trial);
                if total < best {
                    (best, groups, spent, taken[1]) = (total, trial, spent + cost, part);
                }
            }
        }
        best
    }

    /// The length of the links that Kruskal's algorithm adds to `groups`.
    fn links_for(&self, mut groups: Groups) -> u64 {
        let needed = self.links.iter().filter(|&&(_, place)| groups.join(place, place + 1));
        needed.map(|&(length, _)| length).sum()
    }
}

/// Disjoint sets of places that are cheap to copy: each place has a parent.
#[derive(Clone, Copy)]
struct Groups([u8; MAX_MEMBERS]);

impl Groups {
    fn new() -> Self {
        Self(std::array::from_fn(|place| place as u8))
    }

    fn join(&mut self, a: u8, b: u8) -> bool {
        let [a, b] = [a, b].map(|mut place| {
            while self.0[usize::from(place)] != place {
                place = self.0[usize::from(place)];
            }
            place
        });
        self.0[usize::from(a.max(b))] = a.min(b);
        a != b
    }

    fn joining(mut self, mut subset: Subset) -> Self {
        let first = subset.trailing_zeros() as u8;
        while subset != 0 {
            self.join(first, subset.trailing_zeros() as u8);
            subset &= subset - 1;
        }
        self
    }
}
