//! Reductions that leave only the roads which can still improve on the best route.

pub(crate) mod branch;
pub(crate) mod corridor;
pub(crate) mod reduction;
