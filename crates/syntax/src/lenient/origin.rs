//! Spellings whose meaning depends on the system that they come from.
//!
//! The parser builds the usual tree and leaves a [`Mark`] on each such part. Once the tree is
//! whole, the text is refused wherever its own system would give it another value.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};

use num_bigint::BigUint;

use super::parser::Parser;
use super::rounding::Rounding;
use crate::{Builder, Error, Expr, Node, NodeId, Op, Span};

/// The steps that one text may spend on trying exponents and bounds at every index.
const MAX_TRIAL_STEPS: u64 = 1 << 23;

#[derive(Clone, PartialEq)]
pub(super) enum Mark {
    /// Lean's `(a : T)`.
    Typed(Rounding),
    /// Lean's `↑a`, or the left side of `•`: its type is not that of its surroundings.
    Cast,
    /// Lean's `∑` or `∏`, whose index is a natural number.
    LeanLoop,
    /// A loop of SymPy or Maple, where reversed bounds do not leave it empty.
    SignedLoop,
    /// LaTeX's `\sum` or `\prod`, which may come from paper or from SymPy.
    PaperLoop,
    /// Mathematica's `{{a, b}, {c, d}}` or Lean's `![![a, b], ![c, d]]`.
    List,
    /// A product of matrices by `.`, or `MatrixPower`.
    MatrixOperation,
    /// A remainder, after which its system goes on in the integers.
    Remainder {
        modulus: BigUint,
        /// It is a number below the modulus, as SymPy prints a coefficient.
        is_reduced: bool,
        /// It is `Mod[a, m]`, which cannot be the modulus of a congruence.
        is_call: bool,
    },
}

/// What a text has shown of its origin.
#[derive(Default)]
pub(super) struct Origin {
    /// Inner ones first.
    pub(super) marks: Vec<(Span, Mark)>,
    pub(super) is_lean: bool,
    pub(super) has_lean_polynomials: bool,
    pub(super) is_pari: bool,
    /// It has a term such as `6 mod 7*x`.
    pub(super) has_modular_coefficients: bool,
    trial_steps: Cell<u64>,
}

/// An expression with its marks.
pub(super) struct Marked<'a> {
    pub(super) expr: &'a Expr,
    marks: HashMap<NodeId, Vec<&'a Mark>>,
    parents: Vec<Option<NodeId>>,
    trial_steps: &'a Cell<u64>,
}

impl<'a> Marked<'a> {
    /// Gives each mark to the smallest node that covers it. Spans, unlike the numbers of nodes,
    /// survive when a bound is copied into its loop.
    fn new(expr: &'a Expr, origin: &'a Origin) -> Self {
        let mut waiting: BTreeMap<_, _> = (origin.marks.iter().enumerate())
            .map(|(order, (span, mark))| ((span.start, order), (span.end, mark)))
            .collect();
        let mut marked = Self {
            expr,
            marks: HashMap::new(),
            parents: vec![None; expr.nodes().len()],
            trial_steps: &origin.trial_steps,
        };
        for node in marked.nodes() {
            for operand in expr[node].operands() {
                marked.parents[operand.index()] = Some(node);
            }
            let Span { start, end } = expr.span(node);
            let inside = (start, 0)..(end.max(start), 0);
            let mut own: Vec<_> = waiting
                .extract_if(inside, |_, (mark_end, _)| *mark_end <= end)
                .map(|((_, order), (_, mark))| (order, mark))
                .collect();
            own.sort_by_key(|&(order, _)| order);
            for (_, mark) in own {
                marked.marks.entry(node).or_default().push(mark);
            }
        }
        marked
    }

    /// Operands first.
    pub(super) fn nodes(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (0..=self.expr.root().0).map(NodeId)
    }

    /// Inner ones first.
    pub(super) fn marks(&self, node: NodeId) -> &[&'a Mark] {
        self.marks.get(&node).map_or(&[], Vec::as_slice)
    }

    pub(super) fn has(&self, node: NodeId, mark: &Mark) -> bool {
        self.marks(node).contains(&mark)
    }

    /// Whether an integer expression, standing where `node` does, is negative at some index of the
    /// loops around it. It is an error if it is not always an integer.
    pub(super) fn is_ever_negative(
        &self,
        node: NodeId,
        push_integer: impl FnOnce(&mut Builder),
    ) -> Result<bool, Error> {
        let spend = |steps: usize| {
            self.trial_steps.set(self.trial_steps.get() + steps as u64);
            MAX_TRIAL_STEPS
                .checked_sub(self.trial_steps.get())
                .ok_or_else(|| Error::limit(self.expr.span(node), "these sums are too long"))
        };
        spend(0)?;
        // Unrolling a power divides exactly where the exponent is negative.
        let mut trial = Builder::new();
        push_integer(trial.integer(1_u32));
        trial.power();
        let has_names = (trial.nodes().iter()).any(|node| matches!(node, Node::Variable(_)));
        let mut inner = node;
        while let Some(outer) = self.parents[inner.index()].filter(|_| has_names) {
            if let Some(series) = self.expr[outer].series()
                && series.body == inner
            {
                let [from, to] = series.bounds;
                trial.subexpression(self.expr, from);
                trial.subexpression(self.expr, to);
                trial.sum(&self.expr.names()[series.index]);
            }
            spend(1)?;
            inner = outer;
        }
        let trial = trial.finish();
        let mut ops = trial.unroll(spend(trial.nodes().len())?)?;
        spend(ops.len())?;
        Ok(ops.any(|(op, _)| op == Op::Div))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Scalar,
    Matrix,
    List,
}

impl Parser<'_, '_> {
    /// Judges one expression, or the two sides of an equation.
    pub(super) fn judge_origin(&mut self, sides: &[&Expr]) -> Result<(), Error> {
        if self.origin.marks.is_empty() && !self.origin.is_lean {
            return Ok(());
        }
        let sides: Vec<_> = (sides.iter())
            .map(|side| Marked::new(side, &self.origin))
            .collect();
        let mut has_empty_loop = false;
        for side in &sides {
            self.judge_lists(side)?;
            has_empty_loop |= self.judge_loops(side)?;
        }
        self.judge_remainders(&sides)?;
        if self.origin.is_lean {
            self.judge_rounding(&sides)?;
        }
        if has_empty_loop {
            self.reader.note(
                "a sum or product with reversed bounds is read as empty, unlike in SymPy".into(),
            );
        }
        self.origin.marks.clear();
        Ok(())
    }

    /// Refuses arithmetic that acts on each entry of a list, where that is not a matrix's.
    fn judge_lists(&self, side: &Marked) -> Result<(), Error> {
        let mut kinds: Vec<Kind> = Vec::new();
        for node in side.nodes() {
            let of = |operand: NodeId| kinds[operand.index()];
            let widest = side.expr[node].operands().into_iter().map(of).max();
            let widest = widest.unwrap_or(Kind::Scalar);
            let refuse = |message: &str, help: &str| {
                Err(Error::new(side.expr.span(node), message).with_help(help))
            };
            let is_explicit = side.has(node, &Mark::MatrixOperation);
            let (what, instead) = match side.expr[node] {
                Node::Matrix(_) => {
                    let is_list = side.has(node, &Mark::List);
                    kinds.push(if is_list { Kind::List } else { Kind::Matrix });
                    continue;
                }
                Node::Mul(a, b) if is_explicit && of(a).min(of(b)) == Kind::Scalar => {
                    return refuse(
                        "`.` is read only between two matrices",
                        "write `*` for a product",
                    );
                }
                _ if is_explicit || widest != Kind::List => ("", ""),
                Node::Add(a, b) | Node::Sub(a, b) if of(a).min(of(b)) == Kind::Scalar => {
                    ("adds to each entry, or to the diagonal", "")
                }
                Node::Mul(a, b) if of(a).min(of(b)) != Kind::Scalar => {
                    ("multiplies entry by entry, or as matrices", "`A . B`, or ")
                }
                Node::Product { .. } => ("multiplies entry by entry, or as matrices", ""),
                Node::Div(_, b) if of(b) == Kind::List => {
                    ("divides by each entry, or by the matrix", "")
                }
                Node::Pow(..) => (
                    "is the power of each entry, or of the matrix",
                    "`MatrixPower[A, n]`, or ",
                ),
                _ => ("", ""),
            };
            if !what.is_empty() {
                return refuse(
                    &format!("this is ambiguous: it {what}"),
                    &format!(
                        "Mathematica's lists and Lean's `![…]` work entry by entry; for a matrix, write {instead}`[[a, b], [c, d]]`"
                    ),
                );
            }
            kinds.push(widest);
        }
        Ok(())
    }

    /// Refuses bounds that are reversed by more than one, where SymPy and Maple subtract the terms
    /// between them. Gives whether LaTeX has such bounds at some index, as is usual on paper.
    fn judge_loops(&self, side: &Marked) -> Result<bool, Error> {
        let mut has_empty_loop = false;
        for node in side.nodes() {
            let (from, to, readings) = match side.expr[node] {
                Node::Sum { from, to, .. } => (from, to, "0, or minus the sum"),
                Node::Product { from, to, .. } => (from, to, "1, or the inverse of the product"),
                _ => continue,
            };
            let is_on_paper = side.has(node, &Mark::PaperLoop);
            if !is_on_paper && !side.has(node, &Mark::SignedLoop) {
                continue;
            }
            let mut is_constant = true;
            let is_reversed = side.is_ever_negative(node, |count| {
                count.subexpression(side.expr, to);
                count.subexpression(side.expr, from);
                count.minus().integer(1_u32).plus();
                is_constant = !(count.nodes().iter()).any(|node| matches!(node, Node::Variable(_)));
            });
            match is_reversed {
                Ok(true) if is_on_paper && !is_constant => has_empty_loop = true,
                Ok(true) => {
                    let message = format!(
                        "reversed bounds are ambiguous: {readings} of the terms between them"
                    );
                    return Err(Error::new(side.expr.span(node), message).with_help(
                        "SymPy and Maple mean the second; `sum(f, k, a, b)` and `prod(f, k, a, b)` mean the first",
                    ));
                }
                Err(error) if error.is_limit() => {
                    return Err(Error::limit(side.expr.span(node), error.to_string()));
                }
                // Bounds that are no integers are reported when the loop is written out.
                Ok(false) | Err(_) => {}
            }
        }
        Ok(has_empty_loop)
    }

    /// Refuses a remainder whose value is used further, unless the ring makes both readings agree.
    fn judge_remainders(&self, sides: &[Marked]) -> Result<(), Error> {
        if self.reader.is_ring_given {
            return Ok(());
        }
        let is_sympy = self.origin.has_modular_coefficients || self.lexer.is_python;
        for (place, side) in sides.iter().enumerate() {
            let root = side.expr.root();
            let is_fraction =
                matches!(side.expr[root], Node::Div(..)) && !side.expr.names().is_empty();
            let is_composite = is_fraction || matches!(side.expr[root], Node::Matrix(_));
            let marks = side
                .nodes()
                .flat_map(|node| side.marks(node).iter().map(move |mark| (node, mark)));
            for (node, mark) in marks {
                let &&Mark::Remainder {
                    ref modulus,
                    is_reduced,
                    is_call,
                } = mark
                else {
                    continue;
                };
                let is_clear = match sides {
                    _ if is_reduced && is_sympy => true,
                    _ if node != root => {
                        is_reduced && is_composite && side.parents[node.index()] == Some(root)
                    }
                    // A modulus at the very end is that of a congruence.
                    [_, _] if place == 0 || is_call => {
                        let other = &sides[1 - place];
                        let marks = other.marks(other.expr.root());
                        marks
                            .iter()
                            .any(|mark| matches!(mark, Mark::Remainder { .. }))
                            || super::modulus::is_reduced(other.expr, modulus)
                    }
                    _ => true,
                };
                if !is_clear {
                    return Err(unclear_remainder(side.expr.span(node), modulus));
                }
            }
        }
        Ok(())
    }
}

pub(super) fn unclear_remainder(span: Span, modulus: &BigUint) -> Error {
    let modulus = modulus.to_string();
    Error::new(
        span,
        format!(
            "this is ambiguous: the remainder of one part, or all arithmetic modulo {modulus:.40}"
        ),
    )
    .with_help(format!(
        "for all of it, put `mod {modulus:.40}` at the end, or choose the ring Z/{modulus:.40}"
    ))
}
