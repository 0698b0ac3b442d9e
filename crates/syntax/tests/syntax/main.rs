//! Tests of reading and printing, through the public interface.

mod canonical;
mod goals;
mod identities;
mod lean;
mod origins;
mod properties;
mod refusals;
mod rings;
mod spellings;
mod unrolling;
