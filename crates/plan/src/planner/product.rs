//! The theorem of a product, and the lemma for each step of its recursion tree.

use super::draft::Draft;
use super::expression::{Grid, Reader};
use super::identity::term_count;
use super::matrix::Argument;
use super::{Result, Theorems, out_of_reach};
use crate::{Coefficients, Conclusion, FactId, Lemma, Term, TermId, Theorem};
use polycert_certificate::{Claim, Rule, Side, Step, StepId};
use polycert_checker::internals::{Element, Poly, Pool, Scalar};
use std::collections::{HashMap, HashSet};

/// Gives each value one term throughout a tree.
pub struct Tree<'a> {
    pub pool: &'a Pool<'a>,
    pub theorems: &'a mut Theorems,
    /// The entries of matrices that the statement shows.
    shown: HashMap<(Poly, Option<Poly>), TermId>,
    /// The order that scalars take on, if the claim is about square matrices.
    square: Option<(usize, usize)>,
}

impl Tree<'_> {
    /// A step's factors and result, with `x^stride` for `x`.
    pub fn values(&self, step: &Step, stride: u64) -> Result<[Element; 3]> {
        let stretch = |f: &Poly| {
            f.rewrite(|coefficient, exponents| {
                exponents
                    .iter_mut()
                    .take(1)
                    .for_each(|exponent| *exponent = exponent.saturating_mul(stride));
                Some(coefficient.clone())
            })
        };
        let read = |id| -> Result<Element> {
            let value = self.pool.element(id)?;
            let like = value.shape.or(self.square);
            Ok(self.pool.ring.shaped(&value, like)?.map(|entry| {
                Ok(Scalar {
                    numerator: stretch(&entry.numerator),
                    denominator: entry.denominator.as_ref().map(stretch),
                })
            })?)
        };
        let ids = step.conclusion.values();
        Ok([read(ids[0])?, read(ids[1])?, read(ids[2])?])
    }
}

impl Draft<'_> {
    pub fn product(
        mut self,
        pool: &Pool<'_>,
        claim: &Claim,
        name: &str,
        theorems: &mut Theorems,
    ) -> Result<Theorem> {
        let ids = claim.statement.values();
        let total = term_count(pool, &ids)?;
        let shapes = [
            pool.element(ids[0])?.shape,
            pool.element(ids[1])?.shape,
            pool.element(ids[2])?.shape,
        ];
        let square = shapes
            .into_iter()
            .flatten()
            .find(|(rows, columns)| rows == columns);
        let mut tree = Tree {
            pool,
            theorems,
            shown: HashMap::new(),
            square,
        };
        let values = tree.values(&pool.certificate.steps[claim.step.0], 1)?;
        if values.iter().any(|value| value.shape.is_some()) {
            return self.matrix_product(&mut tree, claim, name, &values, total);
        }

        let mut reader = Reader::new(pool, None);
        let [f, g] = self
            .operands(&mut reader, pool, claim, total)?
            .map(|operand| operand.entries[0]);
        let h = self.show(pool, ids[2], "h", total)?.entries[0];
        let on_data = self.prove_tree(&mut tree, claim.step)?[0];
        let [a, b, p] = values
            .each_ref()
            .map(|value| self.grid(&tree, value).entries[0]);
        let arguments = [a, b, p, f, g, h].map(Argument::Scalar);
        let fact = self.apply_to_products(&mut tree, Lemma::ProductOfEqual, &arguments)?[0];

        let is_plain = self.hypotheses().is_empty() && self.setting == crate::Setting::Ring;
        let mut coefficients = None;
        if is_plain
            && let [Term::Data(_), Term::Data(_), Term::Data(_)] =
                [a, b, p].map(|id| self.terms[id].clone())
        {
            let mut named =
                |index: usize, name| self.terms.name(&values[index].entries[0].numerator, name);
            coefficients = Some(Coefficients {
                left: named(0, "f"),
                right: named(1, "g"),
                result: named(2, "h"),
                fact: on_data,
            });
        }
        Ok(Theorem {
            coefficients,
            ..self.conclude(pool, name, "A product", reader, vec![fact])
        })
    }

    fn matrix_product(
        mut self,
        tree: &mut Tree<'_>,
        claim: &Claim,
        name: &str,
        values: &[Element; 3],
        total: usize,
    ) -> Result<Theorem> {
        let mut matrices = Vec::new();
        for (value, letter) in values.iter().zip(["a", "b", "c"]) {
            let Some((_, columns)) = value.shape else {
                return out_of_reach("a scalar multiplies an oblong matrix");
            };
            let mut entries = Vec::new();
            for (at, entry) in value.entries.iter().enumerate() {
                let term = self.terms.shown_fraction(
                    entry,
                    &format!("{letter}_{}_{}", at / columns, at % columns),
                    total,
                );
                self.assume_divisors(term);
                tree.shown
                    .insert((entry.numerator.clone(), entry.denominator.clone()), term);
                entries.push(term);
            }
            matrices.push(
                entries
                    .chunks(columns)
                    .map(<[_]>::to_vec)
                    .collect::<Vec<_>>(),
            );
        }
        let facts = self.prove_tree(tree, claim.step)?;
        let (left, right, result) = (matrices.remove(0), matrices.remove(0), matrices.remove(0));
        let entries = facts.chunks(result[0].len()).map(<[_]>::to_vec).collect();
        let summary = format!("A product of matrices over {}.", tree.pool.certificate.ring);
        Ok(self.finish(
            name,
            summary,
            Conclusion::Matrix {
                left,
                right,
                result,
                entries,
            },
            None,
        ))
    }

    pub fn grid(&mut self, tree: &Tree<'_>, value: &Element) -> Grid {
        let term = |entry: &Scalar| {
            let shown = value.shape.and_then(|_| {
                tree.shown
                    .get(&(entry.numerator.clone(), entry.denominator.clone()))
            });
            // A denominator that is a numeral is cleared by reflection.
            let is_data = value.shape.is_none() && entry.denominator.is_none();
            shown.copied().unwrap_or_else(|| {
                self.terms.fraction(entry, |terms, part, _| {
                    if is_data {
                        terms.data(part)
                    } else {
                        terms.hidden(part)
                    }
                })
            })
        };
        Grid {
            shape: value.shape,
            entries: value.entries.iter().map(term).collect(),
        }
    }

    /// Proves a product's premises, then the product; gives the fact of each entry.
    fn prove_tree(&mut self, tree: &mut Tree<'_>, root: StepId) -> Result<Vec<FactId>> {
        let steps = &tree.pool.certificate.steps;
        let (mut pending, mut seen) = (vec![(root, 1_u64, false)], HashSet::new());
        let mut facts = Vec::new();
        while let Some((id, stride, is_ready)) = pending.pop() {
            let step = &steps[id.0];
            // The halves of an even/odd step are polynomials in x^2.
            let inner = if step.rule == Rule::EvenOdd {
                stride.saturating_mul(2)
            } else {
                stride
            };
            if is_ready {
                facts = self.prove_step(tree, step, stride, inner)?;
            } else if seen.insert((id, stride)) {
                pending.push((id, stride, true));
                pending.extend(
                    step.premises
                        .iter()
                        .rev()
                        .filter(|_| self.steps)
                        .map(|&premise| (premise, inner, false)),
                );
            }
        }
        Ok(facts)
    }

    fn prove_step(
        &mut self,
        tree: &mut Tree<'_>,
        step: &Step,
        stride: u64,
        inner: u64,
    ) -> Result<Vec<FactId>> {
        use Argument::{Left, Result as Product, Right};
        let ring = self.ring;
        let values = tree.values(step, stride)?;
        let [f, g, h] = values.each_ref().map(|value| self.grid(tree, value));
        if !self.steps || step.premises.is_empty() {
            return self.leaf(&f, &g, &h);
        }
        let premises = step
            .premises
            .iter()
            .map(|id| tree.values(&tree.pool.certificate.steps[id.0], inner));
        let premises = premises.collect::<Result<Vec<_>>>()?;
        let grids: Vec<[Grid; 3]> = premises
            .iter()
            .map(|premise| premise.each_ref().map(|value| self.grid(tree, value)))
            .collect();
        let power = |degree: u64| ring.monomial(0, degree.saturating_mul(stride));
        let factor = |side: Side, grid: Grid| {
            if side == Side::Left {
                Left(grid)
            } else {
                Right(grid)
            }
        };
        let part = |premise: usize, side: Side| {
            factor(
                side,
                grids[premise][usize::from(side == Side::Right)].clone(),
            )
        };
        let result = |premise: usize| Product(grids[premise][2].clone());
        let karatsuba = |t: TermId, [high, low]: [usize; 2]| {
            let parts = [
                (high, Side::Left),
                (low, Side::Left),
                (high, Side::Right),
                (low, Side::Right),
                (2, Side::Left),
                (2, Side::Right),
            ];
            let parts = parts.map(|(premise, side)| part(premise, side));
            [Argument::Scalar(t)]
                .into_iter()
                .chain(parts)
                .chain([high, low, 2].map(result))
                .collect::<Vec<_>>()
        };
        let by_side =
            |side: Side, left: Lemma, right: Lemma| if side == Side::Left { left } else { right };
        let (lemma, mut arguments) = match step.rule {
            Rule::Split { at } => (
                Lemma::Split,
                karatsuba(self.terms.hidden(&power(at.0)), [0, 1]),
            ),
            Rule::EvenOdd => (
                Lemma::EvenOdd,
                karatsuba(self.terms.hidden(&power(1)), [1, 0]),
            ),
            Rule::Pad { side, degree } => {
                let term = self.terms.hidden(&power(degree.0)).into();
                let term = self.shaped(&term, values[usize::from(side == Side::Right)].shape);
                (
                    by_side(side, Lemma::PadLeft, Lemma::PadRight),
                    vec![factor(side, term), part(0, side), result(0)],
                )
            }
            Rule::Peel { side } => {
                let index = usize::from(side == Side::Right);
                let term = self.grid(tree, &ring.minus(&values[index], &premises[0][index])?);
                (
                    by_side(side, Lemma::PeelLeft, Lemma::PeelRight),
                    vec![factor(side, term), part(0, side), result(0)],
                )
            }
            Rule::Cut { side, at } => {
                let shift = Argument::Scalar(self.terms.hidden(&power(at.0)));
                (
                    by_side(side, Lemma::CutLeft, Lemma::CutRight),
                    vec![shift, part(0, side), part(1, side), result(0), result(1)],
                )
            }
            Rule::Swap => (Lemma::Swap, Vec::new()),
            Rule::Strassen => return self.strassen(tree, &values, &grids),
            _ => return out_of_reach(format!("the rule {} has no lemma", step.rule.name())),
        };
        arguments.extend([Left(f), Right(g), Product(h)]);
        self.apply_to_products(tree, lemma, &arguments)
    }
}
