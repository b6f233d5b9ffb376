//! The order of work: rounds of doubling length, until a proof or the end of the budget.

use tenfold::Stop;
use tenfold::packing::Square;
use tenfold_core::random::Random;

use super::allowance::Allowance;
use super::pricing::{self, Pricing};
use super::rack::{Prices, Racks, unscaled};
use super::repair::{self, Repair};
use super::{exhaust, first_fit, transport};
use crate::mosaic::layout::cover::{self, Cover};
use crate::mosaic::layout::problem::Layout;

// The work of the first round, which takes about a second on 120 × 120 cells with 100 types.
const PRICING_ITERATIONS: u64 = 250;
const ENGINE_STEPS_PER_CELL: u64 = 5;
const REPAIR_MOVES_PER_CELL: u64 = 40;
const EXHAUST_STEPS: u64 = 100_000;

// Of the time and work left, the most that each phase may take.
const TRIAL_SHARE: f64 = 0.1;
const PRICING_SHARE: f64 = 0.35;
const ENGINE_SHARE: f64 = 0.35;
const REPAIR_SHARE: f64 = 0.8;
const EXHAUST_SHARE: f64 = 0.9;

/// Rounds double in length this many times.
const DOUBLINGS: u32 = 12;

/// The best layout so far.
struct Incumbent {
    /// How many tiles of side 1 it lacks. Unless that is none, it has no tiles and the highest cost.
    missing: usize,
    cost: u64,
    tiles: Vec<(Square, usize)>,
}

/// The state of a run: the incumbent layout, the bound, and what improves them.
struct Run<'a> {
    racks: &'a Racks,
    allowance: Allowance,
    random: Random,
    pricing: Pricing<'a>,
    incumbent: Incumbent,
    bound: u64,
    /// The prices that gave the bound.
    prices: Prices,
    /// Whether every cover has been tried or ruled out.
    is_exhausted: bool,
}

pub(crate) fn lay(racks: &Racks, allowance: Allowance) -> Result<Layout, String> {
    let incumbent = Incumbent { missing: usize::MAX, cost: u64::MAX, tiles: Vec::new() };
    let random = Random::new(allowance.seed);
    let mut run = Run {
        racks,
        allowance,
        random,
        pricing: Pricing::new(racks),
        incumbent,
        bound: 0,
        prices: racks.free_prices(),
        is_exhausted: false,
    };
    // If the stock is ample, or is this very picture's parts list, no prices are better than none.
    run.relax(&racks.free_prices(), 1, TRIAL_SHARE)?;
    let mut round = 0;
    let stop = loop {
        run.round(1 << round.min(DOUBLINGS))?;
        if run.is_over() {
            break Stop::Proof;
        } else if let Some(stop) = run.allowance.stop() {
            break stop;
        }
        round += 1;
    };
    let Incumbent { missing, cost, tiles } = run.incumbent;
    assert!(run.bound <= cost, "this is a bug in Tenfold: the bound is above the cost");
    match (missing, stop) {
        (0, Stop::Proof) => Ok(Layout { tiles, cost, bound: cost, stop }),
        (0, _) => Ok(Layout { tiles, cost, bound: run.bound, stop }),
        (_, Stop::Proof) => Err(format!(
            "too few small tiles: the large ones do not fit together; {missing} more of side 1 would do"
        )),
        _ => Err(format!(
            "found no way to fit the large tiles together, and {stop}; {missing} more of side 1 would do"
        )),
    }
}

impl Run<'_> {
    fn is_over(&self) -> bool {
        self.is_exhausted || self.bound >= self.incumbent.cost
    }

    fn round(&mut self, length: u64) -> Result<(), String> {
        let racks = self.racks;
        let phase =
            self.allowance.phase(pricing::steps(racks, PRICING_ITERATIONS * length), PRICING_SHARE);
        let mut prices = self.pricing.anneal(&phase);
        if let [_] = racks.all[..] {
            // There is only one cover, and the prices of its transport prove it best.
            prices = self.offer(&racks.grid.fill_gaps(Vec::new()), &prices).unwrap_or(prices);
        }
        let mut cover = self.relax(&prices, length, ENGINE_SHARE)?;
        if prices != self.prices {
            prices.clone_from(&self.prices);
            cover = self.relax(&prices, 2 * length, ENGINE_SHARE)?;
        }
        if racks.all.len() > 1 && !self.is_over() {
            self.repair(&cover, &prices, length);
        }
        if racks.grid.area() <= exhaust::MAX_CELLS && !self.is_over() {
            self.exhaust(&cover, &prices, length);
        }
        Ok(())
    }

    /// The cheapest cover at these prices, whatever the stock. It may raise the bound.
    fn relax(&mut self, prices: &Prices, length: u64, share: f64) -> Result<Cover, String> {
        let racks = self.racks;
        let phase =
            self.allowance.phase(ENGINE_STEPS_PER_CELL * racks.grid.area() as u64 * length, share);
        let sides = racks.all.iter().map(|rack| rack.side);
        let cover =
            cover::cheapest(racks.grid, sides, |square| racks.cost(square, prices), &phase.budget)
                .map_err(|error| error.to_string())?;
        let bound = unscaled(cover.bound - racks.worth(prices));
        if bound >= self.bound {
            (self.bound, self.prices) = (bound, prices.clone());
        }
        Ok(cover)
    }

    fn repair(&mut self, cover: &Cover, prices: &Prices, length: u64) {
        let racks = self.racks;
        self.offer(&first_fit::complete(racks, &cover.squares), prices);
        if self.is_over() {
            return;
        }
        let phase = self
            .allowance
            .phase(repair::steps(racks, REPAIR_MOVES_PER_CELL * length), REPAIR_SHARE);
        let repair = Repair::new(racks, prices, cover, Random::new(self.random.word()));
        let squares = repair.run(&phase, |squares| drop(self.offer(squares, prices)));
        self.offer(&first_fit::complete(racks, &squares), prices);
        if self.incumbent.missing > 0 {
            self.offer(&first_fit::complete(racks, &[]), prices);
        }
    }

    fn exhaust(&mut self, cover: &Cover, prices: &Prices, length: u64) {
        let phase = self.allowance.phase(EXHAUST_STEPS * length, EXHAUST_SHARE);
        let (racks, best) = (self.racks, self.incumbent.cost);
        let is_through = exhaust::search(racks, prices, &cover.duals, &phase, best, |squares| {
            self.offer(squares, prices);
            self.incumbent.cost
        });
        // A transport that was cut short has ruled out nothing.
        self.is_exhausted = is_through && !self.allowance.is_over();
    }

    /// Gives types to a cover that has enough tiles of each side above 1, and keeps it if it is the
    /// best. Returns the prices of that transport, unless tiles of side 1 are missing.
    fn offer(&mut self, squares: &[Square], prices: &Prices) -> Option<Prices> {
        let Racks { grid, charge, all } = self.racks;
        let units = squares.iter().filter(|square| square.side == 1).count();
        let missing = units.saturating_sub(all[0].total_stock());
        self.incumbent.missing = self.incumbent.missing.min(missing);
        if missing > 0 {
            return None;
        }
        let (mut cost, mut tiles, mut new_prices) = (0, Vec::new(), Vec::new());
        for (rack, prices) in all.iter().zip(prices) {
            let squares = squares.iter().filter(|square| square.side == rack.side);
            let places: Vec<usize> = squares.map(|&square| grid.place(square)).collect();
            let assignment = transport::assign(rack, &places, prices, || self.allowance.is_over());
            for (place, kind) in places.into_iter().zip(assignment.types) {
                cost += u64::from(rack.errors(place)[kind]) + u64::from(*charge);
                tiles.push((grid.square(place, rack.side), rack.kinds[kind]));
            }
            new_prices.push(assignment.prices);
        }
        if cost < self.incumbent.cost {
            self.incumbent = Incumbent { missing, cost, tiles };
        }
        Some(new_prices)
    }
}
