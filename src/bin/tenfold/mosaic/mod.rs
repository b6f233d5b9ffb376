//! From a photo to a mosaic that can be bought and laid.
//!
//! [`photo`] scales a file to a [`picture`] of cells, and [`tiles`] says what can be had. [`target`]
//! gives the error of a colour on a cell, with [`neutral`] and [`dither`] to help a small palette, and
//! [`palette`] narrows a large one. [`layout`] places the tiles, which makes a [`design`] for
//! [`preview`], [`lists`] and [`plan`] to show. Each stage asks for its [`memory`] first.

pub(crate) mod colour;
pub(crate) mod design;
pub(crate) mod dither;
pub(crate) mod layout;
pub(crate) mod lists;
pub(crate) mod memory;
pub(crate) mod neutral;
pub(crate) mod palette;
pub(crate) mod photo;
pub(crate) mod picture;
pub(crate) mod plan;
pub(crate) mod preview;
pub(crate) mod spreadsheet;
pub(crate) mod target;
pub(crate) mod tiles;
