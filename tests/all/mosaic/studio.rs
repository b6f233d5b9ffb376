//! What the tests of mosaics share: a folder to work in, and photos to work from.

use std::collections::BTreeMap;
use std::fs;
use std::io::Cursor;

use image::codecs::jpeg::JpegEncoder;
use image::{DynamicImage, GrayImage, ImageEncoder, ImageFormat, Luma, Rgb, RgbImage};
use tempfile::TempDir;

use crate::common::{Run, run, tenfold};

pub const BLACK_AND_WHITE: &str = "1,0,black\n1,255,white\n";

/// A folder that holds `photo` and `tiles.csv`, and gets the mosaic in `out`.
pub struct Studio(pub TempDir);

impl Studio {
    pub fn new(photo: impl AsRef<[u8]>, tiles: impl AsRef<[u8]>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("photo"), photo).unwrap();
        fs::write(folder.path().join("tiles.csv"), tiles).unwrap();
        Self(folder)
    }

    /// Unless the arguments have a limit, one on work takes the place of the default one on time.
    pub fn run(&self, arguments: &str) -> Run {
        let limit = if arguments.contains("-limit ") { "" } else { "--work-limit 1000000" };
        let arguments = arguments.split_whitespace().chain(limit.split_whitespace());
        run(tenfold().current_dir(&self.0).arg("mosaic").args(arguments), "")
    }

    #[track_caller]
    pub fn make(self, arguments: &str) -> Self {
        self.report(arguments);
        self
    }

    /// Makes the mosaic, and returns what was said on standard error.
    #[track_caller]
    pub fn report(&self, arguments: &str) -> String {
        let done = self.run(&format!("photo -o out {arguments}"));
        assert_eq!((done.code, done.stdout.as_str()), (0, ""), "{done:?}");
        done.stderr
    }

    #[track_caller]
    pub fn assert_refused(&self, arguments: &str, cause: &str) {
        let refused = self.run(arguments);
        assert!(refused.code == 2 && refused.stderr.contains(cause), "{cause}: {refused:?}");
        assert!(!self.0.path().join("out").exists());
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    pub fn column(&self, file: &str, heading: &str) -> Vec<String> {
        let file = self.read(&format!("out/{file}.csv"));
        let rows = csv::Reader::from_reader(&file[..]).into_deserialize();
        rows.map(|row: Result<BTreeMap<String, String>, _>| row.unwrap()[heading].clone()).collect()
    }

    pub fn numbers(&self, file: &str, heading: &str) -> Vec<usize> {
        self.column(file, heading).iter().map(|cell| cell.parse().unwrap()).collect()
    }

    /// The row and column from 0, and the side, of each tile.
    pub fn squares(&self) -> Vec<[usize; 3]> {
        let [rows, columns, sides] =
            ["row", "column", "side"].map(|heading| self.numbers("tiling", heading));
        (0..rows.len()).map(|tile| [rows[tile] - 1, columns[tile] - 1, sides[tile]]).collect()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(&format!("out/{name}"))).unwrap()
    }

    /// The names of the tiles, in reading order.
    pub fn names(&self) -> String {
        self.column("tiling", "name").join(" ")
    }
}

pub fn png(picture: impl Into<DynamicImage>) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    picture.into().write_to(&mut file, ImageFormat::Png).unwrap();
    file.into_inner()
}

pub fn greys(width: u32, levels: &[u8]) -> Vec<u8> {
    png(GrayImage::from_raw(width, levels.len() as u32 / width, levels.to_vec()).unwrap())
}

pub fn sunset() -> Vec<u8> {
    png(RgbImage::from_fn(90, 60, |x, y| Rgb([250 - y as u8, 2 * x as u8, 3 * y as u8])))
}

/// Black on the left and white on the right, with this EXIF orientation.
pub fn jpeg(orientation: u8) -> Vec<u8> {
    let picture = GrayImage::from_fn(64, 32, |x, _| Luma([if x < 32 { 0 } else { 255 }]));
    let exif =
        [&b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0"[..], &[orientation], &[0; 7]].concat();
    let mut file = Vec::new();
    let mut encoder = JpegEncoder::new(&mut file);
    encoder.set_exif_metadata(exif).unwrap();
    picture.write_with_encoder(encoder).unwrap();
    file
}

/// A PNG file of these chunks, each of which starts with its type.
pub fn png_of_chunks(chunks: &[&[u8]]) -> Vec<u8> {
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for &chunk in chunks.iter().chain([&&b"IEND"[..]]) {
        let mut checksum = flate2::Crc::new();
        checksum.update(chunk);
        file.extend(
            [&(chunk.len() as u32 - 4).to_be_bytes(), chunk, &checksum.sum().to_be_bytes()]
                .concat(),
        );
    }
    file
}

pub fn fixture(name: &str) -> Vec<u8> {
    fs::read(format!("{}/tests/fixtures/mosaic/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}
