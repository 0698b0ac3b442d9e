//! `cost`.

use std::io::Write;
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use polycert_cost::{Entries, Product, Shape, Table, winners_svg};
use polycert_matrix::Polynomials;

use crate::failure::{Failure, Result};
use crate::job::{InputFlags, Job};
use crate::{input, matmul, output};

/// The densities of the map's panels: those of the paper's tables.
const DENSITIES: [f64; 4] = [0.01, 0.1, 0.5, 1.0];

#[derive(Args)]
#[command(group = ArgGroup::new("task").required(true).args(["left", "length", "table", "svg"]))]
pub struct Cost {
    /// Rank the algorithms for this matrix or polynomial: text, @FILE, or - for standard input
    #[arg(value_name = "A", allow_hyphen_values = true, value_parser = input::operand, requires = "right")]
    left: Option<String>,
    /// The right factor
    #[arg(value_name = "B", allow_hyphen_values = true, value_parser = input::operand)]
    right: Option<String>,
    /// Rank the algorithms for entries with this many coefficients
    #[arg(short = 'm', long, value_name = "M", conflicts_with = "ring")]
    length: Option<u64>,
    /// The order of the matrices, or ROWSxINNERxCOLUMNS [default: 1, for polynomials]
    #[arg(short = 'n', long, value_name = "N", value_parser = shape, conflicts_with_all = ["left", "table", "svg"])]
    order: Option<Shape>,
    /// The chance that a coefficient is not zero, such as 0.1 or 10% [default: 1]
    #[arg(short = 'a', long, value_name = "ALPHA", value_parser = density, conflicts_with_all = ["left", "table"])]
    density: Option<f64>,
    /// The words in a coefficient over Z [default: the ring's elements fit a word]
    #[arg(short = 'w', long, value_name = "W", conflicts_with_all = ["left", "table"])]
    words: Option<u64>,
    /// Print the paper's table of this number, 1 to 7, or all of them
    #[arg(long, value_name = "NUMBER", num_args = 0.., value_delimiter = ',', visible_alias = "tables")]
    table: Option<Vec<u32>>,
    /// Draw which algorithm wins where, into this file or, for -, to standard output
    #[arg(long, value_name = "FILE", conflicts_with = "ring")]
    svg: Option<PathBuf>,
    /// Leave the Fourier algorithm out of the picture, as the paper's Tables 2 and 4 do
    #[arg(long, conflicts_with_all = ["left", "length", "table"])]
    without_ntt: bool,
    /// Print the ranking as JSON
    #[arg(long, conflicts_with_all = ["table", "svg"])]
    json: bool,
    #[command(flatten)]
    flags: InputFlags,
}

fn shape(text: &str) -> std::result::Result<Shape, String> {
    let sizes: std::result::Result<Vec<u64>, _> = text.split(['x', '×']).map(str::parse).collect();
    match sizes.as_deref() {
        Ok(&[order]) => Shape::square(order),
        Ok(&[rows, inner, columns]) => Shape::new(rows, inner, columns),
        _ => return Err("expected an order such as 64, or three sizes such as 8x64x16".into()),
    }
    .map_err(|error| error.to_string())
}

fn density(text: &str) -> std::result::Result<f64, &'static str> {
    let (number, whole) = text
        .strip_suffix('%')
        .map_or((text, 1.0), |number| (number, 100.0));
    let density = number.parse::<f64>().map(|number| number / whole).ok();
    density
        .filter(|density| (0.0..=1.0).contains(density))
        .ok_or("expected a number from 0 to 1, or a percentage such as 10%")
}

impl Cost {
    pub fn run(&self) -> Result {
        if let Some(numbers) = &self.table {
            let numbers = if numbers.is_empty() {
                (1..=7).collect()
            } else {
                numbers.clone()
            };
            let tables: std::result::Result<Vec<_>, _> =
                numbers.into_iter().map(Table::new).collect();
            let texts: Vec<String> = tables
                .map_err(Failure::usage)?
                .iter()
                .map(Table::to_string)
                .collect();
            output::note(
                "square brackets hold what the paper prints, where its formulas give something else",
            );
            return output::print(|out| out.write_all(texts.join("\n").as_bytes()));
        }
        if let Some(path) = &self.svg {
            let densities = self
                .density
                .map_or(DENSITIES.to_vec(), |density| vec![density]);
            let svg =
                winners_svg(&densities, self.words, !self.without_ntt).map_err(Failure::usage)?;
            return match path.to_str() {
                Some("-") => output::print(|out| out.write_all(svg.as_bytes())),
                _ => output::write_file(path, |out| out.write_all(svg.as_bytes())),
            };
        }
        let Some((left, right)) = self.left.as_ref().zip(self.right.as_ref()) else {
            let entries =
                Entries::new(self.length.unwrap_or_default(), self.density.unwrap_or(1.0))
                    .and_then(|entries| {
                        self.words
                            .map_or(Ok(entries), |words| entries.with_words(words))
                    })
                    .map_err(Failure::usage)?;
            return self.rank(
                &Product::new(self.order.unwrap_or(Shape::SCALAR), entries, entries),
                None,
            );
        };
        let mut job = Job::reading(&self.flags)?;
        let left = job.operand(0, left, "A", matmul::read)?;
        let right = job.operand(1, right, "B", matmul::read)?;
        let forecast = job.compute(|options| polycert_engine::forecast(left, right, options))?;
        let mut flags = format!("--algorithm {}", forecast.method.algorithm);
        if forecast.method.polynomials != Polynomials::Auto {
            flags += &format!(" --polynomials {}", forecast.method.polynomials);
        }
        flags.extend(
            forecast
                .method
                .cutoff
                .map(|cutoff| format!(" --cutoff {cutoff}")),
        );
        self.rank(&forecast.model, Some((flags, forecast.seconds)))
    }

    /// `auto` is what `matmul` would choose, with its expected seconds.
    fn rank(&self, product: &Product, auto: Option<(String, f64)>) -> Result {
        let (algorithms, ranking) = (product.algorithms(), product.rank());
        let standard = product.counts(algorithms[0]).total();
        let rows = ranking.iter().map(|(algorithm, counts)| {
            // The paper numbers its Fourier algorithm only for polynomials over Z.
            let numbered = algorithms.len()
                - usize::from(product.shape != Shape::SCALAR || product.left.words().is_none());
            let number = algorithms[..numbered]
                .iter()
                .position(|each| each == algorithm);
            let gain = if counts.total() > 0.0 {
                standard / counts.total()
            } else {
                1.0
            };
            (number, algorithm, counts, gain)
        });
        let sides = [("left", product.left), ("right", product.right)];
        if self.json {
            let [left, right] = sides.map(|(_, side)| serde_json::json!({"length": side.length(), "density": side.density(), "words": side.words()}));
            let rows = rows.map(|(number, algorithm, counts, gain)| {
                serde_json::json!({
                    "number": number, "algorithm": algorithm.to_string(), "additions": counts.additions,
                    "multiplications": counts.multiplications, "divisions": counts.divisions,
                    "total": counts.total(), "gain": gain,
                })
            });
            let auto = auto
                .map(|(flags, seconds)| serde_json::json!({"flags": flags, "seconds": seconds}));
            return output::print_lines([serde_json::json!({
                "sizes": product.shape.sizes(), "left": left, "right": right,
                "ranking": rows.collect::<Vec<_>>(), "auto": auto,
            })]);
        }

        let [rows_of_left, inner, columns] = product.shape.sizes();
        let mut lines = vec![format!(
            "shape: {rows_of_left}×{inner} by {inner}×{columns}"
        )];
        lines.extend(sides.map(|(name, side)| {
            let words = side.words().map_or("a ring of words".into(), |words| {
                format!("Z with w = {words}")
            });
            format!(
                "{name}: length {}, density {}, over {words}",
                side.length(),
                figure(side.density())
            )
        }));
        let line = |[number, name, a, b, c, d, e]: [&str; 7]| {
            format!("{number:>3}  {name:<36}{a:>10}{b:>17}{c:>11}{d:>10}{e:>9}")
        };
        lines.push(line([
            "no.",
            "algorithm",
            "additions",
            "multiplications",
            "divisions",
            "total",
            "gain",
        ]));
        lines.extend(rows.map(|(number, algorithm, counts, gain)| {
            let number = number.map_or("F".into(), |number| number.to_string());
            let [a, b, c, d, e] = [
                counts.additions,
                counts.multiplications,
                counts.divisions,
                counts.total(),
                gain,
            ]
            .map(figure);
            line([&number, &algorithm.to_string(), &a, &b, &c, &d, &e])
        }));
        lines.extend(
            auto.map(|(flags, seconds)| format!("auto: {flags}, about {} s", figure(seconds))),
        );
        output::print_lines(lines)
    }
}

/// Three significant digits, or a whole number of up to six.
fn figure(value: f64) -> String {
    match value {
        0.0 => "0".into(),
        0.001..1e6 => {
            let decimals = if value.fract() == 0.0 {
                0.0
            } else {
                2.0 - value.log10().floor()
            };
            format!("{value:.*}", decimals as usize)
        }
        _ => format!("{value:.2e}"),
    }
}
