//! What can go wrong.

use tenfold_core::OutOfBudget;

use crate::road::MAX_ROADS;

/// Why a network could not be built or a search did not finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An end of the wanted route is not in the network.
    #[error("there is no city {city} among {cities} cities counted from 0")]
    NoSuchCity {
        /// The city asked for.
        city: u32,
        /// The number of cities.
        cities: u32,
    },
    /// An end of a road is not in the network.
    #[error("road {road} names city {city}, but there are {cities} cities counted from 0")]
    RoadOffTheMap {
        /// The index of the road.
        road: usize,
        /// The city that it names.
        city: u32,
        /// The number of cities.
        cities: u32,
    },
    /// There are more than [`MAX_ROADS`] roads.
    #[error("{roads} roads are more than the limit of {MAX_ROADS}")]
    TooManyRoads {
        /// The number of roads given.
        roads: usize,
    },
    /// A decimal cost is negative, not a number, or finite and above
    /// [`MAX_COST`](crate::decimal::MAX_COST).
    #[error("the {cost} of road {road} must be from 0 to 1e290")]
    BadCost {
        /// The index of the road.
        road: usize,
        /// Which cost: `"length"` or `"toll"`.
        cost: &'static str,
    },
    /// A decimal cost is infinite.
    #[error(
        "the {cost} of road {road} is infinite; to close such roads, build the network with \
         `with_closed_roads`"
    )]
    InfiniteCost {
        /// The index of the road.
        road: usize,
        /// Which cost: `"length"` or `"toll"`.
        cost: &'static str,
    },
    /// A decimal limit on tolls is negative or not a number.
    #[error("the limit on tolls must be at least 0")]
    BadLimit,
    /// The search was stopped. This says nothing about whether a route exists.
    #[error(transparent)]
    OutOfBudget(#[from] OutOfBudget),
}
