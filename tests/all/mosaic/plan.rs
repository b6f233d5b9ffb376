//! The plan's sheets.

use super::studio::{Studio, greys, sunset};

fn attribute(element: &str, name: &str) -> Option<f32> {
    element.split(&format!(" {name}=\"")).nth(1)?.split('"').next()?.parse().ok()
}

/// The sections of the plan.
fn sheets(studio: &Studio) -> Vec<String> {
    studio.text("plan.html").split("<section").skip(1).map(str::to_owned).collect()
}

#[test]
fn sheets_follow_baseplates_and_no_tile_crosses_a_seam() {
    let studio =
        Studio::new(sunset(), "").make("--size 30 --baseplate 13x7 --colours 4 --work-limit 20000");
    let squares = studio.squares();
    assert!(
        squares.iter().all(|[row, column, side]| row % 7 + side <= 7 && column % 13 + side <= 13)
    );
    assert!(squares.iter().any(|square| square[2] == 4));
    let sheets = sheets(&studio);
    assert!(sheets[5].contains("Sheet 6 of 9: baseplate 6, rows 8 to 14, columns 27 to 30"));
    assert!(!sheets.concat().contains("class=\"cut\""));
    let picked = |sheet: &String| -> usize {
        let items = sheet.lines().filter_map(|line| line.strip_suffix("</li>")?.rsplit('>').next());
        items.map(|count| count.parse::<usize>().unwrap()).sum()
    };
    assert_eq!(sheets.iter().map(picked).sum::<usize>(), squares.len());
}

#[test]
fn a_large_baseplate_is_drawn_smaller_or_else_divided() {
    let studio = Studio::new(greys(1, &[0]), "1,0");
    for (plate, count, scale) in
        [(16, 16, "Print at 100%"), (32, 4, "at 56% of true size"), (64, 12, "Print at 100%")]
    {
        studio.report(&format!("--tiles tiles.csv --size 64 --baseplate {plate}"));
        assert_eq!(sheets(&studio).len(), count);
        assert!(studio.text("plan.html").contains(scale), "{plate}");
    }
}

#[test]
fn a_tile_cut_by_the_edge_of_a_sheet_is_marked() {
    // A sheet takes 3 by 3 cells, so four show the one tile, each with two cut edges.
    let studio =
        Studio::new(greys(1, &[0]), "1,0\n4,0").make("--tiles tiles.csv --size 4 --cell-mm 60");
    let count = |mark: &str| {
        sheets(&studio).iter().map(|sheet| sheet.matches(mark).count()).collect::<Vec<_>>()
    };
    assert_eq!(count("class=\"cut\""), [2; 4]);
    assert_eq!(count("class=\"continued\""), [0, 1, 1, 1]);
    assert!(studio.text("plan.html").contains("A dashed edge marks"));
    let whole = studio.make("--tiles tiles.csv --size 4").text("plan.html");
    assert!(!whole.contains("class=\"cut\"") && !whole.contains("dashed"));
}

#[test]
fn codes_are_legible_and_fit_at_any_cell_size() {
    let levels: Vec<u8> = (0..30).map(|level| 8 * level).collect();
    let tiles = levels.iter().map(|level| format!("1,{level}\n")).collect::<Vec<_>>().concat();
    let studio = Studio::new(greys(30, &levels), tiles);
    for cell_mm in [2.5, 4.0, 10.0, 180.0] {
        studio.report(&format!("--tiles tiles.csv --size 30 --cell-mm {cell_mm}"));
        let plan = sheets(&studio).concat();
        let codes: Vec<_> = plan
            .lines()
            .filter(|line| line.starts_with("<text") && line.contains("fill"))
            .collect();
        assert_eq!(codes.len(), 30);
        for code in codes {
            let size = attribute(code, "font-size").unwrap();
            let letters = code.split(['>', '<']).nth(2).unwrap().len();
            assert!(
                (f32::min(2.5, 0.6 * cell_mm)..f32::min(9.0, cell_mm)).contains(&size),
                "{code}"
            );
            assert!(
                attribute(code, "textLength").unwrap_or(0.65 * size * letters as f32)
                    < 0.9 * cell_mm,
                "{code}"
            );
        }
    }
}

#[test]
fn the_low_ink_plan_has_colour_only_in_its_key() {
    let studio = Studio::new(sunset(), "").make("--size 12 --low-ink --work-limit 5000");
    let plan = studio.text("plan.html");
    let tiles: Vec<_> = plan.lines().filter(|line| line.starts_with("<path")).collect();
    assert_eq!(tiles.len(), studio.squares().len());
    assert!(tiles.iter().all(|tile| tile.contains("fill=\"#ffffff\"")));
    assert!(
        studio
            .column("parts", "colour")
            .iter()
            .all(|colour| plan.contains(&format!("background:{colour}")))
    );
}
