//! Networks whose lengths and tolls are decimals, or any other floating-point numbers.
//!
//! The engine works in 32-bit integers, so the lengths are scaled, and so are the tolls:
//!
//! | costs | scale | result |
//! |---|---|---|
//! | decimals that have at most nine digits in all | the least power of ten that makes them whole | exact |
//! | any others | the power of two that gives the largest 32 bits, rounding down | shortest for the rounded lengths, with true totals and a true bound |
//!
//! One huge cost makes the scale coarse for all the others. Where that would put a total off by more than
//! a millionth, the query is asked again on a finer scale, without the roads that it cannot use.
//!
//! # What is within a limit
//!
//! Rounding never decides that. A route is within the limit just if its tolls add up to at most the limit
//! in one of the ways that a caller may have added them: as the decimals that they print as, as
//! floating-point numbers from the first to the last, or with one rounding at the end. So 0.1 and 0.2 are
//! within 0.3, and 0.1 and 0.7 are within `0.1 + 0.7`, which is less than 0.8. There is no other tolerance.
//!
//! ```
//! use tenfold_paths::Budget;
//! use tenfold_paths::decimal::{Network, Road};
//!
//! let road = |from, to, length, toll| Road { from, to, length, toll };
//! let roads = vec![road(0, 1, 1.5, 0.1), road(1, 2, 1.0, 0.2), road(0, 2, 4.25, 0.05)];
//! let (network, budget) = (Network::new(3, roads)?, Budget::default());
//!
//! let route = network.route(0, 2, 0.3, &budget)?.expect("0.1 and 0.2 are within 0.3");
//! assert_eq!((route.roads, route.length, route.toll), (vec![0, 1], 2.5, 0.3));
//! assert_eq!(network.route(0, 2, 0.01, &budget)?, None);
//! assert_eq!(network.least_toll(0, 2, &budget)?, Some(0.05));
//! assert!(network.front(0, 2, f64::INFINITY, &budget)?.points().eq([(2.5, 0.3), (4.25, 0.05)]));
//! # Ok::<(), tenfold_paths::Error>(())
//! ```
//!
//! The progress and the gains that a [`Budget`](crate::Budget) hears of are in the scaled units.

#![expect(clippy::float_cmp, reason = "the point of this module is to have no tolerance")]

mod borderline;
mod front;
mod network;
mod route;
mod scale;
mod sum;

pub use front::Front;
pub use network::{MAX_COST, Network, Road, Route};
