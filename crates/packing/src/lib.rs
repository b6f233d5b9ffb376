//! Maximum-weight packing of squares on a grid.
//!
//! Every square of side 2 to 8 has a gain. [`solve`] chooses squares that do not overlap so as to gain
//! the most, and proves how far from the best it can be. The problem is NP-hard, so the solver is an
//! anytime one: more time and more threads give a better packing and a tighter bound.
//!
//! 1. The linear relaxation gives each cell a price. The total of the prices is an upper bound.
//! 2. A large-neighbourhood search repacks windows of the grid by diving and by beam search, and keeps
//!    whatever part came out better.
//! 3. A Lagrangian decomposition into thin strips, each packed exactly, lowers the bound further.
//! 4. Exact dynamic programming over growing regions closes narrow gaps.
//!
//! Floating point only steers the search. Every bound is worked out in integers.

mod driver;
mod exact;
mod gains;
mod greedy;
mod incumbent;
mod layout;
mod local_search;
mod params;
mod rectangle;
mod relaxation;
mod shelves;
mod stock;
mod strips;
mod tiling;
#[doc(hidden)]
pub mod unstable;
mod work;

pub use gains::{Error, Gains, MAX_CELLS, SIDES};
pub use rectangle::Square;
pub use strips::{Decomposition, Strip};
pub use tenfold_core::{Budget, Cancel, OutOfBudget, Phase, Progress, Stats, Stop};

use serde::Serialize;

/// Squares that do not overlap, and how far from the best they can be.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Packing {
    /// The chosen squares, in reading order of their top left cells.
    pub squares: Vec<Square>,
    /// The sum of their gains.
    pub gain: u64,
    /// No packing gains more than this. The packing is optimal if it equals `gain`.
    pub bound: u64,
    /// A bound that anyone can verify in a few lines. `bound` is at least as tight.
    pub prices: Prices,
    /// A tighter bound that anyone can verify, if the search found one. Where `bound` is tighter than
    /// both, the rest of its proof is a search that leaves no certificate.
    pub decomposition: Option<Decomposition>,
    /// Why the search stopped.
    pub stop: Stop,
}

impl Packing {
    /// Whether the bound proves that no packing gains more.
    #[must_use]
    pub const fn is_optimal(&self) -> bool {
        self.gain == self.bound
    }
}

/// A price for each cell, such that no square gains more than its cells cost.
///
/// So no packing gains more than all the cells cost.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Prices {
    /// How many units of price make one unit of gain.
    pub scale: u64,
    /// The price of each cell, in reading order. Their sum fits a `u64`.
    pub cells: Vec<u64>,
}

impl Prices {
    /// The bound that they prove.
    fn bound(&self) -> u64 {
        self.cells.iter().sum::<u64>() / self.scale
    }
}

/// Chooses squares that do not overlap so as to gain the most.
///
/// It stops at a proof, at a limit on time or work, or on cancellation; with no time or no memory at
/// all it returns a greedy packing. With neither limit it stops after an amount of work that grows with
/// the grid. Unless the clock or cancellation ends it, a run gives the same result for the same gains
/// and seed, on any number of threads. Progress is reported as a gain and an upper bound.
///
/// # Limits
/// Those of [`Gains`].
///
/// # Complexity
/// Each stage takes O(cells × Σ sides) time. Besides the gains, memory is about 8 bytes a cell for each
/// side in use and 40 more. Windows, strips and proofs add what the budget's memory limit allows, up to a few
/// hundred megabytes in a long run.
///
/// ```
/// use tenfold_packing::Budget;
/// use tenfold_packing::{self as packing, Gains, Square};
///
/// let mut gains = Gains::new(3, 4)?;
/// gains.set(Square { row: 0, column: 0, side: 3 }, 9)?;
/// gains.set(Square { row: 0, column: 0, side: 2 }, 5)?;
/// gains.set(Square { row: 1, column: 2, side: 2 }, 6)?;
/// let packing = packing::solve(&gains, &Budget::default());
/// assert_eq!((packing.gain, packing.bound, packing.squares.len()), (11, 11, 2));
/// # Ok::<(), packing::Error>(())
/// ```
#[must_use]
pub fn solve(gains: &Gains, budget: &Budget) -> Packing {
    unstable::solve_with(gains, &params::Params::default(), budget, &|_| ())
}
