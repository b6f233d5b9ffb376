//! The rectilinear minimum spanning tree.
//!
//! Some minimum spanning tree joins each point only to its nearest neighbour in each of the eight
//! octants around it. Four sweeps find those neighbours, and Kruskal's algorithm chooses among
//! them. O(n log n).

use super::Point;
use super::partition::Partition;

/// A connection between two points, given by their indices. Links are ordered by length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    pub(super) length: u64,
    pub(super) ends: [u32; 2],
}

/// The links of a minimum spanning tree, shortest first.
pub(super) fn spanning_tree(points: &[Point]) -> Vec<Link> {
    let mut links = Vec::with_capacity(4 * points.len());
    let mut view: Vec<[i64; 2]> = points.iter().map(|p| [p.x.into(), p.y.into()]).collect();
    for octant in 0..4 {
        link_octant(&view, &mut links);
        for [x, y] in &mut view {
            (*x, *y) = if octant % 2 == 0 { (*y, *x) } else { (-*x, *y) };
        }
    }
    links.sort_unstable();
    let mut parts = Partition::new(points.len());
    links.retain(|link| parts.join(link.ends[0], link.ends[1]));
    links
}

/// Links each point to its nearest neighbour among those with `0 <= dx <= dy`.
fn link_octant(points: &[[i64; 2]], links: &mut Vec<Link>) {
    let mut by_x: Vec<(i64, i64, u32)> =
        (0..).zip(points).map(|(i, p)| (-p[0], -p[1], i)).collect();
    by_x.sort_unstable();
    let mut sweep: Vec<(i64, u32)> = (0..)
        .zip(&by_x)
        .map(|(rank, p)| (p.1 - p.0, rank))
        .collect();
    sweep.sort_unstable();
    // A Fenwick tree over the ranks in `by_x`, holding the least `x + y` of the points swept.
    let mut nearest = vec![(i64::MAX, 0); points.len() + 1];
    for (_, rank) in sweep {
        let (x, y, point) = by_x[rank as usize];
        let sum = -x - y;
        let mut best = (i64::MAX, 0);
        let mut slot = rank as usize;
        while slot > 0 {
            if nearest[slot].0 < best.0 {
                best = nearest[slot];
            }
            slot &= slot - 1;
        }
        if best.0 < i64::MAX {
            links.push(Link {
                length: (best.0 - sum) as u64,
                ends: [point.min(best.1), point.max(best.1)],
            });
        }
        let mut slot = rank as usize + 1;
        while slot < nearest.len() && sum < nearest[slot].0 {
            nearest[slot] = (sum, point);
            slot += 1 << slot.trailing_zeros();
        }
    }
}
