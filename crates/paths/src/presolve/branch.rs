//! Branches on ferries: the few roads that each use up much of what the limit leaves to spare.
//!
//! A ferry that is just affordable passes every test, and the relaxation takes a fraction of it. But a
//! route takes some ferry or none, and each case has a good bound. Those with none lie in the graph
//! without ferries. The others lie in two layers, the cities before the first ferry and those after it,
//! which are few since little toll is left for them. Finding both graphs takes three searches by toll.

use std::sync::Arc;

use tenfold_core::{OutOfBudget, Table};

use super::corridor;
use super::floors::Floors;
use super::reduction;
use crate::graph::city_map::CityMap;
use crate::graph::dijkstra::{Dijkstra, PathTree};
use crate::graph::path::Path;
use crate::graph::rate::Rate;
use crate::graph::trip::{Direction, Trip};
use crate::graph::{Graph, Link, Links};
use crate::trail::Guide;

/// A ferry's excess is over this fraction of the slack, which is so many times the toll of three roads
/// in four. These and the next were chosen on grids with drawn shortcuts.
const SLACK_PARTS: u64 = 6;
const OUTLIER: u64 = 4;

/// With more than one ferry for so many cities, the relaxation has enough of them to choose from.
const RARITY: usize = 32;

/// Marks a city that a layer lacks.
const ABSENT: u32 = u32::MAX;

/// Graphs that between them hold every affordable route.
pub(crate) struct Branches<'m> {
    pub with_ferry: Option<Trip<'m>>,
    pub without: Trip<'m>,
}

/// Tells ferries by their *excess*: the toll, less what they bring the floor down by. A route pays the
/// floor at the start and the excess of its roads, so the rest of the limit is its *slack*.
pub(crate) struct Ferries<'a, 'm> {
    trip: &'a Trip<'m>,
    floors: &'a Floors<'a>,
    threshold: u64,
}

impl<'a, 'm> Ferries<'a, 'm> {
    /// `None` unless `dear` takes one.
    pub fn on(dear: &Path, trip: &'a Trip<'m>, floors: &'a Floors) -> Option<Self> {
        let slack = trip.max_toll - floors.floor(trip.start).toll;
        let ferries = Self { trip, floors, threshold: slack / SLACK_PARTS };
        let (mut count, mut ordinary) = (0, 0);
        trip.has(dear, |city, link| {
            count += usize::from(ferries.includes(city, link));
            ordinary += usize::from(OUTLIER * u64::from(link.toll) <= ferries.threshold);
            true
        });
        (count > 0 && 4 * ordinary >= 3 * (dear.roads.len() - count)).then_some(ferries)
    }

    /// `None` if ferries turn out to be common, or to leave their routes as much room as the others have.
    pub fn branch(&self) -> Result<Option<Branches<'m>>, OutOfBudget> {
        let Self { trip, floors, .. } = *self;
        let Some(tolls) = reduction::affordable(trip, floors)? else { return Ok(None) };
        let fits = |city, link: &Link| tolls.weight(city) + self.toll_by(link) <= trip.max_toll;
        let mut ferries = trip.run.table();
        for &city in tolls.settled.iter().filter(|&&city| city != trip.goal) {
            let links = trip.graph.leaving[city].iter();
            let found = links.filter(|link| self.includes(city, link) && fits(city, link));
            ferries.extend(found.map(|&link| (city, link)))?;
        }
        if RARITY * ferries.len() > tolls.settled.len() {
            return Ok(None);
        }
        let layers = self.layers(&ferries, &tolls)?;
        if layers.iter().map(|layer| layer.len()).sum::<usize>() > tolls.settled.len() {
            return Ok(None);
        }
        let is_plain = |city, link: &Link| fits(city, link) && !self.includes(city, link);
        let without = corridor::copy(trip, &tolls.settled, is_plain)?;
        Ok(Some(Branches { with_ferry: self.join(&layers)?, without }))
    }

    fn includes(&self, city: u32, link: &Link) -> bool {
        u64::from(link.toll) > self.threshold
            && self.toll_by(link) > self.floors.floor(city).toll + self.threshold
    }

    /// The floor of the toll to the goal by way of `link`.
    fn toll_by(&self, link: &Link) -> u64 {
        (self.floors.floor(link.city) + link).toll
    }

    /// The cities before and after `ferries` on affordable routes, given the least `tolls` from the start.
    fn layers(
        &self,
        ferries: &[(u32, Link)],
        tolls: &PathTree,
    ) -> Result<[Table<u32>; 2], OutOfBudget> {
        let (trip, rate, max_toll) = (self.trip, Rate::TOLL_ONLY, self.trip.max_toll);
        let departures = ferries.iter().map(|(city, link)| (*city, self.toll_by(link)));
        let behind = |city| tolls.weight(city);
        let before = Dijkstra::rootless(trip, Direction::Backward, rate, behind, max_toll)?;
        let before = before.with_sources(departures)?.finish()?.settled;
        let arrivals =
            ferries.iter().map(|&(city, link)| (link.city, behind(city) + u64::from(link.toll)));
        let ahead = |city| self.floors.floor(city).toll;
        let after = Dijkstra::rootless(trip, Direction::Forward, rate, ahead, max_toll)?;
        Ok([before, after.with_sources(arrivals)?.finish()?.settled])
    }

    /// The graph in which only ferries lead from the first layer to the second, if it has both ends.
    fn join(&self, [before, after]: &[Table<u32>; 2]) -> Result<Option<Trip<'m>>, OutOfBudget> {
        let Trip { ref graph, start, goal, max_toll, run } = *self.trip;
        let cities = before.iter().rev().map(|&city| (city, 0));
        let cities = cities.chain(after.iter().map(|&city| (city, 1)));
        let mut numbers = CityMap::new(graph.cities(), [ABSENT; 2], run)?;
        for ((city, layer), number) in cities.clone().zip(0..) {
            numbers.entry(city)?[layer] = number;
        }
        let mut leaving = Links::with_capacity(before.len() + after.len(), 0, run)?;
        for (city, layer) in cities {
            let links = if city == goal { &[] } else { &graph.leaving[city] };
            let number =
                |link: &Link| numbers[link.city][layer | usize::from(self.includes(city, link))];
            let renumbered = links.iter().map(|link| Link { city: number(link), ..*link });
            leaving.add_city(renumbered.filter(|link| link.city != ABSENT))?;
            run.tick(1 + links.len())?;
        }
        let (start, goal) = (numbers[start][0], numbers[goal][1]);
        let graph = Arc::new(Graph::new(leaving, run)?);
        Ok((start.max(goal) != ABSENT).then_some(Trip { graph, start, goal, max_toll, run }))
    }
}
