//! Methods that find good trees without proving them.

pub(crate) mod cells;
pub(crate) mod dive;
pub(crate) mod greedy;
pub(crate) mod polish;
pub(crate) mod subtrees;
pub(crate) mod windows;
