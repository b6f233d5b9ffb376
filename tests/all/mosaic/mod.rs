//! `tenfold mosaic`, on the real binary.

mod catalogues;
mod colours;
#[cfg(target_os = "linux")]
mod memory;
mod photos;
mod plan;
mod stock;
mod studio;

use std::collections::BTreeMap;
use std::fs;

use image::{ImageBuffer, Luma, Rgb, RgbImage, Rgba, RgbaImage};

use crate::common::Random;
use studio::{BLACK_AND_WHITE, Studio, greys, jpeg, png, png_of_chunks, sunset};

#[test]
fn the_tiles_cover_the_grid_once_and_the_files_agree() {
    let studio = Studio::new(sunset(), "").make("--size 30 --colours 6 --work-limit 20000");
    let [rows, columns, sides] =
        ["row", "column", "side"].map(|heading| studio.numbers("tiling", heading));
    let preview = image::load_from_memory(&studio.read("out/preview.png")).unwrap().into_rgb8();
    let scale = preview.width() as usize / 30;
    assert_eq!(preview.height() as usize, 20 * scale);
    let mut covers = [[0; 30]; 20];
    for (tile, colour) in studio.column("tiling", "colour").iter().enumerate() {
        let (row, column, side) = (rows[tile] - 1, columns[tile] - 1, sides[tile]);
        (0..side * side).for_each(|k| covers[row + k / side][column + k % side] += 1);
        let [x, y] = [column, row].map(|start| ((2 * start + side) * scale / 2) as u32);
        let listed = csscolorparser::parse(colour).unwrap().to_rgba8();
        assert!(
            preview[(x, y)].0.iter().zip(listed).all(|(shown, listed)| shown.abs_diff(listed) <= 8)
        );
    }
    assert_eq!(covers, [[1; 30]; 20]);
    assert!(sides.contains(&4));

    let mut counts = BTreeMap::new();
    for code in studio.column("tiling", "code") {
        *counts.entry(code).or_insert(0) += 1;
    }
    let plan = String::from_utf8(studio.read("out/plan.html")).unwrap();
    for (code, &count) in &counts {
        assert!(plan.matches(&format!(">{code}</text>")).count() >= count, "{code}");
    }
    assert!(plan.contains("Sheet 2 of 2: rows 1 to 20, columns 19 to 30"));
    let parts = studio.column("parts", "code").into_iter().zip(studio.numbers("parts", "count"));
    assert_eq!(counts, parts.collect());
    let mut colours = studio.column("parts", "colour");
    colours.dedup();
    assert_eq!(colours.len(), 6);
}

/// The least cost of covering the cells not in `covered`, on a grid 4 wide, by trying every way.
fn least_cost(covered: u32, types: &[(usize, u8)], cost: &impl Fn(usize, usize, u8) -> f32) -> f32 {
    let corner = covered.trailing_ones() as usize;
    if corner == 16 {
        return 0.0;
    }
    let with_side = |side: usize| {
        let cells: u32 = (0..side * side).map(|k| 1 << (corner + k / side * 4 + k % side)).sum();
        let best = types
            .iter()
            .filter(|kind| kind.0 == side)
            .map(|kind| cost(corner, side, kind.1))
            .reduce(f32::min)?;
        (covered & cells == 0).then(|| best + least_cost(covered | cells, types, cost))
    };
    (1..=4 - (corner % 4).max(corner / 4)).filter_map(with_side).fold(f32::INFINITY, f32::min)
}

#[test]
fn small_mosaics_match_brute_force() {
    let lightness = |level| 100.0 * oklab::srgb_to_oklab([level; 3].into()).l;
    for seed in 0..8 {
        let mut random = Random::new(seed);
        let levels = [(); 16].map(|()| random.within(90..=170) as u8);
        let types = [1, 1, 2, 2, 3].map(|side| (side, random.within(90..=170) as u8));
        let cost = |corner: usize, side: usize, level: u8| {
            let under = (0..side * side).map(|k| levels[corner + k / side * 4 + k % side]);
            2.0 + under.map(|cell| (lightness(cell) - lightness(level)).abs()).sum::<f32>()
        };
        let tiles = types.map(|(side, level)| format!("{side},{level},{level}\n")).concat();
        let studio =
            Studio::new(greys(4, &levels), tiles).make("--tiles tiles.csv --size 4 --tile-cost 2");
        let [rows, columns, sides, laid] =
            ["row", "column", "side", "name"].map(|heading| studio.numbers("tiling", heading));
        let found: f32 = (0..rows.len())
            .map(|tile| cost(rows[tile] * 4 + columns[tile] - 5, sides[tile], laid[tile] as u8))
            .sum();
        // Each cell's error is rounded to 0.1, which may tip a near tie.
        assert!((found - least_cost(0, &types, &cost)).abs() < 0.5, "seed {seed}");
    }
}

#[test]
fn the_tile_cost_buys_larger_tiles() {
    let photo = greys(2, &[100, 100, 100, 110]);
    for (tile_cost, sides) in [(0, &[1, 1, 1, 1][..]), (5, &[2])] {
        let studio = Studio::new(&photo, "1,100\n1,110\n2,100\n8,100")
            .make(&format!("--tiles tiles.csv --size 2 --tile-cost {tile_cost}"));
        assert_eq!(studio.numbers("tiling", "side"), sides);
    }
}

#[test]
fn scaling_averages_light() {
    let studio = Studio::new(greys(2, &[0, 255, 255, 0]), "1,128,levels\n1,188,light");
    assert_eq!(studio.make("--tiles tiles.csv --size 1").names(), "light");
}

#[test]
fn an_exact_size_crops_about_the_centre() {
    let studio = Studio::new(greys(6, &[0, 0, 255, 0, 0, 0]), BLACK_AND_WHITE);
    assert_eq!(studio.make("--tiles tiles.csv --size 2x1").names(), "white black");
}

#[test]
fn colours_are_matched_as_they_look() {
    // By the stored levels the orange tile is nearer: 60 against 70.
    let studio = Studio::new(
        png(RgbImage::from_pixel(1, 1, Rgb([200, 200, 60]))),
        "1,#c88c3c,orange\n1,#c8c882,straw",
    );
    assert_eq!(studio.make("--tiles tiles.csv --size 1").names(), "straw");
}

#[test]
fn the_grey_set_gives_only_greys() {
    let studio = Studio::new(sunset(), "").make("--grey --size 12 --work-limit 5000");
    let names = studio.column("parts", "name");
    assert!(names.len() > 2 && names.iter().all(|name| name.starts_with("grey ")), "{names:?}");
}

#[test]
fn exif_orientation_is_applied() {
    for (orientation, names, rows) in [
        (1, "black white", [1, 1]),
        (3, "white black", [1, 1]),
        (6, "black white", [1, 2]),
        (8, "white black", [1, 2]),
    ] {
        let studio =
            Studio::new(jpeg(orientation), BLACK_AND_WHITE).make("--tiles tiles.csv --size 2");
        assert_eq!(
            (studio.names().as_str(), studio.numbers("tiling", "row")),
            (names, rows.to_vec())
        );
    }
}

#[test]
fn transparent_deep_and_palette_pictures_are_read() {
    let transparent =
        png(RgbaImage::from_fn(2, 1, |x, _| Rgba([0, 0, 0, if x == 0 { 255 } else { 0 }])));
    let deep = png(ImageBuffer::from_fn(2, 1, |x, _| Luma([[0x00ff_u16, 0xff00][x as usize]])));
    let palette = png_of_chunks(&[
        b"IHDR\0\0\0\x02\0\0\0\x01\x08\x03\0\0\0",
        b"PLTE\xff\xff\xff\0\0\0",
        b"IDAT\x78\x01\x01\x03\0\xfc\xff\0\x01\0\0\x05\0\x02",
    ]);
    for photo in [&transparent, &deep, &palette] {
        assert_eq!(
            Studio::new(photo, BLACK_AND_WHITE).make("--tiles tiles.csv --size 2").names(),
            "black white"
        );
    }
    let on_black = Studio::new(transparent, BLACK_AND_WHITE)
        .make("--tiles tiles.csv --size 2 --background black");
    assert_eq!(on_black.names(), "black black");
}

#[test]
fn bad_photos_are_refused() {
    let absurd = png_of_chunks(&[b"IHDR\0\0\xea\x60\0\0\xea\x60\x08\0\0\0\0", b"IDAT\x78\x01"]);
    let (whole_jpeg, whole_png) = (jpeg(1), sunset());
    for (photo, cause) in [
        (&absurd[..], "60000 by 60000 pixels"),
        (&whole_jpeg[..whole_jpeg.len() - 10], "cut short"),
        (&whole_png[..whole_png.len() / 2], "cut short"),
        (b"GIF89a", "not a PNG or JPEG"),
        (b"", "not a PNG or JPEG"),
    ] {
        Studio::new(photo, "").assert_refused("photo -o out", cause);
    }
}

#[test]
fn tiles_are_read_as_spreadsheets_save_them() {
    let plain = "1,0,\"ébène, matt\"\n1,#ffffff,white\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 10] = [
        plain.into(),
        format!("\u{feff}Side,Colour,Name\r\n{}", plain.replace('\n', "\r\n")).into(),
        plain.replace('\n', "\r").into(),
        utf16("\u{feff}1\t0\tébène, matt\r\n1\twhite\twhite\r\n", u16::to_le_bytes),
        utf16(plain, u16::to_be_bytes),
        b"1;0;\xe9b\xe8ne, matt\r\n1;255;white\r\n".into(),
        "sep=;\nKante;Farbe;Name\n1,0;0,00;ébène, matt\n;;\n\n1;rgb(255, 255, 255);white".into(),
        "Our tiles,,,\n,,,\nColour name,Price,Grey level,Tile size\n\"ébène, matt\",3,0,1x1\nwhite,2,255,1\n".into(),
        ",1,0,\"ébène,\nmatt\",,\n, 1 , 255 , \"white\" ,,\n".into(),
        format!("# two tiles\n{plain}").into(),
    ];
    for file in files {
        let studio = Studio::new(greys(2, &[0, 255]), file).make("--tiles tiles.csv --size 2");
        assert_eq!(studio.column("parts", "name"), ["ébène, matt", "white"]);
        assert_eq!(studio.column("parts", "colour"), ["#000000", "#ffffff"]);
    }
}

#[test]
fn a_guessed_code_page_is_announced_and_can_be_stated() {
    let studio = Studio::new(greys(1, &[0]), b"1;0;\xe8ern\xe1");
    let guessed = studio.run("photo -o out --tiles tiles.csv --size 1");
    assert!(guessed.stderr.contains("if `èerná` is misspelt, pass --encoding"), "{guessed:?}");
    assert_eq!(studio.make("--tiles tiles.csv --size 1 --encoding windows-1250").names(), "černá");
}

#[test]
fn a_stray_byte_in_utf8_is_reported() {
    let studio = Studio::new(greys(1, &[0]), ["1,0,ébène\n1,9,".as_bytes(), b"\xe9"].concat());
    studio.assert_refused("photo -o out --tiles tiles.csv", "line 2: this is not text in UTF-8");
}

#[test]
fn bad_tiles_are_refused_with_their_line() {
    for (tiles, cause) in [
        ("", "found no tiles"),
        ("side,colour\n", "found no tiles"),
        ("2,0\n", "must have side 1"),
        ("l,#000\n1,0\n", "line 1: expected a side"),
        ("1,0\n\n\n9,0\n", "line 4: expected a side"),
        ("1;0\n1,5;0\n", "line 2: expected a side"),
        ("1,0\r\n1,256\r\n", "line 2: expected a grey level"),
        ("1,0\n1\n", "line 2: expected a grey level"),
        ("1,0.5\n", "line 1: expected a grey level"),
        ("1,000080\n", "line 1: a hexadecimal colour needs a #"),
        ("1,#00000080\n", "line 1: the colour must be opaque"),
        ("1,255,0,0\n", "line 1: expected 3 columns, found 4"),
        ("1,0,\"black\n1,255,white\n", "line 1: a quote opens here"),
        ("PK\x03\x04", "save the sheet as CSV"),
        (&"1,0\n".repeat(8193), "line 8193: there may be at most"),
    ] {
        Studio::new(greys(1, &[0]), tiles).assert_refused("photo -o out --tiles tiles.csv", cause);
    }
}

#[test]
fn names_stay_text_and_the_parts_list_can_be_read_back() {
    let studio = Studio::new(greys(3, &[0, 128, 255]), "1,0,=1+1\n1,128,a;@b\n1,255,<i>R&D</i>\n")
        .make("--tiles tiles.csv --size 3");
    let guarded = "'=1+1 a;'@b <i>R&D</i>";
    assert_eq!(studio.names(), guarded);
    assert_eq!(studio.column("parts", "name").join(" "), guarded);
    let plan = studio.read("out/plan.html");
    assert!(String::from_utf8_lossy(&plan).contains("<span>&lt;i&gt;R&amp;D&lt;/i&gt;</span>"));

    let again = Studio::new(studio.read("photo"), studio.read("out/parts.csv"))
        .make("--tiles tiles.csv --size 3");
    assert_eq!(again.read("out/plan.html"), plan);
}

#[test]
fn outputs_lie_beside_a_named_preview_and_never_replace_an_input() {
    let studio = Studio::new(greys(1, &[0]), BLACK_AND_WHITE);
    assert_eq!(studio.run("photo -o cat.png --size 1 --grey").code, 0);
    let names = ["cat.png", "cat.plan.html", "cat.tiling.csv", "cat.parts.csv"];
    let before = names.map(|name| studio.read(name));
    studio.assert_refused("cat.png -o ./cat.png", "is an input");
    studio.assert_refused("photo -o cat.png --tiles cat.parts.csv", "is an input");
    studio.assert_refused("photo -o cat.jpg", "give -o a folder");
    assert_eq!(names.map(|name| studio.read(name)), before);
}

#[test]
fn no_file_changes_unless_all_can_be_written() {
    let studio = Studio::new(greys(1, &[0]), "").make("--grey --size 1");
    let (preview, out) = (studio.read("out/preview.png"), studio.0.path().join("out"));
    fs::remove_file(out.join("parts.csv")).unwrap();
    fs::create_dir(out.join("parts.csv")).unwrap();
    assert_eq!(studio.run("photo -o out --grey --size 2").code, 2);
    assert_eq!(studio.read("out/preview.png"), preview);
    assert_eq!(fs::read_dir(out).unwrap().count(), 4);
}
