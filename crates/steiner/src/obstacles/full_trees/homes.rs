//! The test that every terminal near a label has a place to hang from.
//!
//! Take a label out of a tree. Each other terminal then hangs from one of the label's leaves, or from
//! the rest of the tree beyond the label's vertex. That is its *home*. A wire from the terminal to any
//! point of the label closes a cycle through the home, so no edge between that point and the home can
//! be longer than the wire. A label that leaves some terminal no home is refuted. This holds the
//! empty lunes and empty rectangles of the plane as special cases, and needs only distances.
//!
//! Each fork keeps what its label says about the terminals near it, so that a merge costs time linear
//! in their number.

use tenfold_core::OutOfBudget;

use super::{Arms, Fork, Generator, Label};
use crate::obstacles::graph::NONE;

/// Stands for a distance that nothing has.
const FAR: u64 = u64::MAX;

/// What a label says about the homes of one terminal.
#[derive(Clone, Copy)]
pub(super) struct Homes {
    terminal: u32,
    /// Whether the home can lie beyond the label's vertex.
    can_be_outside: bool,
    /// The length of a wire, or of a bottleneck, from the terminal to the label.
    gap: u64,
    /// The home can be a leaf of the label only if the terminal keeps this distance from the rest of
    /// the full tree. [`FAR`] if it cannot be.
    clearance: u64,
}

impl Homes {
    fn exist(&self) -> bool {
        self.can_be_outside || self.clearance < FAR
    }

    /// For two labels that meet at their vertex.
    fn joined(self, other: Self) -> Self {
        let inside = |home: Self, beside: Self| {
            if beside.can_be_outside && beside.gap >= home.clearance { home.clearance } else { FAR }
        };
        Self {
            terminal: self.terminal,
            can_be_outside: self.can_be_outside && other.can_be_outside,
            gap: self.gap.min(other.gap),
            clearance: inside(self, other).min(inside(other, self)),
        }
    }
}

/// A label, as the path from its vertex down to a fork or a terminal, and what lies below that.
struct Stem<'a> {
    label: &'a Label,
    foot: u32,
    /// A wire shorter than this is better than the path. At equal length it is better too, as it adds
    /// an edge at a terminal, unless the path itself ends at one.
    worth: u64,
    listed: &'a [Homes],
    /// The clearance below the path, for a terminal that is not listed.
    clearance: u64,
}

impl Generator<'_> {
    #[inline]
    fn stem<'a>(&'a self, label: &'a Label) -> Stem<'a> {
        let Some(fork) = self.forks.get(label.fork as usize) else {
            let foot = self.network.terminals[label.set as usize];
            return Stem { label, foot, worth: label.excess, listed: &[], clearance: 0 };
        };
        Stem {
            label,
            foot: fork.vertex,
            worth: label.excess - fork.excess + 1,
            listed: &self.homes[fork.homes[0] as usize..fork.homes[1] as usize],
            clearance: fork.clearance,
        }
    }

    #[inline]
    fn homes(&self, stem: &Stem, terminal: u32) -> Homes {
        let Stem { label, foot, worth, .. } = *stem;
        let bottleneck = self.network.bottleneck_to(terminal, self.sets.members(label.set));
        let listed = stem.listed.iter().find(|homes| homes.terminal == terminal).copied();
        let below = listed.unwrap_or(Homes {
            terminal,
            can_be_outside: true,
            gap: bottleneck.min(self.nearby[foot as usize].distance(terminal)),
            clearance: stem.clearance,
        });
        let to_top = self.nearby[label.vertex as usize].distance(terminal);
        let to_path = label.beside.distance(terminal).min(to_top);
        let can_be_inside = to_top >= worth && to_path >= below.clearance;
        Homes {
            terminal,
            can_be_outside: below.can_be_outside && below.gap >= worth && label.excess < bottleneck,
            gap: below.gap.min(to_path),
            clearance: if can_be_inside { below.clearance.max(worth) } else { FAR },
        }
    }

    /// Whether the terminals near the path of a growing label still have homes.
    #[inline]
    pub(super) fn leaves_homes(&self, label: &Label) -> bool {
        if label.fork == NONE || !self.pruning.homes {
            return true;
        }
        let stem = self.stem(label);
        label.excess < self.forks[label.fork as usize].limit
            && label.beside.within(FAR).all(|way| self.homes(&stem, way.terminal).exist())
    }

    /// The fork where two labels meet in `seed`, unless it leaves some terminal no home.
    pub(super) fn fork(&mut self, seed: &Label, arms: Arms) -> Result<Option<Fork>, OutOfBudget> {
        let stems = arms.map(|arm| self.stem(&self.labels[arm as usize]));
        let mut found: Vec<Homes> = Vec::new();
        for stem in stems.iter().filter(|_| self.pruning.homes) {
            let ends = [stem.foot, seed.vertex].map(|end| &self.nearby[end as usize]);
            let near =
                [&stem.label.beside].into_iter().chain(ends).flat_map(|near| near.within(FAR));
            for terminal in
                near.map(|way| way.terminal).chain(stem.listed.iter().map(|h| h.terminal))
            {
                if found.iter().all(|homes| homes.terminal != terminal) {
                    let homes =
                        self.homes(&stems[0], terminal).joined(self.homes(&stems[1], terminal));
                    if !homes.exist() {
                        return Ok(None);
                    }
                    found.push(homes);
                }
            }
        }
        self.run.tick(4 * found.len())?;
        let outsiders = found.iter().filter(|homes| homes.clearance == FAR);
        let reach = outsiders.map(|homes| homes.gap).fold(FAR, u64::min);
        let clearance = stems.iter().map(|stem| stem.clearance.max(stem.worth)).fold(FAR, u64::min);
        let first = self.homes.len() as u32;
        self.homes.extend(found)?;
        let end = u32::try_from(self.homes.len()).or(Err(OutOfBudget::Memory))?;
        let (vertex, excess) = (seed.vertex, seed.excess);
        let limit = excess.saturating_add(reach);
        Ok(Some(Fork { arms, vertex, excess, limit, clearance, homes: [first, end] }))
    }
}
