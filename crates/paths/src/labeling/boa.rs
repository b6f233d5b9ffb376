//! Label setting in the order of length: bi-objective A*.
//!
//! Labels are taken by their length plus the least length to the goal. So each is at least as long as
//! all before it at its city, and is worth extending only if it is cheaper than they are: one
//! comparison (BOA*: Hernández Ulloa and others, "A Simple and Fast Bi-Objective Search Algorithm",
//! 2020). The Lagrangian bounds only prune. This extends more labels than the search in their order
//! does, but at a fraction of the cost each, and however weak those bounds are, no more than plain BOA*.
//!
//! Each extension along a road costs O(1), and a label that is extended keeps 8 bytes.

use tenfold_core::prefetch::prefetch;
use tenfold_core::{OutOfBudget, Table};

use super::method::{Method, Turn};
use crate::graph::city_map::CityMap;
use crate::graph::path::Totals;
use crate::graph::radix_heap::RadixHeap;
use crate::graph::trip::Trip;
use crate::incumbent::Incumbent;
use crate::trail::{Guide, Step, Trail};

const UNSEEN: u64 = u64::MAX;

/// The cheapest label that a city has had.
#[derive(Clone, Copy)]
struct Arrival {
    /// Before any: one more than a label may have paid, or `UNSEEN` until that is looked up.
    toll: u64,
    least_length: u64,
    step: Step,
    is_waiting: bool,
}

pub(crate) struct Boa<'a, G> {
    trip: &'a Trip<'a>,
    guide: &'a G,
    arrivals: CityMap<Arrival>,
    /// The city, the toll and the step of each label with a higher key.
    queue: RadixHeap<(u32, u64, Step), 32>,
    /// The cities that have a label with the present key, and how many of them were extended. Of
    /// several such labels at a city only the cheapest is, which matters where most lengths are equal.
    waiting: Table<u32>,
    extended: usize,
    key: u64,
    trail: Trail<'a>,
}

impl<'a, G: Guide> Boa<'a, G> {
    pub fn new(trip: &'a Trip, guide: &'a G, target: u64) -> Result<Self, OutOfBudget> {
        let run = trip.run;
        let blank = Arrival { toll: UNSEEN, least_length: 0, step: Step::START, is_waiting: false };
        let mut search = Self {
            trip,
            guide,
            arrivals: CityMap::new(trip.graph.cities(), blank, run)?,
            queue: RadixHeap::new(run),
            waiting: run.table(),
            extended: 0,
            key: guide.floor(trip.start).length,
            trail: Trail::new(trip, target),
        };
        search.look_up(trip.start)?;
        search.arrive(trip.start, 0, Step::START)?;
        Ok(search)
    }

    /// No route that is still to be found is shorter than this.
    pub fn key(&self) -> u64 {
        self.key
    }

    #[cold]
    fn look_up(&mut self, city: u32) -> Result<Arrival, OutOfBudget> {
        let (floor, arrival) = (self.guide.floor(city), self.arrivals.entry(city)?);
        arrival.toll = (self.guide.max_toll() + 1).saturating_sub(floor.toll);
        arrival.least_length = floor.length;
        Ok(*arrival)
    }

    fn search(&mut self, mut turn: Turn) -> Result<bool, OutOfBudget> {
        while !turn.is_over() {
            if let Some(&city) = self.waiting.get(self.extended) {
                self.extended += 1;
                turn.spend(self.extend(city)?)?;
            } else if !self.take_next_key()? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves on to the labels with the next key, if there are any that could beat the best route.
    fn take_next_key(&mut self) -> Result<bool, OutOfBudget> {
        self.waiting.remove(0..self.extended);
        self.extended = 0;
        let Some((key, first)) = self.queue.pop()?.filter(|next| next.0 < self.trail.to_beat())
        else {
            return Ok(false);
        };
        self.key = key;
        let mut next = Some(first);
        while let Some((city, toll, step)) = next {
            self.arrive(city, toll, step)?;
            next = self.queue.pop_tied();
        }
        Ok(true)
    }

    /// Takes in a label with the present key, unless an earlier one was as cheap.
    #[inline(always)]
    fn arrive(&mut self, city: u32, toll: u64, step: Step) -> Result<(), OutOfBudget> {
        let arrival = self.arrivals.entry(city)?;
        if toll < arrival.toll {
            (arrival.toll, arrival.step) = (toll, step);
            if !std::mem::replace(&mut arrival.is_waiting, true) {
                self.waiting.push(city)?;
                prefetch(&self.trip.graph.leaving[city]);
                self.guide.prefetch(city);
            }
        }
        Ok(())
    }

    /// Extends the label at `city` unless it is hopeless. Returns the operations that this took.
    #[inline(always)]
    fn extend(&mut self, city: u32) -> Result<usize, OutOfBudget> {
        let arrival = self.arrivals.entry(city)?;
        arrival.is_waiting = false;
        let Arrival { toll, least_length, step, .. } = *arrival;
        let totals = Totals { length: self.key - least_length, toll };
        if !self.guide.is_hopeful(&mut self.trail, step, city, totals) {
            return Ok(1);
        }
        let (parent, links) = (self.trail.add(step)?, &self.trip.graph.leaving);
        let mut operations = 2 + links[city].len() / 4;
        for (link, place) in links[city].iter().zip(links.places(city)) {
            let Totals { length, toll } = totals + link;
            let mut next = self.arrivals[link.city];
            if next.toll == UNSEEN {
                next = self.look_up(link.city)?;
            }
            if toll < next.toll {
                let (key, step) = (length + next.least_length, Step { parent, link: place });
                if key == self.key {
                    self.arrive(link.city, toll, step)?;
                } else if key < self.trail.to_beat() {
                    self.queue.push(key, (link.city, toll, step))?;
                    operations += 1;
                }
            }
        }
        Ok(operations)
    }
}

impl<G: Guide> Method for Boa<'_, G> {
    fn run(&mut self, turn: Turn, incumbent: &mut Incumbent) -> Result<bool, OutOfBudget> {
        self.trail.share(self.guide, incumbent)?;
        let result = self.search(turn);
        self.trail.share(self.guide, incumbent)?;
        incumbent.raise_bound(self.key.min(self.trail.to_beat()));
        result
    }
}
