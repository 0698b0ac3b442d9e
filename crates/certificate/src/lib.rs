//! The polycert certificate format.
