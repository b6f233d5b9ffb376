//! The sets of terminals that have labels, the full trees found, and what they say a set can cost.

use rustc_hash::FxHashMap;
use tenfold_core::dsu::Dsu;
use tenfold_core::{Charge, OutOfBudget, Run, Table};

use crate::obstacles::graph::NONE;
use crate::obstacles::network::Network;

/// The memory of a set's entry in the map, besides its members.
const ENTRY_BYTES: usize = 64;

#[derive(Clone, Copy)]
struct Set {
    /// Where its terminals stand in [`Sets::members`].
    start: u32,
    end: u32,
    /// See [`Sets::cost`].
    cost: u64,
}

/// Numbered sets of terminals. The first are the single terminals, under their own numbers.
pub(super) struct Sets {
    list: Table<Set>,
    members: Table<u32>,
    numbers: FxHashMap<Box<[u32]>, u32>,
    charge: Charge,
}

impl Sets {
    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    pub(super) fn new(terminals: usize, run: &Run) -> Result<Self, OutOfBudget> {
        let terminals = 0..terminals as u32;
        Ok(Self {
            list: run.collect(terminals.clone().map(|t| Set { start: t, end: t + 1, cost: 0 }))?,
            members: run.collect(terminals)?,
            numbers: FxHashMap::default(),
            charge: run.empty_charge(),
        })
    }

    /// In ascending order.
    #[inline]
    pub(super) fn members(&self, set: u32) -> &[u32] {
        let Set { start, end, .. } = self.list[set as usize];
        &self.members[start as usize..end as usize]
    }

    /// The least known cost of joining the set's terminals again when a tree has been cut between
    /// them, by wire or by links of the spanning tree. It is final once the set has labels.
    #[inline]
    pub(super) fn cost(&self, set: u32) -> u64 {
        self.list[set as usize].cost
    }

    #[inline]
    pub(super) fn offer(&mut self, set: u32, cost: u64) {
        let known = &mut self.list[set as usize].cost;
        *known = cost.min(*known);
    }

    /// The number of the union of two sets that share no terminal.
    pub(super) fn union(&mut self, a: u32, b: u32) -> Result<u32, OutOfBudget> {
        let mut union = [self.members(a), self.members(b)].concat();
        union.sort_unstable();
        if let Some(&set) = self.numbers.get(&union[..]) {
            return Ok(set);
        }
        let start = self.members.len() as u32;
        self.members.extend(union.iter().copied())?;
        let end = u32::try_from(self.members.len()).or(Err(OutOfBudget::Memory))?;
        self.charge.resize(ENTRY_BYTES * self.list.len() + size_of_val(&self.members[..]))?;
        self.numbers.insert(union.into(), self.list.len() as u32);
        self.list.push(Set { start, end, cost: u64::MAX })?;
        Ok(self.list.len() as u32 - 1)
    }
}

/// Full trees that can help to join a set, listed under their lowest terminal.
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

    /// The cost of a greedy tree on `members`, made of parts and of bottleneck links.
    pub(super) fn concatenate(
        &self,
        members: &[u32],
        given: &[u32],
        sets: &Sets,
        network: &Network,
    ) -> u64 {
        let gaps = members.array_windows().map(|&[a, b]| network.bottleneck(a, b));
        let mut gaps: Vec<(u64, u32)> = gaps.zip(0..).collect();
        gaps.sort_unstable();
        // The links between consecutive members are a minimum spanning tree under the bottlenecks.
        let rest = |mut joined: Dsu| -> u64 {
            gaps.iter().filter(|&&(_, gap)| joined.join(gap, gap + 1)).map(|gap| gap.0).sum()
        };
        let (mut joined, mut spent) = (Dsu::new(members.len()), 0);
        joined.join_all(
            &given.iter().map(|t| members.partition_point(|m| m < t) as u32).collect::<Vec<_>>(),
        );
        let mut best = rest(joined.clone());
        let mut candidates = self.within(members, sets);
        loop {
            let mut choice = None;
            candidates.retain(|(cost, places)| {
                let mut trial = joined.clone();
                trial.join_all(places);
                let total = spent + cost + rest(trial.clone());
                if total < choice.as_ref().map_or(best, |&(least, _, _)| least) {
                    choice = Some((total, *cost, trial));
                }
                total < best
            });
            let Some((total, cost, trial)) = choice else { return best };
            (best, spent, joined) = (total, spent + cost, trial);
        }
    }

    /// The parts whose terminals are all among `members`: their costs, and their terminals' places.
    fn within(&self, members: &[u32], sets: &Sets) -> Vec<(u64, Vec<u32>)> {
        let mut found = Vec::new();
        for &lowest in members {
            let mut next = self.latest[lowest as usize];
            while let Some(part) = self.parts.get(next as usize) {
                let terminals = sets.members(part.set);
                if terminals.iter().all(|terminal| members.contains(terminal)) {
                    let place =
                        |terminal| members.partition_point(|member| member < terminal) as u32;
                    found.push((part.cost, terminals.iter().map(place).collect()));
                }
                next = part.earlier;
            }
        }
        found
    }
}
