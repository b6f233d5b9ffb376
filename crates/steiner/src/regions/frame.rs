//! The terminals turned so that spines run from left to right, with those that can follow each on a comb.
//!
//! The rules are those of the path for small nets, with short lists in place of its sets. Two terminals
//! in a row span an empty rectangle, and three wires at most lie between them. So the plane is cut into
//! columns as wide as the cap, and each terminal looks a little way up and down its own and the next.

use std::hint::select_unpredictable;

use tenfold_core::{Charge, OutOfBudget, Run, Table};

use super::ceilings::Ceilings;
use super::grid::Grid;
use crate::Point;
use crate::fst::Axis;
use crate::hypergraph::simplex::Lists;
use crate::terminals::Terminals;

/// The memory per terminal, besides its followers.
const SITE_BYTES: usize = size_of::<Site>() + 24;

/// The sites that are looked at in a microsecond.
const LOOKS_PER_MICROSECOND: usize = 150;

/// The sides of a site, as indices.
pub(super) const BELOW: usize = 0;
pub(super) const ABOVE: usize = 1;
pub(super) const LEFT: usize = 0;
pub(super) const RIGHT: usize = 1;

/// A terminal in the frame.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) x: i32,
    pub(super) y: i32,
    pub(super) terminal: u32,
    /// Its place in the order of bottlenecks.
    pub(super) place: u32,
    /// How long a straight wire can be from here to each side: as a leg, and as a spine.
    pub(super) leg_reach: [i32; 2],
    pub(super) spine_reach: [i32; 2],
    /// How far along its leg a tip can branch off, or 0.
    pub(super) fork_reach: [i32; 2],
}

impl Site {
    /// Orders sites by `x`, as if each were moved by a trifle times its number.
    fn abscissa(&self) -> i64 {
        i64::from(self.x) << 32 | i64::from(self.terminal)
    }

    /// The same by `y`.
    pub(super) fn height(&self) -> i64 {
        i64::from(self.y) << 32 | i64::from(self.terminal)
    }
}

/// A site that can come next on a comb, and the bottleneck to it.
#[derive(Clone, Copy)]
pub(super) struct Follower {
    pub(super) site: u32,
    pub(super) bottleneck: i32,
}

/// A site in a band of two columns.
struct Entry {
    abscissa: i64,
    height: i64,
    site: u32,
}

pub(super) struct Frame<'a> {
    pub(super) axis: Axis,
    pub(super) ceilings: &'a Ceilings,
    /// Column by column, and upwards in each.
    pub(super) sites: Vec<Site>,
    /// The sites of each region.
    pub(super) regions: Lists<u32>,
    followers: Table<Follower>,
    /// Where the followers on each side of each site begin.
    starts: Vec<u32>,
    _charge: Charge,
}

impl<'a> Frame<'a> {
    /// `None` if the terminals are too crowded for `max_looks`.
    pub(super) fn new(
        terminals: &Terminals,
        axis: Axis,
        ceilings: &'a Ceilings,
        grid: &Grid,
        max_looks: usize,
        run: &Run,
    ) -> Result<Option<Self>, OutOfBudget> {
        run.check()?;
        let charge = run.charge(SITE_BYTES * terminals.len())?;
        let sites = (0..).zip(&terminals.points).map(|(terminal, &point)| Site {
            x: axis.turn(point).x,
            y: axis.turn(point).y,
            terminal,
            place: terminals.bottlenecks.place(terminal),
            leg_reach: [ceilings.cap - 1; 2],
            spine_reach: [ceilings.cap - 1; 2],
            fork_reach: [0; 2],
        });
        let mut frame = Self {
            axis,
            ceilings,
            sites: sites.collect(),
            regions: Lists::default(),
            followers: run.table(),
            starts: Vec::with_capacity(2 * terminals.len() + 1),
            _charge: charge,
        };
        if !frame.find_followers(max_looks, run)? {
            return Ok(None);
        }
        frame.weed_followers();
        let home = |site: &Site| grid.region(axis.turn(Point::new(site.x, site.y)));
        let homes: Vec<u32> = frame.sites.iter().map(home).collect();
        frame.regions.group(grid.len() as usize, || homes.iter().copied().zip(0..));
        Ok(Some(frame))
    }

    pub(super) fn followers(&self, number: u32, side: usize) -> &[Follower] {
        let list = 2 * number as usize + side;
        &self.followers[self.starts[list] as usize..self.starts[list + 1] as usize]
    }

    /// Puts the sites in order, and returns where each column begins and the last one ends.
    fn sort(&mut self) -> Vec<usize> {
        let column = |site: &Site| site.x.abs_diff(i32::MIN) / self.ceilings.cap as u32;
        self.sites.sort_unstable_by_key(|site| site.x);
        let mut ends = vec![0];
        for sites in self.sites.chunk_by_mut(|a, b| column(a) == column(b)) {
            sites.sort_unstable_by_key(Site::height);
            ends.push(ends[ends.len() - 1] + sites.len());
        }
        ends
    }

    /// Whether `max_looks` were enough.
    fn find_followers(&mut self, max_looks: usize, run: &Run) -> Result<bool, OutOfBudget> {
        let mut ends = self.sort();
        ends.push(self.sites.len());
        let (mut band, mut seen, mut looks) = (run.table(), run.table(), 0);
        for &[first, next, end] in ends.array_windows() {
            run.check()?;
            band.remove(0..band.len());
            band.extend(self.sites[first..end].iter().zip(first as u32..).map(|(own, site)| {
                Entry { abscissa: own.abscissa(), height: own.height(), site }
            }))?;
            // This sort merges two sorted runs in linear time.
            band.sort_by_key(|entry| entry.height);
            seen.resize(band.len(), 0)?;
            for (at, own) in band.iter().enumerate().filter(|(_, own)| (own.site as usize) < next) {
                looks += self.look(own, band[..at].iter().rev(), BELOW, &mut seen)?;
                looks += self.look(own, band[at + 1..].iter(), ABOVE, &mut seen)?;
                if looks > max_looks {
                    return Ok(false);
                }
            }
        }
        self.starts.push(self.followers.len() as u32);
        run.spend((looks / LOOKS_PER_MICROSECOND) as u64);
        Ok(true)
    }

    /// Finds the sites on the right with which `own` spans an empty rectangle, among the `others` on one
    /// `side` of it. Returns how many it looked at.
    fn look<'e>(
        &mut self,
        own: &Entry,
        others: impl Iterator<Item = &'e Entry>,
        side: usize,
        seen: &mut [u32],
    ) -> Result<usize, OutOfBudget> {
        let cap = (self.ceilings.cap as u64) << 32;
        let (mut looks, mut count, mut nearest) = (0, 0, cap);
        for other in others.take_while(|other| other.height.abs_diff(own.height) < 3 * cap) {
            // One on the left seems very far.
            let run = other.abscissa.wrapping_sub(own.abscissa) as u64;
            seen[count] = other.site;
            count += usize::from(run < nearest);
            (looks, nearest) = (looks + 1, nearest.min(run));
        }
        self.starts.push(self.followers.len() as u32);
        for &site in &seen[..count] {
            self.meet(own.site, site, side)?;
        }
        Ok(looks)
    }

    /// Has each of two sites limit the reach of the other, and lists `right` as a follower.
    #[inline]
    fn meet(&mut self, left: u32, right: u32, side: usize) -> Result<(), OutOfBudget> {
        let (a, b) = (&self.sites[left as usize], &self.sites[right as usize]);
        let (run, rise) = (b.x - a.x, (b.y - a.y).abs());
        let bottleneck = self.ceilings.between(a.place, b.place);
        // A wire that heads for the other site stops half-way, or is shorter than their bottleneck.
        let limit = (bottleneck - 1).max(run.midpoint(rise));
        let [leg, spine] = [rise > run, run > rise]
            .map(|is_ahead| select_unpredictable(is_ahead, limit, i32::MAX));
        for (number, side, end) in [(left, side, RIGHT), (right, 1 - side, LEFT)] {
            let Site { leg_reach, spine_reach, .. } = &mut self.sites[number as usize];
            leg_reach[side] = leg_reach[side].min(leg);
            spine_reach[end] = spine_reach[end].min(spine);
        }
        self.followers.push(Follower { site: right, bottleneck })
    }

    /// Keeps the followers that two legs and one more wire can span, and finds the forks.
    fn weed_followers(&mut self) {
        let (mut kept, mut from) = (0, 0);
        for list in 0..2 * self.sites.len() {
            let (own, side, end) = (self.sites[list / 2], list % 2, self.starts[list + 1]);
            let mut fork_reach = 0;
            for at in std::mem::replace(&mut from, end)..end {
                let follower = self.followers[at as usize];
                let other = &self.sites[follower.site as usize];
                let (run, rise) = (other.x - own.x, (other.y - own.y).abs());
                let step = (rise - own.leg_reach[side] - other.leg_reach[1 - side]).max(0);
                let is_kept = run + step < follower.bottleneck;
                let is_fork =
                    is_kept & (rise <= own.leg_reach[side]) & (run <= other.spine_reach[LEFT]);
                fork_reach = fork_reach.max(rise * i32::from(is_fork));
                self.followers[kept] = follower;
                kept += usize::from(is_kept);
            }
            self.sites[list / 2].fork_reach[side] = fork_reach;
            self.starts[list + 1] = kept as u32;
        }
    }
}
