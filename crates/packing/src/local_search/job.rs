//! An attempt to improve one window of the packing.

use tenfold_core::random::Random;
use tenfold_core::{OutOfBudget, Run};

use super::dive::Dive;
use super::passes::BeamPasses;
use crate::layout::Layout;
use crate::rectangle::Rectangle;
use crate::relaxation::dual::DualSolution;

/// What to do with a window. The result depends on nothing but the job and what it is given.
pub(crate) struct Job {
    pub(crate) window: Rectangle,
    /// Without a dive, the beam search sets out from the present layout.
    pub(super) dive: Option<Dive>,
    pub(super) beam: BeamPasses,
    pub(super) seed: u64,
}

impl Job {
    /// A new layout for the window, which may be better or worse than `start`.
    pub(super) fn run<'a>(
        &self,
        dual: &DualSolution,
        start: &Layout<'a>,
        run: &Run,
    ) -> Result<Layout<'a>, OutOfBudget> {
        run.begin_pass(self.window.area())?;
        let mut random = Random::new(self.seed);
        let mut layout = match self.dive {
            Some(dive) => dive.run(dual, start, &mut random, run)?,
            None => start.clone(),
        };
        self.beam.run(dual, &mut layout, &mut random, run)?;
        Ok(layout)
    }
}
