//! Draws a tree that was found without regard to the obstacles, if its edges can pass them.
//!
//! A slanted edge can be laid as an L in two ways. Other staircases are left to the search.

use super::index::{Coordinate, Index, Rectangle};
use crate::nets::tracing;
use crate::{Point, Segment};

/// The corner of a legal L from `a` to `b`. For a straight edge it is one of the ends.
#[inline]
pub(super) fn bend<T: Coordinate>(a: [T; 2], b: [T; 2], index: &Index<T>) -> Option<[T; 2]> {
    let is_free = |from, to| index.blocker(Rectangle::between(from, to)).is_none();
    let corners = [[b[0], a[1]], [a[0], b[1]]];
    if is_free(a, b) {
        return Some(corners[0]);
    }
    corners.into_iter().find(|&corner| is_free(a, corner) && is_free(corner, b))
}

/// Legal wires, no longer than the `segments` of a tree on `pins`, between the same junctions.
pub(super) fn redraw<T: Coordinate>(
    pins: &[Point],
    segments: &[Segment],
    index: &Index<T>,
) -> Option<Vec<Segment>> {
    let tree = tracing::topology(pins, segments);
    let nodes = [pins, &tree.steiner_points].concat();
    let mut wires = Vec::with_capacity(2 * nodes.len());
    for (&from, &parent) in nodes.iter().zip(&tree.parents) {
        let to = nodes[parent as usize];
        let [x, y] = bend(coordinates(from), coordinates(to), index)?;
        let corner = Point::new(x.into() as i32, y.into() as i32);
        wires.extend([Segment { from, to: corner }, Segment { from: corner, to }]);
    }
    Some(wires)
}

pub(super) fn is_legal(Segment { from, to }: Segment, index: &Index<f64>) -> bool {
    index.blocker(Rectangle::between(coordinates(from), coordinates(to))).is_none()
}

fn coordinates<T: Coordinate>(point: Point) -> [T; 2] {
    [point.x, point.y].map(T::from)
}
