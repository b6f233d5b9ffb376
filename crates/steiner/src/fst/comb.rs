//! The shape of a full Steiner tree.
//!
//! ```text
//!        1           3
//!        |           |
//!        |     ┌-----┴----- tip
//! root --┴-----┤
//!              |
//!              2
//! ```
//!
//! Hwang's theorem, restated: a spine runs from a root to a tip, and the other terminals hang from
//! it by legs, above and below in turn and strictly from left to right. Each lies strictly above
//! or below both root and tip. The spine changes height once, and may do so after any leg that
//! points away from the tip's side, at no change in length. The one exception is a cross, whose two
//! legs meet in one point of a straight spine.

use super::sites::{Axis, Spot};
use crate::terminals::Terminals;
use crate::{Point, Segment};

/// The terminals of a comb from root to tip: three or more.
#[derive(Clone, Copy)]
pub(super) struct Comb<'a>(pub(super) &'a [Spot]);

impl Comb<'_> {
    /// The first and the last terminal after which the spine may change height. Every second one
    /// in between will do as well.
    pub(super) fn steps(self) -> [usize; 2] {
        let (root, tip) = (self.0[0], self.0[self.0.len() - 1]);
        if root.y == tip.y {
            return [0, 0];
        }
        let first = usize::from((self.0[1].y > root.y) != (tip.y > root.y));
        [first, first + (self.0.len() - 2 - first) / 2 * 2]
    }

    /// Where terminal `index` meets the spine, if that changes height after terminal `step`.
    pub(super) fn joint(self, index: usize, step: usize) -> Spot {
        let end = if index <= step { 0 } else { self.0.len() - 1 };
        Spot { x: self.0[index].x, y: self.0[end].y }
    }

    pub(super) fn length(self) -> i64 {
        let [step, _] = self.steps();
        let legs = self.0.iter().enumerate().map(|(i, spot)| spot.distance(self.joint(i, step)));
        self.0[0].distance(self.0[self.0.len() - 1]) + legs.sum::<i64>()
    }
}

/// Adds the connections that make up the comb on `members`.
pub(super) fn add_wires(
    terminals: &Terminals,
    axis: Axis,
    members: &[u32],
    wires: &mut Vec<Segment>,
) {
    let turned = members.iter().map(|&member| axis.turn(terminals.point(member)));
    let spots: Vec<Spot> = turned.map(|p| Spot { x: p.x.into(), y: p.y.into() }).collect();
    let comb = Comb(&spots);
    let [step, _] = comb.steps();
    let point = |spot: Spot| axis.turn(Point::new(spot.x as i32, spot.y as i32));
    for (index, &spot) in spots.iter().enumerate().skip(1) {
        let from = point(comb.joint(index, step));
        let ends = [comb.joint(index - 1, step), spot];
        wires.extend(ends.map(|end| Segment { from, to: point(end) }));
    }
}
