//! Ball: put twelve marked tiles on a dodecahedron so that the marks agree on every edge.

mod check;
#[cfg(feature = "svg")]
mod draw;
mod generate;
mod solve;

use std::fmt;
use std::io::{self, Read, Write};
use std::time::Duration;

use serde::Serialize;

pub use solve::solve;

use crate::tasks::framework::{self, About, Claim, Outcome, Task, samples, write_line};
use crate::text::{Field, InvalidInstance, ReadError, Tokens};
use crate::{Budget, OutOfBudget};

const SIDES: usize = 12;
const EDGES: usize = 5;
const MARK: Field = Field::new("a mark", 0, 2);

/// Each side's neighbours, clockwise, with sides numbered from 1 as in the statement.
const NEIGHBOURS: [[u8; EDGES]; SIDES] = [
    [2, 3, 4, 5, 6],
    [1, 6, 7, 11, 3],
    [1, 2, 11, 10, 4],
    [1, 3, 10, 9, 5],
    [1, 4, 9, 8, 6],
    [1, 5, 8, 7, 2],
    [2, 6, 8, 12, 11],
    [6, 5, 9, 12, 7],
    [5, 4, 10, 12, 8],
    [4, 3, 11, 12, 9],
    [3, 2, 7, 12, 10],
    [7, 8, 9, 10, 11],
];

/// Twelve pentagonal tiles.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    tiles: [[u8; EDGES]; SIDES],
}

impl Instance {
    /// Each tile lists its marks clockwise from its reference edge.
    ///
    /// # Errors
    /// If a mark is not 0, 1 or 2.
    pub fn new(tiles: [[u8; 5]; 12]) -> Result<Self, InvalidInstance> {
        tiles.as_flattened().iter().try_for_each(|&mark| MARK.check(mark))?;
        Ok(Self { tiles })
    }

    /// The tiles, as given.
    #[must_use]
    pub fn tiles(&self) -> &[[u8; 5]; 12] {
        &self.tiles
    }
}

/// What lies on one side of the ball.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Placement {
    /// The tile, from 1.
    pub tile: u8,
    /// The side across the tile's reference edge, from 1.
    pub neighbour: u8,
}

/// A covered ball.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Solution {
    /// What lies on sides 1 to 12.
    pub placements: [Placement; 12],
}

/// Why the tiles do not fit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// Marks meet in pairs, and this one cannot.
    #[non_exhaustive]
    OddMark {
        /// The mark.
        mark: u8,
        /// How often it occurs.
        count: u8,
    },
    /// A complete search found no way.
    Exhausted,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OddMark { mark, count } => {
                write!(f, "marks meet in pairs, but the count of mark {mark} is {count}")
            }
            Self::Exhausted => write!(f, "a complete search found no way to place the tiles"),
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
        name: "ball",
        title: "Ball",
        origin: "CEOI 1998",
        problem: "edge matching on a dodecahedron",
        time_limit: Some(Duration::from_secs(10)),
        is_time_limit_official: true,
        files: Some(("BALL.IN", "BALL.OUT")),
        page: include_str!("../../../docs/tasks/ball.md"),
        samples: samples!("ball.1", "ball.2"),
        ..About::EXACT
    };
    const WRITES_PLAN: bool = true;

    fn parse(tokens: &mut Tokens) -> Result<Self, ReadError> {
        let mut tiles = [[0; EDGES]; SIDES];
        for tile in &mut tiles {
            for mark in tile {
                *mark = tokens.read(&MARK)?;
            }
            tokens.end_line()?;
        }
        Ok(Self { tiles })
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.tiles.iter().try_for_each(|tile| write_line(out, tile))
    }

    fn solve(&self, budget: &Budget) -> Result<Outcome<Solution, Reason>, OutOfBudget> {
        solve(self, budget)
    }

    fn write_output(
        &self,
        outcome: &Outcome<Solution, Reason>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match outcome.solved() {
            Some(solved) => solved
                .solution
                .placements
                .iter()
                .try_for_each(|placed| writeln!(out, "{} {}", placed.tile, placed.neighbour))?,
            None => writeln!(out, "-1")?,
        }
        Ok(())
    }

    fn replay(&self, output: &mut Tokens) -> Result<Claim, ReadError> {
        check::replay(self, output, |_| {})
    }
}
