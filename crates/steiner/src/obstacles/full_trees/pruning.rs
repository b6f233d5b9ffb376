//! The tests that refute a label.
//!
//! Each shows that a tree which contains the label can be made better. A tree is better if it is
//! shorter; at equal length, if it has more edges at its terminals, which means more and smaller full
//! trees; and then, if those edges are at terminals of lower numbers. All tests use this one order,
//! so the best tree survives however many ties there are.
//!
//! They rest on the *bottleneck* between two terminals, the longest link on their path in the minimum
//! spanning tree. If a tree is cut in two between them, some link of at most that length mends it.

use super::nearby::Way;
use super::{Generator, Label};
use crate::obstacles::graph::NONE;

/// All four directions.
const EVERY_EDGE: u8 = 0b1111;

impl Generator<'_> {
    /// The bottleneck test. Without the label, its set can be joined at its own cost, and then to
    /// the vertex through a nearby terminal. The label's excess must be less than the price of that.
    #[inline]
    pub(super) fn is_within_reach(&self, vertex: u32, set: u32, excess: u64) -> bool {
        let members = self.sets.members(set);
        let refutes = |way: Way| {
            let is_no_better =
                members.len() == 1 && (way.distance(), way.terminal) >= (excess, members[0]);
            !is_no_better && self.network.bottleneck_to(way.terminal, members) <= excess
        };
        excess < self.network.longest_link()
            && !self.nearby[vertex as usize].within(excess).any(refutes)
    }

    /// Whether no label of a subset, with the other terminals joined to it, is as short.
    pub(super) fn beats_subsets(&self, label: &Label, slack: &mut [(u32, u64)]) -> bool {
        let members = self.sets.members(label.set);
        for level in &self.levels[2..] {
            let level = &self.labels[level.clone()];
            let here = &level[level.partition_point(|other| other.vertex < label.vertex)..];
            for other in here.iter().take_while(|other| other.vertex == label.vertex) {
                let slack = &mut slack[other.set as usize];
                if slack.0 != label.set {
                    let subset = self.sets.members(other.set);
                    let is_subset = subset.iter().all(|terminal| members.contains(terminal));
                    *slack = (
                        label.set,
                        if is_subset {
                            self.sets.cost(other.set)
                                + self.parts.concatenate(members, subset, &self.sets, self.network)
                        } else {
                            u64::MAX / 2
                        },
                    );
                }
                if slack.1 + other.excess <= self.cost(label) {
                    return false;
                }
            }
        }
        true
    }

    /// Whether the rest of a tree can leave the label's vertex without running along the label.
    #[inline]
    pub(super) fn has_a_way_on(&self, label: &Label) -> bool {
        !self.pruning.overlaps || label.edges != EVERY_EDGE
    }

    /// Whether two labels at one vertex share no edge there, and leave one for the rest of the tree.
    #[inline]
    pub(super) fn can_meet(&self, a: &Label, b: &Label) -> bool {
        !self.pruning.overlaps || (a.edges & b.edges == 0 && a.edges | b.edges != EVERY_EDGE)
    }

    /// Whether each branch within `label` passes the bottleneck test against the terminals of `set`,
    /// which lie beyond the label's vertex.
    pub(super) fn can_branch_to(&self, label: &Label, set: u32) -> bool {
        if !self.pruning.branches {
            return true;
        }
        let others = self.sets.members(set);
        let mut pending = Vec::new();
        let mut next = Some(label.fork);
        while let Some(fork) = next {
            for arm in self.arms(fork).into_iter().flatten() {
                if arm.excess >= self.network.bottleneck_between(self.sets.members(arm.set), others)
                {
                    return false;
                }
                if arm.fork != NONE {
                    pending.push(arm.fork);
                }
            }
            next = pending.pop();
        }
        true
    }
}
