//! Improves a layout strip by strip: the squares that cross the edges of a strip stay, and a
//! [`Beam`] covers the rest anew. Each pass turns the strips and moves their edges.
//!
//! Cost: O(cells × beam width) for one pass.

use tenfold_core::random::Random;
use tenfold_core::{OutOfBudget, Run};

use super::beam::Beam;
use crate::exact::zone::{Scan, Zone};
use crate::layout::Layout;
use crate::rectangle::{Rectangle, Square, cut};
use crate::relaxation::dual::DualSolution;
use crate::work::STATES_PER_STEP;

/// How many lines ahead the incumbent's cost is taken as the most that a detour may cost. Looking
/// further found next to nothing more.
const HORIZON: usize = 16;

/// The settings of the beam search over a window.
#[derive(Clone, Copy)]
pub(crate) struct BeamPasses {
    /// How many times to go over the layout, along rows and columns in turn.
    pub(crate) passes: usize,
    /// The cells across a strip.
    pub(crate) thickness: usize,
    /// The states to expand at an average rank.
    pub(crate) width: usize,
}

impl BeamPasses {
    pub(crate) fn run(
        self,
        dual: &DualSolution,
        layout: &mut Layout,
        random: &mut Random,
        run: &Run,
    ) -> Result<(), OutOfBudget> {
        let Rectangle { rows, columns } = layout.rectangle().clone();
        let (mut by_columns, mut shift) = (random.below(2) == 0, random.below(self.thickness));
        for pass in 0..self.passes {
            by_columns = !by_columns;
            if pass % 2 == 0 {
                // Steps of about the golden section keep new edges far from all the old ones.
                shift = (shift + self.thickness * 5 / 13 + 1) % self.thickness;
            }
            for across in cut(if by_columns { &rows } else { &columns }, self.thickness, shift) {
                let strip = if by_columns {
                    Rectangle { rows: across, columns: columns.clone() }
                } else {
                    Rectangle { rows: rows.clone(), columns: across }
                };
                let scan = Scan {
                    by_columns,
                    upwards: random.below(2) == 0,
                    leftwards: random.below(2) == 0,
                };
                for piece in self.cover(dual, layout, &strip, scan, run)? {
                    if !layout.holds(piece) {
                        layout.place(piece);
                    }
                }
            }
        }
        Ok(())
    }

    /// Pieces for the inside of a strip that cost no more than the present ones, or none.
    fn cover(
        self,
        dual: &DualSolution,
        layout: &Layout,
        strip: &Rectangle,
        scan: Scan,
        run: &Run,
    ) -> Result<Vec<Square>, OutOfBudget> {
        run.spend((strip.area() / STATES_PER_STEP) as u64);
        let zone = Zone::new(strip.clone(), scan, |cell| strip.contains(layout.over(cell)), run)?;
        let corners = zone
            .members()
            .iter()
            .filter(|cell| Square { side: 1, ..layout.over(**cell) } == **cell);
        let present: i64 = corners.map(|&cell| dual.reduced_cost(layout.over(cell))).sum();
        if present < dual.scale {
            return Ok(Vec::new());
        }
        let squares = dual.candidates.offers(strip, run, |square| {
            let cost = dual.reduced_cost(square);
            (cost <= present && zone.overlap(square) == square.area()).then_some(cost)
        })?;
        let horizon = HORIZON * self.thickness;
        let mut beam = Beam { width: self.width, horizon, layout, run, states: 0 };
        let pieces = zone.solve(dual, &squares, &mut beam, run)?;
        run.spend(((squares.len() + beam.states) / STATES_PER_STEP) as u64);
        Ok(pieces.unwrap_or_default())
    }
}
