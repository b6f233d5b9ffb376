//! Grows combs from left to right.
//!
//! A sweep gives each root the terminals whose legs reach its height, and a depth-first search
//! picks legs among them. The rectangle between a leg and the spine next to it holds no terminal,
//! and no wire passes the limit that a terminal ahead of it sets. So the search sees a constant
//! number of terminals per root on all but contrived inputs, which a cap on the work catches.

use std::collections::btree_set;
use std::ops::ControlFlow;

use super::frame::{Axis, Frame, Site, Spot};
use super::screen::Screen;
use crate::Budget;
use crate::steiner::neighbours::Direction;

/// The most terminals in a comb, which is also the depth of the recursion. Combs on random points
/// stay under 20; this covers every input of contest size.
const MAX_TERMINALS: usize = 512;

/// The steps that any one root may take. Random points take about 20.
const WORK_PER_ROOT: usize = 4_000;

/// Further steps that the roots share, so that small contrived inputs are complete.
const SPARE_WORK: usize = 30_000_000;

/// The clock is read after this many steps.
const WORK_PER_CHECK: usize = 2_000;

/// How many terminals are tried in the search for one that limits a fork.
const FORK_PROBES: usize = 8;

/// Passes each comb of the frame that survives the screen to `emit`, with its length.
/// Returns false if some may be missing.
pub(super) fn combs(frame: &Frame, budget: &Budget, mut emit: impl FnMut(&[u32], u64)) -> bool {
    let mut meter = Meter::new(budget);
    let Some(forks) = Forks::find(frame, &mut meter) else {
        return false;
    };
    let mut grower = Grower {
        frame,
        forks: &forks,
        meter,
        screen: Screen::new(frame),
        row: Vec::new(),
        members: Vec::new(),
        spots: Vec::new(),
        emit: &mut emit,
    };
    let sweep = frame.sweep(&forks.spans, |root, crossing| {
        grower.start(&frame.sites[root as usize], &mut crossing.range(root + 1..));
        grower.meter.next_root()
    });
    sweep.is_continue() && !grower.meter.ran_out
}

/// Counts steps against the caps above, and watches the budget.
struct Meter<'a> {
    budget: &'a Budget,
    allowance: usize,
    unchecked: usize,
    ran_out: bool,
}

impl<'a> Meter<'a> {
    fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            allowance: SPARE_WORK,
            unchecked: 0,
            ran_out: false,
        }
    }

    /// Whether the current root may take these steps.
    fn allows(&mut self, steps: usize) -> bool {
        self.unchecked += steps;
        self.allowance = self.allowance.saturating_sub(steps);
        self.ran_out |= self.allowance == 0;
        self.allowance > 0
    }

    fn next_root(&mut self) -> ControlFlow<()> {
        self.allowance = (self.allowance + WORK_PER_ROOT).min(SPARE_WORK);
        self.unchecked += 1;
        if self.unchecked >= WORK_PER_CHECK {
            self.unchecked = 0;
            if self.budget.is_spent() {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    }
}

/// A tip that can branch off the last leg of a comb. The leg is then two wires, not one, and may
/// be longer than its terminal's reach.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fork {
    leg: u32,
    tip: u32,
    /// How far beyond the tip's height the root's can lie.
    reach: i64,
}

struct Forks {
    /// Those of site `i` are `list[starts[i]..starts[i + 1]]`.
    list: Vec<Fork>,
    starts: Vec<usize>,
    /// The heights that each site's leg can end at, with or without a fork.
    spans: Vec<[i64; 2]>,
}

impl Forks {
    fn find(frame: &Frame, meter: &mut Meter) -> Option<Self> {
        let plain: Vec<[i64; 2]> = frame.sites.iter().map(Site::span).collect();
        let (mut list, mut spans) = (Vec::new(), plain.clone());
        let sweep = frame.sweep(&plain, |tip, crossing| {
            let end = &frame.sites[tip as usize];
            let mut lowest = [i64::MAX; 2];
            for &leg in crossing.range(..tip).rev() {
                let site = &frame.sites[leg as usize];
                let (run, rise) = (end.spot.x - site.spot.x, site.spot.y - end.spot.y);
                if run > end.reach(Direction::West) || rise == 0 || !meter.allows(1) {
                    break;
                }
                let lowest = &mut lowest[usize::from(rise > 0)];
                *lowest = rise.abs().min(*lowest);
                let bottleneck = frame
                    .terminals
                    .bottlenecks
                    .between(site.terminal, end.terminal);
                if run > 0 && rise.abs() == *lowest && run.max(rise.abs()) < bottleneck {
                    let reach = fork_reach(frame, site, end);
                    let farthest = end.spot.y - rise.signum() * reach;
                    let [low, high] = spans[leg as usize];
                    spans[leg as usize] = [low.min(farthest), high.max(farthest)];
                    list.push(Fork { leg, tip, reach });
                }
            }
            meter.next_root()
        });
        sweep.continue_value()?;
        list.sort_unstable();
        let mut starts = vec![0; spans.len() + 1];
        for fork in &list {
            starts[fork.leg as usize + 1] += 1;
        }
        for site in 0..spans.len() {
            starts[site + 1] += starts[site];
        }
        Some(Self {
            list,
            starts,
            spans,
        })
    }

    fn of(&self, leg: u32) -> &[Fork] {
        &self.list[self.starts[leg as usize]..self.starts[leg as usize + 1]]
    }
}

/// How far the leg of `site` can run on past the point where `tip` branches off. Walks from
/// neighbour to neighbour along the leg, to a terminal in the cone ahead of that point.
fn fork_reach(frame: &Frame, site: &Site, tip: &Site) -> i64 {
    let joint = Spot {
        x: site.spot.x,
        y: tip.spot.y,
    };
    let sign = (joint.y - site.spot.y).signum();
    let cone = frame.axis.cone(if sign > 0 {
        Direction::North
    } else {
        Direction::South
    });
    let neighbours = &frame.terminals.neighbours;
    let mut reach = frame.terminals.bottlenecks.widest() - 1;
    let mut probe = site.terminal;
    for _ in 0..FORK_PROBES {
        let mut limited = false;
        for other in neighbours.in_cone(probe, cone) {
            let spot = frame.spot(other);
            if sign * (spot.y - joint.y) >= (spot.x - joint.x).abs() {
                reach = reach.min(frame.limit(joint, site.terminal, other));
                limited = true;
            }
        }
        let sideways = |&other: &u32| (frame.spot(other).x - joint.x).abs();
        match neighbours.in_cone(probe, cone).min_by_key(sideways) {
            Some(next) if !limited => probe = next,
            _ => break,
        }
    }
    reach
}

/// The sites to the right of a root whose legs reach its height, from left to right.
type Ahead<'a> = btree_set::Range<'a, u32>;

struct Grower<'a> {
    frame: &'a Frame<'a>,
    forks: &'a Forks,
    meter: Meter<'a>,
    screen: Screen<'a>,
    /// The sites taken from [`Ahead`] so far.
    row: Vec<u32>,
    /// The root and the legs chosen so far.
    members: Vec<u32>,
    spots: Vec<Spot>,
    emit: &'a mut dyn FnMut(&[u32], u64),
}

impl Grower<'_> {
    fn start(&mut self, root: &Site, ahead: &mut Ahead) {
        self.row.clear();
        self.push(root);
        self.extend(0, root.reach(Direction::East), [i64::MAX; 2], ahead);
        self.pop();
    }

    fn push(&mut self, site: &Site) {
        self.members.push(site.terminal);
        self.spots.push(site.spot);
    }

    fn pop(&mut self) {
        self.members.pop();
        self.spots.pop();
    }

    /// Tries each site from `row[first]` on, up to `limit` to the right, as the next terminal.
    /// `shortest` holds the shortest leg so far below the spine and above it.
    fn extend(&mut self, first: usize, mut limit: i64, shortest: [i64; 2], ahead: &mut Ahead) {
        let size = self.members.len();
        let (last, height) = (self.spots[size - 1], self.spots[0].y);
        let joint = Spot {
            x: last.x,
            y: height,
        };
        let last_rise = last.y - height;
        let mut lowest = [i64::MAX; 2];
        for position in first.. {
            if position == self.row.len() {
                let Some(&next) = ahead.next() else { return };
                self.row.push(next);
            }
            let site = &self.frame.sites[self.row[position] as usize];
            let (run, rise) = (site.spot.x - last.x, site.spot.y - height);
            if run > limit || !self.meter.allows(size) {
                return;
            }
            if rise == 0 {
                if size > 1 && run > 0 {
                    self.finish(site);
                }
                return;
            }
            let side = usize::from(rise > 0);
            if rise.signum() == last_rise.signum() {
                if rise.abs() < last_rise.abs() {
                    limit = limit.min(run);
                }
            } else if run == 0 {
                self.try_cross(position, ahead);
            } else if rise.abs() < lowest[side] {
                // Of two terminals at one height the left one will do: it has the lower number.
                lowest[side] = rise.abs();
                self.try_leg(position, shortest, ahead);
            }
            if size > 1 && rise.abs() <= run {
                limit = limit.min(
                    self.frame
                        .limit(joint, self.members[size - 1], site.terminal),
                );
            }
        }
    }

    /// Tries the site at `row[position]` as the tip, as the leg of a fork, and as a plain leg.
    fn try_leg(&mut self, position: usize, mut shortest: [i64; 2], ahead: &mut Ahead) {
        let index = self.row[position];
        let site = &self.frame.sites[index as usize];
        let height = self.spots[0].y;
        let rise = site.spot.y - height;
        let side = usize::from(rise > 0);
        let [low, high] = site.span();
        let is_leg = (low..=high).contains(&height) && self.respects_bottlenecks(site);
        if is_leg && self.members.len() > 1 && rise.abs() < shortest[side] {
            self.finish(site);
        }
        shortest[side] = shortest[side].min(rise.abs());
        self.push(site);
        for fork in self.forks.of(index) {
            let tip = &self.frame.sites[fork.tip as usize];
            let offset = (tip.spot.y - height) * rise.signum();
            if 0 < offset && offset < shortest[side] && offset <= fork.reach {
                self.finish(tip);
            }
        }
        if is_leg && self.members.len() < MAX_TERMINALS {
            let limit = self.frame.terminals.bottlenecks.widest() - 1;
            self.extend(position + 1, limit, shortest, ahead);
        } else if is_leg {
            self.meter.ran_out = true;
        }
        self.pop();
    }

    /// Tries the site at `row[position]`, straight across from the last leg, as part of a cross.
    fn try_cross(&mut self, position: usize, ahead: &mut Ahead) {
        if self.members.len() != 2 || self.frame.axis == Axis::Vertical {
            return;
        }
        let sites = &self.frame.sites;
        let leg = &sites[self.row[position] as usize];
        let farthest = leg.spot.x + self.frame.terminals.bottlenecks.widest();
        let height = self.spots[0].y;
        let rest = self.row[position + 1..].iter().chain(ahead.clone());
        // The search ends at the first terminal in the cone ahead, as any wire past twice its
        // distance is ruled out.
        let mut limit = farthest;
        let mut tip = None;
        for site in rest.map(|&index| &sites[index as usize]) {
            let (run, rise) = (site.spot.x - leg.spot.x, (site.spot.y - height).abs());
            if site.spot.x > limit || !self.meter.allows(1) {
                break;
            } else if rise == 0 {
                tip = (run > 0).then_some(site);
                break;
            } else if rise <= run {
                limit = limit.min(site.spot.x + rise);
            }
        }
        if let Some(tip) = tip {
            self.push(leg);
            self.finish(tip);
            self.pop();
        }
    }

    /// Whether, with `site` as the next leg, every wire between it and another terminal is
    /// shorter than their bottleneck.
    fn respects_bottlenecks(&self, site: &Site) -> bool {
        let height = self.spots[0].y;
        let mut longest = (site.spot.y - height).abs();
        let mut x = site.spot.x;
        self.members
            .iter()
            .zip(&self.spots)
            .rev()
            .all(|(&member, spot)| {
                longest = longest.max(x - spot.x);
                x = spot.x;
                let bottleneck = self
                    .frame
                    .terminals
                    .bottlenecks
                    .between(member, site.terminal);
                longest.max((spot.y - height).abs()) < bottleneck
            })
    }

    /// Ends the comb at `tip`, and emits it if it passes the screen.
    fn finish(&mut self, tip: &Site) {
        let size = self.members.len();
        // Three terminals have one shape, which the horizontal frame finds unless two share an x.
        let is_repeat =
            self.frame.axis == Axis::Vertical && size == 2 && tip.spot.y != self.spots[0].y;
        if is_repeat || tip.spot.x - self.spots[size - 1].x > tip.reach(Direction::West) {
            return;
        }
        self.push(tip);
        if self.meter.allows(size)
            && let Some(length) = self.screen.admit(&self.members, &self.spots)
        {
            (self.emit)(&self.members, length);
        }
        self.pop();
    }
}
