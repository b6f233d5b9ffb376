//! Sorting that a run can stop.

use tenfold_core::{OutOfBudget, Run};

/// So many items are sorted in some 20 ms.
const PIECE: usize = 1 << 19;

/// Splits at medians, and looks at the clock between the pieces.
pub(crate) fn sort<T: Ord>(items: &mut [T], run: &Run) -> Result<(), OutOfBudget> {
    if items.len() <= PIECE {
        items.sort_unstable();
        return Ok(());
    }
    let (lower, _, upper) = items.select_nth_unstable(items.len() / 2);
    [lower, upper].into_iter().try_for_each(|half| {
        run.check()?;
        sort(half, run)
    })
}
