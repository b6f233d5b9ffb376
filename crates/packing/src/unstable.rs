//! What Tenfold's own command, page and benchmarks need of the engine. It may change in any release.

use tenfold_core::{Budget, Run};

pub use crate::incumbent::{Incumbent, Watcher};
pub use crate::params::Params;
pub use crate::relaxation::kernel::{ABSENT, Iterate, Number, Plane, StepSizes};
use crate::{Gains, Packing, driver};

/// Like [`solve`](crate::solve), with other settings, and with a watcher that sees each better packing.
///
/// A run that has no time or no memory for more than the greedy packing does not call the watcher.
#[must_use]
pub fn solve_with(gains: &Gains, params: &Params, budget: &Budget, watcher: Watcher) -> Packing {
    driver::solve(gains, params, &Run::start(budget), watcher)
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
