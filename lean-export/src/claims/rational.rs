//! Closed expressions in Lean's `Rat`.

use crate::code::BY_KERNEL;
use crate::expression::{Printer, natural, operation, operator};
use crate::notation::{Level, Notation, Operator};
use crate::statement::Statement;
use crate::writer::Writer;
use crate::{facts, numeral};
use num_traits::{One, Signed};
use polycert_plan::{Form, RationalValue, Written};
use polycert_syntax::Node;

/// A longer sum or product is bracketed into groups of this many, to spare Lean's stack.
const LONGEST_CHAIN: usize = 100;

/// An expression, with a proof of `Rational.Computes` that has the same shape.
struct Computed(Notation, String);

/// Operands of one level, each with the operator before it. The first has `+` or `*`.
type Operands = Vec<(Operator, Computed)>;

fn number(notation: Notation) -> Computed {
    Computed(notation, "(.num _)".into())
}

fn negated(a: Computed) -> Computed {
    Computed(a.0.negated(), format!("(.neg {})", a.1))
}

fn binary(a: Computed, (operator, b): (Operator, Computed)) -> Computed {
    let proof = format!("(.{} {} {})", operator.name(), a.1, b.1);
    Computed(a.0.binary(operator, b.0), proof)
}

fn join(mut chain: Operands) -> Computed {
    loop {
        let (plain, mut rest, mut groups) = (chain[0].0, chain.into_iter(), Operands::new());
        while let Some((operator, first)) = rest.next() {
            let first = match operator {
                Operator::Add | Operator::Mul => first,
                Operator::Sub => negated(first),
                Operator::Div => binary(number(natural(&One::one())), (operator, first)),
            };
            let group = rest.by_ref().take(LONGEST_CHAIN - 1).fold(first, binary);
            groups.push((plain, group));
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
    let chain = written.fold(expression.root(), |id, mut operands: Vec<Operands>| {
        if let Some(operator) = operator(&expression[id]) {
            let plain = match operator {
                Operator::Add | Operator::Sub => Operator::Add,
                Operator::Mul | Operator::Div => Operator::Mul,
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
        let (notations, proofs): (_, Vec<String>) = operands.unzip();
        let proof = match expression[id] {
            Node::Integer(_) => "(.num _)".into(),
            Node::Variable(_) => "(.index _)".into(),
            Node::Neg(_) => format!("(.neg {})", proofs[0]),
            Node::Pow(_, n) => match expression[n] {
                Node::Integer(_) => format!("(.pow {} _)", proofs[0]),
                _ => format!("(.zpow {} _)", proofs[0]),
            },
            _ => format!("(.{} _ _ fun _ => {})", operation(written, id), proofs[0]),
        };
        vec![(Operator::Add, Computed(printer.node(id, notations), proof))]
    });
    join(chain)
}

pub fn state<'w>(writer: &mut Writer<'w>, form: &'w Form, claim: &RationalValue) {
    let (numerator, denominator) = (&claim.numerator, &claim.denominator);
    writer.source.imports.insert("Rational");
    let statement = Statement::new(writer, form);
    let written = Written::new(claim.expression.clone());
    let printer = Printer::new(&written, None, statement.scope.clone());
    let [rat, gcd] = ["Rat", "Nat.gcd"].map(|name| printer.scope.global("", name));

    let mut value = number(natural(numerator.magnitude()));
    if numerator.is_negative() {
        value = negated(value);
    }
    if !denominator.is_one() {
        value = binary(value, (Operator::Div, number(natural(denominator))));
    }
    let (left, equal) = (computed(&printer), printer.library("Computes.equal"));
    let mut conclusion = format!("{} = {}", left.0.typed(&rat).text(), value.0.text());
    let mut proof = format!("({equal} {} {} {BY_KERNEL})", left.1, value.1);
    if !denominator.is_one() {
        facts::prove(statement.writer);
        let [n, d] = [numerator.magnitude(), denominator].map(numeral::shown);
        conclusion += &format!(" ∧\n    {gcd} {n} {d} = 1");
        let sign = if numerator.is_negative() { "_neg" } else { "" };
        let (lowest, bezout) = (printer.library("lowest"), statement.lemma(claim.bezout));
        proof = format!("⟨{proof}, ({lowest}{sign} {bezout})⟩");
    }
    statement.finish(&conclusion, proof);
}
