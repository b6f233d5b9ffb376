//! Follows the segments of a tree from its first pin, to find the parent of each node. O(n log n).

use std::time::Duration;

use crate::small::Topology;
use crate::{Point, Segment};

/// The time to keep back for [`topology`].
pub(super) const TIME_PER_PIN: Duration = Duration::from_micros(1);

/// The tree of these `segments`, which are in ascending order, without its corners. It is no longer.
pub(crate) fn topology(pins: &[Point], segments: &[Segment]) -> Topology {
    let places = Index::new(pins.len(), |pin| pins[pin]);
    let ends = Index::new(segments.len(), |segment| segments[segment].to);
    let mut tree = Topology { steiner_points: Vec::new(), parents: vec![0; pins.len()] };
    let mut pending: Vec<_> = pins.first().map(|&root| (root, root, 0)).into_iter().collect();
    while let Some((here, behind, mut parent)) = pending.pop() {
        let mut pins_here = places.find(here);
        let pin = pins_here.next();
        if let Some(pin) = pin {
            tree.parents[pin] = parent;
            parent = pin as u32;
            pins_here.for_each(|repeat| tree.parents[repeat] = parent);
        }
        let later =
            &segments[segments.partition_point(|segment| segment.from.key() < here.key())..];
        let later =
            later.iter().take_while(|segment| segment.from == here).map(|segment| segment.to);
        let earlier = ends.find(here).map(|segment| segments[segment].from);
        let mut onward = later.chain(earlier).filter(|&next| next != behind).peekable();
        while let Some(next) = onward.next() {
            if pin.is_none() && onward.peek().is_some() {
                tree.steiner_points.push(here);
                tree.parents.push(parent);
                parent = tree.parents.len() as u32 - 1;
            }
            pending.push((next, here, parent));
        }
    }
    tree
}

/// Numbered items in the order of their points, at four bytes each.
struct Index<F> {
    order: Vec<u32>,
    point: F,
}

impl<F: Fn(usize) -> Point> Index<F> {
    fn new(items: usize, point: F) -> Self {
        let mut order: Vec<u32> = (0..items as u32).collect();
        order.sort_unstable_by_key(|&item| (point(item as usize).key(), item));
        Self { order, point }
    }

    /// The items at `place`, in ascending order.
    fn find(&self, place: Point) -> impl Iterator<Item = usize> {
        let first =
            self.order.partition_point(|&item| (self.point)(item as usize).key() < place.key());
        let items = self.order[first..].iter().map(|&item| item as usize);
        items.take_while(move |&item| (self.point)(item) == place)
    }
}
