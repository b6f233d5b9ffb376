//! Drawing primitives.
