//! What the exact searches have in common: they can pause, and so take turns.

use tenfold_core::OutOfBudget;

use crate::incumbent::Incumbent;

/// An exhaustive search for the shortest affordable route under a target length.
pub(crate) trait Method {
    /// Goes on until it has counted `steps` more steps of work, and tells the incumbent what it has
    /// found. It makes some progress even with no steps. Returns whether the search is complete.
    fn advance(&mut self, steps: u64, incumbent: &mut Incumbent) -> Result<bool, OutOfBudget>;
}

/// Gives a turn to a method, unless it has dropped out. One that runs out of memory drops out, and so
/// frees its memory for the others. Returns whether the search is complete.
pub(crate) fn take_turn<M: Method>(
    slot: &mut Option<M>,
    steps: u64,
    incumbent: &mut Incumbent,
) -> Result<bool, OutOfBudget> {
    match slot.as_mut().map_or(Ok(false), |method| method.advance(steps, incumbent)) {
        Err(OutOfBudget::Memory) => {
            *slot = None;
            Ok(false)
        }
        result => result,
    }
}
