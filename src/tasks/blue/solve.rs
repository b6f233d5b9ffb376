//! From shades to gains, and from a packing to tiles.

use super::{Instance, Solution, Tile};
use crate::Budget;
use crate::task::Solved;

/// Covers each pixel with its closest tile of side 1.
#[must_use]
pub fn solve(instance: &Instance, _budget: &Budget) -> Solved<Solution> {
    let (mut tiles, mut baseline) = (Vec::new(), 0);
    for (cell, &pixel) in instance.pixels.iter().enumerate() {
        let units = (1..)
            .zip(&instance.types)
            .filter(|(_, kind)| kind.side == 1);
        let (error, kind) = units
            .map(|(number, kind)| (kind.shade.abs_diff(pixel), number))
            .min()
            .unwrap_or_default();
        baseline += u64::from(error);
        tiles.push(Tile {
            row: (cell / instance.width) as u32 + 1,
            column: (cell % instance.width) as u32 + 1,
            kind,
        });
    }
    Solved::new(baseline, 0, Solution { tiles, baseline })
}
