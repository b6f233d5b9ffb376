//! Running a user's program, stress testing and package export.
