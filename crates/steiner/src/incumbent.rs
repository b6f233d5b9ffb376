//! The shortest length and the best bound so far.

use std::sync::{Arc, Mutex, PoisonError};

use tenfold_core::Run;

/// Merges news from all steps and threads, so that the progress reported never goes back.
#[derive(Clone)]
pub(crate) struct Incumbent<'a> {
    run: &'a Run,
    figures: Arc<Mutex<(u64, u64)>>,
    /// Bounds that come through this handle hold for the points only up to this.
    ceiling: u64,
}

impl<'a> Incumbent<'a> {
    pub(crate) fn new(run: &'a Run, length: u64, bound: u64) -> Self {
        run.report(length, bound);
        Self { run, figures: Arc::new(Mutex::new((length, bound))), ceiling: u64::MAX }
    }

    /// A handle to the same incumbent for a search that sees only some trees, when no other tree is
    /// both the best and shorter than `ceiling`.
    pub(crate) fn up_to(&self, ceiling: u64) -> Self {
        Self { ceiling, ..self.clone() }
    }

    pub(crate) fn ceiling(&self) -> u64 {
        self.ceiling
    }

    pub(crate) fn update(&self, length: u64, bound: u64) {
        let mut figures = self.figures.lock().unwrap_or_else(PoisonError::into_inner);
        let merged = (figures.0.min(length), figures.1.max(bound.min(self.ceiling)));
        if merged != *figures {
            *figures = merged;
            self.run.report(merged.0, merged.1);
        }
    }

    pub(crate) fn bound(&self) -> u64 {
        self.figures.lock().unwrap_or_else(PoisonError::into_inner).1
    }
}
