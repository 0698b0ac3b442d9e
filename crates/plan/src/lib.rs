//! Turns a checked certificate into a prover-neutral proof plan.
