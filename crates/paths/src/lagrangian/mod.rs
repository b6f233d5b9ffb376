//! The Lagrangian relaxation, which trades the limit on tolls for a price.

pub(crate) mod bracket;
pub(crate) mod extremes;
pub(crate) mod gap;
