//! Lets the exact searches take turns at a corridor, until one of them is complete.
//!
//! None is best everywhere. With tight bounds or many ties, the search in the order of the bound needs
//! next to no labels, so it has the first turn and keeps a small share. With weak bounds, BOA* gets
//! through the same labels many times faster. Where nearly every toll has a label, the table beats
//! both. A method that runs out of memory leaves the rest to the others.

use tenfold_core::OutOfBudget;

use super::best_first::BestFirst;
use super::boa::Boa;
use super::bounds::Bounds;
use super::method::{Method, take_turn};
use super::table::{self, TollTable};
use crate::graph::query::Query;
use crate::graph::rate::Rate;
use crate::incumbent::Incumbent;

/// The first turn has a step of work for so many cities and roads, and so many steps more. That is
/// about twice what the ladder costs.
const ITEMS_PER_STEP: usize = 10;
const LEAST_TURN: u64 = 256;

/// The turns of BOA* grow to this many times those of the search in the order of the bound.
const BOA_SHARE: u64 = 16;

/// The table joins once labels have had 1/16 of what a sweep over whole rows would take. On chains of
/// parallel roads, that is about as long as the real sweep.
const HEAD_START: u64 = 16;

/// The table's turns are longer than those of BOA* by the roads to a city, within these limits.
const TABLE_SHARES: (usize, usize) = (4, 64);

/// The searches of one query, in ever wider corridors.
pub(crate) struct Portfolio {
    rate: Rate,
    /// Whether the first turn was too short in some corridor. It would be in a wider one too.
    is_crowded: bool,
}

impl Portfolio {
    pub fn new(rate: Rate) -> Self {
        Self { rate, is_crowded: false }
    }

    /// Gives the incumbent the optimal route, if one in `corridor` is shorter than `target`.
    pub fn run(
        &mut self,
        corridor: &Query,
        target: u64,
        incumbent: &mut Incumbent,
    ) -> Result<(), OutOfBudget> {
        let bounds = Bounds::new(corridor, self.rate, &[], target)?;
        match self.take_turns(corridor, &bounds, target, incumbent) {
            // With all the memory to itself, this one may yet finish where the others cannot.
            Err(OutOfBudget::Memory) => {
                BestFirst::new(corridor, &bounds, target)?.advance(u64::MAX, incumbent).map(drop)
            }
            result => result,
        }
    }

    /// Fails for lack of memory as soon as the search in the order of the bound is the only one left.
    fn take_turns(
        &mut self,
        corridor: &Query,
        bounds: &Bounds,
        target: u64,
        incumbent: &mut Incumbent,
    ) -> Result<(), OutOfBudget> {
        let (graph, params, turn) = (&corridor.graph, corridor.params, first_turn(corridor));
        let sweep =
            table::sweep_cost(corridor, target).filter(|_| params.table && suits_table(corridor));
        let head_start = sweep.map(|sweep| sweep / HEAD_START);
        let mut best_first = BestFirst::new(corridor, bounds, target)?;
        if params.best_first
            && !self.is_crowded
            && open(&mut best_first, corridor, head_start, incumbent)?
        {
            return Ok(());
        }
        self.is_crowded = params.skips_hopeless_turn;
        let mut table_joins = head_start.map(|steps| steps / turn);
        let (mut best_first, mut boa, mut table) =
            (params.best_first.then_some(best_first), None, None);
        let table_share = (graph.roads() / graph.cities()).clamp(TABLE_SHARES.0, TABLE_SHARES.1);
        for round in 0.. {
            let is_alone = round > 0 && boa.is_none();
            if table_joins.take_if(|joins| *joins == round || is_alone).is_some() {
                table = Some(TollTable::new(corridor, bounds, target)?);
            }
            if take_turn(&mut table, table_share as u64 * turn, incumbent)? {
                return Ok(());
            } else if is_alone && table.is_none() {
                break;
            } else if round == 0 && params.bounded_boa {
                let bounds = Bounds::new(corridor, self.rate, params.ladder, target)?;
                boa = Some(Boa::new(corridor, bounds, target)?);
            }
            let share = (2 + round).min(BOA_SHARE);
            let _phase = corridor.run.phase("bounded BOA*");
            if take_turn(&mut boa, turn, incumbent)?
                || take_turn(&mut best_first, turn / share, incumbent)?
            {
                return Ok(());
            }
        }
        Err(OutOfBudget::Memory)
    }
}

/// The first turn, and a dive, neither of which may hold the table up for long. Says if they sufficed.
fn open(
    search: &mut BestFirst,
    corridor: &Query,
    head_start: Option<u64>,
    incumbent: &mut Incumbent,
) -> Result<bool, OutOfBudget> {
    let (turn, patience) = (first_turn(corridor), head_start.unwrap_or(u64::MAX));
    let [first, dive] = [turn.min(patience), corridor.params.dive_turns * turn.min(patience / 2)];
    Ok(search.advance(first, incumbent)?
        || search.is_diving() && search.advance(dive, incumbent)?)
}

fn first_turn(corridor: &Query) -> u64 {
    ((corridor.graph.cities() + corridor.graph.roads()) / ITEMS_PER_STEP) as u64 + LEAST_TURN
}

/// Whether there are many roads to a city, or next to none lead downwards and call for another sweep.
/// On a grid of two-way roads the table needs dozens of sweeps, and loses.
fn suits_table(corridor: &Query) -> bool {
    let graph = &corridor.graph;
    let downwards = graph.links().filter(|(city, link)| link.city < *city).count();
    graph.roads() >= 8 * graph.cities() || downwards <= graph.roads() / 64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::dijkstra;
    use crate::graph::index::Index;
    use crate::graph::path::Totals;
    use crate::graph::query::Direction;
    use crate::params::Params;
    use crate::presolve::corridor;
    use crate::road::Road;
    use tenfold_core::Run;
    use tenfold_core::random::Random;

    const CITIES: u32 = 14;

    /// The least length to the last city for every toll limit, by Bellman-Ford.
    fn least_lengths(roads: &[Road], max_toll: usize) -> Vec<u64> {
        let mut least = vec![[u64::MAX; CITIES as usize]; max_toll + 1];
        for limit in 0..=max_toll {
            least[limit][0] = 0;
            for road in (0..CITIES).flat_map(|_| roads).filter(|road| road.toll as usize <= limit) {
                let before = least[limit - road.toll as usize][road.from as usize];
                let known = &mut least[limit][road.to as usize];
                *known = before.saturating_add(road.length.into()).min(*known);
            }
        }
        least.iter().map(|row| row[CITIES as usize - 1]).collect()
    }

    /// Runs a method in short turns, so that it must pause and go on. Returns the length found.
    fn finish(mut method: impl Method, optimum: u64, run: &Run) -> u64 {
        let mut incumbent = Incumbent::new(1, run);
        while !method.advance(0, &mut incumbent).unwrap() {
            assert!(incumbent.bound() <= optimum && optimum <= incumbent.length());
        }
        incumbent.length()
    }

    #[test]
    fn each_method_finds_the_optimum_alone_at_any_rate() {
        let (run, params, mut random) = (&Run::default(), &Params::default(), Random::new(1));
        for _ in 0..150 {
            let mut below = |bound: u32| random.below(bound as usize) as u32;
            let roads = (0..8 * CITIES).map(|road| {
                let (from, length) = (road % CITIES, below(12));
                let to = (from + below(4)).saturating_sub(1).min(CITIES - 1);
                let toll = if below(9) == 0 { 0 } else { (9 + below(5)).saturating_sub(length) };
                Road { from, to, length, toll }
            });
            let roads: Vec<Road> = roads.collect();
            let graph = Index::new(CITIES, &roads, run).unwrap().graph;
            let optima = (0..).zip(least_lengths(&roads, 60)).step_by(7);
            for (max_toll, optimum) in optima.filter(|&(_, length)| length < u64::MAX) {
                let query = Query {
                    graph: graph.clone(),
                    start: 0,
                    goal: CITIES - 1,
                    max_toll,
                    run,
                    params,
                };
                let target = optimum + 1 + u64::from(below(9));
                let most = Totals { length: 1000, toll: 1000 };
                let rate = Rate::near(f64::from(1 + below(12)) / 4.0, most);
                let mut search = dijkstra::plain(&query, Direction::Forward, rate).unwrap();
                let part = &corridor::under(target, &query, &mut search).unwrap().unwrap();
                let bounds = |rungs: &[f64]| Bounds::new(part, rate, rungs, target).unwrap();
                let lengths = [
                    finish(BestFirst::new(part, &bounds(&[]), target).unwrap(), optimum, run),
                    finish(Boa::new(part, bounds(params.ladder), target).unwrap(), optimum, run),
                    finish(
                        TollTable::new(part, &bounds(params.ladder), target).unwrap(),
                        optimum,
                        run,
                    ),
                ];
                assert_eq!(lengths, [optimum; 3]);
            }
        }
    }
}
