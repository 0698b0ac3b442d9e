//! Steps of a product of matrices, entry by entry.
//!
//! An entry is a sum of as many products as the inner dimension, so each step's lemma becomes a
//! [`DerivedRule`], once for each inner dimension.

use super::draft::Draft;
use super::equation;
use super::rule::DerivedRule;
use crate::algebra::STRASSEN;
use crate::grid::{Grid, library_dot};
use crate::proposition::Sequent;
use crate::{FactId, Lemma, Plan, Proposition, Result, Term, TermId, TermTable};

/// An argument of a lemma about products.
#[derive(Clone, Copy)]
pub enum Argument<'a> {
    Scalar(TermId),
    /// It stands on the left in products, so an entry needs one of its rows.
    Left(&'a Grid),
    /// An entry needs one of its columns.
    Right(&'a Grid),
    /// An entry needs the same entry of it.
    Product(&'a Grid),
}

impl Argument<'_> {
    fn at(&self, row: usize, column: usize) -> Vec<TermId> {
        match self {
            Self::Scalar(term) => vec![*term],
            Self::Left(a) => a.row(row),
            Self::Right(b) => b.column(column),
            Self::Product(c) => vec![c.entries[row * c.size().1 + column]],
        }
    }
}

/// Applies a lemma about products to scalars or matrices; gives the fact of each entry.
pub fn apply(draft: &mut Draft, plan: &mut Plan, lemma: &Lemma<Argument>) -> Result<Vec<FactId>> {
    let arguments = lemma.arguments();
    let at = |row, column| Vec::from_iter(arguments.iter().flat_map(|a| a.at(row, column)));
    if let [.., Argument::Left(f), _, Argument::Product(h)] = arguments
        && let (Some((rows, inner)), Some((_, columns))) = (f.shape, h.shape)
    {
        let entries = (0..rows * columns).map(|entry| at(entry / columns, entry % columns));
        return for_vectors(lemma, inner).apply(draft, plan, entries.collect());
    }
    // The libraries state these lemmas for terms without division.
    if at(0, 0).iter().any(|&term| draft.terms.has_division(term)) {
        let (terms, statement) = lemma.pattern();
        let rule = DerivedRule {
            name: lemma.name(),
            sizes: Vec::new(),
            terms,
            statement,
        };
        return rule.apply(draft, plan, vec![at(0, 0)]);
    }
    let lemma = lemma.map(|argument| argument.at(0, 0)[0]);
    Ok(vec![equation::apply(draft, lemma)?])
}

/// So many new variables, in a table that holds nothing else yet.
fn variables(terms: &mut TermTable, count: usize) -> Vec<TermId> {
    let new = |_| terms.add(Term::Variable(terms.ids().len()));
    (0..count).map(new).collect()
}

/// A lemma about scalars, restated for one entry of matrices. A product of two vectors
/// becomes their inner product; any other equation with vectors holds in each component.
fn for_vectors(lemma: &Lemma<Argument>, inner: usize) -> DerivedRule {
    let (pattern, statement) = lemma.pattern();
    let mut terms = TermTable::default();
    // Whether each term is a vector, and its components.
    let values = pattern.tabulate(|term, of: &[(bool, Vec<TermId>)]| match *term {
        Term::Variable(at) => match lemma.arguments()[at] {
            Argument::Left(_) | Argument::Right(_) => (true, variables(&mut terms, inner)),
            Argument::Scalar(_) | Argument::Product(_) => (false, variables(&mut terms, 1)),
        },
        Term::Mul(a, b) if of[a.0].0 && of[b.0].0 => {
            (false, vec![library_dot(&mut terms, &of[a.0].1, &of[b.0].1)])
        }
        _ => {
            let is_vector = term.operands().iter().any(|a| of[a.0].0);
            let component = |k| terms.add(term.map(|a| of[a.0].1[if of[a.0].0 { k } else { 0 }]));
            let count = if is_vector { inner } else { 1 };
            (is_vector, (0..count).map(component).collect())
        }
    });
    let components = |equation: Proposition| {
        let count = values[equation.terms()[0].0].1.len();
        Vec::from_iter((0..count).map(|k| equation.map(|side| values[side.0].1[k])))
    };
    let hypotheses = statement.hypotheses.into_iter().flat_map(components);
    let statement = Sequent {
        hypotheses: hypotheses.collect(),
        conclusion: components(statement.conclusion)[0],
    };
    DerivedRule {
        name: lemma.name(),
        sizes: vec![inner],
        terms,
        statement,
    }
}

/// Applies Strassen's equations to the blocks `a` and `b` of two matrices with `inner` columns and
/// rows, given its seven products. Gives the fact of each entry of `c`.
pub fn strassen(
    draft: &mut Draft,
    plan: &mut Plan,
    [a, b]: &[[Grid; 4]; 2],
    inner: usize,
    products: &[[Grid; 3]],
    c: &Grid,
) -> Result<Vec<FactId>> {
    let ((height, half), width, columns) = (a[0].size(), b[0].size().1, c.size().1);
    let lengths = [half, inner - half];
    let mut facts = Vec::new();
    for block in 0..4 {
        let in_block = |at: &usize| at / columns / height * 2 + at % columns / width == block;
        let places: Vec<usize> = (0..c.entries.len()).filter(in_block).collect();
        let arguments = |&at: &usize| {
            let (row, column) = (at / columns % height, at % columns % width);
            let mut arguments = Vec::new();
            (0..4).for_each(|i| arguments.extend(&a[i].row(row)[..lengths[i % 2]]));
            (0..4).for_each(|i| arguments.extend(&b[i].column(column)[..lengths[i / 2]]));
            for ([l, r, m], signs) in products.iter().zip(STRASSEN) {
                if signs[2][block] != 0 {
                    let entry = vec![m.entries[row * width + column]];
                    arguments.extend([l.row(row), r.column(column), entry].concat());
                }
            }
            [arguments, vec![c.entries[at]]].concat()
        };
        let entries = places.iter().map(arguments).collect();
        let proved = strassen_rule(block, lengths).apply(draft, plan, entries)?;
        facts.extend(places.into_iter().zip(proved));
    }
    facts.sort_unstable();
    Ok(facts.into_iter().map(|(_, fact)| fact).collect())
}

/// Strassen's equations for one entry of one block of the result. Its variables: a row
/// of each block of A, a column of each block of B, for each product that it uses a
/// row, a column and an entry, and the entry of the result. Padding is spelled as 0.
fn strassen_rule(block: usize, lengths @ [half, rest]: [usize; 2]) -> DerivedRule {
    let mut terms = TermTable::default();
    let mut a = [0, 1, 0, 1].map(|side| variables(&mut terms, lengths[side]));
    let mut b = [0, 0, 1, 1].map(|side| variables(&mut terms, lengths[side]));
    let used = STRASSEN.into_iter().filter(|signs| signs[2][block] != 0);
    let used = used.map(|signs| (signs, [half, half, 1].map(|n| variables(&mut terms, n))));
    let (used, c): (Vec<_>, _) = (used.collect(), variables(&mut terms, 1)[0]);

    let (top, left) = (block / 2 * 2, block % 2);
    let row = a[top..top + 2].concat();
    let column = [&*b[left], &*b[left + 2]].concat();
    let conclusion = Proposition::Equal(library_dot(&mut terms, &row, &column), c);
    let zero = terms.natural(0_u8);
    (a.iter_mut().chain(&mut b)).for_each(|vector| vector.resize(half, zero));
    let (mut hypotheses, mut factors) = (Vec::new(), Vec::new());
    for (signs, [l, r, m]) in &used {
        hypotheses.push(Proposition::Equal(library_dot(&mut terms, l, r), m[0]));
        for (factor, signs, blocks) in [(l, signs[0], &a), (r, signs[1], &b)] {
            for (k, &component) in factor.iter().enumerate() {
                let sum = signed_sum(&mut terms, (0..4).map(|i| (signs[i], blocks[i][k])));
                factors.push(Proposition::Equal(component, sum));
            }
        }
    }
    let summands = used.iter().map(|(signs, [.., m])| (signs[2][block], m[0]));
    factors.push(Proposition::Equal(c, signed_sum(&mut terms, summands)));
    hypotheses.extend(factors);
    DerivedRule {
        name: "strassen",
        sizes: vec![block, half, rest],
        terms,
        statement: Sequent {
            hypotheses,
            conclusion,
        },
    }
}

fn signed_sum(terms: &mut TermTable, summands: impl Iterator<Item = (i8, TermId)>) -> TermId {
    let sum = summands.fold(None, |sum, (sign, term)| match (sum, sign) {
        (_, 0) => sum,
        (None, 1..) => Some(term),
        (None, _) => Some(terms.add(Term::Neg(term))),
        (Some(sum), 1..) => Some(terms.add(Term::Add(sum, term))),
        (Some(sum), _) => Some(terms.add(Term::Sub(sum, term))),
    });
    sum.unwrap_or_else(|| terms.natural(0_u8))
}
