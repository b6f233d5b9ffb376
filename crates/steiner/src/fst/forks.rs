//! The pairs of terminals that can end a comb in a fork.
//!
//! In a fork the spine changes height just before the last leg, so that the tip seems to branch off
//! that leg. The two terminals' reaches must cross, and the rectangle between them be empty.

use super::allowance::Allowance;
use super::frame::{Frame, Site, Spot};
use crate::neighbours::Direction;

/// How many terminals are tried in the search for one that limits a fork. Two usually do.
const FORK_PROBES: usize = 8;

/// A tip that can branch off the last leg of a comb. The leg is then two wires, not one, and may
/// be longer than its terminal's reach.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fork {
    leg: u32,
    tip: u32,
    /// How far beyond the tip's height the root's can lie.
    reach: i64,
}

pub(super) struct Forks {
    /// Those of site `i` are `list[starts[i]..starts[i + 1]]`.
    list: Vec<Fork>,
    starts: Vec<usize>,
    /// The heights that each site's leg can end at, with or without a fork.
    pub(super) spans: Vec<[i64; 2]>,
}

impl Forks {
    /// Returns `None` if the budget runs out.
    pub(super) fn find(frame: &Frame, allowance: &mut Allowance) -> Option<Self> {
        let plain: Vec<[i64; 2]> = frame.sites.iter().map(Site::span).collect();
        let (mut list, mut spans) = (Vec::new(), plain.clone());
        let sweep = frame.sweep(&plain, |tip, crossing| {
            let end = &frame.sites[tip as usize];
            let mut lowest = [i64::MAX; 2];
            for &leg in crossing.range(..tip).rev() {
                let site = &frame.sites[leg as usize];
                let (run, rise) = (end.spot.x - site.spot.x, site.spot.y - end.spot.y);
                if run > end.reach(Direction::West) || rise == 0 || !allowance.allows(1) {
                    break;
                }
                let lowest = &mut lowest[usize::from(rise > 0)];
                *lowest = rise.abs().min(*lowest);
                let bottleneck = frame.terminals.bottlenecks.between(site.terminal, end.terminal);
                if run > 0 && rise.abs() == *lowest && run.max(rise.abs()) < bottleneck {
                    let reach = fork_reach(frame, site, end);
                    let farthest = end.spot.y - rise.signum() * reach;
                    let [low, high] = spans[leg as usize];
                    spans[leg as usize] = [low.min(farthest), high.max(farthest)];
                    list.push(Fork { leg, tip, reach });
                    allowance.store(size_of::<Fork>());
                }
            }
            allowance.next_root()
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
        Some(Self { list, starts, spans })
    }

    /// The tips that can branch off the leg of site `leg`, if that runs to a spine at `height`.
    #[inline]
    pub(super) fn tips<'a>(
        &'a self,
        frame: &'a Frame,
        leg: u32,
        height: i64,
    ) -> impl Iterator<Item = &'a Site> {
        let rise = frame.sites[leg as usize].spot.y - height;
        let forks = &self.list[self.starts[leg as usize]..self.starts[leg as usize + 1]];
        forks.iter().filter_map(move |fork| {
            let tip = &frame.sites[fork.tip as usize];
            let offset = (tip.spot.y - height) * rise.signum();
            (0 < offset && offset < rise.abs() && offset <= fork.reach).then_some(tip)
        })
    }
}

/// How far the leg of `site` can run on past the point where `tip` branches off. Walks from
/// neighbour to neighbour along the leg, to a terminal in the cone ahead of that point.
fn fork_reach(frame: &Frame, site: &Site, tip: &Site) -> i64 {
    let joint = Spot { x: site.spot.x, y: tip.spot.y };
    let sign = (joint.y - site.spot.y).signum();
    let cone = frame.axis.cone(if sign > 0 { Direction::North } else { Direction::South });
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
