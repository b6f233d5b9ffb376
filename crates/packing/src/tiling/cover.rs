//! The cheapest cover of a grid by squares whose costs are known, as a packing problem.
//!
//! A square's gain is what it saves over squares of side 1, and the engine maximises the sum.

use tenfold_core::summed_area::SummedArea;
use tenfold_core::{Budget, Stop};

use super::grid::Grid;
use crate::{Error, Gains, Prices, Square};

/// Squares of any side from 1, and how far from the cheapest they can be.
pub struct Cover {
    /// They cover each cell once.
    pub squares: Vec<Square>,
    /// No cover costs less.
    pub bound: i64,
    /// By cell. No square costs less than the duals of its cells add up to.
    pub(crate) duals: Vec<i64>,
    /// Why the search stopped.
    pub stop: Stop,
}

/// Covers a grid with squares of side 1 and of `sides`, as cheaply as the budget allows.
///
/// `cost` is asked about the squares that the grid admits. Any 64 costs of side 1 must add up to less
/// than 2³².
///
/// # Errors
/// If the grid or a side is beyond the limits of [`Gains`].
pub fn cheapest_cover(
    grid: Grid,
    sides: impl Iterator<Item = usize>,
    cost: impl Fn(Square) -> i64,
    budget: &Budget,
) -> Result<Cover, Error> {
    let mut gains = Gains::new(grid.rows, grid.columns)?;
    let units: Vec<i64> = grid.cells().map(&cost).collect();
    let mut sums = SummedArea::new(grid.rows, grid.columns);
    sums.fill(&units);
    for side in sides.filter(|&side| side > 1) {
        let squares = grid.cells().map(|cell| Square { side, ..cell });
        for square in squares.filter(|&square| grid.admits(square)) {
            let gain = sums.square(square.row, square.column, side) - cost(square);
            gains.set(square, gain.max(0) as u32)?;
        }
    }
    let packing = crate::solve(&gains, budget);
    let Prices { scale, cells: prices, .. } = &packing.prices;
    let duals = units.iter().zip(prices).map(|(unit, price)| unit - price.div_ceil(*scale) as i64);
    Ok(Cover {
        bound: sums.total() - packing.bound as i64,
        duals: duals.collect(),
        stop: packing.stop,
        squares: grid.fill_gaps(packing.squares),
    })
}
