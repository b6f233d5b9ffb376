//! Walks through a graph, and their totals in the graph's units.

use std::ops::Add;

use tenfold_core::{OutOfBudget, Run, Table};

use super::Link;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Totals {
    pub length: u64,
    pub toll: u64,
}

impl Add<&Link> for Totals {
    type Output = Self;

    #[inline]
    fn add(self, link: &Link) -> Self {
        let (length, toll) = (u64::from(link.length), u64::from(link.toll));
        Self { length: self.length + length, toll: self.toll + toll }
    }
}

impl Add for Totals {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { length: self.length + other.length, toll: self.toll + other.toll }
    }
}

/// A walk, by the network's numbers for its roads: those hold in every graph that is cut from it.
pub(crate) struct Path {
    pub roads: Table<u32>,
    pub totals: Totals,
}

impl Path {
    pub fn along<'a>(
        links: impl IntoIterator<Item = &'a Link>,
        run: &Run,
    ) -> Result<Self, OutOfBudget> {
        Self { roads: run.table(), totals: Totals::default() }.followed_by(links)
    }

    pub fn followed_by<'a>(
        mut self,
        links: impl IntoIterator<Item = &'a Link>,
    ) -> Result<Self, OutOfBudget> {
        for link in links {
            self.roads.push(link.road)?;
            self.totals = self.totals + link;
        }
        Ok(self)
    }

    pub fn reversed(mut self) -> Self {
        self.roads.reverse();
        self
    }

    /// The same walk in a graph whose lengths and tolls are exchanged.
    pub fn exchanged(self) -> Self {
        Self { totals: Totals { length: self.totals.toll, toll: self.totals.length }, ..self }
    }

    pub fn copied(&self, run: &Run) -> Result<Self, OutOfBudget> {
        Ok(Self { roads: run.collect(self.roads.iter().copied())?, totals: self.totals })
    }
}
