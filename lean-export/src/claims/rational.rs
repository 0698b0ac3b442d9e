//! Closed expressions in Lean's `Rat`.

use crate::code::Code;
use crate::expression::{Printer, natural, operation, operator};
use crate::facts::Published;
use crate::notation::{Level, Notation, Operator};
use crate::numeral;
use crate::statement::Statement;
use crate::writer::Writer;
use num_traits::{One, Signed};
use polycert_plan::{RationalValue, Written};
use polycert_syntax::Node;

/// A longer sum or product is bracketed into groups of this many, to spare Lean's stack.
const LONGEST_CHAIN: usize = 100;

/// An expression, with a proof of `Rational.Computes` that has the same shape.
struct Computed(Notation, Code);

/// Operands of one level, each with the operator before it. The first has `+` or `*`.
type Chain = Vec<(Operator, Computed)>;

fn number(notation: Notation) -> Computed {
    Computed(notation, Code::new("(.num _)"))
}

fn negated(a: Computed) -> Computed {
    Computed(a.0.negated(), Code::call(".neg", [a.1]))
}

fn binary(a: Computed, (operator, b): (Operator, Computed)) -> Computed {
    let proof = Code::call(&format!(".{}", operator.name()), [a.1, b.1]);
    Computed(a.0.binary(operator, b.0), proof)
}

fn join(mut chain: Chain) -> Computed {
    loop {
        let (plain, mut rest, mut groups) = (chain[0].0, chain.into_iter(), Chain::new());
        while let Some((operator, first)) = rest.next() {
            let first = match operator {
                Operator::Add | Operator::Mul => first,
                Operator::Sub => negated(first),
                Operator::Div => binary(number(natural(&One::one())), (operator, first)),
            };
            groups.push((
                plain,
                rest.by_ref().take(LONGEST_CHAIN - 1).fold(first, binary),
            ));
        }
        if groups.len() == 1 {
            return groups.remove(0).1;
        }
        // Without brackets the first group would be read as part of the outer chain.
        let Computed(first, _) = &mut groups[0].1;
        *first = Notation::new(first.clone().at(Level::Atom), Level::Atom);
        chain = groups;
    }
}

fn computed(printer: &Printer<'_>) -> Computed {
    let (written, expression) = (printer.written, &printer.written.expression);
    join(
        written.fold(expression.root(), |id, mut operands: Vec<Chain>| {
            if let Some(operator) = operator(&expression[id]) {
                let plain = if operator.level() == Level::Sum {
                    Operator::Add
                } else {
                    Operator::Mul
                };
                let (right, mut left) = (join(operands.remove(1)), operands.remove(0));
                // Integer division is exact only in the order written, so it is not regrouped.
                if left[0].0 != plain || written.positions[id.index()].is_integer {
                    left = vec![(plain, join(left))];
                }
                left.push((operator, right));
                return left;
            }
            let operands = operands.into_iter().map(join).map(|each| (each.0, each.1));
            let (notations, mut proofs): (_, Vec<Code>) = operands.unzip();
            let any = Code::new("_");
            proofs.truncate(1);
            let proof = match expression[id] {
                Node::Integer(_) => Code::call(".num", [any]),
                Node::Variable(_) => Code::call(".index", [any]),
                Node::Neg(_) => Code::call(".neg", proofs),
                Node::Pow(_, n) => {
                    let is_literal = matches!(expression[n], Node::Integer(_));
                    Code::call(
                        if is_literal { ".pow" } else { ".zpow" },
                        [proofs.remove(0), any],
                    )
                }
                _ => Code::call(&format!(".{} _ _ fun _ =>", operation(written, id)), proofs),
            };
            vec![(Operator::Add, Computed(printer.node(id, notations), proof))]
        }),
    )
}

pub fn state(writer: &mut Writer<'_>, name: &str, claim: &RationalValue) {
    let (written, bezout) = (Written::new(claim.expression.clone()), claim.bezout);
    let (numerator, denominator) = (&claim.numerator, &claim.denominator);
    writer.source.imports.insert("Rational");
    let form = &writer.theorem.forms[0];
    let statement = Statement::new(writer, &Published::default(), form);
    let printer = Printer::new(&written, None, writer.members.clone());
    let scope = &printer.scope;

    let mut value = number(natural(numerator.magnitude()));
    if numerator.is_negative() {
        value = negated(value);
    }
    if !denominator.is_one() {
        value = binary(value, (Operator::Div, number(natural(denominator))));
    }
    let left = computed(&printer);
    let equation = format!(
        "{} = {}",
        left.0.typed(&scope.global("", "Rat")).text(),
        value.0.text()
    );
    let mut signature = Code::new(format!(" :\n    {equation}"));
    let mut proof = Code::call(
        &printer.library("Computes.equal"),
        [left.1, value.1, Code::by_kernel()],
    );
    if !denominator.is_one() {
        let facts = writer.prove(&[bezout], &mut Published::default());
        let [n, d] = [numerator.magnitude(), denominator].map(numeral::shown);
        let gcd = scope.global("", "Nat.gcd");
        signature = signature.then(&format!(" ∧\n    {gcd} {n} {d} = 1"));
        let sign = if numerator.is_negative() { "_neg" } else { "" };
        let lemma = printer.library(&format!("lowest{sign}"));
        let lowest = Code::call(&lemma, [statement.hidden(&facts.lemmas[&bezout])]);
        proof = Code::conjunction(vec![proof, lowest]);
    }
    writer.add(name, form, signature, proof);
}
