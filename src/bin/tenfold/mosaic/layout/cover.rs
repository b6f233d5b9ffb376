//! The cheapest cover of the grid by squares whose costs are known: the one call of the packing engine.
//!
//! A square's gain is what it saves over squares of side 1, and the engine maximises the sum.

use tenfold::packing::{self, Gains, Prices, Square};
use tenfold::{Budget, Stop};
use tenfold_core::summed_area::SummedArea;

use crate::mosaic::grid::Grid;

pub(super) struct Cover {
    /// They cover each cell once.
    pub(super) squares: Vec<Square>,
    /// No cover costs less.
    pub(super) bound: i64,
    /// By cell. No square costs less than the duals of its cells add up to.
    pub(super) duals: Vec<i64>,
    pub(super) stop: Stop,
}

/// `cost` is asked about squares of side 1 and of `sides` that the grid admits. Any 64 costs of side 1
/// must add up to less than 2^32.
pub(super) fn cheapest(
    grid: Grid,
    sides: impl Iterator<Item = usize>,
    cost: impl Fn(Square) -> i64,
    budget: &Budget,
) -> Result<Cover, packing::Error> {
    let units: Vec<i64> = grid.cells().map(&cost).collect();
    let mut sums = SummedArea::new(grid.rows, grid.columns);
    sums.fill(&units);
    let mut gains = Gains::new(grid.rows, grid.columns)?;
    for side in sides.filter(|&side| side > 1) {
        let squares = grid.cells().map(|cell| Square { side, ..cell });
        for square in squares.filter(|&square| grid.admits(square)) {
            let gain = sums.square(square.row, square.column, side) - cost(square);
            gains.set(square, gain.max(0) as u32)?;
        }
    }
    let packing = packing::solve(&gains, budget);
    let Prices { scale, cells: prices, .. } = &packing.prices;
    let duals = units.iter().zip(prices).map(|(unit, price)| unit - price.div_ceil(*scale) as i64);
    Ok(Cover {
        bound: sums.total() - packing.bound as i64,
        duals: duals.collect(),
        stop: packing.stop,
        squares: grid.fill_gaps(packing.squares),
    })
}
