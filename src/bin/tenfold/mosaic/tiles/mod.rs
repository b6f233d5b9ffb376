//! The tiles on offer: built in, or from a file as a person, a shop or a catalogue writes it.
//!
//! [`find`] looks for the table in the file, with [`headed`] and [`unheaded`] to say what its columns
//! are for. They go by most of a column, so that a faulty cell misleads nobody. Then [`read`] holds
//! every cell to its column's rule. [`catalogue`] and [`codes`] know what is peculiar to makers' lists.

pub(crate) mod built_in;
mod catalogue;
mod codes;
mod find;
mod headed;
mod kind;
mod read;
mod table;
mod unheaded;
mod value;

pub(crate) use kind::{MAX_TYPES, TileSet, TileType};
pub(crate) use read::{MAX_BYTES, PARTS_HEADINGS, parse};
