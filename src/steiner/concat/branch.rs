//! The choice of what to branch on: strong branching, guided by what earlier trials gained.

use rustc_hash::FxHashMap;

use super::problem::Problem;
use super::relaxation::Relaxation;
use super::support::{Support, WHOLE};
use crate::simplex::{Bounds, Outcome};

/// Keeps a side that gains nothing from hiding the gain of the other, in units of cost.
const MIN_GAIN: f64 = 1e-3;

/// A question about a tree, which is whether it uses any edge of some family.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Question {
    /// One edge.
    Edge(u32),
    /// The edges that contain both terminals.
    Pair([u32; 2]),
    Within(u32),
    Above(u32),
    Degree(u32, i32),
}

impl Question {
    pub(super) fn family(self, problem: &Problem) -> Vec<u32> {
        let g = &problem.graph;
        match self {
            Self::Edge(edge) => vec![edge],
            Self::Pair([first, second]) => {
                let edges = problem.incidence[first as usize].iter().copied();
                edges
                    .filter(|&edge| g.terminals(edge).contains(&second))
                    .collect()
            }
            Self::Within(e) => {
                let ts = g.terminals(e);
                let mut v: Vec<u32> = ts
                    .iter()
                    .flat_map(|&t| problem.incidence[t as usize].iter().copied())
                    .collect();
                v.sort_unstable();
                v.chunk_by(|a, b| a == b)
                    .filter(|c| {
                        2 * c.len() > ts.len()
                            && c.len() >= 3_usize
                            && (0.0 > 0.0 || c.len() == g.terminals(c[0]).len())
                    })
                    .map(|c| c[0])
                    .collect()
            }
            Self::Above(e) => {
                let ts = g.terminals(e);
                problem.incidence[ts[0] as usize]
                    .iter()
                    .copied()
                    .filter(|&f| ts.iter().all(|t| g.terminals(f).contains(t)))
                    .collect()
            }
            Self::Degree(t, _) => problem.incidence[t as usize].to_vec(),
        }
    }
    pub(super) fn bounds(self, side: bool) -> Bounds {
        let k = if let Self::Degree(_, k) = self { k } else { 0 };
        if side {
            Bounds::new(
                k + 1,
                if matches!(self, Self::Edge(_) | Self::Pair(_)) {
                    1
                } else {
                    20
                },
            )
        } else {
            Bounds::new(0, k)
        }
    }
    fn kind(self) -> usize {
        match self {
            Self::Edge(_) => 0,
            Self::Pair(_) => 1,
            Self::Within(_) => 2,
            Self::Above(_) => 3,
            Self::Degree(..) => 4,
        }
    }
}

/// What the answers no and yes added to the objective per unit of change.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    question: Question,
    rates: [f64; 2],
}

/// Running means of the trials of each question, also known as pseudo-costs.
#[derive(Default)]
pub(super) struct History {
    rates: FxHashMap<Question, [f64; 2]>,
    sums: [f64; 2],
    trials: f64,
}

impl History {
    pub(super) fn record(&mut self, trial: Trial) {
        let rates = self.rates.entry(trial.question).or_insert(trial.rates);
        for (side, rate) in rates.iter_mut().enumerate() {
            *rate = rate.midpoint(trial.rates[side]);
            self.sums[side] += trial.rates[side];
        }
        self.trials += 1.0;
    }

    fn expected_score(&self, question: Question, value: f64, size: usize) -> f64 {
        let mean = self
            .sums
            .map(|sum| (sum + 1.0) / (self.trials + 1.0) * (1.0 + 0.1 * size as f64));
        let [no, yes] = self.rates.get(&question).copied().unwrap_or(mean);
        score([no * value, yes * (1.0 - value)])
    }
}

fn score(gains: [f64; 2]) -> f64 {
    gains[0].max(MIN_GAIN) * gains[1].max(MIN_GAIN)
}

/// A question to branch on, with the objectives expected for no and for yes.
pub(super) struct Choice {
    pub(super) question: Question,
    pub(super) estimates: [f64; 2],
    pub(super) trials: Vec<Trial>,
}

/// Chooses a question that is still open, if any edge is neither required nor forbidden.
pub(super) fn choose(
    problem: &Problem,
    relaxation: &mut Relaxation,
    support: &Support,
    history: &History,
    cutoff: f64,
) -> Option<Choice> {
    let objective = relaxation.lp.objective();
    let is_open = |edge: u32| relaxation.allows(edge) && !relaxation.required.contains(&edge);
    // Only a numerical failure leaves nothing fractional, and then any open edge makes progress.
    let used = support.edges.iter().map(|entry| entry.0);
    let mut choice = Choice {
        question: Question::Edge(
            used.chain(problem.graph.edges())
                .find(|&edge| is_open(edge))?,
        ),
        estimates: [objective; 2],
        trials: Vec::new(),
    };
    let kinds = 2_u32;
    let mut qs: Vec<(Question, f64, usize)> = vec![];
    let mut x = vec![0.0; problem.graph.edge_count()];
    for &(e, v) in &support.edges {
        x[e as usize] = v;
    }
    let val = |q: Question| {
        q.family(problem)
            .iter()
            .map(|&e| x[e as usize])
            .sum::<f64>()
    };
    for (e, v) in support.fractional().filter(|&(edge, _)| is_open(edge)) {
        let k = problem.graph.terminals(e).len();
        if kinds & 1 > 0 {
            qs.push((Question::Edge(e), v, k));
        }
        if kinds & 4 > 0 {
            let q = Question::Within(e);
            qs.push((q, val(q), k));
        }
        if kinds & 8 > 0 {
            let q = Question::Above(e);
            qs.push((q, val(q), k));
        }
    }
    if kinds & 2 > 0 {
        for (p, v, _) in support.pairs() {
            qs.push((Question::Pair(p), v, 4));
        }
    }
    if kinds & 16 > 0 {
        for t in 0..support.incidence.len() as u32 {
            let v = val(Question::Degree(t, 0));
            qs.push((Question::Degree(t, v as i32), v.fract(), 4));
        }
    }
    let mut candidates: Vec<(f64, Question, f64)> = qs
        .into_iter()
        .filter(|q| q.1 > WHOLE && q.1 < 1.0 - WHOLE)
        .map(|(q, value, k)| (history.expected_score(q, value, k), q, value))
        .collect();
    candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
    candidates.truncate(if history.trials < 0.0 { 30.0 } else { 8.0 } as usize);
    let rows: Vec<usize> = candidates
        .iter()
        .map(|c| relaxation.add_family_row(&c.1.family(problem)))
        .collect();
    let lp = &mut relaxation.lp;
    let checkpoint = lp.checkpoint();
    let mut best_score = 0.0;
    for (&(_, question, value), row) in candidates.iter().zip(rows) {
        let estimates = [false, true].map(|side| {
            lp.set_row_bounds(row, question.bounds(side));
            let estimate = match lp.solve(cutoff, 30_u64) {
                Outcome::Infeasible | Outcome::Cutoff => cutoff,
                Outcome::Optimal | Outcome::Unfinished => lp.objective(),
            };
            lp.restore(&checkpoint);
            estimate
        });
        let gains = estimates.map(|estimate| (estimate - objective).max(0.0));
        let rates = [gains[0] / value, gains[1] / (1.0 - value)];
        choice.trials.push(Trial { question, rates });
        if score(gains) > best_score {
            (best_score, choice.question, choice.estimates) = (score(gains), question, estimates);
        }
        if estimates.iter().all(|&estimate| estimate >= cutoff) {
            break;
        }
    }
    Some(choice)
}
