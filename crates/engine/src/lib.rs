//! Runs a job in a ring chosen at run time and writes its certificate.
