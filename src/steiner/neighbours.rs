//! Each point's nearest neighbour in each of the eight octants around it.
//!
//! One sweep along a diagonal, with a Fenwick tree along an axis, serves each octant.
//! O(n log n).

use super::Point;

/// Marks an empty octant.
const NONE: u32 = u32::MAX;

/// A sweep packs a sum of two coordinates, 33 bits, and a point's number into one word.
const RANK_BITS: u32 = 31;
const RANK_MASK: u64 = (1 << RANK_BITS) - 1;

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

    /// The coordinates of `point` across this direction and along it. `!x` mirrors `x` as `-x`
    /// does, and cannot overflow.
    fn view(self, Point { x, y }: Point) -> [i32; 2] {
        match self {
            Self::East => [y, x],
            Self::North => [x, y],
            Self::West => [y, !x],
            Self::South => [x, !y],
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
            for (half, mirror) in [0, !0].into_iter().enumerate() {
                let view = points.iter().map(|&point| direction.view(point));
                let view = view.map(|[across, along]| [mirror ^ across, along]);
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
    points: impl Iterator<Item = [i32; 2]>,
    with_diagonal: bool,
    mut found: impl FnMut(u32, u32),
) {
    let mut by_x: Vec<(u64, u32)> = points.map(|point| !pack(point)).zip(0..).collect();
    by_x.sort_unstable();
    // On one diagonal, a point sees those that are swept before it.
    let flip = if with_diagonal { 0 } else { RANK_MASK };
    let sweep = by_x.iter().zip(0..).map(|(&(key, _), rank)| {
        let [x, y] = unpack(!key);
        (x + u64::from(u32::MAX) - y) << RANK_BITS | (rank ^ flip)
    });
    let mut sweep: Vec<u64> = sweep.collect();
    sweep.sort_unstable();
    // A Fenwick tree over the ranks in `by_x`, holding the least `x + y` of the points swept.
    let mut nearest = vec![u64::MAX; by_x.len() + 1];
    for key in sweep {
        let rank = ((key ^ flip) & RANK_MASK) as usize;
        let (key, point) = by_x[rank];
        let mut best = u64::MAX;
        let mut slot = rank;
        while slot > 0 {
            best = best.min(nearest[slot]);
            slot &= slot - 1;
        }
        if best != u64::MAX {
            found(point, (best & RANK_MASK) as u32);
        }
        let [x, y] = unpack(!key);
        let entry = (x + y) << RANK_BITS | u64::from(point);
        let mut slot = rank + 1;
        while slot < nearest.len() && entry < nearest[slot] {
            nearest[slot] = entry;
            slot += 1 << slot.trailing_zeros();
        }
    }
}

/// One word that is ordered as the pair is.
fn pack(pair: [i32; 2]) -> u64 {
    let [x, y] = pair.map(|value| u64::from(value.abs_diff(i32::MIN)));
    x << 32 | y
}

/// The pair in a word, moved so that both parts are positive.
fn unpack(word: u64) -> [u64; 2] {
    [word >> 32, word & u64::from(u32::MAX)]
}
