//! Plain bi-objective A* on the whole graph, for the queries that are easy for it.
//!
//! With near cities, or a very tight or very loose limit, it is done before LARAC has taken a step.
//! Elsewhere it would take far longer. So it has a short first turn, and then goes on only while its
//! progress towards LARAC's bound promises that it will get there cheaply.

use tenfold_core::{OutOfBudget, Run};

use super::boa::Boa;
use super::method::{Method, Turn};
use crate::graph::trip::Trip;
use crate::incumbent::Incumbent;
use crate::presolve::floors::Floors;

/// A turn has an operation for every city that the floors have settled, and costs about a third of
/// what they did. The scout goes on while it expects to need no more turns than LARAC costs.
const PROMISING_TURNS: f64 = 32.0;

/// Closing a wide gap by corridors costs about this many turns.
const LAST_TURNS: f64 = 128.0;

/// Half a turn before anything is known about tolls. Between near cities that is mostly enough, and
/// saves the search by toll.
pub(crate) fn glance(
    trip: &Trip,
    floors: &Floors,
    incumbent: &mut Incumbent,
) -> Result<(), OutOfBudget> {
    Scout { turn: floors.size() / 2, ..Scout::new(trip, floors)? }.take_turn(incumbent)
}

pub(crate) struct Scout<'a> {
    /// `None` if it ran out of memory.
    search: Option<Boa<'a, Floors<'a>>>,
    first_key: u64,
    turn: usize,
    turns: u32,
    run: &'a Run,
}

impl<'a> Scout<'a> {
    pub fn new(trip: &'a Trip, floors: &'a Floors) -> Result<Self, OutOfBudget> {
        let search = Boa::new(trip, floors, u64::MAX)?;
        let (first_key, turn) = (search.key(), floors.size());
        Ok(Self { search: Some(search), first_key, turn, turns: 0, run: trip.run })
    }

    /// Takes turns while it seems set to finish before LARAC does.
    pub fn advance(&mut self, incumbent: &mut Incumbent) -> Result<(), OutOfBudget> {
        // An early incumbent says little about the optimum.
        let first_key = self.first_key;
        let rise = |known: &Incumbent| (known.gap() / 4).min(known.bound() - first_key);
        self.run_while_within(PROMISING_TURNS, rise, incumbent)
    }

    /// Takes turns while it seems set to finish before corridors would.
    pub fn last_chance(&mut self, incumbent: &mut Incumbent) -> Result<(), OutOfBudget> {
        self.run_while_within(LAST_TURNS, |known| known.gap() / 4, incumbent)
    }

    /// Goes on while it expects to need at most `turns` in all, if the optimum is `rise` above the bound.
    fn run_while_within(
        &mut self,
        turns: f64,
        rise: impl Fn(&Incumbent) -> u64,
        incumbent: &mut Incumbent,
    ) -> Result<(), OutOfBudget> {
        while let Some(search) = self.search.as_ref().filter(|_| !incumbent.is_optimal()) {
            let optimum = incumbent.bound() + rise(incumbent);
            let [made, needed] = [search.key(), optimum].map(|key| key - self.first_key + 1);
            // Work grows with about the square of the way made.
            let growth = needed as f64 / made as f64;
            if f64::from(self.turns) * growth * growth > turns {
                break;
            }
            self.take_turn(incumbent)?;
        }
        Ok(())
    }

    pub fn take_turn(&mut self, incumbent: &mut Incumbent) -> Result<(), OutOfBudget> {
        self.turns += 1;
        if let Some(search) = &mut self.search {
            match search.run(Turn::new(self.turn, self.run), incumbent) {
                Ok(true) if incumbent.has_route() => incumbent.prove(),
                Ok(_) => {}
                Err(OutOfBudget::Memory) => self.search = None,
                Err(cause) => return Err(cause),
            }
        }
        Ok(())
    }
}
