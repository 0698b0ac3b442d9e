//! A theorem's facts as derivations, many to a lemma.

use crate::code::{Code, MOST_NODES, Source, THEOREM_COST};
use crate::costs::Kernel;
use crate::layout::{Layout, run_variable};
use crate::{numeral, tables, terms};
use polycert_plan::modules::Kind;
use polycert_plan::{
    DataId, FactId, Family, Proof, Proposition, Structure, Term, TermId, Theorem, decider,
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

/// What the statements of a theorem fix for its proof.
#[derive(Default)]
pub struct Published {
    /// Polynomials that are laid out already.
    pub layouts: HashMap<DataId, Layout>,
    /// Polynomials and terms that statements refer to by name.
    pub data: HashMap<DataId, String>,
    pub terms: HashMap<TermId, String>,
    /// Terms that are written out beside the facts.
    pub others: Vec<TermId>,
}

/// The proof of one theorem.
pub struct Facts<'a> {
    theorem: &'a Theorem,
    /// The rule made from each earlier theorem that this one applies.
    rules: &'a HashMap<usize, Code>,
    deciders: HashMap<FactId, Code>,
    /// What the theorem assumes, as the library's `Setting`.
    pub setting: Code,
    /// The text of the terms that it writes out.
    pub terms: HashMap<TermId, Code>,
    /// The fact that the structure itself gives: the laws of a field, or the inverses.
    laws: Option<Code>,
    /// The lemma of each fact that has one.
    pub lemmas: HashMap<FactId, Code>,
}

impl<'a> Facts<'a> {
    /// Declares what `roots` rest on, and a lemma for each of them.
    pub fn prove(
        source: &mut Source,
        theorem: &'a Theorem,
        rules: &'a HashMap<usize, Code>,
        roots: &[FactId],
        published: &mut Published,
    ) -> Self {
        let (needed, table) = (theorem.needed(roots), &theorem.terms);
        let facts = || needed.iter().map(|&(id, _)| id);
        let terms_of = |is_stated: &dyn Fn(FactId) -> bool| {
            let mut terms = Vec::from_iter(theorem.hypotheses.iter().flat_map(|h| h.terms()));
            terms.extend(&published.others);
            for id in facts() {
                terms.extend(written(&theorem.facts[id.0].proof));
                if is_stated(id) {
                    terms.extend(theorem.proposition(id).terms());
                }
            }
            terms
        };
        let (layouts, run_variable) = (&mut published.layouts, run_variable(theorem));
        for id in table.data_in(terms_of(&|_| true)) {
            let lay_out = || tables::layout(source, &table[id], run_variable);
            layouts.entry(id).or_insert_with(lay_out);
        }
        let kernel = Kernel::new(theorem, run_variable, layouts);
        let chosen = decider::choose(theorem, facts(), &kernel);
        let deciders = (chosen.iter().map(|(&id, each)| (id, kernel.code(each)))).collect();
        let equations = (chosen.iter()).map(|(&id, each)| (theorem.decided_terms(id), each));
        for (id, packed) in tables::orders(table, layouts, equations) {
            let code = tables::code(&table[id], &packed);
            layouts.entry(id).and_modify(|layout| layout.code = code);
        }
        let with_lemmas = batch(theorem, &needed, roots, &deciders);

        let to_write = terms_of(&|id| with_lemmas.contains(&id));
        let data = |id| layouts[&id].code.clone();
        let mut proof = Self {
            theorem,
            rules,
            deciders,
            setting: Code::default(),
            terms: terms::print(source, table, &to_write, data, &published.terms),
            laws: None,
            lemmas: HashMap::new(),
        };
        proof.declare(source, facts(), &with_lemmas);
        proof
    }

    fn term(&self, id: TermId) -> Code {
        self.terms[&id].clone()
    }

    fn fact(&self, proposition: Proposition) -> Code {
        terms::fact(proposition, |id| self.term(id))
    }

    fn declare(
        &mut self,
        source: &mut Source,
        needed: impl Iterator<Item = FactId>,
        with_lemmas: &BTreeSet<FactId>,
    ) {
        let theorem = self.theorem;
        let modulus = numeral::raw(&theorem.modulus);
        let laws = match theorem.structure {
            Structure::Ring => None,
            Structure::Field => Some(Code::call(".field", [modulus.clone()])),
            Structure::AnyField => Some(Code::call(".field", [numeral::small(1)])),
            Structure::RationalAlgebra => Some(Code::new(".inverses")),
        };
        let hypotheses = theorem.hypotheses.iter().map(|&each| self.fact(each));
        let hypotheses = theorem.bundle(hypotheses.collect(), |a, b| Code::call(".and", [a, b]));
        let given = Code::list("[", laws.clone().into_iter().chain(hypotheses), "]");
        self.setting = source.define("setting", "Setting", Code::list("⟨", [modulus, given], "⟩"));
        let head =
            Code::new(format!(" : Holds.{{{}}} ", source.universe())).append(self.setting.clone());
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
                    None => known(self.lemmas[&id].clone()),
                };
                let premises = fact.proof.premises().into_iter().map(premise).collect();
                let derivation = self.derivation(id, premises);
                if !with_lemmas.contains(&id) {
                    derivations.insert(id, derivation);
                    continue;
                }
                let verdict = Code::by_kernel().on_new_line();
                Code::new("settle ").append(derivation).then(&verdict.text)
            };
            let is_common = theorem.auxiliary || matches!(fact.proof, Proof::Hypothesis(_));
            let kind = if is_common { Kind::Rule } else { Kind::Lemma };
            let lemma = source.prove(kind, holds(self.fact(fact.proposition)), proof);
            self.lemmas.insert(id, lemma);
        }
    }

    fn derivation(&self, id: FactId, premises: Vec<Code>) -> Code {
        let fact = &self.theorem.facts[id.0];
        let balanced = |rule: &str, derivation: Code| {
            let mut terms = self.theorem.decided_terms(id).into_iter();
            let is_deep = terms.any(|id| self.theorem.terms.traits(id).depth > DEEPEST_DECIDED);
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
                let common = self.theorem.proposition(*common).terms()[0];
                let rule = Code::call("cleared", [numeral::raw(self.theorem.numeral(common))]);
                let premises = self.laws.clone().into_iter().chain(premises);
                balanced("Rule.balance_quotient", apply(rule, premises))
            }
            Proof::Decide(multiples) => {
                let same = Code::call("same", [self.deciders[&id].clone()]);
                let mut derivation = balanced("Rule.balance", same);
                for (&(_, multiplier), equation) in multiples.iter().zip(premises) {
                    let rule = Code::call("Rule.use_equation", [self.term(multiplier)]);
                    derivation = apply(known(rule), [equation, derivation]);
                }
                derivation
            }
            Proof::Lemma(lemma, _) => {
                let arguments = lemma.explicit_arguments();
                let argument = |id: Option<&TermId>| id.map_or(Code::new("_"), |&id| self.term(id));
                let head = format!("Rule.{}", lemma.name());
                let rule = known(Code::call(&head, arguments.into_iter().map(argument)));
                let laws = self
                    .laws
                    .clone()
                    .filter(|_| lemma.family() == Family::Fractions);
                apply(rule.on_new_line(), laws.into_iter().chain(premises))
            }
            Proof::Theorem {
                theorem, arguments, ..
            } => {
                let arguments = arguments.iter().map(|&id| self.term(id));
                let mut rule = Code::call(&self.rules[theorem].text, arguments);
                rule.uses.extend(&self.rules[theorem].uses);
                apply(known(rule).on_new_line(), premises)
            }
        }
    }

    /// Restates an auxiliary theorem as a rule on any terms.
    pub fn as_rule(&self, source: &mut Source, conclusion: FactId) -> Code {
        let theorem = self.theorem;
        let texts = theorem.terms.tabulate(|term, of: &[Code]| match term {
            Term::Variable(variable) => Code::new(format!("a{variable}")),
            term => terms::node(term, |operand| of[operand.0].clone()),
        });
        let fact = |proposition| terms::fact(proposition, |id| texts[id.0].clone());
        let implies = |rest, &premise| Code::call(".implies", [fact(premise), rest]);
        let rule =
            (theorem.hypotheses.iter()).rfold(fact(theorem.proposition(conclusion)), implies);
        let variables = || (0..theorem.variables.len()).map(|v| format!("a{v}"));
        let binders: String = variables().map(|a| format!("({a} : Term) ")).collect();
        let values = variables().map(|a| Code::new(a + ".value div xs"));
        let names = Vec::from_iter((0..theorem.hypotheses.len()).map(|h| format!("h{h}")));
        let given = names.iter().map(Code::new).chain([Code::new("trivial")]);
        let proof = Code::new(format!("fun _ _ div xs _ _ {} => ", names.join(" ")))
            .append(self.lemmas[&conclusion].clone())
            .then(" div ")
            .append(Code::list("[", values, "] ofInt_zero "))
            .append(Code::conjunction(given.collect()));
        let head = format!(
            " {{c : Setting}} {binders}: Holds.{{{}}} c ",
            source.universe()
        );
        source.prove(Kind::Rule, Code::new(head).append(rule), proof)
    }
}

/// The terms that a proof has to spell out.
fn written(proof: &Proof) -> Vec<TermId> {
    match proof {
        Proof::Decide(multiples) => multiples.iter().map(|&(_, k)| k).collect(),
        Proof::Lemma(lemma, _) => lemma
            .explicit_arguments()
            .into_iter()
            .flatten()
            .copied()
            .collect(),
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
    // Lean infers a decided equation from its use, and a multiple of it says nothing of its sides.
    let is_decided = |id: &FactId| matches!(theorem.facts[id.0].proof, Proof::Decide(_));
    for id in needed.iter().map(|(id, _)| id).filter(|id| is_decided(id)) {
        let premises = theorem.facts[id.0].proof.premises();
        with_lemmas.extend(premises.into_iter().filter(is_decided));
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
