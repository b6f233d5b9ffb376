//! Seven pins or more: full Steiner trees and their concatenation, with every set in one word.

use multiversion::multiversion;

use super::bits::Bits;
use super::combs::{self, Comb, Nursery};
use super::concat::{Concat, Problem};
use super::frame::{Frame, Site};
use super::lanes::Stack;
use super::links::Links;
use super::sight::{self, Sight};
use super::terminals::Terminals;
use super::topology::{Topology, bounding_box, median};
use crate::Point;

/// A net is declined after this much work for each pin, in moves of the packing. That is under a third
/// of the time that the general engine needs for random pins. Nets of under 48 pins get as much as one
/// of 48, as very few of them use it.
const WORK_PER_PIN: usize = 300;

/// The work in a step of the budget, and that of a pin before any search.
const WORK_PER_STEP: usize = 48;
const SETUP_PER_PIN: usize = 10;

/// The memory for nets of up to `N` pins, which is the number of bits in `M`.
pub(super) struct Engine<M, const N: usize> {
    terminals: Terminals<N>,
    links: Links<M, N>,
    sights: [Sight<M, N>; 2],
    sites: [Site<M>; N],
    nursery: Nursery<M>,
    combs: Vec<Comb<M>>,
    concat: Concat<M, N>,
}

/// The length of a shortest tree, which goes to `tree` if that is given. Counts its `steps`.
///
/// Declines a net whose distances or gains might not fit 31 bits, or that takes too much work.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+lzcnt+popcnt"))]
pub(super) fn solve<M: Bits, const N: usize>(
    engine: &mut Engine<M, N>,
    pins: &[Point],
    tree: Option<&mut Topology>,
    steps: &mut u64,
) -> Option<u64> {
    const LIMIT: u64 = i32::MAX as u64;
    let Engine { terminals, links, sights, sites, nursery, combs, concat } = engine;
    let [corner, _] = bounding_box(pins).filter(|[low, high]| low.distance(*high) < LIMIT)?;
    terminals.load(pins, corner);
    // By Hwang's Steiner ratio, no comb gains more than a third of the links that it replaces.
    if terminals.spanning_length / 3 >= LIMIT {
        return None;
    }
    links.load(terminals);
    sight::survey(sights, terminals);
    let mut found = Stack::new(combs, combs::room(terminals.len()));
    for axis in 0..2 {
        nursery.grow(&Frame::new(terminals, sights, axis, sites), &mut found)?;
    }
    let allowed = WORK_PER_PIN * pins.len().max(48);
    let mut work = allowed;
    let gain = concat.solve(Problem { combs: found.into_slice(), links }, &mut work);
    *steps += ((SETUP_PER_PIN * pins.len() + allowed - work) / WORK_PER_STEP) as u64;
    let length = terminals.spanning_length - gain? as u64;
    if let Some(tree) = tree {
        engine.build(pins, tree);
    }
    Some(length)
}

impl<M: Bits, const N: usize> Engine<M, N> {
    pub(super) fn new() -> Box<Self> {
        Box::new(Self {
            terminals: Terminals::EMPTY,
            links: Links::EMPTY,
            sights: [Sight::EMPTY; 2],
            sites: [Site::default(); N],
            nursery: Nursery::default(),
            combs: Vec::new(),
            concat: Concat::new(),
        })
    }

    /// Cuts the spanning tree at the links that were replaced, and joins the pieces by the combs.
    #[inline(always)]
    fn build(&self, pins: &[Point], tree: &mut Topology) {
        tree.clear();
        tree.parents.reserve(2 * pins.len());
        tree.steiner_points.reserve(pins.len());
        tree.parents.extend_from_slice(&self.terminals.pin_parents[..pins.len()]);
        let dropped = self.concat.best.iter().fold(M::NONE, |all, swap| all | swap.links);
        for pin in dropped.elements().map(|link| self.links.pins[link]) {
            tree.parents[usize::from(pin)] = pin.into();
        }
        let mut order = [0; N];
        for swap in &self.concat.best {
            let Comb { members, axis, .. } = self.combs[swap.comb as usize];
            let before = &self.sights[usize::from(axis % 2)].before;
            for member in members.elements() {
                order[(before[member] & members).count() % N] = self.terminals.pins[member];
            }
            add_comb(pins, &order[..members.count()], axis, tree);
        }
        hang(&mut tree.parents, 0, 0);
    }
}

/// Adds the comb on some pins, which are in `order` from its root to its tip.
#[inline(always)]
fn add_comb(pins: &[Point], order: &[u8], axis: u8, tree: &mut Topology) {
    let [root, legs @ .., last, tip] = order else { return };
    let at = |pin: &u8| pins[usize::from(*pin)];
    let mut parent = u32::from(*root);
    let mut add = |joint: Point, leg: u8| {
        tree.steiner_points.push(joint);
        tree.parents.push(parent);
        parent = tree.parents.len() as u32 - 1;
        hang(&mut tree.parents, leg.into(), parent);
    };
    let foot = |leg: Point| {
        [Point::new(leg.x, at(root).y), Point::new(at(root).x, leg.y)][usize::from(axis % 2)]
    };
    for leg in legs {
        add(foot(at(leg)), *leg);
    }
    add(median([foot(at(last)), at(last), at(tip)]), *last);
    hang(&mut tree.parents, (*tip).into(), parent);
}

/// Makes `node` the root of its piece, and hangs it from `parent`.
#[inline(always)]
fn hang(parents: &mut [u32], mut node: u32, mut parent: u32) {
    loop {
        let next = std::mem::replace(&mut parents[node as usize], parent);
        if next == node {
            return;
        }
        (node, parent) = (next, node);
    }
}
