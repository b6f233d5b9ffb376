//! The plain bounds on what is left from each city to the goal: its least length and its least toll.
//!
//! Their trees mostly stop at the start. A city that one has not settled is at least as far as the
//! last that it has.

use std::iter::empty;

use tenfold_core::OutOfBudget;

use crate::graph::Link;
use crate::graph::dijkstra::{self, Dijkstra, Flat, Potential};
use crate::graph::path::Totals;
use crate::graph::rate::Rate;
use crate::graph::trip::{Direction, Trip};
use crate::trail::{Guide, Step, Trail};

pub(crate) struct Floors<'a> {
    pub by_length: Dijkstra<'a, Flat>,
    pub by_toll: Dijkstra<'a, Flat>,
    trip: &'a Trip<'a>,
}

impl<'a> Floors<'a> {
    /// Floors of 0, until the searches have grown.
    pub fn new(trip: &'a Trip) -> Result<Self, OutOfBudget> {
        let search = |rate| dijkstra::plain(trip, Direction::Backward, rate);
        Ok(Self { by_length: search(Rate::LENGTH_ONLY)?, by_toll: search(Rate::TOLL_ONLY)?, trip })
    }

    /// The cities that the two searches have settled: a measure of what the query has cost.
    pub fn size(&self) -> usize {
        self.by_length.tree.settled.len() + self.by_toll.tree.settled.len()
    }

    /// A shortcut stops one search early, and would leave its floors flat. So the smaller one goes on
    /// to the size of the other, as far as routes shorter than `to_beat` can lead.
    pub fn even_out(&mut self, to_beat: u64, is_mostly_free: bool) -> Result<(), OutOfBudget> {
        let [by_length, by_toll] =
            [&self.by_length, &self.by_toll].map(|search| search.tree.settled.len());
        let (smaller, cities, radius) = if 2 * by_length < by_toll {
            (&mut self.by_length, by_toll, to_beat)
        } else if 2 * by_toll < by_length && !is_mostly_free {
            (&mut self.by_toll, by_length, self.trip.max_toll + 1)
        } else {
            return Ok(());
        };
        smaller.grow_until(|tree| tree.settled.len() >= cities || tree.radius >= radius)
    }

    pub fn potential(&self, rate: Rate) -> impl Potential + use<'_, 'a> {
        #[inline(always)]
        move |city| rate.weigh_saturating(self.floor(city))
    }
}

impl Guide for Floors<'_> {
    fn max_toll(&self) -> u64 {
        self.trip.max_toll
    }

    #[inline(always)]
    fn floor(&self, city: u32) -> Totals {
        Totals { length: self.by_length.tree.floor(city), toll: self.by_toll.tree.floor(city) }
    }

    #[inline]
    fn is_hopeful(&self, trail: &mut Trail, step: Step, city: u32, totals: Totals) -> bool {
        if city == self.trip.goal {
            trail.complete(step, city, 0, totals.length);
        }
        city != self.trip.goal
    }

    fn way_on(&self, _: u32, _: usize) -> impl Iterator<Item = &Link> {
        empty()
    }
}
