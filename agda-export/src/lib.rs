//! Exports polycert certificates as Agda projects.
