//! Ascents with ever thicker strips, a slice at a time, and the best decomposition that they have found.

use tenfold_core::{Charge, OutOfBudget, Run};

use super::ascent::{Ascent, Plan};
use super::automaton::{Automaton, THICKEST};
use super::decomposition::Decomposition;
use super::lanes::Lanes;
use super::rounding;
use crate::frame::Square;
use crate::gains::{Gains, SIDES};
use crate::layout::Layout;
use crate::relaxation::dual::DualSolution;

/// The steps of work for each cell that the first ascent may take, and the factor for each further one.
/// The first is what a second leaves after the opening, on specks and stripes of 200 × 200.
const WORK: (f64, f64) = (11.0, 4.0);

/// The iterations of the first ascent and of the others. Past that, thicker strips gain more than
/// further iterations do.
const ITERATIONS: (usize, usize) = (14, 60);

/// Thinner strips hardly beat the prices, and momentum throws their shares about.
const THINNEST: usize = 4;

/// The most memory for the costs along a group of strips.
const WORKSPACE: usize = 256 << 20;

/// The first blur, over the geometric mean of a covered cell's price and its part of the gap.
const BLUR: f64 = 0.8;

/// The shares are rounded whenever iterations have taken this many times as long as rounding does.
const ROUNDING_PERIOD: u64 = 8;

/// The search for a decomposition.
pub(crate) struct Stages<'a> {
    gains: &'a Gains,
    ascent: Option<Ascent<'a>>,
    /// The ascents begun so far, and the thickness of the last.
    begun: i32,
    thickness: usize,
    /// Whether there are no thicker strips to try.
    is_exhausted: bool,
    /// The best decomposition, with its bound.
    pub(crate) best: Option<(Decomposition, u64)>,
    /// For the largest decomposition that can be the best, and its size.
    kept: (Charge, usize),
}

impl<'a> Stages<'a> {
    pub(crate) fn new(gains: &'a Gains, run: &Run) -> Self {
        let is_exhausted = rounding::scale(gains).is_none();
        Self {
            gains,
            ascent: None,
            begun: 0,
            thickness: 0,
            is_exhausted,
            best: None,
            kept: (run.empty_charge(), 0),
        }
    }

    /// Gets a slice of about this many steps ready, and counts them. It never goes beyond one ascent.
    /// Returns its iterations.
    pub(crate) fn prepare(
        &mut self,
        steps: u64,
        dual: &DualSolution<'a>,
        layout: &Layout,
        run: &Run,
    ) -> usize {
        if self.ascent.is_none() && !self.is_exhausted {
            self.ascent = self.begin(dual, layout, run).unwrap_or(None);
            self.is_exhausted = self.ascent.is_none();
        }
        let Some(ascent) = &self.ascent else { return 0 };
        let steps = steps.min(run.work_left().unwrap_or(u64::MAX));
        let (mut iterations, mut work) = (0, 0);
        while work < steps && iterations < ascent.left {
            iterations += 1;
            let rounds = is_rounded(&ascent.plan, ascent.left - iterations);
            work += ascent.plan.iteration_work() + u64::from(rounds) * ascent.plan.rounding_work();
        }
        run.spend(work);
        iterations
    }

    /// Runs a slice that is ready. It takes no memory and counts no work, so other threads may be busy.
    pub(crate) fn advance(&mut self, iterations: usize, run: &Run) {
        let run = run.with(|budget| budget.with_work_limit(u64::MAX));
        let (Some(ascent), Some(scale)) = (&mut self.ascent, rounding::scale(self.gains)) else {
            return;
        };
        self.is_exhausted |= (0..iterations)
            .try_for_each(|_| {
                ascent.iterate(&run)?;
                if is_rounded(&ascent.plan, ascent.left) {
                    let (decomposition, bound) = ascent.rounded(scale, &run)?;
                    if self.best.as_ref().is_none_or(|best| bound < best.1) {
                        self.best = Some((decomposition, bound));
                    }
                }
                Ok::<(), OutOfBudget>(())
            })
            .is_err();
    }

    /// Frees the memory of an ascent that has ended.
    pub(crate) fn tidy(&mut self) {
        self.ascent.take_if(|ascent| ascent.left == 0 || self.is_exhausted);
    }

    /// The next ascent: with the thickest strips that its work allows, and thicker ones than the last.
    fn begin(
        &mut self,
        dual: &DualSolution<'a>,
        layout: &Layout,
        run: &Run,
    ) -> Result<Option<Ascent<'a>>, OutOfBudget> {
        let grid = self.gains.frame();
        let iterations = if self.begun == 0 { ITERATIONS.0 } else { ITERATIONS.1 };
        let allowance = grid.area() as f64 * WORK.0 * WORK.1.powi(self.begun) / iterations as f64;
        let sides: Vec<_> =
            [1].into_iter().chain(SIDES.filter(|&side| self.gains.most(side) > 0)).collect();
        let (shorter, longer) =
            (grid.rows.len().min(grid.columns.len()), grid.rows.len().max(grid.columns.len()));
        let most = WORKSPACE / size_of::<Lanes>() / longer;
        let mut chosen = None;
        for thickness in THINNEST.min(shorter).max(self.thickness + 1)..=THICKEST.min(shorter) {
            let Some(automaton) = Automaton::new(thickness, &sides, most, run)? else { break };
            let plan = Plan::new(&grid, automaton);
            let excess = plan.iteration_work() as f64 / allowance;
            if chosen.is_none() || excess <= 1.0 {
                (chosen, self.thickness) = (Some(plan), thickness);
            }
            if excess > 1.0 {
                break;
            }
        }
        let Some(plan) = chosen else { return Ok(None) };
        self.begun += 1;
        self.kept.1 = self.kept.1.max(plan.result_bytes());
        self.kept.0.resize(self.kept.1)?;
        run.spend(plan.rounding_work());
        Ascent::new(plan, dual, blur(dual, layout), iterations, run).map(Some)
    }
}

/// Whether the shares are rounded when this many iterations are left.
fn is_rounded(plan: &Plan, left: usize) -> bool {
    let period = (ROUNDING_PERIOD * plan.rounding_work()).div_ceil(plan.iteration_work());
    left.is_multiple_of(period.max(1) as usize)
}

/// The differences of gain that an ascent starts by overlooking.
fn blur(dual: &DualSolution, layout: &Layout) -> f64 {
    let covered: usize = layout.squares().map(Square::area).sum();
    let cost: i64 = layout.pieces().map(|piece| dual.reduced_cost(piece)).sum();
    let mean = (cost.max(1) as f64 * dual.total() as f64).sqrt() / covered.max(1) as f64;
    BLUR * mean / dual.scale as f64
}
