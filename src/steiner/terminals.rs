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
        Self { points, neighbours, links, bottlenecks }
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    pub(super) fn point(&self, terminal: u32) -> Point {
        self.points[terminal as usize]
    }

    /// A bound on any tree: it spans the bounding box, and by Hwang's theorem on the Steiner ratio
    /// it has at least two thirds of the spanning tree's length.
    pub(super) fn quick_bound(&self) -> u64 {
        let extent = |coordinate: fn(&Point) -> i32| {
            let values = self.points.iter().map(coordinate);
            let ends = values.clone().min().zip(values.max());
            ends.map_or(0, |(low, high)| u64::from(low.abs_diff(high)))
        };
        let spanning: u64 = self.links.iter().map(|link| link.length).sum();
        (extent(|point| point.x) + extent(|point| point.y)).max(spanning - spanning / 3)
    }

    pub(super) fn spanning_wires(&self) -> Vec<Segment> {
        self.links.iter().map(|link| self.wire(link.ends)).collect()
    }

    pub(super) fn wire(&self, [a, b]: [u32; 2]) -> Segment {
        Segment { from: self.point(a), to: self.point(b) }
    }
}
