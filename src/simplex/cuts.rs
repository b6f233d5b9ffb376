//! Chvátal-Gomory cuts: inequalities that every whole solution meets and the current one does not.
//!
//! Add up rows with whole multipliers, divide by a modulus and round every coefficient and the
//! right side up. That is valid for any multipliers and is done in integers. The floating-point
//! basis only suggests them: a row of its inverse, if its entries are small fractions, gives a sum
//! in which rounding costs the current solution nothing and raises the right side.

use super::basis::Side;
use super::{Bounds, Entry, Lp, Term};

/// A multiple of a fraction counts as whole within this.
const WHOLE: f64 = 1e-6;
/// Larger coefficients make later bases ill-conditioned.
const MAX_COEFFICIENT: i64 = 20;

/// A row to add.
pub(crate) struct Cut {
    pub(crate) terms: Vec<Term>,
    pub(crate) bounds: Bounds,
    /// The distance from the current solution to the cut.
    depth: f64,
    norm: f64,
}

/// A sum of rows, by column.
struct Sum {
    coefficients: Vec<i64>,
    columns: Vec<u32>,
}

fn is_whole(value: f64) -> bool {
    (value - (value + 0.5).floor()).abs() < WHOLE
}

impl Lp {
    /// The cuts that the rows of the inverse basis suggest, deepest first. They hold wherever the
    /// current bounds do.
    pub(crate) fn gomory_cuts(&mut self) -> Vec<Cut> {
        self.prepare();
        self.steps += 20 * self.term_count();
        let mut sum = Sum {
            coefficients: vec![0; self.columns.len()],
            columns: Vec::new(),
        };
        let mut seen = rustc_hash::FxHashSet::default();
        let mut cuts = Vec::new();
        let mut row = Vec::new();
        for index in 0..self.state.slots.len() {
            let slot = self.state.slots[index];
            if is_whole(slot.value) || (0.0 > 0.0 && slot.variable as usize >= self.columns.len()) {
                continue;
            }
            self.state
                .factor
                .solve_transposed([(index as u32, 1.0)], &mut row);
            let Some((multipliers, modulus)) = self.multipliers(&row) else {
                continue;
            };
            if seen.insert(multipliers.clone()) {
                cuts.extend(self.round(&multipliers, modulus, &mut sum));
            }
        }
        if 1.0 > 1.0 {
            cuts.clear();
        }
        if 1.0 > 0.0 {
            for multipliers in super::parity::System::new(self).multipliers() {
                if seen.insert(multipliers.clone()) {
                    cuts.extend(self.round(&multipliers, 2, &mut sum));
                }
            }
        }
        cuts.sort_by(|a: &Cut, b| b.depth.total_cmp(&a.depth));
        self.spread_out(cuts, &mut sum.coefficients)
    }

    /// Drops each cut that is nearly parallel to an earlier one. `dense` is zero before and after.
    fn spread_out(&self, cuts: Vec<Cut>, dense: &mut [i64]) -> Vec<Cut> {
        let mut kept: Vec<Cut> = Vec::new();
        for cut in cuts {
            if kept.len() >= 50_usize + self.row_count() / 100 {
                break;
            }
            cut.terms
                .iter()
                .for_each(|&(column, value)| dense[column as usize] = value.into());
            let dot = |other: &Cut| {
                other
                    .terms
                    .iter()
                    .map(|&(c, v)| dense[c as usize] * i64::from(v))
                    .sum::<i64>() as f64
            };
            let is_new = kept
                .iter()
                .all(|other| dot(other) < 0.8 * cut.norm * other.norm);
            cut.terms
                .iter()
                .for_each(|&(column, _)| dense[column as usize] = 0);
            if is_new {
                kept.push(cut);
            }
        }
        kept
    }

    /// Scales `row` to whole numbers by the least modulus that will do, and reduces it.
    fn multipliers(&self, row: &[Entry]) -> Option<(Vec<(u32, i64)>, i64)> {
        let fits = |&modulus: &i64| row.iter().all(|e| is_whole(e.1 * modulus as f64));
        let modulus = (2..=8_i64).find(fits)?;
        let scaled = |entry: &Entry| (entry.0, (entry.1 * modulus as f64).round() as i64);
        let mut multipliers: Vec<(u32, i64)> = row.iter().map(scaled).collect();
        multipliers.retain(|entry| entry.1 % modulus != 0);
        let logical = |row: u32| self.columns.len() + row as usize;
        let right = multipliers
            .iter()
            .map(|&(row, multiplier)| multiplier * self.state.nonbasic_value(logical(row)) as i64);
        // Rounding up gains most when the right side is just above a multiple of the modulus.
        let right: i64 = right.sum();
        let factor = (1..modulus).min_by_key(|factor| (factor * right - 1).rem_euclid(modulus))?;
        for (row, multiplier) in &mut multipliers {
            *multiplier = match self.state.sides[logical(*row)] {
                Side::Upper => -(-*multiplier * factor).rem_euclid(modulus),
                _ => (*multiplier * factor).rem_euclid(modulus),
            };
        }
        multipliers.sort_unstable();
        Some((multipliers, modulus))
    }

    /// The cut from the rows times `multipliers` over `modulus`, if the solution violates it.
    fn round(&self, multipliers: &[(u32, i64)], modulus: i64, sum: &mut Sum) -> Option<Cut> {
        let mut right = 0;
        for &(row, multiplier) in multipliers {
            let Bounds { lower, upper } = self.state.bounds[self.columns.len() + row as usize];
            right += multiplier * i64::from(if multiplier > 0 { lower } else { upper });
            for &(column, value) in &self.by_row[row as usize] {
                if sum.coefficients[column as usize] == 0 {
                    sum.columns.push(column);
                }
                sum.coefficients[column as usize] += multiplier * i64::from(value);
            }
        }
        let (mut terms, mut activity, mut norm, mut most, mut largest) = (Vec::new(), 0.0, 0, 0, 0);
        for column in sum.columns.drain(..) {
            let exact = std::mem::take(&mut sum.coefficients[column as usize]);
            let Bounds { lower, upper } = self.state.bounds[column as usize];
            // What rounding changes is charged at the bound where the column is.
            let (rounded, at) = match self.state.sides[column as usize] {
                Side::Fixed => (0, lower),
                _ if self.state.value(column as usize) > 0.5 => (exact.div_euclid(modulus), upper),
                _ => (-(-exact).div_euclid(modulus), lower),
            };
            right += (rounded * modulus - exact) * i64::from(at);
            if rounded != 0 {
                terms.push((column, rounded as i32));
                activity += rounded as f64 * self.state.value(column as usize);
                most += rounded * i64::from(if rounded > 0 { upper } else { lower });
                largest = largest.max(rounded.abs());
                norm += rounded * rounded;
            }
        }
        let lower = -(-right).div_euclid(modulus);
        let violation = lower as f64 - activity;
        let bounds = Bounds::new(lower.try_into().ok()?, most.max(lower).try_into().ok()?);
        (violation > 0.1 && largest <= MAX_COEFFICIENT).then(|| Cut {
            terms,
            bounds,
            norm: (norm as f64).sqrt(),
            depth: violation / (norm.max(1) as f64).sqrt(),
        })
    }
}
