//! From shades to gains, and from gains to a packing within the memory that there is.
//!
//! A picture that fits is one block. One that does not is cut into blocks that do, which share the time
//! and the work by their areas. No tile then crosses the edge of a block, so the blocks' bounds say
//! nothing about the picture, and its bound is only that of [`floors`].

use std::ops::Range;
use std::time::Duration;

use tenfold_core::{Budget, Run};

use super::Instance;
use super::errors::Errors;
use super::tiles::{Placed, closest_units, types_of};
use crate::packing::{self, Decomposition, Gains, Packing, Prices, Square};
use crate::tasks::framework::Solved;

/// The time held back from the search to lay the tiles and write them out, for each pixel.
const FINISH_PER_PIXEL: Duration = Duration::from_nanos(60);

/// Small pictures get their gains whatever the budget says, and so at least a greedy tiling.
const WORK_WITHOUT_CHECKS: usize = 1 << 24;

/// The squares whose gains are worked out in a step of work.
const PLACES_PER_STEP: usize = 128;

/// A block of this side is among the small buffers, so it is packed whatever the memory limit says.
const LEAST_BLOCK: usize = 96;

/// Blocks have sides that are multiples of this, so that tiles of most sides can fill them.
const BLOCK_UNIT: usize = 24;

/// The squares of a tiling.
pub(super) struct Packed {
    /// In reading order.
    pub(super) squares: Vec<Placed>,
    pub(super) baseline: u64,
    /// If it was asked for, and the engine has a better bound than [`floors`].
    pub(super) evidence: Option<(Prices, Option<Decomposition>)>,
}

#[derive(Clone)]
struct Block {
    rows: Range<usize>,
    columns: Range<usize>,
}

/// Chooses the squares. The objective and the bound are errors.
pub(super) fn pack(instance: &Instance, budget: &Budget, certifies: bool) -> Solved<Packed> {
    let (units, floors) = (closest_units(instance), floors(instance));
    let (mut baseline, mut bound) = (0, 0);
    for &pixel in &instance.pixels {
        baseline += u64::from(units[usize::from(pixel)].0);
        bound += u64::from(floors[usize::from(pixel)]);
    }
    let run = Run::start(budget).holding_back(FINISH_PER_PIXEL * instance.pixels.len() as u32);
    let mut packed = Packed { squares: Vec::new(), baseline, evidence: None };
    let (mut error, mut area_left) = (baseline, instance.pixels.len());
    for block in blocks(instance, &run) {
        let is_whole = block.area() == instance.pixels.len();
        let Some(gains) = gains(instance, &block, &run) else { break };
        let _gains = run.charge(block.gains_bytes(instance));
        let share = block.area() as f64 / area_left as f64;
        let part =
            if is_whole { reporting_errors(&run, baseline, bound) } else { portion(&run, share) };
        let packing = packing::solve(&gains, &part);
        drop(gains);
        if !packed.take(&block, &packing) {
            break;
        }
        (error, area_left) = (error - packing.gain, area_left - block.area());
        if is_whole && packing.bound <= baseline - bound {
            bound = baseline - packing.bound;
            packed.evidence = certifies.then_some((packing.prices, packing.decomposition));
        } else {
            run.report(error, bound);
        }
    }
    packed.squares.sort_unstable();
    Solved::new(error, bound, run.stop(bound, error), packed)
}

/// For each shade of a pixel, its least error under a tile of any type.
pub(super) fn floors(instance: &Instance) -> [u8; 256] {
    std::array::from_fn(|pixel| {
        instance.types.iter().map(|kind| kind.shade.abs_diff(pixel as u8)).min().unwrap_or(0)
    })
}

impl Packed {
    /// Adds the squares of a block, unless the system has no memory for them.
    fn take(&mut self, block: &Block, packing: &Packing) -> bool {
        let has_room = self.squares.try_reserve_exact(packing.squares.len()).is_ok();
        if has_room {
            self.squares.extend(packing.squares.iter().map(|&Square { row, column, side }| {
                ((block.rows.start + row) as u16, (block.columns.start + column) as u16, side as u8)
            }));
        }
        has_room
    }
}

impl Block {
    fn area(&self) -> usize {
        self.rows.len() * self.columns.len()
    }

    /// The sides above 1 that some type has and that fit.
    fn sides(&self, instance: &Instance) -> impl Iterator<Item = usize> {
        let room = self.rows.len().min(self.columns.len());
        packing::SIDES.filter(move |&side| side <= room && types_of(instance, side).count() > 0)
    }

    fn gains_bytes(&self, instance: &Instance) -> usize {
        self.area() * self.sides(instance).count() * size_of::<u32>()
    }

    /// Whether the limit and the system allow the memory to pack it.
    fn fits(&self, instance: &Instance, run: &Run) -> bool {
        let sides = self.sides(instance).count();
        let working = packing::working_memory(self.rows.len(), self.columns.len(), sides);
        run.charge(self.gains_bytes(instance) + working).is_ok()
    }
}

/// The fewest blocks that fit the memory, nearly equal in size.
fn blocks(instance: &Instance, run: &Run) -> impl Iterator<Item = Block> + use<> {
    let &Instance { height, width, .. } = instance;
    let block = move |row: usize, column: usize, side: usize| Block {
        rows: row..height.min(row + side),
        columns: column..width.min(column + side),
    };
    let sides = (1..).map(|parts| height.max(width).div_ceil(parts).next_multiple_of(BLOCK_UNIT));
    let side = sides
        .take_while(|&side| side > LEAST_BLOCK)
        .find(|&side| block(0, 0, side).fits(instance, run))
        .unwrap_or(LEAST_BLOCK);
    (0..height)
        .step_by(side)
        .flat_map(move |row| (0..width).step_by(side).map(move |column| block(row, column, side)))
}

/// Reports errors where the engine reports gains.
fn reporting_errors(run: &Run, baseline: u64, floor: u64) -> Run {
    run.translating(move |gain, bound| (baseline - gain, baseline.saturating_sub(bound).max(floor)))
}

/// A share of the work that is left, or of the time if work has no limit.
fn portion(run: &Run, share: f64) -> Run {
    match run.work_left() {
        Some(left) => run.subproblem().slice((left as f64 * share) as u64),
        None => run.portion(share),
    }
}

/// `None` if the budget runs out.
fn gains(instance: &Instance, block: &Block, run: &Run) -> Option<Gains> {
    let (height, width) = (block.rows.len(), block.columns.len());
    let is_large = instance.pixels.len() * instance.types.len() > WORK_WITHOUT_CHECKS;
    let mut pixels = Vec::with_capacity(block.area());
    for row in block.rows.clone() {
        pixels.extend_from_slice(&instance.pixels[row * instance.width..][block.columns.clone()]);
    }
    // The baseline of a square is its error against black in the picture of the pixels' own errors.
    let units = closest_units(instance);
    let residue: Vec<_> = pixels.iter().map(|&pixel| units[usize::from(pixel)].0).collect();
    let mut gains = Gains::new(height, width).ok()?;
    for side in block.sides(instance) {
        let shades = types_of(instance, side).map(|(_, shade)| shade);
        let mut errors = Errors::new(&pixels, width, side, shades);
        let mut baselines = Errors::new(&residue, width, side, [0]);
        for row in 0..=height - side {
            if is_large && run.is_spent() {
                return None;
            }
            run.spend((width / PLACES_PER_STEP) as u64);
            let places = baselines.next_row().iter().zip(errors.next_row()).enumerate();
            for (column, (baseline, &error)) in places {
                let gain = baseline.saturating_sub(error).into();
                gains.set(Square { row, column, side }, gain).ok()?;
            }
        }
    }
    Some(gains)
}
