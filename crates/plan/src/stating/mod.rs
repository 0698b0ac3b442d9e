//! Putting a claim's expressions and values into the terms of a statement.

pub mod forms;
pub mod matrices;
pub mod original;
pub mod printed;
pub mod reader;
pub mod series;
pub mod values;
