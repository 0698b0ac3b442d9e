//! `mul`, `gcd`, `divide` and `eval`.

use clap::{Args, ValueEnum};
use polycert_engine::{Algorithm, Arithmetic, Options, Outcome};
use polycert_syntax::{Operand, Reader};

use crate::failure::Result;
use crate::input;
use crate::job::{Job, JobFlags};

#[derive(Args)]
pub struct Operands {
    /// The first operand: text, @FILE, or - for standard input
    #[arg(value_name = "F", allow_hyphen_values = true, value_parser = input::operand)]
    left: String,
    /// The second operand
    #[arg(value_name = "G", allow_hyphen_values = true, value_parser = input::operand)]
    right: String,
    #[command(flatten)]
    flags: JobFlags,
}

type Operation = fn(Operand, Operand, &Options) -> polycert_engine::Result<Outcome>;

impl Operands {
    pub fn run(&self, operation: Operation) -> Result {
        self.run_job(Job::new(&self.flags)?, operation)
    }

    fn run_job(&self, mut job: Job, operation: Operation) -> Result {
        let left = job.operand(0, &self.left, "F", Reader::operand)?;
        let right = job.operand(1, &self.right, "G", Reader::operand)?;
        job.run(|options| operation(left, right, options))
    }
}

#[derive(Args)]
pub struct Mul {
    /// How to multiply; `karatsuba` is the sparse form
    #[arg(long, value_name = "A", default_value = "auto")]
    algorithm: Method,
    /// The fewest terms on which Karatsuba's method is used [default: 18]
    #[arg(long, value_name = "N")]
    threshold: Option<usize>,
    #[command(flatten)]
    operands: Operands,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    Auto,
    Schoolbook,
    Karatsuba,
    KaratsubaDense,
    KaratsubaEvenOdd,
    Ntt,
}

impl Mul {
    pub fn run(&self) -> Result {
        let mut job = Job::new(&self.operands.flags)?;
        job.options.algorithm = match self.algorithm {
            Method::Auto => Algorithm::Auto,
            Method::Schoolbook => Algorithm::Schoolbook,
            Method::Karatsuba => Algorithm::Karatsuba,
            Method::KaratsubaDense => Algorithm::KaratsubaDense,
            Method::KaratsubaEvenOdd => Algorithm::KaratsubaEvenOdd,
            Method::Ntt => Algorithm::Ntt,
        };
        job.options.threshold = self.threshold;
        self.operands.run_job(job, polycert_engine::mul)
    }
}

#[derive(Args)]
pub struct Eval {
    /// The expression: text, @FILE, or - for standard input
    #[arg(value_name = "EXPR", allow_hyphen_values = true, value_parser = input::operand)]
    expression: String,
    /// When fractions cancel their common factors
    #[arg(long, value_name = "HOW", default_value = "henrici")]
    fractions: Fractions,
    #[command(flatten)]
    flags: JobFlags,
}

#[derive(Clone, Copy, ValueEnum)]
enum Fractions {
    /// Never
    Naive,
    /// After each operation
    Reduce,
    /// Before multiplying, by smaller GCDs
    Henrici,
}

impl Eval {
    pub fn run(&self) -> Result {
        let mut job = Job::new(&self.flags)?;
        job.options.fractions = match self.fractions {
            Fractions::Naive => Arithmetic::Naive,
            Fractions::Reduce => Arithmetic::Reduce,
            Fractions::Henrici => Arithmetic::Henrici,
        };
        let expr = job.operand(0, &self.expression, "EXPR", Reader::expr)?;
        job.run(|options| polycert_engine::eval(&expr, options))
    }
}
