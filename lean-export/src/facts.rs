//! A theorem's facts as derivations, many to a lemma.

use crate::code::{Code, Kind, MOST_NODES, Source, THEOREM_COST};
use crate::decider::Deciders;
use crate::layout::Layout;
use crate::numeral;
use crate::terms::{self, Terms, parts, subterms};
use polycert_plan::{FactId, Lemma, Proof, Proposition, Setting, Term, TermId, Theorem};
use std::collections::{BTreeSet, HashMap};

/// A lemma takes in the facts below it until it costs this many milliseconds or nests this deep.
/// The kernel frees its memory after each lemma, and each call of it costs 30 ms.
const BATCH_COST: f64 = 1500.0;
const BATCH_DEPTH: usize = 50;
/// A rule's share of that, before its terms are printed.
const STEP_COST: f64 = 2.0;
/// An equation on deeper terms is rebalanced first, to spare the kernel's stack.
const DEEPEST_DECIDED: usize = 150;

fn premises(proof: &Proof) -> Vec<FactId> {
    match proof {
        Proof::Decide(decision) => decision.using.iter().map(|&(fact, _)| fact).collect(),
        Proof::Lemma { premises, .. } | Proof::Theorem { premises, .. } => premises.clone(),
        Proof::Hypothesis(_) | Proof::Numeral | Proof::Clear => Vec::new(),
    }
}

/// The facts that `roots` rest on, each with the number of facts that use it.
fn needed(theorem: &Theorem, roots: &[FactId]) -> Vec<(FactId, usize)> {
    let mut uses = vec![0; theorem.facts.len()];
    let mut needed = Vec::new();
    let roots: BTreeSet<_> = roots.iter().collect();
    for id in (0..uses.len()).rev().map(FactId) {
        if uses[id.0] > 0 || roots.contains(&id) {
            premises(&theorem.facts[id.0].proof)
                .iter()
                .for_each(|premise| uses[premise.0] += 1);
            needed.push((id, uses[id.0]));
        }
    }
    needed.reverse();
    needed
}

/// The earlier theorems that these facts apply.
pub fn applied_theorems(theorem: &Theorem) -> impl Iterator<Item = usize> {
    theorem.facts.iter().filter_map(|fact| match fact.proof {
        Proof::Theorem { theorem, .. } => Some(theorem),
        _ => None,
    })
}

/// A lemma's arguments, without those that Lean reads off its conclusion.
fn explicit_arguments(lemma: Lemma, arguments: &[TermId]) -> Vec<Option<TermId>> {
    let statement = lemma.statement().split(';').next().unwrap_or_default();
    let variables = statement.split(':').next().unwrap_or_default().split(' ');
    let conclusion = statement.rsplit('⊢').next().unwrap_or_default();
    let inferred = |variable| {
        conclusion
            .split(|c: char| !c.is_alphanumeric())
            .any(|word| word == variable)
    };
    let explicit = variables
        .zip(arguments)
        .map(|(variable, &id)| (!inferred(variable)).then_some(id));
    explicit
        .chain((lemma == Lemma::QuotientPow).then_some(None))
        .collect()
}

fn needs_field(lemma: Lemma) -> bool {
    ["NonZero(", "Quotient("]
        .iter()
        .any(|predicate| lemma.statement().contains(predicate))
}

fn known(lemma: Code) -> Code {
    Code::call("known", [lemma])
}

fn apply(rule: Code, premises: impl IntoIterator<Item = Code>) -> Code {
    premises
        .into_iter()
        .fold(rule, |rule, premise| Code::call("mp", [rule, premise]))
}

/// What the statements of a theorem fix for its proof.
pub struct Request<'a, 'p> {
    pub theorem: &'a Theorem,
    /// The facts that need lemmas of their own.
    pub roots: Vec<FactId>,
    pub run_variable: usize,
    /// Polynomials that are laid out already.
    pub layouts: HashMap<usize, Layout>,
    /// Terms that statements refer to by name.
    pub published: &'p HashMap<TermId, String>,
    /// The rule made from each earlier theorem that this one applies.
    pub rules: &'a HashMap<usize, Code>,
}

/// The proof of one theorem.
pub struct Facts<'a> {
    theorem: &'a Theorem,
    rules: &'a HashMap<usize, Code>,
    deciders: HashMap<FactId, Code>,
    depths: Vec<usize>,
    pub terms: Terms,
    /// The fact that the setting itself gives: the laws of a field, or the inverses.
    laws: Option<Code>,
    /// The lemma of each fact that has one.
    pub lemmas: HashMap<FactId, Code>,
}

impl<'a> Facts<'a> {
    pub fn prove(source: &mut Source, request: Request<'a, '_>) -> Self {
        let Request {
            theorem,
            roots,
            run_variable,
            mut layouts,
            published,
            rules,
        } = request;
        let needed = needed(theorem, &roots);
        let assumed = theorem
            .hypotheses
            .iter()
            .flat_map(|&hypothesis| parts(hypothesis).1);
        let mentioned = needed.iter().flat_map(|(id, _)| {
            let fact = &theorem.facts[id.0];
            parts(fact.proposition)
                .1
                .into_iter()
                .chain(written(&fact.proof))
        });

        let mut deciders = Deciders::new(theorem, run_variable);
        let mut data = HashMap::new();
        for id in subterms(theorem, mentioned.chain(assumed.clone())) {
            if let Term::Data(index) = theorem.terms[id.0] {
                let layout = layouts
                    .remove(&index.0)
                    .unwrap_or_else(|| Layout::new(source, &theorem.data[index.0], run_variable));
                deciders.add_data(index.0, &layout);
                data.insert(index.0, layout.code);
            }
        }
        let deciders = choose_deciders(theorem, &needed, &deciders);
        let with_lemmas = batch(theorem, &needed, &roots, &deciders);

        let mut to_write: Vec<TermId> = assumed.collect();
        for (id, _) in &needed {
            to_write.extend(written(&theorem.facts[id.0].proof));
            if with_lemmas.contains(id) {
                to_write.extend(parts(theorem.facts[id.0].proposition).1);
            }
        }
        let mut depths: Vec<usize> = Vec::new();
        for term in &theorem.terms {
            depths.push(
                term.operands()
                    .iter()
                    .map(|operand| depths[operand.0] + 1)
                    .max()
                    .unwrap_or(0),
            );
        }
        let terms = Terms::new(source, theorem, &to_write, &data, published);
        let mut facts = Self {
            theorem,
            rules,
            deciders,
            depths,
            terms,
            laws: None,
            lemmas: HashMap::new(),
        };
        facts.declare(source, &needed, &with_lemmas);
        facts
    }

    fn declare(
        &mut self,
        source: &mut Source,
        needed: &[(FactId, usize)],
        with_lemmas: &BTreeSet<FactId>,
    ) {
        let theorem = self.theorem;
        let modulus = numeral::raw(&theorem.modulus);
        let laws = match theorem.setting {
            Setting::Ring => None,
            Setting::Field => Some(Code::call(".field", [modulus.clone()])),
            Setting::RationalAlgebra => Some(Code::new(".inverses")),
        };
        let hypotheses = theorem
            .hypotheses
            .iter()
            .map(|&hypothesis| self.terms.proposition(hypothesis));
        let given = Code::list("[", laws.clone().into_iter().chain(hypotheses), "]");
        let setting = source.define("setting", "Setting", Code::list("⟨", [modulus, given], "⟩"));
        let holds = |fact: Code| {
            Code::new(": Holds.{u} ")
                .append(setting.clone())
                .then(" ")
                .append(fact)
        };
        let assumption = |index: usize| {
            Code::new(format!(
                "fun _ _ _ _ _ given => given{}.1",
                ".2".repeat(index)
            ))
        };
        self.laws = laws.map(|laws| known(source.prove(Kind::Rule, holds(laws), assumption(0))));

        let mut derivations = HashMap::new();
        for &(id, _) in needed {
            let fact = &theorem.facts[id.0];
            let proof = if let Proof::Hypothesis(index) = fact.proof {
                assumption(index + usize::from(self.laws.is_some()))
            } else {
                let premise = |id| {
                    derivations
                        .get(&id)
                        .cloned()
                        .unwrap_or_else(|| known(self.lemmas[&id].clone()))
                };
                let premises = premises(&fact.proof).into_iter().map(premise).collect();
                let derivation = self.derivation(id, premises);
                if !with_lemmas.contains(&id) {
                    derivations.insert(id, derivation);
                    continue;
                }
                Code::new("settle ")
                    .append(derivation)
                    .then("\n    (by decide +kernel)")
            };
            let is_common = theorem.auxiliary || matches!(fact.proof, Proof::Hypothesis(_));
            let kind = if is_common { Kind::Rule } else { Kind::Lemma };
            let lemma = source.prove(kind, holds(self.terms.proposition(fact.proposition)), proof);
            self.lemmas.insert(id, lemma);
        }
    }

    fn derivation(&self, id: FactId, premises: Vec<Code>) -> Code {
        let fact = &self.theorem.facts[id.0];
        let is_deep = |terms: &[TermId]| terms.iter().any(|id| self.depths[id.0] > DEEPEST_DECIDED);
        let own_terms = parts(fact.proposition).1;
        match &fact.proof {
            Proof::Hypothesis(_) => unreachable!("a hypothesis is a lemma of its own"),
            Proof::Numeral if matches!(fact.proposition, Proposition::NonZero(_)) => {
                apply(Code::new("nonzeroNumeral"), self.laws.clone())
            }
            Proof::Numeral => apply(Code::new("invertibleNumeral"), self.laws.clone()),
            Proof::Clear => {
                let cleared = apply(Code::new("cleared"), self.laws.clone());
                if is_deep(&own_terms) {
                    apply(known(Code::new("Rule.balance_quotient")), [cleared])
                } else {
                    cleared
                }
            }
            Proof::Decide(decision) => {
                let mut derivation = Code::call("same", [self.deciders[&id].clone()]);
                let used = decision.using.iter().flat_map(|&(used, multiplier)| {
                    parts(self.theorem.facts[used.0].proposition)
                        .1
                        .into_iter()
                        .chain([multiplier])
                });
                if is_deep(&used.chain(own_terms).collect::<Vec<_>>()) {
                    derivation = apply(known(Code::new("Rule.balance")), [derivation]);
                }
                for (&(_, multiplier), equation) in decision.using.iter().zip(premises) {
                    let rule = Code::call("Rule.use_equation", [self.terms.term(multiplier)]);
                    derivation = apply(known(rule), [equation, derivation]);
                }
                derivation
            }
            Proof::Lemma {
                lemma, arguments, ..
            } => {
                let arguments = explicit_arguments(*lemma, arguments).into_iter();
                let arguments =
                    arguments.map(|id| id.map_or_else(|| Code::new("_"), |id| self.terms.term(id)));
                let rule = known(Code::call(&format!("Rule.{}", lemma.name()), arguments));
                let laws = self.laws.clone().filter(|_| needs_field(*lemma));
                apply(rule.on_new_line(), laws.into_iter().chain(premises))
            }
            Proof::Theorem {
                theorem, arguments, ..
            } => {
                let mut rule = Code::call(
                    &self.rules[theorem].text,
                    arguments.iter().map(|&id| self.terms.term(id)),
                );
                rule.uses.extend(&self.rules[theorem].uses);
                apply(known(rule).on_new_line(), premises)
            }
        }
    }

    /// Restates a theorem that holds in every commutative ring as a rule on any terms.
    pub fn as_rule(&self, source: &mut Source, conclusion: FactId) -> Code {
        let theorem = self.theorem;
        let propositions = || {
            theorem
                .hypotheses
                .iter()
                .copied()
                .chain([theorem.facts[conclusion.0].proposition])
        };
        let mut texts: HashMap<TermId, Code> = HashMap::new();
        for id in subterms(
            theorem,
            propositions().flat_map(|proposition| parts(proposition).1),
        ) {
            let code = match &theorem.terms[id.0] {
                Term::Variable(variable) => Code::new(format!("a{variable}")),
                term => terms::node(term, |operand| texts[&operand].clone()),
            };
            texts.insert(id, code);
        }
        let facts = propositions()
            .map(parts)
            .map(|(head, ids)| Code::call(head, ids.iter().map(|id| texts[id].clone())));
        let rule = facts
            .rev()
            .reduce(|rest, premise| Code::call(".implies", [premise, rest]));
        let each = |count: usize, item: fn(usize) -> String| (0..count).map(item);
        let variables = theorem.variables.len();
        let binders: String = each(variables, |v| format!("(a{v} : Term) ")).collect();
        let values = each(variables, |v| format!("a{v}.value div xs")).map(Code::new);
        let names = || each(theorem.hypotheses.len(), |h| format!("h{h}"));
        let given = names().chain(["trivial".to_owned()]).map(Code::new);
        let proof = Code::new(format!(
            "fun _ _ div xs _ _ {} => ",
            names().collect::<Vec<_>>().join(" ")
        ))
        .append(self.lemmas[&conclusion].clone())
        .then(" div ")
        .append(Code::list("[", values, "] ofInt_zero "))
        .append(conjunction(given.collect()));
        let signature = Code::new(format!("{{c : Setting}} {binders}: Holds.{{u}} c "))
            .append(rule.unwrap_or_default());
        source.prove(
            if theorem.auxiliary {
                Kind::Rule
            } else {
                Kind::Lemma
            },
            signature,
            proof,
        )
    }
}

/// The proof of a conjunction from those of its parts, of which there may be just one.
pub fn conjunction(mut proofs: Vec<Code>) -> Code {
    if proofs.len() == 1 {
        proofs.remove(0)
    } else {
        Code::list("⟨", proofs, "⟩")
    }
}

/// The terms that a proof has to spell out.
fn written(proof: &Proof) -> Vec<TermId> {
    match proof {
        Proof::Decide(decision) => decision
            .using
            .iter()
            .map(|&(_, multiplier)| multiplier)
            .collect(),
        Proof::Lemma {
            lemma, arguments, ..
        } => explicit_arguments(*lemma, arguments)
            .into_iter()
            .flatten()
            .collect(),
        Proof::Theorem { arguments, .. } => arguments.clone(),
        Proof::Hypothesis(_) | Proof::Numeral | Proof::Clear => Vec::new(),
    }
}

fn choose_deciders(
    theorem: &Theorem,
    needed: &[(FactId, usize)],
    deciders: &Deciders<'_>,
) -> HashMap<FactId, Code> {
    let sides = |id: FactId| {
        let sides = parts(theorem.facts[id.0].proposition).1;
        [sides[0], sides[1]]
    };
    let choose = |&(id, _): &(FactId, usize)| {
        let Proof::Decide(decision) = &theorem.facts[id.0].proof else {
            return None;
        };
        let using = decision
            .using
            .iter()
            .map(|&(used, k)| [k, sides(used)[0], sides(used)[1]]);
        Some((id, deciders.choose(sides(id), &using.collect::<Vec<_>>())))
    };
    needed.iter().filter_map(choose).collect()
}

/// The facts that get a lemma. Each of the others is part of the one fact that uses it.
fn batch(
    theorem: &Theorem,
    needed: &[(FactId, usize)],
    roots: &[FactId],
    deciders: &HashMap<FactId, Code>,
) -> BTreeSet<FactId> {
    let mut with_lemmas: BTreeSet<FactId> = roots.iter().copied().collect();
    let mut sizes = vec![(0.0, 0, 0); theorem.facts.len()];
    for &(id, uses) in needed {
        let proof = &theorem.facts[id.0].proof;
        let premises = premises(proof);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arguments_in_the_conclusion_are_inferred() {
        let ids: Vec<TermId> = (0..6).map(TermId).collect();
        let explicit = [Some(ids[0]), Some(ids[1]), Some(ids[2]), None, None, None];
        assert_eq!(explicit_arguments(Lemma::PadLeft, &ids), explicit);
        assert_eq!(explicit_arguments(Lemma::QuotientPow, &ids[..3]), [None; 4]);
    }
}
