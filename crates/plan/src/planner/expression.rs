//! The user's expressions as terms.

use super::draft::Draft;
use super::fraction::{Cancellation, Cancellations, Witness};
use super::terms::MAX_SPELLED;
use super::{Result, out_of_reach};
use crate::{FactId, Term, TermId};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use polycert_certificate::{Rule, Statement, Step, ValueId};
use polycert_checker::internals::{Poly, Pool, Shape, evaluate};
use polycert_syntax::{Builder, Expr, Node, Op};
use std::collections::HashMap;

/// A scalar, or a matrix by rows.
#[derive(Clone)]
pub struct Grid {
    pub shape: Option<(usize, usize)>,
    pub entries: Vec<TermId>,
}

impl From<TermId> for Grid {
    fn from(term: TermId) -> Self {
        Self {
            shape: None,
            entries: vec![term],
        }
    }
}

/// Reads the expressions of one step in the order in which the checker runs them.
pub struct Reader<'a> {
    pool: &'a Pool<'a>,
    position: u64,
    checkpoints: HashMap<u64, &'a Step>,
    /// The premises that are not checkpoints.
    others: Vec<&'a Step>,
    pub hints: Cancellations,
    /// The facts `d * v = 1`, where `v` stands in the statement for a division by `d`.
    pub inverses: Vec<FactId>,
}

impl<'a> Reader<'a> {
    pub fn new(pool: &'a Pool<'a>, step: Option<&Step>) -> Self {
        let premises = step.iter().flat_map(|step| &step.premises);
        let mut premises = premises.map(|id| &pool.certificate.steps[id.0]);
        let checkpoints = match step.map(|step| &step.rule) {
            Some(Rule::Expression { checkpoints, .. }) => checkpoints
                .iter()
                .map(|at| at.0)
                .zip(premises.by_ref())
                .collect(),
            _ => HashMap::new(),
        };
        Self {
            pool,
            position: 0,
            checkpoints,
            others: premises.collect(),
            hints: HashMap::new(),
            inverses: Vec::new(),
        }
    }

    pub fn has_checkpoints(&self) -> bool {
        !self.checkpoints.is_empty()
    }

    /// Notes that the next operation gives this term.
    pub fn advance(&mut self, result: &Grid) -> Result<()> {
        let step = self.checkpoints.remove(&self.position);
        self.position += 1;
        let (Some(step), None) = (step, result.shape) else {
            return Ok(());
        };
        if self.hints.contains_key(&result.entries[0]) {
            return Ok(());
        }
        let pool = self.pool;
        let parts = |id: ValueId| -> Result<[Poly; 2]> {
            let value = pool.scalar(id)?;
            Ok([value.numerator.clone(), pool.ring.denominator(&value)])
        };
        let witness = match &step.rule {
            Rule::Henrici(h) => {
                let [g, e1, e2, g1, rest] = [h.g, h.d1_reduced, h.d2_reduced, h.g1, h.g_reduced]
                    .map(|id| pool.polynomial(id));
                Witness::Henrici(vec![g?, e1?, e2?, g1?, rest?])
            }
            Rule::Cancel { factors } => {
                let times = |product: Poly, id: &ValueId| {
                    pool.ring
                        .residues(pool.ring.raw_product(&product, &pool.polynomial(*id)?)?)
                };
                Witness::Factor(
                    factors
                        .iter()
                        .try_fold(pool.ring.constant(BigInt::one()), times)?,
                )
            }
            _ => Witness::None,
        };
        if let [left, right, value] = step.conclusion.values()[..] {
            let hint = Cancellation {
                operands: [parts(left)?, parts(right)?],
                result: parts(value)?,
                witness,
            };
            self.hints.insert(result.entries[0], hint);
        }
        Ok(())
    }
}

impl Draft<'_> {
    /// An expression as it was written, except that sums and products are unrolled and
    /// long expanded polynomials are named after `name`.
    pub fn read(&mut self, reader: &mut Reader<'_>, id: ValueId, name: &str) -> Result<Grid> {
        let expression = reader.pool.expression(id)?;
        let owners = long_polynomials(&expression);
        let mut stack: Vec<Grid> = Vec::new();
        for (op, node) in expression.unroll(self.ring.limits().operations)? {
            self.require_room()?;
            let grid = match owners[node.index()] {
                Some(root) if root != node.index() => {
                    reader.position += 1;
                    continue;
                }
                Some(_) => {
                    let sum =
                        std::mem::take(Builder::new().subexpression(&expression, node)).finish();
                    let data = self
                        .terms
                        .name(&evaluate(&self.plain, &sum)?.scalar()?.numerator, name);
                    self.terms.add(Term::Data(data)).into()
                }
                None => self.operation(&op, &expression, &mut stack, reader)?,
            };
            reader.advance(&grid)?;
            stack.push(grid);
        }
        let Some(grid) = stack.pop() else {
            return out_of_reach("an expression is empty");
        };
        grid.entries
            .iter()
            .for_each(|&entry| self.assume_divisors(entry));
        Ok(grid)
    }

    fn operation(
        &mut self,
        op: &Op<'_>,
        expression: &Expr,
        stack: &mut Vec<Grid>,
        reader: &mut Reader<'_>,
    ) -> Result<Grid> {
        let arity = match *op {
            Op::Integer(_) | Op::Variable(_) => 0,
            Op::Neg | Op::Pow(_) => 1,
            Op::Matrix { rows, columns } => rows * columns,
            _ => 2,
        };
        let operands = stack.split_off(stack.len() - arity);
        Ok(match (op, &operands[..]) {
            (Op::Integer(value), _) => self.terms.natural(value.clone().into_owned()).into(),
            (Op::Variable(name), _) => {
                let column = self
                    .ring
                    .names
                    .iter()
                    .take_while(|known| **known != expression.names()[*name])
                    .count();
                self.terms.add(Term::Variable(column)).into()
            }
            (Op::Neg, [a]) => self.map(a, Term::Neg),
            (&Op::Pow(exponent), [a]) if a.shape.is_none() => {
                self.map(a, |a| Term::Pow(a, exponent))
            }
            (&Op::Pow(exponent), [a]) if exponent <= 64 => {
                let one = self.terms.natural(1_u8).into();
                let one = self.shaped(&one, a.shape);
                (0..exponent).fold(one, |power, k| {
                    if k == 0 {
                        a.clone()
                    } else {
                        self.grid_product(&power, a)
                    }
                })
            }
            (Op::Add, [a, b]) => self.entrywise(a, b, Term::Add),
            (Op::Sub, [a, b]) => self.entrywise(a, b, Term::Sub),
            (Op::Mul, [a, b]) => self.grid_product(a, b),
            (Op::Div, [a, b]) => match self.inverse(reader, b.entries[0])? {
                Some(inverse) => self.map(a, |a| Term::Mul(a, inverse)),
                None => self.map(a, |a| Term::Div(a, b.entries[0])),
            },
            (&Op::Matrix { rows, columns }, _)
                if operands.iter().all(|entry| entry.shape.is_none()) =>
            {
                Grid {
                    shape: Some((rows, columns)),
                    entries: operands.iter().map(|entry| entry.entries[0]).collect(),
                }
            }
            _ => {
                return out_of_reach(
                    "an expression has nested matrices, or a power of a matrix above 64",
                );
            }
        })
    }

    /// Outside a field there is no `/`, so a statement multiplies by the divisor's inverse.
    fn inverse(&mut self, reader: &mut Reader<'_>, divisor: TermId) -> Result<Option<TermId>> {
        let ring = self.ring;
        if ring.is_field() {
            return Ok(None);
        }
        let value = self.terms.value(divisor, ring, |value| value)?;
        if ring.inverts(&value.numerator) {
            return Ok(None);
        }
        let by_itself = |n: BigInt| {
            if ring.modulus.is_zero() {
                Some(n)
            } else {
                n.modinv(&ring.modulus)
            }
        };
        let mut inverse = value
            .numerator
            .as_integer()
            .and_then(by_itself)
            .map(|n| ring.constant(n).into());
        for premise in &reader.others {
            if let Statement::Product(unit) = premise.conclusion
                && ring.equal(&reader.pool.scalar(unit.left)?, &value)?
            {
                inverse = Some(reader.pool.scalar(unit.right)?);
            }
        }
        let Some(inverse) = inverse else {
            return out_of_reach("a divisor has no inverse");
        };
        let inverse = self.terms.shown_fraction(&inverse, "inverse", 0);
        self.assume_divisors(inverse);
        let (product, one) = (
            self.terms.add(Term::Mul(divisor, inverse)),
            self.terms.natural(1_u8),
        );
        let fact = self.equal(product, one)?;
        if !reader.inverses.contains(&fact) {
            reader.inverses.push(fact);
        }
        Ok(Some(inverse))
    }

    fn map(&mut self, a: &Grid, operation: impl Fn(TermId) -> Term) -> Grid {
        Grid {
            shape: a.shape,
            entries: a
                .entries
                .iter()
                .map(|&entry| self.terms.add(operation(entry)))
                .collect(),
        }
    }

    /// A scalar beside a matrix is its multiple of the identity.
    pub fn shaped(&mut self, a: &Grid, like: Option<(usize, usize)>) -> Grid {
        let (None, Some((n, _))) = (a.shape, like) else {
            return a.clone();
        };
        let zero = self.terms.natural(0_u8);
        Grid {
            shape: like,
            entries: (0..n * n)
                .map(|at| {
                    if at % (n + 1) == 0 {
                        a.entries[0]
                    } else {
                        zero
                    }
                })
                .collect(),
        }
    }

    fn entrywise(&mut self, a: &Grid, b: &Grid, operation: fn(TermId, TermId) -> Term) -> Grid {
        let (a, b) = (self.shaped(a, b.shape), self.shaped(b, a.shape));
        let entries = a
            .entries
            .iter()
            .zip(&b.entries)
            .map(|(&a, &b)| self.terms.add(operation(a, b)));
        Grid {
            shape: a.shape,
            entries: entries.collect(),
        }
    }

    fn grid_product(&mut self, a: &Grid, b: &Grid) -> Grid {
        match (a.shape, b.shape) {
            (Some((rows, inner)), Some((_, columns))) => {
                let entry = |pairs: Vec<(usize, usize)>| {
                    let products: Vec<_> = pairs
                        .iter()
                        .map(|&(i, j)| self.terms.add(Term::Mul(a.entries[i], b.entries[j])))
                        .collect();
                    products[1..].iter().fold(products[0], |sum, &product| {
                        self.terms.add(Term::Add(sum, product))
                    })
                };
                Grid {
                    shape: Some((rows, columns)),
                    entries: Shape {
                        rows,
                        inner,
                        columns,
                    }
                    .sums()
                    .map(entry)
                    .collect(),
                }
            }
            (None, _) => self.map(b, |entry| Term::Mul(a.entries[0], entry)),
            (_, None) => self.map(a, |entry| Term::Mul(entry, b.entries[0])),
        }
    }
}

/// For each node inside an expanded polynomial that is too long to spell, that polynomial's node.
fn long_polynomials(expression: &Expr) -> Vec<Option<usize>> {
    let nodes = expression.nodes();
    let mut owners = vec![None; nodes.len()];
    if nodes
        .iter()
        .any(|node| matches!(node, Node::Sum { .. } | Node::Product { .. }))
    {
        return owners;
    }
    // The number of terms of each node that is an expanded polynomial, and its first node.
    let mut sums: Vec<Option<(usize, usize)>> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let sum = |a: &polycert_syntax::NodeId| sums[a.index()];
        let monomial = |a| sum(a).filter(|&(count, _)| count == 1);
        sums.push(match node {
            Node::Integer(_) | Node::Variable(_) => Some((1, index)),
            Node::Neg(a) => monomial(a),
            Node::Mul(a, b) => monomial(b).and(monomial(a)),
            Node::Pow(a, b) if matches!(expression[*b], Node::Integer(_)) => monomial(a),
            Node::Add(a, b) | Node::Sub(a, b) => sum(a)
                .zip(sum(b))
                .map(|((m, first), (n, _))| (m + n, first)),
            _ => None,
        });
    }
    for (root, sum) in sums.into_iter().enumerate().rev() {
        if let Some((count, first)) = sum
            && count > MAX_SPELLED
            && owners[root].is_none()
        {
            owners[first..=root].fill(Some(root));
        }
    }
    owners
}
