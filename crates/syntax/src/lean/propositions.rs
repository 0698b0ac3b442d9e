//! Lean's propositions as formulas about the elements of one ring.

use super::arithmetic::Arithmetic;
use super::commands::Form;
use super::terms::{AND, ARROW, Binder, IFF, OR, RELATION, Term, TermId, Terms};
use super::types::{Algebra, Types};
use crate::goal::{Formula, zero};
use crate::{Equation, Error};

impl Terms {
    /// Whether the form of a term shows that it is a proposition, and no type.
    pub(super) fn is_proposition(&self, term: TermId) -> bool {
        match &self[term] {
            Term::Chain(ARROW, _, links) => self.is_proposition(links[links.len() - 1].1),
            Term::Chain(level, ..) => matches!(*level, IFF | OR | AND | RELATION),
            Term::Forall(_, inner) | Term::Value(inner) => self.is_proposition(*inner),
            Term::Prefix("¬", _) => true,
            _ => matches!(self.constant(term), Some("False" | "True")),
        }
    }

    /// The binders and hypotheses that a proposition starts with, and what it concludes.
    pub(super) fn introduce(&self, mut term: TermId) -> (Vec<Binder>, TermId) {
        let mut binders = Vec::new();
        loop {
            term = match &self[term] {
                Term::Forall(own, body) => {
                    binders.extend_from_slice(own);
                    *body
                }
                Term::Chain(ARROW, first, links) => {
                    links.iter().fold(*first, |hypothesis, &(_, next)| {
                        binders.push(Binder {
                            names: Vec::new(),
                            kind: Some(hypothesis),
                            is_instance: false,
                            is_optional: false,
                        });
                        next
                    })
                }
                _ => return (binders, term),
            };
        }
    }

    /// Adds the two sides of each equation and inequation in a proposition.
    pub(super) fn equations(&self, term: TermId, found: &mut Vec<[TermId; 2]>) {
        match &self[term] {
            Term::Chain(RELATION, left, links) => {
                if let [("=" | "≠", right)] = links[..] {
                    found.push([*left, right]);
                }
            }
            Term::Chain(IFF | ARROW | OR | AND, first, links) => {
                self.equations(*first, found);
                links.iter().for_each(|link| self.equations(link.1, found));
            }
            Term::Prefix("¬", inner) | Term::Value(inner) => self.equations(*inner, found),
            _ => {}
        }
    }
}

/// The type of both sides of a relation, if the text tells. Only source text gives numerals and
/// casts their usual type: the infoview leaves that type out, and `--given` means the goal's.
pub(super) fn type_of_sides(types: &Types, sides: [TermId; 2], is_source: bool) -> Option<Algebra> {
    let leaves = types.leaves(&sides);
    let usual = || leaves.cast.clone().unwrap_or_else(|| leaves.usual());
    leaves
        .known
        .clone()
        .or_else(|| (is_source && !leaves.has_unknown).then(usual))
}

/// Reads the propositions of one statement.
pub(super) struct Propositions<'a> {
    pub(super) arithmetic: Arithmetic<'a>,
    pub(super) form: Form,
    /// Whether `a < b` is assumed as `a ≠ b`.
    pub(super) uses_order: bool,
}

impl Propositions<'_> {
    /// What follows from a hypothesis, and whether of some order that is only that two sides differ.
    pub(super) fn hypothesis(
        &mut self,
        term: TermId,
        is_given: bool,
    ) -> Result<(Formula, bool), Error> {
        let (terms, carrier) = (self.arithmetic.terms, self.arithmetic.carrier);
        let is_source = self.form != Form::Infoview && !is_given;
        let (head, arguments) = terms.application(term);
        match (&terms[term], terms.constant(head), arguments) {
            (_, Some("Fact"), &[fact]) => self.hypothesis(fact, is_given),
            (_, Some(class @ ("NeZero" | "Invertible" | "IsUnit")), &[element])
                if class == "NeZero" || carrier.is_nontrivial =>
            {
                let own = type_of_sides(self.arithmetic.types, [element; 2], is_source)
                    .unwrap_or_else(|| carrier.clone());
                if own.name != carrier.name {
                    return Ok((Formula::Other, false));
                }
                let left = self.arithmetic.expr(element, &own)?;
                Ok((
                    Formula::Equal(Equation {
                        left,
                        right: zero(),
                    })
                    .denied(),
                    false,
                ))
            }
            (Term::Chain(AND, first, links), ..) => {
                let parts = std::iter::once(*first).chain(links.iter().map(|link| link.1));
                let parts = parts.map(|part| self.hypothesis(part, is_given));
                let (parts, orders): (_, Vec<bool>) = parts.collect::<Result<_, _>>()?;
                Ok((Formula::All(parts), orders.contains(&true)))
            }
            (Term::Chain(RELATION, left, links), ..) => match links[..] {
                // An equation stays true under any cast, even one that merges elements.
                [("=", right)] => Ok((
                    self.equation([*left, right], is_source, Algebra::casts_to)?,
                    false,
                )),
                [(sign @ ("<" | ">" | "≤" | "≥"), right)] if self.uses_order => {
                    let [low, high] = if matches!(sign, "<" | "≤") {
                        [*left, right]
                    } else {
                        [right, *left]
                    };
                    Ok((
                        self.order(low, high, matches!(sign, "<" | ">"), is_source)?,
                        true,
                    ))
                }
                _ => Ok((self.formula(term, is_source)?, false)),
            },
            _ => Ok((self.formula(term, is_source)?, false)),
        }
    }

    /// The inequations that follow from `low < high` or `low ≤ high`.
    fn order(
        &mut self,
        low: TermId,
        high: TermId,
        is_strict: bool,
        is_source: bool,
    ) -> Result<Formula, Error> {
        let bound = match &self.arithmetic.terms[low] {
            Term::Number(bound) => Some(bound),
            _ => None,
        };
        let sides = if bound.is_some() {
            [high, low]
        } else {
            [low, high]
        };
        let Formula::Equal(equation) = self.equation(sides, is_source, Algebra::embeds_in)? else {
            return Ok(Formula::Other);
        };
        // In `Fin 7`, the bound 7 is 0.
        let carrier = self.arithmetic.carrier;
        let positive = bound
            .is_some_and(|bound| bound.bits() > 0 && (carrier.is_torsion_free || carrier.is_guess))
            .then(|| Equation {
                left: equation.left.clone(),
                right: zero(),
            });
        let denied: Vec<_> = is_strict
            .then_some(equation)
            .into_iter()
            .chain(positive)
            .map(|equation| Formula::Equal(equation).denied())
            .collect();
        Ok(if denied.is_empty() {
            Formula::Other
        } else {
            Formula::All(denied)
        })
    }

    /// A formula that says exactly what `term` does.
    pub(super) fn formula(&mut self, term: TermId, is_source: bool) -> Result<Formula, Error> {
        let terms = self.arithmetic.terms;
        Ok(match &terms[term] {
            Term::Chain(RELATION, left, links) => match links[..] {
                [("=", right)] => self.equation([*left, right], is_source, Algebra::embeds_in)?,
                [("≠", right)] => self
                    .equation([*left, right], is_source, Algebra::embeds_in)?
                    .denied(),
                _ => Formula::Other,
            },
            Term::Chain(level @ (IFF | ARROW | OR | AND), first, links) => {
                let parts = std::iter::once(*first).chain(links.iter().map(|link| link.1));
                let mut parts = parts
                    .map(|part| self.formula(part, is_source))
                    .collect::<Result<Vec<_>, _>>()?;
                match *level {
                    AND => Formula::All(parts),
                    OR => Formula::Any(parts),
                    _ => {
                        let last = Box::new(parts.pop().expect("a chain has two parts"));
                        match *level {
                            ARROW => Formula::Implies(parts, last),
                            _ if parts.len() == 1 => Formula::Iff(Box::new(parts.remove(0)), last),
                            _ => Formula::Other,
                        }
                    }
                }
            }
            Term::Prefix("¬", inner) => self.formula(*inner, is_source)?.denied(),
            _ => match terms.full_constant(term) {
                Some("False") => Formula::Any(Vec::new()),
                Some("True") => Formula::All(Vec::new()),
                _ => Formula::Other,
            },
        })
    }

    fn equation(
        &mut self,
        sides: [TermId; 2],
        is_source: bool,
        fits: fn(&Algebra, &Algebra) -> bool,
    ) -> Result<Formula, Error> {
        let Arithmetic {
            terms,
            types,
            carrier,
            ..
        } = self.arithmetic;
        let own = type_of_sides(types, sides, is_source).unwrap_or_else(|| carrier.clone());
        // The goal's own type may have been widened by `--field`.
        let own = if own.name == carrier.name {
            Algebra {
                may_be_larger: own.may_be_larger,
                ..carrier.clone()
            }
        } else {
            own
        };
        if !fits(&own, carrier) || sides.iter().any(|&side| terms.is_proposition(side)) {
            return Ok(Formula::Other);
        }
        let [left, right] = sides.map(|side| self.arithmetic.expr(side, &own));
        Ok(Formula::Equal(Equation {
            left: left?,
            right: right?,
        }))
    }
}
