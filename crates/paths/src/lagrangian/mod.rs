//! The Lagrangian relaxation, which trades the limit on tolls for a price.

pub(crate) mod deepening;
pub(crate) mod extremes;
pub(crate) mod larac;
