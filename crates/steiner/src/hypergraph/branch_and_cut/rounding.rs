//! Trees from solutions of the relaxation.

use tenfold_core::dsu::Dsu;
use tenfold_core::random::Random;

use super::blocks::label_blocks;
use super::problem::Problem;
use super::support::{INTEGRALITY, Support};
use crate::hypergraph::Hypergraph;

/// How far chance may move an edge's value, so that repeated calls try different trees.
const ROUNDING_NOISE: f64 = 0.2;
const RANKING_NOISE: f64 = 1.0;
/// A core joins the terminals into at most this many parts per terminal.
const OPEN_SHARE: f64 = 0.4;

/// Takes edges greedily: the used ones by falling value with some noise, then the rest by rising
/// cost per terminal gained. Returns them in that order, unless the greed ends short of a tree.
pub(super) fn round(problem: &Problem, support: &Support, random: &mut Random) -> Option<Vec<u32>> {
    let graph = &problem.graph;
    let mut forest = Dsu::new(graph.terminal_count());
    let mut tree = Vec::new();
    let used = support.edges.iter();
    let used = used.map(|&(edge, value)| (ROUNDING_NOISE * random.unit() - value, edge));
    take_in_order(graph, used.collect(), &mut forest, &mut tree);
    if !forest.is_connected() {
        let rest = graph.edges().filter(|&edge| forest.are_apart(graph.terminals(edge)));
        let rest = rest.map(|edge| {
            let gained = graph.terminals(edge).len() - 1;
            (graph.cost(edge) as f64 / gained as f64, edge)
        });
        take_in_order(graph, rest.collect(), &mut forest, &mut tree);
    }
    forest.is_connected().then_some(tree)
}

fn take_in_order(
    graph: &Hypergraph,
    mut edges: Vec<(f64, u32)>,
    forest: &mut Dsu,
    tree: &mut Vec<u32>,
) {
    edges.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    for (_, edge) in edges {
        if forest.join_if_apart(graph.terminals(edge)) {
            tree.push(edge);
        }
    }
}

/// A spanning tree, and how many of its first edges are worth keeping in a search for a better one.
///
/// At first, or if the solution is nearly integral, they are the surest edges of its rounding.
/// Otherwise they are the edges of `best` that it agrees with most.
pub(super) fn core(
    problem: &Problem,
    best: &[u32],
    support: &Support,
    is_first: bool,
    random: &mut Random,
) -> (Vec<u32>, usize) {
    let graph = &problem.graph;
    let rounded =
        (is_first || support.is_nearly_integral()).then(|| round(problem, support, random));
    let (tree, sure) = match rounded.flatten() {
        Some(tree) => (tree, support.edges.iter().filter(|e| e.1 > 1.0 - INTEGRALITY).count()),
        None => (rank(best, support, random), 0),
    };
    let most_open = (OPEN_SHARE * graph.terminal_count() as f64) as usize;
    let (mut open, mut kept) = (graph.terminal_count(), 0);
    while kept < tree.len() && (kept < sure || open > most_open) {
        open -= graph.terminals(tree[kept]).len() - 1;
        kept += 1;
    }
    (tree, kept)
}

/// The edges of `tree` by falling value, with much noise.
fn rank(tree: &[u32], support: &Support, random: &mut Random) -> Vec<u32> {
    let key = |&edge: &u32| (support.value(edge) + RANKING_NOISE * random.unit(), edge);
    let mut edges: Vec<(f64, u32)> = tree.iter().map(key).collect();
    edges.sort_by(|a, b| b.0.total_cmp(&a.0));
    edges.into_iter().map(|entry| entry.1).collect()
}

/// The best of two spanning trees in each place where they differ; `new` wins ties.
///
/// With the common edges contracted, both trees span each biconnected block of what is left, so the
/// blocks can be chosen independently.
pub(crate) fn recombine(graph: &Hypergraph, old: &[u32], new: &[u32]) -> Vec<u32> {
    let mut uses = vec![0_u8; graph.edge_count()];
    old.iter().chain(new).for_each(|&edge| uses[edge as usize] += 1);
    let is_common = |edge: &u32| uses[*edge as usize] == 2;
    let mut tree: Vec<u32> = old.iter().copied().filter(is_common).collect();
    let mut forest = graph.components(&tree);

    let sides = (old.iter().map(|&edge| (edge, 0))).chain(new.iter().map(|&edge| (edge, 1)));
    let different: Vec<(u32, usize)> = sides.filter(|(edge, _)| !is_common(edge)).collect();
    let mut difference = Hypergraph::new(graph.terminal_count());
    let mut image = Vec::new();
    for &(edge, _) in &different {
        image.clear();
        image.extend(graph.terminals(edge).iter().map(|&t| forest.find(t)));
        difference.add_edge(&image, 0);
    }
    let (labels, _) = label_blocks(&difference);
    let mut costs = vec![[0; 2]; labels.len()];
    for (&(edge, side), &label) in different.iter().zip(&labels) {
        costs[label as usize][side] += graph.cost(edge);
    }
    for (&(edge, side), &label) in different.iter().zip(&labels) {
        let [old_cost, new_cost] = costs[label as usize];
        if side == usize::from(new_cost <= old_cost) {
            tree.push(edge);
        }
    }
    tree
}

/// The best spanning tree known, with its cost in the problem's units.
#[derive(Clone)]
pub(super) struct BestTree {
    pub(super) edges: Vec<u32>,
    pub(super) cost: u64,
}

impl BestTree {
    /// Takes over the parts in which `other` is better.
    pub(super) fn merge(&mut self, problem: &Problem, other: &[u32]) {
        self.edges = recombine(&problem.graph, &self.edges, other);
        self.cost = problem.total_cost(&self.edges);
    }
}
