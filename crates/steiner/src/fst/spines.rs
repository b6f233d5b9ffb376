//! All combs at once, as paths in a graph without cycles.
//!
//! On a slanted lattice a spine can run right across the input, and choose between two legs at
//! every other step. Its combs are then exponentially many, but which terminals can come next
//! depends only on the last leg. So each root gets a *joint* for every leg that its spine can have,
//! and each joint a few *steps*. The rules that look further back are left out, so the paths are
//! the combs and some more trees. The size is that of all spines together.

use std::ops::Range;

use tenfold_core::bytes::bytes_of;

use super::allowance::Allowance;
use super::forks::Forks;
use super::frame::{Frame, Site};
use super::row::{Place, Row, Scan};
use crate::neighbours::Direction;

/// Building a step takes about as long as this many steps of a search.
const BUILDING_STEPS: usize = 4;

/// The root of a spine, or a leg on it.
#[derive(Clone)]
pub(super) struct Joint {
    pub(super) terminal: u32,
    pub(super) steps: Range<u32>,
}

/// One more terminal of a comb.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) terminal: u32,
    /// The joint that it leads to, unless the terminal is the tip.
    pub(super) joint: Option<u32>,
    /// The wire that it adds.
    pub(super) wire: u64,
    /// The terminal's height over the root.
    pub(super) rise: i64,
}

/// The spines of one frame. The joints of each are in order from left to right.
#[derive(Default)]
pub(super) struct Spines {
    pub(super) joints: Vec<Joint>,
    pub(super) steps: Vec<Step>,
    /// The joints of each spine, the root first.
    pub(super) by_root: Vec<Range<u32>>,
}

impl Spines {
    /// Some are missing if the allowance refuses anything.
    pub(super) fn new(frame: &Frame, allowance: &mut Allowance) -> Self {
        let mut spines = Self::default();
        let Some(forks) = Forks::find(frame, allowance) else {
            return spines;
        };
        let mut seen = Vec::new();
        let _ = frame.sweep(&forks.spans, |root, crossing| {
            let site = &frame.sites[root as usize];
            let mut row = Row::new(frame, site, &mut seen, crossing.range(root + 1..));
            spines.add(site, &mut row, &forks, allowance);
            allowance.next_root()
        });
        spines
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of!(self.joints, self.steps, self.by_root)
    }

    fn add(&mut self, root: &Site, row: &mut Row, forks: &Forks, allowance: &mut Allowance) {
        let (first, first_step) = (self.joints.len() as u32, self.steps.len());
        // Steps lead to positions in the row until all joints have their numbers.
        let mut numbers: Vec<Option<u32>> = Vec::new();
        let mut next = Some((root, None));
        while let Some((site, position)) = next {
            let start = self.steps.len();
            self.add_steps(site, position, row, forks, allowance);
            for later in self.steps[start..].iter().filter_map(|step| step.joint) {
                numbers.resize(numbers.len().max(later as usize + 1), None);
                numbers[later as usize] = Some(0);
            }
            if let Some(position) = position {
                numbers[position] = Some(self.joints.len() as u32);
            }
            self.joints.push(Joint {
                terminal: site.terminal,
                steps: start as u32..self.steps.len() as u32,
            });
            allowance.store(size_of::<Joint>() + size_of_val(&self.steps[start..]));
            let position =
                (position.map_or(0, |p| p + 1)..numbers.len()).find(|&p| numbers[p].is_some());
            next = position.and_then(|position| Some((row.site(position)?, Some(position))));
        }
        for step in &mut self.steps[first_step..] {
            step.joint = step.joint.and_then(|position| numbers[position as usize]);
        }
        self.by_root.push(first..self.joints.len() as u32);
    }

    /// Adds the steps from the root, or from the leg at `position`.
    fn add_steps(
        &mut self,
        last: &Site,
        position: Option<usize>,
        row: &mut Row,
        forks: &Forks,
        allowance: &mut Allowance,
    ) {
        let (frame, height) = (row.frame, row.height);
        let last_rise = last.spot.y - height;
        let run = |site: &Site| site.spot.x - last.spot.x;
        let can_end = |tip: &Site| position.is_some() && run(tip) <= tip.reach(Direction::West);
        let step = |site: &Site, joint: Option<usize>, leg: i64| Step {
            terminal: site.terminal,
            joint: joint.map(|position| position as u32),
            wire: (run(site) + leg.abs()) as u64,
            rise: site.spot.y - height,
        };
        let mut scan = Scan::after_root(last);
        if let Some(position) = position {
            let tips = forks.tips(frame, row.index(position), height).filter(|tip| can_end(tip));
            self.steps.extend(tips.map(|tip| step(tip, None, 0)));
            if !last.reaches(height) {
                return;
            }
            scan = Scan::after_leg(frame, last, position);
        }
        while let Some((place, position, site)) = scan.next(row, allowance, BUILDING_STEPS) {
            let rise = site.spot.y - height;
            let longest = run(site).max(rise.abs()).max(last_rise.abs());
            let is_leg = place == Place::Opposite
                && site.reaches(height)
                && longest < frame.terminals.bottlenecks.between(last.terminal, site.terminal);
            if (is_leg || place == Place::Level) && can_end(site) {
                self.steps.push(step(site, None, rise));
            }
            if is_leg
                || place == Place::Opposite
                    && forks.tips(frame, row.index(position), height).next().is_some()
            {
                self.steps.push(step(site, Some(position), rise));
            }
        }
    }
}
