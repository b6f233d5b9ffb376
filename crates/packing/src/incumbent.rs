//! The best packing and the best bound so far, and who is told when they improve.

use tenfold_core::{Charge, OutOfBudget, Run, is_closed};

use crate::gains::Gains;
use crate::greedy::greedy;
use crate::layout::Layout;
use crate::rectangle::Square;
use crate::relaxation::dual::flat_price;

/// Is called at each better packing or bound, from any thread of the run, which waits for it.
pub type Watcher<'a> = &'a (dyn Fn(&Incumbent) + Sync);

/// The search is over: the gap is closed, or the budget is spent.
pub(crate) struct Over;

impl From<OutOfBudget> for Over {
    fn from(_: OutOfBudget) -> Self {
        Self
    }
}

/// The best packing of a run so far, and its bound.
pub struct Incumbent<'a> {
    /// Whoever changes it must pass its new gain to [`Incumbent::record`].
    pub(crate) layout: Layout<'a>,
    gain: u64,
    bound: u64,
    run: &'a Run,
    watcher: Watcher<'a>,
    _charge: Charge,
}

impl<'a> Incumbent<'a> {
    /// The sum of the squares' gains.
    #[must_use]
    pub fn gain(&self) -> u64 {
        self.gain
    }

    /// No packing gains more than this.
    #[must_use]
    pub fn bound(&self) -> u64 {
        self.bound
    }

    /// The squares, in reading order. They take O(cells) time to list.
    pub fn squares(&self) -> impl Iterator<Item = Square> {
        self.layout.squares()
    }

    /// The greedy packing, with the bound of one price for all cells.
    pub(crate) fn greedy(
        gains: &'a Gains,
        run: &'a Run,
        watcher: Watcher<'a>,
    ) -> Result<Self, OutOfBudget> {
        let (cells, _phase) = (gains.grid().area(), run.phase("greedy"));
        run.begin_pass(cells)?;
        let charge = run.charge(cells * Layout::BYTES_PER_CELL)?;
        let mut layout = Layout::new(gains);
        let gain = greedy(gains).map(|square| layout.place(square) as u64).sum();
        let bound = flat_price(gains) * cells as u64;
        let incumbent = Self { layout, gain, bound, run, watcher, _charge: charge };
        incumbent.report();
        Ok(incumbent)
    }

    /// The part of the bound that the packing falls short of.
    pub(crate) fn gap(&self) -> f64 {
        (self.bound - self.gain) as f64 / self.bound.max(1) as f64
    }

    /// Takes the gain of the layout and any true bound. Fails if they meet, which ends the search.
    pub(crate) fn record(&mut self, gain: u64, bound: u64) -> Result<(), Over> {
        if gain > self.gain || bound < self.bound {
            (self.gain, self.bound) = (gain, bound.min(self.bound));
            self.report();
        }
        if is_closed(self.gain, self.bound) { Err(Over) } else { Ok(()) }
    }

    pub(crate) fn tighten(&mut self, bound: u64) -> Result<(), Over> {
        self.record(self.gain, bound)
    }

    /// Changes to a layout with this gain if it is better.
    pub(crate) fn offer(&mut self, (layout, gain): (Layout<'a>, u64)) -> Result<(), Over> {
        if gain <= self.gain {
            return Ok(());
        }
        self.layout = layout;
        self.record(gain, self.bound)
    }

    /// Takes over every part of a window that is no worse.
    pub(crate) fn recombine(&mut self, window: &Layout<'a>) -> Result<(), Over> {
        let gain = self.gain + self.layout.recombine(window);
        self.record(gain, self.bound)
    }

    fn report(&self) {
        self.run.report(self.gain, self.bound);
        (self.watcher)(self);
    }
}
