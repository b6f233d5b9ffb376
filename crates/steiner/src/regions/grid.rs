//! Cuts the plane into regions by lines that leave equally many points between them.

use crate::Point;

/// The lines are placed by a sample of so many points for each region.
const SAMPLE: usize = 64;

/// Regions are numbered upwards in each column, and the columns from left to right.
pub(super) struct Grid {
    xs: Vec<i32>,
    ys: Vec<i32>,
}

impl Grid {
    /// Roughly square regions of about `size` points each, if they are evenly spread.
    pub(super) fn new(points: &[Point], size: usize) -> Self {
        let sample = |coordinate: fn(&Point) -> i32| {
            let mut sample: Vec<i32> =
                points.iter().step_by(size.div_ceil(SAMPLE)).map(coordinate).collect();
            sample.sort_unstable();
            sample
        };
        let (xs, ys) = (sample(|point| point.x), sample(|point| point.y));
        let count = (points.len() / size).max(1);
        let columns = (count as f64 * spread(&xs) / spread(&ys)).sqrt().round() as usize;
        let columns = columns.clamp(1, count);
        Self { xs: lines(&xs, columns), ys: lines(&ys, count / columns) }
    }

    pub(super) fn len(&self) -> u32 {
        ((self.xs.len() + 1) * (self.ys.len() + 1)) as u32
    }

    /// It does not fall when a point moves right or up.
    pub(super) fn region(&self, point: Point) -> u32 {
        let column = self.xs.partition_point(|&x| x <= point.x);
        (column * (self.ys.len() + 1) + self.ys.partition_point(|&y| y <= point.y)) as u32
    }
}

/// The range of the middle half of a sorted `sample`, and at least 1.
fn spread(sample: &[i32]) -> f64 {
    f64::from(sample[sample.len() / 4].abs_diff(sample[3 * sample.len() / 4]).max(1))
}

/// The values that cut a sorted `sample` into so many equal `parts`.
fn lines(sample: &[i32], parts: usize) -> Vec<i32> {
    (1..parts).map(|line| sample[line * sample.len() / parts]).collect()
}
