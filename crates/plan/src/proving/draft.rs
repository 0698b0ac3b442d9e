//! A theorem in the making.

use crate::algebra::{Poly, Ring, Rings};
use crate::hypothesis::Factor;
use crate::proposition::Sequent;
use crate::theorem::needed;
use crate::{
    Conclusion, Fact, FactId, Form, Lemma, Proof, Proposition, Result, Structure, Term, TermId,
    TermTable, Theorem, out_of_reach,
};
use num_bigint::BigInt;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// No prover takes a theorem with more terms than this.
const MAX_TERMS: usize = 4_000_000;

/// A term without division, and its value.
#[derive(Clone)]
pub struct Part {
    pub term: TermId,
    pub value: Poly,
}

/// What a draft concludes.
pub struct Outcome {
    pub summary: String,
    pub conclusion: Conclusion,
    /// Empty for the one statement of the draft's own hypotheses.
    pub forms: Vec<Form>,
}

impl Outcome {
    pub fn new(summary: impl Into<String>, conclusion: Conclusion) -> Self {
        Self {
            summary: summary.into(),
            conclusion,
            forms: Vec::new(),
        }
    }
}

/// What the proof of a general theorem may assume to be nonzero, and what it has.
#[derive(Default)]
pub struct General {
    /// The divisors that the first form assumes to be nonzero.
    pub divisors: HashSet<TermId>,
    /// Their factors that are no numbers, each with a divisor and the way from that to it.
    pub factors: BTreeMap<TermId, (TermId, Vec<Factor>)>,
    /// The numerals among the factors of the statement's divisors.
    pub written_numerals: BTreeSet<BigInt>,
    /// The numerators of the factors that are assumed.
    pub nonzero: Vec<Part>,
    /// The numerals that are assumed.
    pub numerals: Vec<BigInt>,
    /// The numerals that are known to be nonzero because one of those factors is.
    pub implied_numerals: Vec<BigInt>,
    /// There were too many numerals.
    pub needs_characteristic: bool,
}

/// A way to prove that two terms are equal.
pub type ProveEqual = fn(&mut Draft, TermId, TermId) -> Result<FactId>;

pub struct Draft<'a> {
    pub rings: Rings<'a>,
    /// Follow the certificate's steps.
    pub steps: bool,
    pub structure: Structure,
    /// The proof may make the theorem assume more than its terms do.
    may_assume: bool,
    /// Why the proof left the certificate's steps.
    pub detour: Option<String>,
    pub terms: TermTable,
    /// For each of the ring's relations, then its Gaussian modulus: the fact `P = Q`, and
    /// whether `P - Q` is the relation's negative.
    pub relations: Vec<(FactId, bool)>,
    /// Each term that has been brought to one fraction, with its numerator and its denominator.
    pub fractions: HashMap<TermId, [Part; 2]>,
    /// Set if the theorem is to have a general form.
    pub general: Option<General>,
    /// The hypotheses of its first form.
    pub stated: Vec<Proposition>,
    /// The hypotheses of its proof.
    hypotheses: Vec<Proposition>,
    facts: Vec<Fact>,
    known: HashMap<Proposition, FactId>,
}

impl<'a> Draft<'a> {
    /// A draft without hypotheses.
    pub fn bare(ring: &'a Ring, steps: bool) -> Self {
        Self {
            rings: Rings::new(ring),
            steps,
            structure: Structure::Ring,
            may_assume: true,
            detour: None,
            terms: TermTable::default(),
            relations: Vec::new(),
            fractions: HashMap::new(),
            general: None,
            stated: Vec::new(),
            hypotheses: Vec::new(),
            facts: Vec::new(),
            known: HashMap::new(),
        }
    }

    /// A draft that assumes the ring's relations.
    pub fn new(ring: &'a Ring, steps: bool) -> Self {
        let mut draft = Self::bare(ring, steps);
        let relations = ring.relations.iter().map(|each| each.polynomial.clone());
        for relation in relations.chain(draft.rings.gaussian_modulus()) {
            let (left, zero) = (draft.terms.spelled(&relation), draft.terms.natural(0_u8));
            let fact = draft.assume(Proposition::Equal(left, zero));
            draft.relations.push((fact, false));
        }
        draft
    }

    /// A draft of a theorem that is to have a general form.
    pub fn general(ring: &'a Ring, steps: bool) -> Self {
        let general = Some(General::default());
        Self {
            general,
            ..Self::new(ring, steps)
        }
    }

    pub fn known(&self, proposition: Proposition) -> Option<FactId> {
        self.known.get(&proposition).copied()
    }

    pub fn proposition(&self, fact: FactId) -> Proposition {
        self.facts[fact.0].proposition
    }

    /// The arguments `e n d` of a lemma about a term that has been brought to one fraction.
    pub fn quotient(&self, term: TermId) -> [TermId; 3] {
        let [numerator, denominator] = &self.fractions[&term];
        [term, numerator.term, denominator.term]
    }

    pub fn hypotheses(&self) -> &[Proposition] {
        &self.hypotheses
    }

    /// Adds a hypothesis to the statement and to the proof.
    pub fn assume(&mut self, proposition: Proposition) -> FactId {
        if !self.stated.contains(&proposition) {
            self.stated.push(proposition);
        }
        self.assume_for_proof(proposition)
    }

    /// Adds a hypothesis that follows from the statement's.
    pub fn assume_for_proof(&mut self, proposition: Proposition) -> FactId {
        if !self.hypotheses.contains(&proposition) {
            self.hypotheses.push(proposition);
        }
        self.record(proposition, Proof::Hypothesis(self.hypotheses.len() - 1))
    }

    /// Keeps the relations and the hypotheses that `roots` rest on, sorted by `key`. A fact that
    /// rested on another hypothesis must not be used any more.
    pub fn keep_hypotheses<K: Ord>(&mut self, roots: &[FactId], key: impl Fn(&Proposition) -> K) {
        let mut roots = roots.to_vec();
        roots.extend(self.relations.iter().map(|&(fact, _)| fact));
        let needed = HashSet::<_>::from_iter(needed(&self.facts, &roots).iter().map(|each| each.0));
        self.hypotheses
            .retain(|each| needed.contains(&self.known[each]));
        self.hypotheses.sort_by_cached_key(key);
        for (place, hypothesis) in self.hypotheses.iter().enumerate() {
            self.facts[self.known[hypothesis].0].proof = Proof::Hypothesis(place);
        }
    }

    /// Proves something by the certificate's steps, if those are asked for. They must not change the
    /// statement, so this gives up as soon as they would, and leaves the rest to the compact proof.
    pub fn by_steps<T>(&mut self, prove: impl FnOnce(&mut Self) -> Result<T>) -> Option<T> {
        self.may_assume = false;
        let proved = self.steps.then(|| prove(self));
        self.may_assume = true;
        proved?
            .map_err(|error| self.detour = Some(error.reason()))
            .ok()
    }

    /// Comes before the proof adds anything to what the statement assumes.
    pub fn require_consent(&self) -> Result<()> {
        match self.may_assume {
            true => Ok(()),
            false => out_of_reach("its steps would add a hypothesis"),
        }
    }

    /// Notes that the proof divides.
    pub fn require_field(&mut self) -> Result<()> {
        if self.structure != Structure::Field {
            self.require_consent()?;
        }
        self.structure = Structure::Field;
        Ok(())
    }

    /// The term for one of the ring's names.
    pub fn variable(&mut self, name: &str) -> TermId {
        let names = self.rings.claimed.names.iter();
        let column = names.take_while(|known| *known != name).count();
        self.terms.add(Term::Variable(column))
    }

    /// Adds a fact, unless it is known.
    pub fn record(&mut self, proposition: Proposition, proof: Proof) -> FactId {
        *self.known.entry(proposition).or_insert_with(|| {
            self.facts.push(Fact { proposition, proof });
            FactId(self.facts.len() - 1)
        })
    }

    /// Records a statement's conclusion. Equations among its hypotheses are proved by `equal` if
    /// they are not known; all other hypotheses must be known.
    pub fn infer(
        &mut self,
        statement: Sequent,
        equal: ProveEqual,
        proof: impl FnOnce(Vec<FactId>) -> Proof,
    ) -> Result<FactId> {
        if let Some(fact) = self.known(statement.conclusion) {
            return Ok(fact);
        }
        let premise = |&hypothesis| match (self.known(hypothesis), hypothesis) {
            (Some(fact), _) => Ok(fact),
            (None, Proposition::Equal(left, right)) => equal(self, left, right),
            _ => out_of_reach(format!("a lemma lacks its premise {hypothesis:?}")),
        };
        let premises = statement.hypotheses.iter().map(premise);
        let premises = premises.collect::<Result<_>>()?;
        Ok(self.record(statement.conclusion, proof(premises)))
    }

    /// [`Self::infer`] for a lemma of the library.
    pub fn apply_by(&mut self, lemma: Lemma, equal: ProveEqual) -> Result<FactId> {
        let statement = lemma.statement(&mut self.terms);
        self.infer(statement, equal, |premises| Proof::Lemma(lemma, premises))
    }

    /// A polynomial, with a term for it.
    pub fn part(&mut self, value: Poly) -> Part {
        let term = self.terms.for_proof(&value);
        Part { term, value }
    }

    /// A term, with its value.
    pub fn evaluated(&mut self, term: Term) -> Result<Part> {
        let term = self.terms.add(term);
        let value = self.terms.polynomial(term, self.rings.of_parts())?;
        Ok(Part { term, value })
    }

    pub fn require_room(&self) -> Result<()> {
        if self.terms.ids().len() > MAX_TERMS {
            return out_of_reach(format!("the proof has more than {MAX_TERMS} terms"));
        }
        Ok(())
    }

    /// The theorem, which binds only the variables that it mentions.
    pub fn finish(mut self, name: &str, mut outcome: Outcome) -> Theorem {
        if outcome.forms.is_empty() {
            let form = Form::direct(&outcome.summary, self.structure, &self.hypotheses);
            outcome.forms.push(form);
        }
        let ring = self.rings.claimed;
        // There a variable counts even if no term has it.
        let keeps_all = outcome.conclusion.is_about_polynomials();
        let columns = self.terms.narrow(vec![keeps_all; ring.width()]);
        Theorem {
            name: name.to_owned(),
            auxiliary: false,
            supplement: false,
            structure: self.structure,
            modulus: ring.modulus.magnitude().clone(),
            variables: columns.iter().map(|&at| ring.names[at].clone()).collect(),
            terms: self.terms,
            hypotheses: self.hypotheses,
            facts: self.facts,
            conclusion: outcome.conclusion,
            forms: outcome.forms,
            limits: ring.limits(),
        }
    }
}
