//! Shortens a minimum spanning tree by stars on three terminals: edge substitution (Borah, Owens and
//! Irwin; Zhou), applied in one batch (the batched greedy of Kahng, Măndoiu and Zelikovsky).
//!
//! A star on a terminal and two of its octant neighbours closes two cycles, and so replaces the
//! bottleneck link to each neighbour. The stars are taken in order of gain, unless one of their links
//! is gone. That leaves a tree: each link joined two components in Kruskal's algorithm, and the one
//! star that replaces it joins the same two.
//!
//! Any coordinates; O(n log n). It is tested with [`cheap`](super::cheap).

use std::cmp::Reverse;

use super::edge_tree::EdgeTree;
use crate::Point;
use crate::small::{half_perimeter, median};
use crate::terminals::Terminals;

/// The memory for each terminal, besides the tree.
pub(super) const BYTES_PER_TERMINAL: usize = size_of::<Star>() + 1;

#[derive(Clone, Copy, Default)]
struct Star {
    gain: i64,
    terminals: [u32; 3],
    links: [u32; 2],
}

/// A neighbour of a terminal, and the bottleneck link between the two.
#[derive(Clone, Copy)]
struct Arm {
    terminal: u32,
    point: Point,
    link: u32,
    saving: i64,
}

/// The spanning tree of `terminals`, with stars in the place of some links.
pub(super) fn contract(terminals: &Terminals) -> EdgeTree {
    let mut stars = Vec::with_capacity(terminals.len());
    let all = (0..terminals.len() as u32).map(|terminal| best_star(terminals, terminal));
    stars.extend(all.filter(|star| star.gain > 0));
    stars.sort_unstable_by_key(|star| Reverse(star.gain));

    let mut tree = EdgeTree::new(&terminals.points);
    let mut is_kept = vec![true; terminals.links.len()];
    for star in stars {
        let [first, second] = star.links.map(|link| link as usize);
        if is_kept[first] && is_kept[second] {
            (is_kept[first], is_kept[second]) = (false, false);
            let centre = tree.add_node(median(star.terminals.map(|tip| terminals.point(tip))));
            tree.edges.extend(star.terminals.map(|tip| [tip, centre]));
        }
    }
    let kept = terminals.links.iter().zip(is_kept).filter(|&(_, is_kept)| is_kept);
    tree.edges.extend(kept.map(|(link, _)| link.ends));
    tree
}

/// The star of greatest gain on `terminal` and two of its neighbours. The gain is 0 if there is none.
fn best_star(terminals: &Terminals, terminal: u32) -> Star {
    let Terminals { neighbours, links, bottlenecks, .. } = terminals;
    let (point, place) = (terminals.point(terminal), bottlenecks.place(terminal));
    let (mut arms, mut count) = ([Arm { terminal, point, link: 0, saving: 0 }; 8], 0);
    for neighbour in neighbours.around(terminal) {
        let other = bottlenecks.place(neighbour);
        let link = bottlenecks.link_across(place.min(other), place.max(other));
        let (there, saving) = (terminals.point(neighbour), links[link as usize].length as i64);
        arms[count] = Arm { terminal: neighbour, point: there, link, saving };
        // Two arms share no more than the shorter one, which is at most its own bottleneck or theirs.
        count += usize::from(point.distance(there) as i64 <= 2 * saving);
    }
    // The gain, and then the two arms in three bits each.
    let mut best = 0;
    for (second, b) in arms[..count].iter().enumerate() {
        for (first, a) in arms[..second].iter().enumerate() {
            let gain = a.saving + b.saving - half_perimeter(&[point, a.point, b.point]) as i64;
            let gain = gain & -i64::from(a.link != b.link);
            best = best.max(gain << 6 | (first << 3 | second) as i64);
        }
    }
    let [a, b] = [best >> 3, best].map(|arm| arms[arm as usize % 8]);
    Star { gain: best >> 6, terminals: [terminal, a.terminal, b.terminal], links: [a.link, b.link] }
}
