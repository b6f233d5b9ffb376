//! Local search by edge substitution: cut off a subtree, and link it to the rest somewhere else.
//!
//! The link may start at the subtree's top, or on an edge a little below it, in which case the edges
//! between the two are reversed. This is the move of Borah, Owens and Irwin (1994), priced with the
//! paths; phylogenetics calls it tree bisection and reconnection. No move breaks a limit on a path.
//!
//! A pass looks for each edge's best move in an R-tree, with the depths and ancestors of the pass's
//! start. Before a move is made, it is priced again by two walks to the root. So a pass takes
//! O(n log n) on evenly spread terminals, and the tree's height for each move.
//!
//! # Overlaps
//! If the boxes of two edges meet, the one that is deeper there can be linked to the other. That saves
//! wire and lengthens no path. So once a pass finds no move, boxes meet only at shared nodes, and the
//! edges can be drawn in any way without crossing or overlapping. The tests check this of every tree.

use std::ops::Range;

use tenfold_core::{OutOfBudget, Run};

use super::boxes::BoxTree;
use super::params::Params;
use super::problem::{Cost, NO_LIMIT, corners, distance};
use super::topology::{ROOT, Topology, median};
use crate::Point;

/// The nodes that are visited, or the links that are priced, in a step of work.
const OPERATIONS_PER_STEP: usize = 96;

/// What the search from one edge costs in such operations, besides its links.
const OPERATIONS_PER_EDGE: usize = 8;

/// The limits are checked after this many steps.
const STEPS_PER_CHECK: usize = 16;

/// A subtree that can be cut off, and linked again from the *source*: the edge that is searched from.
#[derive(Clone, Copy)]
struct Cut {
    top: u32,
    /// What is saved by taking out the edge above the top, and by reversing the edges from there down to
    /// the source's lower end.
    saving: Cost,
    /// No link that costs this much or more can gain.
    potential: Cost,
    /// The greatest depth at the source's upper end that the terminals beyond it allow.
    limit_above: i64,
}

/// The edge on which a link ends, between these points, with the depth of the upper one.
#[derive(Clone, Copy)]
struct Target {
    /// `None` for the edge that takes the place of those to the cut's parent and sibling.
    edge: Option<u32>,
    ends: [Point; 2],
    depth: i64,
}

/// How far a pass looks.
#[derive(Clone, Copy)]
struct Neighbourhood {
    reversed_edges: usize,
    /// The greatest distance of a target from the source's box.
    radius: i64,
}

#[derive(Default)]
pub(super) struct Reconnector {
    boxes: BoxTree,
    /// The places in the preorder of each node's subtree.
    spans: Vec<Range<u32>>,
    cuts: Vec<Cut>,
    near: Vec<u32>,
    path: Vec<u32>,
    operations: usize,
}

impl Reconnector {
    /// Makes moves until there is none left, or the run ends.
    pub(super) fn descend(
        &mut self,
        tree: &mut Topology,
        params: &Params,
        run: &Run,
    ) -> Result<(), OutOfBudget> {
        let length: i64 = tree.order.iter().map(|&edge| tree.length(edge)).sum();
        let radius = (length / i64::from(tree.terminals) + 1).saturating_mul(params.reach);
        let neighbourhood = Neighbourhood { reversed_edges: params.reversed_edges, radius };
        run.check()?;
        while self.pass(tree, neighbourhood, run, Run::check)? {}
        Ok(())
    }

    /// Removes all overlaps and crossings, whatever the limits of the run.
    pub(super) fn untangle(&mut self, tree: &mut Topology, run: &Run) {
        let neighbourhood = Neighbourhood { reversed_edges: 0, radius: 0 };
        while self.pass(tree, neighbourhood, run, |_| Ok(())) == Ok(true) {}
    }

    /// Tries each edge as the source. Returns whether the tree changed.
    fn pass(
        &mut self,
        tree: &mut Topology,
        neighbourhood: Neighbourhood,
        run: &Run,
        check: fn(&Run) -> Result<(), OutOfBudget>,
    ) -> Result<bool, OutOfBudget> {
        self.index(tree);
        let (mut changed, mut outcome) = (false, Ok(()));
        for place in 0..tree.order.len() {
            let source = tree.order[place];
            changed |= centre(tree, source);
            tree[source].depth = tree[tree[source].parent].depth + tree.length(source);
            if tree.length(source) > 0 {
                changed |= self.improve(tree, source, neighbourhood);
            }
            if self.operations >= STEPS_PER_CHECK * OPERATIONS_PER_STEP {
                self.count_work(run);
                outcome = check(run);
                if outcome.is_err() {
                    break;
                }
            }
        }
        self.count_work(run);
        tree.measure();
        outcome.map(|()| changed)
    }

    fn count_work(&mut self, run: &Run) {
        run.spend(std::mem::take(&mut self.operations).div_ceil(OPERATIONS_PER_STEP) as u64);
    }

    fn index(&mut self, tree: &Topology) {
        // The ends of an edge of length 0 belong to other edges too.
        let edges = tree.order.iter().map(|&edge| (edge, tree.ends(edge)));
        self.boxes.rebuild(edges.filter(|&(edge, [a, b])| a != b || edge == tree.top()));
        self.spans.resize(tree.nodes.len(), 0..0);
        for (place, &node) in tree.order.iter().enumerate().rev() {
            let last = tree[node].children[1] as usize;
            let end = if tree.is_steiner(node) { self.spans[last].end } else { place as u32 + 1 };
            self.spans[node as usize] = place as u32..end;
        }
        self.operations += 2 * tree.nodes.len();
    }

    /// Makes the best move from `source`, if any gains.
    fn improve(&mut self, tree: &mut Topology, source: u32, neighbourhood: Neighbourhood) -> bool {
        self.list_cuts(tree, source, neighbourhood.reversed_edges);
        self.boxes.search(self.query(tree, source, neighbourhood.radius), &mut self.near);
        self.operations += OPERATIONS_PER_EDGE + self.cuts.len() + self.near.len();
        let (mut most, mut best) = (0, None);
        let mut consider = |cut: &Cut, target: Target| {
            let gain = gain(tree, source, cut, &target);
            if gain > most {
                (most, best) = (gain, Some((*cut, target.edge)));
            }
        };
        for cut in &self.cuts[1..] {
            consider(cut, target(tree, cut.top, None));
        }
        for &edge in &self.near {
            let place = self.spans[edge as usize].start;
            let outside = |cut: &&Cut| !self.spans[cut.top as usize].contains(&place);
            for cut in self.cuts.iter().take_while(outside) {
                if edge != tree[cut.top].parent && edge != tree.sibling(cut.top) {
                    consider(cut, target(tree, cut.top, Some(edge)));
                    self.operations += 1;
                }
            }
        }
        best.is_some_and(|(cut, edge)| self.try_move(tree, source, &cut, edge))
    }

    /// Lists the source's own subtree, and then those of its ancestors that might gain by a link from it.
    fn list_cuts(&mut self, tree: &Topology, source: u32, reversed_edges: usize) {
        let (root, [upper, lower]) = (tree[ROOT].at, tree.ends(source));
        let wire = tree.prices.wire(upper, lower);
        let detour = tree[source].depth - distance(root, lower);
        let potential = wire + tree[source].weight * Cost::from(detour);
        self.cuts.clear();
        self.cuts.push(Cut { top: source, saving: wire, potential, limit_above: NO_LIMIT });

        let least_depth = distance(root, median(root, upper, lower));
        let source_length = distance(upper, lower);
        let (mut below, mut reversed, mut moment, mut limit_above) = (source, 0, 0, NO_LIMIT);
        for _ in 0..reversed_edges {
            let (top, side) = (tree[below].parent, tree.sibling(below));
            if top == ROOT {
                break;
            }
            let length = tree.length(below);
            reversed += length;
            moment += tree[below].weight * Cost::from(length);
            let to_side = reversed - source_length + tree.length(side);
            limit_above = limit_above.min(tree[side].limit - to_side);
            let ([above, at], weight) = (tree.ends(top), tree[top].weight);
            let saving = tree.prices.wire(above, at) + 2 * moment - weight * Cost::from(reversed);
            let shift = (weight - 2 * tree[source].weight).max(0) * Cost::from(source_length);
            let potential = saving + shift + weight * Cost::from(tree[top].depth - least_depth);
            if potential > 0 {
                self.cuts.push(Cut { top, saving, potential, limit_above });
            }
            below = top;
        }
    }

    /// A box that meets every edge to which a link can gain, within the radius.
    fn query(&self, tree: &Topology, source: u32, radius: i64) -> [Point; 2] {
        let price = tree.prices.x.min(tree.prices.y);
        let excess_bits = (Cost::BITS - price.leading_zeros()).saturating_sub(24);
        let reach = |potential: Cost| {
            let potential = i64::try_from(potential >> excess_bits).unwrap_or(i64::MAX);
            (potential / (price >> excess_bits) as i64).min(radius).min(u32::MAX.into()) as u32
        };
        let grown = |[low, high]: [Point; 2], by: u32| {
            let low =
                Point::new(low.x.saturating_sub_unsigned(by), low.y.saturating_sub_unsigned(by));
            [
                low,
                Point::new(high.x.saturating_add_unsigned(by), high.y.saturating_add_unsigned(by)),
            ]
        };
        let reversing = self.cuts[1..].iter().map(|cut| cut.potential).max().unwrap_or(0);
        let [a, b] = grown(corners(tree.ends(source)), reach(reversing));
        let [c, d] = grown([tree[source].at; 2], reach(self.cuts[0].potential));
        corners([a, b, c, d])
    }

    /// Makes a move if it still gains once the depths are brought up to date.
    fn try_move(&mut self, tree: &mut Topology, source: u32, cut: &Cut, edge: Option<u32>) -> bool {
        self.refresh_depths(tree, cut.top);
        if let Some(edge) = edge {
            self.refresh_depths(tree, edge);
            if self.path.contains(&cut.top) {
                return false;
            }
        }
        let target = target(tree, cut.top, edge);
        let gains = gain(tree, source, cut, &target) > 0;
        if gains {
            make_move(tree, source, cut.top, &target);
        }
        gains
    }

    /// Lists the nodes from `node` up to the root's child, and corrects their depths.
    fn refresh_depths(&mut self, tree: &mut Topology, mut node: u32) {
        self.path.clear();
        while node != ROOT {
            self.path.push(node);
            node = tree[node].parent;
        }
        for &node in self.path.iter().rev() {
            tree[node].depth = tree[tree[node].parent].depth + tree.length(node);
        }
        self.operations += self.path.len();
    }
}

/// Moves a Steiner point to the median of its neighbours, which lengthens no path. False if it is there.
fn centre(tree: &mut Topology, node: u32) -> bool {
    if !tree.is_steiner(node) {
        return false;
    }
    let ([above, at], [a, b]) = (tree.ends(node), tree[node].children);
    tree[node].at = median(above, tree[a].at, tree[b].at);
    let has_moved = tree[node].at != at;
    if has_moved {
        gather_upwards(tree, node);
    }
    has_moved
}

fn gather_upwards(tree: &mut Topology, mut node: u32) {
    while node != ROOT {
        tree.gather(node);
        node = tree[node].parent;
    }
}

#[inline]
fn target(tree: &Topology, top: u32, edge: Option<u32>) -> Target {
    let [upper, lower] = match (edge, tree[top].parent) {
        (Some(edge), _) => [tree[edge].parent, edge],
        (None, ROOT) => [ROOT; 2],
        (None, parent) => [tree[parent].parent, tree.sibling(top)],
    };
    Target { edge, ends: [tree[upper].at, tree[lower].at], depth: tree[upper].depth }
}

/// Where the shortest link leaves the target, and where it reaches the subtree.
#[inline]
fn link(tree: &Topology, source: u32, top: u32, target: &Target) -> [Point; 2] {
    let ([upper, lower], [from, to]) = (tree.ends(source), target.ends);
    let entry = if top == source { lower } else { median(from, upper, lower) };
    [median(entry, from, to), entry]
}

/// At least what a move gains, or 0 if it breaks a limit. Wire that straightens may gain more.
#[inline]
fn gain(tree: &Topology, source: u32, cut: &Cut, target: &Target) -> Cost {
    let [fork, entry] = link(tree, source, cut.top, target);
    let wire = tree.prices.wire(fork, entry);
    if wire >= cut.potential {
        return 0;
    }
    let (top, [upper, lower]) = (&tree[cut.top], tree.ends(source));
    let depth = target.depth + distance(target.ends[0], fork) + distance(fork, entry);
    let down = distance(entry, lower);
    if depth + down > tree[source].limit || depth + distance(entry, upper) > cut.limit_above {
        return 0;
    }
    let not_reversed = (top.weight - 2 * tree[source].weight) * Cost::from(down);
    cut.saving + not_reversed - wire + top.weight * Cost::from(top.depth - depth)
}

fn make_move(tree: &mut Topology, source: u32, top: u32, target: &Target) {
    let [fork, entry] = link(tree, source, top, target);
    if top != source {
        let lowest = reverse(tree, source, top);
        tree[top].at = entry;
        gather_upwards(tree, lowest);
    }
    let (parent, sibling) = (tree[top].parent, tree.sibling(top));
    if parent == ROOT {
        return;
    }
    tree[parent].at = fork;
    if let Some(edge) = target.edge {
        let grandparent = tree[parent].parent;
        tree.replace_child(grandparent, parent, sibling);
        tree.replace_child(tree[edge].parent, edge, parent);
        tree.adopt(parent, [edge, top]);
        gather_upwards(tree, grandparent);
    }
    gather_upwards(tree, parent);
}

/// Takes the Steiner point `top` out of its subtree, and puts it on the edge `source` as the subtree's
/// new top. Returns the lowest node whose children changed.
fn reverse(tree: &mut Topology, source: u32, top: u32) -> u32 {
    let (mut new_parent, mut below, mut node) = (top, source, tree[source].parent);
    if node == top {
        return top;
    }
    let first = node;
    let [a, b] = tree[top].children;
    while node != top {
        let above = tree[node].parent;
        let onward = if above == top { a ^ b ^ node } else { above };
        tree[node].children = tree[node].children.map(|it| if it == below { onward } else { it });
        tree[node].parent = new_parent;
        (new_parent, below, node) = (node, node, above);
    }
    tree[a ^ b ^ below].parent = below;
    tree.adopt(top, [source, first]);
    below
}
