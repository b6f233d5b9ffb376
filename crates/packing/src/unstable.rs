//! What Tenfold's own command, page and benchmarks need of the engine. It may change in any release.

use tenfold_core::{Budget, Run};

pub use crate::incumbent::{Incumbent, Watcher};
pub use crate::params::{Params, StockParams};
pub use crate::relaxation::kernel::{ABSENT, Iterate, Number, Plane, StepSizes};
pub use crate::stock::inventory::{Article, Inventory, MAX_ERROR, Refusal};
pub use crate::tiling::Tiling;
pub use crate::tiling::cover::{Cover, cheapest_cover};
pub use crate::tiling::grid::{Baseplate, Grid};
use crate::{Gains, Packing, driver, stock};

/// Like [`solve`](crate::solve), with other settings, and with a watcher that sees each better packing.
///
/// A run that has no time or no memory for more than the greedy packing does not call the watcher.
#[must_use]
pub fn solve_with(gains: &Gains, params: &Params, budget: &Budget, watcher: Watcher) -> Packing {
    driver::solve(gains, params, &Run::start(budget), watcher)
}

/// Tiles the inventory's grid as cheaply as the budget allows, with no more of a type than is in stock.
///
/// It stops and repeats as [`solve`](crate::solve) does, and reports progress as a cost and a lower
/// bound. Under any limit on time or work it makes one greedy attempt, in O(cells × types) time.
///
/// # Errors
/// If it finds no way to fit the large tiles together, or is denied 280 bytes for each cell.
pub fn solve_with_stock(
    inventory: &Inventory,
    params: &StockParams,
    budget: &Budget,
) -> Result<Tiling, Refusal> {
    stock::driver::solve(inventory, params, &Run::start(budget))
}

/// The memory that a run needs to get prices and improve windows, with this many sides in use.
#[must_use]
pub fn working_memory(height: usize, width: usize, sides: usize) -> usize {
    // A layout, the candidates, estimates of the prices and the prices, with some to spare.
    const BYTES_PER_CELL: usize = 24;
    // What a job takes for each cell of its window, and the cells of the largest window.
    const WINDOW_BYTES_PER_CELL: usize = 128;
    const LARGEST_WINDOW: usize = 80_000;
    let cells = (height + 1) * (width + 1);
    Iterate::<f32>::bytes(height, width, sides + 1)
        + cells * BYTES_PER_CELL
        + cells.min(LARGEST_WINDOW) * WINDOW_BYTES_PER_CELL
}
