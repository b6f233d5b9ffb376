//! Shortest routes under a toll budget: the resource-constrained shortest path problem.
//!
//! Every road has a length and a toll. [`solve`] finds the shortest route between two cities whose
//! tolls add up to at most a given sum, or says why there is none. [`solve_anytime`] also returns a
//! route, with a bound, when the budget ends first.
//!
//! Both put a price on tolls and tune it (Lagrangian relaxation, by LARAC), which gives a good route
//! and a bound; drop every road that cannot improve on that route; and close the gap by label setting.

#![expect(clippy::inline_always, reason = "calls in the loop of a search cost a third of its time")]

mod answer;
mod driver;
mod error;
mod graph;
mod incumbent;
mod labeling;
mod lagrangian;
mod network;
mod presolve;
mod road;
mod solve;
mod trail;

pub use answer::{Answer, AnytimeAnswer, Route};
pub use error::Error;
pub use network::Network;
pub use road::{MAX_ROADS, Road};
pub use solve::{solve, solve_anytime};
pub use tenfold_core::{Budget, Cancel, OutOfBudget, Phase, Progress, Stats, Stop};
