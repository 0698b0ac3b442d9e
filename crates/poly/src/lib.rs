//! Sparse polynomials with product, division and GCD.
