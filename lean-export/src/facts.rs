//! A theorem's facts as derivations, many to a lemma.

use crate::code::{BY_KERNEL, Code, MOST_NODES, THEOREM_COST};
use crate::costs::Kernel;
use crate::writer::Writer;
use crate::{numeral, tables, terms};
use polycert_plan::modules::Kind;
use polycert_plan::{
    FactId, Family, Proof, Proposition, Structure, Term, TermId, Theorem, decider,
};
use std::collections::{BTreeSet, HashMap};

/// A lemma takes in the facts below it until it costs this many milliseconds or nests this deep.
/// The kernel frees its memory after each lemma, and each call of it costs 30 ms.
const BATCH_COST: f64 = 1500.0;
const BATCH_DEPTH: usize = 50;
/// A rule's share of that, before its terms are printed.
const STEP_COST: f64 = 2.0;
/// An equation on deeper terms is rebalanced first, to spare the kernel's stack.
const DEEPEST_DECIDED: usize = 150;

fn known(lemma: Code) -> Code {
    Code::call("known", [lemma])
}

fn apply(rule: Code, premises: impl IntoIterator<Item = Code>) -> Code {
    premises
        .into_iter()
        .fold(rule, |rule, premise| Code::call("mp", [rule, premise]))
}

/// The proof of one theorem.
struct Facts<'a, 'w> {
    writer: &'a mut Writer<'w>,
    deciders: HashMap<FactId, Code>,
    /// The fact that the structure itself gives: the laws of a field, or the inverses.
    laws: Option<Code>,
}

/// Declares a lemma for each fact that the theorem's statements rest on.
pub fn prove(writer: &mut Writer<'_>) {
    let (theorem, roots) = (writer.theorem, &writer.theorem.roots());
    let (needed, table) = (theorem.needed(), &theorem.terms);
    let facts = || needed.iter().map(|&(id, _)| id);
    let terms_of = |is_stated: &dyn Fn(FactId) -> bool| {
        let mut terms = Vec::from_iter(theorem.hypotheses.iter().flat_map(|h| h.terms()));
        for form in &theorem.forms {
            let expressions = theorem.expressions(form);
            terms.extend(expressions.flat_map(|each| each.terms.values()));
            terms.extend(theorem.concluded(form).decided_terms());
        }
        for id in facts() {
            terms.extend(written(&theorem.facts[id.0].proof));
            if is_stated(id) {
                terms.extend(theorem.proposition(id).terms());
            }
        }
        terms
    };
    let (layouts, run_variable) = (&mut writer.layouts, writer.run_variable);
    for id in table.data_in(terms_of(&|_| true)) {
        let lay_out = || tables::layout(writer.source, &table[id], run_variable);
        layouts.entry(id).or_insert_with(lay_out);
    }
    let kernel = Kernel::new(theorem, run_variable, layouts);
    let chosen = decider::choose(theorem, &kernel);
    let deciders = (chosen.iter().map(|(&id, each)| (id, kernel.code(each)))).collect();
    let equations = (chosen.iter()).map(|(&id, each)| (theorem.decided_terms(id), each));
    for (id, packed) in tables::orders(table, layouts, equations) {
        let code = tables::code(&table[id], &packed);
        layouts.entry(id).and_modify(|layout| layout.code = code);
    }
    let with_lemmas = batch(theorem, &needed, roots, &deciders);
    terms::print(writer, &terms_of(&|id| with_lemmas.contains(&id)));
    let mut proof = Facts {
        writer,
        deciders,
        laws: None,
    };
    proof.declare(facts(), &with_lemmas);
}

impl Facts<'_, '_> {
    fn fact(&self, proposition: Proposition) -> Code {
        terms::fact(proposition, |id| self.writer.term(id))
    }

    fn declare(&mut self, needed: impl Iterator<Item = FactId>, with_lemmas: &BTreeSet<FactId>) {
        let theorem = self.writer.theorem;
        let modulus = numeral::raw(&theorem.modulus);
        let laws = match theorem.structure {
            Structure::Ring => None,
            Structure::Field => Some(Code::call(".field", [modulus.clone()])),
            Structure::AnyField => Some(Code::call(".field", [numeral::small(1)])),
            Structure::RationalAlgebra => Some(Code::new(".inverses")),
        };
        let hypotheses = theorem.hypotheses.iter().map(|&each| self.fact(each));
        let hypotheses = theorem.bundle(hypotheses.collect(), |a, b| Code::call(".and", [a, b]));
        let given = Code::list("[]", laws.clone().into_iter().chain(hypotheses));
        let source = &mut *self.writer.source;
        self.writer.setting =
            source.define("setting", "Setting", Code::list("⟨⟩", [modulus, given]));
        let head = Code::new(format!(" : Holds.{{{}}} ", source.universe()));
        let head = head.append(self.writer.setting.clone());
        let holds = |fact: Code| head.clone().then(" ").append(fact);
        let assumption =
            |at| Code::new(format!("fun _ _ _ _ _ given => given{}.1", ".2".repeat(at)));
        self.laws = laws.map(|laws| known(source.prove(Kind::Rule, holds(laws), assumption(0))));

        let mut derivations = HashMap::new();
        for id in needed {
            let fact = &theorem.facts[id.0];
            let proof = if let Proof::Hypothesis(index) = fact.proof {
                let (place, path) = theorem.unbundle(index);
                let whole = assumption(place + usize::from(self.laws.is_some()));
                let half = |code: Code, is_second| code.then(if is_second { ".2" } else { ".1" });
                path.into_iter().fold(whole, half)
            } else {
                let premise = |id| match derivations.get(&id) {
                    Some(derivation) => Code::clone(derivation),
                    None => known(self.writer.lemmas[&id].clone()),
                };
                let premises = fact.proof.premises().into_iter().map(premise).collect();
                let derivation = self.derivation(id, premises);
                if !with_lemmas.contains(&id) {
                    derivations.insert(id, derivation);
                    continue;
                }
                let settle = Code::new("settle ").append(derivation);
                settle.then("\n    ").then(BY_KERNEL)
            };
            let is_common = theorem.auxiliary || matches!(fact.proof, Proof::Hypothesis(_));
            let kind = if is_common { Kind::Rule } else { Kind::Lemma };
            let signature = holds(self.fact(fact.proposition));
            let lemma = self.writer.source.prove(kind, signature, proof);
            self.writer.lemmas.insert(id, lemma);
        }
    }

    fn derivation(&self, id: FactId, premises: Vec<Code>) -> Code {
        let (writer, theorem) = (&*self.writer, self.writer.theorem);
        let fact = &theorem.facts[id.0];
        let balanced = |rule: &str, derivation: Code| {
            let mut terms = theorem.decided_terms(id).into_iter();
            let is_deep = terms.any(|id| theorem.terms.traits(id).depth > DEEPEST_DECIDED);
            match is_deep {
                true => apply(known(Code::new(rule)), [derivation]),
                false => derivation,
            }
        };
        let by_laws = |name: &str| apply(Code::new(name), self.laws.clone());
        match &fact.proof {
            Proof::Hypothesis(_) => unreachable!("a hypothesis is a lemma of its own"),
            Proof::Numeral => match fact.proposition {
                Proposition::NonZero(_) => by_laws("nonzeroNumeral"),
                _ => by_laws("invertibleNumeral"),
            },
            Proof::Clear(common) => {
                let common = theorem.proposition(*common).terms()[0];
                let rule = Code::call("cleared", [numeral::raw(theorem.numeral(common))]);
                let premises = self.laws.clone().into_iter().chain(premises);
                balanced("Rule.balance_quotient", apply(rule, premises))
            }
            Proof::Decide(multiples) => {
                let same = Code::call("same", [self.deciders[&id].clone()]);
                let mut derivation = balanced("Rule.balance", same);
                for (&(_, multiplier), equation) in multiples.iter().zip(premises) {
                    let rule = Code::call("Rule.use_equation", [writer.term(multiplier)]);
                    derivation = apply(known(rule), [equation, derivation]);
                }
                derivation
            }
            Proof::Lemma(lemma, _) => {
                let argument =
                    |id: Option<&TermId>| id.map_or(Code::new("_"), |&id| writer.term(id));
                let head = format!("Rule.{}", lemma.name());
                let rule = known(Code::call(&head, lemma.explicit_arguments().map(argument)));
                let has_laws = lemma.family() == Family::Fractions;
                let laws = self.laws.clone().filter(|_| has_laws);
                apply(rule.on_new_line(), laws.into_iter().chain(premises))
            }
            Proof::Theorem {
                theorem, arguments, ..
            } => {
                let arguments = arguments.iter().map(|&id| writer.term(id));
                let mut rule = Code::call(&writer.source.rules[theorem].text, arguments);
                rule.uses.extend(&writer.source.rules[theorem].uses);
                apply(known(rule).on_new_line(), premises)
            }
        }
    }
}

/// Restates an auxiliary theorem as a rule on any terms.
pub fn as_rule(writer: &mut Writer<'_>) -> Code {
    let (theorem, conclusion) = (writer.theorem, writer.theorem.roots()[0]);
    let texts = theorem.terms.tabulate(|term, of: &[Code]| match term {
        Term::Variable(variable) => Code::new(format!("a{variable}")),
        term => terms::node(term, |operand| of[operand.0].clone()),
    });
    let fact = |proposition| terms::fact(proposition, |id| texts[id.0].clone());
    let implies = |rest, &premise| Code::call(".implies", [fact(premise), rest]);
    let rule = (theorem.hypotheses.iter()).rfold(fact(theorem.proposition(conclusion)), implies);
    let variables = || (0..theorem.variables.len()).map(|v| format!("a{v}"));
    let binders: String = variables().map(|a| format!("({a} : Term) ")).collect();
    let values = variables().map(|a| Code::new(a + ".value div xs"));
    let names = Vec::from_iter((0..theorem.hypotheses.len()).map(|h| format!("h{h}")));
    let given = names.iter().map(Code::new).chain([Code::new("trivial")]);
    let proof = Code::new(format!("fun _ _ div xs _ _ {} => ", names.join(" ")))
        .append(writer.lemmas[&conclusion].clone())
        .then(" div ")
        .append(Code::list("[]", values).then(" ofInt_zero "))
        .append(Code::list("⟨⟩", given));
    let universe = writer.source.universe();
    let head = Code::new(format!(
        " {{c : Setting}} {binders}: Holds.{{{universe}}} c "
    ));
    writer.source.prove(Kind::Rule, head.append(rule), proof)
}

/// The terms that a proof has to spell out.
fn written(proof: &Proof) -> Vec<TermId> {
    match proof {
        Proof::Decide(multiples) => multiples.iter().map(|&(_, k)| k).collect(),
        Proof::Lemma(lemma, _) => lemma.explicit_arguments().flatten().copied().collect(),
        Proof::Theorem { arguments, .. } => arguments.clone(),
        Proof::Hypothesis(_) | Proof::Numeral | Proof::Clear(_) => Vec::new(),
    }
}

/// The facts that get a lemma. Each of the others is part of the one fact that uses it.
fn batch(
    theorem: &Theorem,
    needed: &[(FactId, usize)],
    roots: &[FactId],
    deciders: &HashMap<FactId, Code>,
) -> BTreeSet<FactId> {
    let mut with_lemmas: BTreeSet<FactId> = roots.iter().copied().collect();
    // Lean infers what a fact says from its use, and a multiple of an equation says nothing of its sides.
    for &(id, _) in needed {
        if let proof @ Proof::Decide(_) = &theorem.facts[id.0].proof {
            with_lemmas.extend(proof.premises());
        }
    }
    let mut sizes = vec![(0.0, 0, 0); theorem.facts.len()];
    for &(id, uses) in needed {
        let proof = &theorem.facts[id.0].proof;
        let premises = proof.premises();
        let mut cost = STEP_COST + deciders.get(&id).map_or(0.0, |decider| decider.cost);
        let mut depth = premises.len();
        let mut nodes = 3 + premises.len() + 4 * written(proof).len();
        for (at, premise) in premises.iter().enumerate() {
            cost += sizes[premise.0].0;
            nodes += sizes[premise.0].2;
            depth = depth.max(sizes[premise.0].1 + premises.len() - at);
        }
        // Deciding a small equation again is cheaper than a lemma.
        let is_repeated = premises.is_empty() && cost * (uses as f64) < THEOREM_COST;
        if uses > 1 && !is_repeated
            || cost > BATCH_COST
            || depth > BATCH_DEPTH
            || nodes > MOST_NODES
            || matches!(proof, Proof::Hypothesis(_))
        {
            with_lemmas.insert(id);
        }
        if !with_lemmas.contains(&id) {
            sizes[id.0] = (cost, depth, nodes);
        }
    }
    with_lemmas
}
