//! The independent checker of polycert certificates.
