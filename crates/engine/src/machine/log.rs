//! What a run leaves for the certificate: operations on fractions, and the inverses of units.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use polycert_certificate::{Count, Henrici, Operands, Rule, Statement, StepId, ValueId};
use polycert_fraction::{Fraction, NoLog, Step};
use polycert_ring::{DecidableEq, Ring, Units};

use super::{Binary, Computed};
use crate::record::{Recorder, WHOLE_LOG_BYTES};
use crate::setting::{Setting, Value};
use crate::tower::Element;
use crate::{Depth, Error, Options, Result};

/// One operation on fractions.
pub(super) struct Operation {
    pub op: Binary,
    pub left: Value,
    pub right: Value,
    pub result: Value,
    pub witness: Witness,
    /// Whether a polynomial was cancelled. Without such steps, the checker's denominators
    /// can grow exponentially.
    is_essential: bool,
}

pub(super) enum Witness {
    None,
    Cancelled(Vec<Element>),
    /// `g`, `d1'`, `d2'`, `s`, `g1`, `s'` and `g'`.
    Henrici(Box<[Element; 7]>),
}

/// Which operations a log keeps.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Keep {
    #[default]
    None,
    Essential,
    /// All, until they pass [`WHOLE_LOG_BYTES`], and then the essential ones.
    WhileSmall,
    All,
}

#[derive(Default)]
pub(crate) struct Log {
    keep: Keep,
    pub(super) checkpoints: Vec<(u64, Rc<Operation>)>,
    /// About how much of a file the checkpoints take.
    pub(super) bytes: f64,
    /// Divisors that are not integers, with their inverses.
    units: Vec<(Element, Element)>,
    known_units: HashSet<Element>,
}

impl Log {
    /// With hypotheses the checker must meet the same denominators, so nothing may be left out.
    pub fn new(options: &Options, has_givens: bool) -> Self {
        let keep = match options.depth {
            _ if !options.certificate => Keep::None,
            _ if has_givens => Keep::All,
            Depth::Auto => Keep::WhileSmall,
            Depth::Levels(0) => Keep::None,
            Depth::Levels(_) | Depth::Full => Keep::All,
        };
        Self {
            keep,
            ..Self::default()
        }
    }

    /// Keeps the checkpoints so far, and adds no more.
    pub fn stop(&mut self) {
        self.keep = Keep::None;
    }

    pub(super) fn is_whole(&self) -> bool {
        matches!(self.keep, Keep::WhileSmall | Keep::All)
    }

    pub(super) fn unit(&mut self, setting: &Setting, unit: &Element, inverse: Element) {
        // The checker inverts integers itself.
        let is_integer =
            setting.numerators.is_constant(unit) && setting.core().number_system().is_some();
        if !is_integer && self.known_units.insert(unit.clone()) {
            self.units.push((unit.clone(), inverse));
        }
    }

    /// Runs one operation on scalars.
    pub(super) fn compute(
        &self,
        setting: &Setting,
        op: Binary,
        left: &Value,
        right: &Value,
    ) -> Result<Computed> {
        let are_whole = left.denominator().or(right.denominator()).is_none();
        if are_whole && op == Binary::Mul {
            return Ok((setting.mul(left, right)?, None));
        }
        if self.keep == Keep::None
            || self.keep == Keep::Essential && setting.numerators.columns.is_empty()
        {
            return Ok((apply(setting, op, left, right, &mut NoLog)?, None));
        }
        let mut steps = Vec::new();
        let result = apply(setting, op, left, right, &mut steps)?;
        let mut operation = Operation {
            op,
            left: left.clone(),
            right: right.clone(),
            result: result.clone(),
            witness: Witness::None,
            is_essential: false,
        };
        operation.explain(setting, steps.pop())?;
        // Such a quotient only writes a fraction down.
        let is_literal =
            are_whole && !operation.is_essential && matches!(operation.witness, Witness::None);
        Ok((result, (!is_literal).then(|| operation.into())))
    }

    pub(super) fn checkpoint(
        &mut self,
        setting: &Setting,
        position: u64,
        operation: Rc<Operation>,
    ) -> Result<()> {
        if self.keep == Keep::None || self.keep == Keep::Essential && !operation.is_essential {
            return Ok(());
        }
        self.bytes += operation.file_bytes();
        self.checkpoints.push((position, operation));
        if self.keep == Keep::WhileSmall && self.bytes > WHOLE_LOG_BYTES as f64 {
            self.keep = Keep::Essential;
            self.checkpoints
                .retain(|(_, operation)| operation.is_essential);
        }
        if self.bytes > setting.budget().limits.file_bytes as f64 {
            return Err(Error::limit(
                polycert_syntax::Limit::FileBytes,
                "the log of this expression is over the limit on the size of a file",
            )
            .with_help("--depth 0 records the result alone"));
        }
        Ok(())
    }

    /// The units by which the checker cannot divide without being shown their inverses.
    pub fn unproved_units(&self, setting: &Setting) -> Result<Vec<&(Element, Element)>> {
        let field = setting.proved_field();
        let mut unproved = Vec::new();
        for unit in &self.units {
            let flat = setting.ring().flatten(&unit.0)?.numerator;
            let is_inverted = match field {
                Some(from) => flat.degrees()[..from].iter().all(|&degree| degree == 0),
                // In `Z[i]/(b)` the checker has no modulus by which to invert an integer.
                None if setting.ring().modulus().is_none() => {
                    flat.is_constant() && matches!(flat.coefficients(), [n] if n.bits() == 1)
                }
                None => flat.is_constant(),
            };
            if !is_inverted {
                unproved.push(unit);
            }
        }
        Ok(unproved)
    }

    /// Records the step for an evaluation or an identity. Nothing may rely on the ring being a
    /// field for the first time after this, since that changes which premises are needed.
    pub fn record(
        &self,
        recorder: &mut Recorder<'_>,
        statement: Statement,
        multipliers: Vec<ValueId>,
        lowest_terms: Option<StepId>,
    ) -> Result<StepId> {
        let (mut premises, mut recorded) = (Vec::new(), HashMap::new());
        for (_, operation) in &self.checkpoints {
            premises.push(match recorded.get(&Rc::as_ptr(operation)) {
                Some(&step) => step,
                None => *recorded
                    .entry(Rc::as_ptr(operation))
                    .or_insert(operation.record(recorder)?),
            });
        }
        for (unit, inverse) in self.unproved_units(recorder.setting)? {
            let (left, right) = (recorder.whole(unit)?, recorder.whole(inverse)?);
            let result = recorder.value(&recorder.setting.one())?;
            let product = Statement::Product(Operands {
                left,
                right,
                result,
            });
            premises.push(recorder.builder.step(Rule::Leaf, Vec::new(), product));
        }
        premises.extend(lowest_terms);
        if self.keep == Keep::Essential {
            recorder.notes.push(match self.checkpoints.len() {
                0 => "the log passed 16 MB and was cut at depth 0; --depth full keeps it".into(),
                kept => format!("the log passed 16 MB and was cut to the {kept} steps that cancel a polynomial; --depth full keeps it"),
            });
        }
        let checkpoints = self
            .checkpoints
            .iter()
            .map(|checkpoint| Count(checkpoint.0))
            .collect();
        Ok(recorder.builder.step(
            Rule::Expression {
                checkpoints,
                multipliers,
            },
            premises,
            statement,
        ))
    }
}

fn apply(
    setting: &Setting,
    op: Binary,
    left: &Value,
    right: &Value,
    log: &mut impl polycert_fraction::Log<Element>,
) -> Result<Value> {
    let (field, a, b) = (
        &setting.fractions,
        setting.fraction(left),
        setting.fraction(right),
    );
    let result: Fraction<Element> = match op {
        Binary::Add => field.add_logged(&a, &b, log),
        Binary::Sub => field.sub_logged(&a, &b, log),
        Binary::Mul => field.mul_logged(&a, &b, log),
        Binary::Div => field.div_logged(&a, &b, log),
    }?;
    Ok(setting.value(result))
}

impl Operation {
    /// Takes the witness from the last step that the arithmetic logged.
    fn explain(&mut self, setting: &Setting, step: Option<Step<Element>>) -> Result<()> {
        let (ring, numerators) = (setting.ring(), &setting.numerators);
        let (mut factors, sum) = match step {
            Some(Step::Sum(sum)) => (vec![sum.g.clone(), sum.g1.clone()], Some(sum)),
            Some(Step::Product(product)) => (vec![product.g1, product.g2], None),
            Some(Step::Reduction(reduction)) => (vec![reduction.gcd], None),
            _ => return Ok(()),
        };
        self.is_essential = !factors.iter().all(|factor| numerators.is_constant(factor));
        // With fractions inside the coefficients, flattening rescales numerator and denominator.
        if !ring.is_integral() {
            return Ok(());
        }
        if let Some(sum) = sum.filter(|sum| ring.is_one(&sum.unit)) {
            let parts = [
                sum.g,
                sum.d1_reduced,
                sum.d2_reduced,
                sum.s,
                sum.g1,
                sum.s_reduced,
                sum.g_reduced,
            ];
            self.witness = Witness::Henrici(parts.into());
            return Ok(());
        }
        // Making denominators canonical cancelled a unit, which the leading coefficients reveal.
        let core = setting.core();
        let lead = |parts: Vec<&Element>| {
            parts.into_iter().try_fold(core.one(), |product, part| {
                core.mul(&product, &numerators.leading_coefficient(part))
            })
        };
        let second = if self.op == Binary::Div {
            Some(self.right.numerator())
        } else {
            self.right.denominator()
        };
        let naive = lead(self.left.denominator().into_iter().chain(second).collect())?;
        let actual = lead(factors.iter().chain(self.result.denominator()).collect())?;
        factors.push(numerators.constant(core.divide(&naive, &actual)?));
        factors.retain(|factor| !ring.is_one(factor));
        if !factors.is_empty() {
            self.witness = Witness::Cancelled(factors);
        }
        Ok(())
    }

    /// The left operand is mostly an earlier result, and the pool holds each value once.
    fn file_bytes(&self) -> f64 {
        const STEP_BYTES: f64 = 300.0;
        let digits_for_each_byte = 256_f64.log10();
        let witness = match &self.witness {
            Witness::None => &[][..],
            Witness::Cancelled(factors) => factors,
            Witness::Henrici(parts) => &parts[..4],
        };
        let bytes = self.right.bytes()
            + self.result.bytes()
            + witness.iter().map(Element::bytes).sum::<f64>();
        // A lone number is all digits; a polynomial's memory is mostly overhead that a file lacks.
        let is_number = !matches!(self.result.numerator(), Element::Polynomial(_));
        STEP_BYTES + bytes * if is_number { digits_for_each_byte } else { 1.0 }
    }

    pub fn record(&self, recorder: &mut Recorder<'_>) -> Result<StepId> {
        let operands = Operands {
            left: recorder.value(&self.left)?,
            right: recorder.value(&self.right)?,
            result: recorder.value(&self.result)?,
        };
        let statement = match self.op {
            Binary::Add => Statement::Sum(operands),
            Binary::Sub => Statement::Difference(operands),
            Binary::Mul => Statement::Product(operands),
            Binary::Div => Statement::Quotient(operands),
        };
        let mut record_all = |parts: &[Element]| {
            parts
                .iter()
                .map(|part| recorder.whole(part))
                .collect::<Result<Vec<_>>>()
        };
        let rule = match &self.witness {
            Witness::None => Rule::Leaf,
            Witness::Cancelled(factors) => Rule::Cancel {
                factors: record_all(factors)?,
            },
            Witness::Henrici(parts) => {
                let ids = record_all(&parts[..])?;
                Rule::Henrici(Henrici {
                    g: ids[0],
                    d1_reduced: ids[1],
                    d2_reduced: ids[2],
                    s: ids[3],
                    g1: ids[4],
                    s_reduced: ids[5],
                    g_reduced: ids[6],
                })
            }
        };
        Ok(recorder.builder.step(rule, Vec::new(), statement))
    }
}
