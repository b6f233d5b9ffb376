//! Lets the exact searches take turns at a corridor, until one of them is complete.
//!
//! None is best everywhere. With tight bounds or many ties, the search in the order of the bound needs
//! next to no labels, so it has the first turn and keeps a small share. With weak bounds, BOA* gets
//! through the same labels many times faster. Where nearly every toll has a label, the table beats
//! both. A method that runs out of memory leaves the race to the others.

use std::cell::OnceCell;

use tenfold_core::OutOfBudget;

use super::best_first::BestFirst;
use super::boa::Boa;
use super::bounds::Bounds;
use super::method::{Method, Turn};
use super::table::{self, TollTable};
use crate::graph::rate::Rate;
use crate::graph::trip::Trip;
use crate::incumbent::Incumbent;

/// BOA* also prunes by the best price on tolls multiplied and divided by these. They bound a partial
/// route that has spent too much or too little far better. Longer ladders gained nothing on grids.
const LADDER: [f64; 2] = [1.5, 4.0];

/// The first turn has this many operations for each city and road, and so many more. That is about
/// twice what the ladder costs.
const FIRST_TURN: usize = 6;
const LEAST_TURN: usize = 1 << 14;

/// A dive through ties gets up to this many first turns more.
const DIVE_TURNS: usize = 8;

/// The turns of BOA* grow to this many times those of the search in the order of the bound.
const BOA_SHARE: usize = 16;

/// The table joins once labels have had 1/16 of what a sweep over whole rows would take. On chains of
/// parallel roads, that is about as long as the real sweep.
const HEAD_START: usize = 16;

/// The table's turns are longer than those of BOA* by the roads to a city, within these limits.
const TABLE_SHARES: (usize, usize) = (4, 64);

/// The races of one query, in ever wider corridors.
pub(crate) struct Race {
    rate: Rate,
    /// Whether the first turn was too short in some corridor. It would be in a wider one too.
    is_crowded: bool,
}

impl Race {
    pub fn new(rate: Rate) -> Self {
        Self { rate, is_crowded: false }
    }

    /// Gives only the first turn. Says whether that was an exhaustive search for a route under `target`.
    pub fn sprint(
        &self,
        corridor: &Trip,
        target: u64,
        incumbent: &mut Incumbent,
    ) -> Result<bool, OutOfBudget> {
        let bounds = Bounds::new(corridor, self.rate, &[], target)?;
        let turn = Turn::new(first_turn(corridor), corridor.run);
        BestFirst::new(corridor, &bounds, target)?.run(turn, incumbent)
    }

    /// Gives the incumbent the optimal route, if one in `corridor` is shorter than `target`.
    pub fn run(
        &mut self,
        corridor: &Trip,
        target: u64,
        incumbent: &mut Incumbent,
    ) -> Result<(), OutOfBudget> {
        let bounds = Bounds::new(corridor, self.rate, &[], target)?;
        match self.take_turns(corridor, &bounds, target, incumbent) {
            // With all the memory to itself, this one may yet finish where the others cannot.
            Err(OutOfBudget::Memory) => {
                let mut alone = BestFirst::new(corridor, &bounds, target)?;
                while !alone.run(Turn::new(first_turn(corridor), corridor.run), incumbent)? {}
                Ok(())
            }
            result => result,
        }
    }

    /// Fails for lack of memory as soon as the search in the order of the bound is the only one left.
    fn take_turns(
        &mut self,
        corridor: &Trip,
        bounds: &Bounds,
        target: u64,
        incumbent: &mut Incumbent,
    ) -> Result<(), OutOfBudget> {
        let (graph, run, turn) = (&corridor.graph, corridor.run, first_turn(corridor));
        let sweep = table::sweep_cost(corridor, target).filter(|_| suits_table(corridor));
        let head_start = sweep.map(|sweep| sweep / HEAD_START);
        let mut best_first = BestFirst::new(corridor, bounds, target)?;
        if !self.is_crowded && open(&mut best_first, corridor, head_start, incumbent)? {
            return Ok(());
        }
        self.is_crowded = true;
        let mut table_joins = head_start.map(|operations| operations / turn);
        let ladder = OnceCell::new();
        let (mut best_first, mut boa, mut table) = (Some(best_first), None, None);
        let table_share = (graph.roads() / graph.cities()).clamp(TABLE_SHARES.0, TABLE_SHARES.1);
        for round in 0.. {
            let is_alone = round > 0 && boa.is_none();
            if table_joins.take_if(|joins| *joins == round || is_alone).is_some() {
                table = Some(TollTable::new(corridor, bounds, target)?);
            }
            if take_turn(&mut table, Turn::new(table_share * turn, run), incumbent)? {
                return Ok(());
            } else if is_alone && table.is_none() {
                break;
            } else if round == 0 {
                let bounds = Bounds::new(corridor, self.rate, &LADDER, target)?;
                boa = Some(Boa::new(corridor, ladder.get_or_init(|| bounds), target)?);
            }
            let share = (2 + round).min(BOA_SHARE);
            if take_turn(&mut boa, Turn::new(turn, run), incumbent)?
                || take_turn(&mut best_first, Turn::new(turn / share, run), incumbent)?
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
    corridor: &Trip,
    head_start: Option<usize>,
    incumbent: &mut Incumbent,
) -> Result<bool, OutOfBudget> {
    let (turn, patience) = (first_turn(corridor), head_start.unwrap_or(usize::MAX));
    let [first, dive] = [turn.min(patience), DIVE_TURNS * turn.min(patience / 2)];
    Ok(search.run(Turn::new(first, corridor.run), incumbent)?
        || search.is_diving() && search.run(Turn::new(dive, corridor.run), incumbent)?)
}

/// Says whether the method is complete. One that runs out of memory leaves the race.
fn take_turn(
    runner: &mut Option<impl Method>,
    turn: Turn,
    incumbent: &mut Incumbent,
) -> Result<bool, OutOfBudget> {
    match runner.as_mut().map_or(Ok(false), |method| method.run(turn, incumbent)) {
        Err(OutOfBudget::Memory) => {
            *runner = None;
            Ok(false)
        }
        result => result,
    }
}

fn first_turn(corridor: &Trip) -> usize {
    FIRST_TURN * (corridor.graph.cities() + corridor.graph.roads()) + LEAST_TURN
}

/// Whether there are many roads to a city, or next to none lead downwards and call for another sweep.
/// On a grid of two-way roads the table needs dozens of sweeps, and loses.
fn suits_table(corridor: &Trip) -> bool {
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
    use crate::graph::trip::Direction;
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
        while !method.run(Turn::new(5, run), &mut incumbent).unwrap() {
            assert!(incumbent.bound() <= optimum && optimum <= incumbent.length());
        }
        incumbent.length()
    }

    #[test]
    fn each_method_finds_the_optimum_alone_at_any_rate() {
        let (run, mut random) = (&Run::default(), Random::new(1));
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
                let trip = Trip { graph: graph.clone(), start: 0, goal: CITIES - 1, max_toll, run };
                let target = optimum + 1 + u64::from(below(9));
                let most = Totals { length: 1000, toll: 1000 };
                let rate = Rate::near(f64::from(1 + below(12)) / 4.0, most);
                let mut search = dijkstra::plain(&trip, Direction::Forward, rate).unwrap();
                let part = &corridor::under(target, &trip, &mut search).unwrap().unwrap();
                let [short, long] = &[&[][..], &LADDER]
                    .map(|rungs| Bounds::new(part, rate, rungs, target).unwrap());
                let lengths = [
                    finish(BestFirst::new(part, short, target).unwrap(), optimum, run),
                    finish(Boa::new(part, long, target).unwrap(), optimum, run),
                    finish(TollTable::new(part, long, target).unwrap(), optimum, run),
                ];
                assert_eq!(lengths, [optimum; 3]);
            }
        }
    }
}
