//! Maximum-weight packing of squares on a grid.

mod gains;

pub use gains::{Error, Gains, MAX_CELLS, SIDES, Square};

use crate::Budget;

/// Squares that do not overlap, and how far from the best they can be.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Packing {
    /// The chosen squares, in reading order of their top left cells.
    pub squares: Vec<Square>,
    /// The sum of their gains.
    pub gain: u64,
    /// No packing gains more than this. The packing is optimal if it equals `gain`.
    pub bound: u64,
    /// A bound that anyone can verify; `bound` is at least as tight.
    pub prices: Prices,
}

/// A price for each cell, which proves an upper bound on the gain.
///
/// No packing gains more than the sum of all prices plus, for each square, the amount by which its
/// gain exceeds the price of its cells.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Prices {
    /// How many units of price make one unit of gain.
    pub scale: u64,
    /// The price of each cell, in reading order.
    pub cells: Vec<u64>,
}

/// Chooses squares that do not overlap so as to gain the most.
#[must_use]
pub fn solve(gains: &Gains, budget: &Budget) -> Packing {
    let width = gains.width();
    let mut cells = vec![0_u64; gains.height() * width];
    let mut all = Vec::new();
    for cell in 0..cells.len() {
        let (row, column) = (cell / width, cell % width);
        let here = SIDES.map(|side| Square { row, column, side });
        all.extend(here.filter(|&square| gains.get(square) > 0));
    }
    all.sort_by_key(|&square| std::cmp::Reverse(gains.get(square)));
    let mut covered = vec![false; cells.len()];
    let mut squares = Vec::new();
    for square in all {
        let Square { row, column, side } = square;
        let under = (0..side * side).map(|k| (row + k / side) * width + column + k % side);
        let price = u64::from(gains.get(square)).div_ceil((side * side) as u64);
        under
            .clone()
            .for_each(|cell| cells[cell] = cells[cell].max(price));
        if under.clone().all(|cell| !covered[cell]) {
            under.for_each(|cell| covered[cell] = true);
            squares.push(square);
        }
    }
    squares.sort_unstable();
    let gain = squares.iter().map(|&s| u64::from(gains.get(s))).sum();
    let bound = cells.iter().sum();
    budget.report(gain, bound);
    Packing {
        squares,
        gain,
        bound,
        prices: Prices { scale: 1, cells },
    }
}
