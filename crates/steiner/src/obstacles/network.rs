//! The minimum spanning tree of the pins under the distances of a graph, and its bottlenecks.
//!
//! One run of Dijkstra's algorithm from all pins at once divides the graph into their Voronoi
//! regions. The edges between regions hold a minimum spanning tree of the complete distance network
//! (Mehlhorn, 1988). O(V log V).

use tenfold_core::dsu::Dsu;
use tenfold_core::{Charge, OutOfBudget, Run, Table};

use super::graph::{Graph, NONE, opposite};
use crate::spanning::{Bottlenecks, Link};
use crate::{Point, Segment};

/// The operations that settling a vertex counts as.
const VERTEX_OPERATIONS: usize = 8;

/// The memory of a terminal, besides the bottlenecks.
const TERMINAL_BYTES: usize = 48;

/// A vertex's way to its nearest terminal.
#[derive(Clone, Copy)]
pub(super) struct Nearest {
    pub(super) distance: u64,
    pub(super) terminal: u32,
    direction: u8,
}

/// Why there is no spanning tree.
pub(super) enum Failure {
    /// No path leads from `pin` to `from`, which is in the largest group of pins.
    CutOff {
        pin: Point,
        from: Point,
    },
    Budget(OutOfBudget),
}

impl From<OutOfBudget> for Failure {
    fn from(cause: OutOfBudget) -> Self {
        Self::Budget(cause)
    }
}

/// A graph with terminals.
///
/// The terminals are numbered in the order in which Kruskal's algorithm joins them. So the bottleneck
/// between two of them is at least that between any two whose numbers lie between theirs.
pub(super) struct Network {
    pub(super) graph: Graph,
    /// The vertex of each terminal.
    pub(super) terminals: Vec<u32>,
    /// A minimum spanning tree, shortest link first.
    pub(super) links: Vec<Link>,
    /// For each link, the edge by which it passes from one region into the other.
    bridges: Vec<[u32; 2]>,
    /// By vertex.
    pub(super) nearest: Table<Nearest>,
    bottlenecks: Bottlenecks,
    _charge: Charge,
}

impl Network {
    /// `pins` are distinct, and there are at least two.
    pub(super) fn new(graph: Graph, pins: &[Point], run: &Run) -> Result<Self, Failure> {
        let charge = run.charge(TERMINAL_BYTES * pins.len() + Bottlenecks::bytes(pins.len()))?;
        let vertices: Vec<u32> = pins.iter().map(|&pin| graph.vertex_at(pin)).collect();
        let mut nearest = voronoi_regions(&graph, &vertices, run)?;
        let mut groups = Dsu::new(pins.len());
        let (mut links, bridges): (Vec<Link>, Vec<[u32; 2]>) = borders(&graph, &nearest, run)?
            .iter()
            .copied()
            .filter(|(link, _)| groups.join(link.ends[0], link.ends[1]))
            .unzip();
        if !groups.is_connected() {
            return Err(cut_off(pins, &mut groups));
        }

        let bottlenecks = Bottlenecks::new(&links);
        let mut terminals = vec![NONE; pins.len()];
        for (pin, vertex) in (0..).zip(vertices) {
            terminals[bottlenecks.place(pin) as usize] = vertex;
        }
        let reached = nearest.iter_mut().map(|way| &mut way.terminal).filter(|pin| **pin != NONE);
        for pin in links.iter_mut().flat_map(|link| &mut link.ends).chain(reached) {
            *pin = bottlenecks.place(*pin);
        }
        Ok(Self { graph, terminals, links, bridges, nearest, bottlenecks, _charge: charge })
    }

    /// The longest link on the spanning tree's path between two terminals.
    #[inline]
    pub(super) fn bottleneck(&self, a: u32, b: u32) -> u64 {
        if a == b { 0 } else { self.bottlenecks.across(a.min(b), a.max(b)) as u64 }
    }

    /// The least bottleneck between `terminal` and one of `set`, which is in ascending order.
    #[inline]
    pub(super) fn bottleneck_to(&self, terminal: u32, set: &[u32]) -> u64 {
        let after = set.iter().take_while(|&&member| member < terminal).count();
        let beside = &set[after.saturating_sub(1)..set.len().min(after + 1)];
        beside.iter().map(|&member| self.bottleneck(terminal, member)).fold(u64::MAX, u64::min)
    }

    /// The least bottleneck between two sets in ascending order. It is 0 if they share a terminal.
    pub(super) fn bottleneck_between(&self, first: &[u32], second: &[u32]) -> u64 {
        first.iter().map(|&member| self.bottleneck_to(member, second)).fold(u64::MAX, u64::min)
    }

    pub(super) fn longest_link(&self) -> u64 {
        self.bottlenecks.widest() as u64
    }

    /// Adds the wires of the link with this number to `wires`.
    pub(super) fn lay_link(&self, link: usize, wires: &mut Vec<Segment>) {
        let [a, b] = self.bridges[link];
        self.graph.lay(a, b, wires);
        for mut vertex in [b, a] {
            while let Nearest { distance: 1.., direction, .. } = self.nearest[vertex as usize] {
                let next = self.graph.neighbour(vertex, direction);
                self.graph.lay(vertex, next, wires);
                vertex = next;
            }
        }
    }
}

fn voronoi_regions(graph: &Graph, pins: &[u32], run: &Run) -> Result<Table<Nearest>, OutOfBudget> {
    let unreached = Nearest { distance: u64::MAX, terminal: NONE, direction: 0 };
    let mut nearest = run.filled(graph.len(), unreached)?;
    let mut queue = run.heap();
    for (terminal, &vertex) in (0..).zip(pins) {
        nearest[vertex as usize] = Nearest { distance: 0, terminal, direction: 0 };
        queue.push((0, vertex))?;
    }
    while let Some((distance, vertex)) = queue.pop() {
        let Nearest { distance: least, terminal, .. } = nearest[vertex as usize];
        if distance > least {
            continue;
        }
        run.tick(VERTEX_OPERATIONS)?;
        for edge in graph.edges(vertex) {
            let (way, distance) = (&mut nearest[edge.to as usize], distance + edge.length);
            if distance < way.distance {
                *way = Nearest { distance, terminal, direction: opposite(edge.direction) };
                queue.push((distance, edge.to))?;
            }
        }
    }
    Ok(nearest)
}

/// The edges between regions, each with the link that passes through it, shortest link first.
fn borders(
    graph: &Graph,
    nearest: &[Nearest],
    run: &Run,
) -> Result<Table<(Link, [u32; 2])>, OutOfBudget> {
    let mut borders = run.table();
    for (vertex, here) in (0..).zip(nearest) {
        run.tick(1)?;
        for edge in graph.edges(vertex) {
            let there = nearest[edge.to as usize];
            if here.terminal < there.terminal {
                let length = here.distance + edge.length + there.distance;
                let link = Link { length, ends: [here.terminal, there.terminal] };
                borders.push((link, [vertex, edge.to]))?;
            }
        }
    }
    run.begin_pass(4 * borders.len())?;
    borders.sort_unstable();
    Ok(borders)
}

fn cut_off(pins: &[Point], groups: &mut Dsu) -> Failure {
    let groups: Vec<u32> = (0..pins.len() as u32).map(|pin| groups.find(pin)).collect();
    let mut sizes = vec![0; pins.len()];
    for &group in &groups {
        sizes[group as usize] += 1;
    }
    let from = (0..pins.len()).rev().max_by_key(|&pin| sizes[groups[pin] as usize]).unwrap_or(0);
    let pin = groups.iter().position(|&group| group != groups[from]).unwrap_or(0);
    Failure::CutOff { pin: pins[pin], from: pins[from] }
}
