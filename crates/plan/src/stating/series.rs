//! The divisors of a general theorem that lie in a sum or a product, or that hold one.

use super::original::{Original, build, has_series};
use super::reader::Reader;
use crate::proposition::Proposition::{self, NonZero};
use crate::proving::draft::Draft;
use crate::{Hypothesis, Result, Term, TermId, Written};
use num_bigint::BigInt;
use polycert_checker::Checked;
use polycert_syntax::{Builder, Expr, Node, NodeId, Series};
use std::collections::{BTreeMap, HashMap, HashSet};

/// A prover finds an instance of a hypothesis by unfolding it, so that must be small.
const LARGEST_INSTANCE: usize = 100;

#[derive(Default)]
pub struct Binders {
    /// The sides of propositions that are the unrolling of an expression.
    pub written: BTreeMap<(Proposition, usize), Written>,
    /// The hypotheses about factors of divisors inside sums.
    pub ranges: Vec<Hypothesis>,
    /// What those unroll to, each with its range and the values of the indices.
    pub instances: HashMap<Proposition, (usize, Vec<BigInt>)>,
}

impl Binders {
    /// Notes the divisors of an expression that the statement shows.
    pub fn add_divisors(
        &mut self,
        draft: &mut Draft,
        checked: &Checked,
        original: &Original,
    ) -> Result<()> {
        let whole = Written::new(original.expression.clone());
        for (mut binders, factor) in divisors(&whole) {
            let whole = &whole.expression;
            let name = |series: &Series| whole.names()[series.index].as_str();
            let alone = build(|builder| builder.subexpression(whole, factor));
            if !binders.iter().any(|b| alone.variables().contains(&name(b))) {
                binders.clear();
            }
            let is_shadowed =
                HashSet::<_>::from_iter(binders.iter().map(name)).len() < binders.len();
            if is_shadowed || binders.is_empty() && !has_series(&alone) {
                continue;
            }
            let inside_sums = |body: &mut Builder| {
                for series in binders.iter().rev() {
                    let [from, to] = series.bounds;
                    (body.subexpression(whole, from).subexpression(whole, to)).sum(name(series));
                }
                std::mem::take(body).finish()
            };
            // A row of the indices and the factor makes the unrolling tell each one's values.
            let mut row = Builder::new();
            (binders.iter()).for_each(|series| _ = row.variable(name(series)));
            let sums = inside_sums(row.expr(&alone).matrix(1, binders.len() + 1));
            let rows = rows(draft, checked, &sums)?;
            let Some(written) =
                original.written(draft, inside_sums(Builder::new().expr(&alone)))?
            else {
                continue;
            };
            // A range must assume no more than the first form does.
            let is_factor = |id| draft.general.iter().any(|g| g.factors.contains_key(id));
            let is_small = |id| draft.terms.subterms([id]).len() <= LARGEST_INSTANCE;
            if binders.is_empty() {
                self.written.insert((NonZero(rows[0].1), 0), written);
            } else if rows.iter().all(|(_, id)| is_factor(id) && is_small(*id)) {
                for (indices, id) in rows {
                    (self.instances.entry(NonZero(id))).or_insert((self.ranges.len(), indices));
                }
                (self.ranges).push(Hypothesis::EachNonZero(written, binders.len()));
            }
        }
        Ok(())
    }
}

/// Whatever the expression may divide by, and the factors of that, each with the ranges around it.
fn divisors(written: &Written) -> Vec<(Vec<Series>, NodeId)> {
    let expression = &written.expression;
    let (mut found, mut pending) = (Vec::new(), vec![(expression.root(), false, Vec::new())]);
    while let Some((id, is_factor, mut binders)) = pending.pop() {
        found.extend(is_factor.then(|| (binders.clone(), id)));
        let inner = match expression[id] {
            Node::Neg(a) => vec![(a, is_factor)],
            Node::Mul(a, b) => vec![(a, is_factor), (b, is_factor)],
            Node::Div(a, b) => vec![(a, false), (b, true)],
            Node::Pow(a, n) => {
                let may_be_negative = !matches!(expression[n], Node::Integer(_));
                vec![(a, is_factor || may_be_negative && !written.is_matrix(a))]
            }
            ref node => match node.series() {
                Some(series) => {
                    binders.push(series);
                    vec![(series.body, is_factor && !series.is_sum)]
                }
                None => node.operands().into_iter().map(|id| (id, false)).collect(),
            },
        };
        let inner = inner.into_iter().rev();
        pending.extend(inner.map(|(id, is_factor)| (id, is_factor, binders.clone())));
    }
    found
}

/// The values of some indices, and a term.
type Row = (Vec<BigInt>, TermId);

/// For sums of a row of integers and one term: those, for each summand.
fn rows(draft: &mut Draft, checked: &Checked, sums: &Expr) -> Result<Vec<Row>> {
    let (mut reader, mut stack, mut rows) = (Reader::new(checked, None), Vec::new(), Vec::new());
    let is_row = |node: &Node| matches!(node, Node::Matrix(_));
    let row = sums.nodes().iter().position(is_row);
    for (op, id) in sums.unroll(draft.rings.claimed.limits().operations)? {
        if Some(id.index()) < row {
            let grid = reader.operation(draft, &op, sums, &mut stack)?;
            stack.push(grid);
        } else if let Some(factor) = stack.pop() {
            let indices = stack.drain(..).map(|grid| integer(draft, grid.entries[0]));
            rows.push((indices.collect(), factor.entries[0]));
        }
    }
    Ok(rows)
}

fn integer(draft: &Draft, index: TermId) -> BigInt {
    match &draft.terms[index] {
        Term::Natural(n) => n.clone().into(),
        Term::Neg(a) => -integer(draft, *a),
        other => unreachable!("an index unrolls to a number, not to {other:?}"),
    }
}
