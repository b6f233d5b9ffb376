//! From the bytes of a photo to a grid of cells.

mod decode;
mod format;
mod profile;
mod scale;
mod tiff;

pub(crate) use decode::{MAX_BYTES, Photo};
pub(crate) use scale::{Size, scale};
