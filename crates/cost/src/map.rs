//! A picture of which algorithm wins where.

use std::collections::BTreeSet;

use crate::{Entries, ParameterError, Product, Shape};

/// Orders run from 2 to 2^ORDERS, and lengths from 2 to 2^LENGTHS.
const ORDERS: usize = 12;
const LENGTHS: usize = 16;
const CELL: usize = 17;
const LEFT: usize = 62;
const TOP: usize = 66;
const PANEL: usize = ORDERS * CELL + 22;
const BOTTOM: usize = TOP + LENGTHS * CELL;

/// Light enough for black digits. Algorithms that differ only in their numbers are close in hue.
const INTEGER_COLOURS: [&str; 11] = [
    "#e3e3e3", "#b5b5b5", "#fbeea6", "#e9cf4f", "#f7c6dc", "#e38fb8", "#fdc99b", "#f2914a",
    "#b5dcf5", "#5fa8de", "#96d6ab",
];
/// Over words, each algorithm keeps the colour of its counterpart over the integers.
const WORD_COUNTERPARTS: [usize; 7] = [0, 2, 4, 6, 8, 9, 10];

/// Draws the cheapest algorithm for each order and length, one panel for each density, as SVG.
///
/// `words` is the size of integer coefficients, or `None` for a ring of words. Without `fourier`
/// only the algorithms of the paper's Tables 2 and 4 compete.
pub fn winners_svg(
    densities: &[f64],
    words: Option<u64>,
    fourier: bool,
) -> Result<String, ParameterError> {
    let product = |order: usize, length: usize, density| {
        let entries = Entries::new(1 << length, density)?;
        let entries = words.map_or(Ok(entries), |words| entries.with_words(words))?;
        Ok(Product::new(Shape::square(1 << order)?, entries, entries))
    };
    let algorithms = product(1, 1, 1.0)?.algorithms();
    let last = algorithms.len() - 1;
    let swatch = |x: usize, y: usize, index: usize| {
        let colour = INTEGER_COLOURS[if words.is_some() {
            index
        } else {
            WORD_COUNTERPARTS[index]
        }];
        let mark = if index == last {
            "F".to_owned()
        } else {
            index.to_string()
        };
        format!(
            r#"<rect x="{x}" y="{y}" width="{CELL}" height="{CELL}" fill="{colour}" stroke="white"/>"#
        ) + &text(x + CELL / 2, y + 12, "middle", 9, &mark)
    };

    let ring = words.map_or("a ring of words".to_owned(), |words| {
        format!("Z, w = {words}")
    });
    let mut body = text(
        LEFT,
        26,
        "start",
        15,
        &format!("Fewest expected operations: matrices over {ring}"),
    );
    let mut winners = BTreeSet::new();
    for (panel, &density) in densities.iter().enumerate() {
        let left = LEFT + panel * PANEL;
        let middle = left + ORDERS * CELL / 2;
        body += &text(middle, TOP - 9, "middle", 12, &format!("density {density}"));
        body += &text(middle, BOTTOM + 32, "middle", 12, "order n");
        for order in 1..=ORDERS {
            let x = left + (order - 1) * CELL;
            for length in 1..=LENGTHS {
                let (winner, _) =
                    product(order, length, density)?.winner(last + usize::from(fourier));
                winners.insert(winner);
                body += &swatch(x, BOTTOM - length * CELL, winner);
            }
            if order % 2 == 0 {
                body += &text(
                    x + CELL / 2,
                    BOTTOM + 14,
                    "middle",
                    10,
                    &(1 << order).to_string(),
                );
            }
        }
    }
    body += &text(LEFT - 5, TOP - 9, "end", 10, "length m");
    for length in (2..=LENGTHS).step_by(2) {
        body += &text(
            LEFT - 5,
            BOTTOM - length * CELL + 12,
            "end",
            10,
            &(1 << length).to_string(),
        );
    }
    let mut y = BOTTOM + 46;
    for winner in winners {
        body += &swatch(LEFT, y, winner);
        body += &text(
            LEFT + CELL + 7,
            y + 13,
            "start",
            12,
            &algorithms[winner].to_string(),
        );
        y += CELL + 3;
    }
    let (width, height) = (LEFT + densities.len().max(2) * PANEL + 10, y + 10);
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{body}</svg>\n"
    ))
}

fn text(x: usize, y: usize, anchor: &str, size: usize, content: &str) -> String {
    format!(
        "<text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\" font-size=\"{size}\">{content}</text>\n"
    )
}
