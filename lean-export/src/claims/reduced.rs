//! The theorem that a remainder is reduced.

use super::rings;
use crate::code::{BY_KERNEL, Code, Source};
use crate::library::GCD;
use crate::notation::Level;
use crate::numeral::{self, small};
use crate::statement::conjunction;
use crate::writer::Writer;
use num_bigint::BigInt;
use num_traits::Signed;
use polycert_plan::divisibility::{Bound, Reduced, gaussian_parts};
use polycert_plan::{Form, Poly, pairwise};

pub fn state<'w>(writer: &mut Writer<'w>, form: &'w Form, reduced: &Reduced) {
    let (theorem, variables) = (writer.theorem, &reduced.variables);
    writer.source.imports.insert(GCD);
    reduced.shown().for_each(|each| _ = writer.share(each.data));
    let remainder = &theorem.terms[reduced.remainder.data].polynomial;
    let is_listed = !matches!(reduced.bound, Bound::Monomials { .. });
    let listing = is_listed.then(|| listing(writer.source, remainder, variables));
    let statement = rings::assume(writer, form);
    let library = |name| statement.library(name);

    // For each term that is shown: its property, and the lemma with its own arguments.
    let parts = match &reduced.bound {
        Bound::Monomials { leading, .. } => {
            let test = |name| format!("({}.{name} {leading:?})", library("Staircase"));
            let outside = format!("¬ {} {leading:?} ·", library("MonomialDivides"));
            let below = (format!("· < {leading:?}"), "spanned_of", test("below"));
            vec![below, (outside, "spanned_of", test("outside"))]
        }
        Bound::Residues(n) => {
            let n = numeral::shown(n);
            vec![(format!("{} {n}", library("IsResidue")), "residues_of", n)]
        }
        Bound::Norm { i, norm } => {
            let (name, norm) = (&statement.variables[*i], numeral::shown(norm));
            let property = format!("{} {name} {norm}", library("NormBelow"));
            vec![(property, "normBelow_of", format!("{} {norm}", small(i)))]
        }
    };
    let xs = statement.list(variables.iter().copied());
    let places = numeral::list(variables);
    let (predicate, shared, last);
    if let Some(listing) = &listing {
        let degree = variables.first().map_or(0, |&x| remainder.degree(x));
        let above = small(u128::from(degree) + 1);
        predicate = format!("{} {xs}", library("HasCoefficients"));
        shared = format!("{} {places} [{above}]", statement.cite(listing));
        last = statement.arguments();
    } else {
        let (width, constants) = (theorem.variables.len(), &reduced.constants);
        let names = statement.list(constants.iter().copied());
        predicate = format!("{} {xs} {names}", library("Spanned"));
        shared = format!("{} {places} {}", small(width), numeral::list(constants));
        last = statement.arguments() + " " + &statement.global("rfl");
    }
    let (ring, mut texts, mut proofs) = (&statement.ring, Vec::new(), Vec::new());
    for (each, (property, lemma, own)) in reduced.shown().zip(parts) {
        let subject = statement.term(each.term).at(Level::Atom);
        texts.push(format!("{predicate} ({property}) {subject}"));
        let (lemma, fact) = (library(lemma), statement.lemma(each.equation));
        proofs.push(format!(
            "({lemma} {fact} {own} {shared}\n    {BY_KERNEL})\n    {ring} {last}"
        ));
    }
    statement.finish(&texts.join(" ∧\n    "), conjunction(proofs));
}

fn integer(n: &BigInt) -> Code {
    match n.is_negative() {
        true => Code::call(".negSucc", [numeral::raw(&(n.magnitude() - 1_u8))]),
        false => Code::call(".ofNat", [numeral::raw(n.magnitude())]),
    }
}

/// The terms of a polynomial whose only other column, if any, is `i`.
fn listing(source: &mut Source, f: &Poly, variables: &[usize]) -> Code {
    let is_variable = Vec::from_iter((0..f.width()).map(|column| variables.contains(&column)));
    let term = |(monomial, z): (Vec<u64>, Poly)| {
        let [re, im] = gaussian_parts(&z).each_ref().map(integer);
        let exponents = Vec::from_iter(variables.iter().map(|&column| monomial[column]));
        Code::call(".term", [re, im, numeral::list(&exponents)])
    };
    let terms = Vec::from_iter(f.coefficients_in(&is_variable).into_iter().rev().map(term));
    let both = |a, b| source.shorten("terms", "Listing", Code::call(".both", [a, b]));
    let tree = pairwise(terms, both).unwrap_or_else(|| Code::new(".none"));
    source.define("terms", "Listing", tree)
}
