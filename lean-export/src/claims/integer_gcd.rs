//! Greatest common divisors and lowest terms in `Z[x]`, stated on lists of coefficients.

use super::greatest;
use crate::code::Code;
use crate::facts;
use crate::layout::Packed;
use crate::statement::Statement;
use crate::writer::Writer;
use polycert_plan::divisibility::Greatest;
use polycert_plan::{Data, Form};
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
    let list = Vec::from_iter(data.coefficients(0).iter().map(ToString::to_string));
    Some(format!("[{}]", list.join(", ")))
}

pub fn state<'w>(writer: &mut Writer<'w>, form: &'w Form, gcd: &Greatest) {
    writer.source.imports.insert("IntegerGcd");
    let terms = &writer.theorem.terms;
    let stated = gcd.operands.into_iter().chain([gcd.gcd]);
    let stated = Vec::from_iter(stated.filter_map(|term| terms.as_data(term)));
    for &id in &stated {
        let mut layout = pack(&terms[id]).layout(0, true);
        layout.code = writer.source.define("p", "Poly", layout.code);
        writer.layouts.insert(id, layout);
    }
    let witness = greatest::declare(writer, gcd);
    facts::prove(writer);

    // For each polynomial: its list, and the proof that its layout has that list.
    let (mut statement, mut lists) = (Statement::new(writer, form), HashMap::new());
    let library = statement.library("IntegerPolynomial");
    for &id in &stated {
        let (data, packed) = (&terms[id], pack(&terms[id]).arguments());
        let digits = packed.each_ref().map(Code::to_string).join(" ");
        lists.entry(id).or_insert_with(|| match spell(data) {
            Some(list) => (list, format!("written {digits} (by decide +kernel)")),
            None => {
                let writer = &mut *statement.writer;
                let name = writer.data_name(data.name.as_deref().unwrap_or("p"));
                let value = Code::call("IntegerPolynomial.unpack", packed);
                let about = "Coefficients, from the constant term up.";
                let list = writer.source.publish(&name, about, "List Int", value);
                statement.uses.get_mut().extend(list.uses);
                (statement.mention(&name), format!("unpacked {digits}"))
            }
        });
    }
    let reading = |id| format!("\n    ({library}.Lists.{})", lists[id].1);
    let readings: String = stated.iter().map(reading).collect();
    let witness = greatest::arguments(&statement, gcd, &witness);
    let lemma = if gcd.coprime { "coprime" } else { "isGcd" };
    let proof = format!("({library}.{lemma}_of{readings} {witness} (by decide +kernel))");
    let list = |term| lists[&terms.data_of(term)].0.clone();
    let lists = Vec::from_iter(gcd.claim().terms().into_iter().map(list)).join(" ");
    let conclusion = format!("{library}.{} {lists}", gcd.claim().predicate());
    statement.finish(&conclusion, proof);
}
