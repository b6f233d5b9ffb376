//! Each point's nearest neighbour in each of the eight octants around it.
//!
//! One sweep along a diagonal, with a Fenwick tree along an axis, serves each octant.
//! O(n log n).

use super::Point;

/// Marks an empty octant.
const NONE: u32 = u32::MAX;

/// A direction along an axis. Its cone is the quarter of the plane around that direction.
///
/// The diagonals belong to the cones of `North` and `South`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    East,
    North,
    West,
    South,
}

impl Direction {
    pub(super) const ALL: [Self; 4] = [Self::East, Self::North, Self::West, Self::South];

    /// The coordinates of `point` across this direction and along it.
    fn view(self, point: Point) -> [i64; 2] {
        let (x, y) = (i64::from(point.x), i64::from(point.y));
        match self {
            Self::East => [y, x],
            Self::North => [x, y],
            Self::West => [y, -x],
            Self::South => [x, -y],
        }
    }
}

/// For each point and cone, the nearest point in the half with the greater cross coordinate and
/// in the half with the lesser. The axis of the cone belongs to both halves.
pub(super) struct Neighbours(Vec<[[u32; 2]; 4]>);

impl Neighbours {
    pub(super) fn new(points: &[Point]) -> Self {
        let mut table = vec![[[NONE; 2]; 4]; points.len()];
        for direction in Direction::ALL {
            let with_diagonal = matches!(direction, Direction::North | Direction::South);
            for (half, sign) in [1, -1].into_iter().enumerate() {
                let view = points.iter().map(|&point| direction.view(point));
                let view = view.map(|[across, along]| [sign * across, along]);
                sweep_octant(view, with_diagonal, |point, nearest| {
                    table[point as usize][direction as usize][half] = nearest;
                });
            }
        }
        Self(table)
    }

    /// The nearest point in one half of a cone: that of greater cross coordinates, or of lesser.
    pub(super) fn in_octant(&self, point: u32, cone: Direction, greater: bool) -> Option<u32> {
        let nearest = self.0[point as usize][cone as usize][usize::from(!greater)];
        (nearest != NONE).then_some(nearest)
    }

    pub(super) fn in_cone(&self, point: u32, cone: Direction) -> impl Iterator<Item = u32> {
        let halves = self.0[point as usize][cone as usize];
        halves.into_iter().filter(|&nearest| nearest != NONE)
    }

    /// Up to eight points, not always distinct.
    pub(super) fn around(&self, point: u32) -> impl Iterator<Item = u32> {
        let octants = self.0[point as usize].as_flattened();
        octants.iter().copied().filter(|&nearest| nearest != NONE)
    }
}

/// Finds each point's nearest neighbour among those with `0 <= dx < dy`, or `0 <= dx <= dy`.
fn sweep_octant(
    points: impl Iterator<Item = [i64; 2]>,
    with_diagonal: bool,
    mut found: impl FnMut(u32, u32),
) {
    let mut by_x: Vec<(i64, i64, u32)> = points.zip(0..).map(|([x, y], i)| (-x, -y, i)).collect();
    by_x.sort_unstable();
    // On one diagonal, a point sees those that are swept before it.
    let tie = if with_diagonal { 1 } else { -1 };
    let sweep = by_x
        .iter()
        .zip(0..)
        .map(|(&(x, y, _), rank)| (y - x, tie * rank));
    let mut sweep: Vec<(i64, i32)> = sweep.collect();
    sweep.sort_unstable();
    // A Fenwick tree over the ranks in `by_x`, holding the least `x + y` of the points swept.
    let mut nearest = vec![(i64::MAX, NONE); by_x.len() + 1];
    for (_, rank) in sweep {
        let rank = rank.unsigned_abs() as usize;
        let (x, y, point) = by_x[rank];
        let mut best = (i64::MAX, NONE);
        let mut slot = rank;
        while slot > 0 {
            best = std::cmp::min_by_key(best, nearest[slot], |entry| entry.0);
            slot &= slot - 1;
        }
        found(point, best.1);
        let mut slot = rank + 1;
        while slot < nearest.len() && -x - y < nearest[slot].0 {
            nearest[slot] = (-x - y, point);
            slot += 1 << slot.trailing_zeros();
        }
    }
}
