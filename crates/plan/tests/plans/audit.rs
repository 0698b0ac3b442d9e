//! Reads a plan as a prover would, but at once: every reflected fact is worked out.

use num_bigint::BigInt;
use polycert_certificate::Limits;
use polycert_checker::algebra::{Element, Ring, Scalar};
use polycert_plan::divisibility::{self, Bound};
use polycert_plan::{
    Conclusion, Form, Hypothesis, Proof, Proposition, Structure, Term, TermId, Theorem, Written,
};

fn value(theorem: &Theorem, ring: &Ring, id: TermId) -> Scalar {
    let of = |id| value(theorem, ring, id);
    match theorem.terms[id] {
        Term::Natural(ref n) => ring.integer(n.clone()),
        Term::Variable(column) => ring.reduce(ring.monomial(column, 1)),
        Term::Data(data) => ring.reduce(theorem.terms[data].polynomial.clone()),
        Term::Neg(a) => ring.neg(&of(a)),
        Term::Add(a, b) => ring.add(&of(a), &of(b)),
        Term::Sub(a, b) => ring.sub(&of(a), &of(b)),
        Term::Mul(a, b) => ring.mul(&of(a), &of(b)),
        Term::Div(a, b) => ring.mul(
            &of(a),
            &ring.inverse(&of(b)).expect("a division outside a field"),
        ),
        Term::Pow(a, n) => ring
            .power(&of(a).into(), &n.into())
            .map(|mut power| power.entries.remove(0)),
    }
    .unwrap()
}

pub fn audit(theorem: &Theorem) {
    if let Conclusion::Greatest(gcd) = &theorem.conclusion {
        crate::witnesses::audit(theorem, gcd);
    }
    let free = |modulus: BigInt| {
        Ring::free(
            theorem.variables.clone(),
            theorem.variables.len(),
            modulus,
            Limits::default(),
        )
    };
    let [ring, mut field] = [(); 2].map(|()| free(theorem.modulus.clone().into()));
    field.field_from = Some(field.width());
    for form in theorem.forms.iter() {
        let Conclusion::MatrixEquation(equation) = theorem.concluded(form) else {
            continue;
        };
        for product in equation
            .products
            .iter()
            .filter(|each| each.entries.is_empty())
        {
            let [a, b, c] = product.matrices.each_ref().map(|rows| {
                let entries = rows
                    .concat()
                    .into_iter()
                    .map(|id| value(theorem, &ring, id));
                Element {
                    shape: Some((rows.len(), rows[0].len())),
                    entries: entries.collect(),
                }
            });
            assert!(
                ring.minus(&ring.times(&a, &b).unwrap(), &c)
                    .unwrap()
                    .entries
                    .iter()
                    .all(Scalar::is_zero)
            );
        }
    }
    for (id, _) in theorem.needed() {
        let (index, fact) = (id.0, &theorem.facts[id.0]);
        match (&fact.proof, fact.proposition) {
            (Proof::Hypothesis(number), proposition) => {
                assert_eq!(theorem.hypotheses[*number], proposition)
            }
            (Proof::Decide(multiples), Proposition::Equal(left, right)) => {
                let rest = |ring: &Ring| {
                    let difference = |a, b| {
                        ring.sub(&value(theorem, ring, a), &value(theorem, ring, b))
                            .unwrap()
                    };
                    multiples
                        .iter()
                        .fold(difference(left, right), |rest, &(given, multiplier)| {
                            assert!(given.0 < index);
                            let Proposition::Equal(p, q) = theorem.facts[given.0].proposition
                            else {
                                panic!("not an equation")
                            };
                            ring.sub(
                                &rest,
                                &ring
                                    .mul(&value(theorem, ring, multiplier), &difference(p, q))
                                    .unwrap(),
                            )
                            .unwrap()
                        })
                };
                assert!(
                    rest(&ring).is_zero(),
                    "{} is false",
                    proposition(theorem, &theorem.forms[0], fact.proposition)
                );
            }
            (Proof::Numeral, Proposition::NonZero(n) | Proposition::Divides(n, _)) => {
                assert!(
                    matches!(theorem.terms[n], Term::Natural(_))
                        && !value(theorem, &ring, n).is_zero()
                );
                assert!(matches!(
                    theorem.structure,
                    Structure::Field | Structure::RationalAlgebra
                ));
            }
            (Proof::Clear(_), Proposition::Quotient(e, n, d)) => {
                assert!(
                    matches!(theorem.terms[d], Term::Natural(_)) && theorem.structure.is_field()
                );
                let [e, n, d] = [e, n, d].map(|id| value(theorem, &field, id));
                assert!(!d.is_zero() && field.equal(&field.mul(&e, &d).unwrap(), &n).unwrap());
            }
            (Proof::Lemma(_, premises) | Proof::Theorem { premises, .. }, _) => {
                assert!(premises.iter().all(|premise| premise.0 < index));
            }
            other => panic!("a proof of the wrong kind: {other:?}"),
        }
    }
}

pub fn term(theorem: &Theorem, id: TermId, context: u8) -> String {
    let of = |id, context| term(theorem, id, context);
    let (text, level) = match theorem.terms[id] {
        Term::Natural(ref n) => (n.to_string(), 4),
        Term::Variable(column) => (theorem.variables[column].clone(), 4),
        Term::Data(data) => (
            theorem.terms[data].name.clone().unwrap_or("UNNAMED".into()),
            4,
        ),
        Term::Neg(a) => (format!("-{}", of(a, 3)), 2),
        Term::Add(a, b) => (format!("{} + {}", of(a, 0), of(b, 1)), 0),
        Term::Sub(a, b) => (format!("{} - {}", of(a, 0), of(b, 1)), 0),
        Term::Mul(a, b) => (format!("{}*{}", of(a, 1), of(b, 3)), 1),
        Term::Div(a, b) => (format!("{}/{}", of(a, 1), of(b, 3)), 1),
        Term::Pow(a, n) => (format!("{}^{n}", of(a, 4)), 3),
    };
    if level < context {
        format!("({text})")
    } else {
        text
    }
}

fn proposition(theorem: &Theorem, form: &Form, proposition: Proposition) -> String {
    let side = |at, id| match form.written.get(&(proposition, at)) {
        Some(side) => written(theorem, side),
        None => term(theorem, id, 0),
    };
    let call = |name: &str, terms: &[TermId]| {
        format!(
            "{name}({})",
            terms
                .iter()
                .map(|&id| term(theorem, id, 0))
                .collect::<Vec<_>>()
                .join(", ")
        )
    };
    match proposition {
        Proposition::Equal(a, b) => format!("{} = {}", side(0, a), side(1, b)),
        Proposition::NonZero(a) => format!("{} ≠ 0", side(0, a)),
        Proposition::Divides(d, a) => call("Divides", &[d, a]),
        Proposition::Coprime(a, b) => call("Coprime", &[a, b]),
        Proposition::IsGcd(g, a, b) => call("IsGcd", &[g, a, b]),
        Proposition::CommonDivide(a, b, w) => call("CommonDivide", &[a, b, w]),
        other => panic!("{other:?} is in a statement"),
    }
}

/// The expression, with each of its terms in place of the name for it.
pub fn written(theorem: &Theorem, written: &Written) -> String {
    let (expression, context) = (
        &written.expression,
        if written.is_matrix(written.expression.root()) {
            0
        } else {
            1
        },
    );
    let mut names =
        Vec::from_iter((written.terms.iter()).map(|(&name, &id)| (&expression.names()[name], id)));
    names.sort_by_key(|(name, _)| std::cmp::Reverse(name.len()));
    let fill =
        |text: String, (name, id): (&String, _)| text.replace(name, &term(theorem, id, context));
    names.into_iter().fold(expression.to_string(), fill)
}

/// What one form of a theorem says, on one line.
pub fn statement(theorem: &Theorem, form: &Form) -> String {
    let facts = |facts: &[polycert_plan::FactId]| {
        facts
            .iter()
            .map(|id| proposition(theorem, form, theorem.facts[id.0].proposition))
            .collect::<Vec<_>>()
            .join(" ∧ ")
    };
    let conclusion = match theorem.concluded(form) {
        Conclusion::Coefficients(product) => facts(&[product.fact]),
        Conclusion::MatrixEquation(equation) => equation
            .sides
            .each_ref()
            .map(|side| written(theorem, side))
            .join(" = "),
        Conclusion::Facts(ids) => facts(ids),
        Conclusion::Goal(goal) => format!("{:?}", goal.cases),
        Conclusion::Matrix(product) => facts(&product.entries.concat()),
        Conclusion::Rational(value) => format!(
            "Rational({}, {}, {})",
            value.expression, value.numerator, value.denominator
        ),
        Conclusion::Greatest(gcd) => {
            let claim = gcd.claim();
            let base = if gcd.content.is_some() { "D" } else { "K" };
            match gcd.form {
                divisibility::GcdForm::Lists => format!("{} in Z[x]", claim.predicate()),
                divisibility::GcdForm::AnyRing => proposition(theorem, form, claim),
                divisibility::GcdForm::PolynomialRing => format!(
                    "{} in {base}{:?}",
                    proposition(theorem, form, claim),
                    gcd.variables
                ),
            }
        }
        Conclusion::Reduced(reduced) => {
            let bound = match &reduced.bound {
                Bound::Monomials { leading, .. } => format!("{leading:?}"),
                other => format!("{other:?}"),
            };
            format!(
                "{} is below {bound}",
                term(theorem, reduced.remainder.term, 0)
            )
        }
    };
    let hypothesis = |hypothesis: &Hypothesis| match hypothesis {
        Hypothesis::Plain(plain) => proposition(theorem, form, *plain) + " → ",
        Hypothesis::EachNonZero(each, _) => format!("each of {} ≠ 0 → ", each.expression),
    };
    let hypotheses: String = form.hypotheses.iter().map(hypothesis).collect();
    format!(
        "{:?} {} {:?}: {hypotheses}{conclusion}",
        form.structure, theorem.modulus, theorem.variables
    )
    .replace('"', "")
}
