//! Making inputs: families, suites and shrinking.

use super::Task;
use super::any::KindOf;
use super::input::Drawable;

/// What a task adds to make its own inputs.
pub(crate) trait Generate: Task {}

/// The calls on a task that make inputs, reached through `AnyTask.0`.
pub(super) trait AnyGenerator {}

impl<T: Generate + Drawable> AnyGenerator for KindOf<T> {}

/// The calls on an input that make smaller ones, reached through `Input.0`.
pub(super) trait AnyShrink {}

impl<T: Generate + Drawable> AnyShrink for Vec<T> {}

/// What `tenfold::tasks` re-exports from here.
pub(crate) mod public {}
