//! Expected operation counts of polynomial and matrix products.
