//! The two operands of a product, a GCD or a division.

use num_bigint::{BigInt, Sign};
use polycert_certificate::StepId;
use polycert_ring::Integers;
use polycert_syntax::{Magnitude, Operand, Term, TermList};

use super::CLAIM;
use crate::machine::Machine;
use crate::record::Recorder;
use crate::setting::{Setting, Value, Variables};
use crate::tower::{Element, Flat};
use crate::{Arithmetic, Error, Options, Result, Source};

/// A higher power of an algebraic generator is reduced by squaring, and not by long division.
const LOW_DEGREE: u64 = 4096;
/// Longer sums of terms are not shown in a theorem, so their spelling does not matter.
const QUOTED_TERMS: usize = 300;

pub(super) struct Operands<'a> {
    pub setting: &'a Setting,
    pub texts: [Operand; 2],
    /// The texts are single entries of two matrices, so a claim must not quote them.
    pub are_entries: bool,
    machine: Machine<'a>,
}

/// The ring for two operands. `order` arranges the variables, which it gets in order of appearance.
pub(super) fn setting(
    options: &Options,
    operands: [&Operand; 2],
    order: fn(Variables) -> Variables,
) -> Result<Setting> {
    let mut variables = Variables::default();
    operands
        .iter()
        .for_each(|operand| variables.add_operand(operand, &options.limits));
    let mut setting = Setting::new(options, order(variables))?;
    setting.set_arithmetic(Arithmetic::Henrici);
    Ok(setting)
}

pub(super) fn coefficient(term: &Term<'_>) -> BigInt {
    let sign = if term.negative {
        Sign::Minus
    } else {
        Sign::Plus
    };
    BigInt::from_biguint(
        sign,
        match term.magnitude {
            Magnitude::Word(word) => word.into(),
            Magnitude::Big(big) => big.clone(),
        },
    )
}

impl<'a> Operands<'a> {
    pub fn new(setting: &'a Setting, texts: [Operand; 2]) -> Self {
        Self {
            setting,
            texts,
            are_entries: false,
            machine: Machine::new(setting),
        }
    }

    /// Points an error at a whole operand.
    pub fn blame(&self, index: usize, error: Error) -> Error {
        match &self.texts[index] {
            Operand::Expr(expr) => error.at(Source::Operand(index), expr.span(expr.root())),
            Operand::Terms(_) => error,
        }
    }

    pub fn value(&mut self, index: usize) -> Result<Value> {
        match &self.texts[index] {
            Operand::Expr(expr) => self.machine.run(expr, Source::Operand(index)),
            Operand::Terms(list) => match self.collect(list)? {
                Some(element) => Ok(Value::Whole(element)),
                None => self.machine.run(&list.to_expr(), Source::Operand(index)),
            },
        }
    }

    /// Both values, which must be polynomials over a commutative ring.
    pub fn polynomials(&mut self) -> Result<[Value; 2]> {
        if self.setting.name.matrix.is_some() {
            return Err(Error::input(format!(
                "{} has no GCDs and no division with remainder",
                self.setting.name
            )));
        }
        let values = [self.value(0)?, self.value(1)?];
        let is_other =
            |value: &Value| value.shape().is_some() || !self.setting.is_polynomial(value);
        match values.iter().position(is_other) {
            Some(index) => {
                let message = format!("{} is not a polynomial", self.setting.brief(&values[index]));
                Err(self.blame(index, Error::input(message)))
            }
            None => Ok(values),
        }
    }

    fn collect(&self, list: &TermList) -> Result<Option<Element>> {
        let (setting, width) = (self.setting, self.setting.names.len());
        let column = |name: &String| {
            setting
                .column(name)
                .expect("the setting has a column for each name")
        };
        let columns: Vec<usize> = list.names().iter().map(column).collect();
        let is_free: Vec<bool> = columns
            .iter()
            .map(|column| setting.numerators.columns.contains(column))
            .collect();
        setting
            .budget()
            .hold(list.terms().len() as f64 * (32.0 + 8.0 * width as f64))?;
        let mut exponents = vec![0; list.terms().len() * width];
        for (index, term) in list.terms().enumerate() {
            for &(name, exponent) in term.powers {
                if exponent > LOW_DEGREE && !is_free[name] {
                    return Ok(None);
                }
                exponents[index * width + columns[name]] = exponent;
            }
        }
        let coefficients = list.terms().map(|term| coefficient(&term)).collect();
        Ok(Some(setting.ring().unflatten(&Flat::from_parts(
            &Integers,
            width,
            exponents,
            coefficients,
        )?)?))
    }

    /// Whether an operand is an expression, or both are short and one is not in normal form.
    fn is_worth_quoting(&self) -> Result<bool> {
        let [Operand::Terms(left), Operand::Terms(right)] = &self.texts else {
            return Ok(true);
        };
        if left.terms().len().max(right.terms().len()) > QUOTED_TERMS {
            return Ok(false);
        }
        for list in [left, right] {
            let normal = self
                .collect(list)?
                .map(|element| self.setting.print(&Value::Whole(element)))
                .transpose()?;
            if normal.is_none_or(|normal| normal.to_string() != list.to_expr().to_string()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Claims a step, with the operands as they were written where that tells a reader more.
    pub fn claim(&self, recorder: &mut Recorder<'_>, step: StepId) -> Result<()> {
        let mut written = None;
        if !self.machine.log.unproved_units(self.setting)?.is_empty() {
            recorder.notes.push(
                "the claim states the operands expanded, since as written they divide by a unit"
                    .into(),
            );
        } else if !self.are_entries && self.is_worth_quoting()? {
            written = Some(self.texts.each_ref().map(|text| match text {
                Operand::Expr(expr) => recorder.expression(expr),
                Operand::Terms(list) => recorder.expression(&list.to_expr()),
            }));
        }
        recorder.builder.claim(CLAIM, step, written.map(Into::into));
        Ok(())
    }
}
