//! A tiling and its certificate.
//!
//! Idea: start with each pixel under its closest tile of side 1. A larger tile, of the best type for
//! its place, gains the error that it saves on that baseline. The best tiling is then the packing of
//! squares that gains the most, which is [`packing`](crate::packing)'s job.

use super::blocks::{Packed, floors, pack};
use super::tiles::{closest_units, lay};
use super::{Certificate, Instance, Solution};
use crate::packing::{Decomposition, Prices};
use crate::tasks::framework::Solved;
use crate::{Budget, OutOfBudget};

const NO_ROOM: &str = "the system has no memory for the answer";

/// Finds a tiling with little error, and a lower bound on the error of any tiling.
///
/// It stops at a proof, at a limit on time or work, or on cancellation, and always returns a valid
/// tiling. With neither limit it stops after an amount of work that grows with the picture. A picture
/// too large for the memory is tiled block by block, with a weak bound. Progress is reported as an error
/// and a lower bound.
///
/// # Limits
/// Those of [`Instance::new`].
///
/// # Complexity
/// O(pixels × types × side) to set up; the rest is that of [`packing::solve`](crate::packing::solve).
///
/// # Panics
/// If the system refuses the memory for the answer itself.
///
/// ```
/// use tenfold::Budget;
/// use tenfold::tasks::blue::{self, Instance, TileType};
///
/// let types = vec![TileType { side: 1, shade: 0 }, TileType { side: 2, shade: 9 }];
/// let instance = Instance::new(types, 2, 3, vec![9, 9, 1, 8, 9, 0])?;
/// let solved = blue::solve(&instance, &Budget::default());
/// assert_eq!((solved.objective, solved.bound, solved.solution.tiles.len()), (2, 2, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub fn solve(instance: &Instance, budget: &Budget) -> Solved<Solution> {
    try_solve(instance, budget, false).expect(NO_ROOM)
}

/// Like [`solve`], with a [`Certificate`] in the solution.
///
/// # Panics
/// If the system refuses the memory for the answer itself.
#[must_use]
pub fn solve_with_certificate(instance: &Instance, budget: &Budget) -> Solved<Solution> {
    try_solve(instance, budget, true).expect(NO_ROOM)
}

/// Is called at each better tiling or bound, with a function that builds the best tiling so far in
/// O(pixels) time.
pub type Watcher<'a> = &'a (dyn Fn(&dyn Fn() -> Solved<Solution>) + Sync);

/// Like [`solve`], for a caller that shows the tiling as it improves. It is no part of the stable
/// interface.
///
/// # Errors
/// If the system refuses the memory for the answer itself.
///
/// # Panics
/// If it refuses the memory for a tiling that the watcher asks for.
pub fn solve_watched(
    instance: &Instance,
    budget: &Budget,
    watcher: Watcher,
) -> Result<Solved<Solution>, OutOfBudget> {
    let packed = pack(instance, budget, false, &|best| {
        watcher(&|| tiling(instance, best(), false).expect(NO_ROOM));
    });
    tiling(instance, packed, false)
}

/// Fails only if the system has no memory for the answer.
pub(super) fn try_solve(
    instance: &Instance,
    budget: &Budget,
    certifies: bool,
) -> Result<Solved<Solution>, OutOfBudget> {
    tiling(instance, pack(instance, budget, certifies, &|_| ()), certifies)
}

fn tiling(
    instance: &Instance,
    packed: Solved<Packed>,
    certifies: bool,
) -> Result<Solved<Solution>, OutOfBudget> {
    let Solved { objective, bound, stop, solution: Packed { sides, baseline, evidence } } = packed;
    let spared: usize = sides.iter().map(|&side| usize::from(side * side).saturating_sub(1)).sum();
    let mut tiles = with_room(instance.pixels.len() - spared)?;
    tiles.extend(lay(instance, &sides));
    let certificate = certifies.then(|| certificate(instance, evidence)).transpose()?;
    Ok(Solved::new(objective, bound, stop, Solution { tiles, baseline, certificate }))
}

fn with_room<T>(items: usize) -> Result<Vec<T>, OutOfBudget> {
    let mut list = Vec::new();
    list.try_reserve_exact(items).map_err(|_| OutOfBudget::Memory)?;
    Ok(list)
}

/// A pixel's share of the error is its baseline less the most that it can contribute to a gain. Without
/// the engine's prices, it is the least error that the pixel can have.
fn certificate(
    instance: &Instance,
    evidence: Option<(Prices, Option<Decomposition>)>,
) -> Result<Certificate, OutOfBudget> {
    let Some((Prices { scale, cells, .. }, decomposition)) = evidence else {
        let (floors, mut prices) = (floors(instance), with_room(instance.pixels.len())?);
        prices.extend(instance.pixels.iter().map(|&pixel| i64::from(floors[usize::from(pixel)])));
        return Ok(Certificate { scale: 1, prices, decomposition: None });
    };
    let units = closest_units(instance);
    let share = |(price, &pixel): (u64, &u8)| {
        i64::from(units[usize::from(pixel)].0) * scale as i64 - price as i64
    };
    let prices = cells.into_iter().zip(&instance.pixels).map(share).collect();
    Ok(Certificate { scale, prices, decomposition })
}
