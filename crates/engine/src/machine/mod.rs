//! Runs an expression's operations on a stack.

mod chain;
mod log;
mod lowest;

use std::collections::HashMap;
use std::rc::Rc;

use polycert_ring::{DecidableEq, Units};
use polycert_syntax::{Expr, Node, NodeId, Op};

use crate::setting::{Matrix, Setting, Value};
use crate::tower::Element;
use crate::{Error, ErrorKind, Result, Source};
use chain::Chain;
pub(crate) use log::Log;
use log::Operation;

/// The memory for results that are kept in case an operation comes again.
const CACHE_BYTES: f64 = 64e6;
/// A product of whole values is worth keeping from this product of their sizes in bytes.
const CACHED_PRODUCT: f64 = 1e7;
/// An operation is not kept if one operand has so many times the terms of the other.
const LOPSIDED: usize = 32;
/// A sum with constant denominators is no longer added one term at a time from this size.
const LONG_SUM_BYTES: f64 = 10_000.0;

/// So much work is a fair sample of a loop, even from few rounds.
const LONG_STRETCH: f64 = 5e7;

/// A binary operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Binary {
    Add,
    Sub,
    Mul,
    Div,
}

/// A result, with its entry in the log if it has one.
type Computed = (Value, Option<Rc<Operation>>);

pub(crate) struct Machine<'a> {
    setting: &'a Setting,
    /// The values of columns, as far as they were needed or [set](Machine::at_point).
    columns: HashMap<usize, Element>,
    /// The count of operations so far, by which a certificate refers to them.
    position: u64,
    pub log: Log,
    cache: HashMap<(Binary, Value, Value), Computed>,
    cache_bytes: f64,
    has_divided: bool,
}

impl<'a> Machine<'a> {
    /// A machine that logs only the units it divides by.
    pub fn new(setting: &'a Setting) -> Self {
        Self::with_log(setting, Log::default())
    }

    pub fn with_log(setting: &'a Setting, log: Log) -> Self {
        let (columns, cache) = Default::default();
        Self {
            setting,
            columns,
            position: 0,
            log,
            cache,
            cache_bytes: 0.0,
            has_divided: false,
        }
    }

    /// A machine in which the variables stand for these values.
    pub fn at_point(setting: &'a Setting, point: &[Element]) -> Self {
        Self {
            columns: point.iter().cloned().enumerate().collect(),
            ..Self::new(setting)
        }
    }

    pub fn has_divided(&self) -> bool {
        self.has_divided
    }

    /// The value of an expression. Positions go on from the previous one.
    pub fn run(&mut self, expr: &Expr, source: Source) -> Result<Value> {
        let budget = self.setting.budget();
        let ops = expr
            .unroll(budget.limits.operations)
            .map_err(|error| Error::syntax(source, &error))?;
        budget.spend(ops.integer_steps().saturating_mul(100))?;
        let columns: Vec<Option<usize>> = expr
            .names()
            .iter()
            .map(|name| self.setting.column(name))
            .collect();
        let (total, mut left, mut last_stretch) = (ops.len(), budget.left(), 0.0);
        let whole = |error: Error| error.at(source, expr.span(expr.root()));
        let mut stack = Vec::new();
        for (done, (op, node)) in ops.enumerate() {
            let result = self.step(op, &columns, &mut stack);
            stack.push(result.map_err(|error| error.at(source, expr.span(culprit(expr, node))))?);
            self.position += 1;
            if done.is_power_of_two() {
                // In a long loop, work goes on growing as it did between the last two stretches.
                let stretch = left.saturating_sub(budget.left()) as f64;
                let rounds = done / expr.nodes().len();
                if rounds >= 1000 || rounds >= 32 && stretch > LONG_STRETCH {
                    let growth = (stretch / last_stretch).clamp(2.0, 4.0).log2();
                    let rest = stretch * ((total as f64 / done as f64).powf(growth) - 1.0);
                    budget.foresee(rest).map_err(|error| whole(error.into()))?;
                }
                (left, last_stretch) = (budget.left(), stretch);
            }
        }
        self.pop(&mut stack).map_err(whole)
    }

    /// `left - right`, as the next operation.
    pub fn subtract(&mut self, left: Value, right: Value) -> Result<Value> {
        Ok(self
            .binary(Binary::Sub, left.into(), right.into())?
            .finish(self.setting)?)
    }

    fn pop(&self, stack: &mut Vec<Chain>) -> Result<Value> {
        Ok(stack
            .pop()
            .expect("an operation follows its operands")
            .finish(self.setting)?)
    }

    fn step(
        &mut self,
        op: Op<'_>,
        columns: &[Option<usize>],
        stack: &mut Vec<Chain>,
    ) -> Result<Chain> {
        let setting = self.setting;
        let binary = match op {
            Op::Integer(n) => return Ok(Value::Whole(setting.integer(n.into_owned())?).into()),
            Op::Variable(name) => {
                let column = columns[name].expect("the setting has a column for each variable");
                let value = match self.columns.get(&column) {
                    Some(value) => value,
                    None => self
                        .columns
                        .entry(column)
                        .or_insert(setting.generator(column)?),
                };
                return Ok(Value::Whole(value.clone()).into());
            }
            Op::Neg => return Ok(setting.neg(&self.pop(stack)?)?.into()),
            Op::Pow(exponent) => return Ok(setting.pow(&self.pop(stack)?, exponent)?.into()),
            Op::Matrix { rows, columns } => {
                let entries = stack
                    .drain(stack.len() - rows * columns..)
                    .map(|chain| chain.finish(setting));
                let entries = entries.collect::<polycert_ring::Result<_>>()?;
                return Ok(Value::Matrix(self.flatten_blocks(Matrix { columns, entries })?).into());
            }
            Op::Add => Binary::Add,
            Op::Sub => Binary::Sub,
            Op::Mul => Binary::Mul,
            Op::Div => Binary::Div,
            _ => return Err(Error::input("this operation is not supported")),
        };
        let (right, left) = stack
            .pop()
            .zip(stack.pop())
            .expect("an operation follows its operands");
        self.binary(binary, left, right)
    }

    /// Over `Mat(n,R)`, a literal with a matrix among its entries is a block matrix.
    fn flatten_blocks(&self, literal: Matrix) -> Result<Matrix> {
        if literal.entries.iter().all(|entry| entry.shape().is_none()) {
            return Ok(literal);
        }
        let fits = |&n: &usize| {
            literal
                .entries
                .iter()
                .all(|entry| entry.shape().is_none_or(|shape| shape == (n, n)))
        };
        let Some(n) = self.setting.name.matrix.filter(fits) else {
            return Err(Error::input(format!(
                "an entry of this matrix is not in {}",
                self.setting.name
            )));
        };
        let mut entries = Vec::new();
        for row in literal.entries.chunks(literal.columns) {
            let blocks = row.iter().map(|entry| self.setting.widen(entry, n));
            let blocks = blocks.collect::<polycert_ring::Result<Vec<_>>>()?;
            for line in 0..n {
                entries.extend(
                    blocks
                        .iter()
                        .flat_map(|block| &block.entries[line * n..][..n])
                        .cloned(),
                );
            }
        }
        Ok(Matrix {
            columns: literal.columns * n,
            entries,
        })
    }

    fn binary(&mut self, op: Binary, mut left: Chain, mut right: Chain) -> Result<Chain> {
        let setting = self.setting;
        if op == Binary::Add && right.len() > left.len() && left.is_whole() && right.is_whole() {
            std::mem::swap(&mut left, &mut right);
        }
        let right = right.finish(setting)?;
        if op == Binary::Div {
            return self.divide(&left.finish(setting)?, &right).map(Chain::from);
        }
        if self.may_defer(op, &left, &right) {
            let member = if op == Binary::Sub {
                setting.neg(&right)?
            } else {
                right
            };
            return Ok(left.push(setting, op == Binary::Mul, member)?);
        }
        Ok(self.compute(op, &left.finish(setting)?, &right)?.into())
    }

    /// Whether the operation may join a balanced chain, which leaves it out of the log.
    fn may_defer(&self, op: Binary, left: &Chain, right: &Value) -> bool {
        let (first, numerators) = (left.first(), &self.setting.numerators);
        if first.shape().or(right.shape()).is_some() {
            // Shapes are checked where the operation stands.
            return op != Binary::Mul && first.shape() == right.shape();
        }
        if left.is_whole() && right.denominator().is_none() {
            return op != Binary::Mul
                || left.len() > 1
                || first.bytes() * right.bytes() < CACHED_PRODUCT;
        }
        let is_polynomial = |a: &Value| a.denominator().is_none_or(|d| numerators.is_constant(d));
        op != Binary::Mul
            && is_polynomial(right)
            && (left.is_sum()
                || is_polynomial(first)
                    && !numerators.is_constant(first.numerator())
                    && first.bytes() > LONG_SUM_BYTES)
    }

    fn divide(&mut self, dividend: &Value, divisor: &Value) -> Result<Value> {
        let (setting, ring) = (self.setting, self.setting.ring());
        self.has_divided = true;
        if divisor.shape().is_some() {
            return Err(Error::input(format!(
                "cannot divide by the matrix {}",
                setting.brief(divisor)
            )));
        }
        let numerator = divisor.numerator();
        if ring.is_zero(numerator) && !ring.is_one(numerator) {
            return Err(Error::input(format!(
                "division by zero: this is 0 over {}",
                setting.name
            )));
        }
        if setting.inverts(numerator) {
            return self.compute(Binary::Div, dividend, divisor);
        }
        // A constant is inverted in the core, which needs no proof that the ring is a field.
        let is_constant =
            divisor.denominator().is_none() && setting.numerators.is_constant(numerator);
        let field = (setting.may_be_field() && !is_constant).then(|| setting.rely_on_domain());
        if let Some(Ok(())) = field {
            return self.compute(Binary::Div, dividend, divisor);
        }
        if divisor.denominator().is_none()
            && let Some(inverse) = ring.try_inverse(numerator)?
        {
            let quotient = setting.mul(dividend, &Value::Whole(inverse.clone()))?;
            self.log.unit(setting, numerator, inverse);
            return Ok(quotient);
        }
        let (element, name) = (setting.brief(divisor), &setting.name);
        Err(match field {
            Some(Err(error)) if error.kind() != ErrorKind::Input => {
                error.within(format!("cannot divide by {element}"))
            }
            Some(Err(error)) => error.within(format!(
                "cannot divide by {element}, which is not a unit, and {name} is not a field"
            )),
            _ => Error::input(format!(
                "cannot divide by {element}, which is not a unit over {name}"
            )),
        })
    }

    /// One operation in its place, logged if it is on fractions.
    fn compute(&mut self, op: Binary, left: &Value, right: &Value) -> Result<Value> {
        let setting = self.setting;
        if left.shape().or(right.shape()).is_some() {
            return Ok(match op {
                Binary::Add => setting.add(left, right)?,
                Binary::Sub => setting.sub(left, right)?,
                Binary::Mul => setting.mul(left, right)?,
                Binary::Div => setting.mul(
                    left,
                    &setting.value(setting.fractions.inverse(&setting.fraction(right))?),
                )?,
            });
        }
        // Pasted formulas repeat their subexpressions. Numbers, single terms and one more
        // term of a long sum are cheaper to compute again.
        let terms = |part: &Element| match part {
            Element::Polynomial(f) => f.term_count(),
            _ => 1,
        };
        let [a, b] =
            [left, right].map(|a| terms(a.numerator()).max(a.denominator().map_or(1, terms)));
        let is_cached = (2..=LOPSIDED * a.min(b)).contains(&a.max(b));
        let key = is_cached.then(|| (op, left.clone(), right.clone()));
        let (result, operation) = match key.as_ref().and_then(|key| self.cache.get(key)) {
            Some(known) => known.clone(),
            None => {
                let computed = self.log.compute(setting, op, left, right)?;
                if let Some(key) = key.filter(|_| self.cache_bytes < CACHE_BYTES) {
                    self.cache_bytes += 500.0 + left.bytes() + right.bytes() + computed.0.bytes();
                    self.cache.insert(key, computed.clone());
                }
                computed
            }
        };
        if let Some(operation) = operation {
            self.log.checkpoint(setting, self.position, operation)?;
        }
        Ok(result)
    }
}

/// The node to point at when the operation of `node` fails: the divisor, for a division.
fn culprit(expr: &Expr, node: NodeId) -> NodeId {
    match expr[node] {
        Node::Div(_, divisor) => divisor,
        _ => node,
    }
}
