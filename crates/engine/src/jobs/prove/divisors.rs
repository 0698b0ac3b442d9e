//! The divisors in an expression, and the numerators that the rule `chain` gives to equations.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use polycert_ring::{DecidableEq, Ring};
use polycert_syntax::{Builder, Equation, Expr, Node, NodeId, Op, Span};

use crate::machine::Machine;
use crate::setting::{Setting, Value};
use crate::tower::Element;
use crate::{Error, Result, Source};

/// Something that a goal divides by.
#[derive(Clone)]
pub(super) struct Divisor {
    pub numerator: Element,
    /// With the indices of sums worked out.
    pub expr: Expr,
    pub place: (Source, Span),
}

/// The operations of an expression, each with the place of the first one of its operands.
struct Program<'a> {
    expr: &'a Expr,
    ops: Vec<(Op<'a>, NodeId, usize)>,
}

impl<'a> Program<'a> {
    /// `None` if the expression does not divide.
    fn new(setting: &Setting, expr: &'a Expr, source: Source) -> Result<Option<Self>> {
        let budget = setting.budget();
        let unrolled = expr
            .unroll(budget.limits.operations)
            .map_err(|error| Error::syntax(source, &error))?;
        if !unrolled.clone().any(|(op, _)| op == Op::Div) {
            return Ok(None);
        }
        budget.hold(64.0 * unrolled.len() as f64)?;
        let (mut ops, mut starts) = (Vec::new(), Vec::new());
        for (op, node) in unrolled {
            match op {
                Op::Integer(_) | Op::Variable(_) => starts.push(ops.len()),
                Op::Neg | Op::Pow(_) => {}
                Op::Add | Op::Sub | Op::Mul | Op::Div => starts.truncate(starts.len() - 1),
                _ => return Err(matrices().at(source, expr.span(node))),
            }
            ops.push((op, node, starts[starts.len() - 1]));
        }
        Ok(Some(Self { expr, ops }))
    }

    /// The divisor of the division at this place, and where it was written.
    fn divisor(&self, setting: &Setting, division: usize) -> Result<(Expr, Span)> {
        let (mut builder, ops) = (
            Builder::new(),
            &self.ops[self.ops[division - 1].2..division],
        );
        setting.budget().spend(100 * ops.len() as u64)?;
        for (op, ..) in ops {
            match op {
                Op::Integer(n) => builder.integer(n.clone().into_owned()),
                Op::Variable(name) => builder.variable(&self.expr.names()[*name]),
                Op::Neg => builder.negate(),
                Op::Pow(1) => &mut builder,
                Op::Pow(exponent) => builder.integer(*exponent).power(),
                Op::Add => builder.plus(),
                Op::Sub => builder.minus(),
                Op::Mul => builder.times(),
                _ => builder.over(),
            };
        }
        let node = match self.expr[self.ops[division].1] {
            Node::Div(_, divisor) => divisor,
            _ => self.ops[division].1,
        };
        Ok((builder.finish(), self.expr.span(node)))
    }
}

pub(super) fn matrices() -> Error {
    Error::input("hypotheses cannot be used with matrices")
}

/// Adds the divisors of an expression that have variables, each in lowest terms and once.
pub(super) fn collect(
    setting: &Setting,
    expr: &Expr,
    source: Source,
    all: &mut Vec<Divisor>,
) -> Result<()> {
    let Some(program) = Program::new(setting, expr, source)? else {
        return Ok(());
    };
    for division in (0..program.ops.len()).filter(|&at| program.ops[at].0 == Op::Div) {
        let (expr, span) = program.divisor(setting, division)?;
        setting.budget().spend(50 * all.len() as u64)?;
        let is_variable = |name: &&str| {
            setting
                .column(name)
                .is_some_and(|column| column < setting.variables)
        };
        if expr.variables().iter().any(is_variable) && all.iter().all(|known| known.expr != expr) {
            let numerator = Machine::new(setting)
                .run(&expr, source)?
                .numerator()
                .clone();
            all.push(Divisor {
                numerator,
                expr,
                place: (source, span),
            });
        }
    }
    Ok(())
}

/// `numerator / Π divisor^exponent`.
#[derive(Clone)]
pub(super) struct Cleared {
    pub numerator: Element,
    /// Every divisor that was met on the way is a key, though its exponent may be 0.
    below: BTreeMap<usize, u64>,
}

impl Cleared {
    fn whole(numerator: Element) -> Self {
        Self {
            numerator,
            below: BTreeMap::new(),
        }
    }

    /// The divisors that must be nonzero for the numerator to mean anything.
    pub fn needs(&self) -> BTreeSet<usize> {
        self.below.keys().copied().collect()
    }

    fn divide_by(&mut self, divisor: usize, exponent: Option<u64>) -> Result<()> {
        let own = self.below.entry(divisor).or_default();
        *own = exponent
            .and_then(|e| e.checked_add(*own))
            .ok_or(polycert_ring::Error::ExponentOverflow)?;
        Ok(())
    }
}

/// Brings equations to numerators exactly as the checker does: nothing is cancelled but powers of
/// the same divisor.
pub(super) struct Numerators<'a> {
    setting: &'a Setting,
    /// Those with distinct numerators, each after the divisors inside it, and with those.
    pub divisors: Vec<(Divisor, BTreeSet<usize>)>,
    places: HashMap<Element, usize>,
}

impl<'a> Numerators<'a> {
    pub fn new(setting: &'a Setting) -> Self {
        Self {
            setting,
            divisors: Vec::new(),
            places: HashMap::new(),
        }
    }

    pub fn difference(&mut self, equation: &Equation, source: Source) -> Result<Cleared> {
        let (left, right) = (
            self.run(&equation.left, source)?,
            self.run(&equation.right, source)?,
        );
        self.sum(left, right, true)
    }

    pub fn run(&mut self, expr: &Expr, source: Source) -> Result<Cleared> {
        let setting = self.setting;
        let Some(program) = Program::new(setting, expr, source)? else {
            return match Machine::new(setting).run(expr, source)? {
                Value::Whole(whole) => Ok(Cleared::whole(whole)),
                _ => Err(matrices().at(source, expr.span(expr.root()))),
            };
        };
        let mut stack = Vec::new();
        for (at, (_, node, _)) in program.ops.iter().enumerate() {
            let value = self.step(&program, at, source, &mut stack);
            stack.push(value.map_err(|error| error.at(source, expr.span(*node)))?);
        }
        Ok(stack.pop().expect("an expression has a value"))
    }

    fn step(
        &mut self,
        program: &Program<'_>,
        at: usize,
        source: Source,
        stack: &mut Vec<Cleared>,
    ) -> Result<Cleared> {
        let (setting, ring, op) = (self.setting, self.setting.ring(), &program.ops[at].0);
        let mut pop = || stack.pop().expect("an operation follows its operands");
        Ok(match op {
            Op::Integer(n) => Cleared::whole(setting.integer(n.clone().into_owned())?),
            Op::Variable(name) => {
                let column = setting.column(&program.expr.names()[*name]);
                Cleared::whole(setting.generator(column.expect("each variable has a column"))?)
            }
            Op::Neg => self.sum(Cleared::whole(ring.zero()), pop(), true)?,
            Op::Pow(k) => {
                let base = pop();
                let mut power = Cleared::whole(ring.pow(&base.numerator, *k)?);
                for (divisor, exponent) in base.below {
                    power.divide_by(divisor, exponent.checked_mul(*k))?;
                }
                power
            }
            Op::Mul => {
                let (b, mut a) = (pop(), pop());
                a.numerator = ring.mul(&a.numerator, &b.numerator)?;
                for (divisor, exponent) in b.below {
                    a.divide_by(divisor, Some(exponent))?;
                }
                a
            }
            Op::Div => {
                let (b, a) = (pop(), pop());
                let mut quotient = self.extended(a, &b)?;
                for (divisor, exponent) in &b.below {
                    *quotient.below.entry(*divisor).or_default() -= exponent;
                }
                quotient.divide_by(self.place(b, program, at, source)?, Some(1))?;
                quotient
            }
            _ => {
                let (b, a) = (pop(), pop());
                self.sum(a, b, *op == Op::Sub)?
            }
        })
    }

    fn place(
        &mut self,
        divisor: Cleared,
        program: &Program<'_>,
        at: usize,
        source: Source,
    ) -> Result<usize> {
        if let Some(&place) = self.places.get(&divisor.numerator) {
            return Ok(place);
        }
        let (setting, needs, numerator) = (self.setting, divisor.needs(), divisor.numerator);
        let (expr, span) = program.divisor(setting, at)?;
        if setting.ring().is_zero(&numerator) {
            let message = format!("division by zero: this is 0 over {}", setting.name);
            return Err(Error::input(message).at(source, span));
        }
        self.places.insert(numerator.clone(), self.divisors.len());
        self.divisors.push((
            Divisor {
                numerator,
                expr,
                place: (source, span),
            },
            needs,
        ));
        Ok(self.divisors.len() - 1)
    }

    /// The fraction, with nothing cancelled.
    pub fn value(&self, cleared: Cleared) -> Result<Value> {
        let below = self.extended(Cleared::whole(self.setting.ring().one()), &cleared)?;
        Ok(self.setting.ratio(cleared.numerator, below.numerator)?)
    }

    fn sum(&self, a: Cleared, b: Cleared, subtracts: bool) -> Result<Cleared> {
        let (ring, mut sum) = (self.setting.ring(), self.extended(a, &b)?);
        let b = self.extended(b, &sum)?.numerator;
        match subtracts {
            true => ring.sub_assign(&mut sum.numerator, &b)?,
            false => ring.add_assign(&mut sum.numerator, &b)?,
        }
        Ok(sum)
    }

    /// `a` over the least common multiple of both denominators.
    fn extended(&self, mut a: Cleared, other: &Cleared) -> Result<Cleared> {
        let ring = self.setting.ring();
        for (&divisor, &exponent) in &other.below {
            let own = a.below.entry(divisor).or_default();
            if exponent > *own {
                let factor = ring.pow(&self.divisors[divisor].0.numerator, exponent - *own)?;
                (a.numerator, *own) = (ring.mul(&a.numerator, &factor)?, exponent);
            }
        }
        Ok(a)
    }
}
