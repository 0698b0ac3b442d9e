//! A theorem with its names in Agda, and the choices that every part of its printing shares.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use num_traits::Zero;
use polycert_plan::{
    Conclusion, Data, DataId, FactId, Form, Plan, Proposition, Structure, Term, TermId, Theorem,
    decider,
};

use crate::costs::Evaluator;
use crate::data::{self, Encoding};
use crate::names::{self, Scope};
use crate::syntax;

/// A proof names a term of more nodes than this, since Agda parses long expressions slowly.
const LONGEST_TERM: usize = 48;

/// It also names one of more nodes than this that it mentions twice.
const LONGEST_REPEATED_TERM: usize = 8;

/// A larger polynomial has a definition, so that it can move to another file.
const LARGEST_INLINE: usize = 50_000;

/// How a polynomial is written.
pub(crate) struct NamedData {
    pub(crate) name: String,
    encoding: Encoding,
    /// It is written out where it is used.
    pub(crate) is_inline: bool,
}

pub(crate) struct NamedTheorem<'a> {
    /// The theorem's place in the plan.
    pub(crate) index: usize,
    /// With the quotients among its polynomials.
    pub(crate) theorem: Cow<'a, Theorem>,
    pub(crate) name: String,
    /// The name of each further form, by its suffix.
    form_names: HashMap<&'static str, String>,
    pub(crate) variables: Vec<String>,
    /// The facts that Kronecker substitution decides, each with its quotient by the modulus.
    pub(crate) packed: HashMap<FactId, Option<DataId>>,
    pub(crate) data: Vec<NamedData>,
    /// The characteristic, fit to be an argument.
    pub(crate) modulus: String,
    /// It is printed as one term, and not as modules.
    pub(crate) is_term: bool,
    /// For each term, whether proofs refer to it by a name.
    pub(crate) abbreviated: Vec<bool>,
}

impl<'a> NamedTheorem<'a> {
    /// One for each theorem of the plan.
    pub(crate) fn all(plan: &'a Plan) -> Vec<Self> {
        let mut scope = Scope::default();
        // Theorems choose first: their names are the ones that users type.
        let mut name = |theorem: &Theorem| scope.definition(&theorem.name, &[]);
        let names: Vec<String> = plan.theorems.iter().map(&mut name).collect();
        let has_names = |theorem: &&Theorem| {
            let mut polynomials = theorem.terms.polynomials().iter();
            !theorem.supplement && polynomials.any(|data| data.name.is_some())
        };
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
        let deciders = decider::choose(theorem, &Evaluator::new(theorem));
        let (mut theorem, mut packed) = (Cow::Borrowed(theorem), HashMap::new());
        for (fact, decider) in deciders.into_iter().filter(|(_, d)| d.packing.is_some()) {
            let add = |quotient| theorem.to_mut().terms.data_id(&quotient);
            packed.insert(fact, decider.quotient.map(add));
        }
        let about_polynomials = theorem.conclusion.is_about_polynomials();
        let variables = names::variables(&theorem.variables, about_polynomials);
        // An equation that is evaluated at a huge point needs its polynomials in rows.
        let evaluated = packed.keys().flat_map(|&fact| theorem.decided_terms(fact));
        let mut in_rows = HashSet::<_>::from_iter(theorem.terms.data_in(evaluated));
        in_rows.extend(packed.values().flatten());
        let data = |(at, data): (usize, &Data)| NamedData {
            name: match &data.name {
                Some(own) if qualify || theorem.supplement => {
                    scope.definition(&format!("{name}-{own}"), &variables)
                }
                Some(own) => scope.definition(own, &variables),
                None => format!("p·{index}·{at}"),
            },
            encoding: match in_rows.contains(&DataId(at)) {
                true => Encoding::Rows,
                false => Encoding::Shortest,
            },
            is_inline: false,
        };
        let data = Vec::from_iter(theorem.terms.polynomials().iter().enumerate().map(data));
        let suffixes = theorem.forms.iter().filter_map(|form| form.suffix);
        let form_name = |suffix| (suffix, scope.definition(&format!("{name}-{suffix}"), &[]));
        let form_names = suffixes.map(form_name).collect();
        Self {
            index,
            name,
            form_names,
            variables,
            data,
            packed,
            modulus: syntax::natural(&theorem.modulus),
            is_term: false,
            abbreviated: abbreviated(&theorem),
            theorem,
        }
    }

    /// A summary as a comment, in which each atom's variable has its name in Agda.
    pub(crate) fn comment(&self, summary: &str) -> String {
        let mut text = summary.to_owned();
        for (own, name) in self.theorem.variables.iter().zip(&self.variables) {
            text = text.replace(&format!(" `{own}` stands"), &format!(" `{name}` stands"));
        }
        syntax::comment(&text)
    }

    pub(crate) fn form_name(&self, form: &Form) -> &str {
        form.suffix
            .map_or(&self.name, |suffix| &self.form_names[suffix])
    }

    /// The polynomial as a `Term`, not bracketed.
    pub(crate) fn data_text(&self, at: DataId) -> String {
        data::print(&self.theorem.terms[at], self.data[at.0].encoding)
    }

    /// Writes the polynomial out from now on, if that costs Agda less than defining it.
    pub(crate) fn consider_inlining(&mut self, at: DataId, mentions: usize) {
        let data = &self.theorem.terms[at];
        let size = data::size(data);
        self.data[at.0].is_inline = data.name.is_none()
            && size <= LARGEST_INLINE
            && (mentions - 1) * size <= data::DEFINITION_COST;
    }

    /// Whether the proposition is an equation between two `Term`s, written with `≐`.
    pub(crate) fn is_reflected(&self, proposition: Proposition) -> bool {
        let has_division = |term| self.theorem.terms.has_division(term);
        matches!(proposition, Proposition::Equal(a, b) if !has_division(a) && !has_division(b))
    }

    /// A proof of a fact that is about values, fit to be an argument.
    pub(crate) fn of_values(&self, fact: FactId) -> String {
        match self.is_reflected(self.theorem.proposition(fact)) {
            true => format!("(holds {})", names::fact_name(fact)),
            false => names::fact_name(fact),
        }
    }

    /// The Agda module that holds the facts.
    pub(crate) fn proof_module(&self) -> String {
        format!("Proof·{}", self.index)
    }

    /// The commutative ring, in terms of the module's parameter. It is spelled alike everywhere,
    /// so that Agda finds two values of a large polynomial equal without unfolding them.
    pub(crate) fn ring(&self) -> &'static str {
        match self.theorem.structure {
            Structure::Field | Structure::AnyField => "(Field.commutativeRing F)",
            _ => "R",
        }
    }

    /// The proof that the modulus is zero in the ring, inside the module of the facts.
    pub(crate) fn vanishes(&self) -> &'static str {
        match self.theorem.structure {
            Structure::Field => "(Characteristic.vanishes χ)",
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

fn abbreviated(theorem: &Theorem) -> Vec<bool> {
    let needed = theorem.needed().into_iter();
    let stated = needed.flat_map(|(fact, _)| theorem.proposition(fact).terms());
    let mut stated = Vec::from_iter(stated);
    let mut conclusions = theorem.forms.iter().map(|form| theorem.concluded(form));
    if let Some(whole @ Conclusion::MatrixEquation(equation)) = conclusions.next_back() {
        stated.extend(whole.decided_terms());
        stated.extend(equation.sides[1].terms.values());
    }
    let mentions = theorem.terms.uses(stated, |_| true);
    // Whether each term is named, and the size that it is written with.
    let sizes = theorem.terms.tabulate(|term, of: &[(bool, usize)]| {
        let size = match term {
            Term::Natural(number) => 1 + number.bits() as usize / 64,
            _ => 1 + term.operands().iter().map(|at| of[at.0].1).sum::<usize>(),
        };
        let is_repeated = mentions.get(&TermId(of.len())) > Some(&1);
        let is_named = size > LONGEST_TERM || (is_repeated && size > LONGEST_REPEATED_TERM);
        (is_named, if is_named { 1 } else { size })
    });
    sizes.into_iter().map(|(is_named, _)| is_named).collect()
}
