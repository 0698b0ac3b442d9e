//! The goals that imply a theorem, in the ring that its type sets.

use std::collections::HashSet;

use super::arithmetic::Arithmetic;
use super::atoms::{Variables, harmless};
use super::commands::{Form, Theorem};
use super::propositions::{Propositions, type_of_sides};
use super::terms::{Binder, Term, TermId, Terms};
use super::types::{Algebra, Structure, Types, join};
use crate::goal::{Splitter, Use, assume, vanishing_product};
use crate::{Base, Conclusion, Error, Node, Premise, Reading, RingName, Sequent, Statement};

/// What the user says beside the text.
pub(super) struct Choices<'a> {
    pub(super) ring: Option<&'a RingName>,
    pub(super) field: bool,
    /// Each with the number of its text.
    pub(super) multipliers: &'a [(TermId, usize)],
    pub(super) reserved: &'a HashSet<String>,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Effort {
    /// In the type as it stands, so that the theorem applies to it directly.
    Direct,
    /// In a domain's field of fractions, and with `a < b` as `a ≠ b`.
    Fullest,
    /// With inverses as atoms, for what holds even where a divisor is 0.
    Inverses,
    /// The same, with hypotheses that tie each inverse to its divisor.
    InverseLaws,
}

struct Context<'a> {
    terms: &'a Terms,
    types: &'a Types<'a>,
    theorem: &'a Theorem,
    binders: &'a [Binder],
    conclusion: TermId,
    choices: &'a Choices<'a>,
    /// The text says what its variables are and what is assumed of them.
    is_complete: bool,
}

type Located<T> = Result<T, (usize, Error)>;

pub(super) fn statement(terms: &Terms, theorem: &Theorem, choices: &Choices) -> Located<Statement> {
    let (own, conclusion) = terms.introduce(theorem.conclusion);
    let is_complete =
        theorem.form != Form::Bare || own.iter().any(|binder| !binder.names.is_empty());
    let binders = &[&theorem.binders[..], &own].concat();
    let types = &Types::new(terms, binders, theorem.form != Form::Infoview);
    let context = Context {
        terms,
        types,
        theorem,
        binders,
        conclusion,
        choices,
        is_complete,
    };

    let (mut readings, mut fullest, mut refusal) = (Vec::<Reading>::new(), 0, None);
    let efforts = [
        Effort::Direct,
        Effort::Fullest,
        Effort::Inverses,
        Effort::InverseLaws,
    ];
    for effort in efforts {
        let reading = match context.reading(effort) {
            Ok(reading) => reading,
            Err(error) if error.1.is_limit() => return Err(error),
            Err(error) => {
                refusal.get_or_insert(error);
                continue;
            }
        };
        let same = readings
            .iter()
            .position(|known| (&known.goals, &known.ring) == (&reading.goals, &reading.ring));
        if effort == Effort::Fullest {
            fullest = same.unwrap_or(readings.len());
        }
        if same.is_none() {
            readings.push(reading);
        }
    }
    if let Some(error) = refusal.filter(|_| readings.is_empty()) {
        return Err(error);
    }
    let name = theorem.name.as_ref().map(|name| {
        let is_kept = |c| crate::name::continues_name(c) || c == '.';
        name.chars()
            .take(190)
            .map(|c| if is_kept(c) { c } else { '_' })
            .collect()
    });
    Ok(Statement {
        name,
        readings,
        fullest,
    })
}

impl Context<'_> {
    fn refuse(&self, message: String, help: &str) -> (usize, Error) {
        (
            0,
            Error::new(self.terms.span(self.conclusion), message).with_help(help),
        )
    }

    /// The type in which the goal is proved.
    fn carrier(&self, effort: Effort) -> Algebra {
        let (terms, is_source) = (self.terms, self.theorem.form != Form::Infoview);
        let (mut concluded, mut assumed) = (Vec::new(), Vec::new());
        terms.equations(self.conclusion, &mut concluded);
        let hypotheses = self
            .binders
            .iter()
            .filter(|binder| !binder.is_optional)
            .filter_map(|binder| binder.kind);
        (hypotheses.chain(self.theorem.givens.iter().map(|given| given.term)))
            .for_each(|term| terms.equations(term, &mut assumed));
        let own = (concluded.iter()).fold(None, |known, &sides| {
            join(known, type_of_sides(self.types, sides, is_source))
        });
        let others = (assumed.iter())
            .filter_map(|&sides| type_of_sides(self.types, sides, false))
            .filter(|other| other.structure > Structure::Other);
        if let Some(own) = own {
            // What is equal in a larger type is equal in its own.
            let larger = others.filter(|other| effort != Effort::Direct && own.embeds_in(other));
            return larger.fold(own.clone(), Algebra::join);
        }
        // Hypotheses about whole numbers are mostly about exponents and indices.
        let leaves = self.types.leaves(concluded.as_flattened());
        let mut others = others.filter(|other| {
            !(other.is_whole_numbers() && (leaves.has_unknown || leaves.cast.is_some()))
        });
        let first = others.next();
        let declared = || {
            let variables = self
                .binders
                .iter()
                .filter(|binder| !binder.is_instance && !binder.names.is_empty());
            let mut kinds = variables
                .filter_map(|binder| binder.kind)
                .filter(|&kind| !terms.is_proposition(kind))
                .map(|kind| self.types.algebra(kind));
            kinds.find(|kind| {
                kind.structure > Structure::Other
                    && !kind.is_guess
                    && !leaves.has_unknown
                    && leaves.cast.is_none()
            })
        };
        match first
            .map(|first| others.fold(first, Algebra::join))
            .or_else(declared)
        {
            Some(carrier) => carrier,
            // `↑n / 2` is shown alike in ℤ and in ℝ.
            None => Algebra {
                divides: leaves.has_unknown || leaves.cast.is_none() || self.choices.field,
                ..Algebra::guess("")
            },
        }
    }

    fn reading(&self, effort: Effort) -> Located<Reading> {
        let (terms, choices) = (self.terms, self.choices);
        let mut reading = Reading {
            may_assume_divisors: !self.is_complete,
            ..Reading::default()
        };
        let mut carrier = self.carrier(effort);
        let name = harmless(&carrier.name);
        if carrier.structure == Structure::Other {
            return Err(self.refuse(
                format!("`{name}` is not known to be a commutative ring"),
                "the goal must be about the elements of one, as with `[CommRing R]`",
            ));
        }
        if choices.field && carrier.structure < Structure::Domain && !carrier.is_guess {
            if carrier.modulus().is_some() {
                return Err(self.refuse(format!("`{name}` is not a field"), "leave out --field"));
            }
            reading
                .notes
                .push(format!("`{name}` is taken to be a field, as --field says"));
            carrier = Algebra {
                structure: Structure::Domain,
                is_nontrivial: true,
                ..carrier
            };
        }
        let carrier = &carrier;
        let mut arithmetic =
            Arithmetic::new(terms, self.types, carrier, Variables::new(choices.reserved));
        arithmetic.inverts_to_atoms = effort >= Effort::Inverses;
        let uses_order = effort != Effort::Direct
            && (carrier.structure == Structure::Domain || carrier.is_guess);
        let mut propositions = Propositions {
            arithmetic,
            form: self.theorem.form,
            uses_order,
        };

        // The conclusion comes first, so that its variables keep their names.
        let formula = propositions
            .formula(self.conclusion, self.theorem.form != Form::Infoview)
            .map_err(|error| (0, error))?;
        let (mut premises, is_whole) = self.premises(&mut propositions, &mut reading)?;
        let is_in_field = carrier.structure == Structure::Domain && carrier.divides;
        if effort == Effort::InverseLaws && self.is_complete && is_in_field && !carrier.is_guess {
            let laws = propositions.arithmetic.inverse_laws();
            premises.extend(laws.map(|equation| Premise {
                equation,
                is_unequal: false,
                text: 0,
            }));
            reading.notes.push(
                "each inverse gets `b * b * b⁻¹ = b` and `b * b⁻¹ * b⁻¹ = b⁻¹`, which hold in Lean even at 0"
                    .into(),
            );
        }
        let mut split = Splitter::split(&formula, premises, terms.span(self.conclusion))
            .map_err(|error| (0, error))?;
        reading.notes.extend(split.note());
        reading.is_exact = is_whole && split.loss == Use::Whole;

        let is_widened = effort != Effort::Direct
            && split
                .goals
                .iter()
                .any(|goal| !goal.premises.is_empty() || goal.needs_field());
        for goal in &mut split.goals {
            self.settle(goal, carrier, is_widened, &mut reading)?;
        }
        reading.goals = split.goals;
        let is_field = reading.goals.iter().any(|goal| goal.field);
        reading.ring = self.ring(carrier, is_widened || is_field, &mut reading.notes)?;
        if carrier.is_guess && self.is_complete {
            let structure = if is_field || effort >= Effort::Inverses {
                "field"
            } else {
                "commutative ring"
            };
            reading.notes.push(match &*name {
                "" => format!("the text gives the goal no type, so it is read in a {structure}"),
                name => format!(
                    "the text does not say what `{name}` is, so it is read as a {structure}"
                ),
            });
        } else if is_field && !carrier.divides && !choices.field {
            reading.notes.push(format!(
                "the theorem is about fields; it holds in `{name}` through its field of fractions"
            ));
        }

        let Arithmetic {
            variables,
            has_free_names,
            ..
        } = propositions.arithmetic;
        let used: HashSet<&String> = (reading.goals.iter().flat_map(Sequent::sides))
            .flat_map(|side| side.names())
            .collect();
        let has_constants = (has_free_names && self.is_complete)
            || ["π", "I"]
                .iter()
                .any(|name| used.contains(&(*name).to_owned()));
        // A finite ring has identities that polynomials lack.
        let is_infinite = carrier.is_numbers() || !self.is_complete && carrier.name.is_empty();
        reading.is_exact &= is_infinite && !has_constants;
        reading.atoms = variables
            .atoms
            .into_iter()
            .filter(|(name, _)| used.contains(name))
            .collect();
        Ok(reading)
    }

    /// The hypotheses that can be used, and whether those are all.
    fn premises(
        &self,
        propositions: &mut Propositions,
        reading: &mut Reading,
    ) -> Located<(Vec<Premise>, bool)> {
        let terms = self.terms;
        let (mut premises, mut is_whole) = (Vec::new(), true);
        let binders = self
            .binders
            .iter()
            .filter_map(|binder| Some((binder.kind?, 0, Some(binder))));
        let givens = self
            .theorem
            .givens
            .iter()
            .map(|given| (given.term, given.text, None));
        for (term, text, binder) in binders.chain(givens) {
            let name = binder
                .and_then(|binder| binder.names.first())
                .map(|&name| &*terms[name].name);
            let is_instance = binder.is_some_and(|binder| binder.is_instance);
            let is_named_as_one = name.is_none_or(|name| {
                name.starts_with(['h', 'H']) || name.starts_with("this") || name.starts_with("ih")
            });
            let is_ring = || {
                let own = self.types.algebra(term);
                own.structure > Structure::Other && !own.is_guess
                    || matches!(terms[term], Term::Local(_) | Term::Chain(..))
            };
            let is_hypothesis =
                terms.is_proposition(term) || (!is_instance && is_named_as_one && !is_ring());
            let (head, _) = terms.application(term);
            let is_fact = matches!(terms.constant(head), Some("Fact" | "NeZero" | "Invertible"));
            if !is_hypothesis && !is_fact {
                // An unknown type may be a predicate after all.
                is_whole &= is_ring()
                    || terms
                        .constant(head)
                        .is_some_and(|word| word.starts_with("Type"));
                continue;
            }
            let shown: String = terms.show(term).chars().take(60).collect();
            let label = format!(
                "`{}`",
                harmless(
                    name.filter(|name| *name != "_" && !name.contains('✝'))
                        .unwrap_or(&shown)
                )
            );
            if binder.is_some_and(|binder| binder.is_optional && !is_instance) {
                reading.notes.push(format!(
                    "the hypothesis {label} is skipped: it comes from `variable`, without `include`"
                ));
                is_whole = false;
                continue;
            }
            let (formula, is_order) = propositions
                .hypothesis(term, binder.is_none())
                .map_err(|error| (text, error))?;
            let outcome = assume(&mut premises, &formula, text);
            is_whole &= outcome == Use::Whole && !is_order;
            if is_order && outcome == Use::Whole {
                reading.notes.push(format!(
                    "the order in the hypothesis {label} is used only as an inequation"
                ));
            } else if is_hypothesis {
                reading.notes.extend(outcome.note(&label));
            }
        }
        let own = self
            .theorem
            .givens
            .iter()
            .filter_map(|given| Some((given.multiplier?, given.text)));
        for (term, text) in own.chain(self.choices.multipliers.iter().copied()) {
            let carrier = propositions.arithmetic.carrier;
            let multiplier = propositions
                .arithmetic
                .expr(term, carrier)
                .map_err(|error| (text, error))?;
            reading.multipliers.push((multiplier, text));
        }
        Ok((premises, is_whole))
    }

    /// Claims a goal in fields if its type is one, and otherwise reduces it to what holds in rings.
    fn settle(
        &self,
        goal: &mut Sequent,
        carrier: &Algebra,
        is_widened: bool,
        reading: &mut Reading,
    ) -> Located<()> {
        let name = harmless(&carrier.name);
        let divides = goal.sides().any(|side| {
            let is_numeral = |divisor| {
                matches!(side[divisor], Node::Integer(_))
                    && (carrier.is_rational || !self.is_complete && carrier.name.is_empty())
            };
            side.nodes()
                .iter()
                .any(|node| matches!(*node, Node::Div(_, divisor) if !is_numeral(divisor)))
        });
        let concludes_more =
            !matches!(&goal.conclusion, Conclusion::Any(cases) if cases.len() == 1);
        let has_unequal = goal.premises.iter().any(|premise| premise.is_unequal);
        goal.field = self.choices.field
            || match carrier.structure {
                _ if carrier.is_guess && carrier.structure < Structure::Domain => {
                    goal.needs_field() || (divides && self.is_complete)
                }
                Structure::Domain if carrier.divides && !carrier.is_guess => {
                    divides || concludes_more || !goal.premises.is_empty()
                }
                Structure::Domain => divides || concludes_more || is_widened,
                _ => false,
            };
        // An inequation shows that 0 is not 1.
        if !carrier.is_nontrivial
            && !has_unequal
            && !matches!(&goal.conclusion, Conclusion::Any(cases) if !cases.is_empty())
        {
            return Err(self.refuse(
                format!("`{name}` may be the ring with one element, where all equations hold"),
                "assume `[Nontrivial R]`",
            ));
        }
        if goal.field && carrier.structure != Structure::Semiring {
            return Ok(());
        }
        let mut note = |note: String| {
            reading.is_exact = false;
            reading.notes.push(note);
        };
        match &mut goal.conclusion {
            Conclusion::Any(cases) if cases.len() == 1 => {}
            Conclusion::Any(cases) if cases.len() > 1 => {
                cases.truncate(1);
                note(format!(
                    "`{name}` is not known to be a field, so only the first case of `∨` is tried"
                ));
            }
            _ if carrier.structure == Structure::Semiring => {
                return Err(self.refuse(
                    format!("`{name}` is not known to be a ring"),
                    "only identities are proved in a semiring",
                ));
            }
            conclusion => {
                if let Conclusion::Unequal(equation) = conclusion {
                    goal.premises.push(Premise {
                        equation: equation.clone(),
                        is_unequal: false,
                        text: 0,
                    });
                }
                let denied = goal
                    .premises
                    .iter()
                    .rposition(|premise| premise.is_unequal && premise.text == 0);
                if denied.is_none() && !carrier.is_nontrivial {
                    return Err(self.refuse(
                        format!("`{name}` may be the ring with one element"),
                        "assume `[Nontrivial R]`",
                    ));
                }
                let equation = denied.map_or_else(
                    || vanishing_product(&[]),
                    |place| goal.premises.remove(place).equation,
                );
                note(format!(
                    "`{name}` is not known to be a field, so the goal is to derive `{:.60}`, which is absurd",
                    equation.to_string()
                ));
                *conclusion = Conclusion::Any(vec![equation]);
            }
        }
        let count = goal.premises.len();
        if carrier.structure == Structure::Semiring && count > 0 {
            goal.premises.clear();
            note(format!(
                "the hypotheses are skipped: terms need not cancel in `{name}`"
            ));
        }
        goal.premises.retain(|premise| !premise.is_unequal);
        if goal.premises.len() < count && carrier.structure != Structure::Semiring {
            note(if carrier.structure == Structure::Domain {
                "hypotheses with `≠` are skipped, since the goal follows without them".into()
            } else {
                format!(
                    "hypotheses with `≠` are skipped, since `{name}` is not known to be a field"
                )
            });
        }
        Ok(())
    }

    /// The ring of coefficients. `None` leaves it to `--ring`, or to whether the goal divides.
    fn ring(
        &self,
        carrier: &Algebra,
        is_widened: bool,
        notes: &mut Vec<String>,
    ) -> Located<Option<RingName>> {
        let own = match carrier.modulus() {
            Some(modulus) if carrier.structure == Structure::Domain => {
                Base::PrimeField(modulus.clone())
            }
            Some(modulus) => Base::Residues(modulus.clone()),
            None if carrier.is_rational || (is_widened && carrier.is_torsion_free) => {
                Base::Rationals
            }
            None if carrier.name.is_empty() && !self.is_complete => return Ok(None),
            None => Base::Integers,
        };
        let Some(chosen) = self.choices.ring else {
            return Ok(Some(own.into()));
        };
        let name = harmless(&carrier.name);
        let modulus = match &chosen.base {
            Base::Residues(modulus) | Base::PrimeField(modulus) => Some(modulus),
            Base::Integers => return Ok(None),
            Base::Rationals => None,
        };
        if carrier.characteristic.is_some() && carrier.modulus() != modulus {
            return Err(self.refuse(
                format!(
                    "this is about `{name}`, but the ring is {:.80}",
                    chosen.to_string()
                ),
                "leave out --ring, since the type sets it",
            ));
        } else if carrier.characteristic.is_none() && !name.is_empty() {
            notes.push(format!(
                "`{name}` is taken to be an algebra over {:.80}, as --ring says",
                chosen.to_string()
            ));
        }
        Ok(None)
    }
}
