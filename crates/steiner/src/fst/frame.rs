//! All that the growing of combs along one axis needs, in linear space.

use std::ops::Deref;

use tenfold_core::{Charge, OutOfBudget, Run};

use super::forks::Forks;
use super::sites::{Axis, Layout, Reach, Site};
use super::visibility::Visibility;
use crate::terminals::Terminals;

/// The memory per terminal of a frame, besides its forks.
const FRAME_BYTES: usize = size_of::<Site>() + 2 * Visibility::BYTES + 32;

/// The operations per terminal of each of the three passes that build a frame.
const PASS_OPERATIONS: usize = 16;

pub(super) struct Frame<'a> {
    layout: Layout<'a>,
    pub(super) forks: Forks,
    /// What each site's leg, with or without a fork, sees to its right.
    pub(super) rightwards: Visibility,
    _charge: Charge,
}

impl<'a> Frame<'a> {
    pub(super) fn new(
        terminals: &'a Terminals,
        reaches: &[Reach],
        axis: Axis,
        run: &Run,
    ) -> Result<Self, OutOfBudget> {
        let begin_pass = || run.begin_pass(PASS_OPERATIONS * terminals.len());
        begin_pass()?;
        let charge = run.charge(FRAME_BYTES * terminals.len())?;
        let layout = Layout::new(terminals, reaches, axis);
        let Layout { sites, heights, .. } = &layout;

        begin_pass()?;
        let spans: Vec<_> = sites.iter().map(|site| layout.levels(site.span())).collect();
        let leftwards = Visibility::new(heights.len(), spans.iter().copied().enumerate());
        let forks = Forks::find(&layout, &leftwards, run)?;
        drop(leftwards);

        begin_pass()?;
        let spans = (0..spans.len()).rev().map(|site| {
            let span = forks.spans[site];
            (site, if span == sites[site].span() { spans[site] } else { layout.levels(span) })
        });
        let rightwards = Visibility::new(heights.len(), spans);
        Ok(Self { layout, forks, rightwards, _charge: charge })
    }
}

impl<'a> Deref for Frame<'a> {
    type Target = Layout<'a>;

    fn deref(&self) -> &Layout<'a> {
        &self.layout
    }
}
