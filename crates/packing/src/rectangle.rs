//! Squares and rectangles of cells.

use std::ops::Range;

use serde::Serialize;

/// A square of cells, named by its top left cell. Rows and columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Square {
    /// The top row.
    pub row: usize,
    /// The leftmost column.
    pub column: usize,
    /// The number of cells along one edge.
    pub side: usize,
}

impl Square {
    pub(crate) fn area(self) -> usize {
        self.side * self.side
    }
}

/// A rectangle of the grid.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rectangle {
    pub(crate) rows: Range<usize>,
    pub(crate) columns: Range<usize>,
}

impl Rectangle {
    pub(crate) fn of(Square { row, column, side }: Square) -> Self {
        Self { rows: row..row + side, columns: column..column + side }
    }

    pub(crate) fn area(&self) -> usize {
        self.rows.len() * self.columns.len()
    }

    pub(crate) fn contains(&self, square: Square) -> bool {
        let within =
            |range: &Range<usize>, start| range.start <= start && start + square.side <= range.end;
        within(&self.rows, square.row) && within(&self.columns, square.column)
    }

    /// The least rectangle around both.
    pub(crate) fn around(&self, other: &Self) -> Self {
        let join = |a: &Range<usize>, b: &Range<usize>| a.start.min(b.start)..a.end.max(b.end);
        Self { rows: join(&self.rows, &other.rows), columns: join(&self.columns, &other.columns) }
    }

    /// The cells in reading order, as squares of side 1.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Square> + use<> {
        let columns = self.columns.clone();
        self.rows
            .clone()
            .flat_map(move |row| columns.clone().map(move |column| Square { row, column, side: 1 }))
    }

    /// Where the top left cell of a square comes in reading order.
    pub(crate) fn place(&self, square: Square) -> usize {
        (square.row - self.rows.start) * self.columns.len() + square.column - self.columns.start
    }

    /// The square whose top left cell has this place in reading order.
    pub(crate) fn square(&self, place: usize, side: usize) -> Square {
        let width = self.columns.len();
        Square {
            row: self.rows.start + place / width,
            column: self.columns.start + place % width,
            side,
        }
    }

    /// The places of the cells of a square inside the rectangle, as one range for each row.
    pub(crate) fn spans(
        &self,
        square: Square,
    ) -> impl Iterator<Item = Range<usize>> + Clone + use<> {
        let (corner, width) = (self.place(square), self.columns.len());
        (0..square.side).map(move |down| corner + down * width..corner + down * width + square.side)
    }
}

/// Cuts a range into parts of `length`, of which the first is shorter by `shift`. A range that is no
/// longer than one part stays whole.
pub(crate) fn cut(
    range: &Range<usize>,
    length: usize,
    shift: usize,
) -> impl Iterator<Item = Range<usize>> + use<> {
    let Range { start, end } = *range;
    let shift = if range.len() > length { shift } else { 0 };
    (start..end + shift)
        .step_by(length)
        .map(move |at| at.saturating_sub(shift).max(start)..end.min(at + length - shift))
}
