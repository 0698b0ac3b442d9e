//! Products of matrices.

mod factors;
mod generic;
mod log;
mod packed;
mod packing;

use std::time::Duration;

use polycert_certificate::StepId;
use polycert_matrix::{Matrix, Options as Method};
use polycert_syntax::{Expr, TermList};

use self::factors::Texts;
use crate::record::Recorder;
use crate::setting::{Setting, Value};
use crate::{Answer, Error, ErrorKind, Options, Outcome, Result};

/// A factor of [`matmul`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum MatrixOperand {
    /// An expression whose value is a matrix.
    Expr(Expr),
    /// Expanded entries, which are far cheaper to read.
    Terms(Matrix<TermList>),
}

impl From<Expr> for MatrixOperand {
    fn from(expr: Expr) -> Self {
        Self::Expr(expr)
    }
}

/// The product `left * right` of matrices of any shape, by the algorithm of `method`.
///
/// Over `Mat(n,R)` the matrices are cut into n×n blocks. The certificate holds Strassen's recursion
/// down to [`Options::depth`], or the moduli and points of a modular product in one variable over Z
/// or Z/m. The depth and the memory limit come from `options`, not from `method`.
///
/// ```
/// use polycert_engine::{Options, matmul};
/// use polycert_matrix::Algorithm;
/// use polycert_syntax::Expr;
///
/// let (a, b) = (Expr::parse("[[x, 1], [0, x]]")?, Expr::parse("[[x], [2]]")?);
/// let outcome = matmul(a.into(), b.into(), Algorithm::Modular.into(), &Options::default())?;
/// assert_eq!(outcome.values[0].to_string(), "[[x^2 + 2], [2*x]]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn matmul(
    left: MatrixOperand,
    right: MatrixOperand,
    method: Method,
    options: &Options,
) -> Result<Outcome> {
    method.validate()?;
    let texts = Texts::new(left, right)?;
    let setting = &texts.setting(options)?;
    let (operands, factors) = texts.evaluate(setting, false)?;
    let mut recorder = options.certificate.then(|| Recorder::new(setting));
    let mut job = Job {
        setting,
        options,
        method,
        recorder: recorder.as_mut(),
    };
    let product = match job.packed(&factors) {
        // In several variables the estimates are far too high when many terms meet.
        Err(error)
            if error.kind() == ErrorKind::Limit
                && setting.names.len() > 1
                && !method.algorithm.is_modular() =>
        {
            job.generic(&factors)?
        }
        Ok(None) => job.generic(&factors)?,
        Ok(Some(product)) => product,
        Err(error) => return Err(error),
    };
    if let Some((recorder, step)) = recorder.as_mut().zip(product.step) {
        operands.claim(recorder, step)?;
    }
    Outcome::new(
        vec![product.answer],
        recorder,
        product.algorithm,
        product.time,
    )
}

/// What the cost model makes of two factors.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Forecast {
    /// Their parameters. Several variables are packed into one, and denominators are cleared.
    pub model: polycert_cost::Product,
    /// What [`matmul`] would choose.
    pub method: Method,
    /// How long that is expected to take.
    pub seconds: f64,
}

/// Measures two matrices, or two polynomials, for the cost model, without multiplying them.
pub fn forecast(left: MatrixOperand, right: MatrixOperand, options: &Options) -> Result<Forecast> {
    let texts = Texts::new(left, right)?;
    let setting = &texts.setting(options)?;
    let (_, factors) = texts.evaluate(setting, true)?;
    let refusal = || {
        Error::input(
            "the cost model covers polynomials whose coefficients are integers, residues or rational numbers",
        )
    };
    packed::forecast(setting, &factors)?.ok_or_else(refusal)
}

type Factors = [Matrix<Value>; 2];

struct Job<'a, 'b> {
    setting: &'b Setting,
    options: &'a Options,
    method: Method,
    recorder: Option<&'a mut Recorder<'b>>,
}

struct Product {
    answer: Answer,
    algorithm: &'static str,
    time: Duration,
    /// The step that proves it, if there is a certificate.
    step: Option<StepId>,
}

impl From<polycert_matrix::Error> for Error {
    fn from(error: polycert_matrix::Error) -> Self {
        match error {
            polycert_matrix::Error::Ring(error) => error.into(),
            _ => Self::input(error.to_string()),
        }
    }
}
