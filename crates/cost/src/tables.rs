//! The paper's tables, recomputed from its formulas and set beside the printed figures.

use std::fmt;

use crate::{Algorithm, Entries, MatrixScheme, ParameterError, Product, Shape};

const PRINTED: &str = include_str!("printed-tables.txt");

const CAPTIONS: [&str; 7] = [
    "operations of the standard algorithm over Karatsuba's, for polynomials over a ring of words",
    "the best algorithm for matrices over a ring of words, and its gain over algorithm 0",
    "the best algorithm for polynomials over Z, and its gain over algorithm 0",
    "the best algorithm for matrices over Z, and its gain over algorithm 0",
    "operations for dense polynomials over Z, with L = log2(3), r primes and N points",
    "the best algorithm for dense polynomials over Z, and its gain over algorithm 0",
    "operations of the modular algorithm over the Fourier one, for dense matrices over Z",
];

/// Table 5, which holds formulas. `tests/paper.rs` holds the model to each.
const DENSE_FORMULAS: &str = "\
| algorithm | additions | multiplications | divisions |
|---|---|---|---|
| 0 | m²(w² + 2w) [m²w²] | m²w² [m²(w² + 2w)] | 0 |
| 1 | m²(10(w^L − w) + 2w) [10m²(w^L − w)] | m²w^L | 0 |
| 2 | m^L·w² + w(10m^L − 14m + 4) [w²(10m^L − 14m + 4)] | m^L·w² | 0 |
| 3 | 10m^L(w^L − w) + w(10m^L − 14m + 4) [w(10m^L − 14m + 4) + (mw)^L] | (mw)^L | 0 |
| 4 | r(2mw + 3N·log2(N) + 2r(2m − 1)) | r(3N·log2(N) + N + r(2m − 1)) | r(2mw + 6N·log2(N) + N) |
";

/// One cell of a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cell {
    /// The product that the cell is about.
    pub product: Product,
    /// The number of the best algorithm, in the tables that name one.
    pub best: Option<usize>,
    /// The ratio that the formulas give.
    pub ratio: f64,
    /// What the paper prints: `ratio`, `number` or `number:ratio`.
    pub printed: Option<&'static str>,
}

impl Cell {
    fn new(table: u32, product: Product, printed: &'static str) -> Self {
        let algorithms = product.algorithms();
        let ratio = |a, b| (None, product.counts(a).total() / product.counts(b).total());
        let (best, ratio) = match table {
            1 => ratio(algorithms[0], algorithms[1]),
            7 => ratio(
                Algorithm::Modular(MatrixScheme::Standard),
                Algorithm::Fourier,
            ),
            _ => {
                let (best, gain) = product.winner(algorithms.len() - usize::from(table != 6));
                (Some(best), gain)
            }
        };
        Self {
            product,
            best,
            ratio,
            printed: (printed != "-").then_some(printed),
        }
    }

    /// Whether the formulas give something else than the paper prints, to its printed digits.
    pub fn differs(&self) -> bool {
        let Some(printed) = self.printed else {
            return false;
        };
        let rounds_to = |digits: &str| {
            let decimals = digits
                .split_once('.')
                .map_or(0, |(_, decimals)| decimals.len());
            format!("{:.decimals$}", self.ratio) == digits
        };
        !match (self.best, printed.split_once(':')) {
            (None, _) => rounds_to(printed),
            (Some(best), None) => best.to_string() == printed,
            (Some(best), Some((number, gain))) => best.to_string() == number && rounds_to(gain),
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = usize::from(self.ratio < 9.95);
        match self.best {
            None => write!(f, "{:.*}", decimals + 1, self.ratio)?,
            Some(0) => write!(f, "0")?,
            Some(best) => write!(f, "{best}:{:.decimals$}", self.ratio)?,
        }
        match self.printed {
            Some(printed) if self.differs() => write!(f, " [{printed}]"),
            _ => Ok(()),
        }
    }
}

#[derive(Clone, Debug)]
struct Block {
    corner: String,
    headings: Vec<String>,
    rows: Vec<Vec<Cell>>,
}

impl Block {
    /// Reads a block of `printed-tables.txt`, from after its number.
    fn read(table: u32, text: &'static str) -> Option<Self> {
        let mut lines = text.lines();
        let mut lists = lines.next()?.split(' ').map(|field| {
            field
                .split_once('=')?
                .1
                .split(',')
                .map(|n| n.parse().ok())
                .collect::<Option<Vec<u64>>>()
        });
        let lists = [lists.next()??, lists.next()??, lists.next()??];
        let [orders, words, percents] = &lists;
        let mut columns = Vec::new();
        for &n in orders {
            for &w in words {
                columns.extend(percents.iter().map(|&percent| [n, w, percent]));
            }
        }
        let label = |[n, w, percent]: [u64; 3], varying: bool| {
            let parts = [
                (n > 1, format!("n={n}")),
                (w > 0, format!("w={w}")),
                (true, format!("{percent}%")),
            ];
            let shown = parts
                .into_iter()
                .zip(&lists)
                .filter(|((applies, _), list)| *applies && (list.len() > 1) == varying);
            shown
                .map(|((_, text), _)| text)
                .collect::<Vec<_>>()
                .join(" ")
        };
        let row = |line: &'static str| {
            let mut fields = line.split(' ');
            let length = fields.next()?.parse().ok()?;
            let cell = |(&[n, w, percent], printed): (&[u64; 3], _)| {
                let entries = Entries::new(length, percent as f64 / 100.0).ok()?;
                let entries = entries.with_words(w).unwrap_or(entries);
                Some(Cell::new(
                    table,
                    Product::new(Shape::square(n).ok()?, entries, entries),
                    printed,
                ))
            };
            columns.iter().zip(fields).map(cell).collect()
        };
        Some(Self {
            corner: label(columns[0], false),
            headings: columns.iter().map(|&column| label(column, true)).collect(),
            rows: lines.map(row).collect::<Option<_>>()?,
        })
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let corner = if self.corner.is_empty() {
            "m".into()
        } else {
            format!("m ({})", self.corner)
        };
        writeln!(f, "| {corner} | {} |", self.headings.join(" | "))?;
        writeln!(f, "|{}", "---|".repeat(self.headings.len() + 1))?;
        for row in &self.rows {
            write!(f, "| {} |", row[0].product.left.length)?;
            row.iter().try_for_each(|cell| write!(f, " {cell} |"))?;
            writeln!(f)?;
        }
        Ok(())
    }
}

/// One of the paper's tables. It displays as Markdown, with the paper's figure in square brackets
/// wherever the formulas give another.
#[derive(Clone, Debug)]
pub struct Table {
    number: u32,
    blocks: Vec<Block>,
}

impl Table {
    /// Recomputes the table of this number, from 1 to 7.
    pub fn new(number: u32) -> Result<Self, ParameterError> {
        if !(1..=7).contains(&number) {
            return Err(ParameterError::Table(number));
        }
        let start = format!("table {number} ");
        let blocks = PRINTED
            .split("\n\n")
            .filter_map(|text| text.strip_prefix(&start))
            .map(|text| Block::read(number, text).expect("the embedded tables are well formed"));
        Ok(Self {
            number,
            blocks: blocks.collect(),
        })
    }

    /// The cells, by rows. Table 5 has formulas instead.
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.blocks
            .iter()
            .flat_map(|block| block.rows.iter().flatten())
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "Table {}: {}.",
            self.number,
            CAPTIONS[self.number as usize - 1]
        )?;
        if self.blocks.is_empty() {
            write!(f, "\n{DENSE_FORMULAS}")?;
        }
        self.blocks
            .iter()
            .try_for_each(|block| write!(f, "\n{block}"))
    }
}
