//! The search within a scene: graphs of growing size, and last the escape graph, which gives the proof.

use tenfold_core::{OutOfBudget, Run};

use super::drawing;
use super::full_trees::Generator;
use super::graph::Graph;
use super::index::Rectangle;
use super::lines::Lines;
use super::network::{Failure, Network};
use super::params::Params;
use super::scene::Scene;
use crate::heuristics::greedy;
use crate::hypergraph::{Hypergraph, branch_and_cut};
use crate::{Segment, Tree, wiring};

/// The most sources in a cell of the graph for the first tree.
const FIRST_TREE_CELL_SIZE: usize = 2;

/// The steps for each pin that laying the wires of a tree counts as.
const WIRING_STEPS: u64 = 2;

/// A legal tree from the spanning tree of a sparse graph, in O(s log s) for s sources.
pub(super) fn first_tree(scene: &Scene, run: &Run) -> Result<Tree, Failure> {
    let lines = Lines::sparse(scene, scene.window, FIRST_TREE_CELL_SIZE, [].iter(), run)?;
    let network = Network::new(Graph::new(&lines, run)?, &scene.pins, run)?;
    let mut wires = Vec::new();
    (0..network.links.len()).for_each(|link| network.lay_link(link, &mut wires));
    Ok(wiring::lay(&scene.pins, wires, 0, run))
}

/// Improves on the legal tree `first` until it is proven or the run ends.
pub(super) fn solve(scene: &Scene, first: Tree, params: &Params, run: &Run) -> Tree {
    let mut search = Search::new(scene, first, params, run);
    if search.refine() == Err(OutOfBudget::Memory) {
        search.relax(u64::MAX);
    }
    Tree { stop: run.stop(search.best.bound, search.best.length), ..search.best }
}

struct Search<'a> {
    scene: &'a Scene,
    params: &'a Params,
    run: &'a Run,
    /// The shortest legal tree, with the highest bound.
    best: Tree,
    /// The latest tree without regard to the obstacles.
    relaxed: Option<Tree>,
    pin_box: Rectangle<i32>,
}

impl<'a> Search<'a> {
    fn new(scene: &'a Scene, first: Tree, params: &'a Params, run: &'a Run) -> Self {
        let pin_box = Rectangle::around(scene.pins.iter().map(|pin| [pin.x, pin.y]));
        let pin_box = pin_box.unwrap_or(scene.window);
        let best = Tree { bound: (pin_box.side(0) + pin_box.side(1)) as u64, ..first };
        run.report(best.length, best.bound);
        Self { scene, params, run, best, relaxed: None, pin_box }
    }

    /// The method, from top to bottom.
    fn refine(&mut self) -> Result<(), OutOfBudget> {
        let (params, started) = (self.params, self.run.work_done());
        let (mut cell_size, mut tree_size) = (params.first_cell_size, params.first_tree_size);
        let mut escape_lines = None;
        while !self.best.is_optimal() {
            let vertices = self.search_sparse_graph(cell_size, tree_size)?;
            let at_least = params.relaxation_effort.saturating_mul(self.scene.pins.len() as u64);
            self.relax(at_least.max((self.run.work_done() - started) / 2));
            if self.best.is_optimal() {
                break;
            }
            let lines = match &escape_lines {
                Some(lines) => lines,
                None => escape_lines.insert(self.escape_lines()?),
            };
            if lines.estimate_crossings() <= vertices.saturating_mul(params.leap) {
                return self.search_escape_graph(lines);
            }
            cell_size = cell_size.saturating_mul(params.cell_growth.max(2));
            tree_size = params.sparse_tree_size;
        }
        Ok(())
    }

    /// Solves the net without the obstacles, for a bound, and for a tree if it can be drawn legally.
    fn relax(&mut self, steps: u64) {
        if !self.params.relaxes
            || self.run.is_spent()
            || self.relaxed.as_ref().is_some_and(Tree::is_optimal)
        {
            return;
        }
        let _phase = self.run.phase("tree without obstacles");
        let tree = crate::solve(&self.scene.pins, &self.run.subproblem().slice(steps));
        let wires = drawing::redraw(&self.scene.pins, &tree.segments, &self.scene.index);
        let is_legal = wires.is_some();
        self.offer(wires, tree.bound);
        self.relaxed = Some(tree);
        if is_legal && steps < u64::MAX {
            self.relax(u64::MAX);
        }
    }

    /// Where a tree lies that is no longer than the best. One that goes a distance d beyond the
    /// pins' bounding box is 2d longer than its projection on the box.
    fn window(&self) -> Rectangle<i32> {
        let half_perimeter = (self.pin_box.side(0) + self.pin_box.side(1)) as u64;
        let projected = self.relaxed.as_ref().map_or(0, |tree| tree.bound).max(half_perimeter);
        let margin = (self.best.length - projected) / 2;
        self.pin_box.grown(margin as f64).clipped(self.scene.window)
    }

    /// Looks for a shorter tree in a sparse graph, and returns the number of its vertices.
    fn search_sparse_graph(
        &mut self,
        cell_size: usize,
        tree_size: usize,
    ) -> Result<usize, OutOfBudget> {
        let (run, params) = (self.run, self.params);
        let _phase = run.phase("sparse graphs");
        let trees = self.relaxed.iter().chain([&self.best]).filter(|_| params.reuses_wires);
        let wires = trees.flat_map(|tree| &tree.segments);
        let network =
            self.network(&Lines::sparse(self.scene, self.window(), cell_size, wires, run)?)?;
        let list = Generator::list(&network, tree_size, params.pruning, run)?;
        let steps = params.concatenation_effort.saturating_mul(self.scene.pins.len() as u64);
        let steps = if cell_size == params.first_cell_size { 0 } else { steps };
        self.concatenate(&network, &list, steps, false)?;
        Ok(network.graph.len())
    }

    fn escape_lines(&self) -> Result<Lines, OutOfBudget> {
        let _phase = self.run.phase("escape graph");
        Lines::complete(self.scene, self.window(), self.run)
    }

    fn search_escape_graph(&mut self, lines: &Lines) -> Result<(), OutOfBudget> {
        let _phase = self.run.phase("escape graph");
        let network = self.network(lines)?;
        let _phase = self.run.phase("full trees");
        let list = Generator::list(&network, usize::MAX, self.params.pruning, self.run)?;
        let _phase = self.run.phase("branch and cut");
        self.concatenate(&network, &list, u64::MAX, true)
    }

    fn network(&self, lines: &Lines) -> Result<Network, OutOfBudget> {
        let graph = Graph::new(lines, self.run)?;
        Network::new(graph, &self.scene.pins, self.run).map_err(|failure| match failure {
            Failure::Budget(cause) => cause,
            Failure::CutOff { .. } => unreachable!("the window holds a legal tree"),
        })
    }

    /// Chooses among the full trees and the links: greedily, and then by branch and cut for so many
    /// steps. Its bound counts only if the list `is_complete`.
    fn concatenate(
        &mut self,
        network: &Network,
        list: &Generator,
        steps: u64,
        is_complete: bool,
    ) -> Result<(), OutOfBudget> {
        let links = network.links.iter().map(|link| (&link.ends[..], link.length));
        let edges = links.chain(list.trees());
        let members = edges.clone().map(|(terminals, _)| terminals.len()).sum();
        let _charge = self.run.charge(Hypergraph::bytes_for(edges.clone().count(), members))?;
        let mut graph = Hypergraph::new(network.terminals.len());
        for (terminals, cost) in edges {
            graph.add_edge(terminals, cost);
        }
        let wires = |tree: &[u32]| {
            let mut wires = Vec::new();
            for &edge in tree {
                match (edge as usize).checked_sub(network.links.len()) {
                    Some(tree) => list.lay_tree(tree, &mut wires),
                    None => network.lay_link(edge as usize, &mut wires),
                }
            }
            wires
        };
        let tree = greedy::complete(&graph, &network.links, &[], self.run);
        self.offer(Some(wires(&tree)), 0);
        if steps > 0 {
            let slice = self.run.subproblem().slice(steps);
            let found = branch_and_cut::solve(&graph, &tree, &slice, &|_, _| {})?;
            self.offer(Some(wires(&found.edges)), if is_complete { found.bound } else { 0 });
        }
        Ok(())
    }

    /// Takes the tree within some legal `wires` if it is shorter, and the bound if it is higher.
    fn offer(&mut self, wires: Option<Vec<Segment>>, bound: u64) {
        let before = (self.best.length, self.best.bound);
        if let Some(wires) = wires {
            self.run.spend(WIRING_STEPS * self.scene.pins.len() as u64);
            let tree = wiring::lay(&self.scene.pins, wires, 0, self.run);
            if tree.length < self.best.length {
                self.best = tree;
            }
        }
        self.best.bound = bound.max(before.1);
        if (self.best.length, self.best.bound) != before {
            self.run.report(self.best.length, self.best.bound);
        }
    }
}
