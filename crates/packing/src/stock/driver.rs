//! The order of work: rounds of growing length, until a proof or the end of the budget.
//!
//! An annealing is worth little until it has cooled, and the clock may only cut a run short. So the first
//! round is very short, and each one cools completely.

use tenfold_core::random::Random;
use tenfold_core::{Run, Stop};

use super::inventory::{Inventory, Refusal, TypePrices, unscaled};
use super::multipliers::Multipliers;
use super::repair::Repair;
use super::{branch_and_bound, first_fit, transportation};
use crate::incumbent::Over;
use crate::params::StockParams;
use crate::rectangle::Square;
use crate::tiling::Tiling;
use crate::tiling::cover::{Cover, cheapest_cover};

/// The memory for each cell besides the inventory, the packing engine and the transportation problems:
/// the duals, two covers, the repair's tiles, and a new tiling beside the best one.
const BYTES_PER_CELL: usize = 280;

/// Small grids get the work of one with this many cells.
const LEAST_CELLS: usize = 256;

/// The state of a run: the best tiling, the bound, and what improves them.
struct Search<'a> {
    inventory: &'a Inventory,
    params: &'a StockParams,
    run: &'a Run,
    random: Random,
    multipliers: Multipliers<'a>,
    /// The prices that gave the highest bound in the last round.
    prices: TypePrices,
    /// Until a cover has enough tiles, it has none and the highest cost.
    best: Tiling,
    /// The fewest tiles of side 1 that any cover has lacked.
    missing: usize,
    /// Whether every cover has been tried or ruled out.
    is_exhausted: bool,
}

pub(crate) fn solve(
    inventory: &Inventory,
    params: &StockParams,
    run: &Run,
) -> Result<Tiling, Refusal> {
    let _charge = run.charge(inventory.grid.area() * BYTES_PER_CELL)?;
    let mut search = Search {
        inventory,
        params,
        run,
        random: Random::new(run.seed()),
        multipliers: Multipliers::new(inventory),
        prices: inventory.zero_prices(),
        best: Tiling { tiles: Vec::new(), cost: u64::MAX, bound: 0, stop: Stop::Method },
        missing: usize::MAX,
        is_exhausted: false,
    };
    let (Ok(()) | Err(Over)) = search.run();
    let Search { mut best, missing, is_exhausted, .. } = search;
    if is_exhausted {
        best.bound = best.cost;
    }
    best.stop = run.stop(best.bound, best.cost);
    if missing == 0 { Ok(best) } else { Err(Refusal::NoFit { missing, stop: best.stop }) }
}

impl Search<'_> {
    /// The table of this module's documentation, from top to bottom.
    fn run(&mut self) -> Result<(), Over> {
        let (params, run) = (self.params, self.run);
        // With no work granted, these two are single passes that give a tiling under any budget.
        let (greedy, _) = self.relax(&self.prices.clone(), 0);
        self.complete(&greedy.squares, 0)?;
        let has_limit = run.remaining().is_some() || run.work_left().is_some();
        let cells = self.inventory.grid.area().max(LEAST_CELLS) as f64;
        let first_length = self.first_length(cells);
        for round in 0..if has_limit { u32::MAX } else { params.rounds_without_limit } {
            let length = first_length * params.growth.powi(round.min(params.growths) as i32);
            let moves = (params.moves_per_cell * length * cells) as u64;
            let cover_steps = params.least_cover_steps.max(params.cover_steps * length) * cells;

            let prices = self.find_prices((params.iterations * length) as usize, moves)?;
            let cover = self.bound(prices, cover_steps as u64)?;
            if self.inventory.classes.len() > 1 {
                self.complete(&cover.squares, moves / 2)?;
                self.repair(&cover, moves)?;
            }
            self.branch_and_bound(&cover, (params.branching_steps * length) as u64)?;
        }
        Ok(())
    }

    /// The least length from which rounds grow to that of the main round.
    fn first_length(&self, cells: f64) -> f64 {
        let params = self.params;
        let steps_per_length = params.iterations * self.inventory.pass_work() as f64
            + (params.moves_per_cell + 2.0 * params.cover_steps) * cells;
        let main = params.main_round_steps / steps_per_length;
        let shorter = std::iter::successors(Some(main), |length| Some(length / params.growth));
        shorter
            .take_while(|&length| length >= params.least_length)
            .last()
            .unwrap_or(params.least_length)
    }

    /// Fails once the gap is closed or the budget is spent.
    fn check(&self) -> Result<(), Over> {
        if self.is_exhausted || self.best.bound >= self.best.cost {
            return Err(Over);
        }
        Ok(self.run.check()?)
    }

    fn report(&self) {
        if self.missing == 0 {
            self.run.report(self.best.cost, self.best.bound);
        }
    }

    fn find_prices(&mut self, iterations: usize, steps: u64) -> Result<TypePrices, Over> {
        let mut prices = self.prices.clone();
        if self.params.multipliers {
            prices = self.multipliers.anneal(iterations, self.run)?;
        }
        if self.inventory.classes.len() == 1 {
            // There is only one cover, and the duals of its transportation problem prove it best.
            let cells = self.inventory.grid.fill_gaps(Vec::new());
            prices = self.offer(&cells, &prices, steps).map_or(prices, |(duals, _)| duals);
            self.check()?;
        }
        Ok(prices)
    }

    /// Tries new prices against those of the last round, and returns the cover of the better ones.
    ///
    /// The old ones get another try because this round grants more work. At first they are zeros, which
    /// no others beat if the stock is ample or is this very picture's list of parts.
    fn bound(&mut self, prices: TypePrices, steps: u64) -> Result<Cover, Over> {
        let (cover, bound) = self.relax(&prices, steps);
        self.check()?;
        if prices != self.prices && self.params.previous_prices {
            let (old_cover, old_bound) = self.relax(&self.prices.clone(), steps);
            self.check()?;
            if old_bound > bound {
                return Ok(old_cover);
            }
        }
        self.prices = prices;
        Ok(cover)
    }

    /// The cheapest cover at these prices, whatever the stock, and the bound that it proves.
    fn relax(&mut self, prices: &TypePrices, steps: u64) -> (Cover, i64) {
        let (inventory, _phase) = (self.inventory, self.run.phase("cover"));
        let sides = inventory.classes.iter().map(|class| class.side);
        let cost = |square| inventory.cost(square, prices);
        self.run.spend(inventory.pass_work());
        let cover =
            cheapest_cover(inventory.grid, sides, cost, &self.run.subproblem().slice(steps))
                .expect("the inventory has checked its grid and its sides");
        let bound = cover.bound - inventory.worth(prices);
        if unscaled(bound) > self.best.bound {
            self.best.bound = unscaled(bound);
            self.report();
        }
        (cover, bound)
    }

    /// Makes a cover keep to the stock by first fit, and offers it.
    fn complete(&mut self, squares: &[Square], steps: u64) -> Result<(), Over> {
        let (prices, _phase) = (self.prices.clone(), self.run.phase("first fit"));
        self.offer(&first_fit::complete(self.inventory, squares, self.run), &prices, steps);
        if self.missing > 0 {
            self.offer(&first_fit::complete(self.inventory, &[], self.run), &prices, steps);
        }
        self.check()
    }

    fn repair(&mut self, cover: &Cover, moves: u64) -> Result<(), Over> {
        if !self.params.repair {
            return Ok(());
        }
        let (prices, run, _phase) = (self.prices.clone(), self.run, self.run.phase("repair"));
        let repair = Repair::new(self.inventory, &prices, cover, Random::new(self.random.word()));
        let squares = repair.run(moves, self.params.intermediate_covers, run, |squares| {
            self.offer(squares, &prices, moves / 2);
            self.check()
        })?;
        self.complete(&squares, moves / 2)
    }

    fn branch_and_bound(&mut self, cover: &Cover, steps: u64) -> Result<(), Over> {
        let (inventory, prices) = (self.inventory, self.prices.clone());
        if !self.params.branch_and_bound || inventory.grid.area() > branch_and_bound::MAX_CELLS {
            return Ok(());
        }
        let (slice, _phase) = (self.run.slice(steps), self.run.phase("branch and bound"));
        let cost = self.best.cost;
        let offer = |squares: &[Square]| {
            // A transportation problem that was cut short has ruled out nothing.
            let is_solved = self.offer(squares, &prices, u64::MAX).is_none_or(|offer| offer.1);
            (is_solved && self.best.bound < self.best.cost).then_some(self.best.cost)
        };
        let is_through =
            branch_and_bound::search(inventory, &prices, &cover.duals, cost, &slice, offer);
        self.is_exhausted = is_through;
        if is_through && self.missing == 0 {
            self.run.report(self.best.cost, self.best.cost);
        }
        self.check()
    }

    /// Gives types to a cover that has enough tiles of each side above 1, and keeps it if it is the best.
    ///
    /// Unless tiles of side 1 are missing, returns the duals of the transportation problems, and whether
    /// `steps` sufficed to solve them.
    fn offer(
        &mut self,
        squares: &[Square],
        prices: &TypePrices,
        steps: u64,
    ) -> Option<(TypePrices, bool)> {
        let Inventory { grid, charge, classes, .. } = self.inventory;
        let units = squares.iter().filter(|square| square.side == 1).count();
        let missing = units.saturating_sub(classes[0].total_stock());
        self.missing = self.missing.min(missing);
        if missing > 0 {
            return None;
        }
        let _phase = self.run.phase("transportation");
        let (mut cost, mut tiles) = (0, Vec::with_capacity(squares.len()));
        let (mut duals, mut is_solved) = (Vec::new(), true);
        for (class, prices) in classes.iter().zip(prices) {
            let squares = squares.iter().filter(|square| square.side == class.side);
            let places: Vec<usize> = squares.map(|&square| grid.place(square)).collect();
            let slice = self.run.slice(steps / classes.len() as u64);
            let assignment = transportation::assign(class, &places, prices, &slice);
            for (place, kind) in places.into_iter().zip(assignment.types) {
                cost += u64::from(class.errors(place)[kind]) + u64::from(*charge);
                tiles.push((grid.square(place, class.side), class.kinds[kind]));
            }
            duals.push(assignment.prices);
            is_solved &= assignment.is_optimal;
        }
        if cost < self.best.cost {
            (self.best.cost, self.best.tiles) = (cost, tiles);
            self.report();
        }
        Some((duals, is_solved))
    }
}
