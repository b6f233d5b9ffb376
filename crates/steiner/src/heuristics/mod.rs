//! Methods that find good trees without proving them.

pub(crate) mod cells;
pub(crate) mod cheap;
pub(crate) mod dive;
mod edge_tree;
pub(crate) mod greedy;
pub(crate) mod local_search;
pub(crate) mod subtrees;
mod triples;
pub(crate) mod windows;
