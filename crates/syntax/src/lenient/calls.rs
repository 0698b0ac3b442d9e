//! Names where an operand is due: variables, and the functions that other systems print.

use super::ambiguity::Call;
use super::brackets::Role;
use super::lexer::{Gap, Kind};
use super::parser::{Next, Parser};
use super::unicode::letter_named;
use crate::{Error, Layer, Span};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Function {
    /// Leaves the value of its one argument as it is.
    Wrapper,
    Poly,
    Rational,
    Mod,
    Loop {
        is_sum: bool,
    },
}

impl Function {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "Integer" | "Matrix" | "matrix" | "expand" | "Expand" => Self::Wrapper,
            "Poly" | "PurePoly" => Self::Poly,
            "Rational" => Self::Rational,
            "Mod" => Self::Mod,
            "sum" | "Sum" | "add" | "summation" => Self::Loop { is_sum: true },
            "prod" | "product" | "Product" | "mul" => Self::Loop { is_sum: false },
            _ => return None,
        })
    }

    pub(super) fn takes_one_argument(self) -> bool {
        matches!(self, Self::Wrapper | Self::Poly | Self::Rational)
    }
}

/// Functions that are also written without brackets, or with a space before them.
const OTHER_FUNCTIONS: [&str; 36] = [
    "sin",
    "cos",
    "tan",
    "cot",
    "sec",
    "csc",
    "sinh",
    "cosh",
    "tanh",
    "arcsin",
    "arccos",
    "arctan",
    "asin",
    "acos",
    "atan",
    "exp",
    "log",
    "ln",
    "lg",
    "sqrt",
    "cbrt",
    "abs",
    "sgn",
    "sign",
    "min",
    "max",
    "gcd",
    "lcm",
    "det",
    "floor",
    "ceil",
    "conj",
    "diff",
    "binomial",
    "factorial",
    "derivative",
];

fn is_other_function(name: &str) -> bool {
    OTHER_FUNCTIONS
        .iter()
        .any(|function| function.eq_ignore_ascii_case(name))
}

/// Whether a run of letters is one word, even where letters usually stand alone.
pub(super) fn is_known_word(letters: &str) -> bool {
    Function::named(letters).is_some()
        || is_other_function(letters)
        || letter_named(letters).is_some()
        || matches!(letters, "mod" | "given" | "times")
}

impl Parser<'_, '_> {
    pub(super) fn name(&mut self, name: &str, span: Span) -> Result<Next, Error> {
        let next = self.lexer.peek(0)?;
        let is_keyword = next
            .name()
            .is_some_and(|word| word == "mod" || self.keywords.contains(&word));
        if !next.starts_factor() || is_keyword || (self.in_bounds && next.gap != Gap::None) {
            return self.variable(name, span, true);
        }
        let (gap, open, is_number) = (
            next.gap,
            next.symbol().filter(|symbol| "([{".contains(*symbol)),
            next.is_number(),
        );
        let is_number_call = open == Some('(')
            && self.lexer.peek(1)?.is_number()
            && self.lexer.peek(2)?.symbol() == Some(')');
        let function =
            Function::named(name).or((name == "S" && is_number_call).then_some(Function::Wrapper));
        if let Some((function, open)) = function.zip(open) {
            self.lexer.next()?;
            let role = match function {
                Function::Loop { is_sum } if self.lexer.peek(1)?.symbol() == Some('=') => {
                    Role::Body(self.bounds_before_body(is_sum)?)
                }
                _ => Role::Argument(function),
            };
            return self.open(open, span, role);
        }
        if self.reader.declared.contains(name) && open != Some('[') {
            return self.variable(name, span, true);
        }
        if is_other_function(name) || (open == Some('[') && gap == Gap::None) {
            return Err(not_a_polynomial(name, span));
        }
        // Lean writes constants as `C a`, and the variables of several as `X 0`, `X 1`.
        let is_lean = gap == Gap::Space && self.lexer.has_stars;
        if name == "C"
            && gap == Gap::Space
            && self.lexer.peek(0)?.name() != Some("X")
            && self.usage.mentions_capital_x(self.lexer.part)
        {
            if is_lean || is_number {
                return Ok(Next::Operand);
            }
            return Err(Error::new(span, "this `C` is ambiguous")
                .with_help("write `C*…` for a product, or leave out Lean's `C`"));
        }
        if name == "X"
            && is_lean
            && let Kind::Integer(index) = &self.lexer.peek(0)?.kind
        {
            let name = format!("X_{index}");
            let span = span.join(self.lexer.next()?.span);
            return self.variable(&name, span, true);
        }
        if open.is_some() {
            self.usage.call = Some(Box::new(Call {
                name: name.to_owned(),
                span,
                is_spaced: gap != Gap::None,
                holds_sum: false,
            }));
        }
        self.variable(name, span, open.is_none())
    }

    fn variable(
        &mut self,
        name: &str,
        span: Span,
        is_surely_a_variable: bool,
    ) -> Result<Next, Error> {
        let is_gaussian = || {
            self.reader
                .ring
                .as_ref()
                .is_some_and(|ring| ring.layers.contains(&Layer::Gaussian))
        };
        let name = if name == "I" && !self.reader.declared.contains(name) && is_gaussian() {
            "i"
        } else {
            name
        };
        self.usage.mention(name, span, is_surely_a_variable);
        self.stacks.builder.variable(name).at(span);
        Ok(Next::Operator)
    }

    /// Reads what follows the first comma of a call, up to its closing bracket.
    pub(super) fn further_arguments(&mut self, function: Function) -> Result<(), Error> {
        match function {
            Function::Wrapper => {
                return Err(Error::new(
                    self.lexer.peek(0)?.span,
                    "this function is read with one argument only",
                ));
            }
            Function::Poly => self.poly_options()?,
            Function::Rational => {
                let denominator = self.expression()?;
                self.stacks.builder.expr(&denominator).over();
            }
            Function::Mod => {
                let modulus = self.expression()?;
                self.reader.require_modulus(&modulus)?;
            }
            Function::Loop { is_sum } => {
                _ = self
                    .bounds_after_body(is_sum)?
                    .build(&mut self.stacks.builder)
            }
        }
        Ok(())
    }

    /// SymPy's generators, `modulus=7` and `domain='GF(7)'`.
    fn poly_options(&mut self) -> Result<(), Error> {
        loop {
            let token = self.lexer.next()?;
            match (token.name(), self.lexer.eat('=')?) {
                (Some(generator), false) => self.usage.mention(generator, token.span, true),
                (Some("modulus"), true) => {
                    let modulus = self.expression()?;
                    self.reader.require_modulus(&modulus)?;
                }
                (Some("domain"), true) => {
                    let domain = self.ring_argument()?;
                    self.reader.require_domain(self.lexer.text, domain)?;
                }
                _ => {
                    return Err(self
                        .lexer
                        .expected("a generator, `modulus=` or `domain=`", &token));
                }
            }
            if !self.lexer.eat(',')? {
                return Ok(());
            }
        }
    }
}

pub(super) fn not_a_polynomial(name: &str, span: Span) -> Error {
    Error::new(
        span,
        format!("`{name:.40}` is applied like a function, and this is not a polynomial"),
    )
    .with_help(format!(
        "if `{name:.40}` is a variable, write `{name:.40}*(…)`"
    ))
}
