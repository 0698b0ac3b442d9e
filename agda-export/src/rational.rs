//! Closed rational claims, whose sums and products stay binders.

use num_bigint::{BigInt, BigUint};
use polycert_plan::{FactId, Setting};
use polycert_syntax::{Expr, Node, NodeId};

use crate::names;
use crate::proof::fact_name;
use crate::statement::structure;
use crate::syntax::{self, Level, Piece, Shape};
use crate::terms::Printer;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    /// An element of the field.
    Field,
    /// The library's `Closed`, which Agda evaluates.
    Closed,
    /// A bound or an exponent.
    Integer,
}

fn shape(expression: &Expr, names: &[String], at: (NodeId, Dialect)) -> Shape<(NodeId, Dialect)> {
    let (node, dialect) = at;
    let operator = |symbol: &str| match dialect {
        Dialect::Field => symbol.to_owned(),
        Dialect::Closed => format!("⊙{symbol}"),
        Dialect::Integer => format!("{symbol}ᶻ"),
    };
    let infix =
        |level, a, symbol, b| Shape::infix(level, (a, dialect), &operator(symbol), (b, dialect));
    let series = |symbol, body, index: usize, from, to| Shape {
        level: Level::Lambda,
        pieces: vec![
            Piece::Text(operator(symbol) + " "),
            Piece::Operand((from, Dialect::Integer), Level::Atom),
            Piece::Text(" ".into()),
            Piece::Operand((to, Dialect::Integer), Level::Atom),
            Piece::Text(format!(" λ {} → ", names[index])),
            Piece::Operand((body, dialect), Level::Lambda),
        ],
    };
    match expression[node] {
        Node::Integer(ref number) => match dialect {
            Dialect::Field => syntax::numeral(number),
            Dialect::Closed => Shape::text(
                Level::Application,
                format!("natural {}", syntax::natural(number)),
            ),
            Dialect::Integer => Shape::text(
                Level::Application,
                format!("pos {}", syntax::natural(number)),
            ),
        },
        Node::Variable(name) => match dialect {
            Dialect::Field => Shape::text(Level::Application, format!("fromInt {}", names[name])),
            Dialect::Closed => Shape::text(Level::Application, format!("index {}", names[name])),
            Dialect::Integer => Shape::text(Level::Atom, names[name].clone()),
        },
        Node::Neg(a) => Shape::negation(&operator("-"), (a, dialect)),
        Node::Add(a, b) => infix(Level::Sum, a, "+", b),
        Node::Sub(a, b) => infix(Level::Sum, a, "-", b),
        Node::Mul(a, b) => infix(Level::Product, a, "*", b),
        Node::Div(a, b) => infix(Level::Product, a, "/", b),
        Node::Pow(a, b) if dialect == Dialect::Integer => infix(Level::Power, a, "^", b),
        Node::Pow(a, b) => match &expression[b] {
            Node::Integer(exponent) => Shape::power((a, dialect), &operator("^"), exponent),
            _ => Shape::infix(
                Level::Power,
                (a, dialect),
                &operator("**"),
                (b, Dialect::Integer),
            ),
        },
        Node::Sum {
            body,
            index,
            from,
            to,
        } => series("∑", body, index, from, to),
        Node::Product {
            body,
            index,
            from,
            to,
        } => series("∏", body, index, from, to),
        _ => unreachable!("the planner lets only arithmetic into a closed rational claim"),
    }
}

/// The theorem that `expression` is this fraction, in lowest terms by the fact `bezout`.
pub(crate) fn statement(
    printer: &mut Printer,
    expression: &Expr,
    (numerator, denominator): (&BigInt, &BigUint),
    bezout: FactId,
) -> String {
    let names = names::variables(expression.names());
    let [value, closed] = [Dialect::Field, Dialect::Closed].map(|dialect| {
        let root = (expression.root(), dialect);
        syntax::print(root, Level::Atom, |at| shape(expression, &names, at))
    });
    let fraction = format!(
        "({}) {}",
        syntax::integer(numerator),
        syntax::natural(denominator)
    );
    let signature = format!("Characteristic F 0 → LowestTerms {value} {fraction}");
    let subject = printer.subject;
    let needs = &mut printer.needs;
    let proof = format!(
        "λ χ → {}.lowest-terms F χ {closed} {fraction} ({}.{} {}.integers refl λ _ → pos 0) refl",
        needs.module("Polycert.Rational.Sound"),
        subject.proof_module(),
        fact_name(bezout),
        needs.module("Polycert.Integer"),
    );
    let (parameter, open) = structure(Setting::Field, needs);
    let mut text = format!("module _ {parameter} where\n") + &syntax::line(1, &open);
    for (module, rest) in [
        ("Polycert.Rational", "F"),
        (
            "Polycert.Series",
            "using (-ᶻ_; _+ᶻ_; _-ᶻ_; _*ᶻ_; _/ᶻ_; _^ᶻ_; ∑ᶻ; ∏ᶻ)",
        ),
        (
            "Polycert.Rational.Closed",
            "using (natural; index; ⊙-_; _⊙+_; _⊙-_; _⊙*_; _⊙/_; _⊙^_; _⊙**_; ⊙∑; ⊙∏)",
        ),
    ] {
        text += &syntax::line(1, &format!("open {} {rest}", needs.module(module)));
    }
    text + "\n" + &syntax::definition(1, &subject.name, &signature, &proof)
}
