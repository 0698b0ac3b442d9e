//! A side of an equation as the user wrote it, beside the terms that it unrolls to.

use crate::grid::{Grid, written_dot};
use crate::proving::draft::Draft;
use crate::{FactId, Result, Term, TermId, TermTable, Written};
use polycert_syntax::{Builder, Expr, Node, Op};
use std::collections::{HashMap, HashSet};

#[derive(Clone)]
pub struct Original {
    pub grid: Grid,
    pub expression: Expr,
    /// Outside a field: for each division in turn, the fact `divisor * inverse = 1`.
    pub inverses: Vec<FactId>,
    /// The names in the expression that stand for terms.
    terms: HashMap<String, TermId>,
}

/// The expression that `steps` push.
pub fn build(steps: impl FnOnce(&mut Builder) -> &mut Builder) -> Expr {
    std::mem::take(steps(&mut Builder::new())).finish()
}

pub fn has_series(expression: &Expr) -> bool {
    let mut nodes = expression.nodes().iter();
    nodes.any(|node| node.series().is_some())
}

impl Original {
    /// Terms that a statement shows as they are.
    pub fn plain(draft: &Draft, grid: Grid) -> Self {
        // No variable has so long a name, and no index is bound around these.
        let longest = draft.rings.claimed.names.iter().map(String::len).max();
        let name = |id: &TermId| format!("t{}{}", "_".repeat(longest.unwrap_or(0)), id.0);
        let expression = build(|builder| {
            let entries = grid.entries.iter();
            entries.for_each(|id| _ = builder.variable(&name(id)));
            (grid.shape.iter()).fold(builder, |builder, &(m, n)| builder.matrix(m, n))
        });
        let terms = grid.entries.iter().map(|id| (name(id), *id)).collect();
        Self {
            terms,
            ..Self::new(grid, expression, Vec::new())
        }
    }

    pub fn new(grid: Grid, expression: Expr, inverses: Vec<FactId>) -> Self {
        let terms = HashMap::new();
        Self {
            grid,
            expression,
            inverses,
            terms,
        }
    }

    /// The term of a scalar.
    pub fn term(&self) -> TermId {
        self.grid.entries[0]
    }

    /// Whether its terms write out a sum, a product or a power of a matrix.
    pub fn is_unrolled(&self) -> bool {
        let is_power =
            |(node, shape): (&Node, &Option<_>)| matches!(node, Node::Pow(..)) && shape.is_some();
        has_series(&self.expression)
            || self.grid.shape.is_some() && {
                let shapes = Written::new(self.expression.clone()).shapes;
                self.expression.nodes().iter().zip(&shapes).any(is_power)
            }
    }

    pub fn plus(&self, terms: &mut TermTable, other: &Self) -> Self {
        let sum = self.grid.zip(terms, &other.grid, Term::Add);
        self.join(other, sum, Builder::plus)
    }

    pub fn times(&self, terms: &mut TermTable, other: &Self) -> Self {
        let product = self.grid.times(terms, &other.grid, written_dot);
        self.join(other, product, Builder::times)
    }

    fn join(&self, other: &Self, grid: Grid, operation: fn(&mut Builder) -> &mut Builder) -> Self {
        let (left, right) = (&self.expression, &other.expression);
        let expression = build(|builder| operation(builder.expr(left).expr(right)));
        let terms = self.terms.clone().into_iter().chain(other.terms.clone());
        Self {
            grid,
            expression,
            inverses: [&*self.inverses, &other.inverses].concat(),
            terms: terms.collect(),
        }
    }

    /// An expression in the same names, for a statement. `None` if an empty range hides a division,
    /// a matrix or a variable, which the theorem then knows nothing of.
    pub fn written(&self, draft: &mut Draft, expression: Expr) -> Result<Option<Written>> {
        let (mut written, mut seen) = (Written::new(expression), HashSet::new());
        let expression = &written.expression;
        for (op, id) in expression.unroll(draft.rings.claimed.limits().operations)? {
            seen.insert(id.index());
            if op == Op::Div && matches!(expression[id], Node::Pow(..)) {
                written.signed_powers.insert(id.index());
            } else if let Op::Variable(name) = op {
                let text = &expression.names()[name];
                let own = self.terms.get(text).copied();
                let term = || own.unwrap_or_else(|| draft.variable(text));
                written.terms.entry(name).or_insert_with(term);
            }
        }
        let is_known = |(at, node): (usize, &Node)| match node {
            Node::Div(..) | Node::Matrix(_) => {
                written.positions[at].is_integer || seen.contains(&at)
            }
            Node::Variable(name) => {
                written.positions[at].indices.contains(name) || written.terms.contains_key(name)
            }
            _ => true,
        };
        let is_whole = expression.nodes().iter().enumerate().all(is_known);
        Ok(is_whole.then_some(written))
    }
}
