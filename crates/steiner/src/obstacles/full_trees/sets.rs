//! The sets of terminals that have labels or full trees.

use rustc_hash::FxHashMap;
use tenfold_core::{Charge, OutOfBudget, Run, Table};

/// The memory of a set's entry in the map, besides its members.
const ENTRY_BYTES: usize = 64;

#[derive(Clone, Copy)]
struct Set {
    /// Where its terminals stand in [`Sets::members`].
    start: u32,
    end: u32,
    /// See [`Sets::cost`].
    cost: u64,
    /// A bit for each member, modulo 64. It rules out most sets that are no subsets.
    signature: u64,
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
            list: run.collect(terminals.clone().map(|t| Set {
                start: t,
                end: t + 1,
                cost: 0,
                signature: 1 << (t % 64),
            }))?,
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

    /// The places in `whole`, which has at most 64, of the members of `part`, if all are there.
    #[inline]
    pub(super) fn subset(&self, part: u32, whole: u32) -> Option<u64> {
        if self.list[part as usize].signature & !self.list[whole as usize].signature != 0 {
            return None;
        }
        let mut places = self.members(whole).iter().zip(0..);
        self.members(part).iter().try_fold(0, |subset, terminal| {
            let (member, place) = places.find(|&(member, _)| member >= terminal)?;
            (member == terminal).then_some(subset | 1_u64 << place)
        })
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
        let signature = self.list[a as usize].signature | self.list[b as usize].signature;
        self.list.push(Set { start, end, cost: u64::MAX, signature })?;
        Ok(self.list.len() as u32 - 1)
    }
}
