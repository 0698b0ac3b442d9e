//! The facts of a theorem, as Agda modules over any ring of its structure.

use num_traits::One;
use polycert_plan::{FactId, Family, Proof, Proposition, Structure, TermId};

use crate::block::Block;
use crate::conclusion;
use crate::named::NamedTheorem;
use crate::names::{conclusion_name, fact_name};
use crate::placement::{Place, Placement, is_portable};
use crate::syntax::{self, Level};
use crate::terms::{Dialect, INVERTIBLE, Printer};

/// The parts of a theorem's proof, which are independent, then the main block that uses them.
pub(crate) fn blocks(
    named: &NamedTheorem,
    theorems: &[NamedTheorem],
    placement: &Placement,
) -> Vec<Block> {
    let writer = || Writer {
        printer: Printer::new(named),
        named,
        theorems,
        placement,
        facts: 0,
    };

    let parts = (0..placement.parts.len()).map(|part| writer().part(part));
    parts.chain([writer().main()]).collect()
}

struct Writer<'a> {
    printer: Printer<'a>,
    named: &'a NamedTheorem<'a>,
    theorems: &'a [NamedTheorem<'a>],
    placement: &'a Placement,
    /// How many facts it has proved.
    facts: usize,
}

impl<'a> Writer<'a> {
    fn part_name(&self, part: usize) -> String {
        format!("{}·{part}", self.named.proof_module())
    }

    fn part(mut self, index: usize) -> Block {
        let part = &self.placement.parts[index];
        let (mut premises, mut facts) = (String::new(), String::new());
        for &fact in &part.premises {
            premises += &format!("({} : {}) ", fact_name(fact), self.signature(fact));
        }
        for &fact in &part.facts {
            let proof = self.proof(fact);
            facts += &self.definition(fact, &proof);
        }
        let name = self.part_name(index);
        self.finish(name, "", premises, facts)
    }

    fn main(mut self) -> Block {
        let theorem = &self.named.theorem;
        let write = |&each: &Proposition| self.printer.proposition(each, Dialect::Value);
        let types = theorem.hypotheses.iter().map(write).collect();
        let types = theorem.bundle(types, |a, b| format!("({a} × {b})"));
        let (mut hypotheses, mut bundle) = (String::new(), String::new());
        for (at, mut hypothesis) in types.iter().map(String::as_str).enumerate() {
            // Each fact has its own copy of the parameters.
            if types.len() < theorem.hypotheses.len() {
                bundle = syntax::definition("Hypotheses·", "Set ℓ", hypothesis);
                hypothesis = "Hypotheses·";
            }
            hypotheses += &format!("(h·{at} : {hypothesis}) ");
        }
        let mut facts = String::new();
        for (at, place) in self.placement.places.iter().enumerate() {
            let proof = match *place {
                Place::Nowhere | Place::Inline | Place::Within(_) => continue,
                Place::Main => self.proof(FactId(at)),
                Place::Exported(part) => self.imported(part, FactId(at)),
            };
            facts += &self.definition(FactId(at), &proof);
        }
        for form in &theorem.forms {
            if form.suffix.is_none() || form.conclusion.is_some() {
                facts += &conclusion::define(&mut self.printer, form);
            }
        }
        let name = self.named.proof_module();
        self.finish(name, &bundle, hypotheses, facts)
    }

    fn finish(mut self, name: String, bundle: &str, hypotheses: String, facts: String) -> Block {
        let named = self.named;
        let (modulus, definitions) = (&named.modulus, self.printer.definitions());
        let (structure, open) = self.printer.structure(named.theorem.structure);
        let assumptions = match named.theorem.structure {
            Structure::Field => format!("(χ : Characteristic F {modulus})"),
            Structure::Ring | Structure::AnyField => format!("(χ : # {modulus} ≈ 0#)"),
            Structure::RationalAlgebra => {
                let invertible = INVERTIBLE.replace("Divides", "Polycert.Divisibility.Divides R");
                format!("(χ : # {modulus} ≈ 0#) (invertible : {invertible})")
            }
        };
        self.printer
            .open("Polycert.Reflection", "⟦_⟧; _≐_; reflect; holds");
        let parameters = format!("{structure} ({open}) {assumptions} (ρ : Nat → Carrier)");
        let body = self.printer.opens() + "\n" + &definitions + bundle;
        Block {
            name,
            comment: None,
            scopes: vec![[parameters, body], [hypotheses, facts]],
            facts: self.facts,
            needs: self.printer.needs,
        }
    }

    fn proposition(&self, fact: FactId) -> Proposition {
        self.named.theorem.proposition(fact)
    }

    fn is_reflected(&self, fact: FactId) -> bool {
        self.named.is_reflected(self.proposition(fact))
    }

    fn signature(&mut self, fact: FactId) -> String {
        let dialect = match self.is_reflected(fact) {
            true => Dialect::Reflected,
            false => Dialect::Value,
        };
        self.printer.proposition(self.proposition(fact), dialect)
    }

    fn definition(&mut self, fact: FactId, proof: &str) -> String {
        syntax::definition(&fact_name(fact), &self.signature(fact), proof)
    }

    /// The fact, as a part proves it from its premises.
    fn imported(&mut self, part: usize, fact: FactId) -> String {
        let name = self.printer.member(self.part_name(part), &fact_name(fact));
        let parameters = match self.named.theorem.structure {
            Structure::Ring => "R χ",
            Structure::Field | Structure::AnyField => "F χ",
            Structure::RationalAlgebra => "R χ invertible",
        };
        let mut proof = format!("{name} {parameters} ρ");
        for premise in &self.placement.parts[part].premises {
            proof += &format!(" {}", fact_name(*premise));
        }
        proof
    }

    fn proof(&mut self, fact: FactId) -> String {
        let proof = self.native_proof(fact);
        match self.is_reflected(fact) && !is_portable(&self.named.theorem.facts[fact.0].proof) {
            true => format!("reflect ({proof})"),
            false => proof,
        }
    }

    /// A proof about `Term`s if the fact's proof is portable, and otherwise about values.
    fn native_proof(&mut self, fact: FactId) -> String {
        self.facts += 1;
        match &self.named.theorem.facts[fact.0].proof {
            Proof::Decide(multiples) => self.decision(fact, multiples, ""),
            Proof::Lemma(lemma, premises) => {
                let (name, arguments) = (lemma.name().replace('_', "-"), lemma.arguments());
                let name = match lemma.family() {
                    Family::Products => {
                        return self.rule(&name) + &self.product_step(arguments, premises);
                    }
                    Family::Equations => self.printer.equation_lemma(&name),
                    Family::Fractions => self.printer.using("Polycert.Field.Quotient", &name),
                    Family::Divisibility => self.printer.using("Polycert.Divisibility", &name),
                };
                name + &self.printer.arguments(arguments, Dialect::Value) + &self.premises(premises)
            }
            Proof::Theorem {
                theorem,
                arguments,
                premises,
            } => self.theorem(&self.theorems[*theorem], arguments) + &self.premises(premises),
            &Proof::Hypothesis(at) => {
                let (place, path) = self.named.theorem.unbundle(at);
                let half = |pair, is_second| {
                    let projection = if is_second { "snd" } else { "fst" };
                    format!("Polycert.Prelude.{projection} ({pair})")
                };
                path.into_iter().fold(format!("h·{place}"), half)
            }
            Proof::Numeral => self.numeral(self.proposition(fact)),
            &Proof::Clear(common) => self.clear(self.proposition(fact), common),
        }
    }

    fn rule(&mut self, name: &str) -> String {
        self.printer.using("Polycert.Reflection", name)
    }

    fn premises(&mut self, premises: &[FactId]) -> String {
        let premise = |&fact| format!(" {}", self.premise(fact));
        premises.iter().map(premise).collect()
    }

    /// A proof of the fact that is about values, fit to be an argument.
    fn premise(&mut self, fact: FactId) -> String {
        if self.placement.places[fact.0] != Place::Inline {
            return self.named.of_values(fact);
        }
        if !matches!(self.named.theorem.facts[fact.0].proof, Proof::Decide(_)) {
            return format!("({})", self.native_proof(fact));
        }
        let sides = self.proposition(fact).terms();
        let [a, b] = [0, 1].map(|at| self.printer.term(sides[at], Dialect::Reflected, Level::Sum));
        let sides = format!(" {{{a}}} {{{b}}}");
        self.facts += 1;
        format!("(holds ({}))", self.decision(fact, &[], &sides))
    }

    fn product_step(&mut self, arguments: &[TermId], premises: &[FactId]) -> String {
        // The last three are the conclusion's, which Agda infers.
        let explicit = &arguments[..arguments.len() - 3];
        let mut text = self.printer.arguments(explicit, Dialect::Reflected);
        for &premise in premises {
            text += &match self.placement.places[premise.0] {
                Place::Inline => format!(" ({})", self.proof(premise)),
                _ => format!(" {}", fact_name(premise)),
            };
        }
        text
    }

    /// `sides` are the implicit arguments, where Agda cannot infer them.
    fn decision(&mut self, fact: FactId, multiples: &[(FactId, TermId)], sides: &str) -> String {
        let mut text = String::new();
        for (fact, multiplier) in multiples {
            let multiplier = self.printer.arguments(&[*multiplier], Dialect::Reflected);
            text += &format!("{} {}{multiplier} (", self.rule("given"), fact_name(*fact));
        }
        text += &match self.named.packed.get(&fact) {
            None => self.rule("sparse") + sides,
            Some(None) => self.rule("kronecker") + sides,
            Some(&Some(quotient)) => {
                self.rule("kronecker-modulo") + sides + " " + &self.printer.data(quotient)
            }
        };
        text += " refl";
        text + &")".repeat(multiples.len())
    }

    fn theorem(&mut self, other: &NamedTheorem, arguments: &[TermId]) -> String {
        let (ring, vanishes) = (self.named.ring(), self.named.zero_vanishes());
        let values = arguments.iter();
        let point =
            syntax::list(values.map(|at| self.printer.term(*at, Dialect::Value, Level::Sum)));
        let conclusion = conclusion_name(&other.theorem.forms[0]);
        let name = self.printer.member(other.proof_module(), &conclusion);
        format!("{name} {ring} {vanishes} (Polycert.Value.assign {ring} {point})")
    }

    fn numeral(&mut self, proposition: Proposition) -> String {
        let number = self.named.theorem.numeral(proposition.terms()[0]).clone();
        let printer = &mut self.printer;
        if let Proposition::NonZero(_) = proposition {
            let lemma = printer.using("Polycert.Field.Quotient", "nonzero-numeral");
            format!("{lemma} χ {} refl", syntax::natural(&number))
        } else if number.is_one() {
            printer.using("Polycert.Divisibility", "divides-reflexive")
                + " (CommutativeRing.≈-refl R)"
        } else {
            format!("invertible {}", syntax::natural(&(number - 1_u8)))
        }
    }

    fn clear(&mut self, proposition: Proposition, common: FactId) -> String {
        let Proposition::Quotient(value, numerator, denominator) = proposition else {
            unreachable!("only a quotient is cleared, not {proposition:?}");
        };
        self.printer.open("Polycert.Field.Clear", "clear");
        let scaled = "Scaled; term; ⊙-_; _⊙+_; _⊙-_; _⊙*_; _⊙/_; _⊙^_";
        self.printer.open("Polycert.Field.Scaled", scaled);
        let value = self.printer.arguments(&[value], Dialect::Scaled);
        let numerator = self.printer.arguments(&[numerator], Dialect::Reflected);
        let numerals = [denominator, self.proposition(common).terms()[0]];
        let [denominator, k] = numerals.map(|id| syntax::natural(self.named.theorem.numeral(id)));
        let common = fact_name(common);
        format!("clear {k}{value}{numerator} {denominator} {common} refl")
    }
}
