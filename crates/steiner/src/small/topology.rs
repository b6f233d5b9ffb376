//! A tree as its nodes and their parents, and the two trees that take no search.

use crate::Point;

/// A tree on some pins, which are kept elsewhere. The nodes are the pins and then the Steiner
/// points, each of which has three edges. The root is node 0, and is its own parent.
#[derive(Clone, Debug, Default)]
pub(crate) struct Topology {
    pub(crate) steiner_points: Vec<Point>,
    pub(crate) parents: Vec<u32>,
}

impl Topology {
    pub(crate) fn clear(&mut self) {
        self.steiner_points.clear();
        self.parents.clear();
    }

    /// The ends of each edge: a parent and its child.
    pub(crate) fn edges(&self, pins: &[Point]) -> impl Iterator<Item = [Point; 2]> {
        let node = |index: usize| match pins.get(index) {
            Some(&pin) => pin,
            None => self.steiner_points[index - pins.len()],
        };
        let children = self.parents.iter().enumerate().skip(1);
        children.map(move |(child, &parent)| [node(parent as usize), node(child)])
    }

    pub(crate) fn length(&self, pins: &[Point]) -> u64 {
        self.edges(pins).map(|[from, to]| from.distance(to)).sum()
    }

    /// Joins each pin to the one before it.
    pub(crate) fn chain(&mut self, pins: usize) {
        self.clear();
        self.parents.extend((0..pins as u32).map(|pin| pin.saturating_sub(1)));
    }

    /// Becomes a minimum spanning tree, by Prim's algorithm. O(n²).
    pub(crate) fn span(&mut self, pins: &[Point]) {
        self.clear();
        self.parents.resize(pins.len(), 0);
        prim(pins, |pin, parent, _| self.parents[pin] = parent as u32);
    }
}

/// The most pins that [`prim`] takes.
pub(super) const MAX_SPANNED: usize = 128;

/// Grows a minimum spanning tree from pin 0, and calls `join` with each further pin, its parent and
/// the distance between them.
#[inline]
pub(super) fn prim(pins: &[Point], join: impl FnMut(usize, usize, u64)) {
    if pins.len() <= 16 {
        prim_within::<16>(pins, join);
    } else {
        prim_within::<MAX_SPANNED>(pins, join);
    }
}

fn prim_within<const N: usize>(pins: &[Point], mut join: impl FnMut(usize, usize, u64)) {
    // Each waiting pin as one word: its distance from the tree, its parent, and itself.
    let mut waiting = [0; N];
    let mut waiting = &mut waiting[..pins.len().saturating_sub(1)];
    for (entry, pin) in waiting.iter_mut().zip(1..) {
        *entry = u64::MAX << 8 | pin;
    }
    let mut newest = 0;
    while !waiting.is_empty() {
        let mut nearest = (u64::MAX, 0);
        for (place, entry) in waiting.iter_mut().enumerate() {
            let pin = *entry & 0xff;
            let distance = pins[newest].distance(pins[pin as usize]);
            *entry = (distance << 16 | (newest as u64) << 8 | pin).min(*entry);
            nearest = std::hint::select_unpredictable(*entry < nearest.0, (*entry, place), nearest);
        }
        let (entry, place) = nearest;
        newest = entry as usize & 0xff;
        join(newest, entry as usize >> 8 & 0xff, entry >> 16);
        waiting[place] = waiting[0];
        waiting = &mut waiting[1..];
    }
}

/// Half the perimeter of the bounding box. No tree is shorter, and up to three pins need no more.
#[inline]
pub(crate) fn half_perimeter(pins: &[Point]) -> u64 {
    bounding_box(pins).map_or(0, |[low, high]| low.distance(high))
}

#[inline]
pub(super) fn bounding_box(pins: &[Point]) -> Option<[Point; 2]> {
    let first = *pins.first()?;
    let (mut low, mut high) = (first, first);
    for pin in pins {
        low = Point::new(low.x.min(pin.x), low.y.min(pin.y));
        high = Point::new(high.x.max(pin.x), high.y.max(pin.y));
    }
    Some([low, high])
}

/// Where the shortest tree on three points forks.
#[inline]
pub(super) fn median([a, b, c]: [Point; 3]) -> Point {
    let middle = |a: i32, b: i32, c: i32| a.min(b).max(a.max(b).min(c));
    Point::new(middle(a.x, b.x, c.x), middle(a.y, b.y, c.y))
}

/// A bound on any tree, given the length of a minimum `spanning` tree: the bounding box, or Hwang's
/// Steiner ratio of two thirds.
pub(crate) fn quick_bound(pins: &[Point], spanning: u64) -> u64 {
    half_perimeter(pins).max(spanning - spanning / 3)
}
