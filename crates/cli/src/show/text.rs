//! The tree as indented text.

use std::io::{self, Write};

use super::tree::Tree;

pub fn write(out: &mut impl Write, tree: &Tree) -> io::Result<()> {
    tree.heading
        .iter()
        .try_for_each(|line| writeln!(out, "{line}"))?;
    // Each node with what stands before its title, and before everything under it.
    let mut stack: Vec<_> = tree
        .roots
        .iter()
        .rev()
        .map(|&root| (root, "\n".to_owned(), String::new()))
        .collect();
    while let Some((place, branch, margin)) = stack.pop() {
        let node = &tree.nodes[place];
        writeln!(out, "{branch}{}", node.title)?;
        let stem = if node.children.is_empty() { ' ' } else { '│' };
        node.lines
            .iter()
            .try_for_each(|line| writeln!(out, "{margin}{stem}  {line}"))?;
        for (from_end, &child) in node.children.iter().rev().enumerate() {
            let (branch, below) = if from_end == 0 {
                ("└─ ", "   ")
            } else {
                ("├─ ", "│  ")
            };
            stack.push((
                child,
                format!("{margin}{branch}"),
                format!("{margin}{below}"),
            ));
        }
    }
    Ok(())
}
