//! FLINT's plain form: the length, perhaps a modulus, two spaces, and the coefficients from x^0 up.

use super::Reader;
use crate::{Builder, Error, Expr, Span, parse_decimal};

/// The polynomial in `x`, or `None` if `text` is not in this form.
pub(super) fn coefficient_list(text: &str, reader: &mut Reader) -> Result<Option<Expr>, Error> {
    if !text
        .bytes()
        .all(|byte| byte.is_ascii_digit() || b"-/ \r\n".contains(&byte))
    {
        return Ok(None);
    }
    let Some((head, coefficients)) = text.trim().split_once("  ") else {
        return Ok(None);
    };
    let (length, modulus) = head
        .split_once(' ')
        .map_or((head, None), |(length, modulus)| (length, Some(modulus)));
    let count = coefficients.split(' ').count();
    // `1  -2` is also a difference, so it takes two numbers with nothing between them to be sure.
    let is_sure = coefficients
        .split(' ')
        .any(|coefficient| !coefficient.starts_with('-'));
    if length.parse() != Ok(count) || !is_sure {
        return Ok(None);
    }
    let whole = Span::new(0, text.len());
    let Some(expr) = polynomial(coefficients, count, whole) else {
        return Ok(None);
    };
    match modulus.map(parse_decimal) {
        None => {}
        Some(Some(modulus)) if modulus.bits() > 0 => {
            reader.require_characteristic(&modulus, whole)?
        }
        Some(_) => return Ok(None),
    }
    reader.note("read as FLINT's list of coefficients, of a polynomial in x".into());
    Ok(Some(expr))
}

fn polynomial(coefficients: &str, count: usize, span: Span) -> Option<Expr> {
    let mut builder = Builder::new();
    for (coefficient, degree) in coefficients.rsplit(' ').zip((0..count).rev()) {
        let magnitude = coefficient.strip_prefix('-').unwrap_or(coefficient);
        let (numerator, denominator) = magnitude
            .split_once('/')
            .map_or((magnitude, None), |(n, d)| (n, Some(d)));
        builder.integer(parse_decimal(numerator)?).at(span);
        if coefficient.starts_with('-') {
            builder.negate().at(span);
        }
        if let Some(denominator) = denominator {
            builder.integer(parse_decimal(denominator)?).at(span).over();
        }
        if degree > 0 {
            builder
                .variable("x")
                .at(span)
                .integer(degree)
                .at(span)
                .power()
                .times();
        }
        if degree + 1 < count {
            builder.plus();
        }
    }
    Some(builder.finish())
}
