//! The terminals turned so that spines run from left to right, and how far a wire can run from
//! each.
//!
//! Take a straight wire of length L out of terminal z, and a terminal t that is nearer than L to
//! its far end. Remove the wire. If t falls on z's side, it offers a shorter connection. If not,
//! the spanning tree's path from z to t crosses between the sides, so L must be less than the
//! bottleneck between them. This limits L to z's *reach* in that direction.

use crate::Point;
use crate::neighbours::Direction;
use crate::terminals::Terminals;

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
    /// Its place in the order of bottlenecks.
    pub(super) place: u32,
    /// The rank of its `y` among the frame's heights.
    pub(super) level: u32,
    /// By direction in the frame.
    reach: Reach,
}

impl Site {
    pub(super) fn reach(&self, direction: Direction) -> i64 {
        self.reach[direction as usize].into()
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

/// How long a straight wire can be in each direction.
pub(super) type Reach = [u32; 4];

/// The reach of every terminal, by direction in the plane.
pub(super) fn reaches(terminals: &Terminals) -> impl Iterator<Item = Reach> {
    let widest = terminals.bottlenecks.widest();
    (0..).zip(&terminals.points).map(move |(terminal, &point)| {
        Direction::ALL.map(|direction| {
            let limits = terminals.neighbours.in_cone(terminal, direction).map(|other| {
                let distance = point.distance(terminals.point(other)) as i64;
                limit(distance, terminals.ceiling_between(terminal, other))
            });
            limits.fold(widest - 1, i64::min).clamp(0, u32::MAX.into()) as u32
        })
    })
}

/// How long a straight wire can be that has a terminal in the cone ahead, at this `distance` from its
/// start and with this `bottleneck` to a terminal behind it.
pub(super) fn limit(distance: i64, bottleneck: i64) -> i64 {
    (bottleneck - 1).clamp(distance / 2, distance)
}

/// The terminals as the spines of one axis see them.
pub(super) struct Layout<'a> {
    pub(super) terminals: &'a Terminals,
    pub(super) axis: Axis,
    /// From left to right.
    pub(super) sites: Vec<Site>,
    /// The distinct values of `y`, in ascending order.
    pub(super) heights: Vec<i32>,
    /// The range of heights is cut into equal buckets, so that a search stays within a line of the cache.
    /// This is the first level in each, and the logarithm of their width.
    buckets: Vec<u32>,
    bucket_bits: u32,
}

impl<'a> Layout<'a> {
    pub(super) fn new(terminals: &'a Terminals, reaches: &[Reach], axis: Axis) -> Self {
        let mut heights: Vec<i32> =
            terminals.points.iter().map(|&point| axis.turn(point).y).collect();
        heights.sort_unstable();
        heights.dedup();
        let range = heights[0].abs_diff(heights[heights.len() - 1]) as usize;
        let bucket_bits = (range / heights.len()).max(1).ilog2() + 3;
        let mut buckets = vec![0; (range as u64 >> bucket_bits) as usize + 2];
        for height in &heights {
            buckets[(u64::from(height.abs_diff(heights[0])) >> bucket_bits) as usize + 1] += 1;
        }
        (1..buckets.len()).for_each(|bucket| buckets[bucket] += buckets[bucket - 1]);
        let mut layout = Self { terminals, axis, sites: Vec::new(), heights, buckets, bucket_bits };
        layout.sites = (0..).zip(reaches).map(|(t, &reach)| layout.site(t, reach)).collect();
        layout.sites.sort_unstable_by_key(|site| site.spot.x << 32 | i64::from(site.level));
        layout
    }

    fn site(&self, terminal: u32, reach: Reach) -> Site {
        let Terminals { neighbours, bottlenecks, .. } = self.terminals;
        let spot = self.spot(terminal);
        let mut reach = Direction::ALL.map(|direction| reach[self.axis.cone(direction) as usize]);
        // A leg has spine to its left, so a terminal on its left diagonal counts as in the cone.
        for leg in [Direction::North, Direction::South] {
            let left = self.axis.cone(Direction::West);
            if let Some(other) = neighbours.in_octant(terminal, left, leg == Direction::North)
                && let Spot { x, y } = self.spot(other)
                && spot.x - x == (spot.y - y).abs()
            {
                let limit = limit(2 * (spot.x - x), bottlenecks.between(terminal, other));
                reach[leg as usize] = limit.min(reach[leg as usize].into()) as u32;
            }
        }
        let level = self.levels_below(spot.y);
        Site { spot, terminal, place: bottlenecks.place(terminal), level, reach }
    }

    pub(super) fn spot(&self, terminal: u32) -> Spot {
        let point = self.axis.turn(self.terminals.point(terminal));
        Spot { x: point.x.into(), y: point.y.into() }
    }

    /// The lowest and the highest level within a span of heights that holds one.
    pub(super) fn levels(&self, [low, high]: [i64; 2]) -> [u32; 2] {
        [self.levels_below(low), self.levels_below(high + 1) - 1]
    }

    /// The number of heights below `limit`.
    #[inline]
    fn levels_below(&self, limit: i64) -> u32 {
        let bucket = (limit - i64::from(self.heights[0])).max(0) >> self.bucket_bits;
        let bucket = bucket.min(self.buckets.len() as i64 - 2) as usize;
        let (first, end) = (self.buckets[bucket], self.buckets[bucket + 1]);
        let heights = &self.heights[first as usize..end as usize];
        first + heights.partition_point(|&y| i64::from(y) < limit) as u32
    }

    /// The bottleneck between two distinct sites, or a little more.
    #[inline]
    pub(super) fn bottleneck(&self, a: &Site, b: &Site) -> i64 {
        self.terminals.ceiling_across(a.place, b.place)
    }
}
