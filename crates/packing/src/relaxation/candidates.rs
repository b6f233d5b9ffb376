//! The squares that gain anything, in a form that is quick to go through for any part of the grid.
//!
//! Cost: O(cells × sides) time, and one byte for each cell.

use tenfold_core::{OutOfBudget, Run, Table};

use crate::gains::{Gains, SIDES};
use crate::rectangle::{Rectangle, Square, cut};

/// Cells visited between two looks at the clock: under a millisecond.
const CELLS_PER_CHECK: usize = 1 << 13;

/// The squares whose gain is above 0.
pub(crate) struct Candidates<'a> {
    pub(crate) gains: &'a Gains,
    /// For each top left cell, bit `side - 1` is set if that square is a candidate.
    sides: Table<u8>,
    /// The largest side of any candidate, or 1.
    pub(crate) reach: usize,
}

impl<'a> Candidates<'a> {
    pub(crate) fn new(gains: &'a Gains, run: &Run) -> Result<Self, OutOfBudget> {
        let mut sides = run.filled(gains.grid().area(), 0_u8)?;
        for (row, line) in sides.chunks_mut(gains.width()).enumerate() {
            run.begin_pass(line.len())?;
            for side in SIDES {
                for (sides, &gain) in line.iter_mut().zip(gains.row(side, row)) {
                    *sides |= u8::from(gain > 0) << (side - 1);
                }
            }
        }
        let all = sides.iter().fold(1, |all, sides| all | sides);
        Ok(Self { gains, sides, reach: all.ilog2() as usize + 1 })
    }

    /// Calls `visit` on each candidate whose top left cell lies in the rectangle.
    #[inline]
    pub(crate) fn each(&self, rectangle: &Rectangle, mut visit: impl FnMut(Square)) {
        for row in rectangle.rows.clone() {
            let all = &self.sides[row * self.gains.width()..][rectangle.columns.clone()];
            for (column, mut sides) in rectangle.columns.clone().zip(all.iter().copied()) {
                while sides != 0 {
                    visit(Square { row, column, side: sides.trailing_zeros() as usize + 1 });
                    sides &= sides - 1;
                }
            }
        }
    }

    /// Those of [`Candidates::each`] for which `offer` names a cost, with that cost.
    pub(crate) fn offers(
        &self,
        rectangle: &Rectangle,
        run: &Run,
        mut offer: impl FnMut(Square) -> Option<i64>,
    ) -> Result<Table<(Square, i64)>, OutOfBudget> {
        let mut offers = Ok(run.table());
        self.each(rectangle, |square| {
            if let Ok(table) = &mut offers
                && let Some(cost) = offer(square)
                && let Err(cause) = table.push((square, cost))
            {
                offers = Err(cause);
            }
        });
        offers
    }

    /// Calls `visit` on every candidate, unless the budget runs out first.
    pub(crate) fn all(&self, run: &Run, mut visit: impl FnMut(Square)) -> Result<(), OutOfBudget> {
        let Rectangle { rows, columns } = self.gains.grid();
        for rows in cut(&rows, CELLS_PER_CHECK.div_ceil(columns.len()), 0) {
            run.begin_pass(rows.len() * columns.len())?;
            self.each(&Rectangle { rows, columns: columns.clone() }, &mut visit);
        }
        Ok(())
    }
}
