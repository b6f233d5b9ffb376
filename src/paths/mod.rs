//! Shortest paths under a toll budget.
