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

use super::bounds::Bounds;
use super::front::Front;
use super::method::{Method, Turn};
use crate::graph::dijkstra::UNREACHED;
use crate::graph::path::Totals;
use crate::graph::trip::Trip;
use crate::incumbent::Incumbent;
use crate::trail::{Guide, Step, Trail};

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
    trip: &'a Trip<'a>,
    bounds: &'a Bounds<'a>,
    light_tolls: Table<(u64, u64)>,
    labels: Table<Label>,
    fronts: Table<Front>,
    queue: MinHeap<Waiting>,
    trail: Trail<'a>,
    /// No route that is still to be found is shorter than this.
    bound: u64,
}

impl<'a> BestFirst<'a> {
    /// `bounds` must have one rate between those of toll alone and of length alone.
    pub fn new(trip: &'a Trip, bounds: &'a Bounds, target: u64) -> Result<Self, OutOfBudget> {
        let run = trip.run;
        let mut search = Self {
            trip,
            bounds,
            light_tolls: light_tolls(trip, bounds)?,
            labels: run.table(),
            fronts: run.collect((0..trip.graph.cities()).map(|_| Front::new(run)))?,
            queue: run.heap(),
            trail: Trail::new(trip, target),
            bound: 0,
        };
        search.offer(trip.start, Label { totals: Totals::default(), step: Step::START })?;
        Ok(search)
    }

    /// Whether it is still among the routes that tie with the bound at the start.
    pub fn is_diving(&self) -> bool {
        let root = self.bounds.outlook(self.trip.start, Totals::default());
        root.is_some_and(|root| self.bound <= root.bound())
    }

    fn search(&mut self, mut turn: Turn) -> Result<bool, OutOfBudget> {
        let links = &self.trip.graph.leaving;
        while !turn.is_over() {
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
                turn.spend(1 + links[city].len() + OPERATIONS_PER_LABEL * added)?;
            }
        }
        Ok(false)
    }

    /// Queues `label` unless it is hopeless, or another at its city is as good.
    #[inline]
    fn offer(&mut self, city: u32, label: Label) -> Result<(), OutOfBudget> {
        let Some(outlook) = self.bounds.outlook(city, label.totals) else {
            return Ok(());
        };
        if !outlook.is_hopeful(&mut self.trail, label.step, city)
            || !self.fronts[city as usize].add(label.totals, self.trip.run)?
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
    fn run(&mut self, turn: Turn, incumbent: &mut Incumbent) -> Result<bool, OutOfBudget> {
        self.trail.share(self.bounds, incumbent)?;
        let result = self.search(turn);
        self.trail.share(self.bounds, incumbent)?;
        incumbent.raise_bound(self.bound);
        result
    }
}

/// For each city, the least and the most toll among its lightest paths to the goal.
fn light_tolls(trip: &Trip, bounds: &Bounds) -> Result<Table<(u64, u64)>, OutOfBudget> {
    let (tree, rate) = bounds.rung(1);
    let mut tolls = trip.run.filled(trip.graph.cities(), (UNREACHED, 0))?;
    tolls[trip.goal as usize] = (0, 0);
    for &city in tree.settled.iter() {
        let (least, most) = tolls[city as usize];
        for link in &trip.graph.entering[city] {
            if tree.weight(city) + rate.weigh_link(link) == tree.weight(link.city) {
                let (known, toll) = (&mut tolls[link.city as usize], u64::from(link.toll));
                *known = (known.0.min(least + toll), known.1.max(most + toll));
            }
        }
        trip.run.tick(1 + trip.graph.entering[city].len() / 4)?;
    }
    Ok(tolls)
}
