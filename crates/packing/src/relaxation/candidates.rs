//! The squares worth considering.
//!
//! A square is dropped if smaller squares inside it gain as much, since they can replace it in any
//! packing. The inner packings tried are two squares on a diagonal, with the smaller of their sides
//! repeated in the other two corners. Cost: O(cells × Σ sides).

use tenfold_core::{OutOfBudget, Run, Table};

use crate::gains::{Gains, MAX_SIDE, SIDES};
use crate::layout::Layout;
use crate::rectangle::{Rectangle, Square, cut};

/// Cells visited between two looks at the clock: under a millisecond.
const CELLS_PER_CHECK: usize = 1 << 13;

/// A set of squares that holds an optimal packing.
pub(crate) struct Candidates<'a> {
    pub(crate) gains: &'a Gains,
    /// For each top left cell, bit `side - 1` is set if that square is a candidate.
    sides: Table<u8>,
    /// The largest side of any candidate, or 1.
    pub(crate) reach: usize,
}

impl<'a> Candidates<'a> {
    /// The squares of `start` are candidates too, so that a search can set out from it.
    pub(crate) fn new(
        gains: &'a Gains,
        start: &Layout,
        drops_dominated: bool,
        run: &Run,
    ) -> Result<Self, OutOfBudget> {
        let (height, width) = (gains.height(), gains.width());
        let mut sides = run.filled(height * width, 0_u8)?;
        let largest = SIDES.filter(|&side| gains.most(side) > 0).max().unwrap_or(1);
        let _rings = run.charge((largest + 2) * MAX_SIDE.min(height) * width * size_of::<u32>())?;
        // By side and a ring of rows: the most that is known to fit inside each square.
        let mut best = vec![vec![vec![0_u32; width]; MAX_SIDE.min(height)]; largest + 1];
        for row in (0..height).rev() {
            run.begin_pass(width)?;
            for side in 2..=largest.min(height - row) {
                let (smaller, this) = best.split_at_mut(side);
                let inside = &mut this[0][row % MAX_SIDE][..=width - side];
                best_inside(smaller, row, inside);
                let corners = inside.iter_mut().zip(&mut sides[row * width..]);
                for ((inside, sides), &gain) in corners.zip(gains.row(side, row)) {
                    *sides |=
                        u8::from(gain > if drops_dominated { *inside } else { 0 }) << (side - 1);
                    *inside = gain.max(*inside);
                }
            }
        }
        for square in start.squares() {
            sides[square.row * width + square.column] |= 1 << (square.side - 1);
        }
        let all = sides.iter().fold(1, |all, sides| all | sides);
        let reach = all.ilog2() as usize + 1;
        Ok(Self { gains, sides, reach })
    }

    /// Whether a square is a candidate. Its top left cell must lie in the grid.
    pub(crate) fn contains(&self, Square { row, column, side }: Square) -> bool {
        self.sides[row * self.gains.width() + column] >> (side - 1) & 1 == 1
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

/// Fills `inside` for the squares of side `smaller.len()` whose top row is `row`.
fn best_inside(smaller: &[Vec<Vec<u32>>], row: usize, inside: &mut [u32]) {
    let (side, length) = (smaller.len(), inside.len());
    let corner = |part: usize, bottom: bool, right: bool| {
        let shift = |far: bool| if far { side - part } else { 0 };
        &smaller[part][(row + shift(bottom)) % MAX_SIDE][shift(right)..][..length]
    };
    inside.fill(0);
    for large in side.div_ceil(2).max(2)..side {
        let small = side - large;
        for (bottom, right) in [(false, false), (false, true), (true, false), (true, true)] {
            let first = corner(large, bottom, right);
            let others = [(!bottom, right), (bottom, !right), (!bottom, !right)];
            let others = others.map(|(bottom, right)| corner(small, bottom, right));
            for at in 0..length {
                let total =
                    others.iter().fold(first[at], |total, other| total.saturating_add(other[at]));
                inside[at] = inside[at].max(total);
            }
        }
    }
}
