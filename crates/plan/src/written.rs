//! An expression that a statement shows with its sums, products and powers of matrices.

use crate::proposition::FactId;
use crate::term::TermId;
use crate::walk::post_order;
use polycert_syntax::{Expr, Node, NodeId, Series};
use std::collections::{BTreeMap, HashSet};

/// An expression, with what a back end must know of its nodes.
///
/// Its operations on matrices are the libraries': a sum, a difference or a product of two, a
/// scalar times one, a power, and a sum or product over a range.
#[derive(Clone, Debug)]
pub struct Written {
    /// The expression.
    pub expression: Expr,
    /// For each node, where it stands.
    pub positions: Vec<Position>,
    /// For each node, its rows and columns if it is a matrix.
    pub shapes: Vec<Option<(usize, usize)>>,
    /// The term that each name stands for where it is no index.
    pub terms: BTreeMap<usize, TermId>,
    /// The powers whose exponent is negative for some values of the indices, if that is known.
    pub signed_powers: HashSet<usize>,
    /// Outside a field: for each division of the unrolled expression, `divisor * inverse = 1`.
    pub inverses: Vec<FactId>,
}

/// Where a node stands in its expression.
#[derive(Clone, Debug, Default)]
pub struct Position {
    /// It lies in an exponent or a bound, where values are integers.
    pub is_integer: bool,
    /// The indices of the sums and products around it, outermost first.
    pub indices: Vec<usize>,
    /// How many nodes lie above it.
    pub depth: usize,
}

impl Written {
    /// Finds the positions and the shapes of an expression's nodes.
    pub fn new(expression: Expr) -> Self {
        let mut positions = vec![Position::default(); expression.nodes().len()];
        for (at, node) in expression.nodes().iter().enumerate().rev() {
            let series = node.series();
            for (number, id) in node.operands().into_iter().enumerate() {
                let mut position = positions[at].clone();
                position.depth += 1;
                position.is_integer |=
                    number > 0 && (series.is_some() || matches!(node, Node::Pow(..)));
                (position.indices)
                    .extend(series.filter(|_| number == 0).map(|series| series.index));
                positions[id.index()] = position;
            }
        }
        let mut shapes: Vec<Option<(usize, usize)>> = Vec::new();
        for node in expression.nodes() {
            let of_operands = node
                .operands()
                .into_iter()
                .filter_map(|id| shapes[id.index()]);
            shapes.push(match node {
                Node::Matrix(rows) => Some((rows.len(), rows[0].len())),
                _ => of_operands.reduce(|left, right| (left.0, right.1)),
            });
        }
        Self {
            expression,
            positions,
            shapes,
            terms: BTreeMap::new(),
            signed_powers: HashSet::new(),
            inverses: Vec::new(),
        }
    }

    /// Whether the node is a matrix.
    pub fn is_matrix(&self, id: NodeId) -> bool {
        self.shapes[id.index()].is_some()
    }

    /// The term that a name stands for at this node, unless it is an index.
    pub fn term(&self, id: NodeId, name: usize) -> Option<TermId> {
        let is_index = self.positions[id.index()].indices.contains(&name);
        self.terms.get(&name).copied().filter(|_| !is_index)
    }

    /// Something for the part under `root`, from each node and the results for its operands.
    pub fn fold<T>(&self, root: NodeId, mut combine: impl FnMut(NodeId, Vec<T>) -> T) -> T {
        let (operands, mut results) = (|id: NodeId| self.expression[id].operands(), Vec::new());
        for id in post_order(root, operands) {
            let done = results.split_off(results.len() - operands(id).len());
            results.push(combine(id, done));
        }
        results.remove(0)
    }

    /// The outermost `count` sums, from the outside in, and what is inside them all.
    pub fn binders(&self, count: usize) -> (Vec<Series>, NodeId) {
        let at = |id: NodeId| self.expression[id].series();
        let all = std::iter::successors(at(self.expression.root()), |outer| at(outer.body));
        let binders = Vec::from_iter(all.take(count));
        let inside = binders.last().map_or(self.expression.root(), |s| s.body);
        (binders, inside)
    }
}
