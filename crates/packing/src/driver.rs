//! The order of work.
//!
//! Cheap stages come first, so that any deadline finds a fair layout. Then rounds of doubling length
//! take turns at the bound and at the layout. Amounts of work are counts, never times, and do not
//! depend on the threads. The clock can only cut the run short, so a proof is always the same proof.

use tenfold_core::{OutOfBudget, Run, Table, is_closed};

use crate::exact::proof::{Findings, Proof};
use crate::gains::Gains;
use crate::greedy::greedy;
use crate::layout::Layout;
use crate::local_search::jobs::{JOBS_PER_THREAD, Job, run_all};
use crate::local_search::plan::{Pass, Planner, growth};
use crate::relaxation::Relaxation;
use crate::relaxation::candidates::Candidates;
use crate::relaxation::dual::{DualSolution, flat_price, lattice_prices};
use crate::shelves::Shelves;
use crate::strips::Stages;
use crate::{Packing, Prices};

/// The iterations of the relaxation before the first bound, the first dive and the second dive.
const FIRST_ITERATIONS: [usize; 3] = [20, 200, 350];

/// Caps the last of those, times the cells. A huge grid gains more from going on to the dive.
const MOST_CELL_ITERATIONS: usize = 400_000_000;

/// While that many iterations lower the bound by this share of it, the prices are still on their way, as
/// in even areas. They then get as many again, up to this many times, with steps longer by this factor.
const TRAVELLING: (f64, usize, f32) = (0.0003, 6, 4.0);

/// A gap above this share of the bound is wide: strips will close more of it than windows, so they start
/// at once. Otherwise they start in this round, when windows have done the most that they can do quickly.
const WIDE_GAP: f64 = 0.0045;
const STRIPS_ROUND: u32 = 2;

/// The work of the strips beside a batch, over that of its jobs. Under 1, so that no thread waits for it.
const STRIPS_WORK: f64 = 0.9;

// The work of the first round. On a picture with a wide gap, the layout gets about nine tenths of
// the time.
const ITERATIONS_PER_ROUND: usize = 200;
const WINDOW_AREA_PER_CELL: usize = 2;
const PROOF_WORK_PER_CELL: usize = 1;
const LEAST_PROOF_WORK: usize = 100_000;

/// Rounds double in length this many times.
const DOUBLINGS: u32 = 12;

const ROUNDS_WITHOUT_LIMIT: u32 = 4;

/// The search is over: the layout is proven optimal, or the budget is spent.
struct Over;

impl From<OutOfBudget> for Over {
    fn from(_: OutOfBudget) -> Self {
        Self
    }
}

/// The state of a run: the incumbent layout, the bound, and what improves them.
struct Search<'a> {
    run: &'a Run,
    relaxation: Relaxation<'a>,
    /// The prices with the least total so far.
    dual: DualSolution<'a>,
    stages: Stages<'a>,
    planner: Planner,
    layout: Layout<'a>,
    gain: u64,
    bound: u64,
    /// The steps of work that the last jobs took for each cell of their windows.
    work_per_cell: f64,
}

pub(crate) fn solve(gains: &Gains, run: &Run) -> Packing {
    search(gains, run).unwrap_or_else(|Over| {
        let squares: Vec<_> = greedy(gains).collect();
        let gain = squares.iter().map(|&square| u64::from(gains.get(square))).sum();
        let prices = flat_prices(gains);
        let bound = prices.cells.iter().sum();
        run.report(gain, bound);
        Packing { squares, gain, bound, prices, decomposition: None, stop: run.stop(gain, bound) }
    })
}

fn flat_prices(gains: &Gains) -> Prices {
    Prices { scale: 1, cells: vec![flat_price(gains); gains.frame().area()] }
}

/// Fails if it gets no further than the greedy packing.
fn search(gains: &Gains, run: &Run) -> Result<Packing, Over> {
    let cells = gains.frame().area();
    run.begin_pass(cells)?;
    let _layout = run.charge(cells * Layout::BYTES_PER_CELL)?;
    let mut layout = Layout::new(gains);
    let gain = greedy(gains).map(|square| layout.place(square) as u64).sum();
    let flat_bound = flat_price(gains) * cells as u64;
    run.report(gain, flat_bound);
    let packing = |layout: &Layout, gain, bound, prices, decomposition| {
        let mut squares = Vec::with_capacity(layout.squares().count());
        squares.extend(layout.squares());
        Packing { squares, gain, bound, prices, decomposition, stop: run.stop(gain, bound) }
    };
    if gain < flat_bound
        && let Ok(candidates) = Candidates::new(gains, &layout, run)
        && let Ok(mut relaxation) = Relaxation::new(&candidates, run)
        && let Ok(estimates) = relaxation.refine(FIRST_ITERATIONS[0], run)
        && let Ok(dual) = DualSolution::new(&candidates, estimates, run)
    {
        let planner = Planner::new(gains.frame(), candidates.reach, run.seed());
        let (stages, bound) = (Stages::new(gains, run), flat_bound);
        let mut search = Search {
            run,
            relaxation,
            dual,
            stages,
            planner,
            layout,
            gain,
            bound,
            work_per_cell: 0.0,
        };
        let (Ok(()) | Err(Over)) = search.run();
        drop(search.relaxation);
        let is_flat_better = search.dual.bound(0) > flat_bound;
        let prices = if is_flat_better { flat_prices(gains) } else { search.dual.prices() };
        let tighter =
            search.stages.best.filter(|best| best.1 < search.dual.bound(0).min(flat_bound));
        return Ok(packing(
            &search.layout,
            search.gain,
            search.bound,
            prices,
            tighter.map(|best| best.0),
        ));
    }
    Ok(packing(&layout, gain, flat_bound, flat_prices(gains), None))
}

impl<'a> Search<'a> {
    fn run(&mut self) -> Result<(), Over> {
        self.open()?;
        let has_limit = self.run.remaining().is_some() || self.run.work_left().is_some();
        let rounds = if has_limit { u32::MAX } else { ROUNDS_WITHOUT_LIMIT };
        (0..rounds).try_for_each(|round| self.play(round))
    }

    /// Gets good prices and a good layout for the whole grid.
    fn open(&mut self) -> Result<(), Over> {
        self.record(self.gain, self.dual.bound(0))?;
        self.round()?;
        self.reprice(FIRST_ITERATIONS[1])?;
        self.round()?;
        let [polish, first_dive, second_dive] = self.planner.opening();
        self.cover(&polish)?;
        self.cover(&first_dive)?;
        self.settle_prices()?;
        self.cover(&second_dive)?;
        if self.is_gap_wide() {
            self.shelve()?;
        }
        if self.is_gap_wide() {
            let iterations = self.stages.prepare(u64::MAX, &self.dual, &self.layout, self.run);
            self.stages.advance(iterations, self.run);
            self.record_strips()?;
        }
        Ok(())
    }

    fn play(&mut self, round: u32) -> Result<(), Over> {
        let (cells, length) = (self.layout.frame().area(), 1 << round.min(DOUBLINGS));
        // Jobs take longer for their area in later rounds, and the proof keeps up with them.
        let work = (cells * PROOF_WORK_PER_CELL + LEAST_PROOF_WORK) * growth(round).div_ceil(2);
        let settled = self.prove(work.saturating_mul(length))?;
        let mut area_left = (cells * WINDOW_AREA_PER_CELL).saturating_mul(length);
        while area_left > 0 {
            let jobs = self.planner.batch(round, &self.dual, &self.layout, &settled, self.run)?;
            let area: usize = jobs.iter().map(|job| job.frame.area()).sum();
            let mut iterations = 0;
            if round >= STRIPS_ROUND || self.is_gap_wide() {
                let steps = (STRIPS_WORK * self.work_per_cell * area as f64) as u64;
                iterations = self.stages.prepare(steps, &self.dual, &self.layout, self.run);
            }
            let before = self.run.work_done();
            self.perform(&jobs, iterations)?;
            self.work_per_cell = (self.run.work_done() - before) as f64 / area as f64;
            area_left = area_left.saturating_sub(area);
        }
        self.reprice(ITERATIONS_PER_ROUND * length)
    }

    fn is_gap_wide(&self) -> bool {
        (self.bound - self.gain) as f64 > WIDE_GAP * self.bound as f64
    }

    /// Goes on with the relaxation until its prices have nearly come to rest.
    fn settle_prices(&mut self) -> Result<(), Over> {
        let iterations = FIRST_ITERATIONS[2].min(MOST_CELL_ITERATIONS / self.layout.frame().area());
        let (progress, repeats, haste) = TRAVELLING;
        let travel = |run: &mut Self| {
            let before = run.dual.total() as f64;
            run.reprice(iterations)?;
            Ok::<_, Over>((run.dual.total() as f64) < before * (1.0 - progress))
        };
        if !travel(self)? || iterations < FIRST_ITERATIONS[2] {
            return Ok(());
        }
        self.relaxation.hasten(haste);
        for _ in 0..repeats {
            if !travel(self)? {
                break;
            }
        }
        self.relaxation.hasten(1.0 / haste);
        let lattice = lattice_prices(self.dual.candidates, self.run)?;
        self.dual.improve(lattice, self.run)?;
        self.record(self.gain, self.dual.bound(0))
    }

    /// Reports progress, and ends the search at a proof.
    fn record(&mut self, gain: u64, bound: u64) -> Result<(), Over> {
        if gain > self.gain || bound < self.bound {
            (self.gain, self.bound) = (gain, bound.min(self.bound));
            self.run.report(self.gain, self.bound);
        }
        if is_closed(self.gain, self.bound) { Err(Over) } else { Ok(()) }
    }

    fn round(&mut self) -> Result<(), Over> {
        self.offer(self.relaxation.rounded(self.run)?)
    }

    /// The layout takes the memory that the relaxation keeps for its rounding.
    fn shelve(&mut self) -> Result<(), Over> {
        for is_vertical in [false, true] {
            let shelves = Shelves { candidates: self.dual.candidates, is_vertical };
            if let Ok(best) = shelves.best(self.run) {
                self.offer(best)?;
            }
        }
        Ok(())
    }

    /// Takes a layout with this gain if it is better.
    fn offer(&mut self, (layout, gain): (Layout<'a>, u64)) -> Result<(), Over> {
        if gain <= self.gain {
            return Ok(());
        }
        self.layout = layout;
        self.record(gain, self.bound)
    }

    fn reprice(&mut self, iterations: usize) -> Result<(), Over> {
        let estimates = self.relaxation.refine(iterations, self.run)?;
        self.dual.improve(estimates, self.run)?;
        self.record(self.gain, self.dual.bound(0))
    }

    /// Returns the cells where nothing can be saved.
    fn prove(&mut self, work: usize) -> Result<Table<bool>, Over> {
        let Ok(proof) = Proof::new(&self.dual, &mut self.layout, self.run) else {
            return Ok(self.run.table());
        };
        let Findings { gain, bound, settled } = proof.run(work, self.run);
        self.record(gain, bound)?;
        self.run.check()?;
        Ok(settled)
    }

    /// Runs jobs on the layout as it stands, beside some iterations of the strips. Then takes over what
    /// is good in each result.
    fn perform(&mut self, jobs: &[Job], iterations: usize) -> Result<(), Over> {
        let chore = || self.stages.advance(iterations, self.run);
        let (windows, _charge) = run_all(jobs, &self.dual, &self.layout, self.run, chore)?;
        for window in windows {
            let gain = self.gain + self.layout.absorb(&window);
            self.record(gain, self.bound)?;
        }
        self.record_strips()?;
        Ok(self.run.check()?)
    }

    fn record_strips(&mut self) -> Result<(), Over> {
        self.stages.tidy();
        self.record(self.gain, self.stages.best.as_ref().map_or(self.bound, |best| best.1))
    }

    /// Jobs that do not overlap give the same result in batches of any size.
    fn cover(&mut self, pass: &Pass) -> Result<(), Over> {
        let size = JOBS_PER_THREAD * self.run.threads();
        pass.iter().flat_map(|jobs| jobs.chunks(size)).try_for_each(|batch| self.perform(batch, 0))
    }
}
