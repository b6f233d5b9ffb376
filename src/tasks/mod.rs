//! The ten tasks.
//!
//! Each module has an `Instance`, a `read` that makes one from a file, and a `solve`. Solutions
//! number things from 1, as the contests' files do. To choose the task at run time, use [`find`].
//! To write, check or draw an instance, convert it into an [`Input`].

pub mod ball;
pub mod binpack;
pub mod blue;
pub mod cuts;
pub mod electric;
mod framework;
pub mod leaf;
pub mod roads;
pub mod robots;
pub mod snake;
pub mod soldiers;

pub use crate::text::{InvalidInstance, ReadError, ReadErrorKind};
#[doc(hidden)]
pub use framework::Incumbent;
#[cfg(feature = "svg")]
pub use framework::draw::public::*;
pub use framework::generate::public::*;
pub use framework::{
    About, AnyTask, CheckError, Format, Input, Outcome, Sample, SolveError, Solved, Status,
    Summary, Verdict,
};

/// Lists the tasks, and lets the `Instance` of each become an [`Input`].
macro_rules! register {
    ($($task:ident),+ $(,)?) => {
        const ALL: &[AnyTask] = &[$(AnyTask::of::<$task::Instance>()),+];
        $(impl From<$task::Instance> for Input {
            fn from(instance: $task::Instance) -> Self {
                Self::new(vec![instance])
            }
        })+
    };
}

register!(leaf, blue, soldiers, roads, ball, binpack, cuts, electric, robots, snake);

/// A file of `electric` holds any number of cases.
impl From<Vec<electric::Instance>> for Input {
    fn from(cases: Vec<electric::Instance>) -> Self {
        Self::new(cases)
    }
}

/// Every task.
#[must_use]
pub fn all() -> &'static [AnyTask] {
    ALL
}

/// The task with this short name.
#[must_use]
pub fn find(name: &str) -> Option<AnyTask> {
    ALL.iter().copied().find(|task| task.about().name == name)
}
