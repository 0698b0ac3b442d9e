//! Products of polynomial matrices.
