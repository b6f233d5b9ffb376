//! The terminals that can follow one another along a spine.
//!
//! The rectangle between a leg and the spine next to it holds no terminal, and no wire passes the
//! limit that a terminal ahead of it sets. Both rules look only at the root's height and at the last
//! leg, and they leave a constant number of candidates on all but contrived inputs.

use super::frame::Frame;
use super::sites::{self, Site, Spot};
use crate::neighbours::Direction;

/// The sites to the right of a root whose legs reach its height, from left to right.
pub(super) struct Row<'a> {
    pub(super) frame: &'a Frame<'a>,
    pub(super) height: i64,
    root: u32,
    level: u32,
    /// Those that were looked at so far.
    seen: Vec<u32>,
    /// How often a site was looked at since the last call of [`Row::take_looks`].
    looks: usize,
}

impl<'a> Row<'a> {
    pub(super) fn new(frame: &'a Frame<'a>) -> Self {
        Self { frame, height: 0, root: 0, level: 0, seen: Vec::new(), looks: 0 }
    }

    /// Becomes the row of the site with this number, and returns the site.
    pub(super) fn start_at(&mut self, root: u32) -> &'a Site {
        let site = &self.frame.sites[root as usize];
        (self.root, self.height, self.level) = (root, site.spot.y, site.level);
        self.seen.clear();
        site
    }

    pub(super) fn take_looks(&mut self) -> usize {
        std::mem::take(&mut self.looks)
    }

    /// The number in the frame of the site at a position that a scan has reached.
    pub(super) fn index(&self, position: usize) -> u32 {
        self.seen[position]
    }

    /// The site at `position`, which is at most one past those seen.
    #[inline]
    pub(super) fn site(&mut self, position: usize) -> Option<&'a Site> {
        self.looks += 1;
        if position == self.seen.len() {
            let last = self.seen.last().copied().unwrap_or(self.root);
            self.seen.push(self.frame.rightwards.after(last, self.level)?);
        }
        Some(&self.frame.sites[self.seen[position] as usize])
    }
}

/// How a site lies that can be the next terminal of a comb.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    /// On the spine, which ends there.
    Level,
    /// Straight across from the last leg.
    Across,
    /// Further on, and not on the side of the last leg.
    Opposite,
}

/// A walk along a row in search of the terminals that can come after `last`.
pub(super) struct Scan<'a> {
    last: &'a Site,
    position: usize,
    /// How far to the right of `last` the next one can be.
    limit: i64,
    /// The least height of the sites passed, below the spine and above it.
    lowest: [i64; 2],
}

impl<'a> Scan<'a> {
    pub(super) fn after_root(root: &'a Site) -> Self {
        Self { last: root, position: 0, limit: root.reach(Direction::East), lowest: [i64::MAX; 2] }
    }

    pub(super) fn after_leg(frame: &Frame, leg: &'a Site, position: usize) -> Self {
        let limit = frame.terminals.bottlenecks.widest() - 1;
        Self { last: leg, position: position + 1, limit, lowest: [i64::MAX; 2] }
    }

    /// The next candidate and its position.
    #[inline]
    pub(super) fn next<'r>(&mut self, row: &mut Row<'r>) -> Option<(Place, usize, &'r Site)> {
        let last = self.last.spot;
        let last_rise = last.y - row.height;
        loop {
            let position = self.position;
            let site = row.site(position)?;
            let (run, rise) = (site.spot.x - last.x, site.spot.y - row.height);
            if run > self.limit {
                return None;
            }
            // A spine cannot run through a terminal.
            if rise == 0 {
                self.limit = -1;
                return (last_rise != 0 && run > 0).then_some((Place::Level, position, site));
            }
            self.position += 1;
            if last_rise != 0 && rise.abs() <= run && run.midpoint(rise.abs()) < self.limit {
                let joint = Spot { x: last.x, y: row.height };
                let bottleneck = row.frame.bottleneck(self.last, site);
                self.limit = self.limit.min(sites::limit(joint.distance(site.spot), bottleneck));
            }
            let lowest = &mut self.lowest[usize::from(rise > 0)];
            if rise.signum() == last_rise.signum() {
                // Further on, the site would lie between the last leg and the spine.
                if rise.abs() < last_rise.abs() {
                    self.limit = self.limit.min(run);
                }
            } else if run == 0 {
                return Some((Place::Across, position, site));
            } else if rise.abs() < *lowest {
                // A site passed at a lower height would lie between this leg and the spine. One at
                // the same height serves as well, and has the lower number.
                *lowest = rise.abs();
                return Some((Place::Opposite, position, site));
            }
        }
    }
}
