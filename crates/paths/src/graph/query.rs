//! One question, asked of a whole network or of the part that can still matter to it.

use std::sync::Arc;

use tenfold_core::Run;

use super::path::Path;
use super::{Graph, Link, Links};
use crate::params::Params;

#[derive(Clone)]
pub(crate) struct Query<'m> {
    pub graph: Arc<Graph>,
    pub start: u32,
    pub goal: u32,
    /// In the graph's units.
    pub max_toll: u64,
    pub run: &'m Run,
    pub params: &'m Params,
}

/// The way that a search runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    /// From the start, along the roads.
    Forward,
    /// From the goal, against them.
    Backward,
}

impl Query<'_> {
    /// The links that a search follows, the city where it begins and the one where it ends.
    pub fn seen(&self, direction: Direction) -> (&Links, u32, u32) {
        match direction {
            Direction::Forward => (&self.graph.leaving, self.start, self.goal),
            Direction::Backward => (&self.graph.entering, self.goal, self.start),
        }
    }

    /// The question of the least toll among the routes of at most `max_length`, asked by exchanging the
    /// two costs. The graph must belong to this query alone.
    pub fn exchanged(mut self, max_length: u64) -> Self {
        Arc::get_mut(&mut self.graph).expect("a subgraph has one owner").exchange_costs();
        Self { max_toll: max_length, ..self }
    }

    /// Whether this graph has every road of `path`, and `keep` accepts them all.
    pub fn has(&self, path: &Path, mut keep: impl FnMut(u32, &Link) -> bool) -> bool {
        let drive = |city: u32, &road: &u32| {
            let link = self.graph.leaving[city].iter().find(|link| link.road == road)?;
            keep(city, link).then_some(link.city)
        };
        path.roads.iter().try_fold(self.start, drive).is_some()
    }
}
