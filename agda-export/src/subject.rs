//! A theorem, with what every part of its printing needs to know.

use num_traits::Zero;
use polycert_plan::{
    Conclusion, DataId, Method, Plan, Proof, Proposition, Setting, Term, TermId, Theorem,
};

use crate::data::{self, Form};
use crate::names::{self, Scope};
use crate::syntax;

/// A proof names a term of more nodes than this, since Agda parses long expressions slowly.
const LONGEST_TERM: usize = 48;

/// It also names one of more nodes than this that it mentions twice.
const LONGEST_REPEATED_TERM: usize = 8;

/// A larger polynomial has a definition, so that it can move to another file.
const LARGEST_INLINE: usize = 50_000;

pub(crate) struct Subject<'a> {
    /// The theorem's place in the plan.
    pub(crate) index: usize,
    pub(crate) theorem: &'a Theorem,
    pub(crate) name: String,
    /// The name of the statement on coefficients, if there is one.
    pub(crate) coefficients_name: Option<String>,
    pub(crate) variables: Vec<String>,
    /// What the facts range over, which for a closed claim is not what the statement does.
    pub(crate) setting: Setting,
    /// The form of each polynomial.
    pub(crate) forms: Vec<Form>,
    /// The characteristic, fit to be an argument.
    pub(crate) modulus: String,
    data_names: Vec<String>,
    inline: Vec<bool>,
    divides: Vec<bool>,
    abbreviated: Vec<bool>,
}

/// The terms that a proposition is about.
pub(crate) fn terms_of(proposition: Proposition) -> Vec<TermId> {
    use Proposition::*;
    match proposition {
        NonZero(a) => vec![a],
        Equal(a, b) | Divides(a, b) | Bezout(a, b) | Coprime(a, b) => vec![a, b],
        Quotient(a, b, c) | IsGcd(a, b, c) | CommonDivide(a, b, c) => vec![a, b, c],
    }
}

impl<'a> Subject<'a> {
    /// One for each theorem of the plan.
    pub(crate) fn all(plan: &'a Plan) -> Vec<Self> {
        let mut scope = Scope::default();
        // Theorems choose first: their names are the ones that users type.
        let mut name = |theorem: &Theorem| scope.definition(&theorem.name, &[]);
        let names: Vec<String> = plan.theorems.iter().map(&mut name).collect();
        let has_names = |theorem: &&Theorem| theorem.data.iter().any(|data| data.name.is_some());
        let qualify = plan.theorems.iter().filter(has_names).count() > 1;
        let theorems = plan.theorems.iter().zip(names).enumerate();
        theorems
            .map(|(index, (theorem, name))| Self::new(index, theorem, name, qualify, &mut scope))
            .collect()
    }

    fn new(
        index: usize,
        theorem: &'a Theorem,
        name: String,
        qualify: bool,
        scope: &mut Scope,
    ) -> Self {
        let variables = names::variables(&theorem.variables);
        let coefficients = theorem.coefficients.as_ref();
        let coefficients_name =
            coefficients.map(|_| scope.definition(&format!("{name}-coefficients"), &[]));
        let data_names = theorem.data.iter().enumerate();
        let data_names = data_names.map(|(at, data)| match &data.name {
            Some(own) if qualify => scope.definition(&format!("{name}-{own}"), &variables),
            Some(own) => scope.definition(own, &variables),
            None => format!("p·{index}·{at}"),
        });
        let data_names = data_names.collect();
        let setting = match theorem.conclusion {
            Conclusion::Rational { .. } | Conclusion::IntegerGcd(_) => Setting::Ring,
            _ => theorem.setting,
        };
        let mut divides = Vec::with_capacity(theorem.terms.len());
        for term in &theorem.terms {
            let inherited = term.operands().iter().any(|operand| divides[operand.0]);
            divides.push(inherited || matches!(term, Term::Div(..)));
        }
        Self {
            index,
            theorem,
            name,
            coefficients_name,
            variables,
            setting,
            forms: forms(theorem),
            modulus: syntax::natural(&theorem.modulus),
            inline: vec![false; theorem.data.len()],
            data_names,
            divides,
            abbreviated: abbreviated(theorem),
        }
    }

    pub(crate) fn data_name(&self, data: DataId) -> &str {
        &self.data_names[data.0]
    }

    /// Whether the polynomial is written out where it is used.
    pub(crate) fn is_inline(&self, data: DataId) -> bool {
        self.inline[data.0]
    }

    /// Writes the polynomial out from now on, if that costs Agda less than defining it.
    pub(crate) fn consider_inlining(&mut self, at: DataId, mentions: usize) {
        let data = &self.theorem.data[at.0];
        let size = data::size(data);
        self.inline[at.0] = data.name.is_none()
            && size <= LARGEST_INLINE
            && (mentions - 1) * size <= data::DEFINITION_COST;
    }

    /// Whether the term holds a division, and so is no `Term` of the library.
    pub(crate) fn divides(&self, term: TermId) -> bool {
        self.divides[term.0]
    }

    /// Whether proofs refer to the term by a name.
    pub(crate) fn is_abbreviated(&self, term: TermId) -> bool {
        self.abbreviated[term.0]
    }

    /// Whether the proposition is an equation between two `Term`s, written with `≐`.
    pub(crate) fn is_reflected(&self, proposition: Proposition) -> bool {
        matches!(proposition, Proposition::Equal(a, b) if !self.divides(a) && !self.divides(b))
    }

    /// The Agda module that holds the facts.
    pub(crate) fn proof_module(&self) -> String {
        format!("Proof·{}", self.index)
    }

    /// The commutative ring, in terms of the module's parameter. It is spelled alike everywhere,
    /// so that Agda finds two values of a large polynomial equal without unfolding them.
    pub(crate) fn ring(&self) -> &'static str {
        match self.setting {
            Setting::Field => "(Field.commutativeRing F)",
            _ => "R",
        }
    }

    /// The proof that the modulus is zero in the ring, inside the module of the facts.
    pub(crate) fn vanishes(&self) -> &'static str {
        match self.setting {
            Setting::Field => "(Characteristic.vanishes χ)",
            _ => "χ",
        }
    }

    /// The proof that 0 is zero in the ring.
    pub(crate) fn zero_vanishes(&self) -> String {
        format!("(CommutativeRing.#-zero {})", self.ring())
    }

    pub(crate) fn has_modulus(&self) -> bool {
        !self.theorem.modulus.is_zero()
    }
}

/// Rows for each polynomial that some equation evaluates at a huge point.
fn forms(theorem: &Theorem) -> Vec<Form> {
    if matches!(theorem.conclusion, Conclusion::IntegerGcd(_)) {
        return vec![Form::Rows; theorem.data.len()];
    }
    let mut forms = vec![Form::Shortest; theorem.data.len()];
    let mut pending = Vec::new();
    for fact in &theorem.facts {
        if let Proof::Decide(decision) = &fact.proof
            && let Method::Kronecker { quotient } = decision.method
        {
            if let Some(quotient) = quotient {
                forms[quotient.0] = Form::Rows;
            }
            pending.extend(terms_of(fact.proposition));
            for &(given, multiplier) in &decision.using {
                pending.extend(terms_of(theorem.facts[given.0].proposition));
                pending.push(multiplier);
            }
        }
    }
    let mut seen = vec![false; theorem.terms.len()];
    while let Some(at) = pending.pop() {
        if !std::mem::replace(&mut seen[at.0], true) {
            match &theorem.terms[at.0] {
                Term::Data(data) => forms[data.0] = Form::Rows,
                other => pending.extend(other.operands()),
            }
        }
    }
    forms
}

fn abbreviated(theorem: &Theorem) -> Vec<bool> {
    let mut mentions = vec![0_usize; theorem.terms.len()];
    let by_terms = theorem.terms.iter().flat_map(Term::operands);
    let by_facts = theorem.facts.iter().map(|fact| fact.proposition);
    for term in by_terms.chain(by_facts.flat_map(terms_of)) {
        mentions[term.0] += 1;
    }
    let mut sizes: Vec<usize> = Vec::with_capacity(mentions.len());
    let mut abbreviated = Vec::with_capacity(mentions.len());
    for (term, mentions) in theorem.terms.iter().zip(mentions) {
        let size = match term {
            Term::Natural(number) => 1 + number.bits() as usize / 64,
            _ => 1 + term.operands().iter().map(|at| sizes[at.0]).sum::<usize>(),
        };
        let named = size > LONGEST_TERM || (mentions > 1 && size > LONGEST_REPEATED_TERM);
        sizes.push(if named { 1 } else { size });
        abbreviated.push(named);
    }
    abbreviated
}
