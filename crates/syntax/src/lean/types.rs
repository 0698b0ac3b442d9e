//! What a type says of its arithmetic, and which type a term has.

use std::cell::RefCell;
use std::collections::HashMap;

use num_bigint::BigUint;

use super::terms::{ARROW, Binder, POWER, PRODUCT, Piece, SCALE, SUM, Term, TermId, Terms};

/// The best kind of structure that a type is known to embed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Structure {
    /// Its product need not commute, or it has none.
    Other,
    /// A commutative semiring, in which terms need not cancel.
    Semiring,
    Ring,
    Domain,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Algebra {
    /// Equal names mean one type.
    pub(super) name: String,
    pub(super) structure: Structure,
    pub(super) characteristic: Option<BigUint>,
    /// Its `-` is a ring's.
    pub(super) subtracts: bool,
    /// Its `/` is a field's.
    pub(super) divides: bool,
    /// It has an inverse of every positive integer.
    pub(super) is_rational: bool,
    /// It embeds in a ring that has.
    pub(super) is_torsion_free: bool,
    pub(super) is_nontrivial: bool,
    /// The text does not say what it is, and it is taken for a commutative ring.
    pub(super) is_guess: bool,
    /// The text shows only that the type is this one or a larger one, which may not round.
    pub(super) may_be_larger: bool,
    /// Its place among the number systems, each of which casts to the later ones.
    pub(super) rank: Option<u8>,
    /// The name of the coefficients, if it holds polynomials.
    pub(super) coefficients: Option<String>,
}

pub(super) const NATURALS: &str = "ℕ";
pub(super) const INTEGERS: &str = "ℤ";

/// Spellings, rank, and whether it subtracts and divides.
const NUMBERS: [(&[&str], u8, bool, bool); 8] = [
    (&["ℕ+", "PNat"], 0, false, false),
    (&[NATURALS, "Nat"], 1, false, false),
    (&[INTEGERS, "Int"], 2, true, false),
    (&["ℚ≥0", "NNRat"], 2, false, true),
    (&["ℚ", "Rat"], 3, true, true),
    (&["ℝ≥0", "NNReal"], 3, false, true),
    (&["ℝ", "Real"], 4, true, true),
    (&["ℂ", "Complex"], 5, true, true),
];
const SEMIRINGS: [&str; 5] = ["ℝ≥0∞", "ENNReal", "ℕ∞", "ENat", "Cardinal"];
const NOT_RINGS: [&str; 25] = [
    "Type",
    "Type*",
    "Sort",
    "Sort*",
    "Prop",
    "Bool",
    "Float",
    "Float32",
    "Matrix",
    "Quaternion",
    "ℍ",
    "Ordinal",
    "EReal",
    "Set",
    "Finset",
    "Multiset",
    "List",
    "Array",
    "Vector",
    "Ideal",
    "Submodule",
    "Perm",
    "End",
    "EuclideanSpace",
    "String",
];
/// Classes that do not make a product commute. Any other class that ends in `Ring` is one too.
const WEAK_CLASSES: [&str; 15] = [
    "Mul",
    "Add",
    "Magma",
    "OneClass",
    "ZeroClass",
    "CStarAlgebra",
    "KleeneAlgebra",
    "BooleanAlgebra",
    "Semiring",
    "Group",
    "Monoid",
    "Semigroup",
    "Module",
    "GroupWithZero",
    "MonoidWithZero",
];
/// Classes and predicates that count even as a plain hypothesis.
const STATED_CLASSES: [&str; 10] = [
    "Prime",
    "Field",
    "IsField",
    "CommRing",
    "Ring",
    "IsDomain",
    "Nontrivial",
    "CharZero",
    "CharP",
    "IsCharP",
];
const NATURAL_FUNCTIONS: [&str; 12] = [
    "choose",
    "factorial",
    "fib",
    "card",
    "natAbs",
    "length",
    "natDegree",
    "toNat",
    "totient",
    "finrank",
    "size",
    "descFactorial",
];
const REAL_FUNCTIONS: [&str; 7] = ["π", "re", "im", "normSq", "dist", "toReal", "arg"];

impl Algebra {
    fn new(name: impl Into<String>, structure: Structure) -> Self {
        Self {
            name: name.into(),
            structure,
            characteristic: None,
            subtracts: structure >= Structure::Ring,
            divides: false,
            is_rational: false,
            is_torsion_free: false,
            is_nontrivial: structure == Structure::Domain,
            is_guess: false,
            may_be_larger: false,
            rank: None,
            coefficients: None,
        }
    }

    /// A type of which nothing is known. The name may be empty.
    pub(super) fn guess(name: impl Into<String>) -> Self {
        Self {
            is_guess: true,
            divides: true,
            is_nontrivial: true,
            ..Self::new(name, Structure::Ring)
        }
    }

    pub(super) fn numbers(name: &str) -> Option<Self> {
        let &(names, rank, subtracts, divides) =
            NUMBERS.iter().find(|(names, ..)| names.contains(&name))?;
        Some(Self {
            characteristic: Some(BigUint::ZERO),
            subtracts,
            divides,
            is_rational: divides,
            is_torsion_free: true,
            rank: Some(rank),
            ..Self::new(names[0], Structure::Domain)
        })
    }

    pub(super) fn naturals() -> Self {
        Self::numbers(NATURALS).expect("it is in the table")
    }

    pub(super) fn integers() -> Self {
        Self::numbers(INTEGERS).expect("it is in the table")
    }

    fn residues(name: String, modulus: BigUint, has_inverses: bool) -> Self {
        let is_field = is_probably_prime(&modulus);
        Self {
            divides: is_field && has_inverses,
            is_nontrivial: modulus.bits() != 1,
            characteristic: Some(modulus),
            ..Self::new(
                name,
                if is_field {
                    Structure::Domain
                } else {
                    Structure::Ring
                },
            )
        }
    }

    pub(super) fn is_numbers(&self) -> bool {
        self.rank.is_some()
    }

    pub(super) fn is_whole_numbers(&self) -> bool {
        self.is_numbers() && !self.divides
    }

    pub(super) fn is_surely_natural(&self) -> bool {
        self.name == NATURALS && !self.may_be_larger
    }

    pub(super) fn has_polynomials(&self) -> bool {
        self.coefficients.is_some()
    }

    pub(super) fn modulus(&self) -> Option<&BigUint> {
        self.characteristic
            .as_ref()
            .filter(|modulus| modulus.bits() > 0)
    }

    /// Whether the cast to `other` keeps sums and products.
    pub(super) fn casts_to(&self, other: &Self) -> bool {
        self.name == other.name
            || other.coefficients.as_ref() == Some(&self.name)
            || match (self.rank, other.rank) {
                (Some(own), Some(other)) => own < other,
                (Some(_), None) => !self.divides || (self.name == "ℚ" && other.is_rational),
                (None, _) => false,
            }
    }

    /// Whether that cast also keeps different elements apart.
    pub(super) fn embeds_in(&self, other: &Self) -> bool {
        self.casts_to(other)
            && (self.name == other.name
                || other.coefficients.as_ref() == Some(&self.name)
                || other.characteristic == Some(BigUint::ZERO))
    }

    /// The type to which Lean casts both.
    pub(super) fn join(self, other: Self) -> Self {
        let is_smaller = |a: &Self, b: &Self| {
            // `Fin n` casts to ℕ and on, though not as a ring, and so does a subtype to ℝ.
            (a.name.starts_with("Fin ") && !b.name.starts_with("Fin "))
                || (a.is_guess && b.divides && !b.is_guess)
        };
        if is_smaller(&other, &self) || !(is_smaller(&self, &other) || self.casts_to(&other)) {
            self
        } else {
            other
        }
    }
}

/// The Miller–Rabin test. The engine proves a modulus prime where a claim rests on it.
fn is_probably_prime(number: &BigUint) -> bool {
    const BASES: [u32; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    if !(2..=2048).contains(&number.bits()) {
        return false;
    }
    let below = number - 1_u32;
    let twos = below.trailing_zeros().unwrap_or(0);
    BASES.into_iter().map(BigUint::from).all(|base| {
        let first = base.modpow(&(&below >> twos), number);
        let squares =
            std::iter::successors(Some(first.clone()), |value| Some(value * value % number));
        base == *number
            || first.bits() == 1
            || squares.take(twos as usize).any(|value| value == below)
    })
}

/// The types of the leaves of a tree of arithmetic.
#[derive(Default)]
pub(super) struct Leaves {
    pub(super) known: Option<Algebra>,
    /// The largest type from which `↑` casts.
    pub(super) cast: Option<Algebra>,
    pub(super) has_unknown: bool,
    /// One of unknown type is more than a name, so it will not take the type of the others.
    has_unknown_result: bool,
    has_sign: bool,
    has_fraction: bool,
    has_difference: bool,
    has_quotient: bool,
}

pub(super) fn join(known: Option<Algebra>, other: Option<Algebra>) -> Option<Algebra> {
    match (known, other) {
        (Some(known), Some(other)) => Some(known.join(other)),
        (known, other) => known.or(other),
    }
}

impl Leaves {
    /// The type of numerals that have nothing else to go by.
    pub(super) fn usual(&self) -> Algebra {
        match () {
            () if self.has_fraction => Algebra::numbers("ℚ").expect("it is in the table"),
            () if self.has_sign => Algebra::integers(),
            () => Algebra::naturals(),
        }
    }
}

/// The types in one statement.
pub(super) struct Types<'a> {
    terms: &'a Terms,
    /// Each class or predicate that is assumed, with its arguments.
    classes: Vec<(&'a str, Vec<String>)>,
    known: RefCell<HashMap<String, Algebra>>,
    rounding: RefCell<HashMap<TermId, bool>>,
    /// Unlike the infoview, source text leaves out casts and means numerals to have their usual type.
    is_source: bool,
}

impl<'a> Types<'a> {
    pub(super) fn new(terms: &'a Terms, binders: &[Binder], is_source: bool) -> Self {
        let class = |binder: &Binder| {
            let (mut head, mut arguments) = terms.application(binder.kind?);
            if let (Some("Fact"), &[fact]) = (terms.constant(head), arguments) {
                (head, arguments) = terms.application(fact);
            } else if binder.is_optional && !binder.is_instance {
                return None;
            }
            // `x : ResidueField R` says nothing of `R`.
            let is_type = |word: &str| !binder.is_instance && !STATED_CLASSES.contains(&word);
            if terms.constant(head).is_some_and(is_type) {
                return None;
            }
            let shown = arguments
                .iter()
                .map(|&argument| terms.show(argument))
                .collect();
            match &terms[head] {
                Term::Field(subject, name) => Some((name.as_str(), vec![terms.show(*subject)])),
                _ => match terms.full_constant(head)?.strip_suffix(".Prime") {
                    Some(subject) if arguments.is_empty() => {
                        Some(("Prime", vec![subject.to_owned()]))
                    }
                    _ => Some((terms.constant(head)?, shown)),
                },
            }
        };
        Self {
            terms,
            classes: binders.iter().filter_map(class).collect(),
            known: RefCell::default(),
            rounding: RefCell::default(),
            is_source,
        }
    }

    pub(super) fn algebra(&self, kind: TermId) -> Algebra {
        let name = self.terms.show(kind);
        let known = self.known.borrow().get(&name).cloned();
        known.unwrap_or_else(|| {
            let algebra = self.describe(kind, name.clone());
            self.known.borrow_mut().insert(name, algebra.clone());
            algebra
        })
    }

    /// The type of the coefficients of `polynomials`.
    pub(super) fn coefficients(&self, polynomials: &Algebra) -> Algebra {
        let name = polynomials.coefficients.as_deref().unwrap_or_default();
        let known = self.known.borrow().get(name).cloned();
        known
            .or_else(|| Algebra::numbers(name))
            .unwrap_or_else(|| polynomials.clone())
    }

    fn describe(&self, kind: TermId, name: String) -> Algebra {
        let terms = self.terms;
        let (head, arguments) = terms.application(kind);
        let number = arguments
            .first()
            .and_then(|&argument| terms.natural(argument));
        let word = terms.constant(head).unwrap_or_default();
        let bits = (word.strip_prefix("UInt").or(word.strip_prefix("Int")))
            .and_then(|bits| bits.parse::<u16>().ok())
            .or(number
                .as_ref()
                .filter(|_| word == "BitVec")
                .and_then(|bits| bits.try_into().ok()));
        let coefficients = match (&terms[kind], word) {
            (Term::Entry(base, index), _) if terms.constant(*index) == Some("X") => Some(*base),
            (_, "Polynomial" | "MvPolynomial" | "PowerSeries") => arguments.last().copied(),
            _ => None,
        };
        if let Some(numbers) = Algebra::numbers(word) {
            return numbers;
        } else if let Some(bits) = bits {
            return Algebra::residues(name, BigUint::from(1_u32) << bits, false);
        } else if let Some(coefficients) = coefficients {
            let base = self.algebra(coefficients);
            return Algebra {
                name,
                divides: false,
                rank: None,
                coefficients: Some(base.name.clone()),
                ..base
            };
        }
        match (word, number) {
            ("ZMod", Some(modulus)) if modulus.bits() == 0 => Algebra {
                name,
                rank: None,
                ..Algebra::integers()
            },
            ("ZMod" | "Fin", Some(modulus)) if modulus.bits() > 0 => {
                Algebra::residues(name, modulus, word == "ZMod")
            }
            ("ZMod", _) if arguments.len() == 1 => {
                let modulus = vec![terms.show(arguments[0])];
                if self.classes.contains(&("Prime", modulus)) {
                    Algebra {
                        divides: true,
                        ..Algebra::new(name, Structure::Domain)
                    }
                } else if terms.constant(arguments[0]).is_some() {
                    Algebra::guess(name)
                } else {
                    Algebra::new(name, Structure::Ring)
                }
            }
            ("Fin" | "BitVec" | "USize" | "ISize", _) => Algebra::new(name, Structure::Ring),
            _ if word == "GaussianInt" || name == "ℤ[i]" => Algebra {
                name,
                rank: None,
                ..Algebra::integers()
            },
            ("ℤ√" | "Zsqrtd", _) => Algebra::new(name, Structure::Ring),
            _ if SEMIRINGS.contains(&word) => Algebra::new(name, Structure::Semiring),
            _ if NOT_RINGS.contains(&word)
                || matches!(
                    terms[kind],
                    Term::Chain(..) | Term::Forall(..) | Term::Postfix(..)
                ) =>
            {
                Algebra::new(name, Structure::Other)
            }
            _ => self.by_classes(name),
        }
    }

    /// A type variable is what its instances make it.
    fn by_classes(&self, name: String) -> Algebra {
        let own: Vec<_> = (self.classes.iter())
            .filter(|(class, arguments)| {
                arguments.get(usize::from(matches!(*class, "Algebra" | "Module"))) == Some(&name)
            })
            .collect();
        let has = |wanted: &[&str]| {
            own.iter()
                .any(|(class, _)| wanted.iter().any(|end| class.ends_with(end)))
        };
        let is_field = has(&["Field", "RCLike"]);
        let is_ring =
            (own.iter()).any(|(class, _)| class.ends_with("Ring") && !class.starts_with("Is"));
        let mut algebra = if own.iter().any(|(class, _)| class.contains("NonAssoc")) {
            return Algebra::new(name, Structure::Other);
        } else if is_field {
            Algebra {
                divides: true,
                ..Algebra::new(name, Structure::Domain)
            }
        } else if has(&["EuclideanDomain", "LinearOrderedCommRing"]) {
            Algebra::new(name, Structure::Domain)
        } else if has(&["CommRing"]) && !has(&["NonUnitalCommRing"]) {
            Algebra::new(name, Structure::Ring)
        } else if has(&[
            "CommSemiring",
            "Semifield",
            "CommMonoid",
            "CommGroup",
            "CommGroupWithZero",
            "CommMonoidWithZero",
        ]) && !is_ring
            && !has(&["AddCommGroup", "AddCommMonoid"])
        {
            Algebra::new(name, Structure::Semiring)
        } else if has(&WEAK_CLASSES) || is_ring {
            return Algebra::new(name, Structure::Other);
        } else {
            Algebra::guess(name)
        };
        let is_ordered = has(&[
            "IsStrictOrderedRing",
            "LinearOrderedField",
            "LinearOrderedCommRing",
            "RCLike",
        ]);
        let is_linear = is_ordered && has(&["LinearOrder"]);
        if algebra.structure == Structure::Ring
            && (is_linear || has(&["IsDomain", "NoZeroDivisors"]))
        {
            algebra.structure = Structure::Domain;
        }
        for (class, arguments) in &own {
            match (*class, &arguments[..]) {
                ("CharP" | "IsCharP", [_, characteristic]) => {
                    algebra.characteristic = crate::parse_decimal(characteristic)
                }
                ("Algebra", [base, _]) => {
                    algebra.is_rational |= Algebra::numbers(base).is_some_and(|base| base.divides)
                }
                _ => {}
            }
        }
        let is_torsion_free = has(&["NoNatZeroDivisors", "IsAddTorsionFree"]);
        if is_ordered
            || has(&["CharZero", "NumberField"])
            || (is_field && (is_torsion_free || algebra.is_rational))
        {
            algebra.characteristic = Some(BigUint::ZERO);
        }
        let is_zero = algebra.characteristic == Some(BigUint::ZERO);
        algebra.is_nontrivial |= has(&["IsDomain", "Nontrivial"])
            || algebra
                .characteristic
                .as_ref()
                .is_some_and(|number| number.bits() != 1);
        algebra.is_rational |= is_zero && algebra.divides;
        algebra.is_torsion_free = is_torsion_free
            || algebra.is_rational
            || (is_zero && algebra.structure == Structure::Domain);
        algebra
    }

    pub(super) fn leaves(&self, terms: &[TermId]) -> Leaves {
        let mut leaves = Leaves::default();
        terms
            .iter()
            .for_each(|&term| self.collect(term, &mut leaves));
        if let Some(known) = &mut leaves.known {
            known.may_be_larger = leaves.has_unknown_result && self.is_source;
        }
        leaves
    }

    /// The type of a term of which no type is expected: an exponent, a scalar, or what `↑` casts.
    pub(super) fn standalone(&self, leaves: &Leaves) -> Algebra {
        leaves.known.clone().unwrap_or_else(|| Algebra {
            may_be_larger: leaves.has_unknown_result
                || leaves.cast.is_some()
                || !(self.is_source || leaves.has_unknown),
            ..leaves
                .cast
                .iter()
                .cloned()
                .fold(leaves.usual(), Algebra::join)
        })
    }

    /// Whether `term` may get another value if its leaves are cast to a larger type.
    pub(super) fn rounds(&self, term: TermId) -> bool {
        *self.rounding.borrow_mut().entry(term).or_insert_with(|| {
            let leaves = self.leaves(&[term]);
            matches!(
                self.terms[term],
                Term::Chain(..) | Term::Prefix("-", _) | Term::Loop { .. } | Term::Bars(..)
            ) && leaves.known.is_some_and(|own| {
                own.name.starts_with("Fin ")
                    || (leaves.has_difference && !own.subtracts)
                    || (leaves.has_quotient && !own.divides)
            })
        })
    }

    /// Lean gives one type to a whole tree of `+`, `-`, `*`, `/`, `%` and the bases of powers.
    fn collect(&self, term: TermId, leaves: &mut Leaves) {
        let terms = self.terms;
        let known = match &terms[term] {
            Term::Number(_) => return,
            Term::Decimal(..) => return leaves.has_fraction = true,
            Term::Chain(SUM | PRODUCT, first, links) => {
                leaves.has_difference |= links.iter().any(|link| link.0 == "-");
                leaves.has_quotient |= links.iter().any(|link| matches!(link.0, "/" | "%"));
                self.collect(*first, leaves);
                return links.iter().for_each(|link| self.collect(link.1, leaves));
            }
            Term::Chain(SCALE, _, links) if links[0].0 == "•" => {
                return self.collect(links[0].1, leaves);
            }
            Term::Prefix("-", inner) | Term::Postfix(inner, "⁻¹") => {
                leaves.has_sign = true;
                leaves.has_fraction |= matches!(terms[term], Term::Postfix(..));
                return self.collect(*inner, leaves);
            }
            Term::Chain(POWER, inner, _) | Term::Value(inner) | Term::Loop { body: inner, .. } => {
                return self.collect(*inner, leaves);
            }
            Term::Bars("|", inner) => return self.collect(*inner, leaves),
            Term::Apply(_, operands) if terms.has_type_of_operands(term) => {
                return operands
                    .iter()
                    .for_each(|&operand| self.collect(operand, leaves));
            }
            Term::Prefix("↑", inner) => {
                let inner = self.leaves(&[*inner]);
                leaves.has_unknown |= inner.has_unknown && inner.known.is_none();
                return leaves.cast = join(leaves.cast.take(), inner.known.or(inner.cast));
            }
            Term::Typed(inner, kind) if terms.constant(*kind) == Some("_") => {
                return self.collect(*inner, leaves);
            }
            Term::Typed(_, kind) => Some(self.algebra(*kind)),
            Term::Prefix("√", _) | Term::Bars(..) => Algebra::numbers("ℝ"),
            Term::Postfix(_, "!") => Some(Algebra::naturals()),
            Term::Opaque(pieces) => match &pieces[..] {
                [Piece::Text(open), .., Piece::Text(close)] if open == "⌊" || open == "⌈" => {
                    Algebra::numbers(if close == "₊" { NATURALS } else { INTEGERS })
                }
                _ => None,
            },
            _ => self.result_type(term),
        };
        let is_name = matches!(terms[term], Term::Local(local) if !terms[local].name.contains('.'));
        leaves.has_unknown_result |= known.is_none() && !is_name;
        leaves.has_unknown |= known.is_none();
        leaves.known = join(leaves.known.take(), known);
    }

    /// The type of a name or an application, if its binder or its namespace tells.
    fn result_type(&self, term: TermId) -> Option<Algebra> {
        let terms = self.terms;
        let (head, arguments) = terms.application(term);
        let (space, word) = match &terms[head] {
            Term::Local(local) if !terms[*local].is_free => {
                return self.after_arguments(terms[*local].kind?, arguments.len());
            }
            Term::Value(value) => {
                return if let Term::Typed(_, kind) = terms[*value] {
                    self.after_arguments(kind, arguments.len())
                } else {
                    None
                };
            }
            Term::Local(local) => terms[*local]
                .name
                .rsplit_once('.')
                .unwrap_or(("", &terms[*local].name)),
            Term::Field(_, name) if name.contains('.') => ("", name.rsplit('.').next()?),
            Term::Field(base, name) => (self.namespace(*base), name.as_str()),
            _ => return None,
        };
        let is_applied =
            !arguments.is_empty() || matches!(terms[head], Term::Field(..)) || !space.is_empty();
        Algebra::numbers(match (space, word) {
            (_, "cast" | "sum" | "prod")
            | ("Ring" | "Classical" | "Exists", _)
            | ("ENat", "card") => return None,
            (_, "choose") if arguments.is_empty() => return None,
            (_, "toNNReal" | "nnabs") | ("NNReal", "sqrt") => "ℝ≥0",
            ("Nat", _) | ("Int", "gcd" | "lcm") | ("Fin" | "ZMod", "val") => NATURALS,
            ("Int", "floor" | "ceil" | "sign" | "sqrt" | "fib")
            | ("Zsqrtd", "re" | "im" | "norm")
            | ("Rat", "num") => INTEGERS,
            ("Rat", "den") => NATURALS,
            _ if NATURAL_FUNCTIONS.contains(&word) && is_applied => NATURALS,
            _ if REAL_FUNCTIONS.contains(&word) && (is_applied || word == "π") => "ℝ",
            ("Complex", "abs") => "ℝ",
            ("Real" | "Complex", _) => space,
            _ => return None,
        })
    }

    /// Where Lean looks for the `f` of `term.f`, or nothing if that is not known.
    fn namespace(&self, term: TermId) -> &'static str {
        let name = self
            .leaves(&[term])
            .known
            .map(|own| own.name)
            .unwrap_or_default();
        match name.split(' ').next().unwrap_or_default() {
            "Fin" => "Fin",
            "ZMod" => "ZMod",
            "GaussianInt" | "ℤ[i]" | "ℤ√" | "Zsqrtd" => "Zsqrtd",
            name => (NUMBERS.iter().find(|(names, ..)| names[0] == name))
                .map_or("", |(names, ..)| names[1]),
        }
    }

    fn after_arguments(&self, kind: TermId, count: usize) -> Option<Algebra> {
        match &self.terms[kind] {
            _ if count == 0 => Some(self.algebra(kind)),
            Term::Chain(ARROW, _, links) if links.len() == count => {
                Some(self.algebra(links[count - 1].1))
            }
            Term::Apply(head, arguments)
                if count == 2 && self.terms.constant(*head) == Some("Matrix") =>
            {
                Some(self.algebra(*arguments.last()?))
            }
            _ => None,
        }
    }
}
