//! Every job's result and certificate, judged by the independent checker.

mod examples;
mod random;
mod support;
