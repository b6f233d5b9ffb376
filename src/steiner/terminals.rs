//! The points to connect, with what every later step asks about them.

use super::neighbours::Neighbours;
use super::spanning::{Bottlenecks, Link, spanning_tree};
use super::{Point, Segment};

/// Distinct points in ascending order. A terminal is known by its index.
pub(super) struct Terminals {
    pub(super) points: Vec<Point>,
    pub(super) neighbours: Neighbours,
    /// A minimum spanning tree, shortest link first.
    pub(super) links: Vec<Link>,
    pub(super) bottlenecks: Bottlenecks,
}

impl Terminals {
    pub(super) fn new(points: &[Point]) -> Self {
        let mut points = points.to_vec();
        points.sort_unstable();
        points.dedup();
        let neighbours = Neighbours::new(&points);
        let links = spanning_tree(&points, &neighbours);
        let bottlenecks = Bottlenecks::new(&links);
        Self {
            points,
            neighbours,
            links,
            bottlenecks,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    pub(super) fn point(&self, terminal: u32) -> Point {
        self.points[terminal as usize]
    }

    pub(super) fn wire(&self, [a, b]: [u32; 2]) -> Segment {
        Segment {
            from: self.point(a),
            to: self.point(b),
        }
    }
}
