//! Blue: the solver against brute force, the checker, the scores and the certificates.

use std::time::Duration;

use serde_json::{Value, json};
use tenfold::Budget;
use tenfold::tasks::Format;
use tenfold::tasks::blue::{self, Instance, TileType};

use crate::common::{self, Random, assert_rejected, words};

const SAMPLE: &str = include_str!("../../../samples/blue.1.in");

/// Two tiles of side 2 fit, and they overlap. The baseline is 48, and the left one makes it 16.
const PAIR: &str = "2\n1 0\n2 8\n2 3\n8 8 8\n8 8 8\n";

fn random_instance(
    random: &mut Random,
    height: usize,
    width: usize,
    largest_side: i64,
) -> Instance {
    let brightest = [1, 12, 255][random.below(3)];
    let mut types = vec![TileType { side: 1, shade: random.within(0..=255) as u8 }];
    for _ in 0..random.below(9) {
        types.push(TileType {
            side: random.within(1..=largest_side) as u8,
            shade: random.within(0..=brightest) as u8,
        });
    }
    random.shuffle(&mut types);
    let pixels = (0..height * width).map(|_| random.within(0..=brightest) as u8).collect();
    Instance::new(types, height, width, pixels).unwrap()
}

fn text(instance: &Instance) -> String {
    let types = words(instance.types().iter().flat_map(|kind| [kind.side, kind.shade]));
    format!(
        "{}\n{types}\n{} {}\n{}\n",
        instance.types().len(),
        instance.height(),
        instance.width(),
        words(instance.pixels())
    )
}

/// The pixels under a tile whose top left pixel is `corner`, unless it overhangs.
fn under(instance: &Instance, corner: usize, side: usize) -> Option<Vec<usize>> {
    let width = instance.width();
    let fits = corner / width + side <= instance.height() && corner % width + side <= width;
    fits.then(|| (0..side * side).map(|at| corner + at / side * width + at % side).collect())
}

fn error(instance: &Instance, cells: &[usize], shade: u8) -> u64 {
    cells.iter().map(|&cell| u64::from(instance.pixels()[cell].abs_diff(shade))).sum()
}

/// Tries every type on the first pixel that is not in the bit set `covered`.
fn least_error(
    instance: &Instance,
    covered: u128,
    known: &mut std::collections::HashMap<u128, u64>,
) -> u64 {
    let corner = covered.trailing_ones() as usize;
    if corner == instance.pixels().len() {
        return 0;
    }
    if let Some(&least) = known.get(&covered) {
        return least;
    }
    let mut least = u64::MAX;
    for kind in instance.types() {
        let Some(cells) = under(instance, corner, kind.side.into()) else {
            continue;
        };
        let tile: u128 = cells.iter().map(|cell| 1 << cell).sum();
        if covered & tile == 0 {
            least = least.min(
                error(instance, &cells, kind.shade) + least_error(instance, covered | tile, known),
            );
        }
    }
    known.insert(covered, least);
    least
}

/// Lays the tiles of a JSON solution, and returns their error.
fn replay(instance: &Instance, solution: &Value) -> u64 {
    let (mut layers, mut total) = (vec![0; instance.pixels().len()], 0);
    for tile in solution["tiles"].as_array().unwrap() {
        let [row, column, kind] =
            ["row", "column", "type"].map(|key| tile[key].as_u64().unwrap() as usize - 1);
        let kind = instance.types()[kind];
        let cells = under(instance, row * instance.width() + column, kind.side.into()).unwrap();
        total += error(instance, &cells, kind.shade);
        for cell in cells {
            layers[cell] += 1;
        }
    }
    assert!(layers.iter().all(|&layers| layers == 1));
    total
}

fn certified_report(input: &str) -> Value {
    let mut json = Vec::new();
    common::read("blue", input)
        .solve(&Budget::default(), Format::JsonWithCertificate, &mut json)
        .unwrap();
    serde_json::from_slice(&json).unwrap()
}

fn verify(input: &str, report: &Value) -> Result<u64, String> {
    common::read("blue", input)
        .verify_certificate(report.to_string().as_bytes())
        .map_err(|error| error.to_string())
}

#[test]
fn agrees_with_brute_force() {
    let mut tight = 0;
    for seed in 0..400 {
        let mut random = Random::new(seed);
        let (height, width) = (1 + random.below(11), 1 + random.below(9));
        let instance =
            random_instance(&mut random, height, width, if seed % 3 == 0 { 8 } else { 4 });
        let (input, least) =
            (text(&instance), least_error(&instance, 0, &mut std::collections::HashMap::new()));
        let report = certified_report(&input);
        assert_eq!(
            [&report["status"], &report["objective"], &report["bound"]],
            [&json!("optimal"), &json!(least), &json!(least)],
            "{input}"
        );
        assert_eq!(replay(&instance, &report["solution"]), least, "{input}");
        let certified = verify(&input, &report).unwrap();
        assert!(certified <= least, "{input}");
        tight += usize::from(certified == least);
        let verdict = common::check("blue", &input, &common::solve("blue", &input));
        assert_eq!((verdict.objective, verdict.score), (Some(least), 100), "{input}");
    }
    assert!(tight >= 200, "only {tight} certificates met the optimum");
}

#[test]
fn the_sample_reaches_32_and_its_official_output_is_valid() {
    let report = common::solve_json("blue", SAMPLE);
    assert_eq!((&report["objective"], &report["solution"]["baseline"]), (&json!(32), &json!(48)));
    assert_eq!(report["solution"].get("certificate"), None);
    let verdict = common::check("blue", SAMPLE, include_str!("../../../samples/blue.1.out"));
    assert_eq!((verdict.objective, verdict.best, verdict.score), (Some(42), Some(32), 44));
}

#[test]
fn scores_follow_the_official_table() {
    // Each of eight blocks has error 6 at the baseline, 4 under type 2 and 8 under type 3.
    let row = |pair: &str| [pair; 8].join(" ");
    let input = format!("3\n1 0\n2 1\n2 3\n2 16\n{}\n{}\n", row("0 1"), row("1 4"));
    for (step, expected) in [100, 89, 78, 66, 55, 44, 33, 21, 10, 5, 5, 5].into_iter().enumerate() {
        let block = |block: usize| {
            let (left, right) = (2 * block + 1, 2 * block + 2);
            match usize::from(block < step) + usize::from(block + 8 < step) {
                0 => format!("1 {left} 2\n"),
                1 => format!("1 {left} 1\n1 {right} 1\n2 {left} 1\n2 {right} 1\n"),
                _ => format!("1 {left} 3\n"),
            }
        };
        let output = (0..8).map(block).collect::<String>() + &(32 + 2 * step).to_string();
        let verdict = common::check("blue", &input, &output);
        assert_eq!((verdict.best, verdict.score), (Some(32), expected), "{output}");
    }
}

#[test]
fn a_picture_that_large_tiles_cannot_help_scores_100_at_the_baseline() {
    assert_eq!(common::check("blue", "1\n1 5\n1 2\n3 9\n", "1 2 1\n1 1 1\n6\n").score, 100);
}

#[test]
fn the_checker_names_the_line_and_the_rule() {
    assert_eq!(common::check("blue", PAIR, "2 3 1\n1 1 2\n1 3 1\n16\n").score, 100);
    for (output, line, rule) in [
        ("1 1 2\n1 2 2\n0\n", 2, "overlaps another at row 1, column 2"),
        ("1 1 2\n1 3 2\n0\n", 2, "overhangs"),
        ("2 1 2\n0\n", 1, "overhangs"),
        ("1 1 2\n1 3 1\n8\n", 3, "no tile covers the pixel at row 2, column 3"),
        ("1 1 2\n1 3 1\n2 3 1\n15\n", 4, "the total says 15, but the tiles' error is 16"),
        ("1 1 3\n0\n", 1, "a tile's type"),
        ("0 1 1\n0\n", 1, "a tile's row"),
        ("1 4 1\n0\n", 1, "a tile's column"),
        ("1 1 2\n1 3 1\n2 3 1\n16\n1 1 1\n", 4, "a tile's row"),
        ("1 1 2\n1 3 1\n2 3 1", 3, "the total error"),
    ] {
        assert_rejected("blue", PAIR, output, line, rule);
    }
}

#[test]
fn certificates_are_verified_and_forgeries_rejected() {
    let forged = |scale: Value, prices: Value| {
        verify(PAIR, &json!({"solution": {"certificate": {"scale": scale, "prices": prices}}}))
    };
    assert_eq!(verify(PAIR, &certified_report(PAIR)), Ok(16));
    assert_eq!(forged(json!(1), json!([8, -8, 8, 8, -8, 8])), Ok(16));
    assert_eq!(forged(json!(3), json!([1, -1, 1, 0, 0, 0])), Ok(1));
    assert_eq!(forged(json!(u64::MAX), json!([i64::MIN; 6].to_vec())), Ok(0));
    for (scale, prices, reason) in [
        (json!(1), json!([8, -8, 8, 8, -7, 8]), "type 2 at row 1, column 1"),
        (json!(1), json!([7, -7, 8, 7, -7, 8]), "type 2 at row 1, column 2"),
        (json!(1), json!([8, -9, 8, 8, -8, 9]), "type 1 at row 2, column 3"),
        (json!(u64::MAX), json!([i64::MAX; 6].to_vec()), "type 2 at row 1, column 1"),
        (json!(0), json!([0, 0, 0, 0, 0, 0]), "scale"),
        (json!(1), json!([0, 0, 0, 0, 0]), "expected 6 prices"),
        (json!(1), json!([0.5, 0, 0, 0, 0, 0]), "floating point"),
    ] {
        let message = forged(scale, prices).unwrap_err();
        assert!(message.contains(reason), "{message}");
    }
    assert!(
        verify(PAIR, &common::solve_json("blue", PAIR)).unwrap_err().contains("no certificate")
    );
    assert!(verify(&PAIR.replace("1 0", "1 7"), &certified_report(PAIR)).is_err());
}

/// Black specks on grey, which only the larger tiles suit. Its relaxation leaves a wide gap.
fn specks(random: &mut Random, height: usize, width: usize, sides: &[u8]) -> Instance {
    let mut types = vec![TileType { side: 1, shade: 0 }];
    types.extend(sides.iter().map(|&side| TileType { side, shade: 200 }));
    let pixels = (0..height * width).map(|_| if random.below(25) == 0 { 0 } else { 200 }).collect();
    Instance::new(types, height, width, pixels).unwrap()
}

#[test]
fn strips_certify_more_than_prices() {
    let shapes: [(_, _, &[u8]); 4] =
        [(61, 57, &[3, 4]), (150, 45, &[3, 4]), (56, 70, &[4, 5]), (150, 140, &[3, 4])];
    for (height, width, sides) in shapes {
        let instance = specks(&mut Random::new(1), height, width, sides);
        let budget = Budget::default().with_work_limit(200_000 + 9 * (height * width) as u64);
        let solved = blue::solve_with_certificate(&instance, &budget);
        let report = json!({"solution": solved.solution});
        let certified = verify(&text(&instance), &report).unwrap();
        let mut certificate = solved.solution.certificate.unwrap();
        certificate.decomposition = None;
        let priced = certificate.verify(&instance).unwrap();
        assert_eq!(certified, solved.bound, "{height} by {width}");
        assert!(8 * (certified - priced) > solved.objective - priced, "{height} by {width}");
    }
}

#[test]
fn forged_strips_are_rejected() {
    let forged = |scale: u64, sides: Value, strips: &[(_, _, Value)]| {
        let range = |(start, end): (u64, u64)| json!({"start": start, "end": end});
        let strips: Vec<_> = strips.iter().map(|(rows, columns, shares)| json!({"rows": range(*rows), "columns": range(*columns), "shares": shares})).collect();
        let decomposition = json!({"scale": scale, "sides": sides, "strips": strips});
        let certificate =
            json!({"scale": 1, "prices": [0, 0, 0, 0, 0, 0], "decomposition": decomposition});
        verify(PAIR, &json!({"solution": {"certificate": certificate}}))
    };
    let whole = |shares| ((0, 2), (0, 3), shares);
    assert_eq!(forged(1, json!([2]), &[whole(json!([32, 32]))]), Ok(16));
    assert_eq!(forged(3, json!([2]), &[whole(json!([96, 101]))]), Ok(15));
    assert_eq!(
        forged(
            1,
            json!([2]),
            &[((0, 1), (0, 3), json!([40, 0])), ((1, 2), (0, 3), json!([-8, 32]))]
        ),
        Ok(0)
    );
    assert_eq!(forged(1, json!([2]), &[((0, 2), (1, 2), json!([32, 32]))]), Ok(16));
    for (scale, sides, strips, reason) in [
        (1, json!([2]), vec![whole(json!([32, 31]))], "type 2 at row 1, column 2 saves more"),
        (
            1,
            json!([2]),
            vec![((0, 2), (2, 3), json!([32]))],
            "type 2 at row 1, column 1 saves more",
        ),
        (1, json!([]), vec![], "saves more"),
        (u64::MAX, json!([2]), vec![whole(json!([32, 32]))], "saves more"),
        (0, json!([2]), vec![whole(json!([0, 0]))], "scale"),
        (1, json!([2, 2]), vec![], "sides"),
        (1, json!([3]), vec![], "sides"),
        (1, json!([0]), vec![], "sides"),
        (1, json!([2]), vec![whole(json!([32]))], "strip 1 should have 2 shares"),
        (1, json!([2]), vec![whole(json!([i64::MAX, i64::MAX]))], "more than 2^61"),
        (1, json!([2]), vec![((0, 2), (0, u64::MAX), json!([]))], "overhangs"),
        (1, json!([2]), vec![((2, 0), (0, 3), json!([]))], "empty"),
        (1, json!([2]), vec![((0, 1), (1, 2), json!([32, 32]))], "from one edge"),
        (1, json!([2]), vec![whole(json!([8, 8])); 5], "4 times"),
    ] {
        let message = forged(scale, sides, &strips).unwrap_err();
        assert!(message.contains(reason), "{message}");
    }
}

/// One strip over the whole picture, with each tile's saving as its share, proves the optimum itself.
#[test]
fn the_check_of_a_strip_agrees_with_brute_force() {
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let (height, width) = (2 + random.below(8), 2 + random.below(8));
        let instance = random_instance(&mut random, height, width, 5);
        let least = |cells: &[usize], side: usize| {
            let types = instance.types().iter().filter(|kind| usize::from(kind.side) == side);
            types.map(|kind| error(&instance, cells, kind.shade) as i64).min()
        };
        let sides: Vec<_> = (2..=height.min(width).min(5)).collect();
        let saving = |side, cells: Vec<usize>| {
            let baseline: i64 = cells.iter().filter_map(|&cell| least(&[cell], 1)).sum();
            least(&cells, side).map_or(0, |error| baseline - error)
        };
        let tiles = sides.iter().flat_map(|&side| (0..height * width).map(move |at| (side, at)));
        let shares: Vec<_> = tiles
            .filter_map(|(side, at)| Some(saving(side, under(&instance, at, side)?)))
            .collect();
        let strip = json!({"rows": {"start": 0, "end": height}, "columns": {"start": 0, "end": width}, "shares": shares});
        let decomposition = json!({"scale": 1, "sides": sides, "strips": [strip]});
        let certificate =
            json!({"scale": 1, "prices": vec![0; height * width], "decomposition": decomposition});
        assert_eq!(
            verify(&text(&instance), &json!({"solution": {"certificate": certificate}})),
            Ok(least_error(&instance, 0, &mut std::collections::HashMap::new())),
            "seed {seed}"
        );
    }
}

#[test]
fn a_certificate_of_release_1_0_0_still_verifies() {
    let input = common::read("blue", include_str!("../../fixtures/blue-1.0.0.in"));
    let report = include_str!("../../fixtures/blue-1.0.0.json");
    let marked = format!("\u{feff}{report}");
    let utf16: Vec<_> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [report.as_bytes(), marked.as_bytes(), &utf16] {
        assert_eq!(input.verify_certificate(saved).unwrap(), 2800);
    }
}

#[test]
fn an_even_picture_is_proven_by_its_prices() {
    for (side, height, width) in [(3, 199, 197), (4, 135, 162)] {
        let types = vec![TileType { side: 1, shade: 0 }, TileType { side: side as u8, shade: 128 }];
        let instance = Instance::new(types, height, width, vec![128; height * width]).unwrap();
        let solved =
            blue::solve_with_certificate(&instance, &Budget::default().with_work_limit(500_000));
        let least = 128 * (height * width - height / side * (width / side) * side * side) as u64;
        assert_eq!((solved.objective, solved.bound), (least, least));
        assert_eq!(solved.solution.certificate.unwrap().verify(&instance), Ok(least));
    }
}

#[test]
fn no_time_still_gives_a_tiling_and_a_true_bound() {
    let mut random = Random::new(5);
    // The larger picture has no time even for its gains.
    for size in [40, 300] {
        let types = (0..=255)
            .map(|shade| TileType {
                side: [1, 2, 3, 8][usize::from(shade.min(1) * (1 + shade % 3))],
                shade,
            })
            .collect();
        let pixels = (0..size * size).map(|_| random.within(100..=140) as u8).collect();
        let instance = Instance::new(types, size, size, pixels).unwrap();
        let solved = blue::solve_with_certificate(
            &instance,
            &Budget::default().with_time_limit(Duration::ZERO),
        );
        assert_eq!(
            replay(&instance, &serde_json::to_value(&solved.solution).unwrap()),
            solved.objective
        );
        let certified = solved.solution.certificate.unwrap().verify(&instance).unwrap();
        assert!(certified <= solved.bound && solved.bound < solved.objective);
    }
}

#[test]
fn progress_is_reported_in_errors() {
    let (sender, reports) = std::sync::mpsc::channel();
    let budget = Budget::default()
        .with_progress(move |progress| sender.send((progress.objective, progress.bound)).unwrap());
    let solved = blue::solve(&blue::read(SAMPLE.as_bytes()).unwrap(), &budget);
    let reports: Vec<_> = reports.try_iter().collect();
    assert!(reports.is_sorted_by(|a, b| a.0 >= b.0 && a.1 <= b.1));
    assert_eq!(reports.last(), Some(&(solved.objective, 32)));
}

#[test]
fn a_watcher_sees_valid_tilings_up_to_the_last() {
    // With no memory, the larger picture is packed in blocks.
    for (size, memory) in [(30, usize::MAX), (110, 0)] {
        let instance = specks(&mut Random::new(2), size, size, &[3, 4]);
        let budget = Budget::default().with_work_limit(20_000).with_memory_limit(memory);
        let seen = std::sync::Mutex::new(Vec::new());
        let solved =
            blue::solve_watched(&instance, &budget, &|best| seen.lock().unwrap().push(best()));
        let (solved, seen) = (solved.unwrap(), seen.into_inner().unwrap());
        assert_eq!(solved, blue::solve(&instance, &budget));
        assert!(seen.len() > 1 && seen.is_sorted_by(|a, b| a.objective >= b.objective));
        assert_eq!(seen.last().map(|last| last.objective), Some(solved.objective));
        for best in seen {
            let solution = serde_json::to_value(&best.solution).unwrap();
            assert_eq!(replay(&instance, &solution), best.objective);
        }
    }
}
