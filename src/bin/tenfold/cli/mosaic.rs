//! `tenfold mosaic`.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Read, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use encoding_rs::Encoding;
use tenfold::packing::unstable::{Baseplate, Grid, Tiling};
use tenfold_formats::encoding;

use super::search::SearchArgs;
use super::{Failure, files, terminal};
use crate::mosaic::colour::Colour;
use crate::mosaic::design::Mosaic;
use crate::mosaic::layout::{Problem, stock, unlimited};
use crate::mosaic::memory::{self, FEWER_CELLS, SMALLER_FILE};
use crate::mosaic::neutral::Neutrals;
use crate::mosaic::photo::{self, Photo, Size};
use crate::mosaic::picture::Picture;
use crate::mosaic::plan::Plan;
use crate::mosaic::target::Target;
use crate::mosaic::tiles::{self, TileSet, TileType, built_in};
use crate::mosaic::{dither, lists, palette, preview};

/// A short wait. The summary says how much a longer one could gain.
const SEARCH_TIME: Duration = Duration::from_secs(3);
/// Enough for a portrait, and few enough to buy and keep apart.
const BUILT_IN_COLOURS: u16 = 40;
/// The memory for each cell of what the tiles are matched to, while it is dithered.
const TARGET_BYTES_PER_CELL: usize = 40;
/// A byte of a code page may become three, and the text is copied twice to unify its line ends.
const DECODING_BYTES_PER_BYTE: usize = 12;
const OUTPUT_NAMES: [&str; 4] = ["preview.png", "plan.html", "tiling.csv", "parts.csv"];

/// Turn a photo into a mosaic of square tiles, with a preview, a plan and a parts list
#[derive(clap::Args)]
#[command(
    mut_arg("time_limit", |arg| arg.help("Search for this long [default: 3]")),
    mut_arg("threads", |arg| arg.help("Threads to search with")),
    mut_arg("seed", |arg| arg.help("Seed of the search's random choices")),
    mut_arg("memory_limit", |arg| arg.hide(true))
)]
#[expect(clippy::struct_excessive_bools, reason = "they are flags")]
pub(super) struct Args {
    /// A PNG, JPEG, WebP, GIF, BMP or TIFF file
    photo: PathBuf,
    /// A folder for the four files, or NAME.png for the preview with the others beside it
    #[arg(short, long, value_name = "PATH")]
    output: PathBuf,
    /// Cells along the longer side, or columns and rows, such as 60x80, to crop to that shape
    #[arg(long, value_name = "CELLS", default_value = "120")]
    size: Size,
    /// A list of colours, or a CSV file with a colour and perhaps a side and a name in each row [default: built-in tiles]
    #[arg(long, value_name = "FILE")]
    tiles: Option<PathBuf>,
    /// Use no more of a tile than the count in the tiles file
    #[arg(long, requires = "tiles")]
    stock: bool,
    /// The code page of the tiles file, such as windows-1250, if it is not Unicode
    #[arg(long, value_name = "NAME", requires = "tiles", value_parser = parse_encoding)]
    encoding: Option<&'static Encoding>,
    /// Use only the built-in grey tiles
    #[arg(long, alias = "gray", conflicts_with = "tiles")]
    grey: bool,
    /// Use only the N colours that suit the photo best [default: 40 of the built-in ones, or all in a file]
    #[arg(long, alias = "colors", value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    colours: Option<u16>,
    /// Mix neighbouring tiles to suggest the colours between them, from 0 to 1 [default with no value: 0.7]
    #[arg(long, value_name = "STRENGTH", num_args = 0..=1, require_equals = true, default_missing_value = "0.7", value_parser = number_in(0.0..=1.0))]
    dither: Option<f32>,
    /// Lighten the photo, or darken it, from -100 to 100
    #[arg(long, value_name = "AMOUNT", default_value_t = 0.0, allow_negative_numbers = true, value_parser = number_in(-100.0..=100.0))]
    brightness: f32,
    /// Raise the photo's contrast, or lower it, from -100 to 100
    #[arg(long, value_name = "AMOUNT", default_value_t = 0.0, allow_negative_numbers = true, value_parser = number_in(-100.0..=100.0))]
    contrast: f32,
    /// Let tints and greys stand for each other wherever they are nearest
    #[arg(long)]
    tints: bool,
    /// The colour error worth accepting to save one tile: more gives fewer and larger tiles
    #[arg(long, value_name = "ERROR", default_value_t = 1.0, value_parser = number_in(0.0..=100.0))]
    tile_cost: f32,
    /// The side of a cell with its joint, for printing the plan at true size
    #[arg(long, value_name = "MM", default_value_t = 10.0, value_parser = number_in(2.0..=180.0))]
    cell_mm: f32,
    /// Cells along a baseplate, or its columns and rows: no tile crosses a seam, and each gets its own sheet
    #[arg(long, value_name = "CELLS", value_parser = parse_baseplate)]
    baseplate: Option<Baseplate>,
    /// Draw the plan's tiles as outlines with codes
    #[arg(long)]
    low_ink: bool,
    /// The colour of the joints in the preview
    #[arg(long, value_name = "COLOUR", default_value = "#36322f")]
    grout: Colour,
    /// What shows through where the photo is transparent
    #[arg(long, value_name = "COLOUR", default_value = "white")]
    background: Colour,
    #[command(flatten)]
    search: SearchArgs,
}

pub(super) fn run(args: &Args) -> Result<ExitCode, Failure> {
    let outputs = output_paths(args)?;
    let TileSet { mut types, extras } = read_tile_set(args)?;
    let mut picture = read_picture(args)?;
    let target = match_colours(args, &mut picture, &mut types)?;
    let grid = Grid { columns: picture.columns, rows: picture.rows, baseplate: args.baseplate };
    let layout =
        lay(args, &Problem { grid, target: &target, types: &types, tile_cost: args.tile_cost })?;

    drop(target);

    let mosaic = Mosaic::new(grid, &types, &layout.tiles).map_err(Failure::usage)?;
    let plan = Plan::new(&mosaic, args.cell_mm, args.low_ink).map_err(Failure::usage)?;
    let contents: [Content; 4] = [
        &|out| preview::write(&mosaic, args.grout, out),
        &|out| write!(out, "{plan}"),
        &|out| lists::tiling(&mosaic, out),
        &|out| lists::parts(&mosaic, &extras, out),
    ];
    if let Some(folder) = outputs[0].parent() {
        fs::create_dir_all(folder).map_err(|error| Failure::writing(folder, &error))?;
    }
    write_together(&outputs, &contents)?;
    terminal::note(format_args!(
        "{} × {} cells, {}; tiles {}, colours {}; mean error {:.2}, {}",
        grid.columns,
        grid.rows,
        plan.finished_size(),
        mosaic.tiles.len(),
        mosaic.colours().len(),
        mosaic.mean_error(&picture),
        quality(&layout)
    ));
    for path in outputs {
        terminal::note(format_args!("wrote {}", path.display()));
    }
    Ok(ExitCode::SUCCESS)
}

/// Where each of [`OUTPUT_NAMES`] goes.
fn output_paths(args: &Args) -> Result<[PathBuf; 4], Failure> {
    let output = &args.output;
    let is_folder = output.is_dir() || output.to_string_lossy().ends_with(std::path::is_separator);
    let extension = output
        .extension()
        .filter(|_| !is_folder)
        .map(|extension| extension.to_string_lossy().to_lowercase());
    let paths = match extension.as_deref() {
        Some("png") => {
            let mut paths = OUTPUT_NAMES.map(|name| output.with_extension(name));
            paths[0].clone_from(output);
            paths
        }
        None if !files::is_standard(output) => OUTPUT_NAMES.map(|name| output.join(name)),
        _ => {
            return Err(Failure::usage(
                "a mosaic is four files; give -o a folder, such as cat/, or a name that ends in .png",
            ));
        }
    };
    for path in &paths {
        files::protect_inputs(path, args.tiles.iter().chain([&args.photo]))?;
    }
    Ok(paths)
}

fn read_tile_set(args: &Args) -> Result<TileSet, Failure> {
    let Some(path) = &args.tiles else {
        let types = if args.grey { built_in::grey() } else { built_in::coloured() };
        return Ok(TileSet { types, extras: Vec::new() });
    };
    let file = read_file(path, tiles::MAX_BYTES)?;
    memory::require(file.len() * DECODING_BYTES_PER_BYTE, "reading it", SMALLER_FILE)
        .map_err(|cause| fault(path, &cause))?;
    let (text, is_guessed) = encoding::decode(&file, args.encoding).map_err(|cause| {
        let parts: Vec<_> = [cause.message].into_iter().chain(cause.help).collect();
        fault(path, &parts.join("; "))
    })?;
    let (set, notes) = tiles::parse(&text, args.stock).map_err(|cause| fault(path, &cause))?;
    for line in notes {
        note(path, &line);
    }
    if let Some(kind) = set.types.iter().find(|kind| is_guessed && !kind.name.is_ascii()) {
        terminal::note(format_args!(
            "note: {} is not Unicode, and was read as windows-1252; if `{}` is misspelt, pass --encoding",
            files::input_name(path),
            kind.name
        ));
    }
    Ok(set)
}

fn read_picture(args: &Args) -> Result<Picture, Failure> {
    let file = read_file(&args.photo, photo::MAX_BYTES)?;
    let photo = Photo::decode(&file).map_err(|cause| fault(&args.photo, &cause))?;
    if let Some(cause) = photo.profile_fault() {
        note(&args.photo, &format!("{cause}, so colours may be off; export it in sRGB"));
    }
    let mut picture = photo::scale(&photo, args.size, args.background)
        .map_err(|cause| fault(&args.photo, &cause))?;
    picture.adjust(args.brightness, args.contrast);
    Ok(picture)
}

/// Leaves the types that are to be used, and returns what they are to match.
fn match_colours(
    args: &Args,
    picture: &mut Picture,
    types: &mut Vec<TileType>,
) -> Result<Target, Failure> {
    let neutrals =
        |types: &[TileType]| if args.tints { Neutrals::default() } else { Neutrals::among(types) };
    if types.iter().any(TileType::fills_gaps) {
        types.retain(TileType::is_in_stock);
    }
    // Greys may run out, so a stock keeps its tints as a last resort.
    let greys = neutrals(types);
    if !args.stock && greys.suffice_for(picture) {
        types.retain(|kind| greys.contains(kind.colour));
    }
    if types.iter().all(|kind| kind.colour.is_grey()) {
        picture.make_grey();
    }
    let (cells, count) =
        (picture.cells.len(), args.colours.or(args.tiles.is_none().then_some(BUILT_IN_COLOURS)));
    let colours: BTreeSet<_> = types.iter().map(|kind| kind.colour).collect();
    let choosing = count.map_or(0, |_| colours.len() * palette::bytes_per_colour(cells));
    memory::require(cells * TARGET_BYTES_PER_CELL + choosing, "matching the colours", FEWER_CELLS)
        .map_err(Failure::usage)?;
    if let Some(count) = count {
        palette::narrow(types, &Target::new(picture, greys), count.into());
    }
    let mut target = Target::new(picture, neutrals(types));
    if let Some(strength) = args.dither {
        dither::dither(&mut target, types, strength);
    }
    Ok(target)
}

/// The time limit includes working out the error of every type on every square.
fn lay(args: &Args, problem: &Problem) -> Result<Tiling, Failure> {
    let search = args.search.begin(Some(SEARCH_TIME), Instant::now());
    match args.tiles.as_ref().filter(|_| args.stock) {
        Some(path) => stock::lay(problem, &search.budget).map_err(|cause| fault(path, &cause)),
        None => unlimited::lay(problem, &search.budget).map_err(Failure::usage),
    }
}

fn read_file(path: &Path, max_bytes: u64) -> Result<Vec<u8>, Failure> {
    let mut file = Vec::new();
    // With room for the whole file from the start, reading it takes no more than that.
    let size = fs::metadata(path).map_or(0, |found| found.len().min(max_bytes + 1)) as usize;
    memory::require(size, "reading it", SMALLER_FILE).map_err(|cause| fault(path, &cause))?;
    file.reserve_exact(size);
    files::open(path)?
        .take(max_bytes + 1)
        .read_to_end(&mut file)
        .map_err(|error| Failure::reading(path, &error))?;
    if file.len() as u64 > max_bytes {
        return Err(fault(path, &format!("the file is larger than {} MiB", max_bytes >> 20)));
    }
    Ok(file)
}

fn fault(path: &Path, cause: &str) -> Failure {
    Failure::usage(format!("{}: {cause}", files::input_name(path)))
}

fn note(path: &Path, line: &str) {
    terminal::note(format_args!("note: {}: {line}", files::input_name(path)));
}

/// Writes one of the files.
type Content<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

/// No file takes its place until all have been written, so a plan never lies beside another's parts.
fn write_together(paths: &[PathBuf], contents: &[Content]) -> Result<(), Failure> {
    let ([path, later_paths @ ..], [content, later_contents @ ..]) = (paths, contents) else {
        return Ok(());
    };
    files::write(path, |out| {
        content(out).and_then(|()| out.flush()).map_err(|error| Failure::writing(path, &error))?;
        write_together(later_paths, later_contents)
    })
}

fn quality(&Tiling { cost, bound, stop, .. }: &Tiling) -> String {
    if bound == cost {
        return "optimal".to_owned();
    }
    let hundredths = (10_000 * (cost - bound)).div_ceil(cost);
    format!("within {:.2}% of optimal; {stop}", hundredths as f64 / 100.0)
}

fn parse_baseplate(text: &str) -> Result<Baseplate, String> {
    Ok(match text.parse()? {
        Size::LongerSide(cells) => Baseplate { columns: cells, rows: cells },
        Size::Exact(columns, rows) => Baseplate { columns, rows },
    })
}

fn parse_encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("expected a name such as windows-1250, macintosh or shift_jis")
}

fn number_in(range: RangeInclusive<f32>) -> impl Fn(&str) -> Result<f32, String> + Clone {
    move |text| {
        let number = text.parse().ok().filter(|number| range.contains(number));
        number.ok_or_else(|| format!("expected a number from {} to {}", range.start(), range.end()))
    }
}
