//! Rectilinear Steiner minimum trees.
