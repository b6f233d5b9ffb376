//! What `--stats` needs: phases of the command's own, and the table that it prints.

use std::fmt::Write;

use tenfold::{Budget, Phase, Stats};
use tenfold_core::{OpenPhase, Run};

/// Opens a phase of the command's own work, if there are statistics.
pub(super) fn phase(stats: Option<&Stats>, name: &'static str) -> Option<OpenPhase> {
    Some(Run::start(&Budget::default().with_stats(stats?.clone())).phase(name))
}

/// A row for each phase, with its share of the time, and their total.
pub(super) fn table(phases: &[Phase]) -> String {
    let mut total = Phase::default();
    total.name = "total";
    for phase in phases {
        total.seconds += phase.seconds;
        total.work += phase.work;
        total.objective_gain += phase.objective_gain;
        total.bound_gain += phase.bound_gain;
    }
    let width = phases.iter().map(|phase| phase.name.len()).fold(total.name.len(), usize::max);
    let mut text = format!(
        "{:width$}  {:>9}  {:>6}  {:>11}  {:>14}  {:>14}",
        "phase", "seconds", "share", "work", "objective gain", "bound gain"
    );
    for phase @ Phase { name, seconds, work, objective_gain, bound_gain, .. } in
        phases.iter().chain([&total])
    {
        let share = 100.0 * phase.seconds / total.seconds.max(f64::MIN_POSITIVE);
        // Writing to a string cannot fail.
        let _ = write!(
            text,
            "\n{name:width$}  {seconds:9.4}  {share:5.1}%  {work:11}  {objective_gain:14}  {bound_gain:14}"
        );
    }
    text
}
