//! Roads: the shortest way whose tolls can be paid.

mod check;
#[cfg(feature = "svg")]
mod draw;
mod generate;
mod solve;

use std::fmt;
use std::io::{self, Read, Write};
use std::time::Duration;

use serde::Serialize;

pub use solve::{solve, solve_anytime};

use crate::paths::{MAX_ROADS, Network, Road};
use crate::tasks::framework::{self, About, Claim, Outcome, Task, samples};
use crate::text::{Field, InvalidInstance, ReadError, Tokens};
use crate::{Budget, OutOfBudget};

const MAX_TOLL: Field = Field::new("the coins for tolls", 0, i64::MAX).contest(0, 10_000);
const CITIES: Field = Field::new("the number of cities", 1, u32::MAX as i64).contest(2, 100);
const ROADS: Field = Field::new("the number of roads", 0, MAX_ROADS as i64).contest(1, 10_000);
const LENGTH: Field = Field::new("a road's length", 0, u32::MAX as i64).contest(1, 100);
const TOLL: Field = Field::new("a road's toll", 0, u32::MAX as i64).contest(0, 100);

/// A network to cross from its first city to its last, and the coins for the way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    network: Network,
    max_toll: u64,
}

impl Instance {
    /// The network counts cities from 0; files and solutions count them from 1.
    ///
    /// # Errors
    /// If there is no city, or `max_toll` is 2⁶³ or more.
    pub fn new(network: Network, max_toll: u64) -> Result<Self, InvalidInstance> {
        CITIES.check(network.cities())?;
        MAX_TOLL.check(max_toll)?;
        Ok(Self { network, max_toll })
    }

    /// The cities and roads.
    #[must_use]
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The most that the tolls may add up to.
    #[must_use]
    pub fn max_toll(&self) -> u64 {
        self.max_toll
    }
}

/// The way taken.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// The roads in order, by their place in the input, from 1.
    pub roads: Vec<usize>,
    /// The cities passed, from 1, with the first and the last.
    pub cities: Vec<u32>,
    /// The sum of the tolls.
    pub toll: u64,
}

/// Why there is no way.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// No roads lead to the last city, at any price.
    Unreachable,
    /// The cheapest way costs too much.
    #[non_exhaustive]
    TooDear {
        /// The cheapest way.
        #[serde(flatten)]
        cheapest: Solution,
    },
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreachable => write!(f, "no roads lead from the first city to the last"),
            Self::TooDear { cheapest } => {
                write!(f, "even the cheapest way costs {} in tolls", cheapest.toll)
            }
        }
    }
}

/// Reads an input file.
///
/// # Errors
/// Names the place and cause of the first fault.
pub fn read(source: impl Read) -> Result<Instance, ReadError> {
    framework::read_whole(source)
}

impl Task for Instance {
    type Solution = Solution;
    type Reason = Reason;

    const ABOUT: About = About {
        name: "roads",
        title: "Roads",
        origin: "CEOI 1998",
        problem: "resource-constrained shortest path",
        time_limit: Some(Duration::from_secs(10)),
        is_time_limit_official: true,
        has_anytime_mode: true,
        files: Some(("ROADS.IN", "ROADS.OUT")),
        page: include_str!("../../../docs/tasks/roads.md"),
        samples: samples!("roads.1", "roads.2"),
        ..About::EXACT
    };

    fn parse(tokens: &mut Tokens) -> Result<Self, ReadError> {
        let max_toll = tokens.read_line(&MAX_TOLL)?;
        let cities: u32 = tokens.read_line(&CITIES)?;
        let count = tokens.read_line(&ROADS)?;
        let city = |name| Field::new(name, 1, cities.into());
        let fields = [
            city("the city that a road leaves"),
            city("the city that a road enters"),
            LENGTH,
            TOLL,
        ];
        let roads = tokens.read_rows(&fields, count, |row| {
            let [from, to, length, toll] = row.map(|value| value as u32);
            Road { from: from - 1, to: to - 1, length, toll }
        })?;
        let network =
            Network::new(cities, roads).map_err(|error| tokens.reject(error.to_string()))?;
        Ok(Self { network, max_toll })
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let roads = self.network.roads();
        writeln!(out, "{}\n{}\n{}", self.max_toll, self.network.cities(), roads.len())?;
        roads.iter().try_for_each(|road| {
            writeln!(out, "{} {} {} {}", road.from + 1, road.to + 1, road.length, road.toll)
        })
    }

    fn solve(&self, budget: &Budget) -> Result<Outcome<Solution, Reason>, OutOfBudget> {
        solve(self, budget)
    }

    fn solve_anytime(&self, budget: &Budget) -> Result<Outcome<Solution, Reason>, OutOfBudget> {
        solve_anytime(self, budget)
    }

    fn replay(&self, output: &mut Tokens) -> Result<Claim, ReadError> {
        check::replay(self, output)
    }
}
