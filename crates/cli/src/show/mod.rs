//! `show`: a certificate as a tree, in three formats.

mod dot;
mod label;
mod svg;
mod text;
mod tree;

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::failure::Result;
use crate::limits::LimitFlags;
use crate::{certificate, output};
use tree::Tree;

#[derive(Args)]
pub struct Show {
    /// The certificate, or - for standard input. It is checked first
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// The form of the output
    #[arg(long, default_value = "text")]
    format: Format,
    /// Steps to draw; the rest are folded
    #[arg(long, value_name = "N", default_value_t = 24)]
    nodes: usize,
    /// Characters in one line of an equation
    #[arg(long, value_name = "N", default_value_t = 48)]
    width: usize,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// For the terminal
    Text,
    /// For Graphviz
    Dot,
    /// A picture
    Svg,
}

impl Show {
    pub fn run(&self) -> Result {
        let limits = self.limits.limits();
        let certificate = certificate::load(&self.certificate, &limits)?;
        let tree = Tree::new(
            &certificate::check(&certificate, &limits)?,
            self.nodes,
            self.width,
        );
        output::print(|out| match self.format {
            Format::Text => text::write(out, &tree),
            Format::Dot => dot::write(out, &tree),
            Format::Svg => svg::write(out, &tree),
        })
    }
}
