//! Pictures of inputs and outputs.

use super::Task;

/// What a task adds to be drawn.
pub(crate) trait Draw: Task {}

/// The calls on an input that draw it, reached through `Input.0`.
pub(super) trait AnyDraw {}

impl<T: Draw> AnyDraw for Vec<T> {}

/// What `tenfold::tasks` re-exports from here.
pub(crate) mod public {}
