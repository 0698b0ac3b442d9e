//! The user's expressions as values of the library's `Series.Formula` and `Matrix.Formula`, which
//! the kernel unrolls.

use crate::code::Code;
use crate::expression::{InRing, Printer, operation};
use crate::names::Names;
use crate::notation::Level;
use crate::numeral;
use crate::writer::Writer;
use polycert_plan::Written;
use polycert_syntax::{Node, NodeId};
use std::collections::{BTreeSet, HashMap};

/// The type of a node's formula.
pub fn of_type(written: &Written, id: NodeId) -> &'static str {
    match written.is_matrix(id) {
        true => "Matrix.Formula",
        false => "Series.Formula",
    }
}

/// The formula, after definitions of its large parts.
pub fn print(writer: &mut Writer<'_>, written: &Written) -> Code {
    // It prints exponents and bounds, which have no terms.
    let (ring, terms) = ("", &HashMap::new());
    let mut printer = Printer::new(written, Some(InRing { ring, terms }), Names::default());
    printer.indices = Vec::from_iter((0..printer.indices.len()).map(|at| format!("k{at}")));
    let integer = |id| Code::new(printer.print(id).at(Level::Atom));
    written.fold(written.expression.root(), |id, mut operands: Vec<Code>| {
        let (node, place) = (&written.expression[id], &written.positions[id.index()]);
        let head = format!(".{}", operation(written, id));
        let code = match *node {
            _ if place.is_integer => return Code::default(),
            Node::Integer(ref n) => Code::call(".term", [Code::call(".num", [numeral::raw(n)])]),
            Node::Variable(name) => match written.term(id, name) {
                Some(term) => Code::call(".term", [writer.term(term)]),
                None => Code::call(".index", [Code::new(&printer.indices[name])]),
            },
            Node::Pow(_, n) => {
                let exponent = printer.exponent(id, n, printer.print(n)).at(Level::Atom);
                Code::call(&head, [operands.remove(0), Code::new(exponent)])
            }
            Node::Matrix(ref rows) => {
                let rows = operands.chunks(rows[0].len());
                Code::call(&head, [Code::rows(rows.map(Vec::from))])
            }
            _ => {
                if let Some(series) = node.series() {
                    let binder = format!("fun k{} =>", series.index);
                    let body = Code::call(&binder, [operands.remove(0)]);
                    let rows = written.shapes[id.index()].map(|(rows, _)| rows.to_string());
                    operands = Vec::from_iter(rows.map(Code::new));
                    operands.extend(series.bounds.map(integer).into_iter().chain([body]));
                }
                Code::call(&head, operands)
            }
        };
        if !code.is_large() {
            return code;
        }
        let indices = BTreeSet::from_iter(&place.indices).into_iter();
        let indices = Vec::from_iter(indices.map(|&index| Code::new(&printer.indices[index])));
        let function = |body, index: &Code| Code::call(&format!("fun {index} =>"), [body]);
        let of_type = "Int → ".repeat(indices.len()) + of_type(written, id);
        let value = indices.iter().rfold(code, function);
        let name = writer.source.define("formula", &of_type, value);
        Code::call("", [name].into_iter().chain(indices))
    })
}
