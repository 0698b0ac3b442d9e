//! The facts of a theorem, as Agda modules over any ring of its setting.

use std::collections::BTreeSet;

use num_traits::One;
use polycert_plan::{
    Conclusion, Decision, FactId, Method, Proof, Proposition, Setting, Term, TermId,
};

use crate::block::Block;

use crate::layout::{Family, Layout, Place, family};
use crate::statement::{self, INVERTIBLE};
use crate::subject::Subject;
use crate::syntax::{self, Level};
use crate::terms::{Dialect, Printer};

/// The name of a fact in the module of the facts.
pub(crate) fn fact_name(fact: FactId) -> String {
    format!("fact·{}", fact.0)
}

/// The parts of a theorem's proof, which are independent, and the main block that uses them.
pub(crate) fn blocks(
    subject: &Subject,
    subjects: &[Subject],
    layout: &Layout,
) -> (Vec<Block>, Block) {
    let writer = || Writer {
        printer: Printer::new(subject),
        subject,
        subjects,
        layout,
        rules: ["⟦_⟧", "_≐_", "reflect", "holds"].map(String::from).into(),
    };
    let parts = (0..layout.parts.len()).map(|part| writer().part(part));
    (parts.collect(), writer().main())
}

struct Writer<'a> {
    printer: Printer<'a>,
    subject: &'a Subject<'a>,
    subjects: &'a [Subject<'a>],
    layout: &'a Layout,
    /// The names from `Polycert.Reflection` in use. Opening the rest would cost each theorem time.
    rules: BTreeSet<String>,
}

/// Facts lie inside `private`, their named module, and the module of their hypotheses.
const DEPTH: usize = 3;

impl Writer<'_> {
    fn part_name(&self, part: usize) -> String {
        format!("{}·{part}", self.subject.proof_module())
    }

    fn part(mut self, index: usize) -> Block {
        let part = &self.layout.parts[index];
        let premises = part.premises.iter();
        let premises: String = premises
            .map(|fact| format!("({} : {}) ", fact_name(*fact), self.signature(*fact)))
            .collect();
        let facts = part.facts.iter().map(|fact| {
            let proof = self.proof(*fact);
            self.definition(*fact, &proof)
        });
        let facts: String = facts.collect();
        let name = self.part_name(index);
        self.finish(name, &premises, &facts)
    }

    fn main(mut self) -> Block {
        let theorem = self.subject.theorem;
        let mut hypotheses = String::new();
        for (at, hypothesis) in theorem.hypotheses.iter().enumerate() {
            let proposition = self.printer.proposition(*hypothesis, Dialect::Value);
            hypotheses += &format!("(h·{at} : {proposition}) ");
        }
        let mut facts = String::new();
        for (at, place) in self.layout.places.iter().enumerate() {
            let proof = match *place {
                Place::Inline | Place::Within(_) => continue,
                Place::Main => self.proof(FactId(at)),
                Place::Exported(part) => self.imported(part, FactId(at)),
            };
            facts += &self.definition(FactId(at), &proof);
        }
        facts += &self.conclusion();
        let name = self.subject.proof_module();
        self.finish(name, &hypotheses, &facts)
    }

    fn finish(mut self, name: String, hypotheses: &str, facts: &str) -> Block {
        let subject = self.subject;
        let (ring, modulus) = (subject.ring(), &subject.modulus);
        let definitions = self.printer.definitions(2);
        let (structure, open) = statement::structure(subject.setting, &mut self.printer.needs);
        let assumptions = match subject.setting {
            Setting::Field => format!("(χ : Characteristic F {modulus})"),
            Setting::Ring => format!("(χ : # {modulus} ≈ 0#)"),
            Setting::RationalAlgebra => {
                let module = self.printer.needs.module("Polycert.Divisibility");
                let invertible = INVERTIBLE.replace("Divides", &format!("{module}.Divides R"));
                format!("(χ : # {modulus} ≈ 0#) (invertible : {invertible})")
            }
        };
        let header =
            format!("module {name} {structure} ({open}) {assumptions} (ρ : Nat → Carrier) where");
        let mut text = syntax::line(1, &header);
        let reflection = self.printer.needs.module("Polycert.Reflection");
        let vanishes = subject.vanishes();
        let rules = Vec::from_iter(self.rules).join("; ");
        text += &syntax::line(
            2,
            &format!("open {reflection} {ring} {modulus} {vanishes} ρ using ({rules})"),
        );
        text += &self.printer.opens(2);
        if self.printer.needs.library.contains("Polycert.Field.Clear") {
            let scaled = self.printer.needs.module("Polycert.Field.Scaled");
            let names = "Scaled; term; ⊙-_; _⊙+_; _⊙-_; _⊙*_; _⊙/_; _⊙^_";
            text += &syntax::line(2, &format!("open {scaled} using ({names})"));
            text += &syntax::line(2, "open Polycert.Field.Clear F χ ρ using (clear)");
        }
        text += "\n";
        text += &definitions;
        text += &syntax::line(2, &format!("module _ {hypotheses}where"));
        text += facts;
        let needs = self.printer.needs;
        Block { name, text, needs }
    }

    fn proposition(&self, fact: FactId) -> Proposition {
        self.subject.theorem.facts[fact.0].proposition
    }

    fn is_reflected(&self, fact: FactId) -> bool {
        self.subject.is_reflected(self.proposition(fact))
    }

    fn signature(&mut self, fact: FactId) -> String {
        let dialect = if self.is_reflected(fact) {
            Dialect::Reflected
        } else {
            Dialect::Value
        };
        self.printer.proposition(self.proposition(fact), dialect)
    }

    fn definition(&mut self, fact: FactId, proof: &str) -> String {
        syntax::definition(DEPTH, &fact_name(fact), &self.signature(fact), proof)
    }

    /// The fact, as a part proves it from its premises.
    fn imported(&mut self, part: usize, fact: FactId) -> String {
        let module = self.part_name(part);
        let parameters = match self.subject.setting {
            Setting::Ring => "R χ",
            Setting::Field => "F χ",
            Setting::RationalAlgebra => "R χ invertible",
        };
        let mut proof = format!("{module}.{} {parameters} ρ", fact_name(fact));
        for premise in &self.layout.parts[part].premises {
            proof += &format!(" {}", fact_name(*premise));
        }
        self.printer.needs.blocks.insert(module);
        proof
    }

    /// A proof of the fact that is about values, fit to be an argument.
    fn of_values(&self, fact: FactId) -> String {
        if self.is_reflected(fact) {
            format!("(holds {})", fact_name(fact))
        } else {
            fact_name(fact)
        }
    }

    fn proof(&mut self, fact: FactId) -> String {
        let of_values = match &self.subject.theorem.facts[fact.0].proof {
            Proof::Decide(decision) => return self.decision(decision),
            Proof::Lemma {
                lemma,
                arguments,
                premises,
            } => {
                let name = lemma.name().replace('_', "-");
                match family(*lemma) {
                    Family::Products => {
                        return self.rule(&name) + &self.product_step(arguments, premises);
                    }
                    Family::Fractions => self.printer.fractions.insert(name.clone()),
                    Family::Divisibility => self.printer.divisibility.insert(name.clone()),
                };
                name + &self.printer.arguments(arguments, Dialect::Value) + &self.premises(premises)
            }
            Proof::Theorem {
                theorem,
                arguments,
                premises,
            } => self.theorem(&self.subjects[*theorem], arguments) + &self.premises(premises),
            Proof::Hypothesis(at) => format!("h·{at}"),
            Proof::Numeral => self.numeral(self.proposition(fact)),
            Proof::Clear => self.clear(self.proposition(fact)),
        };
        if self.is_reflected(fact) {
            format!("reflect ({of_values})")
        } else {
            of_values
        }
    }

    fn rule(&mut self, name: &str) -> String {
        self.rules.insert(name.into());
        name.into()
    }

    fn premises(&self, premises: &[FactId]) -> String {
        let premise = |fact: &FactId| format!(" {}", self.of_values(*fact));
        premises.iter().map(premise).collect()
    }

    fn product_step(&mut self, arguments: &[TermId], premises: &[FactId]) -> String {
        // The last three are the conclusion's, which Agda infers.
        let explicit = &arguments[..arguments.len() - 3];
        let mut text = self.printer.arguments(explicit, Dialect::Reflected);
        for &premise in premises {
            text += &match self.layout.places[premise.0] {
                Place::Inline => format!(" ({})", self.proof(premise)),
                _ => format!(" {}", fact_name(premise)),
            };
        }
        text
    }

    fn decision(&mut self, decision: &Decision) -> String {
        let mut text = String::new();
        for (fact, multiplier) in &decision.using {
            let multiplier = self.printer.arguments(&[*multiplier], Dialect::Reflected);
            text += &format!("{} {}{multiplier} (", self.rule("given"), fact_name(*fact));
        }
        text += &match decision.method {
            Method::Sparse => self.rule("sparse"),
            Method::Kronecker { quotient: None } => self.rule("kronecker"),
            Method::Kronecker {
                quotient: Some(quotient),
            } => self.rule("kronecker-modulo") + " " + &self.printer.data(quotient),
        };
        text += " refl";
        text + &")".repeat(decision.using.len())
    }

    fn theorem(&mut self, other: &Subject, arguments: &[TermId]) -> String {
        let ring = self.subject.ring();
        let vanishes = if other.has_modulus() {
            self.subject.vanishes().to_owned()
        } else {
            self.subject.zero_vanishes()
        };
        let values = arguments.iter();
        let point =
            syntax::list(values.map(|at| self.printer.term(*at, Dialect::Value, Level::Sum)));
        let module = other.proof_module();
        self.printer.needs.blocks.insert(module.clone());
        let value = self.printer.needs.module("Polycert.Value");
        format!("{module}.conclusion {ring} {vanishes} ({value}.assign {ring} {point})")
    }

    fn natural(&self, term: TermId) -> &num_bigint::BigUint {
        match &self.subject.theorem.terms[term.0] {
            Term::Natural(number) => number,
            other => unreachable!("the plan promises a numeral, not {other:?}"),
        }
    }

    fn numeral(&mut self, proposition: Proposition) -> String {
        match proposition {
            Proposition::NonZero(number) => {
                self.printer.fractions.insert("nonzero-numeral".into());
                format!(
                    "nonzero-numeral χ {} refl",
                    syntax::natural(self.natural(number))
                )
            }
            Proposition::Divides(number, _) if self.natural(number).is_one() => {
                self.printer.divisibility.insert("divides-reflexive".into());
                "divides-reflexive (CommutativeRing.≈-refl R)".into()
            }
            Proposition::Divides(number, _) => {
                format!(
                    "invertible {}",
                    syntax::natural(&(self.natural(number) - 1_u8))
                )
            }
            other => unreachable!("no setting gives {other:?}"),
        }
    }

    fn clear(&mut self, proposition: Proposition) -> String {
        let Proposition::Quotient(value, numerator, denominator) = proposition else {
            unreachable!("only a quotient is cleared, not {proposition:?}");
        };
        self.printer.needs.module("Polycert.Field.Clear");
        let value = self.printer.arguments(&[value], Dialect::Scaled);
        let numerator = self.printer.arguments(&[numerator], Dialect::Reflected);
        format!(
            "clear{value}{numerator} {} refl",
            syntax::natural(self.natural(denominator))
        )
    }

    fn conclusion(&mut self) -> String {
        let proof = match &self.subject.theorem.conclusion {
            Conclusion::Facts(facts) => {
                let proofs: Vec<String> = facts.iter().map(|fact| self.of_values(*fact)).collect();
                proofs.join(" , ")
            }
            Conclusion::Matrix { entries, .. } => syntax::list(
                entries
                    .iter()
                    .map(|row| syntax::list(row.iter().map(|fact| self.of_values(*fact)))),
            ),
            // Their statements use single facts, in the integers.
            Conclusion::Rational { .. } | Conclusion::IntegerGcd(_) => return String::new(),
        };
        let signature = statement::conclusion(&mut self.printer, Dialect::Value);
        syntax::definition(DEPTH, "conclusion", &signature, &proof)
    }
}
