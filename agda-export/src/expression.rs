//! The user's expressions, whose sums and products stay binders.

use polycert_plan::Written;
use polycert_syntax::{Node, NodeId};

use crate::names;
use crate::syntax::{self, Level, Phrase};
use crate::terms::{Dialect, Printer};

const INTEGERS: &str = "-ᶻ_; _+ᶻ_; _-ᶻ_; _*ᶻ_; _/ᶻ_; _^ᶻ_; ∑ᶻ; ∏ᶻ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    /// An element of a theorem's ring, or a matrix of those, in a statement.
    Ring,
    /// The same in a proof, where a matrix is the library's `Formula`.
    Proof,
    /// A rational number in a field, by `Polycert.Rational`.
    Rational,
    /// The library's `Closed`, which Agda evaluates.
    Closed,
    /// A bound or an exponent.
    Integer,
}

pub(crate) struct Expression<'a, 'p> {
    printer: &'a mut Printer<'p>,
    written: &'a Written,
    sort: Sort,
    /// What each of its names is called as an index.
    pub(crate) names: Vec<String>,
}

/// The whole expression, bracketed if it binds less tightly than `level`.
pub(crate) fn print(printer: &mut Printer, written: &Written, sort: Sort, level: Level) -> String {
    Expression::new(printer, written, sort).print(written.expression.root(), level)
}

impl<'a, 'p> Expression<'a, 'p> {
    pub(crate) fn new(printer: &'a mut Printer<'p>, written: &'a Written, sort: Sort) -> Self {
        let (own, variables) = (written.expression.names(), &printer.named.theorem.variables);
        let mut all = variables.to_vec();
        all.extend(own.iter().filter(|name| !variables.contains(name)).cloned());
        let spelled = names::variables(&all, false);
        let name = |name| match all.iter().take_while(|known| *known != name).count() {
            at if sort == Sort::Proof => format!("k·{at}"),
            at => spelled[at].clone(),
        };
        let names = own.iter().map(name).collect();
        printer.open("Polycert.Series", INTEGERS);
        match sort {
            Sort::Rational => printer.open("Polycert.Rational", "∑; ∏; fromInt; _**_"),
            Sort::Closed => printer.open(
                "Polycert.Rational.Closed",
                "natural; index; ⊙-_; _⊙+_; _⊙-_; _⊙*_; _⊙/_; _⊙^_; _⊙**_; ⊙∑; ⊙∏",
            ),
            _ => printer.open("Polycert.Ring.Series", "∑; ∏; index; ∣_∣; _≤ᶻ_"),
        }
        Self {
            printer,
            written,
            sort,
            names,
        }
    }

    /// The part under `root`.
    pub(crate) fn print(&mut self, root: NodeId, level: Level) -> String {
        syntax::print(root, level, |node| self.phrase(node))
    }

    fn phrase(&mut self, id: NodeId) -> Phrase<NodeId> {
        use Level::{Application, Atom, Lambda, Negation, Power, Product, Sum};
        let (written, expression) = (self.written, &self.written.expression);
        let is_integer = written.positions[id.index()].is_integer;
        let sort = if is_integer { Sort::Integer } else { self.sort };
        let in_ring = matches!(sort, Sort::Ring | Sort::Proof);
        let shape = written.shapes[id.index()];
        let operator = |symbol: &str, of_matrices: &str| match sort {
            Sort::Proof if shape.is_some() => format!("‵{of_matrices}"),
            _ if shape.is_some() => of_matrices.to_owned(),
            Sort::Ring | Sort::Proof | Sort::Rational => symbol.to_owned(),
            Sort::Closed => format!("⊙{symbol}"),
            Sort::Integer => format!("{symbol}ᶻ"),
        };
        let has_inverses = in_ring && !written.inverses.is_empty();
        match expression[id] {
            Node::Integer(ref number) => match sort {
                Sort::Closed => Phrase::call("natural", syntax::natural(number)),
                Sort::Integer => Phrase::call("pos", syntax::natural(number)),
                _ => syntax::numeral(number),
            },
            Node::Variable(name) => match (sort, written.term(id, name)) {
                (Sort::Integer, _) => Phrase::atom(&self.names[name]),
                (Sort::Rational, _) => Phrase::call("fromInt", &self.names[name]),
                (_, None) => Phrase::call("index", &self.names[name]),
                (Sort::Proof, Some(term)) => self.printer.whole(term, Dialect::Value),
                (_, Some(term)) => self.printer.whole(term, Dialect::Statement),
            },
            Node::Neg(a) => Phrase::negation(&operator("-", ""), a),
            Node::Add(a, b) => Phrase::infix(Sum, a, &operator("+", "⊞"), b),
            Node::Sub(a, b) => Phrase::infix(Sum, a, &operator("-", "⊟"), b),
            Node::Mul(a, b) if shape.is_some() && !written.is_matrix(a) => {
                let template = format!("□ {} □", operator("", "⊡"));
                Phrase::new(Negation, &template, [(a, Atom), (b, Power)])
            }
            Node::Mul(a, b) => Phrase::infix(Product, a, &operator("*", "⊠"), b),
            Node::Div(a, b) if has_inverses => {
                Phrase::new(Product, "□ * □ ⁻¹", [(a, Product), (b, Atom)])
            }
            Node::Div(a, b) => Phrase::infix(Product, a, &operator("/", ""), b),
            Node::Pow(a, b) if sort == Sort::Integer => Phrase::infix(Power, a, "^ᶻ", b),
            Node::Pow(a, b) => match &expression[b] {
                Node::Integer(exponent) => Phrase::power(a, &operator("^", "^ᴹ"), exponent),
                _ if in_ring && !written.signed_powers.contains(&id.index()) => {
                    let exponent = format!("∣ {} ∣", self.print(b, Sum));
                    Phrase::power(a, &operator("^", "^ᴹ"), exponent)
                }
                _ if has_inverses => {
                    self.printer.open("Polycert.Ring.Units", "unitPower");
                    Phrase::new(Application, "unitPower _⁻¹ □ □", [(a, Atom), (b, Atom)])
                }
                _ => {
                    if in_ring {
                        self.printer.open("Polycert.Rational", "_**_");
                    }
                    Phrase::infix(Power, a, &operator("**", ""), b)
                }
            },
            Node::Matrix(ref rows) => {
                let rows = syntax::rows(rows, |&entry| self.print(entry, Sum));
                match sort {
                    Sort::Proof => Phrase::call("literal", &rows),
                    _ => Phrase::atom(&rows),
                }
            }
            ref node => {
                let series = node.series().expect("every other node has its phrase");
                let symbol = if series.is_sum { "∑" } else { "∏" };
                let (rows, index) = (shape.unwrap_or_default().0, &self.names[series.index]);
                let head = operator(symbol, &format!("{symbol}ᴹ {rows}"));
                let [from, to] = series.bounds.map(|bound| (bound, Atom));
                let template = format!("{head} □ □ λ {index} → □");
                Phrase::new(Lambda, &template, [from, to, (series.body, Lambda)])
            }
        }
    }
}
