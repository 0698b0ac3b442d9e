//! A computed value, as text and as data.

use std::borrow::Cow;
use std::fmt;

use crate::tower::FlatFraction;

/// A value. It prints on one line, highest term first, in a form that polycert, PARI/GP and SymPy
/// read back. Its methods give the same value as data.
///
/// ```
/// use polycert_engine::{Options, eval};
/// use polycert_syntax::Expr;
///
/// let answer = &eval(&Expr::parse("1/x + 3/y")?, &Options::default())?.values[0];
/// assert_eq!(answer.to_string(), "(3*x + y)/(x*y)");
/// assert_eq!((answer.names(), answer.shape()), (&["x".into(), "y".into()][..], None));
/// let fraction = &answer.entries()[0];
/// assert_eq!(fraction.numerator.leading_term(), Some((&[1, 0][..], &3.into())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Answer(Box<dyn Held>);

/// A value in the form in which its job computed it, which is quickest to print.
pub(crate) trait Held: fmt::Display + Send + Sync {
    fn names(&self) -> &[String];

    fn shape(&self) -> Option<(usize, usize)>;

    fn entries(&self) -> Cow<'_, [FlatFraction]>;
}

impl Answer {
    pub(crate) fn new(value: impl Held + 'static) -> Self {
        Self(Box::new(value))
    }

    /// What the exponents of a term belong to: the variables, then the ring's generators from the
    /// outermost.
    pub fn names(&self) -> &[String] {
        self.0.names()
    }

    /// The rows and columns of a matrix, or `None` for a scalar.
    pub fn shape(&self) -> Option<(usize, usize)> {
        self.0.shape()
    }

    /// The scalar, or a matrix's entries row by row, exactly as a certificate states them.
    pub fn entries(&self) -> Cow<'_, [FlatFraction]> {
        self.0.entries()
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
