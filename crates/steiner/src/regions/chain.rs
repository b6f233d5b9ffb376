//! A tree on some of the terminals that has the bottlenecks of the whole spanning tree.

use crate::spanning::Link;
use crate::terminals::Terminals;

/// In the order of bottlenecks, each two `members` in a row and their bottleneck link, no longer than `cap`.
/// No combs on the members can replace links that are longer in all than these.
pub(super) fn chain(
    terminals: &Terminals,
    members: impl Iterator<Item = u32>,
    cap: i32,
) -> impl Iterator<Item = ([u32; 2], Link)> {
    let mut members: Vec<_> = members.map(|t| (terminals.bottlenecks.place(t), t)).collect();
    members.sort_unstable_by_key(|member| member.0);
    (1..members.len()).map(move |at| {
        let (a, b) = (members[at - 1], members[at]);
        let link = terminals.links[terminals.bottlenecks.link_across(a.0, b.0) as usize];
        ([a.1, b.1], Link { length: link.length.min(cap as u64), ..link })
    })
}
