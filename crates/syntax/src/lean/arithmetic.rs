//! Lean's terms as expressions in one ring, with an atom for whatever is not its arithmetic.

use std::collections::{HashMap, HashSet};

use num_bigint::{BigInt, BigUint, Sign};

use super::atoms::Variables;
use super::constants::{Constants, Numbers};
use super::terms::{ARGUMENT, LocalId, POWER, PRODUCT, Printer, SCALE, SUM, Term, TermId, Terms};
use super::types::{Algebra, NATURALS, Structure, Types};
use crate::{Builder, Equation, Error, Expr, Span};

/// The nodes that one statement may visit.
const MAX_STEPS: u64 = 1 << 23;
/// What naming an atom costs, beside visiting its nodes.
const ATOM_STEPS: u64 = 64;
/// A longer sum stays an atom.
const MAX_LOOP_TERMS: usize = 10_000;

pub(super) struct Arithmetic<'a> {
    pub(super) terms: &'a Terms,
    pub(super) types: &'a Types<'a>,
    /// The type of the goal. Every other type is read through its cast to this one.
    pub(super) carrier: &'a Algebra,
    /// `a / b` is `a` times the atom `b⁻¹`, which is right even where `b` is 0.
    pub(super) inverts_to_atoms: bool,
    /// Each such `b`, with the name of its atom.
    inverses: Vec<(Expr, String)>,
    pub(super) variables: Variables<'a>,
    /// Some variable has no binder, so it may be a constant.
    pub(super) has_free_names: bool,
    pub(super) builder: Builder,
    pub(super) indices: HashMap<LocalId, BigUint>,
    /// The terms that Lean reads with the type that is expected of them, as under `(t : T)`.
    pub(super) expected: HashSet<TermId>,
    /// The use of the `let` that is being written out, whose value may be in another text.
    site: Option<Span>,
    steps: u64,
}

impl<'a> Arithmetic<'a> {
    pub(super) fn new(
        terms: &'a Terms,
        types: &'a Types<'a>,
        carrier: &'a Algebra,
        variables: Variables<'a>,
    ) -> Self {
        Self {
            terms,
            types,
            carrier,
            variables,
            inverts_to_atoms: false,
            inverses: Vec::new(),
            has_free_names: false,
            builder: Builder::new(),
            indices: HashMap::new(),
            expected: HashSet::new(),
            site: None,
            steps: 0,
        }
    }

    /// `term`, of type `within`, which casts to the carrier.
    pub(super) fn expr(&mut self, term: TermId, within: &Algebra) -> Result<Expr, Error> {
        let outer = std::mem::take(&mut self.builder);
        let outcome = self.push(term, within);
        let own = std::mem::replace(&mut self.builder, outer);
        outcome.map(|()| own.finish())
    }

    pub(super) fn span(&self, term: TermId) -> Span {
        self.site.unwrap_or(self.terms.span(term))
    }

    pub(super) fn spend(&mut self, steps: u64, term: TermId) -> Result<(), Error> {
        self.steps += steps;
        if self.steps > MAX_STEPS {
            return Err(Error::limit(
                self.span(term),
                "written out, this statement is too large",
            ));
        }
        Ok(())
    }

    pub(super) fn constants(&self) -> Constants<'_> {
        Constants {
            terms: self.terms,
            indices: &self.indices,
        }
    }

    pub(super) fn print(&self, is_key: bool, print: impl FnOnce(&mut Printer)) -> String {
        let rounds = |value| self.types.rounds(value);
        Printer::new(self.terms, is_key.then_some(&rounds), &self.indices).finish(print)
    }

    /// The type of a term that Lean reads apart from its surroundings, if its leaves give one.
    pub(super) fn own_type(&mut self, term: TermId) -> Result<Option<Algebra>, Error> {
        self.spend(self.terms.size(term), term)?;
        Ok(self.types.leaves(&[term]).known)
    }

    /// The type of a sum, an inverse or the like, if that is not `within`. Lean reads such a term
    /// before it casts it, so in `x = ∑ i ∈ range n, i / 2` the quotients round.
    fn inner_type(&mut self, term: TermId, within: &Algebra) -> Result<Option<Algebra>, Error> {
        let terms = self.terms;
        if !terms.has_type_of_operands(term) || self.expected.contains(&term) {
            return Ok(None);
        }
        let is_inverse = matches!(terms[term], Term::Postfix(..));
        let own = self.own_type(term)?;
        let mut own = own.filter(|own| own.name != within.name && (own.divides || !is_inverse));
        // The numerals of `Icc 1 3` may take the type around the sum.
        if let (Some(own), Term::Loop { set: Some(set), .. }) = (&mut own, &terms[term]) {
            own.may_be_larger |= matches!(
                terms.constant(terms.application(*set).0),
                Some("Icc" | "Ico")
            );
        }
        Ok(own)
    }

    pub(super) fn push(&mut self, term: TermId, within: &Algebra) -> Result<(), Error> {
        let (terms, span) = (self.terms, self.span(term));
        self.spend(1, term)?;
        match &terms[term] {
            _ if let Some(own) = self.inner_type(term, within)? => {
                self.push_cast(term, &own, within)?
            }
            Term::Number(value) => _ = self.builder.integer(value.clone()),
            Term::Decimal(digits, exponent) if within.divides => {
                self.builder.integer(digits.clone()).at(span);
                if let Some(scale) = 10_u64.checked_pow(exponent.unsigned_abs()) {
                    self.builder.integer(scale).at(span);
                } else {
                    self.builder
                        .integer(10_u32)
                        .at(span)
                        .integer(exponent.unsigned_abs())
                        .at(span)
                        .power();
                }
                _ = if *exponent < 0 {
                    self.builder.over()
                } else {
                    self.builder.times()
                };
            }
            Term::Local(local) => self.variable(term, *local)?,
            Term::Value(value) => {
                let outer = self.site.replace(span);
                let own = self.own_type(*value)?;
                self.push_cast(*value, own.as_ref().unwrap_or(within), within)?;
                self.site = outer;
            }
            Term::Typed(inner, kind) if terms.constant(*kind) == Some("_") => {
                self.push(*inner, within)?
            }
            Term::Typed(inner, kind) => {
                self.expected.insert(*inner);
                self.push_cast(*inner, &self.types.algebra(*kind), within)?;
            }
            Term::Prefix("↑", inner) => self.push_apart(*inner, within)?,
            Term::Prefix("-", inner) if within.subtracts => {
                self.push(*inner, within)?;
                self.builder.negate();
            }
            Term::Prefix("-", _) if within.name == NATURALS && !within.may_be_larger => {
                return Err(Error::new(span, "ℕ has no negative numbers"));
            }
            Term::Postfix(inner, "⁻¹") if self.can_divide(*inner, within) => {
                self.expected.insert(*inner);
                self.builder.integer(1_u32).at(span);
                self.divide(*inner, within)?;
            }
            Term::Chain(level @ (SUM | PRODUCT), first, links) => {
                self.chain(term, *level, *first, links, within)?
            }
            Term::Chain(POWER, base, links) => self.power(term, *base, links[0].1, within)?,
            Term::Chain(SCALE, scalar, links) if links[0].0 == "•" => {
                let leaves = self.types.leaves(&[*scalar]);
                let own = self.types.standalone(&leaves);
                if leaves.known.is_none() && leaves.has_unknown {
                    self.push_apart(*scalar, within)?;
                } else if own.casts_to(within) {
                    self.push(*scalar, &own)?;
                } else {
                    return self.atom(term, within);
                }
                self.push(links[0].1, within)?;
                self.builder.times();
            }
            Term::Loop { .. } if self.unroll(term, within)? => {}
            Term::Apply(head, arguments) => match (terms.full_constant(*head), &arguments[..]) {
                (Some("C" | "Polynomial.C" | "MvPolynomial.C"), &[coefficient])
                    if within.has_polynomials() =>
                {
                    let own = self.types.coefficients(within);
                    self.expected.insert(coefficient);
                    self.push(coefficient, &own)?;
                }
                _ if self.is_a_number(*head) => {
                    return Err(Error::new(span, "this applies a number like a function")
                        .with_help("write `*` for a product"));
                }
                _ => self.atom(term, within)?,
            },
            _ => self.atom(term, within)?,
        }
        self.builder.at(span);
        Ok(())
    }

    fn is_a_number(&self, term: TermId) -> bool {
        matches!(self.terms[term], Term::Local(_))
            && (self.types.leaves(&[term]).known)
                .is_some_and(|own| own.structure > Structure::Other && !own.is_guess)
            && self.terms.constant(term).is_none()
    }

    fn variable(&mut self, term: TermId, local: LocalId) -> Result<(), Error> {
        if let Some(value) = self.indices.get(&local) {
            self.builder.integer(value.clone());
            return Ok(());
        }
        self.has_free_names |= self.terms[local].is_free;
        let name = &self.terms[local].name;
        let name = name.strip_prefix("Polynomial.").unwrap_or(name);
        let key = if self.terms[local].is_free && name != "_" {
            name.to_owned()
        } else {
            self.print(true, |printer| printer.term(term, 0))
        };
        self.builder
            .variable(self.variables.name(key, || name.to_owned()));
        Ok(())
    }

    /// Pushes a term of type `own`, cast to `within`.
    fn push_cast(&mut self, term: TermId, own: &Algebra, within: &Algebra) -> Result<(), Error> {
        if own.casts_to(within) || (within.name.is_empty() && !own.is_numbers()) {
            self.push(term, own)
        } else if let Term::Local(local) = self.terms[term] {
            self.variable(term, local)
        } else {
            self.atom(term, own)
        }
    }

    /// Pushes a term whose type may be smaller than `within`, as after `↑`.
    fn push_apart(&mut self, term: TermId, within: &Algebra) -> Result<(), Error> {
        self.spend(self.terms.size(term), term)?;
        let leaves = self.types.leaves(&[term]);
        if leaves.known.is_some() || !leaves.has_unknown {
            self.push_cast(term, &self.types.standalone(&leaves), within)
        } else if self.is_operation(term)
            || matches!(self.terms[term], Term::Value(_) | Term::Prefix(..))
        {
            // Its arithmetic is that of a type that the text does not name.
            self.atom(term, &Algebra::guess("?"))
        } else {
            self.push(term, within)
        }
    }

    /// Whether what `term` means depends on the type in which it is read.
    fn is_operation(&self, term: TermId) -> bool {
        matches!(self.terms[term], Term::Chain(..) | Term::Prefix("-", _))
            || self.terms.has_type_of_operands(term)
    }

    pub(super) fn atom(&mut self, term: TermId, within: &Algebra) -> Result<(), Error> {
        // `f x` is one number wherever it is cast to, but `1 / 2` or `id 1` takes the type around it.
        let own = if self.is_operation(term) {
            None
        } else {
            self.own_type(term)?
        };
        self.spend(self.terms.size(term) + ATOM_STEPS, term)?;
        let shows_type = matches!(self.terms[term], Term::Chain(..) | Term::Loop { .. });
        self.named_atom(own.as_ref().unwrap_or(within), shows_type, |printer| {
            printer.term(term, 0)
        });
        let span = self.span(term);
        self.builder.at(span);
        Ok(())
    }

    fn named_atom(&mut self, own: &Algebra, shows_type: bool, print: impl Fn(&mut Printer)) {
        let key = format!("{}\0{}", self.print(true, &print), own.name);
        let mut text = self.print(false, &print);
        if shows_type && own.name != self.carrier.name && own.is_numbers() && !own.may_be_larger {
            text = format!("({text} : {})", own.name);
        }
        self.builder.variable(self.variables.name(key, || text));
    }

    fn chain(
        &mut self,
        term: TermId,
        level: u16,
        first: TermId,
        links: &[(&str, TermId)],
        within: &Algebra,
    ) -> Result<(), Error> {
        let is_arithmetic = |&(operator, operand): &(&str, TermId)| match operator {
            "+" | "*" => true,
            "-" => within.subtracts,
            "/" => self.can_divide(operand, within),
            _ => false,
        };
        // Operators group to the left, so everything up to the last one that rounds is one atom.
        let (whole, rest) = links.split_at(
            links
                .iter()
                .rposition(|link| !is_arithmetic(link))
                .map_or(0, |last| last + 1),
        );
        if let Some(&(_, last)) = whole.last() {
            self.spend(self.terms.size(term), term)?;
            let span = self.span(first).join(self.span(last));
            match Numbers::of(within)
                .and_then(|numbers| self.constants().chain(first, whole, numbers))
            {
                Some(value) => self.integer(&value, span),
                None => self.named_atom(within, true, |printer| printer.chain(level, first, whole)),
            }
            self.builder.at(span);
        } else {
            self.push(first, within)?;
        }
        for &(operator, operand) in rest {
            if operator == "/" {
                self.divide(operand, within)?;
                continue;
            }
            self.push(operand, within)?;
            match operator {
                "+" => self.builder.plus(),
                "-" => self.builder.minus(),
                _ => self.builder.times(),
            };
        }
        Ok(())
    }

    fn integer(&mut self, value: &BigInt, span: Span) {
        self.builder.integer(value.magnitude().clone()).at(span);
        if value.sign() == Sign::Minus {
            self.builder.negate().at(span);
        }
    }

    /// Whether `term` is a numeral that has an inverse in the carrier.
    fn is_invertible(&self, term: TermId) -> bool {
        let value = match &self.terms[term] {
            Term::Decimal(digits, _) => Some(digits.clone().into()),
            Term::Number(value) => Some(value.clone().into()),
            _ => None,
        };
        value.is_some_and(|value: BigInt| match self.carrier.modulus() {
            Some(modulus) => self.carrier.divides && (value.magnitude() % modulus).bits() > 0,
            None => value.bits() > 0 && (self.carrier.is_rational || self.carrier.name.is_empty()),
        })
    }

    pub(super) fn can_divide(&self, divisor: TermId, within: &Algebra) -> bool {
        within.divides && (self.carrier.divides || self.is_invertible(divisor))
    }

    /// Divides the top of the stack by `divisor`.
    fn divide(&mut self, divisor: TermId, within: &Algebra) -> Result<(), Error> {
        if self.inverts_to_atoms && !self.is_invertible(divisor) {
            self.push_inverse(divisor, within)?;
            self.builder.times();
        } else {
            self.push(divisor, within)?;
            self.builder.over();
        }
        Ok(())
    }

    /// Pushes `term⁻¹`, by the laws that hold in Lean's fields even at 0.
    pub(super) fn push_inverse(&mut self, term: TermId, within: &Algebra) -> Result<(), Error> {
        let span = self.span(term);
        self.spend(1, term)?;
        match &self.terms[term] {
            Term::Number(value) if value.bits() <= 1 => self.push(term, within)?,
            _ if self.is_invertible(term) => {
                self.builder.integer(1_u32).at(span);
                self.divide(term, within)?;
            }
            Term::Postfix(inner, "⁻¹") => {
                let own = self.inner_type(term, within)?;
                self.expected.insert(*inner);
                self.push_cast(*inner, own.as_ref().unwrap_or(within), within)?;
            }
            Term::Prefix("-", inner) => {
                self.push_inverse(*inner, within)?;
                self.builder.negate();
            }
            Term::Chain(PRODUCT, first, links) if links.iter().all(|link| link.0 != "%") => {
                self.push_inverse(*first, within)?;
                for &(operator, operand) in links {
                    if operator == "*" {
                        self.push_inverse(operand, within)?
                    } else {
                        self.push(operand, within)?
                    }
                    self.builder.times();
                }
            }
            Term::Chain(POWER, base, links)
                if let Term::Number(exponent) = &self.terms[links[0].1] =>
            {
                self.push_inverse(*base, within)?;
                self.builder.integer(exponent.clone()).at(span).power();
            }
            _ => {
                let divisor = self.expr(term, within)?;
                let text = self.print(false, |printer| printer.term(term, ARGUMENT)) + "⁻¹";
                let name = self.variables.name(format!("{divisor}\0⁻¹"), || text);
                self.builder.variable(name);
                if self.inverses.iter().all(|known| known.1 != name) {
                    self.inverses.push((divisor, name.to_owned()));
                }
            }
        }
        self.builder.at(span);
        Ok(())
    }

    /// `b * b * b⁻¹ = b` and `b * b⁻¹ * b⁻¹ = b⁻¹`, which say all that Lean does of an inverse.
    pub(super) fn inverse_laws(&self) -> impl Iterator<Item = Equation> {
        self.inverses.iter().flat_map(|(divisor, name)| {
            let inverse = std::mem::take(Builder::new().variable(name)).finish();
            [divisor, &inverse].map(|middle| {
                let mut left = Builder::new();
                left.expr(divisor).expr(middle).times();
                left.expr(&inverse).times();
                Equation {
                    left: left.finish(),
                    right: middle.clone(),
                }
            })
        })
    }

    /// Writes out `term` if it is a sum or product over a few known numbers, and says whether it did.
    fn unroll(&mut self, term: TermId, within: &Algebra) -> Result<bool, Error> {
        let terms = self.terms;
        let Term::Loop {
            is_sum,
            index,
            set,
            body,
        } = terms[term]
        else {
            return Ok(false);
        };
        let span = self.span(term);
        let bound =
            |&bound: &TermId| u32::try_from(self.constants().value(bound, Numbers::Natural)?).ok();
        let is_natural = terms[index]
            .kind
            .is_some_and(|kind| self.types.algebra(kind).name == NATURALS);
        let range = set.or(terms[index].kind).and_then(|set| {
            let (head, arguments) = terms.application(set);
            match (
                terms.constant(head)?,
                &arguments.iter().map(bound).collect::<Option<Vec<_>>>()?[..],
            ) {
                ("range" | "Fin", &[count]) => Some(0..count),
                ("Ico", &[from, to]) if is_natural => Some(from..to),
                ("Icc", &[from, to]) if is_natural => Some(from..to.checked_add(1)?),
                _ => None,
            }
        });
        let Some(range) = range.filter(|range| range.len() <= MAX_LOOP_TERMS) else {
            return Ok(false);
        };
        if range.is_empty() {
            self.builder.integer(u32::from(!is_sum)).at(span);
        }
        self.expected.insert(body);
        for value in range.clone() {
            self.indices.insert(index, value.into());
            self.push(body, within)?;
            if value > range.start {
                _ = if is_sum {
                    self.builder.plus()
                } else {
                    self.builder.times()
                };
            }
        }
        self.indices.remove(&index);
        Ok(true)
    }
}
