//! The answers for a batch, in flat arrays.

use tenfold_core::Stop;

use super::pin::Pin;

/// A legal tree for each net, in the order of the nets. [`NetTree`] describes one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trees<P: Pin> {
    /// The length of each tree.
    pub lengths: Vec<P::Length>,
    /// No legal tree on the net is shorter than this.
    pub bounds: Vec<P::Length>,
    /// Why the search stopped.
    pub stops: Vec<Stop>,
    /// The [`NetTree::rounding`] of each net. It is empty for integer pins.
    pub roundings: Vec<f64>,
    /// Tree `i` has the range `starts[i]..starts[i + 1]` of `nodes` and of `parents`.
    pub starts: Vec<usize>,
    /// The nodes of one tree after another.
    pub nodes: Vec<P>,
    /// The parent of each node, as an index within its tree.
    pub parents: Vec<u32>,
    /// How many of each tree's nodes are pins.
    pub pin_counts: Vec<u32>,
}

impl<P: Pin> Trees<P> {
    pub(super) fn empty() -> Self {
        let (lengths, bounds, stops, roundings, starts, nodes, parents, pin_counts) =
            Default::default();
        Self { lengths, bounds, stops, roundings, starts, nodes, parents, pin_counts }
    }

    /// The number of trees.
    #[must_use]
    pub fn len(&self) -> usize {
        self.lengths.len()
    }

    /// Whether there are no trees.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.lengths.is_empty()
    }

    /// The tree of a net, or `None` past the last.
    #[must_use]
    pub fn get(&self, net: usize) -> Option<NetTree<'_, P>> {
        let (length, bound) = (*self.lengths.get(net)?, *self.bounds.get(net)?);
        let (stop, pin_count) = (*self.stops.get(net)?, *self.pin_counts.get(net)? as usize);
        let &[start, end, ..] = self.starts.get(net..)? else { return None };
        let (nodes, parents) = (self.nodes.get(start..end)?, self.parents.get(start..end)?);
        let rounding = self.roundings.get(net).copied().unwrap_or(0.0);
        Some(NetTree { length, bound, stop, rounding, nodes, parents, pin_count })
    }

    /// The tree of each net.
    pub fn iter(&self) -> impl Iterator<Item = NetTree<'_, P>> {
        (0..self.len()).map_while(|net| self.get(net))
    }
}

/// The tree of one net among obstacles.
///
/// Every edge is horizontal or vertical. A repeated pin hangs by an edge of length 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct NetTree<'a, P: Pin> {
    /// The total length of the edges.
    pub length: P::Length,
    /// No legal tree on the net is shorter than this.
    pub bound: P::Length,
    /// Why the search stopped.
    pub stop: Stop,
    /// What was taken off the bound because the coordinates were moved to a grid. It is 0 for
    /// integers, and for floating-point numbers that are whole and below 2²⁸.
    pub rounding: f64,
    /// The pins as they were given, then the Steiner points and the bends.
    pub nodes: &'a [P],
    /// The next node on the way to the first pin, which is the root and its own parent.
    pub parents: &'a [u32],
    /// How many of the nodes are pins.
    pub pin_count: usize,
}

impl<'a, P: Pin> NetTree<'a, P> {
    /// Whether the tree is proven shortest; for floating-point pins, on their grid (see [`Pin`]).
    #[must_use]
    pub fn is_optimal(&self) -> bool {
        self.stop == Stop::Proof
    }

    /// Each edge as two indices into the nodes: a parent and its child.
    #[must_use]
    pub fn edges(&self) -> impl ExactSizeIterator<Item = [u32; 2]> + use<'a, P> {
        let children = 1..self.parents.len() as u32;
        let parents = self.parents;
        children.map(move |child| [parents[child as usize], child])
    }
}
