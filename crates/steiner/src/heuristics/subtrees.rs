//! Shortens a tree by solving its subtrees exactly, for when there is no time to list full Steiner trees.
//!
//! A pass walks the tree from a random terminal, and cuts it into subtrees of a few dozen pins: their
//! terminals, and the nodes where they meet other subtrees. Each is replaced by a shortest tree on its
//! pins, from the path for small nets. A pass takes linear time, and proves nothing.

use std::ops::RangeInclusive;

use tenfold_core::random::Random;
use tenfold_core::{Charge, OutOfBudget, Run};

use crate::hypergraph::simplex::Lists;
use crate::incumbent::Incumbent;
use crate::small::{Solver, Topology};
use crate::terminals::Terminals;
use crate::{Point, Segment};

/// A subtree is cut off once it has a number of pins from this range, drawn for each pass. It then has
/// at most about twice as many. Larger ones gain less for their time.
const PINS: RangeInclusive<i64> = 22..=34;

/// The passes end with one that gains less than one part in so many.
const LEAST_GAIN: u64 = 5_000;

/// A pass ends if so many subtrees in a row gain nothing, as on an upright lattice.
const PATIENCE: u32 = 2_000;

/// The memory for each terminal of the tree, and of a pass.
const TREE_BYTES: usize = 48;
const PASS_BYTES: usize = 112;

/// A tree whose first nodes are the terminals.
struct Graph {
    nodes: Vec<Point>,
    edges: Vec<[u32; 2]>,
}

/// A tree that starts as the spanning tree, and gets shorter with each pass.
pub(crate) struct Shortener<'a> {
    tree: Graph,
    terminals: usize,
    length: u64,
    random: Random,
    incumbent: &'a Incumbent<'a>,
    run: &'a Run,
    _charge: Charge,
}

impl<'a> Shortener<'a> {
    pub(crate) fn new(
        terminals: &Terminals,
        incumbent: &'a Incumbent<'a>,
        run: &'a Run,
    ) -> Result<Self, OutOfBudget> {
        let charge = run.charge(TREE_BYTES * terminals.len())?;
        let edges = terminals.links.iter().map(|link| link.ends).collect();
        Ok(Self {
            tree: Graph { nodes: terminals.points.clone(), edges },
            terminals: terminals.len(),
            length: terminals.spanning_length(),
            random: Random::new(run.seed()),
            incumbent,
            run,
            _charge: charge,
        })
    }

    /// Makes a pass if the budget allows, and returns whether another is worth it.
    pub(crate) fn pass(&mut self) -> bool {
        let Self { terminals, run, .. } = *self;
        let Ok(_charge) = run.check().and_then(|()| run.charge(PASS_BYTES * terminals)) else {
            return false;
        };
        let (root, size) = (self.random.below(terminals) as u32, self.random.within(PINS) as u32);
        let mut pass = Pass::new(&self.tree, terminals, run);
        pass.run(root, size);
        let Pass { new, gain, .. } = pass;
        (self.tree, self.length) = (new, self.length - gain);
        self.incumbent.update(self.length, 0);
        gain > self.length / LEAST_GAIN
    }

    pub(crate) fn into_wires(self) -> Vec<Segment> {
        let Graph { nodes, edges } = self.tree;
        let ends = edges.iter().map(|edge| edge.map(|node| nodes[node as usize]));
        ends.map(|[from, to]| Segment { from, to }).collect()
    }
}

struct Pass<'a> {
    old: &'a Graph,
    terminals: u32,
    new: Graph,
    /// The new number of each old Steiner point that stays.
    numbers: Vec<Option<u32>>,
    gain: u64,
    /// The subtrees since the last gain.
    failures: u32,
    solver: Solver,
    topology: Topology,
    run: &'a Run,
}

impl<'a> Pass<'a> {
    fn new(old: &'a Graph, terminals: usize, run: &'a Run) -> Self {
        Self {
            old,
            terminals: terminals as u32,
            new: Graph { nodes: old.nodes[..terminals].to_vec(), edges: Vec::new() },
            numbers: vec![None; old.nodes.len() - terminals],
            gain: 0,
            failures: 0,
            solver: Solver::default(),
            topology: Topology::default(),
            run,
        }
    }

    /// Walks depth first from `root`, and replaces each subtree as soon as it has `size` pins.
    fn run(&mut self, root: u32, size: u32) {
        let mut neighbours = Lists::default();
        let edges = self.old.edges.iter();
        neighbours
            .group(self.old.nodes.len(), || edges.clone().flat_map(|&[a, b]| [(a, b), (b, a)]));
        // The edges that are in no subtree yet, as a child and its parent.
        let mut open: Vec<[u32; 2]> = Vec::new();
        let mut path = vec![Visit { node: root, next: 0, first_open: 0, pins: 0 }];
        while let Some(mut visit) = path.pop() {
            if let Some(&node) = neighbours[visit.node as usize].get(visit.next) {
                visit.next += 1;
                let is_child = path.last().is_none_or(|parent| parent.node != node);
                path.push(visit);
                path.extend(is_child.then_some(Visit {
                    node,
                    next: 0,
                    first_open: open.len(),
                    pins: 0,
                }));
            } else if let Some(parent) = path.last_mut() {
                open.push([visit.node, parent.node]);
                parent.pins += visit.pins + u32::from(self.number(visit.node).is_some());
                if parent.pins >= size {
                    parent.pins = 0;
                    self.replace(&open[parent.first_open..], parent.node);
                    open.truncate(parent.first_open);
                }
            }
        }
        self.replace(&open, root);
    }

    /// The new number of an old node, if it is sure to stay.
    fn number(&self, node: u32) -> Option<u32> {
        node.checked_sub(self.terminals)
            .map_or(Some(node), |steiner| self.numbers[steiner as usize])
    }

    /// Has an old node stay, and returns its new number.
    fn keep(&mut self, node: u32) -> u32 {
        self.number(node).unwrap_or_else(|| {
            let number = self.new.nodes.len() as u32;
            self.new.nodes.push(self.old.nodes[node as usize]);
            self.numbers[(node - self.terminals) as usize] = Some(number);
            number
        })
    }

    /// Gives the new tree the subtree of `edges` below `top`, or a shorter one.
    fn replace(&mut self, edges: &[[u32; 2]], top: u32) {
        let mut numbers = vec![self.keep(top)];
        numbers.extend(edges.iter().filter_map(|&[child, _]| self.number(child)));
        let pins: Vec<Point> = numbers.iter().map(|&pin| self.new.nodes[pin as usize]).collect();
        let ends = edges.iter().map(|edge| edge.map(|node| self.old.nodes[node as usize]));
        let before: u64 = ends.map(|[a, b]| a.distance(b)).sum();
        let is_hopeful = self.failures < PATIENCE && !self.run.is_spent();
        let after = is_hopeful.then(|| self.solver.tree(&pins, &mut self.topology)).flatten();
        self.run.spend(self.solver.take_steps());
        let Some(after) = after.filter(|&after| after < before) else {
            self.failures += 1;
            for edge in edges {
                let edge = edge.map(|node| self.keep(node));
                self.new.edges.push(edge);
            }
            return;
        };
        (self.gain, self.failures) = (self.gain + before - after, 0);
        let Topology { steiner_points, parents } = &self.topology;
        numbers.extend((self.new.nodes.len() as u32..).take(steiner_points.len()));
        self.new.nodes.extend(steiner_points);
        let children = numbers.iter().zip(parents).skip(1);
        self.new.edges.extend(children.map(|(&child, &parent)| [child, numbers[parent as usize]]));
    }
}

/// A node on the path from the root.
#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    /// How many of its neighbours were looked at.
    next: usize,
    /// Where the open edges below it start, and the pins that they lead to.
    first_open: usize,
    pins: u32,
}
