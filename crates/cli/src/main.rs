//! The `polycert` command.

fn main() {}
