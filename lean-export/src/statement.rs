//! The theorems that the user gets, each proved from the last facts of its derivation.

use crate::code::{Code, Kind, Source, documentation};
use crate::facts::{Facts, Request, applied_theorems, conjunction};
use crate::formula::{Formulas, Written, too_large};
use crate::layout::{Layout, run_variable};
use crate::library::CORE;
use crate::names::{self, Names};
use crate::notation::wrap;
use crate::terms::{parts, subterms};
use crate::{integer_gcd, numeral, rational};
use num_traits::Zero;
use polycert_plan::{Coefficients, Conclusion, FactId, Plan, Setting, Term, TermId, Theorem};
use std::collections::{BTreeSet, HashMap};

/// Declares everything in a plan.
pub fn declare(plan: &Plan) -> Source {
    let mut source = Source::new(&plan.module);
    source.imports.insert(CORE);
    let public = || plan.theorems.iter().filter(|theorem| !theorem.auxiliary);
    let mut members = Names::default();
    let mut names = members
        .take_all(public().map(|theorem| theorem.name.as_str()))
        .into_iter();
    let applied: BTreeSet<usize> = plan.theorems.iter().flat_map(applied_theorems).collect();
    let mut rules = HashMap::new();
    for (index, theorem) in plan.theorems.iter().enumerate() {
        let name = if theorem.auxiliary {
            None
        } else {
            names.next()
        };
        let mut writer = Writer {
            source: &mut source,
            theorem,
            // The data of an only theorem stands beside it, and otherwise under its name.
            owner: name.clone().filter(|_| public().count() > 1),
            members: &mut members,
            own_members: Names::default(),
            rules: &rules,
        };
        if let Some(name) = name {
            writer.state(&name);
        }
        if let (true, Conclusion::Facts(facts)) = (applied.contains(&index), &theorem.conclusion) {
            let rule = writer
                .prove(facts.clone(), HashMap::new(), &HashMap::new())
                .as_rule(writer.source, facts[0]);
            rules.insert(index, rule);
        }
    }
    source
}

/// Declares one theorem.
pub struct Writer<'a> {
    pub source: &'a mut Source,
    pub theorem: &'a Theorem,
    /// The namespace, inside the module's, of the definitions that its statement mentions.
    owner: Option<String>,
    /// The names in the module's namespace.
    pub members: &'a mut Names,
    own_members: Names,
    rules: &'a HashMap<usize, Code>,
}

impl<'a> Writer<'a> {
    /// The full name for a definition that the statement mentions.
    pub fn data_name(&mut self, wanted: &str) -> String {
        let module = &self.source.module;
        match &self.owner {
            Some(owner) => names::member(
                &names::member(module, owner),
                &self.own_members.fresh(wanted),
            ),
            None => names::member(module, &self.members.fresh(wanted)),
        }
    }

    /// How a statement writes such a name, where `locals` are bound.
    pub fn mention(&self, name: &str, locals: &Names) -> String {
        let short = &name[self.source.module.len() + 1..];
        if self.owner.is_none() && names::bound(short) == short && !locals.contains(short) {
            short.to_owned()
        } else {
            self.members.union(locals).global("", name)
        }
    }

    pub fn prove(
        &mut self,
        roots: Vec<FactId>,
        layouts: HashMap<usize, Layout>,
        published: &HashMap<TermId, String>,
    ) -> Facts<'a> {
        let (theorem, rules) = (self.theorem, self.rules);
        Facts::prove(
            self.source,
            Request {
                theorem,
                roots,
                run_variable: run_variable(theorem),
                layouts,
                published,
                rules,
            },
        )
    }

    /// A fact's lemma, as a statement's proof must write it.
    pub fn lemma(&self, facts: &Facts<'_>, id: FactId, scope: &Names) -> Code {
        let mut lemma = facts.lemmas[&id].clone();
        lemma.text = scope.global(
            "",
            &format!("{}.{}", self.source.proof_namespace(), lemma.text),
        );
        lemma
    }

    /// Adds a theorem for the user. `signature` is what stands between its name and `:=`.
    pub fn add(&mut self, name: &str, summary: &str, signature: Code, proof: Code) {
        let name = names::member(&self.source.module, name);
        let signature = Code {
            text: wrap(&signature.text),
            ..signature
        };
        let head = Code::new(format!("{}theorem {name}", documentation(summary))).append(signature);
        self.source
            .add(Kind::Statement, &name, head.then(" :=\n  ").append(proof));
    }

    fn state(&mut self, name: &str) {
        let theorem = self.theorem;
        match &theorem.conclusion {
            Conclusion::Rational {
                expression,
                numerator,
                denominator,
                bezout,
            } => {
                rational::state(self, name, expression, numerator, denominator, *bezout);
            }
            Conclusion::IntegerGcd(gcd) => integer_gcd::state(self, name, gcd),
            Conclusion::Facts(facts) => {
                let shown = facts
                    .iter()
                    .flat_map(|id| parts(theorem.facts[id.0].proposition).1);
                self.state_for_rings(name, facts.clone(), shown.collect());
            }
            Conclusion::Matrix {
                left,
                right,
                result,
                entries,
            } => {
                self.state_for_rings(
                    name,
                    entries.concat(),
                    [left.concat(), right.concat(), result.concat()].concat(),
                );
            }
        }
    }

    /// Defines the polynomials that the statements mention; gives their layouts, as those names.
    fn publish_data(&mut self, shown: &[TermId]) -> HashMap<usize, Layout> {
        let theorem = self.theorem;
        let in_terms = subterms(theorem, shown.iter().copied())
            .into_iter()
            .filter_map(|id| match theorem.terms[id.0] {
                Term::Data(data) => Some(data),
                _ => None,
            });
        let factors = theorem
            .coefficients
            .iter()
            .flat_map(|c| [c.left, c.right, c.result]);
        let (run_variable, variables) = (run_variable(theorem), theorem.variables.join(", "));
        let publish = |index: polycert_plan::DataId| {
            let data = &theorem.data[index.0];
            let name = self.data_name(data.name.as_deref().unwrap_or("p"));
            let mut layout = Layout::new(self.source, data, run_variable);
            let about = format!(
                "A polynomial in [{variables}]. Terms: {}.",
                data.terms.len()
            );
            layout.code = self.source.publish(&name, &about, "Poly", layout.code);
            (index.0, layout)
        };
        in_terms
            .chain(factors)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .map(publish)
            .collect()
    }

    fn state_for_rings(&mut self, name: &str, concluded: Vec<FactId>, mut shown: Vec<TermId>) {
        let theorem = self.theorem;
        shown.extend(
            theorem
                .hypotheses
                .iter()
                .flat_map(|&hypothesis| parts(hypothesis).1),
        );
        let layouts = self.publish_data(&shown);
        let data: HashMap<usize, Code> = layouts
            .iter()
            .map(|(&index, layout)| (index, layout.code.clone()))
            .collect();
        let published: HashMap<TermId, String> = too_large(theorem, &shown)
            .into_iter()
            .enumerate()
            .map(|(at, id)| (id, self.data_name(&format!("e{}", at + 1))))
            .collect();
        let roots = concluded
            .iter()
            .copied()
            .chain(theorem.coefficients.map(|c| c.fact));
        let facts = self.prove(roots.collect(), layouts, &published);

        let mut locals = Names::default();
        let variables = locals.take_all(theorem.variables.iter().map(String::as_str));
        let variables: Vec<String> = variables
            .iter()
            .map(|variable| names::bound(variable))
            .collect();
        let ring = locals.fresh("R");
        let inverses = locals.fresh("rationals");
        let hypotheses: Vec<String> = (1..=theorem.hypotheses.len())
            .map(|at| locals.fresh(&format!("h{at}")))
            .collect();
        let scope = self.members.union(&locals);
        let formulas = Formulas {
            theorem,
            scope: &scope,
            ring: &ring,
            variables: &variables,
            data: &data
                .iter()
                .map(|(&index, code)| (index, self.mention(&code.text, &locals)))
                .collect(),
            published: &published
                .iter()
                .map(|(&id, name)| (id, self.mention(name, &locals)))
                .collect(),
        };
        let written = formulas.write(&shown);

        let (mut binders, mut given) = self.setting(&scope, &ring, inverses);
        if !variables.is_empty() {
            binders += &format!(" ({} : {ring})", variables.join(" "));
        }
        for (name, &hypothesis) in hypotheses.iter().zip(&theorem.hypotheses) {
            binders += &format!("\n    ({name} : {})", written.proposition(hypothesis));
        }
        given.extend(hypotheses.into_iter().chain([scope.global("", "trivial")]));
        let zero = if theorem.modulus.is_zero() {
            scope.global("Polycert", "ofInt_zero")
        } else {
            format!(
                "({} {})",
                scope.global("Polycert", "characteristic"),
                numeral::shown(&theorem.modulus)
            )
        };
        let given = conjunction(given.into_iter().map(Code::new).collect()).text;
        let arguments = format!(
            " {ring} _ {} {} {zero} {given}",
            formulas.division(),
            formulas.variable_list()
        );
        let proofs = concluded.iter().map(|&id| {
            Code::new("@")
                .append(self.lemma(&facts, id, &scope))
                .then(&arguments)
        });
        let (conclusion, proof) = conclude(theorem, &written, &scope, &concluded, proofs.collect());

        let mut signature = Code::new(format!(" {binders} :\n    {conclusion}"));
        signature
            .uses
            .extend(data.values().flat_map(|code| &code.uses));
        signature
            .uses
            .extend(published.keys().flat_map(|&id| facts.terms.term(id).uses));
        self.add(name, &theorem.summary, signature, proof);
        if let Some(coefficients) = theorem.coefficients {
            self.state_coefficients(name, coefficients, &data, &facts);
        }
    }

    /// The binders for the ring, and the proof of the fact that the setting gives, if any.
    fn setting(&self, scope: &Names, ring: &str, inverses: String) -> (String, Vec<String>) {
        let Theorem {
            setting, modulus, ..
        } = self.theorem;
        let class = |name: &str| self.members.global("", &format!("Lean.Grind.{name}"));
        let is_field = *setting == Setting::Field;
        let mut binders = format!(
            "{{{ring} : Type u}} [{} {ring}]",
            class(if is_field { "Field" } else { "CommRing" })
        );
        let characteristic = numeral::shown(modulus);
        if is_field || !modulus.is_zero() {
            binders += &format!(" [{} {ring} {characteristic}]", class("IsCharP"));
        }
        match setting {
            Setting::Ring => (binders, Vec::new()),
            Setting::Field => (
                binders,
                vec![format!(
                    "{} {characteristic}",
                    scope.global("Polycert", "fieldLaws")
                )],
            ),
            Setting::RationalAlgebra => {
                binders += &format!(
                    " ({inverses} : {} {ring})",
                    scope.global("Polycert", "HasRationals")
                );
                (binders, vec![inverses])
            }
        }
    }

    fn state_coefficients(
        &mut self,
        name: &str,
        product: Coefficients,
        data: &HashMap<usize, Code>,
        facts: &Facts<'_>,
    ) {
        let name = self.members.fresh(&format!("{name}_coefficients"));
        let mut locals = Names::default();
        let exponents = locals.fresh("exponents");
        let scope = self.members.union(&locals);
        let [f, g, h] = [product.left, product.right, product.result]
            .map(|id| self.mention(&data[&id.0].text, &locals));
        let (reduce, lemma) = if self.theorem.modulus.is_zero() {
            (String::new(), scope.global("Polycert", "coefficients_eq"))
        } else {
            let modulus = numeral::shown(&self.theorem.modulus);
            (
                format!(" % {modulus}"),
                format!(
                    "{} (m := {modulus})",
                    scope.global("Polycert", "coefficients_mod")
                ),
            )
        };
        let signature = format!(
            " ({exponents} : {} {}) :\n    ({} {f}.terms {g}.terms).coefficient {exponents}{reduce} =\n      {h}.terms.coefficient {exponents}{reduce}",
            scope.global("", "List"),
            scope.global("", "Nat"),
            scope.global("Polycert", "Terms.schoolbook"),
        );
        let proof = Code::new(format!("{lemma} "))
            .append(self.lemma(facts, product.fact, &scope))
            .then(&format!(" {exponents}"));
        self.add(
            &name,
            "The same product, coefficient by coefficient, against the schoolbook definition.",
            Code::new(signature),
            proof,
        );
    }
}

/// The conclusion of a theorem about rings and its proof, from a proof of each concluded fact.
fn conclude(
    theorem: &Theorem,
    written: &Written<'_>,
    scope: &Names,
    concluded: &[FactId],
    proofs: Vec<Code>,
) -> (String, Code) {
    let Conclusion::Matrix {
        left,
        right,
        result,
        ..
    } = &theorem.conclusion
    else {
        let propositions = concluded
            .iter()
            .map(|id| written.proposition(theorem.facts[id.0].proposition));
        return (
            propositions.collect::<Vec<_>>().join(" ∧\n    "),
            conjunction(proofs),
        );
    };
    let matrix = |rows: &[Vec<TermId>]| {
        let row = |row: &Vec<TermId>| {
            Code::list(
                "[",
                row.iter().map(|&id| Code::new(written.term(id).text())),
                "]",
            )
            .text
        };
        format!(
            "\n      [{}]",
            rows.iter().map(row).collect::<Vec<_>>().join(",\n       ")
        )
    };
    let (cons, nil) = (
        scope.global("Polycert", "Matrix.cons_eq"),
        scope.global("", "rfl"),
    );
    let list = |proofs: Vec<Code>| {
        proofs.into_iter().rfold(Code::new(&nil), |rest, head| {
            Code::call(&cons, [head, rest])
        })
    };
    let entry = |proof: &Code| Code::new("(").append(proof.clone()).then(")").on_new_line();
    let rows = proofs
        .chunks(result[0].len())
        .map(|row| list(row.iter().map(entry).collect()));
    let product = scope.global("Polycert", "Matrix.mul");
    (
        format!(
            "{product}{}{} ={}",
            matrix(left),
            matrix(right),
            matrix(result)
        ),
        list(rows.collect()),
    )
}
