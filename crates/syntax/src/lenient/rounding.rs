//! Lean's `-` and `/`, which round in some types.
//!
//! Lean gives one type to a whole tree of arithmetic, across `=`: the largest among its leaves.
//! An ascription, a cast, an exponent, a bound and the body of a sum each start a tree of their own.

use super::origin::{Mark, Marked};
use super::parser::Parser;
use crate::{Error, Node, NodeId};

/// Where a type's arithmetic differs from a field's.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Rounding {
    subtraction: bool,
    division: bool,
    /// It holds residues, which a cast to numbers replaces by their representatives.
    wraps: bool,
}

impl Rounding {
    const NONE: Self = Self {
        subtraction: false,
        division: false,
        wraps: false,
    };
    const INTEGER: Self = Self {
        division: true,
        ..Self::NONE
    };
    const NATURAL: Self = Self {
        subtraction: true,
        ..Self::INTEGER
    };

    /// `None` for floating point, where every operation rounds.
    pub(super) fn of_type(name: &str) -> Option<Self> {
        let head = name.split([' ', '(']).next().unwrap_or(name);
        Some(match head {
            "Float" | "Float32" => return None,
            "ℕ" | "Nat" | "ℕ+" | "PNat" | "ENat" | "Ordinal" | "Cardinal" | "nat" => {
                Self::NATURAL
            }
            "NNReal" | "NNRat" | "ENNReal" => Self {
                subtraction: true,
                ..Self::NONE
            },
            "ℕ[X]" => Self::NATURAL,
            "ℤ" | "Int" | "int" | "GaussianInt" | "ℤ[i]" | "ℤ[X]" => Self::INTEGER,
            "Fin" | "USize" | "ISize" | "ZMod" => Self {
                division: head != "ZMod",
                wraps: true,
                ..Self::NONE
            },
            _ => Self::NONE,
        })
    }

    pub(super) fn wraps(self) -> bool {
        self.wraps
    }

    /// The larger of two types.
    fn join(self, other: Self) -> Self {
        Self {
            subtraction: self.subtraction && other.subtraction,
            division: self.division && other.division,
            wraps: self.wraps || other.wraps,
        }
    }
}

/// A tree of arithmetic.
#[derive(Clone, Copy, Default)]
struct Tree {
    /// The type that is ascribed to it.
    stated: Option<Rounding>,
    /// The largest type that is ascribed to a leaf.
    leaves: Option<Rounding>,
    /// Its type if nothing says otherwise, even where it has variables.
    usual: Option<Rounding>,
    has_variable: bool,
    has_sign: bool,
    has_index: bool,
    /// For the body of a sum, the tree in which the sum is a leaf.
    around: Option<usize>,
}

impl Tree {
    fn add_leaf(&mut self, leaf: Rounding) {
        self.leaves = Some(self.leaves.map_or(leaf, |leaves| leaves.join(leaf)));
    }
}

fn rounding_of(trees: &[Tree], mut place: usize) -> Rounding {
    loop {
        let tree = trees[place];
        match (tree.stated.or(tree.leaves), tree.around) {
            (Some(known), _) => return known,
            (None, _) if tree.has_variable && tree.usual.is_none() => return Rounding::NONE,
            (None, Some(around)) if !tree.has_index => place = around,
            (None, _) if tree.has_sign => return Rounding::INTEGER,
            (None, _) => return tree.usual.unwrap_or(Rounding::NATURAL),
        }
    }
}

impl Parser<'_, '_> {
    /// Refuses each `-` and `/` that may round in the type that Lean gives it.
    pub(super) fn judge_rounding(&self, sides: &[Marked]) -> Result<(), Error> {
        let mut trees = vec![Tree::default()];
        let places: Vec<_> = (sides.iter())
            .map(|side| self.split_into_trees(side, &mut trees))
            .collect::<Result<_, _>>()?;
        for place in (0..trees.len()).rev() {
            let tree = trees[place];
            if let Some(around) = tree.around {
                trees[around].has_variable |= tree.has_variable;
                trees[around].has_index |= tree.has_index;
                tree.leaves.inspect(|&leaf| trees[around].add_leaf(leaf));
            }
        }
        let roundings: Vec<_> = (0..trees.len())
            .map(|place| rounding_of(&trees, place))
            .collect();
        for (side, places) in sides.iter().zip(places) {
            let mut has_indeterminate = Vec::new();
            for node in side.nodes() {
                has_indeterminate.push(match side.expr[node] {
                    Node::Variable(name) => side.expr.names()[name] == "X",
                    ref other => (other.operands().iter()).any(|a| has_indeterminate[a.index()]),
                });
                let rounding = roundings[places[node.index()]];
                let is_negative = || {
                    side.is_ever_negative(node, |trial| _ = trial.subexpression(side.expr, node))
                };
                let reading = match side.expr[node] {
                    // The reader writes the end of `range n` as `n - 1` itself.
                    Node::Sub(a, b) if side.expr.span(a) == side.expr.span(b) => continue,
                    Node::Sub(..) if rounding.subtraction && is_negative() != Ok(false) => {
                        "rounds a negative difference to 0"
                    }
                    Node::Div(..)
                        if rounding.division && (rounding.wraps || is_negative().is_err()) =>
                    {
                        "rounds the quotient"
                    }
                    Node::Div(_, b)
                        if self.origin.has_lean_polynomials && has_indeterminate[b.index()] =>
                    {
                        "drops the remainder of a division of polynomials"
                    }
                    _ => continue,
                };
                let message =
                    format!("this is ambiguous: Lean {reading} here, but a field does not");
                return Err(Error::new(side.expr.span(node), message).with_help(
                    "give it a type such as `(… : ℚ)`; or prove it with `--syntax lean`, which keeps Lean's meaning",
                ));
            }
        }
        Ok(())
    }

    /// The tree of each node.
    fn split_into_trees(&self, side: &Marked, trees: &mut Vec<Tree>) -> Result<Vec<usize>, Error> {
        let mut places = vec![0; side.expr.nodes().len()];
        let start = |trees: &mut Vec<Tree>, tree| {
            trees.push(tree);
            trees.len() - 1
        };
        let natural = Tree {
            usual: Some(Rounding::NATURAL),
            ..Tree::default()
        };
        for node in side.nodes().rev() {
            let outside = places[node.index()];
            let mut place = outside;
            for mark in side.marks(node).iter().rev() {
                match **mark {
                    Mark::Typed(stated) => {
                        require_no_representative(side, node, trees[place], stated)?;
                        trees[place].add_leaf(stated);
                        let stated = Some(stated);
                        place = start(trees, Tree { stated, ..natural });
                    }
                    Mark::Cast => {
                        trees[place].has_variable = true;
                        place = start(trees, natural);
                    }
                    _ => {}
                }
            }
            places[node.index()] = place;
            for operand in side.expr[node].operands() {
                places[operand.index()] = place;
            }
            match side.expr[node] {
                Node::Variable(name) if self.usage.indices.contains(&side.expr.names()[name]) => {
                    trees[place].has_index = true;
                }
                Node::Variable(_) => trees[place].has_variable = true,
                Node::Neg(_) => trees[place].has_sign = true,
                Node::Pow(_, exponent) => places[exponent.index()] = start(trees, natural),
                Node::Sum { body, from, to, .. } | Node::Product { body, from, to, .. } => {
                    let bounds = start(trees, natural);
                    (places[from.index()], places[to.index()]) = (bounds, bounds);
                    // An ascription reaches the body only if it is on the sum itself.
                    if side.has(node, &Mark::LeanLoop) && place == outside {
                        let body_tree = Tree {
                            around: Some(place),
                            ..Tree::default()
                        };
                        places[body.index()] = start(trees, body_tree);
                    }
                }
                _ => {}
            }
        }
        Ok(places)
    }
}

/// Refuses residues where Lean would cast them to numbers, as in `((7 : Fin 5) : ℕ)`.
fn require_no_representative(
    side: &Marked,
    node: NodeId,
    around: Tree,
    leaf: Rounding,
) -> Result<(), Error> {
    let is_fin = |rounding: Rounding| rounding.wraps && rounding.division;
    let is_cast = around
        .stated
        .is_some_and(|outer| leaf.wraps && !outer.wraps)
        || (around.leaves)
            .is_some_and(|other| other.wraps != leaf.wraps && (is_fin(other) || is_fin(leaf)));
    if !is_cast {
        return Ok(());
    }
    Err(Error::new(
        side.expr.span(node),
        "this is ambiguous: Lean turns the residue into a number here, and goes on without the modulus",
    )
    .with_help("give every part the same type"))
}
