//! The totals of a run, and the line that sums them up.

use std::fmt;

use tenfold::Stop;
use tenfold_formats::decimal::Value;

#[derive(Default)]
pub(super) struct Tally {
    pub(super) nets: u64,
    pub(super) pins: u64,
    proven: u64,
    /// The nets with too many digits for the grid.
    pub(super) rounded: u64,
    pub(super) length: Value,
    pub(super) bound: Value,
    pub(super) spanning: Value,
    /// What stopped the first net that has no proof.
    pub(super) stop: Option<Stop>,
}

impl Tally {
    pub(super) fn count(&mut self, pins: usize, length: Value, bound: Value, stop: Stop) {
        self.nets += 1;
        self.pins += pins as u64;
        self.length += length;
        self.bound += bound;
        if stop == Stop::Proof {
            self.proven += 1;
        } else {
            self.stop.get_or_insert(stop);
        }
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.nets += other.nets;
        self.pins += other.pins;
        self.proven += other.proven;
        self.rounded += other.rounded;
        self.length += other.length;
        self.bound += other.bound;
        self.spanning += other.spanning;
        self.stop = self.stop.or(other.stop);
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { nets, pins, proven, rounded, length, bound, spanning, stop } = *self;
        if nets == 1 {
            let status = if stop.is_none() { "optimal" } else { "feasible" };
            write!(f, "{status}, {pins} pin{}, length {length}", if pins == 1 { "" } else { "s" })?;
        } else {
            write!(f, "{nets} nets, {pins} pins, total length {length}, {proven} proven optimal")?;
        }
        match (rounded, nets) {
            (0, _) => {}
            (_, 1) => write!(f, " (solved on a rounded grid)")?,
            _ => write!(f, " ({rounded} solved on a rounded grid)")?,
        }
        if let Some(stop) = stop {
            // An open gap never rounds to nothing.
            let gap = percent_below(length, bound).max(0.001);
            write!(f, ", bound {bound}, gap {gap:.3}%, {stop}")?;
        }
        let trees = if nets == 1 { "a spanning tree" } else { "spanning trees" };
        write!(f, ", {:.2}% shorter than {trees}", percent_below(spanning, length))
    }
}

pub(super) fn percent_below(whole: Value, part: Value) -> f64 {
    let (whole, part) = (whole.to_f64(), part.to_f64());
    if whole > part { 100.0 * (1.0 - part / whole) } else { 0.0 }
}
