//! The theorem that a remainder is reduced.

use super::rings::Context;
use crate::code::{Code, MOST_NODES, Source};
use crate::facts::Published;
use crate::library::GCD;
use crate::notation::Level;
use crate::numeral::{self, small};
use crate::writer::Writer;
use num_bigint::BigInt;
use num_traits::Signed;
use polycert_plan::Poly;
use polycert_plan::divisibility::{Bound, Reduced};

/// Lays out the polynomials, and declares the remainder's list of terms if the proof needs one.
pub fn declare(writer: &mut Writer<'_>, reduced: &Reduced, published: &mut Published) -> Vec<Code> {
    let theorem = writer.theorem;
    writer.source.imports.insert(GCD);
    for each in reduced.shown() {
        writer.share(each.data, published);
    }
    let remainder = &theorem.terms[reduced.remainder.data].polynomial;
    match reduced.bound {
        Bound::Monomials { .. } => Vec::new(),
        Bound::Residues(_) | Bound::Norm { .. } => {
            vec![listing(writer.source, remainder, &reduced.variables)]
        }
    }
}

/// The conclusion and its proof.
pub fn conclude(context: &Context<'_>, reduced: &Reduced) -> (String, Code) {
    let (statement, theorem) = (context.statement, context.statement.theorem);
    let (width, variables) = (theorem.variables.len(), &reduced.variables);
    let constants = reduced.constants(width);
    let remainder = &theorem.terms[reduced.remainder.data].polynomial;
    let library = |name: &str| statement.library(name);
    let xs = statement.list(variables.iter().copied());
    // The lemma, the property, and the lemma's arguments between the fact and the verdict.
    let spanned = |property: String, test: &str, leading: &str| {
        let test = Code::new(format!("({} {leading})", library(test)));
        let arguments = vec![
            test,
            small(width),
            numeral::list(variables),
            numeral::list(&constants),
        ];
        let constants = statement.list(constants.iter().copied());
        (
            "spanned_of",
            format!("{} {xs} {constants} ({property})", library("Spanned")),
            arguments,
        )
    };
    let listed = |lemma, property: String, mut arguments: Vec<Code>| {
        let above = variables
            .first()
            .map_or(0, |&x| u128::from(remainder.degree(x)))
            + 1;
        arguments.extend(context.witnesses.iter().map(|name| statement.hidden(name)));
        arguments.extend([numeral::list(variables), numeral::list(&[above])]);
        (
            lemma,
            format!("{} {xs} ({property})", library("HasCoefficients")),
            arguments,
        )
    };
    let parts = match &reduced.bound {
        Bound::Monomials { leading, .. } => {
            let (leading, divides) = (format!("{leading:?}"), library("MonomialDivides"));
            vec![
                spanned(format!("· < {leading}"), "Staircase.below", &leading),
                spanned(
                    format!("¬ {divides} {leading} ·"),
                    "Staircase.outside",
                    &leading,
                ),
            ]
        }
        Bound::Residues(n) => {
            let n = numeral::shown(n);
            vec![listed(
                "residues_of",
                format!("{} {n}", library("IsResidue")),
                vec![Code::new(n)],
            )]
        }
        Bound::Norm { i, norm } => {
            let norm = numeral::shown(norm);
            let property = format!(
                "{} {} {norm}",
                library("NormBelow"),
                statement.variables[*i]
            );
            vec![listed(
                "normBelow_of",
                property,
                vec![small(i), Code::new(norm)],
            )]
        }
    };
    let (mut texts, mut proofs) = (Vec::new(), Vec::new());
    for (each, (lemma, property, arguments)) in reduced.shown().zip(parts) {
        texts.push(format!(
            "{property} {}",
            statement.term(each.term).at(Level::Atom)
        ));
        let arguments = [context.lemma(each.equation)].into_iter().chain(arguments);
        let proof = Code::call(
            &library(lemma),
            arguments.chain([Code::by_kernel().on_new_line()]),
        );
        let mut proof = proof.then(&format!("\n    {} {}", statement.ring, context.arguments()));
        if matches!(reduced.bound, Bound::Monomials { .. }) {
            proof = proof.then(" ").then(&statement.scope.global("", "rfl"));
        }
        proofs.push(proof);
    }
    (texts.join(" ∧\n    "), Code::conjunction(proofs))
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
        let part = |is_real: bool| {
            let mut terms = z
                .terms()
                .filter(|(_, exponents)| exponents.iter().all(|&n| n == 0) == is_real);
            integer(terms.next().map_or(&BigInt::ZERO, |(c, _)| c))
        };
        let exponents = Vec::from_iter(variables.iter().map(|&column| monomial[column]));
        Code::call(
            ".term",
            [part(true), part(false), numeral::list(&exponents)],
        )
    };
    let mut trees = Vec::from_iter(f.coefficients_in(&is_variable).into_iter().rev().map(term));
    while trees.len() > 1 {
        let join = |pair: &[Code]| match Code::call(".both", pair.to_vec()) {
            _ if pair.len() == 1 => pair[0].clone(),
            tree if tree.nodes > MOST_NODES => source.define("terms", "Listing", tree),
            tree => tree,
        };
        trees = trees.chunks(2).map(join).collect();
    }
    source.define(
        "terms",
        "Listing",
        trees.pop().unwrap_or_else(|| Code::new(".none")),
    )
}
