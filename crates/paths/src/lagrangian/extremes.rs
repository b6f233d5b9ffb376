//! The first searches of a query, from the goal: for the shortest route, and for an affordable one.
//!
//! Each stops at the start. What they leave behind bounds the length and the toll from every city to
//! the goal, and so guides all later searches.

use tenfold_core::OutOfBudget;

use super::bracket::Bracket;
use crate::graph::dijkstra::{self, Dijkstra, UNREACHED};
use crate::graph::path::{Path, Totals};
use crate::graph::rate::Rate;
use crate::graph::trip::{Direction, Trip};
use crate::incumbent::Incumbent;
use crate::labeling::scout;
use crate::presolve::floors::Floors;
use crate::trail::Guide;

/// The search by toll counts as a flood once it has settled this many times the cities of the search
/// by length, and this many more. On road networks with positive tolls it hardly ever does.
const FLOOD_FACTOR: usize = 4;
const FLOOD_MARGIN: usize = 1 << 14;

/// When the search by length has settled the first number of cities, it is worth seeing whether the
/// start is on an island of fewer than the second.
const ISLAND_TEST: (usize, usize) = (1 << 14, 1 << 10);

#[expect(clippy::large_enum_variant, reason = "it is returned once, and never stored")]
pub(crate) enum Extremes<'a> {
    Unreachable,
    /// The cheapest path.
    TooDear(Path),
    /// The incumbent is proven.
    Solved,
    Apart(Floors<'a>, Bracket),
}

pub(crate) fn find<'a>(
    trip: &'a Trip,
    is_mostly_free: bool,
    incumbent: &mut Incumbent,
) -> Result<Extremes<'a>, OutOfBudget> {
    let mut floors = Floors::new(trip)?;
    if !floors.by_length.grow_towards_end(ISLAND_TEST.0)? && is_stranded(trip)? {
        return Ok(Extremes::Unreachable);
    }
    let Some(mut dear) = floors.by_length.path()? else {
        return Ok(Extremes::Unreachable);
    };
    incumbent.raise_bound(dear.totals.length);
    if dear.totals.toll <= trip.max_toll {
        incumbent.offer(dear);
        return Ok(Extremes::Solved);
    }
    if !incumbent.has_route() {
        scout::glance(trip, &floors, incumbent)?;
    }
    if incumbent.is_optimal() {
        return Ok(Extremes::Solved);
    }
    let patience = if is_mostly_free { 0 } else { FLOOD_FACTOR * floors.size() + FLOOD_MARGIN };
    let cheap = cheap_path(trip, &mut floors, &mut dear, patience)?;
    if cheap.totals.toll > trip.max_toll {
        return Ok(Extremes::TooDear(cheap));
    }
    incumbent.offer(cheap.copied(trip.run)?);
    if incumbent.is_optimal() {
        return Ok(Extremes::Solved);
    }
    floors.even_out(incumbent.length(), is_mostly_free)?;
    Ok(Extremes::Apart(floors, Bracket::new(cheap, dear)))
}

fn is_stranded(trip: &Trip) -> Result<bool, OutOfBudget> {
    let mut search = dijkstra::plain(trip, Direction::Forward, Rate::LENGTH_ONLY)?;
    Ok(search.grow_towards_end(ISLAND_TEST.1)? && search.path()?.is_none())
}

/// An affordable path, or else the cheapest.
///
/// Behind a toll bridge, the search by toll would visit every city that is free to reach before it
/// crossed. So when it has settled `patience` cities, it takes turns with searches at an ever higher
/// price on tolls, which stay near the shortest path.
fn cheap_path(
    trip: &Trip,
    floors: &mut Floors,
    dear: &mut Path,
    mut patience: usize,
) -> Result<Path, OutOfBudget> {
    const CONNECTED: &str = "the search by length has found a path";
    let mut aim = Totals { length: 0, toll: trip.max_toll };
    while !floors.by_toll.grow_towards_end(patience)? && floors.floor(trip.start).toll <= aim.toll {
        aim.length = (2 * aim.length.max(dear.totals.length) + 1).min(1 << 60);
        let rate = Rate::balancing(aim, dear.totals);
        let potential = floors.potential(rate);
        let mut probe = Dijkstra::new(trip, Direction::Forward, rate, potential, UNREACHED - 1)?;
        let path = probe.path()?.expect(CONNECTED);
        if path.totals.toll <= trip.max_toll {
            return Ok(path);
        }
        *dear = path;
        patience = 2 * patience + probe.tree.settled.len();
    }
    Ok(floors.by_toll.path()?.expect(CONNECTED))
}
