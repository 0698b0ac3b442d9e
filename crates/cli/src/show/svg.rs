//! The tree as a picture: one column for each level, with premises to the right.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::tree::{Kind, Node, Tree};

// In pixels. A character of a monospaced font is at most 0.61 of its size wide.
const FONT_SIZE: usize = 13;
const CHARACTER: usize = 8;
const LINE: usize = 17;
const PADDING: usize = 8;
const MARGIN: usize = 16;
const COLUMN_GAP: usize = 36;
const ROW_GAP: usize = 8;
/// The heading wraps at the width of the tree, but not below this many characters.
const MIN_COLUMNS: usize = 72;

#[derive(Clone, Copy, Default)]
struct Frame {
    x: usize,
    y: usize,
    width: usize,
    height: usize,
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

fn size(node: &Node) -> Frame {
    let characters = node
        .lines
        .iter()
        .chain([&node.title])
        .map(|line| line.width())
        .max()
        .unwrap_or(0);
    Frame {
        width: characters * CHARACTER + 2 * PADDING,
        height: (node.lines.len() + 1) * LINE + PADDING,
        ..Frame::default()
    }
}

/// A node, then its only premise, and so on. Such a chain is stacked in one column.
fn chain(tree: &Tree, head: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(head), |&place| match tree.nodes[place].children[..] {
        [only] => Some(only),
        _ => None,
    })
}

/// Gives each chain a band as tall as it or its premises need, and centres it there.
fn lay_out(tree: &Tree) -> Vec<Frame> {
    let mut frames: Vec<Frame> = tree.nodes.iter().map(size).collect();
    // For each node, the heights of the chain from it on, and of that chain's band.
    let (mut stacks, mut bands) = (vec![0; frames.len()], vec![0; frames.len()]);
    let total =
        |bands: &[usize], places: &[usize]| places.iter().map(|&place| bands[place]).sum::<usize>();
    for (place, node) in tree.nodes.iter().enumerate().rev() {
        let rest = if let [only] = node.children[..] {
            stacks[only]
        } else {
            ROW_GAP
        };
        stacks[place] = frames[place].height + ROW_GAP + rest;
        bands[place] = total(&bands, &node.children).max(stacks[place]);
    }
    // Each group of siblings in a column, with the top and height of the band that it shares.
    let mut groups = vec![(&tree.roots[..], 0, total(&bands, &tree.roots))];
    let mut x = MARGIN;
    while !groups.is_empty() {
        let column = groups
            .iter()
            .flat_map(|(heads, ..)| *heads)
            .flat_map(|&head| chain(tree, head));
        let width = column.map(|place| frames[place].width).max().unwrap_or(0);
        for (heads, top, height) in std::mem::take(&mut groups) {
            let mut top = top + (height - total(&bands, heads)) / 2;
            for &head in heads {
                let mut y = top + (bands[head] - stacks[head]) / 2;
                for place in chain(tree, head) {
                    let (frame, node) = (&mut frames[place], &tree.nodes[place]);
                    (frame.x, frame.y) = (x, y);
                    y += frame.height + ROW_GAP;
                    if node.kind != Kind::Folded {
                        frame.width = width;
                    }
                    groups.extend((node.children.len() > 1).then_some((
                        &node.children[..],
                        top,
                        bands[head],
                    )));
                }
                top += bands[head];
            }
        }
        x += width + COLUMN_GAP;
    }
    frames
}

/// The path from a step to a premise.
fn edge(from: Frame, to: Frame) -> String {
    if to.x == from.x {
        return format!("M{} {}V{}", from.x + COLUMN_GAP, from.y + from.height, to.y);
    }
    let (from_y, to_y, bend) = (
        from.y + from.height / 2,
        to.y + to.height / 2,
        to.x - COLUMN_GAP / 2,
    );
    format!("M{} {from_y}H{bend}V{to_y}H{}", from.x + from.width, to.x)
}

fn wrap(line: &str, columns: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in line.split_inclusive(' ') {
        let characters: Vec<char> = word.chars().collect();
        for piece in characters.chunks(columns).map(String::from_iter) {
            match lines
                .last_mut()
                .filter(|last| last.width() + piece.width() <= columns)
            {
                Some(last) => last.push_str(&piece),
                None => lines.push(piece),
            }
        }
    }
    lines
}

pub fn write(out: &mut impl Write, tree: &Tree) -> io::Result<()> {
    let frames = lay_out(tree);
    let right = frames
        .iter()
        .map(|frame| frame.x + frame.width)
        .fold(MARGIN + MIN_COLUMNS * CHARACTER, usize::max);
    let heading: Vec<String> = tree
        .heading
        .iter()
        .flat_map(|line| wrap(line, (right - MARGIN) / CHARACTER))
        .collect();
    let top = MARGIN + heading.len() * LINE + ROW_GAP;
    let (width, height) = (
        right + MARGIN,
        top + frames
            .iter()
            .map(|frame| frame.y + frame.height)
            .max()
            .unwrap_or(0)
            + MARGIN,
    );

    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" xml:space="preserve" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT_SIZE}" fill="#1b1b1b">"##
    )?;
    writeln!(
        out,
        r#"<rect width="{width}" height="{height}" fill="white"/>"#
    )?;
    for (row, line) in heading.iter().enumerate() {
        writeln!(
            out,
            r#"<text x="{MARGIN}" y="{}">{}</text>"#,
            MARGIN + FONT_SIZE + row * LINE,
            escape(line)
        )?;
    }
    writeln!(out, r#"<g transform="translate(0 {top})">"#)?;
    for (node, frame) in tree.nodes.iter().zip(&frames) {
        for path in node
            .children
            .iter()
            .map(|&child| edge(*frame, frames[child]))
        {
            writeln!(out, r##"<path d="{path}" fill="none" stroke="#888888"/>"##)?;
        }
        write_box(out, node, *frame)?;
    }
    writeln!(out, "</g>\n</svg>")
}

fn write_box(
    out: &mut impl Write,
    node: &Node,
    Frame {
        x,
        y,
        width,
        height,
    }: Frame,
) -> io::Result<()> {
    let (fill, border) = node.kind.colours();
    writeln!(
        out,
        r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="5" fill="{fill}" stroke="{border}"/>"#
    )?;
    for (row, line) in [&node.title].into_iter().chain(&node.lines).enumerate() {
        let weight = if row == 0 && node.kind != Kind::Folded {
            r#" font-weight="bold""#
        } else {
            ""
        };
        writeln!(
            out,
            r#"<text x="{}" y="{}"{weight}>{}</text>"#,
            x + PADDING,
            y + (row + 1) * LINE,
            escape(line)
        )?;
    }
    Ok(())
}
