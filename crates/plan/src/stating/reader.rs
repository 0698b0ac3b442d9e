//! The user's expressions as terms.

use super::original::{Original, build, has_series};
use super::values;
use crate::algebra::evaluate;
use crate::grid::{Grid, written_dot};
use crate::proving::draft::{Draft, Outcome};
use crate::proving::fraction::{self, Cancelled, Hint, Hints};
use crate::{Conclusion, FactId, Result, Term, TermId, TermTable, out_of_reach};
use num_traits::Zero;
use polycert_certificate::{Claim, Rule, SPELLED_TERMS, Statement, Step, ValueId};
use polycert_checker::Checked;
use polycert_syntax::{Expr, Node, NodeId, Op};
use std::collections::{HashMap, HashSet};

/// A power of a matrix is multiplied out while its entries have about this many nodes in all.
const MOST_UNROLLED_NODES: f64 = 40_000.0;

/// So is a longer product, while they have no more than this many for each distinct term.
const MOST_COPIES: f64 = 100.0;

/// Reads the expressions of one step in the order in which the checker runs them.
pub struct Reader<'a> {
    pub checked: &'a Checked<'a>,
    position: u64,
    checkpoints: HashMap<u64, &'a Step>,
    /// The premises that are not checkpoints.
    others: Vec<&'a Step>,
    pub hints: Hints,
    /// The statement is about fields, whatever the ring.
    pub is_in_fields: bool,
    /// For each division by some `d` that the statement has as a product with `v`, the fact `d * v = 1`.
    inverses: Vec<FactId>,
    /// A product of matrices was too large to multiply out, so the terms of the matrices that were
    /// read mean nothing. Only a general draft gets this far.
    pub is_skipped: bool,
}

impl<'a> Reader<'a> {
    /// `step` is the one that runs the expressions, if any does.
    pub fn new(checked: &'a Checked<'a>, step: Option<&Step>) -> Self {
        let premises = step.iter().flat_map(|step| &step.premises);
        let mut premises = premises.map(|&id| checked.step(id));
        let positions = match step.map(|step| &step.rule) {
            Some(Rule::Expression { checkpoints, .. }) => &checkpoints[..],
            _ => &[],
        };
        Self {
            checked,
            position: 0,
            checkpoints: positions.iter().map(|at| at.0).zip(&mut premises).collect(),
            others: premises.collect(),
            hints: Hints::new(),
            is_in_fields: false,
            inverses: Vec::new(),
            is_skipped: false,
        }
    }

    pub fn has_checkpoints(&self) -> bool {
        !self.checkpoints.is_empty()
    }

    /// An expression as it was written, except that sums and products are unrolled and
    /// long expanded polynomials are named after `name`.
    pub fn original(&mut self, draft: &mut Draft, id: ValueId, name: &str) -> Result<Original> {
        let (expression, earlier) = (self.checked.expression(id)?, self.inverses.len());
        let owners = long_polynomials(&expression);
        let mut stack: Vec<Grid> = Vec::new();
        for (op, node) in expression.unroll(draft.rings.claimed.limits().operations)? {
            draft.require_room()?;
            let grid = match owners[node.index()] {
                Some(root) if root != node.index() => {
                    self.position += 1;
                    continue;
                }
                Some(_) => {
                    let sum = build(|builder| builder.subexpression(&expression, node));
                    let value = evaluate(&draft.rings.plain, &sum)?;
                    draft.terms.named(&value.scalar()?.numerator, name).into()
                }
                None => self.operation(draft, &op, &expression, &mut stack)?,
            };
            self.advance(draft, &grid)?;
            stack.push(grid);
        }
        let Some(grid) = stack.pop() else {
            return out_of_reach("an expression is empty");
        };
        for &entry in &grid.entries {
            values::assume_divisors(draft, entry);
        }
        let inverses = self.inverses[earlier..].to_vec();
        let is_plain = grid.shape.is_none() && !has_series(&expression) && inverses.is_empty();
        Ok(if is_plain {
            Original::plain(draft, grid)
        } else {
            Original::new(grid, expression, inverses)
        })
    }

    pub fn has_inverses(&self) -> bool {
        !self.inverses.is_empty()
    }

    /// A conjunction of these equations, after those that explain the inverses.
    pub fn conjunction(&self, facts: &[FactId]) -> Conclusion {
        let mut seen = HashSet::new();
        let inverses = self.inverses.iter().filter(|&fact| seen.insert(fact));
        Conclusion::Facts(inverses.chain(facts).copied().collect())
    }

    /// Two scalar operands as the user wrote them, or else as the certificate has them.
    pub fn operands(
        &mut self,
        draft: &mut Draft,
        claim: &Claim,
        [f, g]: [ValueId; 2],
        total: usize,
    ) -> Result<[Original; 2]> {
        let mut operand = |written: Option<ValueId>, value, name| match written {
            Some(written) => self.original(draft, written, name),
            None => {
                let grid = values::show(draft, &self.checked.element(value)?, name, total);
                Ok(Original::plain(draft, grid))
            }
        };
        let written = claim.written.unzip();
        Ok([operand(written.0, f, "f")?, operand(written.1, g, "g")?])
    }

    /// Proves that two scalars or matrices are equal, entry by entry, unless a product was skipped.
    pub fn equal(&self, draft: &mut Draft, left: &Grid, right: &Grid) -> Result<Vec<FactId>> {
        let pairs = left.pairs(&mut draft.terms, right).into_iter();
        let equal = |(left, right)| fraction::equal_by(draft, left, right, &self.hints);
        pairs.filter(|_| !self.is_skipped).map(equal).collect()
    }

    /// Concludes equations, after those that explain the inverses.
    pub fn conclude(&self, what: &str, facts: Vec<FactId>) -> Outcome {
        let mut summary = format!("{what} over {}.", self.checked.certificate().ring);
        if self.has_inverses() {
            summary +=
                " Each division is a product with an inverse, which the first equations prove.";
        }
        Outcome::new(summary, self.conjunction(&facts))
    }

    /// Notes that the next operation gives this term.
    pub fn advance(&mut self, draft: &Draft, result: &Grid) -> Result<()> {
        let step = self.checkpoints.remove(&self.position);
        self.position += 1;
        if let (Some(step), None) = (step, result.shape)
            && !self.hints.contains_key(&result.entries[0])
            && let Statement::Sum(operation)
            | Statement::Difference(operation)
            | Statement::Product(operation)
            | Statement::Quotient(operation) = step.conclusion
        {
            let parts = |id| self.checked.scalar(id).map(|x| draft.rings.parts(&x));
            let hint = Hint {
                operands: [parts(operation.left)?, parts(operation.right)?],
                result: parts(operation.result)?,
                cancelled: self.cancelled(draft, &step.rule)?,
            };
            self.hints.insert(result.entries[0], hint);
        }
        Ok(())
    }

    fn cancelled(&self, draft: &Draft, rule: &Rule) -> Result<Option<Cancelled>> {
        Ok(match rule {
            Rule::Henrici(h) => {
                let ids = [h.g, h.d1_reduced, h.d2_reduced, h.g1, h.g_reduced];
                let [g, e1, e2, g1, h] = ids.map(|id| self.checked.polynomial(id));
                Some(Cancelled::Henrici(Box::new([g?, e1?, e2?, g1?, h?])))
            }
            Rule::Cancel { factors } => {
                let mut product = draft.rings.constant(1);
                for &id in factors {
                    let factor = self.checked.polynomial(id)?;
                    product = draft.rings.plain_times(&product, &factor)?;
                }
                Some(Cancelled::Factor(product))
            }
            _ => None,
        })
    }

    /// One instruction, which takes its operands off the stack.
    pub fn operation(
        &mut self,
        draft: &mut Draft,
        op: &Op<'_>,
        expression: &Expr,
        stack: &mut Vec<Grid>,
    ) -> Result<Grid> {
        let (operands, terms) = (stack.split_off(stack.len() - op.arity()), &mut draft.terms);
        Ok(match (op, &operands[..]) {
            (Op::Integer(value), _) => terms.natural(value.clone().into_owned()).into(),
            (Op::Variable(name), _) => draft.variable(&expression.names()[*name]).into(),
            (Op::Neg, [a]) => a.map(terms, Term::Neg),
            (&Op::Pow(n), [a]) if a.shape.is_none() => a.map(terms, |a| Term::Pow(a, n)),
            (Op::Pow(0), [a]) => Grid::from(terms.natural(1_u8)).shaped(terms, a.shape),
            (&Op::Pow(n), [a]) if is_short_power(terms, a, n) => {
                (1..n).fold(a.clone(), |power, _| power.times(terms, a, written_dot))
            }
            (Op::Pow(_), [a]) => self.skip(draft, a)?,
            (Op::Add, [a, b]) => a.zip(terms, b, Term::Add),
            (Op::Sub, [a, b]) => a.zip(terms, b, Term::Sub),
            (Op::Mul, [a, b]) => {
                let product = a.times(terms, b, written_dot);
                let nodes = product.entries.iter().map(|&id| terms.traits(id).nodes);
                let nodes: f64 = nodes.map(|count| count as f64).sum();
                let most = MOST_UNROLLED_NODES.max(MOST_COPIES * terms.ids().len() as f64);
                match a.shape.and(b.shape).is_some() && nodes > most {
                    true => self.skip(draft, &product)?,
                    false => product,
                }
            }
            (Op::Div, [a, b]) => match self.inverse(draft, b.entries[0])? {
                Some(inverse) => a.map(&mut draft.terms, |a| Term::Mul(a, inverse)),
                None => a.map(&mut draft.terms, |a| Term::Div(a, b.entries[0])),
            },
            (&Op::Matrix { rows, columns }, _) if operands.iter().all(|a| a.shape.is_none()) => {
                Grid::new(Some((rows, columns)), operands.iter().map(|a| a.entries[0]))
            }
            _ => return out_of_reach("an expression has nested matrices"),
        })
    }

    /// Something of the same shape in place of a product, which has the divisors of `like`.
    fn skip(&mut self, draft: &mut Draft, like: &Grid) -> Result<Grid> {
        if draft.general.is_none() {
            return out_of_reach("a product of matrices is too large to multiply out");
        }
        self.is_skipped = true;
        (like.entries.iter()).for_each(|&entry| values::assume_divisors(draft, entry));
        Ok(like.map(&mut draft.terms, |_| Term::Natural(0_u8.into())))
    }

    /// Outside a field there is no `/`, so a statement multiplies by the divisor's inverse.
    fn inverse(&mut self, draft: &mut Draft, divisor: TermId) -> Result<Option<TermId>> {
        let ring = draft.rings.claimed;
        if self.is_in_fields || ring.is_field() {
            return Ok(None);
        }
        let value = draft.terms.value(divisor, ring, |value| value)?;
        if ring.inverts(&value.numerator) {
            return Ok(None);
        }
        let mut inverse = match value.numerator.as_integer() {
            Some(n) if !ring.modulus.is_zero() => n.modinv(&ring.modulus),
            unit => unit,
        }
        .map(|n| ring.constant(n).into());
        for premise in &self.others {
            if let Statement::Product(unit) = premise.conclusion
                && ring.equal(&self.checked.scalar(unit.left)?, &value)?
            {
                inverse = Some(self.checked.scalar(unit.right)?);
            }
        }
        let Some(inverse) = inverse else {
            return out_of_reach("a divisor has no inverse");
        };
        let inverse = values::show(draft, &inverse.into(), "inverse", 0).entries[0];
        let product = draft.terms.add(Term::Mul(divisor, inverse));
        let one = draft.terms.natural(1_u8);
        self.inverses.push(fraction::equal(draft, product, one)?);
        Ok(Some(inverse))
    }
}

/// Whether a power's entries have few nodes when they are written out. A cube always counts as such.
fn is_short_power(terms: &TermTable, base: &Grid, exponent: u64) -> bool {
    let entry = terms.traits(base.entries[0]).nodes as f64;
    let copies = (base.size().0 as f64).powf(exponent as f64 + 1.0);
    exponent <= 3 || exponent <= 64 && copies * (entry + 1.0) <= MOST_UNROLLED_NODES
}

/// For each node inside an expanded polynomial that is too long to spell, that polynomial's node.
fn long_polynomials(expression: &Expr) -> Vec<Option<usize>> {
    let nodes = expression.nodes();
    let mut owners = vec![None; nodes.len()];
    if has_series(expression) {
        return owners;
    }
    // The number of terms of each node that is an expanded polynomial, and its first node.
    let mut sums: Vec<Option<(usize, usize)>> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        let sum = |a: &NodeId| sums[a.index()];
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
            && count > SPELLED_TERMS
            && owners[root].is_none()
        {
            owners[first..=root].fill(Some(root));
        }
    }
    owners
}
