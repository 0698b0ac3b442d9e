//! Fields of fractions that log their operations.
