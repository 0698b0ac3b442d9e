//! The tree for Graphviz.

use std::io::{self, Write};

use super::tree::Tree;

/// A quoted label, with each line set to the left.
fn label<'a>(lines: impl IntoIterator<Item = &'a String>) -> String {
    let escape = |line: &String| {
        line.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
            + "\\l"
    };
    format!("\"{}\"", lines.into_iter().map(escape).collect::<String>())
}

pub fn write(out: &mut impl Write, tree: &Tree) -> io::Result<()> {
    writeln!(out, "digraph certificate {{")?;
    writeln!(
        out,
        "  graph [rankdir=LR, labelloc=t, labeljust=l, fontname=monospace, fontsize=11, label={}];",
        label(&tree.heading)
    )?;
    writeln!(
        out,
        "  node [shape=box, style=\"rounded,filled\", fontname=monospace, fontsize=10];"
    )?;
    writeln!(out, "  edge [arrowhead=none, color=\"#888888\"];")?;
    for (place, node) in tree.nodes.iter().enumerate() {
        let (fill, border) = node.kind.colours();
        let label = label([&node.title].into_iter().chain(&node.lines));
        writeln!(
            out,
            "  n{place} [label={label}, fillcolor=\"{fill}\", color=\"{border}\"];"
        )?;
        node.children
            .iter()
            .try_for_each(|child| writeln!(out, "  n{place} -> n{child};"))?;
    }
    writeln!(out, "}}")
}
