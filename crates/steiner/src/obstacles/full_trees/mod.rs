//! Lists the full Steiner trees of a graph that a shortest tree may need.
//!
//! In a full tree every terminal is a leaf. Hwang's combs do not describe those that bend round
//! obstacles, so they are built as in the dynamic program of Dreyfus and Wagner. A *label* is a
//! shortest tree that joins a set of terminals, all as leaves, to one vertex. Two labels at one
//! vertex *merge* into a seed for the union of their sets, Dijkstra's algorithm *grows* the seeds of
//! a set along the graph, and a label that reaches another terminal is a full tree.
//!
//! Unpruned, that takes 3ⁿ merges at each vertex. The tests of [`pruning`] leave a few dozen sets for
//! each random pin, whose labels cover only its neighbourhood. Exponential at worst, as on slanted
//! lattices. It is tested against the plain dynamic program on the full grid.

mod grow;
mod homes;
mod merge;
mod nearby;
mod pruning;
mod sets;

use std::ops::Range;

use tenfold_core::{OutOfBudget, Run, Table};

use super::graph::NONE;
use super::network::Network;
use super::params::Pruning;
use crate::Segment;
use grow::Frontier;
use homes::Homes;
use nearby::Nearby;
use sets::{Parts, Sets};

/// Stands for no direction.
const NOWHERE: u8 = 4;

/// A shortest tree that joins `set` to `vertex`.
#[derive(Clone, Copy, Default)]
struct Label {
    vertex: u32,
    set: u32,
    /// The tree's length, less the [`Sets::cost`] of the set.
    excess: u64,
    /// The nearest Steiner point, in [`Generator::forks`]; [`NONE`] for a path from one terminal.
    fork: u32,
    /// One bit for each direction in which this tree, or another as short, has an edge at the vertex.
    edges: u8,
    /// The direction towards the fork or the terminal; [`NOWHERE`] if that is here.
    back: u8,
    /// The terminals nearest to the paths back to there.
    beside: Nearby,
}

/// Two labels at one vertex, by their places in [`Generator::labels`].
type Arms = [u32; 2];

/// A Steiner point, from which labels grow.
struct Fork {
    arms: Arms,
    vertex: u32,
    excess: u64,
    /// Its labels have less excess than this.
    limit: u64,
    clearance: u64,
    /// Its range of [`Generator::homes`].
    homes: [u32; 2],
}

/// A label at a terminal outside its set.
#[derive(Clone, Copy)]
struct FullTree {
    /// All its terminals.
    set: u32,
    cost: u64,
    label: Label,
}

/// The dynamic program.
pub(super) struct Generator<'a> {
    network: &'a Network,
    pruning: Pruning,
    run: &'a Run,
    sets: Sets,
    parts: Parts,
    nearby: Table<Nearby>,
    /// In the order of their sets' sizes, and then of their vertices and their sets.
    labels: Table<Label>,
    /// The range of the labels for each size, from 0.
    levels: Vec<Range<usize>>,
    forks: Table<Fork>,
    homes: Table<Homes>,
    trees: Table<FullTree>,
}

impl<'a> Generator<'a> {
    /// Lists the full trees of three to `max_size` terminals.
    pub(super) fn list(
        network: &'a Network,
        max_size: usize,
        pruning: Pruning,
        run: &'a Run,
    ) -> Result<Self, OutOfBudget> {
        let terminals = network.terminals.len();
        let mut generator = Self {
            network,
            pruning,
            run,
            sets: Sets::new(terminals, run)?,
            parts: Parts::new(terminals, run)?,
            nearby: Nearby::of_vertices(network, run)?,
            labels: run.table(),
            levels: vec![Range::default()],
            forks: run.table(),
            homes: run.table(),
            trees: run.table(),
        };
        let mut frontier = Frontier::new(network.graph.len(), run)?;
        let mut largest = 1;
        for size in 1..max_size.min(terminals) {
            if size > 2 * largest {
                break;
            }
            if generator.add_level(size, &mut frontier)? {
                largest = size;
            }
        }
        Ok(generator)
    }

    /// Finds the labels of all sets of this size, and the full trees that have one terminal more.
    /// Returns whether there are any labels.
    fn add_level(&mut self, size: usize, frontier: &mut Frontier) -> Result<bool, OutOfBudget> {
        if size == 1 {
            for terminal in 0..self.network.terminals.len() as u32 {
                self.grow_path(terminal, frontier)?;
            }
        } else {
            let seeds = self.merge(size)?;
            for seeds in seeds.chunk_by(|a, b| a.set == b.set) {
                self.grow_seeds(seeds, frontier)?;
            }
        }
        self.keep_trees(&mut frontier.arrivals, size + 1)?;
        self.keep_labels(&mut frontier.labels)?;
        Ok(!self.levels[size].is_empty())
    }

    /// Moves `fresh`, which is in the order of its sets, into a new level, by a counting sort.
    fn keep_labels(&mut self, fresh: &mut Table<Label>) -> Result<(), OutOfBudget> {
        let (first, vertices) = (self.labels.len(), self.network.graph.len());
        u32::try_from(first + fresh.len()).or(Err(OutOfBudget::Memory))?;
        self.run.begin_pass(2 * fresh.len() + vertices / 8)?;
        let mut places = self.run.filled(vertices + 1, 0_u32)?;
        for label in fresh.iter() {
            places[label.vertex as usize + 1] += 1;
        }
        for vertex in 0..vertices {
            places[vertex + 1] += places[vertex];
        }
        self.labels.resize(first + fresh.len(), Label::default())?;
        for label in fresh.iter() {
            let place = &mut places[label.vertex as usize];
            self.labels[first + *place as usize] = *label;
            *place += 1;
        }
        fresh.remove(0..fresh.len());
        self.levels.push(first..self.labels.len());
        Ok(())
    }

    /// Keeps the best of the `arrivals` for each set of this size. A full tree that is needed
    /// passes the tests from whichever terminal it is seen, so it arrives once at each.
    fn keep_trees(
        &mut self,
        arrivals: &mut Table<FullTree>,
        size: usize,
    ) -> Result<(), OutOfBudget> {
        arrivals.sort_unstable_by_key(|tree| (tree.set, tree.cost, tree.label.vertex));
        for rivals in arrivals.chunk_by(|a, b| a.set == b.set) {
            let best = rivals[0];
            self.sets.offer(best.set, best.cost);
            let is_unanimous = rivals.get(size - 1).is_some_and(|last| last.cost == best.cost);
            if is_unanimous || !self.pruning.every_root {
                self.trees.push(best)?;
                self.parts.add(&self.sets, best.set, best.cost)?;
            }
        }
        arrivals.remove(0..arrivals.len());
        Ok(())
    }

    /// The terminals and the cost of each full tree.
    pub(super) fn trees(&self) -> impl ExactSizeIterator<Item = (&[u32], u64)> + Clone {
        self.trees.iter().map(|tree| (self.sets.members(tree.set), tree.cost))
    }

    /// Adds the wires of the full tree with this number to `wires`.
    pub(super) fn lay_tree(&self, tree: usize, wires: &mut Vec<Segment>) {
        let graph = &self.network.graph;
        let mut pending = vec![self.trees[tree].label];
        while let Some(label) = pending.pop() {
            if label.back == NOWHERE {
                pending.extend(
                    self.forks[label.fork as usize].arms.map(|arm| self.labels[arm as usize]),
                );
                continue;
            }
            let next = graph.neighbour(label.vertex, label.back);
            graph.lay(label.vertex, next, wires);
            if self.network.nearest[next as usize].distance > 0 {
                let level = &self.labels[self.levels[self.sets.members(label.set).len()].clone()];
                let found = level.binary_search_by_key(&(next, label.set), |l| (l.vertex, l.set));
                pending.push(level[found.expect("a label grows from a label that is kept")]);
            }
        }
    }

    #[inline]
    fn cost(&self, label: &Label) -> u64 {
        self.sets.cost(label.set) + label.excess
    }

    /// The two labels that meet at a fork, or none for [`NONE`].
    #[inline]
    fn arms(&self, fork: u32) -> Option<[&Label; 2]> {
        (fork != NONE).then(|| self.forks[fork as usize].arms.map(|arm| &self.labels[arm as usize]))
    }
}
