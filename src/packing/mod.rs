//! Maximum-weight packing of squares on a grid.
