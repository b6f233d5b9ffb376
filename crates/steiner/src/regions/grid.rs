//! Cuts the plane into regions of equally many points: first into columns, and then each column alone.

use crate::Point;

/// The lines are placed by a sample of so many points for each region.
const SAMPLE: usize = 64;

/// Regions are numbered upwards in each column, and the columns from left to right.
pub(super) struct Grid {
    xs: Vec<i32>,
    /// The lines across each column.
    ys: Vec<Vec<i32>>,
}

impl Grid {
    /// Roughly square regions of at least `size` points each. `points` are in ascending order.
    pub(super) fn new(points: &[Point], size: usize) -> Self {
        let sample: Vec<Point> = points.iter().copied().step_by(size.div_ceil(SAMPLE)).collect();
        let xs: Vec<i32> = sample.iter().map(|point| point.x).collect();
        let count = (points.len() / size).max(1);
        let columns = (count as f64 * spread(&xs) / spread(&heights(&sample))).sqrt().round();
        let columns = (columns as usize).clamp(1, count);
        let part = |column: usize| column * sample.len() / columns;
        let ys = (0..columns).map(|column| heights(&sample[part(column)..part(column + 1)]));
        Self { xs: lines(&xs, columns), ys: ys.map(|ys| lines(&ys, count / columns)).collect() }
    }

    pub(super) fn len(&self) -> usize {
        self.ys.len() * (self.ys[0].len() + 1)
    }

    /// No point that lies neither further right nor further up has a higher region.
    pub(super) fn region(&self, point: Point) -> u32 {
        let column = self.xs.partition_point(|&x| x <= point.x);
        let ys = &self.ys[column];
        (column * (ys.len() + 1) + ys.partition_point(|&y| y <= point.y)) as u32
    }
}

/// In ascending order.
fn heights(points: &[Point]) -> Vec<i32> {
    let mut heights: Vec<i32> = points.iter().map(|point| point.y).collect();
    heights.sort_unstable();
    heights
}

/// The range of the middle half of a sorted `sample`, and at least 1.
fn spread(sample: &[i32]) -> f64 {
    f64::from(sample[sample.len() / 4].abs_diff(sample[3 * sample.len() / 4]).max(1))
}

/// The values that cut a sorted `sample` into so many equal `parts`.
fn lines(sample: &[i32], parts: usize) -> Vec<i32> {
    (1..parts).map(|line| sample[line * sample.len() / parts]).collect()
}
