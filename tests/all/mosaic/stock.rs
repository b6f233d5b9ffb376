//! `--stock`, against brute force.

use std::collections::HashMap;

use super::studio::{Studio, fixture, greys, sunset};
use crate::common::Random;

const STOCK: &str = "--tiles tiles.csv --stock";

/// A grey picture and a stock. Costs are in thousandths of the way from black to white.
#[derive(Debug)]
struct Case {
    rows: usize,
    columns: usize,
    baseplate: usize,
    levels: Vec<u8>,
    /// Side, grey level and count.
    types: Vec<(usize, u8, usize)>,
    charge: u32,
}

/// By the cells that are covered, from the first bare one on in column order, and the tiles that are left.
type Known = HashMap<(usize, u64, Vec<usize>), Option<u32>>;

impl Case {
    fn random(random: &mut Random, rows: usize, columns: usize, sides: &[usize]) -> Self {
        let spread = [0, 30, 120][random.below(3)];
        let mut level = |spread: i64| random.within(130 - spread..=130 + spread) as u8;
        let levels = (0..rows * columns).map(|_| level(spread)).collect();
        let mut kind = |&side: &usize| {
            (
                side,
                random.within(60..=200) as u8,
                random.below(2 + rows * columns / (side * side + 1)),
            )
        };
        let types = sides.iter().map(&mut kind).collect();
        let (baseplate, charge) = ([1000, 1000, 3][random.below(3)], [0, 10, 200][random.below(3)]);
        Self { rows, columns, baseplate, levels, types, charge }
    }

    fn cost(&self, [row, column, side]: [usize; 3], level: u8) -> u32 {
        let lightness = |level| oklab::srgb_to_oklab([level; 3].into()).l;
        let cells = (0..side * side)
            .map(|k| self.levels[(row + k / side) * self.columns + column + k % side]);
        let errors =
            cells.map(|cell| (1000.0 * (lightness(cell) - lightness(level)).abs()).round() as u32);
        self.charge + errors.sum::<u32>()
    }

    fn admits(&self, [row, column, side]: [usize; 3]) -> bool {
        let on_one_plate =
            |start: usize| start / self.baseplate == (start + side - 1) / self.baseplate;
        row + side <= self.rows
            && column + side <= self.columns
            && on_one_plate(row)
            && on_one_plate(column)
    }

    /// The least cost of the cells from `at` on, by trying every tile on the first bare one.
    fn least_cost(
        &self,
        at: usize,
        covered: u64,
        left: &[usize],
        known: &mut Known,
    ) -> Option<u32> {
        if at == self.levels.len() {
            return Some(0);
        } else if covered & 1 == 1 {
            return self.least_cost(at + 1, covered >> 1, left, known);
        } else if let Some(&cost) = known.get(&(at, covered, left.to_vec())) {
            return cost;
        }
        let with_type = |kind: usize| {
            let (side, level, _) = self.types[kind];
            let square = Some([at % self.rows, at / self.rows, side])
                .filter(|&square| self.admits(square))?;
            let cells: u64 = (0..side * side).map(|k| 1 << (k / side * self.rows + k % side)).sum();
            let mut left = left.to_vec();
            left[kind] = left[kind].checked_sub(1).filter(|_| cells & covered == 0)?;
            Some(self.cost(square, level) + self.least_cost(at, covered | cells, &left, known)?)
        };
        let cost = (0..left.len()).filter_map(with_type).min();
        known.insert((at, covered, left.to_vec()), cost);
        cost
    }

    fn optimum(&self) -> Option<u32> {
        let stock: Vec<_> = self.types.iter().map(|kind| kind.2).collect();
        self.least_cost(0, 0, &stock, &mut Known::new())
    }

    /// The cost of the command's mosaic, once checked, and the gap that it claims; or its complaint.
    fn solve(&self, limit: &str) -> Result<(u32, f64), String> {
        let row = |(kind, (side, level, count)): (usize, &(usize, u8, usize))| {
            format!("{side},{level},{kind},{count}\n")
        };
        let rows: Vec<_> = self.types.iter().enumerate().map(row).collect();
        let photo = greys(self.columns as u32, &self.levels);
        let studio = Studio::new(photo, format!("side,grey,name,count\n{}", rows.concat()));
        let Self { rows, columns, baseplate, charge, .. } = self;
        let done = studio.run(&format!(
            "photo -o out {STOCK} --size {columns}x{rows} --baseplate {baseplate} --tile-cost {} {limit}",
            charge / 10
        ));
        if done.code != 0 {
            assert_eq!(done.code, 2, "{done:?}");
            return Err(done.stderr);
        }
        let (mut covers, mut used, mut cost) =
            (vec![0; rows * columns], vec![0; self.types.len()], 0);
        for (square, kind) in studio.squares().into_iter().zip(studio.numbers("tiling", "name")) {
            let ([row, column, side], (its_side, level, count)) = (square, self.types[kind]);
            used[kind] += 1;
            assert!(self.admits(square) && side == its_side && used[kind] <= count, "{self:?}");
            (0..side * side)
                .for_each(|k| covers[(row + k / side) * columns + column + k % side] += 1);
            cost += self.cost(square, level);
        }
        assert!(covers.iter().all(|&covers| covers == 1), "{self:?}");
        Ok((cost, gap(&done.stderr)))
    }
}

/// In percent.
fn gap(report: &str) -> f64 {
    let Some((_, rest)) = report.split_once("within ") else {
        assert!(report.contains(", optimal\n"), "{report}");
        return 0.0;
    };
    rest.split('%').next().unwrap().parse().unwrap()
}

/// The command and the brute force may round a cell's error differently.
const ROUNDING: u32 = 2;

#[test]
fn small_stocks_match_brute_force() {
    let (mut solved, mut refused) = (0, 0);
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let (rows, columns) = (2 + random.below(4), 3 + random.below(3));
        let sides = [&[1, 1, 1, 1][..], &[1, 1, 2, 2, 3], &[1, 2, 2, 3, 4]][seed as usize % 3];
        let mut case = Case::random(&mut random, rows, columns, sides);
        match (case.solve("--time-limit 600"), case.optimum()) {
            (Ok((cost, gap)), Some(optimum)) => {
                assert!(gap == 0.0 && cost <= optimum + ROUNDING, "{cost} for {optimum}: {case:?}");
                solved += 1;
            }
            (Err(complaint), None) => {
                let number =
                    complaint.split(" tiles of side 1").next().unwrap().split(" more of").next();
                let missing: usize = number.unwrap().rsplit(' ').next().unwrap().parse().unwrap();
                let would_do = complaint.contains("would do");
                case.types[0].2 += if would_do { missing } else { missing - 1 };
                assert!(
                    complaint.contains("too few") && case.optimum().is_some() == would_do,
                    "{case:?}"
                );
                refused += 1;
            }
            (found, optimum) => panic!("{found:?} for {optimum:?}: {case:?}"),
        }
    }
    assert!(solved >= 15 && refused >= 5, "{solved} and {refused}");
}

#[test]
fn the_bound_is_true_whenever_the_search_stops() {
    let mut gaps = 0;
    for seed in 0..6 {
        // Too many cells for the exhaustive search, and still a narrow front for the brute force.
        let mut case = Case::random(&mut Random::new(seed), 2, 66, &[1, 2, 2]);
        for (kind, count) in case.types.iter_mut().zip([100, 6, 12]) {
            kind.2 = count;
        }
        let optimum = case.optimum().unwrap();
        for steps in [0, 300, 100_000] {
            let (cost, gap) = case.solve(&format!("--work-limit {steps}")).unwrap();
            assert!(
                f64::from(cost) * (1.0 - gap / 100.0) <= f64::from(optimum + ROUNDING),
                "{case:?}"
            );
            assert!(steps < 100_000 || gap < 1.0, "{gap}: {case:?}");
            gaps += usize::from(gap > 0.0);
        }
    }
    assert!(gaps > 0);
}

#[test]
fn tiles_of_one_side_are_proven_best_at_any_size() {
    // With no tile to spare, the best layout of greys pairs cells and tiles in the order of their levels.
    let mut random = Random::new(1);
    let levels: Vec<u8> = (0..1200).map(|_| random.within(20..=140) as u8).collect();
    let types = (1..=12).map(|tone| (1, 20 * tone, 100)).collect();
    let mut case = Case { rows: 30, columns: 40, baseplate: 1000, levels, types, charge: 0 };
    let (cost, gap) = case.solve("--time-limit 600").unwrap();
    case.levels.sort_unstable();
    let in_order =
        (0..1200).map(|cell| case.cost([cell / 40, cell % 40, 1], case.types[cell / 100].1));
    assert!(gap == 0.0 && cost <= in_order.sum::<u32>());
}

#[test]
fn the_next_best_tile_stands_in_when_one_runs_out() {
    let studio = Studio::new(fixture("brown.png"), fixture("stock.csv"));
    let report = studio.report(&format!("{STOCK} --size 8"));
    assert!(report.contains("stock from `in stock`") && !report.contains("ignored"), "{report}");
    assert_eq!(
        studio.text("parts.csv"),
        "code,side,colour,name,count,sku,in stock\nA1,1,#583927,Brown,40,A-100,40\nB1,1,#e4cd9e,Tan,24,A-101,500\n"
    );
}

#[test]
fn a_parts_list_can_be_laid_again_as_another_picture() {
    let first = Studio::new(sunset(), "")
        .make("--size 36x24 --colours 8 --tile-cost 0.3 --work-limit 50000");
    let second = Studio::new(fixture("grey_ramp.png"), first.read("out/parts.csv"));
    let arguments = format!("{STOCK} --size 36x24 --work-limit 300000");
    let report = second.report(&arguments);
    assert!(gap(&report) < 1.0, "{report}");
    assert_eq!(second.text("parts.csv"), first.text("parts.csv"));
    let tiling = second.text("tiling.csv");
    assert_eq!((second.report(&arguments), second.text("tiling.csv")), (report, tiling));
}

#[test]
fn a_stock_needs_no_tiles_of_side_1_if_the_others_fit() {
    let studio = Studio::new(greys(1, &[0]), "side,grey,count\n2,0,3\n3,0,2");
    assert_eq!(studio.make(&format!("{STOCK} --size 6x5")).numbers("parts", "count"), [3, 2]);
}

#[test]
fn a_gap_comes_with_the_reason_for_stopping() {
    let tiles =
        "side,colour,count\n1,#c86432,900\n2,#c86432,40\n3,#f03c14,20\n1,#d2a08c,99\n2,#d2a08c,50";
    let studio = Studio::new(sunset(), tiles);
    for stock in ["", "--stock"] {
        for (limit, reason) in [("--time-limit 0", "time"), ("--work-limit 1", "work")] {
            let report = studio.report(&format!("--tiles tiles.csv {stock} --size 40 {limit}"));
            assert!(
                report.contains(&format!("% of optimal; stopped at the {reason} limit")),
                "{report}"
            );
        }
    }
}

#[test]
fn counts_are_read_as_people_write_them_and_like_tiles_keep_apart() {
    let tiles =
        "Hex;Name;Qty\n#000;matt;1.200\n#000;gloss;\"100,0\"\n#111;ink;1 000\n#fff;white;Unlimited";
    let studio = Studio::new(greys(1, &[0]), tiles).make(&format!("{STOCK} --size 50"));
    assert_eq!(studio.numbers("parts", "count"), [1200, 100, 1000, 200]);
    assert_eq!(studio.column("parts", "code"), ["A1", "B1", "C1", "D1"]);
}

#[test]
fn a_stock_that_will_not_do_is_refused() {
    for (tiles, cause) in [
        ("side,grey,count\n1,0,10\n2,0,1", "at least 11 tiles of side 1 are missing"),
        ("side,grey,count\n1,0,0\n2,0,99", "at least 9 tiles of side 1 are missing"),
        ("side,grey,count\n1,0,0\n2,0,4\n3,0,1", "do not fit together; 4 more of side 1 would do"),
        ("1,0\n", "--stock needs a column"),
        ("side,grey,count\n1,0,99\n1,9,", "line 3: expected a count"),
        ("side,grey,count\n1,0,-1", "line 2: expected a count"),
        ("side,grey,count\n1,0,2.5", "line 2: expected a count"),
    ] {
        let arguments = format!("photo -o out {STOCK} --size 5 --time-limit 600");
        Studio::new(greys(1, &[0]), tiles).assert_refused(&arguments, cause);
    }
    Studio::new(greys(1, &[0]), "").assert_refused("photo -o out --stock", "--tiles");
}
