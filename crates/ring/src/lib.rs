//! Ring traits, their laws, and the base rings.
