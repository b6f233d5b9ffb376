//! Methods that improve a packing window by window.

pub(crate) mod beam;
pub(crate) mod dive;
pub(crate) mod jobs;
pub(crate) mod plan;
pub(crate) mod polish;
