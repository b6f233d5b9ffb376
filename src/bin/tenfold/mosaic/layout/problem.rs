//! What is to be laid, and the answer.

use std::collections::BTreeMap;

use tenfold::Stop;
use tenfold::packing::Square;
use tenfold_core::summed_area::SummedArea;

use crate::mosaic::colour::Colour;
use crate::mosaic::grid::Grid;
use crate::mosaic::target::Target;
use crate::mosaic::tiles::TileType;

/// Errors are counted in whole units. This many lie between black and white, and no cell has more.
pub(super) const UNITS: u32 = 1000;

pub(crate) struct Problem<'a> {
    pub(crate) grid: Grid,
    pub(crate) target: &'a Target,
    /// One of them has side 1.
    pub(crate) types: &'a [TileType],
    /// The charge for a tile, where black and white are 100 apart.
    pub(crate) tile_cost: f32,
}

/// Tiles that cover the grid, and how good they are.
pub(crate) struct Layout {
    /// Each square, with its type's place in [`Problem::types`].
    pub(crate) tiles: Vec<(Square, usize)>,
    pub(crate) cost: u64,
    /// No layout costs less.
    pub(crate) bound: u64,
    pub(crate) stop: Stop,
}

impl Problem<'_> {
    pub(super) fn charge(&self) -> u32 {
        (self.tile_cost * UNITS as f32 / 100.0).round() as u32
    }

    /// Calls `visit` with each of `kinds` and the sums of its colour's errors.
    ///
    /// Cost: one summed-area table for each colour.
    pub(super) fn sum_errors(
        &self,
        kinds: impl Iterator<Item = usize>,
        mut visit: impl FnMut(usize, &SummedArea<u32>),
    ) {
        let mut by_colour: BTreeMap<Colour, Vec<usize>> = BTreeMap::new();
        for kind in kinds {
            by_colour.entry(self.types[kind].colour).or_default().push(kind);
        }
        let (mut sums, mut errors) =
            (SummedArea::new(self.grid.rows, self.grid.columns), Vec::new());
        for (colour, kinds) in by_colour {
            let swatch = self.target.swatch(colour);
            let cells = self.target.cells.iter();
            errors.clear();
            errors.extend(cells.map(|cell| (cell.error(swatch) * UNITS as f32 + 0.5) as u32));
            sums.fill(&errors);
            for kind in kinds {
                visit(kind, &sums);
            }
        }
    }
}
