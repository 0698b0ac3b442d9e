//! The theorem of a product, and the lemma for each step of its recursion tree.

use super::operands;
use super::request::Request;
use crate::algebra::{Element, Poly, Scalar, blocks};
use crate::grid::{Grid, library_dot};
use crate::proving::draft::{Draft, Outcome};
use crate::proving::matrix::{self, Argument};
use crate::proving::{divisors, fraction};
use crate::stating::original::Original;
use crate::stating::reader::Reader;
use crate::stating::series::Binders;
use crate::stating::values::{show, term_count};
use crate::stating::{forms, printed};
use crate::walk::post_order;
use crate::{
    Coefficients, Conclusion, FactId, Form, Lemma, MatrixProduct, Plan, Result, Structure, Term,
    TermId, out_of_reach,
};
use polycert_certificate::{Operands, Rule, Side, Statement, Step};
use std::collections::HashMap;

pub fn add(plan: &mut Plan, request: &Request, claim: Operands) -> Result<()> {
    let ids = [claim.left, claim.right, claim.result];
    let total = term_count(request.checked, &ids)?;
    let mut shapes = Vec::new();
    for id in ids {
        shapes.extend(request.checked.element(id)?.shape);
    }
    let mut draft = Draft::general(request.ring(), request.steps);
    let mut tree = Tree {
        request,
        plan,
        shown: HashMap::new(),
        square: shapes.iter().copied().find(|(m, n)| m == n),
    };
    if shapes.is_empty() {
        let outcome = tree.of_scalars(&mut draft, claim, total)?;
        plan.add(draft, request.name, outcome);
        return Ok(());
    }
    let mut outcome = tree.of_matrices(&mut draft, total)?;
    let general = operands::product(request, ids).ok().flatten();
    if general.is_some() {
        outcome.forms.truncate(1);
    }
    plan.add(draft, request.name, outcome);
    let expanded = operands::theorem(request, ids, ["a", "b"]);
    // The general form says what the operands are, however large they would be written out.
    if expanded.is_ok() || general.is_none() {
        operands::add(plan, request, expanded);
    }
    plan.theorems.extend(general);
    Ok(())
}

/// The forms for a product of named polynomials: on their coefficients, and that they are the operands.
fn coefficients(
    draft: &mut Draft,
    operands: [Original; 2],
    polynomials: [TermId; 3],
    fact: FactId,
) -> Result<[Form; 2]> {
    let summary =
        "The same product, coefficient by coefficient, against the schoolbook definition.";
    let product = Conclusion::Coefficients(Coefficients { polynomials, fact });
    let product = Form::beside("coefficients", summary, Structure::Ring, Some(product));
    let (mut facts, mut ties) = (Vec::new(), Vec::new());
    for (operand, data) in operands.into_iter().zip(polynomials) {
        facts.push(fraction::equal(draft, operand.term(), data)?);
        ties.push([operand, Original::plain(draft, data.into())]);
    }
    let summary = "The operands are the polynomials of the theorem on coefficients.";
    let facts = Some(Conclusion::Facts(facts));
    let mut tied = Form::beside("operands", summary, Structure::Ring, facts);
    let ties = ties.iter().filter(|[f, _]| f.inverses.is_empty());
    tied.written = forms::written(draft, ties.map(forms::equation))?;
    Ok([product, tied])
}

/// Proves the steps of one product, and gives each value one term throughout.
struct Tree<'a> {
    request: &'a Request<'a>,
    plan: &'a mut Plan,
    /// The entries of matrices that the statement shows.
    shown: HashMap<(Poly, Option<Poly>), TermId>,
    /// The order that scalars take on, if the claim is about square matrices.
    square: Option<(usize, usize)>,
}

fn key(entry: &Scalar) -> (Poly, Option<Poly>) {
    (entry.numerator.clone(), entry.denominator.clone())
}

/// The halves of an even/odd step are polynomials in `x^2`.
fn inner_stride(step: &Step, stride: u64) -> u64 {
    stride.saturating_mul(if step.rule == Rule::EvenOdd { 2 } else { 1 })
}

impl Tree<'_> {
    fn of_scalars(&mut self, draft: &mut Draft, claim: Operands, total: usize) -> Result<Outcome> {
        let (request, values) = (self.request, self.values(self.request.step(), 1)?);
        let ([.., value], mut reader) = (&values, Reader::new(request.checked, None));
        let operands = reader.operands(draft, request.claim, [claim.left, claim.right], total)?;
        let [f, g] = operands.each_ref().map(Original::term);
        let result = show(draft, value, "h", total);
        divisors::choose(draft)?;
        let fact = self.prove(draft)?[0];
        let data @ [a, b, p] = values.each_ref().map(|v| self.grid(draft, v).entries[0]);
        let lemma = Lemma::ProductOfEqual([a, b, p, f, g, result.entries[0]].map(Argument::Scalar));
        let facts = matrix::apply(draft, self.plan, &lemma)?;
        let printed = printed::original(draft, value, &result, true)?;
        let sides = [operands[0].times(&mut draft.terms, &operands[1]), printed];
        let mut outcome = forms::conclude(draft, &reader, "A product", facts, &[sides], &[])?;

        let is_plain = draft.stated.is_empty() && draft.structure == Structure::Ring;
        if is_plain && data.iter().all(|&id| draft.terms.as_data(id).is_some()) {
            let names = std::iter::zip(&values, ["f", "g", "h"]);
            names.for_each(|(value, name)| _ = draft.terms.name(&value.entries[0].numerator, name));
            let forms = coefficients(draft, operands, data, fact)?;
            outcome.forms.extend(forms);
        }
        Ok(outcome)
    }

    fn of_matrices(&mut self, draft: &mut Draft, total: usize) -> Result<Outcome> {
        let values = self.values(self.request.step(), 1)?;
        if values.iter().any(|value| value.shape.is_none()) {
            return out_of_reach("a scalar multiplies an oblong matrix");
        }
        let [f, g, h] = &values;
        let [a, b, c] = [(f, "a"), (g, "b"), (h, "c")].map(|(value, letter)| {
            let grid = show(draft, value, letter, total);
            let keys = value.entries.iter().map(key);
            self.shown.extend(keys.zip(grid.entries.iter().copied()));
            grid
        });
        divisors::choose(draft)?;
        let facts = self.prove(draft)?;
        let printed = printed::original(draft, h, &c, true)?.grid;
        let restated = printed::restate(draft, &facts, &printed.entries)?;
        let product = |result: &Grid, facts: &[FactId]| {
            Conclusion::Matrix(MatrixProduct {
                matrices: [&a, &b, result].map(Grid::rows),
                entries: facts.chunks(result.size().1).map(Vec::from).collect(),
            })
        };
        let ring = &self.request.checked.certificate().ring;
        let summary = format!("A product of matrices over {ring}.");
        let outcome = Outcome::new(summary, product(&c, &facts));
        let general = (restated != facts).then(|| product(&printed, &restated));
        Ok(forms::add(draft, outcome, general, Binders::default()))
    }

    /// A step's factors and result, with `x^stride` for `x`.
    fn values(&self, step: &Step, stride: u64) -> Result<[Element; 3]> {
        let Statement::Product(product) = step.conclusion else {
            return out_of_reach("a product rests on something else");
        };
        let stretch = |f: &Poly| {
            f.rewrite(|coefficient, exponents| {
                if let Some(first) = exponents.first_mut() {
                    *first = first.saturating_mul(stride);
                }
                Some(coefficient.clone())
            })
        };
        let read = |id| -> Result<Element> {
            let value = self.request.checked.element(id)?;
            let like = value.shape.or(self.square);
            Ok(self.request.ring().shaped(&value, like)?.map(|entry| {
                Ok(Scalar {
                    numerator: stretch(&entry.numerator),
                    denominator: entry.denominator.as_ref().map(stretch),
                })
            })?)
        };
        let [f, g, h] = [product.left, product.right, product.result].map(read);
        Ok([f?, g?, h?])
    }

    fn grid(&self, draft: &mut Draft, value: &Element) -> Grid {
        let terms = &mut draft.terms;
        let term = |entry: &Scalar| {
            let shown = value.shape.and_then(|_| self.shown.get(&key(entry)));
            match (shown, &entry.denominator) {
                (Some(&term), _) => term,
                (None, None) if value.shape.is_none() => terms.data(&entry.numerator),
                (None, None) => terms.for_proof(&entry.numerator),
                // A denominator that is a numeral is cleared by reflection.
                (None, Some(denominator)) => {
                    let [n, d] = [&entry.numerator, denominator].map(|f| terms.for_proof(f));
                    terms.add(Term::Div(n, d))
                }
            }
        };
        Grid::new(value.shape, value.entries.iter().map(term))
    }

    /// Gives the fact of each entry.
    fn prove(&mut self, draft: &mut Draft) -> Result<Vec<FactId>> {
        let root = self.request.step();
        if draft.steps && !draft.rings.is_monic() {
            // The claim itself may have to cancel a relation's leading coefficient. Then the steps may too.
            for (sum, entry) in self.entries(draft, root, 1)? {
                fraction::equal(draft, entry, sum)?;
            }
        }
        if !root.premises.is_empty()
            && let Some(facts) = draft.by_steps(|draft| self.follow(draft))
        {
            return Ok(facts);
        }
        self.decide(draft, root, 1)
    }

    /// Each entry of a step's product, as a sum and as its value.
    fn entries(
        &self,
        draft: &mut Draft,
        step: &Step,
        stride: u64,
    ) -> Result<Vec<(TermId, TermId)>> {
        let values = self.values(step, stride)?;
        let [left, right, result] = values.map(|each| self.grid(draft, &each));
        let sums = left.times(&mut draft.terms, &right, library_dot);
        Ok(sums.pairs(&mut draft.terms, &result))
    }

    fn decide(&self, draft: &mut Draft, step: &Step, stride: u64) -> Result<Vec<FactId>> {
        let entries = self.entries(draft, step, stride)?.into_iter();
        entries.map(|(a, b)| fraction::equal(draft, a, b)).collect()
    }

    /// Proves the product's premises, then the product.
    fn follow(&mut self, draft: &mut Draft) -> Result<Vec<FactId>> {
        let (checked, mut facts) = (self.request.checked, Vec::new());
        let premises = |(id, stride)| {
            let (step, inner) = (checked.step(id), inner_stride(checked.step(id), stride));
            step.premises.iter().map(|&id| (id, inner)).collect()
        };
        for (id, stride) in post_order((self.request.claim.step, 1), premises) {
            facts = match checked.step(id) {
                step if step.premises.is_empty() => self.decide(draft, step, stride)?,
                step => self.prove_step(draft, step, stride)?,
            };
        }
        Ok(facts)
    }

    fn prove_step(&mut self, draft: &mut Draft, step: &Step, stride: u64) -> Result<Vec<FactId>> {
        use Argument::{Left, Product, Right, Scalar};
        let (ring, checked) = (self.request.ring(), self.request.checked);
        let values = self.values(step, stride)?;
        let [left, right, result] = &values.each_ref().map(|value| self.grid(draft, value));
        let (mut premises, mut grids) = (Vec::new(), Vec::new());
        for &id in &step.premises {
            let premise = self.values(checked.step(id), inner_stride(step, stride))?;
            grids.push(premise.each_ref().map(|value| self.grid(draft, value)));
            premises.push(premise);
        }
        let premise = |at: usize| {
            let [f, g, h] = &grids[at];
            [Left(f), Right(g), Product(h)]
        };
        let ([f, g, h], [f0, g0, p0]) = ([Left(left), Right(right), Product(result)], premise(0));
        let mut power = |degree: u64| {
            let power = ring.monomial(0, degree.saturating_mul(stride));
            draft.terms.for_proof(&power)
        };
        let karatsuba = |t, high, low| {
            let [[f1, g1, p1], [f2, g2, p2], [s1, s2, p3]] = [high, low, 2].map(premise);
            [Scalar(t), f1, f2, g1, g2, s1, s2, p1, p2, p3, f, g, h]
        };
        let term: Grid;
        let lemma = match step.rule {
            Rule::Split { at } => Lemma::Split(karatsuba(power(at.0), 0, 1)),
            Rule::EvenOdd => Lemma::EvenOdd(karatsuba(power(1), 1, 0)),
            Rule::Pad { side, degree } => {
                let like = values[usize::from(side == Side::Right)].shape;
                term = Grid::from(power(degree.0)).shaped(&mut draft.terms, like);
                match side {
                    Side::Left => Lemma::PadLeft([Left(&term), f0, p0, f, g, h]),
                    Side::Right => Lemma::PadRight([Right(&term), g0, p0, f, g, h]),
                }
            }
            Rule::Peel { side } => {
                let at = usize::from(side == Side::Right);
                term = self.grid(draft, &ring.minus(&values[at], &premises[0][at])?);
                match side {
                    Side::Left => Lemma::PeelLeft([Left(&term), f0, p0, f, g, h]),
                    Side::Right => Lemma::PeelRight([Right(&term), g0, p0, f, g, h]),
                }
            }
            Rule::Cut { side, at } => {
                let (t, [f1, g1, p1]) = (Scalar(power(at.0)), premise(1));
                match side {
                    Side::Left => Lemma::CutLeft([t, f0, f1, p0, p1, f, g, h]),
                    Side::Right => Lemma::CutRight([t, g0, g1, p0, p1, f, g, h]),
                }
            }
            Rule::Swap => Lemma::Swap([f, g, h]),
            Rule::Strassen => {
                let [a, b, _] = &values;
                let blocks = [blocks(ring, a)?, blocks(ring, b)?];
                let blocks = blocks.map(|blocks| blocks.map(|block| self.grid(draft, &block)));
                let inner = left.size().1;
                return matrix::strassen(draft, self.plan, &blocks, inner, &grids, result);
            }
            _ => return out_of_reach(format!("the rule {} has no lemma", step.rule.name())),
        };
        matrix::apply(draft, self.plan, &lemma)
    }
}
