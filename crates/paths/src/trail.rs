//! How the labels of a search came about, and the best route that one of them completes to.

use std::iter::successors;

use tenfold_core::{OutOfBudget, Table};

use crate::graph::Link;
use crate::graph::path::{Path, Totals};
use crate::graph::trip::Trip;
use crate::incumbent::Incumbent;

/// The last road of a partial route, after an earlier step of the trail.
#[derive(Clone, Copy, Default)]
pub(crate) struct Step {
    pub parent: u32,
    /// A place among the leaving links.
    pub link: u32,
}

impl Step {
    /// The empty route.
    pub const START: Self = Self { parent: u32::MAX, link: 0 };
}

pub(crate) struct Trail<'a> {
    trip: &'a Trip<'a>,
    steps: Table<Step>,
    /// A partial route, its city and the corner that completes it, if the incumbent has yet to hear.
    /// Routes are spelled out once a turn, since a dive may improve on them at every step.
    news: Option<(Step, u32, usize)>,
    best: u64,
    target: u64,
}

impl<'a> Trail<'a> {
    pub fn new(trip: &'a Trip, target: u64) -> Self {
        Self { trip, steps: trip.run.table(), news: None, best: u64::MAX, target }
    }

    /// The search looks only for routes shorter than this.
    #[inline]
    pub fn to_beat(&self) -> u64 {
        self.best.min(self.target)
    }

    /// Keeps a step, and returns the number by which its extensions name it.
    #[inline]
    pub fn add(&mut self, step: Step) -> Result<u32, OutOfBudget> {
        let number = self.steps.len() as u32;
        if number == Step::START.parent {
            return Err(OutOfBudget::Memory);
        }
        self.steps.push(step)?;
        Ok(number)
    }

    /// Notes that a partial route, with a corner of its city, makes a whole one of this length.
    #[inline]
    pub fn complete(&mut self, step: Step, city: u32, rung: usize, length: u64) {
        if length < self.best {
            (self.best, self.news) = (length, Some((step, city, rung)));
        }
    }

    /// Hands over the best route, and learns of any that another method has found.
    pub fn share(
        &mut self,
        guide: &impl Guide,
        incumbent: &mut Incumbent,
    ) -> Result<(), OutOfBudget> {
        if let Some((last, city, rung)) = self.news.take() {
            let parent = |step: &Step| self.steps.get(step.parent as usize).copied();
            let steps = successors(Some(last), parent).filter(|s| s.parent != Step::START.parent);
            let links = steps.map(|step| self.trip.graph.leaving.at(step.link));
            let path = Path::along(links, self.trip.run)?.reversed();
            incumbent.offer(path.followed_by(guide.way_on(city, rung))?);
        }
        self.best = incumbent.length();
        Ok(())
    }
}

/// What a label search knows about the way to the goal.
pub(crate) trait Guide {
    /// The toll limit, or a lower one that shuts out no route.
    fn max_toll(&self) -> u64;

    /// Lower bounds on the length and the toll from `city` to the goal. Both are potentials.
    fn floor(&self, city: u32) -> Totals;

    /// Gets ready for [`Self::is_hopeful`] at this city.
    fn prefetch(&self, _city: u32) {}

    /// Whether to extend a partial route that the floors allow. The trail hears how it completes.
    fn is_hopeful(&self, trail: &mut Trail, step: Step, city: u32, totals: Totals) -> bool;

    /// The links that complete a route which the trail was told of.
    fn way_on(&self, city: u32, rung: usize) -> impl Iterator<Item = &Link>;
}
