//! Points, segments and trees in the rectilinear plane.

use serde::Serialize;
use tenfold_core::Stop;

/// A point of the integer grid. Points are ordered by `x`, then by `y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[repr(C)]
pub struct Point {
    /// The horizontal coordinate.
    pub x: i32,
    /// The vertical coordinate.
    pub y: i32,
}

impl Point {
    /// The point (`x`, `y`).
    #[must_use]
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// The rectilinear distance to `other`: the horizontal gap plus the vertical gap.
    #[must_use]
    pub const fn distance(self, other: Self) -> u64 {
        self.x.abs_diff(other.x) as u64 + self.y.abs_diff(other.y) as u64
    }

    /// One word that is ordered as the point is, and sorts faster.
    pub(crate) const fn key(self) -> u64 {
        (self.x.abs_diff(i32::MIN) as u64) << 32 | self.y.abs_diff(i32::MIN) as u64
    }

    pub(crate) const fn transposed(self) -> Self {
        Self::new(self.y, self.x)
    }
}

/// A piece of wire. Those of a [`Tree`] are horizontal or vertical, with `from < to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub struct Segment {
    /// One end.
    pub from: Point,
    /// The other end.
    pub to: Point,
}

impl Segment {
    /// The rectilinear distance between the ends.
    #[must_use]
    pub const fn length(self) -> u64 {
        self.from.distance(self.to)
    }
}

/// A tree of horizontal and vertical segments that connects a set of points.
///
/// Segments meet only at their ends, every given point is an end (unless there is only one), and
/// every tip of the tree is a given point.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Tree {
    /// The segments, in ascending order.
    pub segments: Vec<Segment>,
    /// Where three or four segments meet away from the given points, in ascending order.
    pub steiner_points: Vec<Point>,
    /// The total length of the segments.
    pub length: u64,
    /// No tree on these points is shorter than this.
    pub bound: u64,
    /// Why the search stopped.
    pub stop: Stop,
}

impl Tree {
    /// Whether the bound proves that no tree is shorter.
    #[must_use]
    pub const fn is_optimal(&self) -> bool {
        self.length == self.bound
    }
}
