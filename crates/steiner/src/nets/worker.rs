//! One thread's way through a run of nets.

use std::ops::Range;

use tenfold_core::{OutOfBudget, Run, Stop};

use super::input::Nets;
use super::output::Trees;
use super::pin::Pin;
use crate::Point;
use crate::small::{self, Topology};

/// The pins that are read, placed and written in a step of work, besides any search.
const PINS_PER_STEP: u64 = 64;

/// The budget is checked after this many steps: a quarter of a millisecond.
const STEPS_PER_CHECK: u64 = 256;

/// What a call returns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Want {
    Lengths,
    Trees,
}

impl Want {
    /// Empties `answers`, and makes room for those of some nets.
    pub(super) fn reset<P: Pin>(self, answers: &mut Trees<P>, nets: usize, pins: usize) {
        answers.reset(nets, (self == Self::Trees).then_some(pins));
    }
}

/// What is known about a net on the grid.
#[derive(Clone, Copy)]
pub(super) struct Figures {
    pub(super) length: u64,
    pub(super) bound: u64,
    pub(super) stop: Stop,
}

impl Figures {
    /// `cause` is why there is a gap, if there is one.
    #[inline]
    pub(super) fn new(length: u64, bound: u64, cause: Stop) -> Self {
        Self { length, bound, stop: if length == bound { Stop::Proof } else { cause } }
    }

    #[inline]
    fn proven(length: u64) -> Self {
        Self { length, bound: length, stop: Stop::Proof }
    }

    /// Makes `tree` a chain, for a net that a cancelled run has not started.
    pub(super) fn of_chain(pins: &[Point], tree: &mut Topology) -> Self {
        tree.chain(pins.len());
        let length = pins.array_windows().map(|[a, b]| a.distance(*b)).sum();
        Self::new(length, small::half_perimeter(pins), Stop::Cancelled)
    }
}

/// A net and its image on the grid.
pub(super) struct Net<'a, P: Pin> {
    pins: &'a [P],
    pub(super) snapped: &'a [Point],
    grid: P::Grid,
}

impl<'a, P: Pin> Net<'a, P> {
    #[inline]
    pub(super) fn new(pins: &'a [P], buffer: &'a mut Vec<Point>) -> Self {
        let (snapped, grid) = P::snap(pins, buffer);
        Self { pins, snapped, grid }
    }

    /// Adds the net's answer to `answers`, given its tree on the grid.
    #[expect(clippy::inline_always, reason = "copies of a known size make 2-pin nets much faster")]
    #[inline(always)]
    pub(super) fn record(
        &self,
        figures: Figures,
        (steiner_points, parents): (&[Point], &[u32]),
        want: Want,
        answers: &mut Trees<P>,
    ) {
        let first = answers.nodes.len();
        if needs_tree::<P>(want) {
            answers.nodes.extend_from_slice(self.pins);
            P::lift(self.pins, self.snapped, steiner_points, &mut answers.nodes);
        }
        let (on_grid, nodes) = ([figures.length, figures.bound], &answers.nodes[first..]);
        answers.push_figures(P::measure(&self.grid, on_grid, nodes, parents), figures.stop);
        if want == Want::Trees {
            answers.parents.extend_from_slice(parents);
            answers.starts.push(answers.nodes.len());
        } else {
            answers.nodes.clear();
        }
    }
}

fn needs_tree<P: Pin>(want: Want) -> bool {
    want == Want::Trees || !P::IS_ON_GRID
}

/// Memory that serves one net after another.
#[derive(Default)]
pub(super) struct Worker {
    small: small::Solver,
    tree: Topology,
    snapped: Vec<Point>,
}

impl Worker {
    /// Adds the answers for a `range` of the nets to `answers`. Returns the nets that are left to the
    /// general engine, which have a blank there.
    pub(super) fn solve<P: Pin>(
        &mut self,
        (nets, range): (Nets<P>, Range<usize>),
        want: Want,
        run: &Run,
        answers: &mut Trees<P>,
    ) -> Vec<usize> {
        let mut declined = Vec::new();
        let (mut spent, mut pins_done) = (run.check().err(), 0);
        for net in range {
            let pins = nets.net(net);
            if !self.answer(pins, want, spent, answers) {
                declined.push(net);
                answers.push_figures(Default::default(), Stop::Method);
                answers.starts.extend(answers.starts.last().copied());
            }
            pins_done += 1 + pins.len() as u64 + self.small.take_steps() * PINS_PER_STEP;
            if pins_done >= STEPS_PER_CHECK * PINS_PER_STEP {
                run.spend(std::mem::take(&mut pins_done) / PINS_PER_STEP);
                spent = run.check().err();
            }
        }
        run.spend(pins_done / PINS_PER_STEP);
        declined
    }

    /// Adds the answer for one net, unless it is declined.
    #[inline]
    pub(super) fn answer<P: Pin>(
        &mut self,
        pins: &[P],
        want: Want,
        spent: Option<OutOfBudget>,
        answers: &mut Trees<P>,
    ) -> bool {
        if pins.len() > small::MAX_PINS {
            return false;
        }
        let net = Net::new(pins, &mut self.snapped);
        let (pins, tree) = (net.snapped, &mut self.tree);
        let figures = match (pins, spent) {
            (&[a, b], _) => {
                net.record(Figures::proven(a.distance(b)), (&[], &[0, 0]), want, answers);
                return true;
            }
            (&[a, b, c], _) => {
                let figures = Figures::proven(small::half_perimeter(&[a, b, c]));
                match small::star([a, b, c]) {
                    (Some(centre), parents) => {
                        net.record(figures, (&[centre], &parents), want, answers);
                    }
                    (None, parents) => net.record(figures, (&[], &parents[..3]), want, answers),
                }
                return true;
            }
            (_, None) if needs_tree::<P>(want) => self.small.tree(pins, tree).map(Figures::proven),
            (_, None) => self.small.length(pins).map(Figures::proven),
            (_, Some(OutOfBudget::Cancelled)) => Some(Figures::of_chain(pins, tree)),
            (_, Some(cause)) => {
                tree.span(pins);
                let length = tree.length(pins);
                Some(Figures::new(length, small::quick_bound(pins, length), cause.into()))
            }
        };
        let Some(figures) = figures else { return false };
        net.record(figures, (&tree.steiner_points, &tree.parents), want, answers);
        true
    }
}
