//! Grows combs from left to right.
//!
//! A sweep gives each root the terminals whose legs reach its height, and a depth-first search
//! picks legs among those that a [`Scan`] offers.

use super::allowance::{Allowance, STEPS_PER_MICROSECOND};
use super::forks::Forks;
use super::frame::{Axis, Frame, Site, Spot};
use super::row::{Place, Row, Scan};
use super::screen::Screen;
use crate::hypergraph::Hypergraph;
use crate::neighbours::Direction;

/// Screening takes about as long as this many steps of the search, per terminal of the comb.
const SCREEN_STEPS: usize = 12;

/// The combs of the frame that pass the screen. The allowance knows if some may be missing.
pub(super) fn combs(frame: &Frame, allowance: &mut Allowance) -> Hypergraph {
    let found = Hypergraph::new(frame.sites.len());
    let Some(forks) = Forks::find(frame, allowance) else {
        return found;
    };
    let mut grower = Grower {
        frame,
        forks: &forks,
        allowance,
        screen: Screen::new(frame),
        members: Vec::new(),
        spots: Vec::new(),
        found,
    };
    let mut seen = Vec::new();
    let _ = frame.sweep(&forks.spans, |root, crossing| {
        let site = &frame.sites[root as usize];
        let mut row = Row::new(frame, site, &mut seen, crossing.range(root + 1..));
        grower.push(site);
        grower.extend(Scan::after_root(site), [i64::MAX; 2], &mut row);
        grower.pop();
        grower.allowance.next_root()
    });
    grower.found
}

struct Grower<'a, 'b> {
    frame: &'a Frame<'a>,
    forks: &'a Forks,
    allowance: &'a mut Allowance<'b>,
    screen: Screen<'a>,
    /// The root and the legs chosen so far.
    members: Vec<u32>,
    spots: Vec<Spot>,
    found: Hypergraph,
}

impl Grower<'_, '_> {
    fn push(&mut self, site: &Site) {
        self.members.push(site.terminal);
        self.spots.push(site.spot);
    }

    fn pop(&mut self) {
        self.members.pop();
        self.spots.pop();
    }

    /// Tries each site that `scan` offers as the next terminal. `shortest` holds the shortest leg
    /// so far below the spine and above it.
    fn extend(&mut self, mut scan: Scan, shortest: [i64; 2], row: &mut Row) {
        while let Some((place, position, site)) = scan.next(row, self.allowance, self.members.len())
        {
            match place {
                Place::Level => self.finish(site),
                Place::Across => self.try_cross(site, position, row),
                Place::Opposite => self.try_leg(site, position, shortest, row),
            }
        }
    }

    /// Tries the site at `position` as the tip, as the leg of a fork, and as a plain leg.
    fn try_leg(&mut self, site: &Site, position: usize, mut shortest: [i64; 2], row: &mut Row) {
        let height = row.height;
        let rise = site.spot.y - height;
        let above = usize::from(rise > 0);
        let is_leg = site.reaches(height) && self.respects_bottlenecks(site);
        if is_leg && self.members.len() > 1 && rise.abs() < shortest[above] {
            self.finish(site);
        }
        shortest[above] = shortest[above].min(rise.abs());
        self.push(site);
        for tip in self.forks.tips(self.frame, row.index(position), height) {
            if (tip.spot.y - height).abs() < shortest[above] {
                self.finish(tip);
            }
        }
        if is_leg && self.allowance.allows_size(self.members.len() + 1) {
            self.extend(Scan::after_leg(self.frame, site, position), shortest, row);
        }
        self.pop();
    }

    /// Tries the site at `position`, straight across from the last leg, as part of a cross.
    fn try_cross(&mut self, leg: &Site, position: usize, row: &mut Row) {
        if self.members.len() != 2 || self.frame.axis == Axis::Vertical {
            return;
        }
        let mut limit = leg.spot.x + self.frame.terminals.bottlenecks.widest();
        let height = row.height;
        let mut tip = None;
        for site in (position + 1..).map_while(|position| row.site(position)) {
            let (run, rise) = (site.spot.x - leg.spot.x, (site.spot.y - height).abs());
            if site.spot.x > limit || !self.allowance.allows(1) {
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
        self.members.iter().zip(&self.spots).rev().all(|(&member, spot)| {
            longest = longest.max(x - spot.x);
            x = spot.x;
            let bottleneck = self.frame.terminals.bottlenecks.between(member, site.terminal);
            longest.max((spot.y - height).abs()) < bottleneck
        })
    }

    /// Ends the comb at `tip`, and keeps it if it passes the screen.
    fn finish(&mut self, tip: &Site) {
        let count = self.members.len();
        // Three terminals have one shape, which the horizontal frame finds unless two share an x.
        let is_repeat =
            self.frame.axis == Axis::Vertical && count == 2 && tip.spot.y != self.spots[0].y;
        if is_repeat || tip.spot.x - self.spots[count - 1].x > tip.reach(Direction::West) {
            return;
        }
        self.push(tip);
        let owed = (STEPS_PER_MICROSECOND * self.screen.take_work()) as usize;
        if self.allowance.allows(owed + SCREEN_STEPS * (count + 1))
            && let Some(length) = self.screen.admit(&self.members, &self.spots)
        {
            self.found.add_edge(&self.members, length);
            self.allowance.store_comb(count + 1);
        }
        self.pop();
    }
}
