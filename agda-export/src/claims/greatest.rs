//! Greatest common divisors and lowest terms, from the images of the cofactors.

use num_bigint::BigInt;
use polycert_plan::divisibility::{Content, GcdForm, Greatest, Image};
use polycert_plan::{DataId, Form, Structure, TermId};

use crate::block::Block;
use crate::named::NamedTheorem;
use crate::statement::Statement;
use crate::syntax;
use crate::terms::{Dialect, Printer};

/// Up to this degree, a statement shows its lists of coefficients.
const SHOWN_DEGREE: u64 = 300;

const PROPERTIES: &str = "Polycert.PolynomialRing.Properties";
const DECIDE: &str = "Polycert.Greatest.Decide";

pub(crate) fn state(named: &NamedTheorem, form: &Form, gcd: &Greatest) -> Block {
    let (mut statement, mut proof) = match gcd.form {
        GcdForm::PolynomialRing => in_polynomials(named, form, gcd),
        GcdForm::AnyRing => in_any_ring(named, form, gcd),
        GcdForm::Lists => on_lists(named, form, gcd),
    };
    let module = match gcd.form {
        GcdForm::Lists => "Polycert.IntegerPolynomial",
        GcdForm::AnyRing | GcdForm::PolynomialRing => "Polycert.Divisibility",
    };
    let (printer, claim) = (&mut statement.printer, gcd.claim());
    // The proof is of `IsGcd`, which for coprime operands is of 1.
    if gcd.coprime {
        proof = format!("{module}.IsGcd.greatest ({proof})");
    }
    let conclusion = if gcd.form == GcdForm::Lists {
        let list = |term| coefficient_list(printer, term);
        let lists = Vec::from_iter(claim.terms().into_iter().map(list)).join(" ");
        format!("{} {lists}", printer.using(module, claim.predicate()))
    } else {
        printer.proposition(claim, Dialect::Statement)
    };
    statement.finish(&conclusion, &proof)
}

/// A statement without its conclusion, and a proof of its `IsGcd`.
type Proved<'a> = (Statement<'a>, String);

fn in_polynomials<'a>(named: &'a NamedTheorem, form: &'a Form, gcd: &Greatest) -> Proved<'a> {
    let mut statement = Statement::new(named, form, Some(Structure::Ring));
    let modulus = &named.modulus;
    let (names, coefficients, (rule, laws), vanishes, independent);
    if gcd.content.is_some() {
        statement.assume("{K : CommutativeRing c ℓ} → IsGcdDomain K", "domain·");
        statement.assume("CharacteristicZero K", "χ");
        (names, coefficients) = ("IsGcdDomain; CharacteristicZero", "K");
        (rule, laws) = ("over-domain", "{m = 0} domain·".to_owned());
        vanishes = named.zero_vanishes();
        independent = format!("({PROPERTIES}.independent-zero ring· χ)");
    } else {
        statement.assume("(F : Field c ℓ)", "F");
        statement.assume("ZeroTest (Field.commutativeRing F)", "zero·");
        statement.assume(format!("Characteristic F {modulus}"), "χ");
        (names, coefficients) = ("ZeroTest; Independent", "(Field.commutativeRing F)");
        (rule, laws) = ("over-field", format!("F {{{modulus}}} zero·"));
        vanishes = format!("({PROPERTIES}.numeral-vanishes ring· (Characteristic.vanishes χ))");
        independent = match gcd.parameters.is_empty() {
            true => format!("({PROPERTIES}.independent-none ring· (Characteristic.least χ))"),
            false => "independent·".into(),
        };
    }
    statement.bind(&vanishes);
    let [variables, constants, parameters] = [&gcd.variables, &gcd.constants(), &gcd.parameters]
        .map(|list| statement.printer.variables(list));
    let ring = format!("IsPolynomialRing {coefficients} R {variables} {constants}");
    statement.assume(ring, "ring·");
    if !gcd.parameters.is_empty() {
        let independent = format!("Independent R {modulus} {parameters}");
        statement.assume(independent, "independent·");
    }
    let [a, b, vanish] = facts(&mut statement, gcd);
    let (printer, point) = (&mut statement.printer, &statement.point);
    printer.open("Polycert.GcdDomain", names);
    printer.open("Polycert.PolynomialRing", "IsPolynomialRing");
    let [variables, parameters] = [&gcd.variables, &gcd.parameters].map(|c| syntax::numbers(c));
    let (relations, witnesses) = (relations(printer, gcd), witnesses(printer, gcd));
    let proof = format!(
        "Polycert.Greatest.{rule} R {point} ({DECIDE}.columns {variables} {relations} {parameters}) \
        {laws} ring· {independent} {vanish} {witnesses} {a} {b}"
    );
    (statement, proof)
}

fn in_any_ring<'a>(named: &'a NamedTheorem, form: &'a Form, gcd: &Greatest) -> Proved<'a> {
    let mut statement = Statement::of_form(named, form);
    let (rule, units) = match form.structure {
        Structure::RationalAlgebra => ("bezout-rational", "invertible"),
        _ => ("bezout-modular", "χ"),
    };
    let [a, b, vanish] = facts(&mut statement, gcd);
    let (printer, image, point) = (&mut statement.printer, &gcd.images[0], &statement.point);
    let [p, q] = gcd.cofactors.map(|cofactor| printer.data(cofactor));
    let (relations, inverses) = (relations(printer, gcd), inverses(printer, image));
    let (prime, x) = (syntax::natural(&image.prime), image.column);
    let proof = format!(
        "Polycert.Divisibility.gcd-intro R _ _ _ _ _ {a} {b} (Polycert.Image.Bezout.{rule} R {point} \
        {relations} {prime} {inverses} {x} {p} {q} {vanish} refl {units})"
    );
    (statement, proof)
}

fn on_lists<'a>(named: &'a NamedTheorem, form: &'a Form, gcd: &Greatest) -> Proved<'a> {
    let mut statement = Statement::new(named, form, None);
    let rules = "Polycert.IntegerPolynomial.Terms";
    let printer = &mut statement.printer;
    printer.open(rules, "coefficientList");
    printer.open("Polycert.Series", "-ᶻ_");
    let terms = [gcd.gcd, gcd.operands[0], gcd.operands[1]];
    let terms = printer.arguments(&terms, Dialect::Reflected);
    let [a, b] = gcd.equations.map(|fact| printer.identity(fact));
    let witnesses = witnesses(printer, gcd);
    (
        statement,
        format!("{rules}.gcd-of-terms{terms} {witnesses} {a} {b}"),
    )
}

/// The cofactors, what shows them coprime, and the proofs that it does.
fn witnesses(printer: &mut Printer, gcd: &Greatest) -> String {
    let [p, q] = gcd.cofactors.map(|cofactor| printer.data(cofactor));
    let images = syntax::list(gcd.images.iter().map(|each| image(printer, each)));
    match &gcd.content {
        Some(content) => format!("{p} {q} {images} {} refl refl", summands(printer, content)),
        None => format!("(λ ()) {p} {q} {images} refl"),
    }
}

/// A polynomial in `Z[x]`, with its coefficients in sight if there are few.
fn coefficient_list(printer: &mut Printer, term: TermId) -> String {
    let terms = &printer.named.theorem.terms;
    let data = terms.data_of(term);
    if terms[data].polynomial.degree(0) < SHOWN_DEGREE {
        syntax::list(terms[data].coefficients(0).iter().map(syntax::integer))
    } else {
        format!("(coefficientList {})", printer.data(data))
    }
}

fn relations(printer: &mut Printer, gcd: &Greatest) -> String {
    let each = gcd.relations.iter();
    syntax::list(each.map(|r| format!("({} , {})", r.column, printer.data(r.polynomial))))
}

/// The two equations, and that each relation vanishes.
fn facts(statement: &mut Statement, gcd: &Greatest) -> [String; 3] {
    let [a, b] = gcd.equations.map(|fact| statement.fact(fact));
    let vanish = syntax::list(gcd.relations.iter().map(|r| statement.fact(r.fact)));
    [a, b, vanish]
}

/// The last three fields of the library's `Image`. Its decider reduces by the relations and by the
/// leading cofactor, so it needs none of their multipliers.
fn inverses(printer: &mut Printer, image: &Image) -> String {
    let leads = image.leads.iter();
    let leads = syntax::list(leads.map(|unit| printer.data(unit.multipliers[0])));
    let other = printer.data(image.bezout.multipliers[1 - image.side]);
    format!("Polycert.Prelude.{} {leads} {other}", image.side == 0)
}

fn image(printer: &mut Printer, image: &Image) -> String {
    let terms = &printer.named.theorem.terms;
    let mut lower = (image.extension).map_or_else(Vec::new, |(t, m)| terms[m].coefficients(t));
    lower.pop();
    let prime = BigInt::from(image.prime.clone());
    let residue = |c: &BigInt| syntax::integer(&((c % &prime + &prime) % &prime));
    let lower = syntax::list(lower.iter().map(residue));
    let coordinate = |at: &Option<DataId>| at.map_or("con 0".into(), |at| printer.data(at));
    let point = syntax::list(image.point.iter().map(coordinate));
    let (prime, inverses) = (syntax::natural(&image.prime), inverses(printer, image));
    format!("Polycert.Image.image (Polycert.Image.Base.base {prime} {lower}) {point} {inverses}")
}

fn summands(printer: &mut Printer, content: &Content) -> String {
    let mut summands = Vec::new();
    for (side, exponents, weight) in &content.terms {
        let (side, exponents) = (["First", "Second"][*side], syntax::numbers(exponents));
        let weight = printer.data(*weight);
        summands.push(format!("{DECIDE}.of{side} {exponents} {weight}"));
    }
    for (at, multiplier) in content.multipliers.iter().enumerate() {
        let multiplier = printer.data(*multiplier);
        summands.push(format!("{DECIDE}.ofRelation {at} {multiplier}"));
    }
    syntax::list(summands)
}
