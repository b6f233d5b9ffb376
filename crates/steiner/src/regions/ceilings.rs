//! Bottlenecks up to the cap, rounded up to one byte each so that they stay in cache.
//!
//! A screen that overrates a bottleneck only keeps more combs.

use tenfold_core::sparse_table::SparseTable;
use tenfold_core::{Charge, OutOfBudget, Run};

use crate::terminals::Terminals;

pub(super) struct Ceilings {
    pub(super) cap: i32,
    unit: i32,
    /// The link in each gap between two places, in units.
    gaps: SparseTable<u8>,
    _charge: Charge,
}

impl Ceilings {
    pub(super) fn new(terminals: &Terminals, cap: i32, run: &Run) -> Result<Self, OutOfBudget> {
        let count = terminals.links.len();
        let charge = run.charge(count * (count.ilog2() as usize + 2))?;
        let unit = (cap as u32).div_ceil(u8::MAX.into());
        let gaps = (0..count as u32).map(|gap| {
            let length = terminals.bottlenecks.across(gap, gap + 1).min(cap.into());
            (length as u32).div_ceil(unit) as u8
        });
        Ok(Self { cap, unit: unit as i32, gaps: SparseTable::new(gaps.collect()), _charge: charge })
    }

    /// At least the bottleneck between two distinct places, or else the cap.
    pub(super) fn between(&self, a: u32, b: u32) -> i32 {
        (self.unit * i32::from(self.gaps.max(a.min(b)..a.max(b)))).min(self.cap)
    }
}
