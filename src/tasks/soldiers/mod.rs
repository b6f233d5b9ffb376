//! Soldiers: line up on one row in the fewest steps.

mod check;
#[cfg(feature = "svg")]
mod draw;
mod generate;
mod solve;

use std::io::{self, Read, Write};
use std::time::Duration;

use serde::Serialize;
use tenfold_core::Run;

pub use solve::solve;

use crate::tasks::framework::{self, About, Claim, Never, Outcome, Task, samples};
use crate::text::{Field, InvalidInstance, ReadError, Tokens};
use crate::{Budget, OutOfBudget};

const SOLDIERS: Field = Field::new("the number of soldiers", 1, 100_000_000).contest(1, 10_000);
const SOLDIER: [Field; 2] = [coordinate("a soldier's x"), coordinate("a soldier's y")];

/// The limit leaves room in an `i32` for the longest line on either side.
const fn coordinate(name: &'static str) -> Field {
    Field::new(name, -2_000_000_000, 2_000_000_000).contest(-10_000, 10_000)
}

/// A cell of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub struct Cell {
    /// The place along a row.
    pub x: i32,
    /// The row.
    pub y: i32,
}

/// Where the soldiers stand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    soldiers: Vec<Cell>,
}

impl Instance {
    /// # Errors
    /// Unless there are 1 to 10⁸ soldiers, with coordinates within ±2·10⁹.
    pub fn new(soldiers: Vec<Cell>) -> Result<Self, InvalidInstance> {
        SOLDIERS.check(soldiers.len())?;
        for soldier in &soldiers {
            SOLDIER[0].check(soldier.x)?;
            SOLDIER[1].check(soldier.y)?;
        }
        Ok(Self { soldiers })
    }

    /// The soldiers, as given.
    #[must_use]
    pub fn soldiers(&self) -> &[Cell] {
        &self.soldiers
    }
}

/// Where the soldiers go.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// Each soldier's cell in the line, in the order of the input.
    pub targets: Vec<Cell>,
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
    type Reason = Never;

    const ABOUT: About = About {
        name: "soldiers",
        title: "Soldiers",
        origin: "CEOI 1998",
        problem: "L1 alignment by medians",
        time_limit: Some(Duration::from_secs(10)),
        is_time_limit_official: true,
        files: Some(("SOLDIERS.IN", "SOLDIERS.OUT")),
        page: include_str!("../../../docs/tasks/soldiers.md"),
        samples: samples!("soldiers.1", "soldiers.2"),
        ..About::EXACT
    };

    fn parse(tokens: &mut Tokens) -> Result<Self, ReadError> {
        let count = tokens.read_line(&SOLDIERS)?;
        let soldiers =
            tokens.read_rows(&SOLDIER, count, |[x, y]| Cell { x: x as i32, y: y as i32 })?;
        Ok(Self { soldiers })
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.soldiers.len())?;
        self.soldiers.iter().try_for_each(|soldier| writeln!(out, "{} {}", soldier.x, soldier.y))
    }

    fn solve(&self, budget: &Budget) -> Result<Outcome<Solution, Never>, OutOfBudget> {
        solve(self, budget).map(Outcome::Solved)
    }

    fn optimum(&self, budget: &Budget) -> Result<Outcome<(), Never>, OutOfBudget> {
        Ok(Outcome::optimal(solve::best_line(self, &Run::start(budget))?.steps, ()))
    }

    fn replay(&self, output: &mut Tokens) -> Result<Claim, ReadError> {
        check::replay(self, output)
    }
}
