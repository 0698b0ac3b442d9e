//! Expressions and ring names: parsing, printing and located errors.
