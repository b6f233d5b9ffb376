//! Reading contest files: tokens with positions, and errors that point at them.

mod bulk;
mod diagnose;
mod error;
mod field;
mod source;
mod tokens;

pub use error::{InvalidInstance, ReadError, ReadErrorKind};
pub(crate) use field::Field;
pub(crate) use source::Place;
pub(crate) use tokens::Tokens;
