//! Which tasks make up a contest, and what each is worth.

use tenfold::tasks::{self, AnyTask};

/// What a task is worth outside a round.
const USUAL_POINTS: u32 = 100;

/// A day of a contest that set three of the tasks.
#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Round {
    /// binpack 40, cuts 40, electric 20
    Ceoi1996,
    /// soldiers 30, roads 30, ball 40
    Ceoi1998,
}

/// The tasks of a contest, each with its points.
pub(crate) struct Programme {
    pub(crate) title: String,
    pub(crate) tasks: Vec<(AnyTask, u32)>,
}

impl Programme {
    pub(crate) fn of_round(round: Round) -> Self {
        let (title, tasks) = match round {
            Round::Ceoi1996 => ("CEOI 1996", [("binpack", 40), ("cuts", 40), ("electric", 20)]),
            Round::Ceoi1998 => ("CEOI 1998", [("soldiers", 30), ("roads", 30), ("ball", 40)]),
        };
        let find = |(name, points)| (tasks::find(name).expect("a round has real tasks"), points);
        Self { title: title.to_owned(), tasks: tasks.map(find).into() }
    }

    /// A task that is listed twice counts once.
    pub(crate) fn of_tasks(listed: impl IntoIterator<Item = AnyTask>) -> Self {
        let (mut names, mut tasks) = (Vec::new(), Vec::new());
        for task in listed {
            if !names.contains(&task.about().name) {
                names.push(task.about().name);
                tasks.push((task, USUAL_POINTS));
            }
        }
        Self { title: names.join(", "), tasks }
    }
}
