//! What every task implements, and the handles that treat all tasks alike.

mod about;
mod any;
mod check;
mod claim;
#[cfg(feature = "svg")]
pub(crate) mod draw;
pub(crate) mod generate;
mod input;
mod outcome;
mod read;
mod report;
mod summary;
mod task;
mod watch;

pub(crate) use about::samples;
pub use about::{About, Sample};
pub use any::AnyTask;
pub use check::{CheckError, Verdict};
pub(crate) use claim::{Claim, read_number};
pub use input::Input;
pub(crate) use outcome::Never;
pub use outcome::{Outcome, SolveError, Solved};
pub(crate) use read::{read_to_end, read_whole};
pub use report::Format;
pub use summary::{Status, Summary};
pub(crate) use task::{Task, Watcher, write_line};
pub use watch::Incumbent;
