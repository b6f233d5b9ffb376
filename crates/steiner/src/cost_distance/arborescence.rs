//! Arborescences: trees in which every path is a shortest one, so that they keep any limit on stretch.
//!
//! [`Sweep`] is the heuristic of Rao, Sadayappan, Hwang and Shor (1992), on each quadrant around the
//! root: it always joins the two subtrees whose paths to the root can meet farthest from it.
//! O(n log n). Its wires may overlap on the axes through the root, which reconnection then mends.

use std::collections::{BTreeMap, BinaryHeap};

use super::problem::Problem;
use super::topology::{ROOT, Topology, median};
use crate::Point;

/// A terminal, or a place where two subtrees can meet. The farthest from the root is the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Event {
    distance: u64,
    /// The tops of the two subtrees, or the terminal twice.
    parts: [u32; 2],
    at: Point,
}

#[derive(Default)]
pub(super) struct Sweep {
    events: BinaryHeap<Event>,
    /// The tops of the subtrees by their horizontal distance from the root. Their vertical distances
    /// fall in that order.
    staircase: BTreeMap<u32, u32>,
}

impl Sweep {
    pub(super) fn build(&mut self, problem: &Problem, tree: &mut Topology) {
        tree.reset(problem);
        let (root, mut top) = (tree[ROOT].at, None);
        for quadrant in [(false, false), (false, true), (true, true), (true, false)] {
            let terminals = (0..).zip(&problem.terminals).skip(1);
            let inside =
                terminals.filter(|(_, it)| (it.at.x < root.x, it.at.y < root.y) == quadrant);
            self.events.extend(inside.map(|(terminal, it)| Event {
                distance: root.distance(it.at),
                parts: [terminal; 2],
                at: it.at,
            }));
            while let Some(event) = self.events.pop() {
                // A meeting lapses once either subtree has joined another.
                if event.parts.iter().all(|&top| tree[top].parent == ROOT) {
                    self.handle(event, tree);
                }
            }
            top = tree.join_any(top, self.staircase.pop_first().map(|(_, node)| node), root);
        }
        tree.finish(top);
    }

    /// Joins all subtrees that lie beyond the event's place, and plans the meetings with their neighbours.
    fn handle(&mut self, Event { parts: [a, b], at, .. }: Event, tree: &mut Topology) {
        let root = tree[ROOT].at;
        let column = at.x.abs_diff(root.x);
        let (mut top, mut next) = ((a == b).then_some(a), None);
        while let Some((&key, &node)) = self.staircase.range(column..).next() {
            if tree[node].at.y.abs_diff(root.y) < at.y.abs_diff(root.y) {
                next = Some(node);
                break;
            }
            self.staircase.remove(&key);
            top = tree.join_any(top, Some(node), at);
        }
        let top = top.expect("an event has a terminal or two subtrees");
        let previous = self.staircase.range(..column).next_back().map(|(_, &node)| node);
        self.staircase.insert(column, top);
        for neighbour in previous.into_iter().chain(next) {
            let at = median(root, at, tree[neighbour].at);
            self.events.push(Event { distance: root.distance(at), parts: [top, neighbour], at });
        }
    }
}
