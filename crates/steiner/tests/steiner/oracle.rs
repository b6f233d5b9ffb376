//! Slow and plain references, which share nothing with the engine.

use std::collections::{BTreeMap, BTreeSet};

use tenfold_steiner::{Point, Segment, Tree};

/// The optimum by Dreyfus and Wagner's dynamic program, on the grid of lines through the points.
pub fn optimum(points: &[Point]) -> u64 {
    let points: BTreeSet<Point> = points.iter().copied().collect();
    let xs: BTreeSet<i32> = points.iter().map(|point| point.x).collect();
    let ys: BTreeSet<i32> = points.iter().map(|point| point.y).collect();
    let grid = xs.iter().flat_map(|&x| ys.iter().map(move |&y| Point::new(x, y)));
    let grid: Vec<Point> = grid.collect();
    let points: Vec<Point> = points.into_iter().collect();
    let Some((root, others)) = points.split_first() else {
        return 0;
    };

    // `best[set][node]` is the shortest tree on the set and the node.
    let mut best = vec![vec![0; grid.len()]];
    for set in 1_usize..1 << others.len() {
        let alone = others[set.trailing_zeros() as usize];
        let mut row = vec![u64::MAX / 2; grid.len()];
        if set.is_power_of_two() {
            row[grid.binary_search(&alone).unwrap()] = 0;
        }
        let mut part = (set - 1) & set;
        while part > set ^ part {
            for (cell, (a, b)) in row.iter_mut().zip(best[part].iter().zip(&best[set ^ part])) {
                *cell = (a + b).min(*cell);
            }
            part = (part - 1) & set;
        }
        spread(&grid, ys.len(), &mut row);
        best.push(row);
    }
    best[best.len() - 1][grid.binary_search(root).unwrap()]
}

/// Lowers each value to the least of any other plus the distance to it.
fn spread(grid: &[Point], height: usize, values: &mut [u64]) {
    for stride in [1, height] {
        let forth = (stride..grid.len()).map(|node| (node - stride, node));
        for (from, to) in forth.clone().chain(forth.rev().map(|(a, b)| (b, a))) {
            values[to] = values[to].min(values[from] + distance(grid[from], grid[to]));
        }
    }
}

fn distance(a: Point, b: Point) -> u64 {
    u64::from(a.x.abs_diff(b.x)) + u64::from(a.y.abs_diff(b.y))
}

/// The length of a minimum spanning tree, by Prim's algorithm.
pub fn spanning_length(points: &[Point]) -> u64 {
    let mut left: Vec<(u64, Point)> = points.iter().map(|&p| (distance(points[0], p), p)).collect();
    let mut length = 0;
    while let Some(nearest) = (0..left.len()).min_by_key(|&index| left[index].0) {
        let (gap, joined) = left.swap_remove(nearest);
        length += gap;
        for (gap, point) in &mut left {
            *gap = distance(joined, *point).min(*gap);
        }
    }
    length
}

/// Asserts all that [`Tree`] promises about its shape.
#[track_caller]
pub fn assert_valid(points: &[Point], tree: &Tree) {
    let given: BTreeSet<Point> = points.iter().copied().collect();
    let mut adjacent: BTreeMap<Point, Vec<Point>> = given.iter().map(|&p| (p, vec![])).collect();
    for &Segment { from, to } in &tree.segments {
        assert!(from < to && (from.x == to.x || from.y == to.y), "{from:?} to {to:?}");
        adjacent.entry(from).or_default().push(to);
        adjacent.entry(to).or_default().push(from);
    }
    let lengths = tree.segments.iter().map(|segment| distance(segment.from, segment.to));
    assert_eq!(lengths.sum::<u64>(), tree.length);
    assert!(tree.bound <= tree.length && tree.segments.is_sorted());
    assert_eq!(tree.segments.len(), adjacent.len().saturating_sub(1), "a cycle or a gap");

    let added = adjacent.iter().filter(|(point, _)| !given.contains(point));
    assert!(added.clone().all(|(_, next)| next.len() > 1), "a loose end");
    let junctions = added.filter(|(_, next)| next.len() > 2).map(|(&point, _)| point);
    assert_eq!(junctions.collect::<Vec<_>>(), tree.steiner_points);

    let mut pending: Vec<Point> = given.first().copied().into_iter().collect();
    while let Some(point) = pending.pop() {
        pending.extend(adjacent.remove(&point).unwrap_or_default());
    }
    assert!(adjacent.is_empty(), "not connected");
    assert_meet_at_ends(&tree.segments);
}

/// `segments` are in ascending order.
#[track_caller]
fn assert_meet_at_ends(segments: &[Segment]) {
    for (index, a) in segments.iter().enumerate() {
        for b in segments[index + 1..].iter().take_while(|b| b.from.x <= a.to.x) {
            let low = Point::new(b.from.x, a.from.y.max(b.from.y));
            let high = Point::new(a.to.x.min(b.to.x), a.to.y.min(b.to.y));
            let is_shared_end = low == high && [a, b].iter().all(|s| s.from == low || s.to == low);
            assert!(low.y > high.y || is_shared_end, "{a:?} meets {b:?}");
        }
    }
}
