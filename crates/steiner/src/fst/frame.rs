//! The terminals turned so that spines run from left to right, and how far a wire can run from
//! each.
//!
//! Take a straight wire of length L out of terminal z, and a terminal t that is nearer than L to
//! its far end. Remove the wire. If t falls on z's side, it offers a shorter connection. If not,
//! the spanning tree's path from z to t crosses between the sides, so L must be less than the
//! bottleneck between them. This limits L to z's *reach* in that direction.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use crate::Point;
use crate::neighbours::Direction;
use crate::terminals::Terminals;

/// The memory per terminal of a frame, with its forks and sweeps.
pub(super) const FRAME_BYTES: usize = 160;

/// The direction of a spine in the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Horizontal,
    Vertical,
}

impl Axis {
    pub(crate) const BOTH: [Self; 2] = [Self::Horizontal, Self::Vertical];

    /// Takes a point into the frame, or back.
    pub(crate) fn turn(self, point: Point) -> Point {
        match self {
            Self::Horizontal => point,
            Self::Vertical => point.transposed(),
        }
    }

    /// The direction in the plane of one in the frame.
    pub(super) fn cone(self, direction: Direction) -> Direction {
        match (self, direction) {
            (Self::Horizontal, _) => direction,
            (Self::Vertical, Direction::East) => Direction::North,
            (Self::Vertical, Direction::North) => Direction::East,
            (Self::Vertical, Direction::West) => Direction::South,
            (Self::Vertical, Direction::South) => Direction::West,
        }
    }
}

/// A position in the frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Spot {
    pub(super) x: i64,
    pub(super) y: i64,
}

impl Spot {
    pub(super) fn distance(self, other: Self) -> i64 {
        (self.x - other.x).abs() + (self.y - other.y).abs()
    }

    /// The distance to the nearest shortest path from `a` to `b`, that is to their rectangle.
    pub(super) fn distance_to_box(self, a: Self, b: Self) -> i64 {
        (self.distance(a) + self.distance(b) - a.distance(b)) / 2
    }
}

/// A terminal in the frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub(super) spot: Spot,
    pub(super) terminal: u32,
    /// By direction in the frame.
    reach: [i64; 4],
}

impl Site {
    pub(super) fn reach(&self, direction: Direction) -> i64 {
        self.reach[direction as usize]
    }

    /// The lowest and highest `y` that a vertical wire from here can end at.
    pub(super) fn span(&self) -> [i64; 2] {
        let y = self.spot.y;
        [y - self.reach(Direction::South), y + self.reach(Direction::North)]
    }

    /// Whether a plain leg from here can end at `height`.
    pub(super) fn reaches(&self, height: i64) -> bool {
        let [low, high] = self.span();
        (low..=high).contains(&height)
    }
}

pub(super) struct Frame<'a> {
    pub(super) terminals: &'a Terminals,
    pub(super) axis: Axis,
    /// From left to right.
    pub(super) sites: Vec<Site>,
}

impl<'a> Frame<'a> {
    pub(super) fn new(terminals: &'a Terminals, axis: Axis) -> Self {
        let mut frame = Self { terminals, axis, sites: Vec::new() };
        let sites = (0..terminals.len() as u32).map(|terminal| Site {
            spot: frame.spot(terminal),
            terminal,
            reach: Direction::ALL.map(|direction| frame.reach(terminal, direction)),
        });
        frame.sites = sites.collect();
        frame.sites.sort_unstable_by_key(|site| site.spot);
        frame
    }

    pub(super) fn spot(&self, terminal: u32) -> Spot {
        let point = self.axis.turn(self.terminals.point(terminal));
        Spot { x: point.x.into(), y: point.y.into() }
    }

    fn reach(&self, terminal: u32, direction: Direction) -> i64 {
        let (neighbours, spot) = (&self.terminals.neighbours, self.spot(terminal));
        // A leg has spine to its left, so a terminal on its left diagonal counts as in the cone.
        let is_leg = matches!(direction, Direction::North | Direction::South);
        let left = self.axis.cone(Direction::West);
        let diagonal = neighbours.in_octant(terminal, left, direction == Direction::North);
        let diagonal = diagonal.filter(|&other| {
            let other = self.spot(other);
            is_leg && spot.x - other.x == (spot.y - other.y).abs()
        });
        let ahead = neighbours.in_cone(terminal, self.axis.cone(direction)).chain(diagonal);
        let limits = ahead.map(|other| self.limit(spot, terminal, other));
        limits.fold(self.terminals.bottlenecks.widest() - 1, i64::min)
    }

    /// How long a straight wire can be that starts at `start`, on the side of `anchor`, and has
    /// the terminal `other` in the cone ahead.
    pub(super) fn limit(&self, start: Spot, anchor: u32, other: u32) -> i64 {
        let distance = start.distance(self.spot(other));
        let bottleneck = self.terminals.bottlenecks.between(anchor, other);
        (bottleneck - 1).clamp(distance / 2, distance)
    }

    /// Visits the sites from the bottom up, each with the sites whose span holds its `y`.
    /// Sites are given by their index, and each must lie within its own span.
    pub(super) fn sweep(
        &self,
        spans: &[[i64; 2]],
        mut visit: impl FnMut(u32, &BTreeSet<u32>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let ordered = |key: &dyn Fn(usize) -> i64| {
            let mut events: Vec<(i64, u32)> = (0..spans.len()).map(key).zip(0..).collect();
            events.sort_unstable();
            events.into_iter().peekable()
        };
        let mut entries = ordered(&|site| spans[site][0]);
        let mut exits = ordered(&|site| spans[site][1]);
        let mut crossing = BTreeSet::new();
        for (y, site) in ordered(&|site| self.sites[site].spot.y) {
            while let Some((_, entering)) = entries.next_if(|entry| entry.0 <= y) {
                crossing.insert(entering);
            }
            while let Some((_, leaving)) = exits.next_if(|exit| exit.0 < y) {
                crossing.remove(&leaving);
            }
            visit(site, &crossing)?;
        }
        ControlFlow::Continue(())
    }
}
