//! Multipliers for zero-half cuts: sets of rows whose sum has an odd right side and even
//! coefficients on nearly all that the solution uses.
//!
//! Measure each variable from its nearer bound, and call that distance its weight. If the variables
//! that are odd in the sum weigh less than one, halving and rounding the sum cuts off the solution.
//! Gaussian elimination modulo two clears the heavy variables first. It runs on small
//! neighbourhoods of rows, because a sum of rows from all over would make a dense cut.

use super::{Lists, Lp};

/// Less weight than this is rounding noise.
const MIN_WEIGHT: f64 = 1e-6;
/// A neighbourhood has as many rows and columns as these have bits.
type RowSet = u128;
type ColumnSet = [u128; 2];
const MAX_COLUMNS: usize = 256;

/// A row of the program, modulo two.
struct Parity {
    row: u32,
    /// 1 if the row is nearer to its lower bound, else -1.
    sign: i64,
    slack: f64,
    is_odd: bool,
    /// The weight of its odd columns.
    weight: f64,
}

/// The nearly tight rows, and the fractional columns that are odd in them.
pub(super) struct System {
    rows: Vec<Parity>,
    weights: Vec<f64>,
    by_row: Lists<u32>,
    by_column: Lists<u32>,
}

/// A sum of rows of a neighbourhood.
#[derive(Clone, Copy)]
struct Sum {
    rows: RowSet,
    columns: ColumnSet,
    is_odd: bool,
}

impl Sum {
    fn add(&mut self, other: &Self) {
        self.rows ^= other.rows;
        self.columns = [0, 1].map(|half| self.columns[half] ^ other.columns[half]);
        self.is_odd ^= other.is_odd;
    }

    fn has(&self, variable: Variable) -> bool {
        match variable {
            Variable::Slack(row) => self.rows >> row & 1 == 1,
            Variable::Column(column) => self.columns[column / 128] >> (column % 128) & 1 == 1,
        }
    }
}

#[derive(Clone, Copy)]
enum Variable {
    Slack(usize),
    Column(usize),
}

fn members(mut bits: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        member
    })
}

impl System {
    pub(super) fn new(lp: &Lp) -> Self {
        let state = &lp.state;
        let mut is_odd = vec![false; lp.row_count()];
        let (mut weights, mut pairs) = (Vec::new(), Vec::new());
        for (column, value) in lp.solution() {
            let weight = value.min(1.0 - value);
            for &(row, _) in lp.by_column[column].iter().filter(|term| term.1 % 2 != 0) {
                is_odd[row as usize] ^= value > 0.5;
                if weight > MIN_WEIGHT {
                    pairs.push((row, weights.len() as u32));
                }
            }
            if weight > MIN_WEIGHT {
                weights.push(weight);
            }
        }
        let mut odd_columns = Lists::default();
        odd_columns.group(lp.row_count(), || pairs.iter().copied());
        let (mut rows, mut by_row) = (Vec::new(), Lists::default());
        for (row, columns) in odd_columns.iter().enumerate() {
            let logical = lp.columns.len() + row;
            let (bounds, value) = (state.bounds[logical], state.value(logical));
            let (below, above) = (
                value - f64::from(bounds.lower),
                f64::from(bounds.upper) - value,
            );
            let (sign, bound) = if below <= above + MIN_WEIGHT {
                (1, bounds.lower)
            } else {
                (-1, bounds.upper)
            };
            if below.min(above) < 0.5 && !columns.is_empty() && columns.len() <= 40_usize {
                rows.push(Parity {
                    row: row as u32,
                    sign,
                    slack: below.min(above),
                    is_odd: is_odd[row] ^ (bound % 2 != 0),
                    weight: columns.iter().map(|&column| weights[column as usize]).sum(),
                });
                by_row.push_list(columns.iter().copied());
            }
        }
        let mut by_column = Lists::default();
        by_column.group(weights.len(), || {
            let lists = by_row.iter().zip(0..);
            lists.flat_map(|(columns, row)| columns.iter().map(move |&column| (column, row)))
        });
        Self {
            rows,
            weights,
            by_row,
            by_column,
        }
    }

    /// Promising multipliers, as sorted pairs of a row and plus or minus one.
    pub(super) fn multipliers(&self) -> Vec<Vec<(u32, i64)>> {
        let mut found = Vec::new();
        let mut window = Window::new(self);
        let mut visits = vec![0_u32; self.rows.len()];
        for seed in 0..self.rows.len() {
            if visits[seed] < 8_u32 {
                window.grow(seed as u32);
                window
                    .rows
                    .iter()
                    .for_each(|&row| visits[row as usize] += 1);
                window.eliminate(&mut found);
            }
        }
        found
    }
}

/// A neighbourhood of rows, with all their odd columns.
struct Window<'a> {
    system: &'a System,
    rows: Vec<u32>,
    columns: Vec<u32>,
    /// The place of each column of the system in `columns`.
    places: Vec<Option<u8>>,
    /// For each row of the system, its weight in the window; the rows where that is not zero.
    covered: Vec<f64>,
    touched: Vec<u32>,
}

impl<'a> Window<'a> {
    fn new(system: &'a System) -> Self {
        Self {
            system,
            rows: Vec::new(),
            columns: Vec::new(),
            places: vec![None; system.weights.len()],
            covered: vec![0.0; system.rows.len()],
            touched: Vec::new(),
        }
    }

    /// Starts over from `seed`, and keeps adding the row that is most inside already.
    fn grow(&mut self, seed: u32) {
        let system = self.system;
        self.rows.clear();
        self.columns
            .drain(..)
            .for_each(|column| self.places[column as usize] = None);
        self.touched
            .drain(..)
            .for_each(|row| self.covered[row as usize] = 0.0);
        self.covered[seed as usize] = 1.0;
        self.touched.push(seed);
        let size = (32_usize).min(RowSet::BITS as usize);
        while self.rows.len() < size && self.rows.len() < self.touched.len() {
            let waiting = &mut self.touched[self.rows.len()..];
            let share = |row: u32| self.covered[row as usize] / system.rows[row as usize].weight;
            let (mut best, mut best_share) = (0, 0.0);
            for (at, &row) in waiting.iter().enumerate() {
                if share(row) > best_share {
                    (best, best_share) = (at, share(row));
                }
            }
            waiting.swap(0, best);
            let columns = &system.by_row[waiting[0] as usize];
            if self.columns.len() + columns.len() > MAX_COLUMNS {
                break;
            }
            self.rows.push(waiting[0]);
            columns.iter().for_each(|&column| self.include(column));
        }
    }

    fn include(&mut self, column: u32) {
        if self.places[column as usize].is_some() {
            return;
        }
        self.places[column as usize] = Some(self.columns.len() as u8);
        self.columns.push(column);
        for &row in &self.system.by_column[column as usize] {
            if self.covered[row as usize] == 0.0 {
                self.touched.push(row);
            }
            self.covered[row as usize] += self.system.weights[column as usize];
        }
    }

    fn weight(&self, variable: Variable) -> f64 {
        match variable {
            Variable::Slack(row) => self.system.rows[self.rows[row] as usize].slack,
            Variable::Column(column) => self.system.weights[self.columns[column] as usize],
        }
    }

    /// The weight of the variables that are odd in `sum`, if it is at most `limit`.
    fn weigh(&self, sum: &Sum, limit: f64) -> Option<f64> {
        let columns = members(sum.columns[0]).chain(members(sum.columns[1]).map(|c| c + 128));
        let mut variables = columns
            .map(Variable::Column)
            .chain(members(sum.rows).map(Variable::Slack));
        variables.try_fold(0.0, |total, variable| {
            Some(total + self.weight(variable)).filter(|&total| total <= limit)
        })
    }

    fn eliminate(&self, found: &mut Vec<Vec<(u32, i64)>>) {
        let mut sums: Vec<Sum> = (self.rows.iter().enumerate())
            .map(|(place, &row)| {
                let mut columns = [0; 2];
                let places = self.system.by_row[row as usize].iter();
                for place in places.filter_map(|&column| self.places[column as usize]) {
                    columns[usize::from(place) / 128] |= 1 << (place % 128);
                }
                Sum {
                    rows: 1 << place,
                    columns,
                    is_odd: self.system.rows[row as usize].is_odd,
                }
            })
            .collect();
        let columns = (0..self.columns.len()).map(Variable::Column);
        let variables = columns.chain((0..self.rows.len()).map(Variable::Slack));
        let mut variables: Vec<(f64, Variable)> = variables.map(|v| (self.weight(v), v)).collect();
        variables.retain(|variable| variable.0 > MIN_WEIGHT);
        variables.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut pivots = 0;
        for (_, variable) in variables {
            let holders = (pivots..sums.len()).filter(|&at| sums[at].has(variable));
            let Some(at) = holders.min_by_key(|&at| sums[at].rows.count_ones()) else {
                continue;
            };
            sums.swap(pivots, at);
            let pivot = sums[pivots];
            sums.iter_mut()
                .filter(|sum| sum.has(variable))
                .for_each(|sum| sum.add(&pivot));
            sums[pivots] = pivot;
            pivots += 1;
        }
        let mut good: Vec<(f64, RowSet)> = (sums.iter().filter(|sum| sum.is_odd))
            .filter_map(|sum| {
                let weight = self.weigh(sum, 0.8)?;
                Some((
                    (1.0 - weight) / f64::from(sum.rows.count_ones()).sqrt(),
                    sum.rows,
                ))
            })
            .collect();
        good.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, rows) in good.into_iter().take(3_usize) {
            let rows = members(rows).map(|place| &self.system.rows[self.rows[place] as usize]);
            let mut multipliers: Vec<(u32, i64)> = rows.map(|row| (row.row, row.sign)).collect();
            multipliers.sort_unstable();
            found.push(multipliers);
        }
    }
}
