//! Exact searches that set labels of length and toll.

pub(crate) mod best_first;
pub(crate) mod boa;
pub(crate) mod bounds;
pub(crate) mod front;
pub(crate) mod method;
pub(crate) mod race;
pub(crate) mod scout;
pub(crate) mod table;
