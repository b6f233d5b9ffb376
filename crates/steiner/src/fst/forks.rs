//! The pairs of terminals that can end a comb in a fork.
//!
//! In a fork the spine changes height just before the last leg, so that the tip seems to branch off
//! that leg. The two terminals' reaches must cross, and the rectangle between them be empty.

use tenfold_core::prefetch::prefetch;
use tenfold_core::{OutOfBudget, Run, Table};

use super::sites::{self, Layout, Site, Spot};
use super::visibility::Visibility;
use crate::neighbours::Direction;

/// How many terminals are tried in the search for one that limits a fork. Two usually do.
const FORK_PROBES: usize = 8;

/// The operations that it takes to try a pair.
const FORK_OPERATIONS: usize = 4;

/// A tip that can branch off the last leg of a comb. The leg is then two wires, not one, and may
/// be longer than its terminal's reach.
#[derive(Clone, Copy)]
struct Fork {
    leg: u32,
    tip: u32,
    /// How far beyond the tip's height the root's can lie.
    reach: i64,
}

pub(super) struct Forks {
    /// Those of site `i` are `list[starts[i]..starts[i + 1]]`.
    list: Table<Fork>,
    starts: Vec<u32>,
    /// The heights that each site's leg can end at, with or without a fork.
    pub(super) spans: Vec<[i64; 2]>,
}

impl Forks {
    /// `leftwards` says what each site's plain leg sees to its left.
    pub(super) fn find(
        layout: &Layout,
        leftwards: &Visibility,
        run: &Run,
    ) -> Result<Self, OutOfBudget> {
        let mut spans: Vec<[i64; 2]> = layout.sites.iter().map(Site::span).collect();
        let (mut pairs, mut starts) = (run.table(), vec![0; spans.len() + 1]);
        for (tip, end) in (0..).zip(&layout.sites) {
            let (mut lowest, mut passed) = ([i64::MAX; 2], tip);
            while let Some(leg) = leftwards.after(passed, end.level) {
                let site = &layout.sites[leg as usize];
                let (gap, rise) = (end.spot.x - site.spot.x, site.spot.y - end.spot.y);
                if gap > end.reach(Direction::West) || rise == 0 {
                    break;
                }
                run.tick(FORK_OPERATIONS)?;
                passed = leg;
                let lowest = &mut lowest[usize::from(rise > 0)];
                *lowest = rise.abs().min(*lowest);
                if gap > 0
                    && rise.abs() == *lowest
                    && gap.max(rise.abs()) < layout.bottleneck(site, end)
                {
                    pairs.push((site.terminal, end.terminal, leg, tip))?;
                    starts[leg as usize + 1] += 1;
                }
            }
        }
        // In the order of the terminals, their neighbours are in cache.
        pairs.sort_unstable_by_key(|pair| pair.0);
        let mut list = run.collect(pairs.iter().map(|&(terminal, end, leg, tip)| {
            let (own, height) = (layout.spot(terminal), layout.spot(end).y);
            let reach = fork_reach(layout, terminal, height);
            let farthest = height + (height - own.y).signum() * reach;
            let span = &mut spans[leg as usize];
            *span = [span[0].min(farthest), span[1].max(farthest)];
            Fork { leg, tip, reach }
        }))?;
        list.sort_unstable_by_key(|fork| u64::from(fork.leg) << 32 | u64::from(fork.tip));
        for site in 0..spans.len() {
            starts[site + 1] += starts[site];
        }
        Ok(Self { list, starts, spans })
    }

    #[inline]
    fn of(&self, leg: u32) -> &[Fork] {
        &self.list[self.starts[leg as usize] as usize..self.starts[leg as usize + 1] as usize]
    }

    /// Starts to load the forks of site `near`, and what it takes to find those of site `far`.
    #[inline]
    pub(super) fn prefetch(&self, near: usize, far: usize) {
        prefetch(&self.starts[far..]);
        prefetch(&self.list[self.starts[near] as usize..]);
    }

    /// The sites that can branch off the leg of site `leg`, at any height of the spine.
    pub(super) fn all_tips(&self, leg: u32) -> impl Iterator<Item = u32> {
        self.of(leg).iter().map(|fork| fork.tip)
    }

    /// The tips that can branch off the leg of site `leg`, if that runs to a spine at `height`.
    #[inline]
    pub(super) fn tips<'a>(
        &'a self,
        layout: &'a Layout,
        leg: u32,
        height: i64,
    ) -> impl Iterator<Item = &'a Site> {
        let rise = layout.sites[leg as usize].spot.y - height;
        self.of(leg).iter().filter_map(move |fork| {
            let tip = &layout.sites[fork.tip as usize];
            let offset = (tip.spot.y - height) * rise.signum();
            (0 < offset && offset < rise.abs() && offset <= fork.reach).then_some(tip)
        })
    }
}

/// How far the leg of `terminal` can run on past the `height` at which a tip branches off. Walks from
/// neighbour to neighbour along the leg, to a terminal in the cone ahead of that point.
fn fork_reach(layout: &Layout, terminal: u32, height: i64) -> i64 {
    let own = layout.spot(terminal);
    let (joint, sign) = (Spot { x: own.x, y: height }, (height - own.y).signum());
    let cone = layout.axis.cone(if sign > 0 { Direction::North } else { Direction::South });
    let neighbours = &layout.terminals.neighbours;
    let mut reach = layout.terminals.bottlenecks.widest() - 1;
    let mut probe = terminal;
    for _ in 0..FORK_PROBES {
        let mut limited = false;
        for other in neighbours.in_cone(probe, cone) {
            let spot = layout.spot(other);
            if sign * (spot.y - joint.y) >= (spot.x - joint.x).abs() {
                let bottleneck = layout.terminals.ceiling_between(terminal, other);
                reach = reach.min(sites::limit(joint.distance(spot), bottleneck));
                limited = true;
            }
        }
        let sideways = |&other: &u32| (layout.spot(other).x - joint.x).abs();
        match neighbours.in_cone(probe, cone).min_by_key(sideways) {
            Some(next) if !limited => probe = next,
            _ => break,
        }
    }
    reach
}
