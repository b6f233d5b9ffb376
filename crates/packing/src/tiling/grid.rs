//! The cells to be tiled, and where a tile may lie.

use std::ops::Range;

use crate::rectangle::{Rectangle, Square};

/// The size of the plates that a grid is divided into, from its top left. No tile crosses their seams.
#[derive(Clone, Copy, Debug)]
pub struct Baseplate {
    /// Its width in cells, at least 1.
    pub columns: usize,
    /// Its height in cells, at least 1.
    pub rows: usize,
}

/// The cells to be tiled.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    /// Its width in cells.
    pub columns: usize,
    /// Its height in cells.
    pub rows: usize,
    /// `None` if it is one plate.
    pub baseplate: Option<Baseplate>,
}

#[expect(clippy::must_use_candidate, reason = "they are all plain questions")]
impl Grid {
    /// The number of cells.
    pub fn area(self) -> usize {
        self.columns * self.rows
    }

    #[inline]
    fn rectangle(self) -> Rectangle {
        Rectangle { rows: 0..self.rows, columns: 0..self.columns }
    }

    /// The cells in reading order, as squares of side 1.
    pub(crate) fn cells(self) -> impl Iterator<Item = Square> {
        self.rectangle().cells()
    }

    /// Where the top left cell of a square comes in reading order.
    #[inline]
    pub fn place(self, square: Square) -> usize {
        self.rectangle().place(square)
    }

    /// The square whose top left cell has this place.
    #[inline]
    pub(crate) fn square(self, place: usize, side: usize) -> Square {
        self.rectangle().square(place, side)
    }

    /// The places of a square's cells, as one range for each row.
    #[inline]
    pub fn spans(self, square: Square) -> impl Iterator<Item = Range<usize>> {
        self.rectangle().spans(square)
    }

    /// Whether a square lies inside the grid, and on one baseplate.
    #[inline]
    pub(crate) fn admits(self, Square { row, column, side }: Square) -> bool {
        row + side <= self.rows
            && column + side <= self.columns
            && self.baseplate.is_none_or(|plate| {
                row % plate.rows + side <= plate.rows
                    && column % plate.columns + side <= plate.columns
            })
    }

    /// Whether a square of this side is admitted anywhere.
    pub fn admits_side(self, side: usize) -> bool {
        self.admits(Square { row: 0, column: 0, side })
    }

    /// The baseplate, or else one as large as the grid.
    pub fn plate(self) -> Baseplate {
        self.baseplate.unwrap_or(Baseplate { columns: self.columns, rows: self.rows })
    }

    /// The most squares of this side that fit without overlap.
    pub(crate) fn room_for(self, side: usize) -> usize {
        let plate = self.plate();
        let along =
            |cells: usize, plate: usize| cells / plate * (plate / side) + cells % plate / side;
        along(self.columns, plate.columns) * along(self.rows, plate.rows)
    }

    /// Adds a square of side 1 on each cell that `squares` leave bare.
    pub(crate) fn fill_gaps(self, mut squares: Vec<Square>) -> Vec<Square> {
        let mut is_bare = vec![true; self.area()];
        for span in squares.iter().flat_map(|&square| self.spans(square)) {
            is_bare[span].fill(false);
        }
        squares.reserve_exact(is_bare.iter().filter(|&&is_bare| is_bare).count());
        squares.extend(self.cells().filter(|&cell| is_bare[self.place(cell)]));
        squares
    }
}
