//! A* over poses.
//!
//! Poses wait in one stack for each value of time taken plus the guide's time left. The lowest stack
//! is served first, so the first pose with nothing left to eat is the fastest. Serving the latest
//! arrival first makes the search dive where many plans tie. Each pose costs O(length · foods).

use std::hash::BuildHasher;
use std::iter::successors;

use rustc_hash::FxBuildHasher;
use tenfold_core::{Run, Table};

use super::board::{Board, Heading};
use super::guide::Guide;
use super::pose::{Pose, Segments};
use crate::OutOfBudget;

/// The end of a chain of nodes.
const NONE: u32 = u32::MAX;

/// With no more nodes than this, every time and index fits 32 bits.
const MOST_NODES: usize = 1 << 28;

/// A page of them, which is enough for most searches.
const FIRST_CHAINS: usize = 1024;

/// A pose and the way to it. Stacks and hash chains run through the nodes themselves.
struct Node {
    pose: Pose,
    /// The time taken, or [`NONE`] once a faster way to the same pose is known.
    time: u32,
    parent: u32,
    below_in_stack: u32,
    next_in_chain: u32,
}

struct Search<'a, 'm> {
    guide: &'a Guide<'a>,
    run: &'m Run,
    nodes: Table<Node>,
    /// The top of the stack for each estimate, counted from `least_estimate`.
    stacks: Table<u32>,
    least_estimate: u32,
    /// The newest node for each hash value. The length is a power of two.
    chains: Table<u32>,
}

/// The least time and the steps of a plan that takes it, or `None` if there is no plan.
pub(super) fn fastest(
    board: &Board,
    run: &Run,
) -> Result<Option<(u32, Vec<Heading>)>, OutOfBudget> {
    let guide = Guide::new(board, run)?;
    let first = Pose::first(board);
    let Some(least_estimate) = guide.time_left(first.head(), first.uneaten) else {
        return Ok(None);
    };
    let mut search = Search {
        guide: &guide,
        run,
        nodes: run.table(),
        stacks: run.table(),
        least_estimate,
        chains: run.filled(FIRST_CHAINS, NONE)?,
    };
    search.offer(first, 0, NONE)?;
    let mut buffer: Segments = [board.start.at; _];
    let mut lowest = 0;
    while let Some(index) = search.pop(&mut lowest) {
        run.tick(1)?;
        let Node { pose, time, .. } = search.nodes[index as usize];
        if pose.uneaten == 0 {
            return Ok(Some((time, search.steps_to(index))));
        }
        let (head, segments) = (pose.head(), pose.segments(&mut buffer));
        for heading in head.heading.turns() {
            if let Some((head, step)) = board.step(head.at, heading)
                && let Some(next) = pose.advanced(head, segments, board)
            {
                search.offer(next, time + step, index)?;
            }
        }
    }
    Ok(None)
}

impl Search<'_, '_> {
    /// Takes the next node to extend. All stacks under `lowest` are empty for good.
    fn pop(&mut self, lowest: &mut usize) -> Option<u32> {
        loop {
            let top = *self.stacks.get(*lowest)?;
            if top == NONE {
                *lowest += 1;
                continue;
            }
            let node = &self.nodes[top as usize];
            self.stacks[*lowest] = node.below_in_stack;
            if node.time != NONE {
                return Some(top);
            }
        }
    }

    /// Queues a way to `pose`, unless it is hopeless, or that pose or a freer one is reached as soon.
    fn offer(&mut self, pose: Pose, time: u32, parent: u32) -> Result<(), OutOfBudget> {
        let chain = self.chain(&pose);
        let known = self.find(&pose, chain);
        let freer = successors(pose.freer(), Pose::freer);
        let mut rivals =
            known.into_iter().chain(freer.filter_map(|pose| self.find(&pose, self.chain(&pose))));
        if rivals.any(|rival| self.nodes[rival].time <= time) {
            return Ok(());
        }
        if let Some(slower) = known {
            self.nodes[slower].time = NONE;
        }
        let Some(time_left) = self.guide.time_left(pose.head(), pose.uneaten) else {
            return Ok(());
        };
        let stack = (time + time_left - self.least_estimate) as usize;
        if stack >= self.stacks.len() {
            self.stacks.resize(stack + 1, NONE)?;
        }
        let index = self.nodes.len() as u32;
        self.nodes.push(Node {
            pose,
            time,
            parent,
            below_in_stack: std::mem::replace(&mut self.stacks[stack], index),
            next_in_chain: std::mem::replace(&mut self.chains[chain], index),
        })?;
        if 2 * self.nodes.len() > self.chains.len() {
            self.spread_chains()?;
        }
        Ok(())
    }

    fn chain(&self, pose: &Pose) -> usize {
        FxBuildHasher.hash_one(pose) as usize & (self.chains.len() - 1)
    }

    /// The newest node of `pose`, which is its fastest.
    fn find(&self, pose: &Pose, chain: usize) -> Option<usize> {
        let mut index = self.chains[chain] as usize;
        while self.nodes.get(index)?.pose != *pose {
            index = self.nodes[index].next_in_chain as usize;
        }
        Some(index)
    }

    /// Keeps the chains short by making four times as many.
    fn spread_chains(&mut self) -> Result<(), OutOfBudget> {
        if self.nodes.len() > MOST_NODES / 2 {
            return Err(OutOfBudget::Memory);
        }
        self.chains.fill(NONE);
        self.chains.resize(4 * self.chains.len(), NONE)?;
        for index in 0..self.nodes.len() {
            self.run.tick(1)?;
            let chain = self.chain(&self.nodes[index].pose);
            self.nodes[index].next_in_chain =
                std::mem::replace(&mut self.chains[chain], index as u32);
        }
        Ok(())
    }

    fn steps_to(&self, last: u32) -> Vec<Heading> {
        let node = |index: u32| self.nodes.get(index as usize);
        let way = successors(node(last), |later| node(later.parent));
        let mut steps: Vec<_> = way.map(|node| node.pose.head().heading).collect();
        // The first pose was not reached by a step.
        steps.pop();
        steps.reverse();
        steps
    }
}
