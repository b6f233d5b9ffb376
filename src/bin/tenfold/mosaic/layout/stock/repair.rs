//! Changing a cover until it keeps to the stock: ruin and recreate, at prices that rise with use.
//!
//! A move lays one square, takes up the tiles in its way, and fills the hole greedily by reduced cost.
//! It stays if it costs no more than a falling tolerance. Cost: some ten squares × types for a move.

use tenfold::packing::Square;
use tenfold_core::random::Random;
use tenfold_core::summed_area::SummedArea;

use super::allowance::{Phase, glide};
use super::hole::Hole;
use super::rack::{Prices, Racks, SCALE, priced_error};
use super::usage::Usage;
use crate::mosaic::layout::cover::Cover;

/// In units of error, from start to end.
const TOLERANCES: [f32; 2] = [8.0, 1.0];
/// A square with this reduced cost, in units of error, is tried half as often as one with none.
const HALF_CHANCE: f32 = 20.0;
/// The chance of trying a tile's own square, which can only change its type.
const OWN_CHANCE: f32 = 0.1;
/// A move is a step of work, and so are this many looks at a square.
const LOOKS_PER_STEP: usize = 16;
/// Prices and tolerance are set anew after so many steps.
const STEPS_PER_BATCH: usize = 256;
/// Covers are offered at most this many times on the way, since a late move may do more harm than the
/// transport would have.
const OFFERS: f32 = 8.0;

#[derive(Clone, Copy)]
struct Tile {
    square: Square,
    rack: usize,
    /// Its place on the rack.
    kind: usize,
}

pub(super) struct Repair<'a> {
    racks: &'a Racks,
    prices: &'a Prices,
    duals: SummedArea<i64>,
    usage: Usage<'a>,
    random: Random,
    /// By cell, the tile over it.
    tiles: Vec<Tile>,
    /// Where the sweep over the grid has got to.
    place: usize,
    /// The tiles that the move in hand takes up, and those that it lays.
    old: Vec<Tile>,
    new: Vec<Tile>,
}

/// The steps of work for so many moves at each cell.
pub(super) fn steps(racks: &Racks, moves: u64) -> u64 {
    moves * racks.grid.area().max(STEPS_PER_BATCH) as u64
}

impl<'a> Repair<'a> {
    /// `cover` is a cheap one at `prices`.
    pub(super) fn new(racks: &'a Racks, prices: &'a Prices, cover: &Cover, random: Random) -> Self {
        let grid = racks.grid;
        let mut repair = Self {
            racks,
            prices,
            duals: SummedArea::new(grid.rows, grid.columns),
            usage: Usage::new(racks, prices),
            random,
            tiles: grid.cells().map(|square| Tile { square, rack: 0, kind: 0 }).collect(),
            place: 0,
            old: Vec::new(),
            new: Vec::new(),
        };
        repair.duals.fill(&cover.duals);
        for &square in &cover.squares {
            let tile = repair.cheapest(square, racks.number_of(square.side));
            repair.count_in(tile);
            repair.lay(tile);
        }
        repair
    }

    /// Offers covers that have enough tiles of each side, and returns the last one, which may not.
    pub(super) fn run(mut self, phase: &Phase, mut offer: impl FnMut(&[Square])) -> Vec<Square> {
        let sweeps = STEPS_PER_BATCH as f32 / self.tiles.len() as f32;
        let mut last_offer = 0.0;
        for progress in (0..).step_by(STEPS_PER_BATCH).map_while(|done| phase.progress(done)) {
            self.usage.steepen(progress, sweeps);
            self.batch(glide(TOLERANCES, progress) * SCALE as f32);
            if progress > last_offer + 1.0 / OFFERS && self.usage.has_enough_of_each_side() {
                last_offer = progress;
                offer(&self.squares());
            }
        }
        self.squares()
    }

    fn squares(&self) -> Vec<Square> {
        let squares = self.tiles.iter().map(|tile| tile.square).enumerate();
        let corners = squares.filter(|&(place, square)| self.racks.grid.place(square) == place);
        corners.map(|(_, square)| square).collect()
    }

    fn batch(&mut self, tolerance: f32) {
        let Racks { grid, all, .. } = self.racks;
        let mut looks = 0;
        while looks < STEPS_PER_BATCH * LOOKS_PER_STEP {
            looks += 1;
            self.place = (self.place + 1) % self.tiles.len();
            let rack = self.random.below(all.len());
            let square = grid.square(self.place, all[rack].side);
            if grid.admits(square) && (self.random.unit() as f32) < self.chance(square) {
                looks += LOOKS_PER_STEP;
                let tolerance = self.random.unit() as f32 * tolerance;
                self.try_move(square, rack, tolerance as i64);
            }
        }
    }

    fn chance(&self, square: Square) -> f32 {
        if self.tiles[self.racks.grid.place(square)].square == square {
            return OWN_CHANCE;
        }
        let reduced_cost = self.racks.cost(square, self.prices) - self.dual(square);
        HALF_CHANCE / (HALF_CHANCE + reduced_cost as f32 / SCALE as f32)
    }

    fn dual(&self, Square { row, column, side }: Square) -> i64 {
        self.duals.square(row, column, side)
    }

    fn try_move(&mut self, square: Square, rack: usize, tolerance: i64) {
        let mut hole = Hole::about(square);
        let mut change = -self.ruin(square, &mut hole);
        let mut next = Some((square, rack));
        while let Some((square, rack)) = next {
            let tile = self.cheapest(square, rack);
            change += self.count_in(tile);
            self.new.push(tile);
            hole.flip(square);
            next = hole.first_cell().and_then(|cell| self.best_square(cell, &hole));
        }
        if change <= tolerance {
            (0..self.new.len()).for_each(|number| self.lay(self.new[number]));
        } else {
            self.new.iter().for_each(|tile| self.usage.add(tile.rack, tile.kind, -1));
            self.old.iter().for_each(|tile| self.usage.add(tile.rack, tile.kind, 1));
        }
        self.old.clear();
        self.new.clear();
    }

    /// Takes up the tiles that a square overlaps, and returns what they cost.
    fn ruin(&mut self, square: Square, hole: &mut Hole) -> i64 {
        let mut cost = 0;
        for (row, span) in (square.row..).zip(self.racks.grid.spans(square)) {
            for (column, place) in (square.column..).zip(span) {
                if !hole.holds(Square { row, column, side: 1 }) {
                    let tile = self.tiles[place];
                    hole.flip(tile.square);
                    self.usage.add(tile.rack, tile.kind, -1);
                    cost += self.cost(tile);
                    self.old.push(tile);
                }
            }
        }
        cost
    }

    /// Of the squares in the hole with this top left cell, that of least reduced cost, and its rack.
    fn best_square(&self, cell: Square, hole: &Hole) -> Option<(Square, usize)> {
        let Racks { grid, all, .. } = self.racks;
        let squares = all.iter().map(|rack| Square { side: rack.side, ..cell }).zip(0..);
        let reduced_cost = |&(square, rack): &(Square, usize)| {
            let cost = all[rack].least_cost(grid.place(cell), self.usage.type_prices(rack));
            i64::from(cost) + self.usage.side_price(rack) - self.dual(square)
        };
        squares
            .take_while(|&(square, _)| hole.holds(square) && grid.admits(square))
            .min_by_key(reduced_cost)
    }

    fn cheapest(&self, square: Square, rack: usize) -> Tile {
        let place = self.racks.grid.place(square);
        Tile {
            square,
            rack,
            kind: self.racks.all[rack].cheapest(place, self.usage.type_prices(rack)),
        }
    }

    fn lay(&mut self, tile: Tile) {
        for span in self.racks.grid.spans(tile.square) {
            self.tiles[span].fill(tile);
        }
    }

    /// Counts a tile as used, and returns what it cost.
    fn count_in(&mut self, tile: Tile) -> i64 {
        let cost = self.cost(tile);
        self.usage.add(tile.rack, tile.kind, 1);
        cost
    }

    /// For a tile that is not counted as used.
    fn cost(&self, Tile { square, rack, kind }: Tile) -> i64 {
        let Racks { grid, charge, all } = self.racks;
        let error = all[rack].errors(grid.place(square))[kind];
        i64::from(priced_error(error, self.usage.type_prices(rack)[kind]) + *charge as i32 * SCALE)
            + self.usage.side_price(rack)
    }
}
