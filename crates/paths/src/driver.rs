//! Lagrangian relaxation: trade the toll limit for a price on tolls.
//!
//! At any rate, the weight of the lightest path gives a lower bound on the length. The rate that
//! proves most is found by LARAC (Xiao, Thulasiraman, Xue and Jüttner, "The Constrained Shortest Path
//! Problem: Algorithmic Approaches and an Algebraic Study with Generalization"). Keep an affordable
//! path and one that is too dear; take the rate at which they weigh the same; if some path is lighter
//! still, it replaces the one on its side of the limit. Each step is one A* search, and about
//! log(corners of the convex hull of all routes) steps are needed.

use tenfold_core::OutOfBudget;

use crate::graph::dijkstra::{Dijkstra, Potential};
use crate::graph::trip::{Direction, Trip};
use crate::incumbent::Incumbent;
use crate::labeling::scout::Scout;
use crate::lagrangian::bracket::Bracket;
use crate::lagrangian::extremes::{self, Extremes};
use crate::lagrangian::gap::Gap;
use crate::presolve::branch::{Branches, Ferries};
use crate::presolve::corridor;
use crate::presolve::floors::Floors;
use crate::presolve::reduction::{self, Reduction};

/// Among so few cities a step costs the same at any rate, so the secant is best, and corridors are cheap.
const FEW_CITIES: usize = 4096;

/// Only a rounded rate can need more steps than this, and following it might not end.
const MOST_STEPS: usize = 64;

/// Roads are weeded out once the best route is within 1/16 of the bound, if a step still settles 16
/// cities for each of its path. On random grids an earlier pass removes too few to pay for itself.
const NARROW_WITHIN: u64 = 16;
const WIDE_SEARCH: usize = 16;

/// A final gap over 1/256 of the bound may be due to a road that spoils the price. One over 1/16 makes
/// for corridors that are most of the graph.
const SUSPECT_GAP: u64 = 256;
const WIDE_GAP: u64 = 16;

/// How often a query may branch on ferries, one within the other. Each time can double its work.
pub(crate) const MOST_BRANCHINGS: u32 = 2;

/// Improves the incumbent until it is proven.
pub(crate) fn optimise(
    trip: &Trip,
    floors: Floors,
    bracket: Bracket,
    branchings: u32,
    incumbent: &mut Incumbent,
) -> Result<(), OutOfBudget> {
    let (narrow_under, reduce_under) = (u64::MAX, u64::MAX);
    let mut larac = Larac { bracket, steps: 0, narrow_under, reduce_under, branchings };
    let mut rest = match reduction::without_ferries(trip, &floors, &larac.bracket.dear)? {
        None => larac.tune(trip, &floors, incumbent)?,
        narrower => narrower,
    };
    drop(floors);
    while let Some(trip) = rest {
        let Extremes::Apart(floors, widest) = extremes::find(&trip, false, incumbent)? else {
            break;
        };
        let Bracket { cheap, dear, .. } = &larac.bracket;
        if ![cheap, dear].iter().all(|path| trip.has(path, |_, _| true)) {
            (larac.bracket, larac.steps) = (widest, 0);
        }
        rest = larac.tune(&trip, &floors, incumbent)?;
    }
    incumbent.prove();
    Ok(())
}

/// Searches one branch after the other. Only the bounds of the last hold for all routes.
fn optimise_each(
    branches: Branches,
    branchings: u32,
    incumbent: &mut Incumbent,
) -> Result<(), OutOfBudget> {
    let search =
        |trip: Trip, incumbent: &mut Incumbent| match extremes::find(&trip, false, incumbent)? {
            Extremes::Apart(floors, bracket) => {
                optimise(&trip, floors, bracket, branchings, incumbent)
            }
            _ => Ok(()),
        };
    if let Some(trip) = branches.with_ferry {
        incumbent.aside(|incumbent| search(trip, incumbent))?;
    }
    search(branches.without, incumbent)
}

/// The part of a graph that is left to search for a better route, if any is.
type Rest<'m> = Result<Option<Trip<'m>>, OutOfBudget>;

struct Larac {
    bracket: Bracket,
    /// Since the bracket was new.
    steps: usize,
    /// The gaps under which it is worth narrowing the graph, and reducing it, once more.
    narrow_under: u64,
    reduce_under: u64,
    /// Those that are left.
    branchings: u32,
}

impl Larac {
    /// Takes steps until the rate is the best, or a narrower graph is worth moving to.
    fn tune<'m>(
        &mut self,
        trip: &Trip<'m>,
        floors: &Floors,
        incumbent: &mut Incumbent,
    ) -> Rest<'m> {
        let mut scout = Scout::new(trip, floors)?;
        scout.take_turn(incumbent)?;
        while !incumbent.is_optimal() {
            let is_large = floors.size() > FEW_CITIES;
            let secant = self.bracket.secant();
            let rate = if is_large { self.bracket.next_rate(trip.max_toll) } else { secant };
            let ceiling = rate.ceiling(incumbent.length(), trip.max_toll);
            let mut search =
                Dijkstra::new(trip, Direction::Forward, rate, floors.potential(rate), ceiling)?;
            let Some(path) = search.path()? else { break };
            let is_wide = search.tree.settled.len() > WIDE_SEARCH * path.roads.len();
            if path.totals.toll <= trip.max_toll {
                incumbent.offer(path.copied(trip.run)?);
            }
            let bound = rate.least_length(rate.weigh(path.totals), trip.max_toll);
            incumbent.raise_bound(bound);
            let has_moved = self.bracket.close_in(path, trip.max_toll);
            self.steps += 1;
            let gap = incumbent.gap();
            if gap > 0 && (rate == secant && !has_moved || self.steps >= MOST_STEPS) {
                let attempts = Gap::new(rate, bound, incumbent);
                return self.close_gap(trip, floors, search, attempts, scout, incumbent);
            }
            if is_wide
                && (1..=self.narrow_under.min(incumbent.bound() / NARROW_WITHIN)).contains(&gap)
            {
                self.narrow_under = gap / 4;
                return corridor::under(incumbent.length(), trip, &mut search);
            }
            scout.advance(incumbent)?;
        }
        Ok(None)
    }

    /// Closes the gap that the best rate leaves, unless a corner of the bracket turns out to be useless.
    fn close_gap<'m>(
        &mut self,
        trip: &Trip<'m>,
        floors: &Floors,
        mut search: Dijkstra<impl Potential>,
        mut attempts: Gap,
        mut scout: Scout,
        incumbent: &mut Incumbent,
    ) -> Rest<'m> {
        let rate = search.rate();
        attempts.probe(trip, &mut search, incumbent)?;
        let (to_beat, gap) = (incumbent.length(), incumbent.gap());
        if gap > incumbent.bound() / SUSPECT_GAP && gap < self.reduce_under {
            self.reduce_under = gap - gap / 8;
            let behind = search.grow_to(rate.ceiling(to_beat, trip.max_toll))?;
            let reduction = Reduction::new(trip, floors, behind, to_beat)?;
            if !reduction.allows(&self.bracket.cheap) || !reduction.allows(&self.bracket.dear) {
                return reduction.cut(rate, behind);
            }
        }
        if gap > incumbent.bound() / WIDE_GAP && floors.size() > FEW_CITIES {
            if self.branchings > 0
                && let Some(ferries) = Ferries::on(&self.bracket.dear, trip, floors)
                && let Some(branches) = ferries.branch()?
            {
                drop((search, scout));
                return optimise_each(branches, self.branchings - 1, incumbent).map(|()| None);
            }
            attempts.venture(trip, &mut search, incumbent)?;
            scout.last_chance(incumbent)?;
        }
        drop(scout);
        attempts.close(trip, &mut search, incumbent).map(|()| None)
    }
}
