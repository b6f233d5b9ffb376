//! Tiling photos.
