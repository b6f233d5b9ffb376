//! Finds the roads that no affordable route can use, or none that beats the best one known.
//!
//! The relaxation mixes a cheap path with a dear one, so it is glad to take a fraction of a ferry that
//! nobody can pay for, or of a free road that is far too long. One such road spoils the price on tolls
//! and every bound. The test is plain: the least toll to a road, its own and the least from it must
//! fit the limit, and likewise for length. It costs two A* searches.

use tenfold_core::OutOfBudget;

use super::corridor;
use super::floors::Floors;
use crate::graph::Link;
use crate::graph::dijkstra::{Dijkstra, PathTree, Potential, UNREACHED};
use crate::graph::path::{Path, Totals};
use crate::graph::rate::Rate;
use crate::graph::trip::{Direction, Trip};
use crate::trail::Guide;

/// The search by toll gives up after this many times the cities of the floors: tolls then say too
/// little about where a route can go.
const PATIENCE: usize = 4;

/// The roads that pass the test for toll, if the floors alone show that one of `dear` fails it.
pub(crate) fn without_ferries<'m>(
    trip: &Trip<'m>,
    floors: &Floors,
    dear: &Path,
) -> Result<Option<Trip<'m>>, OutOfBudget> {
    let fits =
        |paid: u64, link: &Link| paid + (floors.floor(link.city) + link).toll <= trip.max_toll;
    let least_paid = |city| floors.floor(trip.start).toll.saturating_sub(floors.floor(city).toll);
    if trip.has(dear, |city, link| fits(least_paid(city), link)) {
        return Ok(None);
    }
    let Some(tolls) = affordable(trip, floors)? else { return Ok(None) };
    corridor::copy(trip, &tolls.settled, |city, link| fits(tolls.weight(city), link)).map(Some)
}

/// The least toll to each city that an affordable route may visit, unless those are too many.
pub(crate) fn affordable<'a>(
    trip: &'a Trip,
    floors: &Floors,
) -> Result<Option<PathTree<'a>>, OutOfBudget> {
    let (rate, most) = (Rate::TOLL_ONLY, PATIENCE * floors.size());
    let potential = |city| floors.by_toll.tree.floor(city);
    let mut search = Dijkstra::new(trip, Direction::Forward, rate, potential, trip.max_toll)?;
    search.grow_until(|tree| tree.settled.len() >= most)?;
    Ok(Some(search.into_tree()).filter(|tolls| tolls.settled.len() < most))
}

/// The least length and the least toll from the start to each city that passes the test.
pub(crate) struct Reduction<'a, 'm> {
    trip: &'a Trip<'m>,
    floors: &'a Floors<'a>,
    lengths: PathTree<'a>,
    tolls: PathTree<'a>,
    to_beat: u64,
}

impl<'a, 'm> Reduction<'a, 'm> {
    /// Looks only among the cities that `region` has reached.
    pub fn new(
        trip: &'a Trip<'m>,
        floors: &'a Floors,
        region: &PathTree,
        to_beat: u64,
    ) -> Result<Self, OutOfBudget> {
        let grow = |rate: Rate, region: &PathTree| {
            let floor = floors.potential(rate);
            let potential =
                |city| if region.weight(city) == UNREACHED { UNREACHED } else { floor.at(city) };
            let ceiling = rate.ceiling(to_beat, trip.max_toll);
            Dijkstra::new(trip, Direction::Forward, rate, potential, ceiling)?.finish()
        };
        let tolls = grow(Rate::TOLL_ONLY, region)?;
        let lengths = grow(Rate::LENGTH_ONLY, &tolls)?;
        Ok(Self { trip, floors, lengths, tolls, to_beat })
    }

    /// Whether every road of `path` passes the test.
    pub fn allows(&self, path: &Path) -> bool {
        self.trip.has(path, |city, link| self.allows_link(city, link))
    }

    /// The corridor at `rate` without the roads that fail, given the weights from the start.
    pub fn cut(&self, rate: Rate, behind: &PathTree) -> Result<Option<Trip<'m>>, OutOfBudget> {
        let ceiling = rate.ceiling(self.to_beat, self.trip.max_toll);
        let behind = |city| if self.allows_city(city) { behind.weight(city) } else { UNREACHED };
        corridor::cut(self.trip, rate, ceiling, behind, |city, link| self.allows_link(city, link))
    }

    fn allows_city(&self, city: u32) -> bool {
        self.lengths.weight(city) != UNREACHED
    }

    fn allows_link(&self, city: u32, link: &Link) -> bool {
        let Totals { length, toll } = self.floors.floor(link.city) + link;
        self.allows_city(city)
            && self.lengths.weight(city) + length < self.to_beat
            && self.tolls.weight(city) + toll <= self.trip.max_toll
    }
}
