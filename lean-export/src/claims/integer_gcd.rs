//! Greatest common divisors and lowest terms in `Z[x]`, stated on lists of coefficients.

use super::greatest;
use crate::code::Code;
use crate::facts::Published;
use crate::layout::Packed;
use crate::names::Names;
use crate::statement::Statement;
use crate::writer::Writer;
use polycert_plan::divisibility::Greatest;
use polycert_plan::{Data, DataId};
use std::collections::HashMap;

/// A statement writes out lists up to this length, and names longer ones.
const LONGEST_LIST: u64 = 100;
const LONGEST_COEFFICIENT: u64 = 4096;

fn length(data: &Data) -> u64 {
    let first = data.polynomial.terms().next();
    first.map_or(0, |(_, exponents)| exponents[0] + 1)
}

fn pack(data: &Data) -> Packed {
    let coefficients = data.polynomial.terms().map(|(c, e)| (e[0], c));
    Packed::new(coefficients, length(data), true)
}

fn spell(data: &Data) -> Option<String> {
    if length(data) > LONGEST_LIST || data.polynomial.bits() > LONGEST_COEFFICIENT {
        return None;
    }
    let mut list = vec![Code::new("0"); length(data) as usize];
    for (coefficient, exponents) in data.polynomial.terms() {
        list[exponents[0] as usize] = Code::new(coefficient.to_string());
    }
    Some(Code::list("[", list, "]").text)
}

pub fn state(writer: &mut Writer<'_>, name: &str, gcd: &Greatest) {
    writer.source.imports.insert("IntegerGcd");
    let (theorem, form) = (writer.theorem, &writer.theorem.forms[0]);
    let data = |id: DataId| &theorem.terms[id];
    let terms = [
        (gcd.operands[0], "f"),
        (gcd.operands[1], "g"),
        (gcd.gcd, "d"),
    ];
    let as_data = |(term, letter)| Some((theorem.terms.as_data(term)?, letter));
    let stated = Vec::from_iter(terms.into_iter().filter_map(as_data));
    let mut published = Published::default();
    for &(id, _) in &stated {
        published.layouts.entry(id).or_insert_with(|| {
            let mut layout = pack(data(id)).layout(0, true);
            layout.code = writer.source.define("p", "Poly", layout.code);
            layout
        });
    }
    let witnesses = greatest::declare(writer, gcd, &mut published);
    let facts = writer.prove(&gcd.facts(), &mut published);

    let mut lists = HashMap::new();
    for &(id, letter) in &stated {
        lists.entry(id).or_insert_with(|| match spell(data(id)) {
            Some(list) => Code::new(list),
            None => {
                let name = writer.data_name(data(id).name.as_deref().unwrap_or(letter));
                let value = Code::call("IntegerPolynomial.unpack", pack(data(id)).arguments());
                let list = writer.source.publish(
                    &name,
                    "Coefficients, from the constant term up.",
                    "List Int",
                    value,
                );
                Code {
                    text: writer.mention(&name, &Names::default()),
                    ..list
                }
            }
        });
    }

    let statement = Statement::new(writer, &Published::default(), form);
    let library = |name: &str| statement.library(&format!("IntegerPolynomial.{name}"));
    let reading = |&(id, _): &(DataId, &str)| {
        let arguments = pack(data(id)).arguments().into_iter();
        match spell(data(id)) {
            Some(_) => Code::call(
                &library("Lists.written"),
                arguments.chain([Code::new("(by decide +kernel)")]),
            ),
            None => Code::call(&library("Lists.unpacked"), arguments),
        }
        .on_new_line()
    };
    let arguments = (stated.iter().map(reading))
        .chain(greatest::arguments(&statement, &facts, gcd, &witnesses))
        .chain([Code::new("(by decide +kernel)")]);
    let (predicate, lemma) = if gcd.coprime {
        ("Coprime", "coprime_of")
    } else {
        ("IsGcd", "isGcd_of")
    };
    let proof = Code::call(&library(lemma), arguments);
    let order = stated[2..].iter().chain(&stated[..2]);
    let signature = order.fold(
        Code::new(format!(" :\n    {}", library(predicate))),
        |code, (id, _)| code.then(" ").append(lists[id].clone()),
    );
    writer.add(name, form, signature, proof);
}
