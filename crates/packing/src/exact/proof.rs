//! Tightens the bound by proving, region by region, that the cost of the layout cannot be avoided.
//!
//! The regions partition the grid, and start as the pieces of the layout. For one region, a square
//! that sticks out is cut off at the edge. Every layout then gives a cover of the region, so the
//! cheapest cover, found by exact dynamic programming, is a *floor* under what any layout pays there.
//! If that cover beats the layout only by sticking out, the region swallows the regions it reached
//! into and is solved again. If it beats the layout from within, the layout takes it over.
//!
//! The floors may be added up because no cost is counted twice. A floor stays true if each square's
//! cost is capped at that floor, so a region uses at most that much of any square. A square that
//! sticks out is therefore offered at its cost less the floors of the other regions that it touches.
//!
//! Cost: exponential in the thickness of a region, so the caller sets the work to spend.

use std::collections::BinaryHeap;

use tenfold_core::{Charge, OutOfBudget, Run, Table};

use super::zone::{Scan, Zone};
use super::{Cover, Exact};
use crate::frame::{Frame, Square};
use crate::layout::Layout;
use crate::relaxation::dual::DualSolution;

/// A proof that has closed nearly all of the gap may take this many times its work to finish.
const ZEAL: f64 = 16.0;

/// The states that an exact search expands in a step of work.
const STATES_PER_STEP: usize = 24;

struct Region {
    frame: Frame,
    cells: usize,
    /// What the pieces of the layout cost here.
    cost: i64,
    floor: i64,
    /// Whether it was too hard to solve, so that swallowing it is pointless.
    is_stuck: bool,
}

/// What a proof has shown.
pub(crate) struct Findings {
    /// The gain of the layout, which may have risen.
    pub(crate) gain: u64,
    pub(crate) bound: u64,
    /// For each cell, whether nothing can be saved in its region.
    pub(crate) settled: Table<bool>,
}

/// A proof under way.
pub(crate) struct Proof<'a, 'b> {
    dual: &'b DualSolution<'a>,
    layout: &'b mut Layout<'a>,
    /// Each cell's region. 0 stands for a piece that costs nothing and that no region has swallowed.
    owners: Vec<u32>,
    /// A region that was swallowed has no cells.
    regions: Vec<Region>,
    /// The regions to solve, the most promising first.
    queue: BinaryHeap<(i64, u32)>,
    cost: i64,
    floor: i64,
    /// By how much the floors of stuck regions fall short.
    given_up: i64,
    /// In states expanded. A cell or a square looked at counts as one too.
    work_done: usize,
    /// Filled in when the proof ends.
    settled: Table<bool>,
    _charge: Charge,
}

impl<'a, 'b> Proof<'a, 'b> {
    pub(crate) fn new(
        dual: &'b DualSolution<'a>,
        layout: &'b mut Layout<'a>,
        run: &Run,
    ) -> Result<Self, OutOfBudget> {
        let cells = layout.frame().area();
        run.begin_pass(cells)?;
        let count = 1 + layout.pieces().filter(|&piece| dual.reduced_cost(piece) > 0).count();
        let per_region = size_of::<Region>() + 2 * size_of::<(i64, u32)>();
        let charge = run.charge(cells * size_of::<u32>() + count * per_region)?;
        let settled = run.filled(cells, false)?;
        let region = |piece, cost| Region {
            frame: Frame::of(piece),
            cells: piece.area(),
            cost,
            floor: 0,
            is_stuck: false,
        };
        let mut owners = vec![0; cells];
        let mut regions = Vec::with_capacity(count);
        regions.push(region(Square { row: 0, column: 0, side: 0 }, 0));
        for piece in layout.pieces() {
            let cost = dual.reduced_cost(piece);
            if cost > 0 {
                layout
                    .frame()
                    .spans(piece)
                    .for_each(|span| owners[span].fill(regions.len() as u32));
                regions.push(region(piece, cost));
            }
        }
        let queue =
            regions.iter().zip(0..).skip(1).map(|(region, id)| (region.promise(), id)).collect();
        let cost = regions.iter().map(|region| region.cost).sum();
        Ok(Self {
            dual,
            layout,
            owners,
            regions,
            queue,
            cost,
            floor: 0,
            given_up: 0,
            work_done: 0,
            settled,
            _charge: charge,
        })
    }

    /// Works until the layout is proven optimal, or the budget or about `work` states are spent.
    pub(crate) fn run(mut self, work: usize, run: &Run) -> Findings {
        while self.dual.bound(self.floor) > self.dual.bound(self.cost) && !run.is_spent() {
            let can_finish = self.given_up < self.dual.scale;
            let closed = if can_finish { self.floor as f64 / self.cost as f64 } else { 0.0 };
            let allowance = (work as f64 * (1.0 + ZEAL * closed * closed)) as usize;
            if self.work_done >= allowance {
                break;
            }
            let Some((_, id)) = self.queue.pop() else {
                break;
            };
            if self.regions[id as usize].cells > 0 {
                let before = self.work_done;
                self.settle(id, allowance / 4, run);
                run.spend((self.work_done - before).div_ceil(STATES_PER_STEP) as u64);
                let region = &self.regions[id as usize];
                self.given_up += if region.is_stuck { region.cost - region.floor } else { 0 };
            }
        }
        for (settled, &owner) in self.settled.iter_mut().zip(&self.owners) {
            let region = &self.regions[owner as usize];
            *settled = region.floor == region.cost && region.cost > 0;
        }
        let (gain, bound) = (self.dual.bound(self.cost), self.dual.bound(self.floor));
        Findings { gain, bound, settled: self.settled }
    }

    fn owner(&self, cell: Square) -> u32 {
        self.owners[self.layout.frame().place(cell)]
    }

    /// Solves a region with at most `patience` states, and acts on the result.
    fn settle(&mut self, id: u32, patience: usize, run: &Run) {
        let (floor, pieces) = match self.solve(id, patience, run).unwrap_or(Cover::Unknown(0)) {
            Cover::None => (self.regions[id as usize].cost, Vec::new()),
            Cover::Found(cost, pieces) => (cost, pieces),
            Cover::Unknown(floor) => {
                self.regions[id as usize].is_stuck = true;
                (floor, Vec::new())
            }
        };
        let region = &mut self.regions[id as usize];
        self.floor += (floor - region.floor).max(0);
        region.floor = region.floor.max(floor);

        let cells = pieces.iter().flat_map(|&piece| Frame::of(piece).cells());
        let outside: Vec<_> = cells.filter(|&cell| self.owner(cell) != id).collect();
        if outside.iter().any(|&cell| self.regions[self.owner(cell) as usize].is_stuck) {
            self.regions[id as usize].is_stuck = true;
        } else if !outside.is_empty() {
            for cell in outside {
                self.swallow(id, cell);
            }
            self.queue.push((self.regions[id as usize].promise(), id));
        } else if !pieces.is_empty() {
            for piece in pieces {
                self.layout.place(piece);
            }
            self.cost -= std::mem::replace(&mut self.regions[id as usize].cost, floor) - floor;
        }
    }

    /// Adds to a region the piece or the region that holds a cell.
    fn swallow(&mut self, id: u32, cell: Square) {
        let prey = self.owner(cell);
        if prey == id {
            return;
        }
        let other = &mut self.regions[prey as usize];
        let (cost, floor) = (other.cost, other.floor);
        let frame = if prey == 0 { Frame::of(self.layout.over(cell)) } else { other.frame.clone() };
        other.cells = 0;
        let region = &mut self.regions[id as usize];
        for cell in frame.cells() {
            let owner = &mut self.owners[self.layout.frame().place(cell)];
            if *owner == prey {
                *owner = id;
                region.cells += 1;
            }
        }
        region.frame = region.frame.around(&frame);
        region.cost += cost;
        region.floor += floor;
    }

    fn solve(&mut self, id: u32, patience: usize, run: &Run) -> Result<Cover, OutOfBudget> {
        let Region { ref frame, cost, floor, .. } = self.regions[id as usize];
        let scan = Scan { by_columns: frame.rows.len() < frame.columns.len(), ..Scan::default() };
        let zone = Zone::new(frame.clone(), scan, |cell| self.owner(cell) == id, run)?;
        let overhang = self.dual.candidates.reach - 1;
        let corners = Frame {
            rows: frame.rows.start.saturating_sub(overhang)..frame.rows.end,
            columns: frame.columns.start.saturating_sub(overhang)..frame.columns.end,
        };
        let mut neighbours = Vec::new();
        let squares = self.dual.candidates.offers(&corners, run, |square| {
            let offer = match zone.overlap(square) {
                0 => return None,
                overlap if overlap == square.area() => self.dual.reduced_cost(square),
                _ => self.cost_left(square, id, &mut neighbours),
            };
            (offer < cost).then_some(offer)
        })?;
        let mut search = Exact { expected: floor..cost, patience, run, states: 0 };
        let cover = zone.solve(self.dual, &squares, &mut search, run)?;
        self.work_done += corners.area() + squares.len() + search.states;
        Ok(cover.unwrap_or(Cover::Unknown(0)))
    }

    /// The part of a square's cost that no region but `id` can have used.
    fn cost_left(&self, square: Square, id: u32, neighbours: &mut Vec<u32>) -> i64 {
        neighbours.clear();
        let mut cost = self.dual.reduced_cost(square);
        for &owner in self.layout.frame().spans(square).flat_map(|span| &self.owners[span]) {
            let floor = self.regions[owner as usize].floor;
            if owner != id && floor > 0 && !neighbours.contains(&owner) {
                neighbours.push(owner);
                cost -= floor;
            }
        }
        cost.max(0)
    }
}

impl Region {
    /// What a floor could still rise by, for the work that it is likely to take.
    fn promise(&self) -> i64 {
        (self.cost - self.floor) / (self.cells as i64 + 16).pow(2)
    }
}
