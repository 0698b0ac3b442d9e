//! Greatest common divisors and lowest terms, from the images of the cofactors.

use num_bigint::BigInt;
use num_traits::Zero;
use polycert_plan::divisibility::{Content, GcdForm, Greatest, Image};
use polycert_plan::{DataId, Form, Structure, TermId};

use crate::block::Block;
use crate::named::NamedTheorem;
use crate::statement::Statement;
use crate::syntax;
use crate::terms::{Dialect, Printer};

/// Up to this degree, a statement shows its lists of coefficients.
const SHOWN_DEGREE: u64 = 300;

pub(crate) fn state(named: &NamedTheorem, form: &Form, gcd: &Greatest) -> Block {
    let (mut statement, module, mut proof) = match gcd.form {
        GcdForm::PolynomialRing => in_polynomials(named, form, gcd),
        GcdForm::AnyRing => in_any_ring(named, form, gcd),
        GcdForm::Lists => on_lists(named, form, gcd),
    };
    let (printer, claim) = (&mut statement.printer, gcd.claim());
    // The proof is of `IsGcd`, which for coprime operands is of 1.
    if gcd.coprime {
        proof = format!("{module}.IsGcd.greatest ({proof})");
    }
    let conclusion = if gcd.form == GcdForm::Lists {
        let lists = claim
            .terms()
            .into_iter()
            .map(|term| coefficient_list(printer, term));
        let lists = Vec::from_iter(lists).join(" ");
        format!("{} {lists}", printer.using(module, claim.predicate()))
    } else {
        printer.proposition(claim, Dialect::Statement)
    };
    statement.finish(&conclusion, &proof)
}

/// A statement without its conclusion, the module of its `IsGcd`, and a proof of that.
type Proved<'a> = (Statement<'a>, &'static str, String);

fn in_polynomials<'a>(named: &'a NamedTheorem, form: &'a Form, gcd: &Greatest) -> Proved<'a> {
    let mut statement = Statement::new(named, form, Some(Structure::Ring));
    let modulus = &named.modulus;
    let [properties, rules] = ["Polycert.PolynomialRing.Properties", "Polycert.Greatest"]
        .map(|module| statement.printer.needs.module(module));
    let (names, coefficients, (rule, laws), vanishes, independent);
    if gcd.content.is_some() {
        statement.assume("{K : CommutativeRing c ℓ} → IsGcdDomain K", "domain·");
        statement.assume("CharacteristicZero K", "χ");
        (names, coefficients) = ("IsGcdDomain; CharacteristicZero", "K");
        (rule, laws) = ("over-domain", "{m = 0} domain·".to_owned());
        vanishes = named.zero_vanishes();
        independent = format!("({properties}.independent-zero ring· χ)");
    } else {
        statement.printer.needs.module("Polycert.Field");
        statement.assume("(F : Field c ℓ)", "F");
        statement.assume("ZeroTest (Field.commutativeRing F)", "zero·");
        statement.assume(format!("Characteristic F {modulus}"), "χ");
        (names, coefficients) = ("ZeroTest; Independent", "(Field.commutativeRing F)");
        (rule, laws) = ("over-field", format!("F {{{modulus}}} zero·"));
        vanishes = format!("({properties}.numeral-vanishes ring· (Characteristic.vanishes χ))");
        independent = match gcd.parameters.is_empty() {
            true => format!("({properties}.independent-none ring· (Characteristic.least χ))"),
            false => "independent·".into(),
        };
    }
    statement.bind(&vanishes);
    let [variables, constants, parameters] = [&gcd.variables, &gcd.constants(), &gcd.parameters]
        .map(|list| statement.printer.variables(list));
    statement.assume(
        format!("IsPolynomialRing {coefficients} R {variables} {constants}"),
        "ring·",
    );
    if !gcd.parameters.is_empty() {
        statement.assume(
            format!("Independent R {modulus} {parameters}"),
            "independent·",
        );
    }
    let [a, b] = gcd.equations.map(|fact| statement.fact(fact));
    let vanish = vanish(&mut statement, gcd);
    let (printer, point) = (&mut statement.printer, &statement.point);
    printer.open("Polycert.GcdDomain", names);
    printer.open("Polycert.PolynomialRing", "IsPolynomialRing");
    let (layout, witnesses) = (layout(printer, gcd), witnesses(printer, gcd));
    let proof = format!(
        "{rules}.{rule} R {point} {layout} {laws} ring· {independent} {vanish} {witnesses} {a} {b}"
    );
    (statement, "Polycert.Divisibility", proof)
}

fn in_any_ring<'a>(named: &'a NamedTheorem, form: &'a Form, gcd: &Greatest) -> Proved<'a> {
    let mut statement = Statement::of_form(named, form);
    let (rule, units) = match form.structure {
        Structure::RationalAlgebra => ("bezout-rational", "invertible"),
        _ => ("bezout-modular", "χ"),
    };
    let [a, b] = gcd.equations.map(|fact| statement.fact(fact));
    let vanish = vanish(&mut statement, gcd);
    let (printer, image, point) = (&mut statement.printer, &gcd.images[0], &statement.point);
    let [p, q] = gcd.cofactors.map(|cofactor| printer.data(cofactor));
    let bezout = format!(
        "{}.{rule} R {point} {} {} {} {} {p} {q} {vanish} refl {units}",
        printer.needs.module("Polycert.Image.Bezout"),
        relations(printer, gcd),
        syntax::natural(&image.prime),
        inverses(printer, image),
        image.column,
    );
    let module = "Polycert.Divisibility";
    (
        statement,
        module,
        format!("{module}.gcd-intro R _ _ _ _ _ {a} {b} ({bezout})"),
    )
}

fn on_lists<'a>(named: &'a NamedTheorem, form: &'a Form, gcd: &Greatest) -> Proved<'a> {
    let mut statement = Statement::new(named, form, None);
    let rules = "Polycert.IntegerPolynomial.Terms";
    let printer = &mut statement.printer;
    printer.open(rules, "coefficientList");
    printer.open("Polycert.Series", "-ᶻ_");
    let terms = printer.arguments(
        &[gcd.gcd, gcd.operands[0], gcd.operands[1]],
        Dialect::Reflected,
    );
    let [a, b] = gcd.equations.map(|fact| printer.identity(fact));
    let proof = format!(
        "{rules}.gcd-of-terms{terms} {} {a} {b}",
        witnesses(printer, gcd)
    );
    (statement, "Polycert.IntegerPolynomial", proof)
}

/// The cofactors, what shows them coprime, and the proofs that it does.
fn witnesses(printer: &mut Printer, gcd: &Greatest) -> String {
    let ([p, q], images) = (
        gcd.cofactors.map(|cofactor| printer.data(cofactor)),
        images(printer, gcd),
    );
    match &gcd.content {
        Some(content) => format!("{p} {q} {images} {} refl refl", summands(printer, content)),
        None => format!("(λ ()) {p} {q} {images} refl"),
    }
}

/// The coefficients of a polynomial in one column, from degree 0 up.
fn coefficients(printer: &Printer, data: DataId, column: usize) -> Vec<BigInt> {
    let mut coefficients = Vec::new();
    for (coefficient, exponents) in printer.named.theorem.terms[data].monomials() {
        let degree = exponents[column] as usize;
        coefficients.resize(coefficients.len().max(degree + 1), BigInt::zero());
        coefficients[degree] = coefficient;
    }
    coefficients
}

/// A polynomial in `Z[x]`, with its coefficients in sight if there are few.
fn coefficient_list(printer: &mut Printer, term: TermId) -> String {
    let terms = &printer.named.theorem.terms;
    let data = terms.data_of(term);
    if terms[data].polynomial.degree(0) < SHOWN_DEGREE {
        syntax::list(coefficients(printer, data, 0).iter().map(syntax::integer))
    } else {
        format!("(coefficientList {})", printer.data(data))
    }
}

fn relations(printer: &mut Printer, gcd: &Greatest) -> String {
    let each = gcd.relations.iter();
    syntax::list(each.map(|r| format!("({} , {})", r.column, printer.data(r.polynomial))))
}

/// That each relation vanishes.
fn vanish(statement: &mut Statement, gcd: &Greatest) -> String {
    syntax::list(gcd.relations.iter().map(|r| statement.fact(r.fact)))
}

/// The library's `Columns`.
fn layout(printer: &mut Printer, gcd: &Greatest) -> String {
    let module = printer.needs.module("Polycert.Greatest.Decide");
    let [variables, parameters] =
        [&gcd.variables, &gcd.parameters].map(|list| syntax::numbers(list));
    let relations = relations(printer, gcd);
    format!("({module}.columns {variables} {relations} {parameters})")
}

/// The last three fields of the library's `Image`. Its decider reduces by the relations and by the
/// leading cofactor, so it needs none of their multipliers.
fn inverses(printer: &mut Printer, image: &Image) -> String {
    let prelude = printer.needs.module("Polycert.Prelude");
    let leads = image.leads.iter();
    let leads = syntax::list(leads.map(|unit| printer.data(unit.multipliers[0])));
    let other = printer.data(image.bezout.multipliers[1 - image.side]);
    format!("{prelude}.{} {leads} {other}", image.side == 0)
}

fn images(printer: &mut Printer, gcd: &Greatest) -> String {
    let [module, base] = ["Polycert.Image", "Polycert.Image.Base"].map(|m| printer.needs.module(m));
    syntax::list(gcd.images.iter().map(|image| {
        let mut lower =
            (image.extension).map_or_else(Vec::new, |(t, m)| coefficients(printer, m, t));
        lower.pop();
        let residue = |c: &BigInt| {
            let prime = BigInt::from(image.prime.clone());
            syntax::integer(&((c % &prime + &prime) % &prime))
        };
        let lower = syntax::list(lower.iter().map(residue));
        let coordinate = |at: &Option<DataId>| at.map_or("con 0".into(), |at| printer.data(at));
        let point = syntax::list(image.point.iter().map(coordinate));
        let (prime, inverses) = (syntax::natural(&image.prime), inverses(printer, image));
        format!("{module}.image ({base}.base {prime} {lower}) {point} {inverses}")
    }))
}

fn summands(printer: &mut Printer, content: &Content) -> String {
    let module = printer.needs.module("Polycert.Greatest.Decide");
    let mut summands = Vec::new();
    for (side, exponents, weight) in &content.terms {
        let (side, exponents) = (["First", "Second"][*side], syntax::numbers(exponents));
        let weight = printer.data(*weight);
        summands.push(format!("{module}.of{side} {exponents} {weight}"));
    }
    for (at, multiplier) in content.multipliers.iter().enumerate() {
        let multiplier = printer.data(*multiplier);
        summands.push(format!("{module}.ofRelation {at} {multiplier}"));
    }
    syntax::list(summands)
}
