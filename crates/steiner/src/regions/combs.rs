//! Grows the combs from one root after another, depth first.
//!
//! The screens and the rule for ties are those of the path for small nets. One more keeps long combs few:
//! any stretch of spine, with the legs inside it, must be shorter than the links that could replace it.

use super::frame::{ABOVE, BELOW, Follower, Frame, LEFT, RIGHT, Site};
use crate::fst::Axis;
use crate::hypergraph::Hypergraph;

/// The most terminals of a comb, which is also the depth of the recursion.
const MAX_TERMINALS: usize = 512;

/// A root and its legs so far.
#[derive(Clone, Copy)]
struct Stem {
    /// The site of the last leg, and its side of the spine.
    last: u32,
    side: usize,
    /// The heights between which the tip must lie.
    window: [i64; 2],
    wire: i64,
    /// The least that links exceed the wire by, over the stretches that end with the last leg.
    gain: i64,
    /// The spine before the last leg, or -1 if that stands right on the root.
    run: i32,
    rise: i32,
    /// The least bottleneck between the last leg and the members before it.
    bottleneck: i32,
}

impl Stem {
    /// Whether the last leg can be one wire, so that the spine goes on.
    fn is_plain(&self, leg: &Site) -> bool {
        let Self { side, run, rise, bottleneck, .. } = *self;
        (0 < rise) & (rise <= leg.leg_reach[1 - side]) & (rise < bottleneck) & (run >= 0)
    }

    /// Whether any comb can begin like this.
    fn is_viable(&self, leg: &Site) -> bool {
        let Self { side, gain, run, rise, bottleneck, .. } = *self;
        let fork = leg.fork_reach[1 - side].min(rise);
        let can_fork = (fork > 0) & (run + rise - fork < bottleneck) & (gain + i64::from(fork) > 0);
        (run < bottleneck) & (self.is_plain(leg) & (gain + i64::from(rise) > 0) | can_fork)
    }
}

pub(super) struct Grower<'a> {
    frame: &'a Frame<'a>,
    root: Site,
    members: Vec<u32>,
    /// Those of the members before the last leg.
    places: Vec<u32>,
    /// A follower takes as many steps as its stem has members. None are left if a comb may be missing.
    steps_left: usize,
}

impl<'a> Grower<'a> {
    pub(super) fn new(frame: &'a Frame<'a>) -> Self {
        Self { frame, root: frame.sites[0], members: Vec::new(), places: Vec::new(), steps_left: 0 }
    }

    /// Adds the combs of `root` to `combs`. Returns what is left of the `steps`, or 0 if they were too few.
    pub(super) fn grow(&mut self, root: u32, steps: usize, combs: &mut Hypergraph) -> usize {
        (self.root, self.steps_left) = (self.frame.sites[root as usize], steps);
        self.members.push(self.root.terminal);
        self.places.push(self.root.place);
        for side in [BELOW, ABOVE] {
            for &Follower { site, bottleneck } in self.frame.followers(root, side) {
                let leg = &self.frame.sites[site as usize];
                let (run, rise) = (leg.x - self.root.x, (leg.y - self.root.y).abs());
                let stem = Stem {
                    last: site,
                    side,
                    window: [i64::MIN, i64::MAX],
                    wire: (run + rise).into(),
                    gain: (bottleneck - run - rise).into(),
                    run: run - i32::from(run == 0),
                    rise,
                    bottleneck,
                };
                if (run <= self.root.spine_reach[RIGHT]) & stem.is_viable(leg) {
                    self.extend(stem, combs);
                }
            }
        }
        self.members.clear();
        self.places.clear();
        self.steps_left
    }

    /// Tries each follower of the last leg as the tip, and as the next leg.
    fn extend(&mut self, mut stem: Stem, combs: &mut Hypergraph) {
        let (frame, count) = (self.frame, self.members.len());
        let followers = frame.followers(stem.last, 1 - stem.side);
        self.steps_left = self.steps_left.saturating_sub(count * followers.len());
        if self.steps_left == 0 || count == MAX_TERMINALS {
            self.steps_left = 0;
            return;
        }
        let (leg, [low, high]) = (&frame.sites[stem.last as usize], stem.window);
        stem.window = [[low.max(leg.height()), high], [low, high.min(leg.height())]][stem.side];
        let is_plain = stem.is_plain(leg);
        // Three terminals have one shape, and the first axis finds it.
        let can_end = count > 1 || frame.axis == Axis::Horizontal;
        self.members.push(leg.terminal);
        for &Follower { site, bottleneck: to_leg } in followers {
            let next = &frame.sites[site as usize];
            let is_across = usize::from(next.height() > self.root.height()) != stem.side;
            let (run, apart) = (next.x - leg.x, (next.y - leg.y).abs());
            let goes_on = is_across & is_plain;
            let is_fork = !is_across & (apart <= leg.leg_reach[1 - stem.side]);
            if !(goes_on | is_fork) {
                continue;
            }

            // Three wires meet at the last Steiner point: from the stem, the leg and the tip.
            let leg_wire = apart.min(stem.rise);
            let (climb, tip_wire) = (stem.rise - leg_wire, run + apart - leg_wire);
            let to_stem = self.bottleneck(next.place);
            let bottleneck = to_stem.min(to_leg);
            let wire = stem.wire + i64::from(tip_wire);
            let gain = stem.gain.min(0) + i64::from(bottleneck - tip_wire);

            let fits = (stem.window[BELOW] < next.height())
                & (next.height() < stem.window[ABOVE])
                & (run <= next.spine_reach[LEFT]);
            let is_short = (stem.run.max(0) + climb < stem.bottleneck.min(to_stem))
                & (leg_wire < stem.bottleneck.min(to_leg))
                & (tip_wire < bottleneck);
            let is_full = (stem.run + climb >= 0) & (leg_wire > 0) & (tip_wire > 0);
            if can_end & fits & is_short & is_full & (gain > 0) {
                self.members.push(next.terminal);
                combs.add_edge(&self.members, wire as u64);
                self.members.pop();
            }

            let (side, rise) = (1 - stem.side, apart - stem.rise);
            let longer = Stem { last: site, side, wire, gain, run, rise, bottleneck, ..stem };
            if goes_on & longer.is_viable(next) {
                self.places.push(leg.place);
                self.extend(longer, combs);
                self.places.pop();
            }
        }
        self.members.pop();
    }

    /// The least bottleneck between `place` and the members before the last leg, which is that to the
    /// nearest place on one side.
    fn bottleneck(&self, place: u32) -> i32 {
        let gaps = self.places.iter().map(|other| other.wrapping_sub(place));
        let nearest = gaps.fold([u32::MAX, 0], |[up, down], gap| [up.min(gap), down.max(gap)]);
        let to = |gap: u32| self.frame.ceilings.between(place, place.wrapping_add(gap));
        to(nearest[0]).min(to(nearest[1]))
    }
}
