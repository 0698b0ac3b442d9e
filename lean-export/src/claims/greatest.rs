//! Greatest common divisors and lowest terms that rest on images.

use super::rings;
use crate::code::Code;
use crate::costs::packed_columns;
use crate::layout::Layout;
use crate::library::GCD;
use crate::numeral::{self, small};
use crate::statement::Statement;
use crate::writer::Writer;
use num_traits::Zero;
use polycert_plan::divisibility::{GcdForm, Greatest, Image, Unit};
use polycert_plan::{DataId, Form, Theorem};

pub fn state<'w>(writer: &mut Writer<'w>, form: &'w Form, gcd: &Greatest) {
    let (theorem, witness) = (writer.theorem, declare(writer, gcd));
    let mut statement = rings::assume(writer, form);
    let given = match gcd.form {
        GcdForm::PolynomialRing => assume_polynomials(&mut statement, gcd),
        _ if theorem.modulus.is_zero() => format!(" {}", statement.rationals),
        _ => String::new(),
    };
    let lemma = statement.library(&format!("Cofactors.over{}", kind(theorem, gcd)));
    let (witness, rest) = (arguments(&statement, gcd, &witness), statement.arguments());
    let mut proof = format!("({lemma} {witness})\n    {} {rest}{given}", statement.ring);
    if gcd.coprime {
        proof = format!("({proof}).greatest");
    }
    let conclusion = statement.proposition(gcd.claim());
    statement.finish(&conclusion, proof);
}

/// Assumes that the ring is one of polynomials, and gives the arguments that say so.
fn assume_polynomials(statement: &mut Statement, gcd: &Greatest) -> String {
    let (ring, universe) = (&statement.ring, statement.writer.source.universe());
    let modulus = numeral::shown(&statement.theorem.modulus);
    let mut scope = statement.scope.clone();
    let [base, is_ring, free] = ["K", "ring", "free"].map(|name| scope.fresh(name));
    let [field, commutative, is_char] =
        ["Field", "CommRing", "IsCharP"].map(|c| statement.class(c));
    let [has_gcds, is_polynomial, independent] =
        ["IsGcdRing", "IsPolynomialRing", "Independent"].map(|name| statement.library(name));
    let [variables, constants, parameters] = [&gcd.variables, &gcd.constants(), &gcd.parameters]
        .map(|columns| statement.list(columns.iter().copied()));
    if statement.theorem.modulus.is_zero() && gcd.parameters.is_empty() {
        statement.binders += &format!(" [{is_char} {ring} 0]");
    }
    let laws = match gcd.content {
        None => format!("[{field} {base}]"),
        Some(_) => format!("[{commutative} {base}] [{has_gcds} {base}]"),
    };
    statement.binders += &format!("\n    {{{base} : Type {universe}}} {laws}");
    statement.binders += &format!(" ({is_ring} : {is_polynomial} {base} {variables} {constants})");
    if gcd.parameters.is_empty() {
        return format!(" {is_ring} ({independent}.nil (m := {modulus}))");
    }
    statement.binders += &format!(" ({free} : {independent} {modulus} {parameters})");
    format!(" {is_ring} {free}")
}

/// How the names of the library's test and lemma end.
fn kind(theorem: &Theorem, gcd: &Greatest) -> &'static str {
    match (gcd.form, &gcd.content) {
        (GcdForm::AnyRing, _) if theorem.modulus.is_zero() => "Rationals",
        (GcdForm::AnyRing, _) => "Residues",
        (_, Some(_)) => "Ring",
        (_, None) => "Field",
    }
}

/// Declares the library's `Coprimality`, and the lemma that it passes its test. Also lays out the
/// cofactors and the relations, which the theorem's facts share with it.
pub fn declare(writer: &mut Writer<'_>, gcd: &Greatest) -> [Code; 2] {
    let theorem = writer.theorem;
    writer.source.imports.insert(GCD);
    let [p, q] = gcd.cofactors.map(|id| writer.share(id));
    let relations = gcd.relations.iter().map(|relation| {
        let polynomial = writer.share(relation.polynomial);
        Code::list("()", [small(relation.column), polynomial])
    });
    let relations = Code::list("[]", relations);
    let images = Vec::from_iter(gcd.images.iter().map(|each| image(writer, gcd, each)));
    let (mut coefficients, mut weights) = (Vec::new(), Vec::new());
    if let Some(content) = &gcd.content {
        for (side, exponents, weight) in &content.terms {
            let second = Code::new((*side == 1).to_string());
            coefficients.push(Code::list("()", [second, numeral::list(exponents)]));
            weights.push(*weight);
        }
        weights.extend(&content.multipliers);
    }
    let weights = Vec::from_iter(weights.into_iter().map(|id| polynomial(writer, id, 0)));
    let lists = [images, coefficients, weights].map(|items| Code::list("[]", items));
    let columns = [&gcd.variables, &gcd.parameters].map(|columns| numeral::list(columns));
    let fields = columns.into_iter().chain([relations]).chain(lists);
    let fields = Code::list("⟨⟩", fields);
    let value = writer.source.define("witness", "Coprimality", fields);

    let test = format!("Coprimality.testOver{}", kind(theorem, gcd));
    let test = Code::call(&test, [value.clone(), numeral::raw(&theorem.modulus), p, q]);
    let [m, n] = gcd.cofactors.map(|id| theorem.terms[id].polynomial.len());
    let cost = gcd.images.len() as f64 * (100.0 + 2.0 * (m + n) as f64);
    [value, writer.source.verdict(test, cost)]
}

/// What each of the library's lemmas takes first, given what [`declare`] gives.
pub fn arguments(statement: &Statement, gcd: &Greatest, witness: &[Code; 2]) -> String {
    let [nil, cons, both] =
        ["Vanishing.nil", "Vanishing.cons", "Cofactors.mk"].map(|name| statement.library(name));
    let vanishing = gcd.relations.iter().rfold(nil, |rest, relation| {
        format!("({cons} {} {rest})", statement.lemma(relation.fact))
    });
    let [a, b] = gcd.equations.map(|fact| statement.lemma(fact));
    let [value, verdict] = witness.each_ref().map(|name| statement.cite(name));
    format!("{value} ({both} {a} {b} {vanishing}) {verdict}")
}

fn polynomial(writer: &mut Writer<'_>, id: DataId, run_variable: usize) -> Code {
    let code = Layout::new(writer.source, &writer.theorem.terms[id], run_variable).code;
    match code.nodes > 12 {
        true => writer.source.define("p", "Poly", code),
        false => code,
    }
}

fn image(writer: &mut Writer<'_>, gcd: &Greatest, image: &Image) -> Code {
    let t = image.extension.map_or(image.column, |(t, _)| t);
    let modulus = (image.extension).map_or(Code::new("(.num (nat_lit 0))"), |(_, id)| {
        polynomial(writer, id, t)
    });
    let point = (0..image.point.len()).filter_map(|column| {
        let value = polynomial(writer, image.point[column].filter(|_| column != t)?, t);
        Some(Code::list("()", [small(column), value]))
    });
    let point = Code::list("[]", point);
    let mut unit = |unit: &Unit| {
        let multipliers = (unit.multipliers.iter()).map(|&id| polynomial(writer, id, image.column));
        let multipliers = Code::list("[]", multipliers);
        Code::list("⟨⟩", [multipliers, polynomial(writer, unit.quotient, t)])
    };
    let bezout = unit(&image.bezout);
    let leads = Code::list("[]", image.leads.iter().map(&mut unit));
    let fields = [
        small(image.column),
        numeral::raw(&image.prime),
        numeral::raw(&packed_columns(writer.theorem, gcd, image)),
        small(t),
        modulus,
        point,
        Code::new((image.side == 1).to_string()),
        bezout,
        leads,
    ];
    let fields = Code::list("⟨⟩", fields);
    writer.source.define("image", "Image", fields)
}
