//! Telling a picture's format from its first bytes.

use image::ImageFormat::{self, Bmp, Gif, Jpeg, Png, Tiff, WebP};

use super::tiff;

pub(super) const DAMAGED: &str = "the photo is cut short or damaged";

/// No picture is shorter than this, so a few letters of text are not taken for one.
const LEAST_BYTES: usize = 14;

/// The format, if it is one that can be read.
pub(super) fn of(file: &[u8]) -> Result<ImageFormat, String> {
    if let Some(format) = foreign_format(file) {
        return Err(format!("this is {format}, which cannot be read; export it as JPEG or PNG"));
    }
    let is_big_tiff = file.starts_with(b"II+\0") || file.starts_with(b"MM\0+");
    match image::guess_format(file)
        .ok()
        .or(is_big_tiff.then_some(Tiff))
        .filter(|_| file.len() >= LEAST_BYTES)
    {
        Some(Jpeg) if !jpeg_is_whole(file) => Err(DAMAGED.to_owned()),
        // The decoder refuses these without saying why.
        Some(Png) if matches!(png_chunk(file, *b"cICP"), Some([_, _, 1..=255, _] | [_, _, _, 2..=255])) => {
            Err("its cICP chunk states a colour model or a range that PNG does not have; export it again in sRGB".to_owned())
        }
        Some(format @ (Png | Jpeg | WebP | Gif | Bmp | Tiff)) => Ok(format),
        _ => Err(
            "not a PNG or JPEG picture, nor WebP, GIF, BMP or TIFF; save the photo as one of those"
                .to_owned(),
        ),
    }
}

/// What phones, cameras and drawing programs save, often under a name that ends in `.jpg`.
fn foreign_format(file: &[u8]) -> Option<&'static str> {
    const RAW: &str = "a camera's raw file";
    let start = &file[..file.len().min(256)];
    let has = |mark: &[u8]| start.windows(mark.len()).any(|bytes| bytes == mark);
    let has_brand = |wanted: &[&[u8]]| brands(file).any(|brand| wanted.contains(&brand));
    [
        (has_brand(&[b"avif", b"avis"]), "an AVIF picture"),
        (has_brand(&[b"heic", b"heix", b"heim", b"heis", b"hevc", b"hevx"]), "a HEIC picture"),
        (has_brand(&[b"mif1", b"msf1"]), "a HEIF picture"),
        (has_brand(&[b"crx "]) || file.starts_with(b"FUJIFILM"), RAW),
        // Many raw formats are TIFF files whose first picture, which the decoder would return, is a thumbnail.
        (tiff::tag(file, tiff::NEW_SUBFILE_TYPE).is_some_and(|kind| kind & 1 == 1), RAW),
        (file.starts_with(b"\xff\x0a") || file.starts_with(b"\0\0\0\x0cJXL "), "a JPEG XL picture"),
        (file.starts_with(b"\0\0\0\x0cjP  "), "a JPEG 2000 picture"),
        (file.starts_with(b"8BPS"), "a Photoshop document"),
        (file.starts_with(b"%PDF"), "a PDF document"),
        (file.starts_with(b"<") && has(b"<svg"), "an SVG drawing"),
    ]
    .into_iter()
    .find_map(|(is_it, format)| is_it.then_some(format))
}

/// The brands in the `ftyp` box that opens an ISO media file.
fn brands(file: &[u8]) -> impl Iterator<Item = &[u8]> {
    let list = match file {
        [0, 0, 0, length, b'f', b't', b'y', b'p', ..] => file.get(8..usize::from(*length)),
        _ => None,
    };
    list.unwrap_or_default().chunks(4)
}

/// Whether an end marker follows the start of the picture's data. The decoder would fill a missing
/// part with grey.
fn jpeg_is_whole(file: &[u8]) -> bool {
    const END_OF_IMAGE: [u8; 2] = [0xff, 0xd9];
    jpeg_scans(file).is_some_and(|data| data.windows(2).any(|pair| pair == END_OF_IMAGE))
}

/// Whether the first scan holds all of a picture with this many channels. Otherwise the decoder keeps
/// every coefficient until the last scan, as it must for a progressive picture.
pub(super) fn jpeg_has_one_scan(file: &[u8], channels: u8) -> bool {
    const ALL_FREQUENCIES: [u8; 2] = [0, 63];
    let Some([_, _, components, rest @ ..]) = jpeg_scans(file) else { return false };
    let frequencies = rest.get(2 * usize::from(*components)..).unwrap_or_default();
    *components >= channels && frequencies.starts_with(&ALL_FREQUENCIES)
}

/// All that follows the marker of the first scan. Segments are skipped whole, because a thumbnail has
/// markers of its own.
fn jpeg_scans(file: &[u8]) -> Option<&[u8]> {
    const START_OF_SCAN: u8 = 0xda;
    let mut rest = file.get(2..)?;
    loop {
        rest = match rest {
            [0xff, START_OF_SCAN, data @ ..] => return Some(data),
            [0xff, 0xc0..=0xfe, high, low, ..] => {
                rest.get(2 + usize::from(u16::from_be_bytes([*high, *low]))..)?
            }
            _ => rest.get(1..)?,
        };
    }
}

/// The data of the first chunk of this kind in a PNG file.
pub(super) fn png_chunk(file: &[u8], kind: [u8; 4]) -> Option<&[u8]> {
    let mut rest = file.get(8..)?;
    loop {
        let (length, later) = rest.split_first_chunk()?;
        let (found, later) = later.split_first_chunk().filter(|(found, _)| *found != b"IEND")?;
        let (data, later) = later.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        if *found == kind {
            return Some(data);
        }
        rest = later.get(4..)?;
    }
}
