//! Exports polycert certificates as Lean 4 projects.
