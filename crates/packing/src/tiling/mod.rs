//! Tilings: covers of every cell by squares that have costs, where a packing has gains.

pub(crate) mod cover;
pub(crate) mod grid;

use tenfold_core::Stop;

use crate::rectangle::Square;

/// Tiles that cover a grid, and how far from the cheapest they can be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tiling {
    /// Each square, with the number of its type.
    pub tiles: Vec<(Square, usize)>,
    /// The sum of their costs.
    pub cost: u64,
    /// No tiling costs less.
    pub bound: u64,
    /// Why the search stopped.
    pub stop: Stop,
}
