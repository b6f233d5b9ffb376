//! The linear relaxation: a spanning tree directed away from a root.
//!
//! An *arc* is an edge entered at one terminal, its tail, and leading to all the others. There is a
//! column per arc. Each terminal but the root is led to exactly once, and each set of terminals
//! without the root is entered at least once. This bounds as tightly as the subtour relaxation of
//! the undirected tree, but a row has terms only along the border of its set, so a pivot stays in
//! one neighbourhood however large the input is.

use std::ops::Range;

use super::branch::Question;
use super::problem::Problem;
use crate::random::Random;
use crate::simplex::{Bounds, Certificate, Column, Lists, Lp, Term, retain_marked};

/// The tilts of a whole tree add up to about this, in units of cost: too little to hide a unit.
const TOTAL_TILT: f64 = 0.02;
/// But they must be this share of the costs to be seen in floating point.
const MIN_TILT_SHARE: f64 = 1e-9;
/// The random part of a tilt, next to the part that favours arcs leading away from the root.
const TILT_NOISE: f64 = 0.1;

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub(super) edge: u32,
    pub(super) tail: u32,
}

/// What is known of a row.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Row {
    /// Part of the problem, or a decision of the search.
    Permanent,
    /// A cut that has been basic for `idle` rounds in a row.
    Cut { idle: u32 },
}

#[derive(Clone)]
pub(super) struct Relaxation {
    pub(super) lp: Lp,
    /// The columns, in order of edge.
    pub(super) arcs: Vec<Arc>,
    /// The arcs of edge `e` are `first_arc[e]..first_arc[e + 1]`.
    first_arc: Vec<u32>,
    /// Arcs that are fixed at zero, and leave at the next compaction.
    is_banned: Vec<bool>,
    rows: Vec<Row>,
    first_cut: usize,
    /// For each row, the set that it requires to be entered, or nothing.
    pub(super) sets: Lists<u32>,
    /// The edges that the search has decided to use.
    pub(super) required: Vec<u32>,
}

impl Relaxation {
    /// The relaxation without cuts. `cost` is that of some tree.
    pub(super) fn new(problem: &Problem, cost: u64, random: &mut Random) -> Self {
        let graph = &problem.graph;
        let count = graph.terminal_count();
        let scale = TOTAL_TILT.max(MIN_TILT_SHARE * cost as f64) / count as f64;
        let row_of = |terminal: u32| terminal - u32::from(terminal > problem.root);
        let depth = |terminal: u32| f64::from(problem.depths[terminal as usize]);
        let (mut arcs, mut columns, mut by_column) = (Vec::new(), Vec::new(), Lists::default());
        for edge in graph.edges() {
            let (terminals, cost) = (graph.terminals(edge), problem.cost(edge));
            let has_root = terminals.contains(&problem.root);
            let noise = TILT_NOISE * random.unit() * (terminals.len() - 1) as f64
                + 0.0 * (terminals.len() - 2) as f64;
            let depths: f64 = terminals.iter().map(|&t| depth(t)).sum();
            for &tail in terminals
                .iter()
                .filter(|&&t| !has_root || t == problem.root)
            {
                let uphill = depth(tail) * terminals.len() as f64 - depths;
                let tilt = scale * (1.0 * uphill + noise + TILT_NOISE * random.unit());
                let heads = terminals.iter().filter(|&&t| t != tail);
                arcs.push(Arc { edge, tail });
                columns.push(Column { cost, tilt });
                by_column.push_list(heads.map(|&head| (row_of(head), 1)));
            }
        }
        let mut sets = Lists::default();
        sets.reset((1..count).map(|_| 0));
        Self {
            lp: Lp::new(columns, by_column, &vec![Bounds::new(1, 1); count - 1]),
            first_arc: index_arcs(&arcs, graph.edge_count()),
            is_banned: vec![false; arcs.len()],
            arcs,
            rows: vec![Row::Permanent; count - 1],
            sets,
            first_cut: count - 1,
            required: Vec::new(),
        }
    }

    pub(super) fn is_fresh(&self) -> bool {
        !self.rows[self.first_cut..].contains(&Row::Permanent)
    }
    /// Roughly the memory held.
    pub(super) fn bytes(&self) -> usize {
        let words = self.first_arc.len() + self.sets.footprint() + 5 * self.rows.len();
        self.lp.bytes() + size_of_val(&self.arcs[..]) + words * size_of::<u32>()
    }

    fn arcs_of(&self, edge: u32) -> Range<u32> {
        self.first_arc[edge as usize]..self.first_arc[edge as usize + 1]
    }

    /// Whether a tree may still use `edge`.
    pub(super) fn allows(&self, edge: u32) -> bool {
        self.arcs_of(edge).any(|arc| !self.is_banned[arc as usize])
    }

    /// The sets whose rows hold the solution in place.
    pub(super) fn tight_sets(&self) -> impl Iterator<Item = &[u32]> {
        let rows = (0..self.rows.len()).filter(|&row| !self.lp.is_row_basic(row));
        rows.map(|row| &self.sets[row])
            .filter(|set| !set.is_empty())
    }

    /// Adds a row that may be dropped when it is idle, and returns its number.
    pub(super) fn add_cut(&mut self, terms: &[Term], bounds: Bounds, set: &[u32]) -> usize {
        self.lp.add_row(terms, bounds);
        self.rows.push(Row::Cut { idle: 0 });
        self.sets.push_list(set.iter().copied());
        self.rows.len() - 1
    }

    /// Requires each of `sets` to be entered. Less the equations of its terminals, that says that
    /// the arcs inside make at most `|set| - 1` links; the shorter of the two rows is used.
    pub(super) fn add_sets(&mut self, problem: &Problem, sets: &Lists<u32>) {
        let mut is_inside = vec![false; problem.graph.terminal_count()];
        let mut overlaps = vec![0_i32; problem.graph.edge_count()];
        let (mut touched, mut entering, mut inner) = (Vec::new(), Vec::new(), Vec::new());
        for set in sets.iter() {
            for &terminal in set {
                is_inside[terminal as usize] = true;
                for &edge in &problem.incidence[terminal as usize] {
                    if overlaps[edge as usize] == 0 {
                        touched.push(edge);
                    }
                    overlaps[edge as usize] += 1;
                }
            }
            entering.clear();
            inner.clear();
            for edge in touched.drain(..) {
                let links = std::mem::take(&mut overlaps[edge as usize]) - 1;
                for arc in self.arcs_of(edge) {
                    if !is_inside[self.arcs[arc as usize].tail as usize] {
                        entering.push((arc, 1));
                    }
                    if links > 0 {
                        inner.push((arc, -links));
                    }
                }
            }
            let size = set.len() as i32;
            if inner.len() as f64 * 1.0 < entering.len() as f64 {
                self.add_cut(&inner, Bounds::new(1 - size, 0), set);
            } else {
                self.add_cut(&entering, Bounds::new(1, size), set);
            }
            set.iter().for_each(|&t| is_inside[t as usize] = false);
        }
    }

    /// Adds a row whose activity is the number of `edges` used, and returns its number.
    pub(super) fn add_family_row(&mut self, edges: &[u32]) -> usize {
        let arcs = edges.iter().flat_map(|&edge| self.arcs_of(edge));
        let terms: Vec<Term> = arcs.map(|arc| (arc, 1)).collect();
        self.add_cut(&terms, Bounds::new(0, edges.len() as i32), &[])
    }

    /// Keeps only the trees that give `answer` to `question`.
    pub(super) fn decide(&mut self, problem: &Problem, question: Question, answer: bool) {
        let family = question.family(problem);
        let bounds = question.bounds(answer);
        if bounds.upper == 0 {
            return family.into_iter().for_each(|edge| self.forbid(edge));
        }
        let row = self.add_family_row(&family);
        self.lp.set_row_bounds(row, bounds);
        self.rows[row] = Row::Permanent;
        if let Question::Edge(edge) = question {
            self.require(problem, edge);
        }
    }

    /// Notes that `edge` is used, and so no edge that shares two terminals with it.
    fn require(&mut self, problem: &Problem, edge: u32) {
        self.required.push(edge);
        let terminals = problem.graph.terminals(edge).iter();
        let neighbours = terminals.flat_map(|&t| &problem.incidence[t as usize]);
        let mut neighbours: Vec<u32> = neighbours.copied().collect();
        neighbours.sort_unstable();
        for pair in neighbours.windows(2) {
            if pair[0] == pair[1] && pair[0] != edge {
                self.forbid(pair[0]);
            }
        }
    }

    /// Keeps only the trees without `edge`.
    pub(super) fn forbid(&mut self, edge: u32) {
        self.arcs_of(edge).for_each(|arc| self.ban(arc as usize));
    }

    fn ban(&mut self, arc: usize) {
        self.is_banned[arc] = true;
        self.lp.set_column_bounds(arc, Bounds::new(0, 0));
    }

    /// Bans the arcs that `certificate` proves to be in no tree cheaper than `cost`.
    pub(super) fn ban_costly_arcs(&mut self, certificate: &Certificate, cost: u64) {
        for arc in 0..self.arcs.len() {
            if !self.is_banned[arc] && certificate.bound_with(arc) >= cost {
                self.ban(arc);
            }
        }
    }

    /// Counts a round, and removes idle cuts and banned arcs once there are enough of them to pay
    /// for rebuilding the matrix.
    pub(super) fn tidy(&mut self) {
        let mut stale_terms = 0;
        let max_idle = 3_u32;
        for (index, row) in self.rows.iter_mut().enumerate() {
            if let Row::Cut { idle } = row {
                *idle = if self.lp.is_row_basic(index) {
                    *idle + 1
                } else {
                    0
                };
                if *idle >= max_idle {
                    stale_terms += self.lp.row_len(index);
                }
            }
        }
        let banned = self
            .is_banned
            .iter()
            .filter(|&&is_banned| is_banned)
            .count();
        let waste = stale_terms as f64 / self.lp.term_count() as f64
            + banned as f64 / self.arcs.len() as f64;
        if waste > 0.25 {
            self.compact(max_idle);
        }
    }

    fn compact(&mut self, max_idle: u32) {
        let is_stale = |row: &Row| matches!(row, Row::Cut { idle } if *idle >= max_idle);
        let rows: Vec<bool> = self.rows.iter().map(|row| !is_stale(row)).collect();
        let arcs: Vec<bool> = (0..self.arcs.len())
            .map(|arc| !self.is_banned[arc] || self.lp.is_column_basic(arc))
            .collect();
        self.lp.retain(&arcs, &rows);
        retain_marked(&mut self.rows, &rows);
        retain_marked(&mut self.arcs, &arcs);
        retain_marked(&mut self.is_banned, &arcs);
        self.first_arc = index_arcs(&self.arcs, self.first_arc.len() - 1);
        let old_sets = std::mem::take(&mut self.sets);
        for (set, _) in old_sets.iter().zip(rows).filter(|&(_, keep)| keep) {
            self.sets.push_list(set.iter().copied());
        }
    }
}

fn index_arcs(arcs: &[Arc], edges: usize) -> Vec<u32> {
    let mut first_arc = vec![0; edges + 1];
    for arc in arcs {
        first_arc[arc.edge as usize + 1] += 1;
    }
    for edge in 0..edges {
        first_arc[edge + 1] += first_arc[edge];
    }
    first_arc
}
