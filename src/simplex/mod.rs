//! A warm-started sparse dual simplex.
