//! The choice of the edge to branch on: strong branching, guided by what earlier trials gained.

use rustc_hash::FxHashMap;
use tenfold_core::Run;

use super::count;
use super::problem::Problem;
use super::relaxation::Relaxation;
use super::support::Support;
use crate::hypergraph::simplex::{Bounds, Outcome};

/// The pivots with which each side of a candidate is tried.
const TRIAL_PIVOTS: u64 = 30;
/// An untried edge is expected to gain the mean, and this share more for each terminal.
const SIZE_BONUS: f64 = 0.1;
/// Keeps a side that gains nothing from hiding the gain of the other, in units of cost.
const MIN_GAIN: f64 = 1e-3;

/// What leaving an edge out, and putting it in, added to the objective per unit of change.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    edge: u32,
    rates: [f64; 2],
}

/// Running means of the trials of each edge, also known as pseudo-costs.
#[derive(Default)]
pub(super) struct PseudoCosts {
    rates: FxHashMap<u32, [f64; 2]>,
    sums: [f64; 2],
    trials: f64,
}

impl PseudoCosts {
    pub(super) fn record(&mut self, trial: Trial) {
        let rates = self.rates.entry(trial.edge).or_insert(trial.rates);
        for (side, rate) in rates.iter_mut().enumerate() {
            *rate = rate.midpoint(trial.rates[side]);
            self.sums[side] += trial.rates[side];
        }
        self.trials += 1.0;
    }

    fn expected_score(&self, problem: &Problem, edge: u32, value: f64) -> f64 {
        let bonus = 1.0 + SIZE_BONUS * problem.graph.terminals(edge).len() as f64;
        let mean = self.sums.map(|sum| bonus * (sum + 1.0) / (self.trials + 1.0));
        let [without, with] = self.rates.get(&edge).copied().unwrap_or(mean);
        score([without * value, with * (1.0 - value)])
    }
}

fn score(gains: [f64; 2]) -> f64 {
    gains[0].max(MIN_GAIN) * gains[1].max(MIN_GAIN)
}

/// An edge to branch on, with the objectives expected without it and with it.
pub(super) struct Choice {
    pub(super) edge: u32,
    pub(super) estimates: [f64; 2],
    pub(super) trials: Vec<Trial>,
}

/// Chooses an edge that is neither required nor forbidden, if any is left. Trials end early if the
/// run does.
pub(super) fn choose(
    problem: &Problem,
    relaxation: &mut Relaxation,
    support: &Support,
    pseudo_costs: &PseudoCosts,
    cutoff: f64,
    run: &Run,
) -> Option<Choice> {
    let objective = relaxation.lp.objective();
    let is_open = |edge: u32| relaxation.allows(edge) && !relaxation.required.contains(&edge);
    // Only a numerical failure leaves nothing fractional, and then any open edge makes progress.
    let used = support.edges.iter().map(|entry| entry.0);
    let mut choice = Choice {
        edge: used.chain(problem.graph.edges()).find(|&edge| is_open(edge))?,
        estimates: [objective; 2],
        trials: Vec::new(),
    };
    let mut candidates: Vec<(f64, u32, f64)> = (support.fractional())
        .filter(|&(edge, _)| is_open(edge))
        .map(|(edge, value)| (pseudo_costs.expected_score(problem, edge, value), edge, value))
        .collect();
    candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
    candidates.truncate(problem.params.branching_candidates);
    let rows: Vec<usize> =
        candidates.iter().map(|c| relaxation.add_edge_row(&[(c.1, 1)], 0)).collect();
    let lp = &mut relaxation.lp;
    let checkpoint = lp.checkpoint();
    let mut best_score = 0.0;
    for (&(_, edge, value), row) in candidates.iter().zip(rows) {
        let estimates = [0, 1].map(|side| {
            lp.set_row_bounds(row, Bounds::new(side, side));
            let estimate = match lp.solve(cutoff, TRIAL_PIVOTS) {
                Outcome::Infeasible | Outcome::Cutoff => cutoff,
                Outcome::Optimal | Outcome::Unfinished => lp.objective(),
            };
            lp.restore(&checkpoint);
            estimate
        });
        let gains = estimates.map(|estimate| (estimate - objective).max(0.0));
        let rates = [gains[0] / value, gains[1] / (1.0 - value)];
        choice.trials.push(Trial { edge, rates });
        if score(gains) > best_score {
            (best_score, choice.edge, choice.estimates) = (score(gains), edge, estimates);
        }
        count(run, lp.take_steps());
        if estimates.iter().all(|&estimate| estimate >= cutoff) || run.is_spent() {
            break;
        }
    }
    Some(choice)
}
