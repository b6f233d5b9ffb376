//! Label setting in the order of the Lagrangian bound.
//!
//! A label is a partial route from the start. Labels leave a heap in the order of their bound on the
//! final length, so none is extended that could not lead to an optimal route, and a label is dropped
//! when another at its city is as short and as cheap. Among equal bounds the search dives, steering
//! for the toll limit: where millions of routes tie, it needs only one that meets the bound.
//!
//! Each extension along a road costs O(log labels).

use std::cmp::Reverse;

use tenfold_core::{MinHeap, OutOfBudget, Table};

use super::boa::Guide;
use super::bounds::Bounds;
use super::method::Method;
use super::pareto_set::ParetoSet;
use super::trail::{Step, Trail};
use crate::graph::dijkstra::UNREACHED;
use crate::graph::path::Totals;
use crate::graph::query::Query;
use crate::incumbent::Incumbent;

/// A label costs about this many simple operations in the heap and its front.
const OPERATIONS_PER_LABEL: usize = 12;

#[derive(Clone, Copy)]
struct Label {
    totals: Totals,
    step: Step,
}

/// A label's place in the queue. The fields are compared in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    bound: u64,
    /// How far the lightest ways on are from spending just the toll that is left.
    /// A route meets its bound only if it spends all, so a small miss is a good omen.
    miss: u64,
    /// Higher numbers lie further from the start.
    city: Reverse<u32>,
    label: u32,
}

pub(crate) struct BestFirst<'a> {
    query: &'a Query<'a>,
    bounds: &'a Bounds<'a>,
    light_tolls: Table<(u64, u64)>,
    labels: Table<Label>,
    fronts: Table<ParetoSet>,
    queue: MinHeap<Waiting>,
    trail: Trail<'a>,
    /// No route that is still to be found is shorter than this.
    bound: u64,
}

impl<'a> BestFirst<'a> {
    /// `bounds` must have one rate between those of toll alone and of length alone.
    pub fn new(query: &'a Query, bounds: &'a Bounds, target: u64) -> Result<Self, OutOfBudget> {
        let run = query.run;
        let mut search = Self {
            query,
            bounds,
            light_tolls: light_tolls(query, bounds)?,
            labels: run.table(),
            fronts: run.collect((0..query.graph.cities()).map(|_| ParetoSet::new(run)))?,
            queue: run.heap(),
            trail: Trail::new(query, target, false),
            bound: 0,
        };
        search.offer(query.start, Label { totals: Totals::default(), step: Step::START })?;
        Ok(search)
    }

    /// Whether it is still among the routes that tie with the bound at the start.
    pub fn is_diving(&self) -> bool {
        let root = self.bounds.outlook(self.query.start, Totals::default());
        root.is_some_and(|root| self.bound <= root.bound())
    }

    fn search(&mut self, steps: u64) -> Result<bool, OutOfBudget> {
        let (links, run) = (&self.query.graph.leaving, self.query.run);
        let end = run.work_done().saturating_add(steps);
        loop {
            let Some(next) = self.queue.pop().filter(|next| next.bound < self.trail.to_beat())
            else {
                return Ok(true);
            };
            self.bound = next.bound;
            let (Reverse(city), Label { totals, step }) =
                (next.city, self.labels[next.label as usize]);
            if self.fronts[city as usize].contains(totals) {
                let (parent, before) = (self.trail.add(step)?, self.labels.len());
                for (link, place) in links[city].iter().zip(links.places(city)) {
                    let step = Step { parent, link: place };
                    self.offer(link.city, Label { totals: totals + link, step })?;
                }
                let added = self.labels.len() - before;
                run.tick(1 + links[city].len() + OPERATIONS_PER_LABEL * added)?;
            }
            if run.work_done() >= end {
                return Ok(false);
            }
        }
    }

    /// Queues `label` unless it is hopeless, or another at its city is as good.
    #[inline]
    fn offer(&mut self, city: u32, label: Label) -> Result<(), OutOfBudget> {
        let Some(outlook) = self.bounds.outlook(city, label.totals) else {
            return Ok(());
        };
        if !outlook.is_hopeful(&mut self.trail, label.step, city)
            || !self.fronts[city as usize].add(label.totals, self.query.run)?
        {
            return Ok(());
        }
        let (least, most) = self.light_tolls[city as usize];
        let left = self.bounds.max_toll() - label.totals.toll;
        self.queue.push(Waiting {
            bound: outlook.bound(),
            miss: least.saturating_sub(left).max(left.saturating_sub(most)),
            city: Reverse(city),
            label: u32::try_from(self.labels.len()).map_err(|_| OutOfBudget::Memory)?,
        })?;
        self.labels.push(label)
    }
}

impl Method for BestFirst<'_> {
    fn advance(&mut self, steps: u64, incumbent: &mut Incumbent) -> Result<bool, OutOfBudget> {
        let _phase = self.query.run.phase("best-first labeling");
        let way_on = |city, rung| self.bounds.way_on(city, rung);
        self.trail.share(way_on, incumbent)?;
        let result = self.search(steps);
        self.trail.share(way_on, incumbent)?;
        incumbent.raise_bound(self.bound);
        result
    }
}

/// For each city, the least and the most toll among its lightest paths to the goal.
fn light_tolls(query: &Query, bounds: &Bounds) -> Result<Table<(u64, u64)>, OutOfBudget> {
    let (tree, rate) = bounds.rung(1);
    let mut tolls = query.run.filled(query.graph.cities(), (UNREACHED, 0))?;
    tolls[query.goal as usize] = (0, 0);
    for &city in tree.settled.iter() {
        let (least, most) = tolls[city as usize];
        for link in &query.graph.entering[city] {
            if tree.weight(city) + rate.weigh_link(link) == tree.weight(link.city) {
                let (known, toll) = (&mut tolls[link.city as usize], u64::from(link.toll));
                *known = (known.0.min(least + toll), known.1.max(most + toll));
            }
        }
        query.run.tick(1 + query.graph.entering[city].len() / 4)?;
    }
    Ok(tolls)
}
