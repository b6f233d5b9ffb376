//! The search within a scene. Local search gives short trees, and relaxations give the bounds: first
//! one without obstacles, and then those with the obstacles that the trees so far have run into.

use tenfold_core::random::Random;
use tenfold_core::{OutOfBudget, Run};

use super::choice::choose;
use super::conflicts::{self, Verdict};
use super::full_trees::Generator;
use super::graph::Graph;
use super::index::{Index, Rectangle};
use super::junctions;
use super::lines::Lines;
use super::network::{Failure, Network};
use super::params::{Grade, Params};
use super::scene::Scene;
use crate::heuristics::{cheap, subtrees};
use crate::{Point, Segment, Tree, wiring};

/// The most sources in a cell of the graph for the first tree.
const FIRST_TREE_CELL_SIZE: usize = 2;

/// The net without obstacles may take one part in this of the work so far, each time that it is solved.
const FREE_SHARE: u64 = 8;

/// The steps for each pin that laying the wires of a tree counts as.
const WIRING_STEPS: u64 = 2;

/// A legal tree from the spanning tree of a sparse graph, in O(s log s) for s sources.
pub(super) fn first_tree(scene: &Scene, run: &Run) -> Result<Tree, Failure> {
    span(scene, &scene.pins, run)
}

/// The tree on the pins within a minimum spanning tree of `terminals`, which include them.
fn span(scene: &Scene, terminals: &[Point], run: &Run) -> Result<Tree, Failure> {
    let Scene { pins, index, window, .. } = scene;
    let lines = Lines::sparse(terminals, index, *window, FIRST_TREE_CELL_SIZE, [].iter(), run)?;
    let network = Network::new(Graph::new(&lines, run)?, terminals, run)?;
    let mut wires = Vec::new();
    (0..network.links.len()).for_each(|link| network.lay_link(link, &mut wires));
    Ok(wiring::lay(pins, wires, 0, run))
}

/// Improves on the legal tree `best` until it is proven or the run ends.
pub(super) fn solve(scene: &Scene, mut best: Tree, params: &Params, run: &Run) -> Tree {
    let pin_box = Rectangle::of_points(&scene.pins);
    best.bound = pin_box.half_perimeter();
    run.report(best.length, best.bound);
    let mut search = Search { scene, params, run, best, free: None, active: Vec::new(), pin_box };
    if search.run() == Err(OutOfBudget::Memory) {
        // What is left goes to the bound, which may need less memory.
        let _ = search.ignore_obstacles(u64::MAX);
    }
    search.best.stop = run.stop(search.best.bound, search.best.length);
    search.best
}

struct Search<'a> {
    scene: &'a Scene,
    params: &'a Params,
    run: &'a Run,
    /// The shortest legal tree, with the highest bound.
    best: Tree,
    /// The latest tree without regard to the obstacles.
    free: Option<Tree>,
    /// The obstacles that the relaxation has.
    active: Vec<Rectangle<i32>>,
    pin_box: Rectangle<i32>,
}

impl Search<'_> {
    /// The method, from top to bottom.
    fn run(&mut self) -> Result<(), OutOfBudget> {
        self.borrow_steiner_points()?;
        self.shorten()?;
        let obstacles = self.scene.index.obstacles();
        if obstacles.len() as f64 <= self.params.obstacles_at_once * self.scene.pins.len() as f64 {
            self.active = obstacles.iter().map(|obstacle| obstacle.rectangle).collect();
        }
        while !self.best.is_optimal() && self.solve_relaxation()? {}
        Ok(())
    }

    /// Spans the pins together with the legal Steiner points of a cheap tree without obstacles.
    fn borrow_steiner_points(&mut self) -> Result<(), OutOfBudget> {
        let (Scene { pins, index, .. }, run) = (self.scene, self.run);
        if pins.len() <= self.params.few_pins {
            return Ok(());
        }
        run.check()?;
        let _phase = run.phase("first tree");
        let cheap = cheap::tree(pins, subtrees::Params::default(), &run.subproblem());
        self.raise_bound(cheap.bound);
        let mut terminals = cheap.tree.steiner_points;
        terminals.retain(|point| index.blocker(Rectangle::at([point.x, point.y])).is_none());
        terminals.extend(pins);
        terminals.sort_unstable();
        terminals.dedup();
        match span(self.scene, &terminals, run) {
            Ok(tree) => self.offer(tree),
            Err(Failure::CutOff { .. }) => {}
            Err(Failure::Budget(cause)) => return Err(cause),
        }
        Ok(())
    }

    /// Local search of rising grade, until the escape graph is not much dearer. The net without
    /// obstacles gets a share of the work before each round.
    fn shorten(&mut self) -> Result<(), OutOfBudget> {
        let (params, started) = (self.params, self.run.work_done());
        let mut random = Random::new(self.run.seed());
        let mut grade = params.first_grade;
        for round in 0.. {
            let spent = self.run.work_done() - started;
            self.ignore_obstacles(self.steps(params.free_effort).max(spent / FREE_SHARE))?;
            if self.best.is_optimal() {
                break;
            }
            let before = self.best.length;
            let vertices = self.search_locally(grade, round > 0, &mut random)?;
            let is_gaining = (before - self.best.length) as f64 > params.least_gain * before as f64;
            if self.scene.pins.len() <= params.few_pins {
                break;
            }
            if !is_gaining {
                if self.crossings()? <= vertices.saturating_mul(params.leap) {
                    break;
                }
                grade.cell_size = grade.cell_size.saturating_mul(params.cell_growth.max(2));
                grade.label_size = params.later_label_size;
            }
        }
        Ok(())
    }

    fn steps(&self, effort: u64) -> u64 {
        effort.saturating_mul(self.scene.pins.len() as u64)
    }

    /// One round of local search in a sparse graph that holds the best tree. It chooses greedily
    /// unless it `is_thorough`. Returns the number of the graph's vertices.
    fn search_locally(
        &mut self,
        Grade { cell_size, label_size }: Grade,
        is_thorough: bool,
        random: &mut Random,
    ) -> Result<usize, OutOfBudget> {
        let (Scene { pins, index, .. }, run) = (self.scene, self.run);
        let _phase = run.phase("local search");
        let mut terminals = pins.clone();
        if self.params.fixes_junctions {
            terminals.extend(junctions::fixed(&self.best, pins, label_size - 1, random));
        }
        let wires = self.free.iter().chain([&self.best]).flat_map(|tree| &tree.segments);
        let lines = Lines::sparse(&terminals, index, self.window(), cell_size, wires, run)?;
        let network = connect(&lines, &terminals, run)?;
        let mut list = Generator::new(&network, self.params.pruning, run)?;
        list.grow_up_to(label_size)?;
        list.meet_in_the_middle()?;
        let steps = if is_thorough { self.steps(self.params.choice_effort) } else { 0 };
        self.offer(self.lay(choose(&network, &list, steps, run)?.wires));
        Ok(network.graph.len())
    }

    /// Solves the net without the obstacles, for a bound, and for a tree if it can pass them.
    fn ignore_obstacles(&mut self, steps: u64) -> Result<(), OutOfBudget> {
        let is_needless = self.free.iter().chain([&self.best]).any(Tree::is_optimal);
        if !self.params.ignores_obstacles || is_needless {
            return Ok(());
        }
        let _phase = self.run.phase("tree without obstacles");
        for steps in [steps, u64::MAX] {
            self.run.check()?;
            let tree = crate::solve(&self.scene.pins, &self.run.subproblem().slice(steps));
            self.raise_bound(tree.bound);
            self.active.clear();
            let is_done = !self.admit(&tree)? || tree.is_optimal();
            self.free = Some(tree);
            if is_done {
                break;
            }
        }
        Ok(())
    }

    /// About how many vertices the escape graph of all obstacles has.
    fn crossings(&self) -> Result<usize, OutOfBudget> {
        let _phase = self.run.phase("escape graphs");
        let Scene { pins, index, .. } = self.scene;
        Ok(Lines::complete(pins, index, self.window(), self.run)?.estimate_crossings())
    }

    /// Works on the escape graph of the active obstacles, with larger and larger full trees. Returns
    /// true as soon as a tree that beats the best runs into further obstacles.
    fn solve_relaxation(&mut self) -> Result<bool, OutOfBudget> {
        let (params, run) = (self.params, self.run);
        let _phase = run.phase("escape graphs");
        let index = Index::new(self.active.iter().copied());
        let lines = Lines::complete(&self.scene.pins, &index, self.window(), run)?;
        let network = connect(&lines, &self.scene.pins, run)?;
        let _phase = run.phase("full trees");
        let mut list = Generator::new(&network, params.pruning, run)?;
        for size in params.first_check.. {
            list.grow_up_to(size)?;
            if size <= params.last_meeting && !list.is_complete() {
                list.meet_in_the_middle()?;
            }
            let _phase = run.phase("branch and cut");
            let steps =
                if list.is_complete() { u64::MAX } else { self.steps(params.choice_effort) };
            let choice = choose(&network, &list, steps, run)?;
            self.raise_bound(if list.is_complete() { choice.bound } else { 0 });
            let tree = self.lay(choice.wires);
            if tree.length < self.best.length && !self.admit(&tree)? {
                return Ok(true);
            }
            if list.is_complete() {
                break;
            }
        }
        Ok(false)
    }

    /// Takes a relaxation's tree if it can pass all obstacles, or else makes those in its way active.
    fn admit(&mut self, tree: &Tree) -> Result<bool, OutOfBudget> {
        let _phase = self.run.phase("conflicts");
        match conflicts::examine(tree, &self.scene.pins, &self.scene.index, self.run)? {
            Verdict::Legal(wires) => {
                self.offer(self.lay(wires));
                Ok(true)
            }
            Verdict::Blocked(obstacles) => {
                self.active.extend(obstacles.iter().map(|obstacle| obstacle.rectangle));
                Ok(false)
            }
        }
    }

    /// Where a tree lies that is no longer than the best. One that goes a distance d beyond the
    /// pins' bounding box is 2d longer than its projection on the box.
    fn window(&self) -> Rectangle<i32> {
        let projected = self.free.as_ref().map_or(0, |tree| tree.bound);
        let margin = (self.best.length - projected.max(self.pin_box.half_perimeter())) / 2;
        self.pin_box.grown(margin as f64).clipped(self.scene.window)
    }

    fn lay(&self, wires: Vec<Segment>) -> Tree {
        self.run.spend(self.steps(WIRING_STEPS));
        wiring::lay(&self.scene.pins, wires, 0, self.run)
    }

    fn offer(&mut self, mut legal: Tree) {
        if legal.length < self.best.length {
            legal.bound = self.best.bound;
            self.best = legal;
            self.run.report(self.best.length, self.best.bound);
        }
    }

    fn raise_bound(&mut self, bound: u64) {
        if bound > self.best.bound {
            self.best.bound = bound;
            self.run.report(self.best.length, bound);
        }
    }
}

/// The network on lines that are known to join the `terminals`.
fn connect(lines: &Lines, terminals: &[Point], run: &Run) -> Result<Network, OutOfBudget> {
    Network::new(Graph::new(lines, run)?, terminals, run).map_err(|failure| match failure {
        Failure::Budget(cause) => cause,
        Failure::CutOff { .. } => unreachable!("the window holds a legal tree"),
    })
}
