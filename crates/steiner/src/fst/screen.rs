//! Drops the combs that cannot be part of the best tree.
//!
//! Remove a comb from a tree, and the rest falls into one branch for each of its terminals. Every
//! other terminal has one of these branches as its *home*. Two facts narrow the choice:
//!
//! - If a terminal is nearer to what lies beyond a wire than that wire is long, its home is beyond
//!   the wire too. Otherwise it could replace the wire.
//! - Two terminals whose bottleneck is no longer than a wire have their homes on the same side of
//!   it. Otherwise a link of the spanning tree could replace the wire.
//!
//! Bottlenecks nest like a tree, so one pass from the tightest pairs outwards decides whether the
//! neighbours of the comb can all be given homes. If they cannot, the comb is dropped. So is a long comb
//! that is not a shortest tree on its own terminals, as the path for small nets can tell.

use super::comb::Comb;
use super::frame::Frame;
use super::sites::Spot;
use crate::small::Solver;

/// A set of the comb's terminals, one bit each, from the root on.
type Homes = u64;

/// Larger combs are only held against the spanning tree.
const MAX_TERMINALS: usize = 63;

/// Dear tests are the search for homes above so many terminals, and the shortest tree above so many.
const CHEAP_HOMES: usize = 12;
const NO_SHORTEST_TREE: usize = 5;

/// They drop half of the long combs along a chip's rows, and next to none on a lattice. So there is
/// patience for this many combs that pass them, and each that fails adds this many.
const FIRST_PATIENCE: u64 = 200;
const PATIENCE_PER_DROP: u64 = 30;

pub(super) struct Screen<'a> {
    frame: &'a Frame<'a>,
    /// The greatest length, over all drawings of the comb, of the spine after each terminal.
    spine: Vec<i64>,
    /// The same for each terminal's leg. Those of root and tip have length 0.
    legs: Vec<i64>,
    longest: i64,
    /// Terminals by their place in the bottleneck order, with the homes open to them.
    guests: Vec<(u32, Homes)>,
    /// The joints of the drawing at hand.
    joints: Vec<Spot>,
    /// The neighbours of the comb, with the homes open to them.
    near: Vec<(u32, Homes)>,
    groups: Vec<(i64, Homes)>,
    /// The last comb for which each terminal was collected.
    seen: Vec<u64>,
    serial: u64,
    /// Working storage for [`barred_homes`].
    distances: [i64; MAX_TERMINALS],
    solver: Solver,
    patience: u64,
    operations: usize,
}

impl<'a> Screen<'a> {
    pub(super) fn new(frame: &'a Frame<'a>) -> Self {
        Self {
            frame,
            spine: Vec::new(),
            legs: Vec::new(),
            longest: 0,
            guests: Vec::new(),
            joints: Vec::new(),
            near: Vec::new(),
            groups: Vec::new(),
            seen: vec![0; frame.sites.len()],
            serial: 0,
            distances: [0; MAX_TERMINALS],
            solver: Solver::default(),
            patience: FIRST_PATIENCE,
            operations: 0,
        }
    }

    /// Whether the comb on `members`, which lie at `spots`, is kept.
    pub(super) fn admits(&mut self, members: &[u32], spots: &[Spot]) -> bool {
        let comb = Comb(spots);
        let length = comb.length();
        self.operations += 2 * members.len();
        let bottlenecks = &self.frame.terminals.bottlenecks;
        self.guests.clear();
        let places = members.iter().map(|&member| bottlenecks.place(member));
        self.guests.extend(places.zip(0..).map(|(place, i)| (place, Homes::wrapping_shl(1, i))));
        self.guests.sort_unstable();
        let links = self.guests.array_windows().map(|[a, b]| bottlenecks.across(a.0, b.0));
        if links.sum::<i64>() <= length {
            return false;
        }
        let size = members.len();
        if size <= CHEAP_HOMES && !self.has_homes(members, comb) {
            return false;
        }
        if size > NO_SHORTEST_TREE && size <= MAX_TERMINALS && self.patience > 0 {
            if size > CHEAP_HOMES && !self.has_homes(members, comb)
                || self.is_beaten(members, length)
            {
                self.patience += PATIENCE_PER_DROP;
                return false;
            }
            self.patience -= 1;
        }
        true
    }

    /// The operations since the last call.
    pub(super) fn take_operations(&mut self) -> usize {
        std::mem::take(&mut self.operations) + 64 * self.solver.take_steps() as usize
    }

    fn has_homes(&mut self, members: &[u32], comb: Comb) -> bool {
        self.operations += members.len() * (6 + members.len() / 2);
        self.measure(comb);
        self.all_fit() && self.invite_neighbours(members, comb) && self.all_fit()
    }

    /// Whether some tree on `members` is known to be shorter than `length`.
    fn is_beaten(&mut self, members: &[u32], length: i64) -> bool {
        let pins: Vec<_> =
            members.iter().map(|&member| self.frame.terminals.point(member)).collect();
        self.solver.length(&pins).is_some_and(|shortest| shortest < length as u64)
    }

    fn measure(&mut self, comb: Comb) {
        let [first, last] = comb.steps();
        let size = comb.0.len();
        self.legs.clear();
        self.legs.extend(comb.0.iter().enumerate().map(|(i, spot)| {
            spot.distance(comb.joint(i, first)).max(spot.distance(comb.joint(i, last)))
        }));
        self.spine.clear();
        self.spine.extend((0..size - 1).map(|i| {
            let step = if i % 2 == first { i.min(last) } else { first };
            comb.joint(i, step).distance(comb.joint(i + 1, step))
        }));
        self.longest = self.legs.iter().chain(&self.spine).copied().fold(0, i64::max);
    }

    /// Adds the neighbours whose homes the comb narrows to the guests. False if one has no home.
    fn invite_neighbours(&mut self, members: &[u32], comb: Comb) -> bool {
        let terminals = self.frame.terminals;
        let everywhere = (1 << members.len()) - 1;
        self.serial += 1;
        for &member in members {
            self.seen[member as usize] = self.serial;
        }
        let (root, tip) = (comb.0[0], comb.0[members.len() - 1]);
        let low = Spot { x: root.x, y: comb.0.iter().map(|spot| spot.y).fold(root.y, i64::min) };
        let high = Spot { x: tip.x, y: comb.0.iter().map(|spot| spot.y).fold(root.y, i64::max) };
        self.near.clear();
        for other in members.iter().flat_map(|&member| terminals.neighbours.around(member)) {
            if std::mem::replace(&mut self.seen[other as usize], self.serial) != self.serial
                && self.frame.spot(other).distance_to_box(low, high) <= self.longest
            {
                self.near.push((other, everywhere));
            }
        }
        let [first, last] = comb.steps();
        for step in (first..=last).step_by((last - first).max(1)) {
            self.joints.clear();
            self.joints.extend((0..members.len()).map(|i| comb.joint(i, step)));
            for (other, homes) in &mut self.near {
                *homes &= !barred_homes(
                    self.frame.spot(*other),
                    comb.0,
                    &self.joints,
                    &mut self.distances,
                );
                if *homes == 0 {
                    return false;
                }
            }
        }
        let narrowed = self.near.iter().filter(|&&(_, homes)| homes != everywhere);
        let place = |&(other, homes)| (terminals.bottlenecks.place(other), homes);
        self.guests.extend(narrowed.map(place));
        self.guests.sort_unstable();
        true
    }

    /// Whether the guests can have homes that agree with their bottlenecks.
    fn all_fit(&mut self) -> bool {
        // A stack of groups of guests, each with the bottleneck to the next. These fall upwards.
        self.groups.clear();
        for (index, &(place, mut homes)) in self.guests.iter().enumerate() {
            let next = self.guests.get(index + 1);
            let bottlenecks = &self.frame.terminals.bottlenecks;
            let gap = next.map_or(i64::MAX, |next| bottlenecks.across(place, next.0));
            while let Some((inner, others)) = self.groups.pop_if(|group| group.0 <= gap) {
                homes = self.widen(homes, inner) & self.widen(others, inner);
                if homes == 0 {
                    return false;
                }
            }
            self.groups.push((gap, homes));
        }
        true
    }

    /// The terminals that wires shorter than `bottleneck` connect to one of `homes`.
    fn widen(&self, homes: Homes, bottleneck: i64) -> Homes {
        if bottleneck > self.longest {
            return Homes::MAX;
        }
        let short = |wires: &[i64]| {
            let bits = wires.iter().rev().map(|&wire| Homes::from(wire < bottleneck));
            bits.fold(0, |set, bit| set << 1 | bit)
        };
        let (legs, spine) = (short(&self.legs), short(&self.spine));
        let mut joints = homes & legs;
        loop {
            let wider = joints | (joints & spine) << 1 | (joints >> 1 & spine);
            if wider == joints {
                return homes | joints & legs;
            }
            joints = wider;
        }
    }
}

/// The homes from which a terminal at `guest` could replace a wire of this drawing of the comb.
///
/// Once a wire is gone, the two that met it become one, which may take any shortest path. A tie
/// counts if the side of the guest has two or more terminals, as the tree then gains a part.
fn barred_homes(guest: Spot, spots: &[Spot], joints: &[Spot], from: &mut [i64]) -> Homes {
    let tip = spots.len() - 1;
    let to_box = |a, b| guest.distance_to_box(a, b);
    // The distance to the comb from joint `i` on, with the leg there.
    from[tip] = guest.distance(spots[tip]);
    for i in (1..tip).rev() {
        from[i] =
            from[i + 1].min(to_box(joints[i], joints[i + 1])).min(to_box(joints[i], spots[i]));
    }
    let mut barred = 0;
    // The distance to the comb up to joint `i - 1`, with the leg there.
    let mut before = guest.distance(spots[0]);
    for i in 1..tip {
        let (previous, joint, next) = (joints[i - 1], joints[i], joints[i + 1]);
        let rest = to_box(spots[i], next).min(from[i + 1]);
        if rest < previous.distance(joint) + i64::from(i > 1) {
            barred |= (1 << i) - 1;
        }
        let rest = to_box(previous, spots[i]).min(before);
        if rest < joint.distance(next) + i64::from(i + 1 < tip) {
            barred |= Homes::MAX << (i + 1);
        }
        let rest = to_box(previous, next).min(before).min(from[i + 1]);
        if rest < joint.distance(spots[i]) {
            barred |= 1 << i;
        }
        before = before.min(to_box(previous, joint)).min(to_box(joint, spots[i]));
    }
    barred
}
