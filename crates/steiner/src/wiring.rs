//! Turns connections between points into a true tree of horizontal and vertical segments.
//!
//! The parts of a tree that is not optimal may overlap or cross. Overlaps are merged, a sweep cuts
//! the wire wherever it meets other wire, pieces that close a cycle are left out, and loose ends
//! are trimmed. No step adds length. O((n + k) log n) for k crossings.
//!
//! Any coordinates. The tests check every laid tree for crossings, cycles and loose ends.

use std::collections::BTreeSet;

use tenfold_core::Run;
use tenfold_core::dsu::Dsu;

use crate::{Point, Segment, Tree};

/// Marks a node from which no wire leads that way.
const NONE: u32 = u32::MAX;

/// A tree on `terminals` (sorted, distinct) no longer than `wires`, which must connect them.
/// A slanted wire is laid as an L.
pub(crate) fn lay(terminals: &[Point], wires: Vec<Segment>, bound: u64, run: &Run) -> Tree {
    let corner = |wire: &Segment| Point::new(wire.to.x, wire.from.y);
    let rows = merge(wires.iter().map(|wire| [wire.from, corner(wire)].map(Point::transposed)));
    let columns = merge(wires.into_iter().map(|wire| [corner(&wire), wire.to]));
    let mut nodes = crossings(&rows, &columns);
    nodes.reserve_exact(terminals.len());
    nodes.extend(terminals);
    // This sort merges two sorted runs in linear time.
    nodes.sort_by_key(|node| node.key());
    nodes.dedup();
    let mut next = link(&nodes, rows, columns);

    let mut parts = Dsu::new(nodes.len());
    for (node, next) in (0..).zip(&mut next) {
        *next =
            next.map(|other| if other != NONE && parts.join(node, other) { other } else { NONE });
    }
    let pieces = (0..).zip(&next).flat_map(|(node, next)| next.map(|other| [node, other as usize]));
    trim(terminals, &nodes, pieces.filter(|ends| ends[1] != NONE as usize), bound, run)
}

/// Merges the vertical segments that touch or overlap, and sorts them.
fn merge(ends: impl Iterator<Item = [Point; 2]>) -> Vec<Segment> {
    let ends = ends.filter(|[a, b]| a != b);
    let mut columns: Vec<_> = ends.map(|[a, b]| Segment { from: a.min(b), to: a.max(b) }).collect();
    columns.sort_unstable_by_key(|column| column.from.key());
    columns.dedup_by(|next, kept| {
        let touches = next.from <= kept.to;
        if touches {
            kept.to = kept.to.max(next.to);
        }
        touches
    });
    columns.shrink_to_fit();
    columns
}

/// Every point that lies on a row (given transposed) and on a column, in ascending order.
fn crossings(rows: &[Segment], columns: &[Segment]) -> Vec<Point> {
    let sorted = |end: fn(&Segment) -> Point| {
        let mut ends: Vec<Point> = rows.iter().map(|row| end(row).transposed()).collect();
        ends.sort_unstable_by_key(|end| end.x);
        ends.into_iter().peekable()
    };
    let (mut starts, mut ends) = (sorted(|row| row.from), sorted(|row| row.to));
    let mut open = BTreeSet::new();
    let mut found = Vec::new();
    for &Segment { from, to } in columns {
        // Rows at one height start and end in turn, so each event is a toggle, in any order.
        while let Some(event) =
            ends.next_if(|end| end.x < from.x).or_else(|| starts.next_if(|start| start.x <= from.x))
        {
            if !open.remove(&event.y) {
                open.insert(event.y);
            }
        }
        found.extend(open.range(from.y..=to.y).map(|&y| Point::new(from.x, y)));
    }
    found
}

/// For each of the sorted `nodes`, the next one along a column and the next one along a row.
fn link(nodes: &[Point], rows: Vec<Segment>, columns: Vec<Segment>) -> Vec<[u32; 2]> {
    let mut next = vec![[NONE; 2]; nodes.len()];
    let mut view: Vec<(Point, u32)> = nodes.iter().copied().zip(0..).collect();
    for (side, lines) in [columns, rows].into_iter().enumerate() {
        view.sort_unstable_by_key(|(node, _)| node.key());
        let mut lines = lines.into_iter().peekable();
        for &[(low, a), (high, b)] in view.array_windows() {
            while lines.next_if(|line| line.to < high).is_some() {}
            if lines.peek().is_some_and(|line| line.from <= low) {
                next[a as usize][side] = b;
            }
        }
        for (node, _) in &mut view {
            *node = node.transposed();
        }
    }
    next
}

/// Removes the branches of a tree that lead to no terminal. `pieces` are in ascending order.
fn trim(
    terminals: &[Point],
    nodes: &[Point],
    pieces: impl Iterator<Item = [usize; 2]> + Clone,
    bound: u64,
    run: &Run,
) -> Tree {
    let mut degree = vec![0_u8; nodes.len()];
    // The exclusive or of a node's neighbours, which for a tip is its only neighbour.
    let mut neighbours = vec![0; nodes.len()];
    for (node, other) in pieces.clone().flat_map(|[a, b]| [(a, b), (b, a)]) {
        degree[node] += 1;
        neighbours[node] ^= other as u32;
    }
    let mut unseen = terminals.iter().peekable();
    let is_terminal = nodes.iter().map(|node| unseen.next_if_eq(&node).is_some());
    let is_terminal: Vec<bool> = is_terminal.collect();
    for mut tip in 0..nodes.len() {
        while degree[tip] == 1 && !is_terminal[tip] {
            let next = neighbours[tip] as usize;
            degree[tip] = 0;
            degree[next] -= 1;
            neighbours[next] ^= tip as u32;
            tip = next;
        }
    }
    let kept = pieces.filter(|ends| ends.iter().all(|&end| degree[end] > 0));
    let mut segments = Vec::with_capacity(nodes.len().saturating_sub(1));
    segments.extend(kept.map(|[a, b]| Segment { from: nodes[a], to: nodes[b] }));
    let branching = (0..nodes.len()).filter(|&node| degree[node] > 2 && !is_terminal[node]);
    let length = segments.iter().map(|segment| segment.length()).sum();
    Tree {
        length,
        stop: run.stop(bound, length),
        steiner_points: branching.map(|node| nodes[node]).collect(),
        segments,
        bound,
    }
}
