//! The best affordable route known, and the bound under it. They outlive a search that is cut short.

use tenfold_core::{Run, is_closed};

use crate::graph::path::Path;

pub(crate) struct Incumbent<'m> {
    path: Option<Path>,
    bound: u64,
    /// While only some routes are searched, the bound for all.
    overall: Option<u64>,
    length_unit: u64,
    run: &'m Run,
}

impl<'m> Incumbent<'m> {
    pub fn new(length_unit: u32, run: &'m Run) -> Self {
        Self { path: None, bound: 0, overall: None, length_unit: length_unit.into(), run }
    }

    /// The length to beat: `u64::MAX` until there is a route.
    pub fn length(&self) -> u64 {
        self.path.as_ref().map_or(u64::MAX, |path| path.totals.length)
    }

    pub fn has_route(&self) -> bool {
        self.path.is_some()
    }

    pub fn bound(&self) -> u64 {
        self.bound
    }

    pub fn gap(&self) -> u64 {
        self.length() - self.bound
    }

    pub fn is_optimal(&self) -> bool {
        is_closed(self.bound, self.length())
    }

    /// Keeps an affordable path if it is the shortest so far.
    pub fn offer(&mut self, path: Path) {
        if path.totals.length < self.length() {
            self.path = Some(path);
            self.report();
        }
    }

    /// Notes that an affordable route which beats this one, if there is any, is at least `bound` long.
    pub fn raise_bound(&mut self, bound: u64) {
        let bound = bound.min(self.length());
        if bound > self.bound {
            self.bound = bound;
            self.report();
        }
    }

    /// Notes that no affordable route beats this one.
    pub fn prove(&mut self) {
        self.raise_bound(self.length());
    }

    /// Runs a search among only some of the routes. The routes that it finds stay, and its bounds do not.
    pub fn aside<R>(&mut self, search: impl FnOnce(&mut Self) -> R) -> R {
        let (bound, overall) = (self.bound, self.overall);
        self.overall = overall.or(Some(bound));
        let result = search(self);
        (self.bound, self.overall) = (bound, overall);
        result
    }

    /// The path, and the bound in the network's units.
    pub fn into_result(self) -> Option<(Path, u64)> {
        self.path.map(|path| (path, self.bound * self.length_unit))
    }

    fn report(&self) {
        if self.has_route() {
            let bound = self.overall.unwrap_or(self.bound);
            self.run.report(self.length() * self.length_unit, bound * self.length_unit);
        }
    }
}
