//! The expression tree, stored flat.

use std::ops::Index;

use num_bigint::BigUint;

use crate::Span;

/// The place of a node in [`Expr::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub(crate) u32);

impl NodeId {
    /// The index into [`Expr::nodes`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One node of an [`Expr`]. Its operands come before it, left to right.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Node {
    /// A natural number.
    Integer(BigUint),
    /// An index into [`Expr::names`].
    Variable(usize),
    /// `-a`.
    Neg(NodeId),
    /// `a + b`.
    Add(NodeId, NodeId),
    /// `a - b`.
    Sub(NodeId, NodeId),
    /// `a*b`.
    Mul(NodeId, NodeId),
    /// `a/b`.
    Div(NodeId, NodeId),
    /// `base^exponent`, where the exponent is an integer expression.
    Pow(NodeId, NodeId),
    /// `sum(body, index, from, to)`.
    Sum {
        /// The term, in which the index is bound.
        body: NodeId,
        /// An index into [`Expr::names`].
        index: usize,
        /// The first value of the index, an integer expression.
        from: NodeId,
        /// The last value of the index, an integer expression.
        to: NodeId,
    },
    /// `prod(body, index, from, to)`.
    Product {
        /// The factor, in which the index is bound.
        body: NodeId,
        /// An index into [`Expr::names`].
        index: usize,
        /// The first value of the index, an integer expression.
        from: NodeId,
        /// The last value of the index, an integer expression.
        to: NodeId,
    },
    /// `[[a, b], [c, d]]`: one or more rows, all of the same nonzero length.
    Matrix(Vec<Vec<NodeId>>),
}

/// The fields of a sum or a product over a range.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Series {
    /// Otherwise it is a product.
    pub is_sum: bool,
    /// The place of its index in [`Expr::names`].
    pub index: usize,
    /// The first and the last value of the index.
    pub bounds: [NodeId; 2],
    /// What is added or multiplied.
    pub body: NodeId,
}

impl Node {
    /// Its operands, in the order of the expression's nodes.
    #[doc(hidden)]
    pub fn operands(&self) -> Vec<NodeId> {
        match *self {
            Self::Integer(_) | Self::Variable(_) => Vec::new(),
            Self::Neg(a) => vec![a],
            Self::Add(a, b)
            | Self::Sub(a, b)
            | Self::Mul(a, b)
            | Self::Div(a, b)
            | Self::Pow(a, b) => vec![a, b],
            Self::Sum { body, from, to, .. } | Self::Product { body, from, to, .. } => {
                vec![body, from, to]
            }
            Self::Matrix(ref rows) => rows.concat(),
        }
    }

    /// Its fields, if it is a sum or a product over a range.
    #[doc(hidden)]
    pub fn series(&self) -> Option<Series> {
        let (Self::Sum {
            body,
            index,
            from,
            to,
        }
        | Self::Product {
            body,
            index,
            from,
            to,
        }) = *self
        else {
            return None;
        };
        Some(Series {
            is_sum: matches!(self, Self::Sum { .. }),
            index,
            bounds: [from, to],
            body,
        })
    }
}

/// An expression, associated as it was written.
///
/// The nodes are in post-order with the root last, so one loop with a stack evaluates it.
/// Equality compares the trees and ignores source spans.
#[derive(Clone, Debug)]
pub struct Expr {
    pub(crate) nodes: Vec<Node>,
    pub(crate) spans: Vec<[u32; 2]>,
    pub(crate) names: Vec<String>,
}

impl Expr {
    /// Every node, children before parents.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The last node.
    pub fn root(&self) -> NodeId {
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Every name in order of appearance, the indices of sums and products included.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The place of a node in the text that the expression was read from.
    pub fn span(&self, node: NodeId) -> Span {
        let [start, end] = self.spans[node.index()];
        Span::new(start as usize, end as usize)
    }

    /// The names that occur free, that is, other than as the index of an enclosing sum or product.
    ///
    /// ```
    /// let expr = polycert_syntax::Expr::parse("sum(k*x^k, k, 1, 9) + y").unwrap();
    /// assert_eq!(expr.variables(), ["x", "y"]);
    /// ```
    pub fn variables(&self) -> Vec<&str> {
        enum Task {
            Visit(NodeId),
            Bind(usize),
            Unbind(usize),
        }
        let mut binders = vec![0_usize; self.names.len()];
        let mut free = vec![false; self.names.len()];
        let mut tasks = vec![Task::Visit(self.root())];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Bind(name) => binders[name] += 1,
                Task::Unbind(name) => binders[name] -= 1,
                Task::Visit(node) => match self[node] {
                    Node::Integer(_) => {}
                    Node::Variable(name) => free[name] |= binders[name] == 0,
                    Node::Neg(a) => tasks.push(Task::Visit(a)),
                    Node::Add(a, b)
                    | Node::Sub(a, b)
                    | Node::Mul(a, b)
                    | Node::Div(a, b)
                    | Node::Pow(a, b) => {
                        tasks.extend([a, b].map(Task::Visit));
                    }
                    Node::Sum {
                        body,
                        index,
                        from,
                        to,
                    }
                    | Node::Product {
                        body,
                        index,
                        from,
                        to,
                    } => {
                        tasks.extend([from, to].map(Task::Visit));
                        tasks.extend([Task::Unbind(index), Task::Visit(body), Task::Bind(index)]);
                    }
                    Node::Matrix(ref rows) => {
                        tasks.extend(rows.iter().flatten().copied().map(Task::Visit))
                    }
                },
            }
        }
        let names = self.names.iter().zip(free);
        names
            .filter_map(|(name, free)| free.then_some(name.as_str()))
            .collect()
    }
}

impl Index<NodeId> for Expr {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.index()]
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.nodes == other.nodes && self.names == other.names
    }
}

impl Eq for Expr {}

impl std::hash::Hash for Expr {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (&self.nodes, &self.names).hash(state);
    }
}

/// `left = right`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Equation {
    /// The left side.
    pub left: Expr,
    /// The right side.
    pub right: Expr,
}
