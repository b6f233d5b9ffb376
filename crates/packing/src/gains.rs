//! The input of the engine: what each square of a grid is worth.

use std::ops::RangeInclusive;

use crate::rectangle::{Rectangle, Square};

/// The sides that a square may have.
///
/// A single cell is left out because it never competes: subtract the gains of its cells from each
/// larger square, and give it whatever the packing leaves free.
pub const SIDES: RangeInclusive<usize> = 2..=MAX_SIDE;

/// The most cells that a grid may have: 4096 × 4096.
pub const MAX_CELLS: usize = 1 << 24;

pub(crate) const MAX_SIDE: usize = 8;

/// Why a grid or a square was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The grid has no cells, or more than [`MAX_CELLS`].
    #[error("a grid must have 1 to {MAX_CELLS} cells, but this one is {height} by {width}")]
    Size {
        /// The rows asked for.
        height: usize,
        /// The columns asked for.
        width: usize,
    },
    /// The side is not one of [`SIDES`].
    #[error("the side of a square must be 2 to {MAX_SIDE}, but this one is {0}")]
    Side(usize),
    /// The square does not lie inside the grid.
    #[error("the square of side {} at row {}, column {} overhangs the grid", .0.side, .0.row, .0.column)]
    Overhang(Square),
}

/// The gain of every square of a grid. A square that was never set gains 0 and is never chosen.
///
/// Takes 4 bytes a cell for each side in use.
#[derive(Clone, Debug)]
pub struct Gains {
    height: usize,
    width: usize,
    /// By side, then by top left cell in reading order. Empty for a side that gains nowhere.
    planes: [Vec<u32>; MAX_SIDE + 1],
    /// By side, the largest gain ever set.
    most: [u32; MAX_SIDE + 1],
}

impl Gains {
    /// A grid on which no square gains anything yet.
    ///
    /// # Errors
    /// If the grid is empty or has more than [`MAX_CELLS`] cells.
    pub fn new(height: usize, width: usize) -> Result<Self, Error> {
        if !(1..=MAX_CELLS).contains(&height.saturating_mul(width)) {
            return Err(Error::Size { height, width });
        }
        Ok(Self { height, width, planes: Default::default(), most: [0; MAX_SIDE + 1] })
    }

    /// The number of rows.
    #[must_use]
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    #[must_use]
    pub fn width(&self) -> usize {
        self.width
    }

    /// Sets what choosing `square` gains.
    ///
    /// # Errors
    /// If its side is not one of [`SIDES`], or it overhangs the grid.
    #[inline]
    pub fn set(&mut self, square: Square, gain: u32) -> Result<(), Error> {
        let cell = self.corner(square)?;
        let plane = &mut self.planes[square.side];
        if plane.is_empty() {
            if gain == 0 {
                return Ok(());
            }
            *plane = vec![0; self.height * self.width];
        }
        plane[cell] = gain;
        self.most[square.side] = self.most[square.side].max(gain);
        Ok(())
    }

    /// What choosing `square` gains: 0 if it was never set, or cannot be.
    #[must_use]
    #[inline]
    pub fn get(&self, square: Square) -> u32 {
        let cell = self.corner(square).ok();
        cell.and_then(|cell| self.planes[square.side].get(cell).copied()).unwrap_or(0)
    }

    pub(crate) fn grid(&self) -> Rectangle {
        Rectangle { rows: 0..self.height, columns: 0..self.width }
    }

    /// No square of this side gains more than this.
    pub(crate) fn most(&self, side: usize) -> u32 {
        self.most[side]
    }

    /// No square gains more than this, which is at least 1.
    pub(crate) fn largest(&self) -> u32 {
        self.most.into_iter().fold(1, u32::max)
    }

    /// The gains of the squares with this side and top row; empty if the side is not in use.
    pub(crate) fn row(&self, side: usize, row: usize) -> &[u32] {
        let span = row * self.width..(row + 1) * self.width;
        self.planes[side].get(span).unwrap_or_default()
    }

    #[inline]
    fn corner(&self, square: Square) -> Result<usize, Error> {
        let Square { row, column, side } = square;
        if !SIDES.contains(&side) {
            return Err(Error::Side(side));
        }
        if row.saturating_add(side) > self.height || column.saturating_add(side) > self.width {
            return Err(Error::Overhang(square));
        }
        Ok(row * self.width + column)
    }
}
