//! Lays a shortest tree as horizontal and vertical segments.
//!
//! Each edge becomes an L. Two that overlapped, crossed or touched would leave a shorter tree, so
//! there is nothing to untangle.

use tenfold_core::Stop;

use super::topology::{Topology, half_perimeter, median};
use crate::{Point, Segment, Tree};

/// Lays `tree`, which must be a shortest one on the `pins`.
pub(super) fn lay(pins: &[Point], tree: Topology, length: u64) -> Tree {
    let mut segments = Vec::with_capacity(2 * tree.parents.len());
    for [from, to] in tree.edges(pins) {
        let corner = Point::new(to.x, from.y);
        let (left, right) = (from.x.min(to.x), from.x.max(to.x));
        let (low, high) = (from.y.min(to.y), from.y.max(to.y));
        push(&mut segments, [left, corner.y], [right, corner.y]);
        push(&mut segments, [corner.x, low], [corner.x, high]);
    }
    segments.sort_unstable_by_key(|segment| {
        u128::from(segment.from.key()) << 1 | u128::from(segment.from.y == segment.to.y)
    });
    let mut steiner_points = tree.steiner_points;
    sort(&mut steiner_points);
    Tree { segments, steiner_points, length, bound: length, stop: Stop::Proof }
}

/// The shortest tree on three pins, which need not differ: a vertical trunk through their median, with
/// a branch to either side. The segments come out in order.
pub(super) fn lay_three(pins: [Point; 3]) -> Tree {
    let centre = median(pins);
    let keys = pins.map(Point::key);
    let left =
        pins[usize::from(keys[1] < keys[0]).max(2 * usize::from(keys[2] < keys[0].min(keys[1])))];
    let right =
        pins[usize::from(keys[1] > keys[0]).max(2 * usize::from(keys[2] > keys[0].max(keys[1])))];
    let [low, high] = [i32::min, i32::max].map(|end| end(end(pins[0].y, pins[1].y), pins[2].y));
    let mut segments = Vec::with_capacity(4);
    push(&mut segments, [left.x, left.y], [centre.x, left.y]);
    push(&mut segments, [centre.x, low], [centre.x, centre.y]);
    push(&mut segments, [centre.x, centre.y], [centre.x, high]);
    if right.x > centre.x {
        let from = Point::new(centre.x, right.y);
        let place = segments.partition_point(|segment| segment.from.key() <= from.key());
        segments.insert(place, Segment { from, to: right });
    }
    let steiner_points = if pins.contains(&centre) { Vec::new() } else { vec![centre] };
    let length = half_perimeter(&pins);
    Tree { segments, steiner_points, length, bound: length, stop: Stop::Proof }
}

/// Adds a segment unless it has length 0, without a branch.
#[inline]
fn push(segments: &mut Vec<Segment>, from: [i32; 2], to: [i32; 2]) {
    segments.push(Segment { from: Point::new(from[0], from[1]), to: Point::new(to[0], to[1]) });
    segments.truncate(segments.len() - usize::from(from == to));
}

/// Sorts points and drops the repeats.
pub(super) fn sort(points: &mut Vec<Point>) {
    points.sort_unstable_by_key(|&point| point.key());
    points.dedup();
}
