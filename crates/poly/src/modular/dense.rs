//! Euclid's algorithm over a finite field, on vectors of all coefficients, lowest first.

use polycert_ring::{Error, Result, Ring};

use super::field::FiniteField;
use crate::Eliminant;
use crate::strategy::Meter;

type Dense<F> = Vec<<F as Ring>::Element>;

fn trim<F: FiniteField>(field: &F, f: &mut Dense<F>) {
    while f.pop_if(|top| field.is_zero(top)).is_some() {}
}

pub(super) fn scale<F: FiniteField>(
    field: &F,
    f: &[F::Element],
    factor: &F::Element,
) -> Result<Dense<F>> {
    f.iter()
        .map(|coefficient| field.mul(factor, coefficient))
        .collect()
}

/// Replaces `f` by its remainder and returns the quotient. The lowest `ignored` coefficients of
/// the remainder are not computed.
fn divide<F: FiniteField>(
    field: &F,
    meter: Meter,
    f: &mut Dense<F>,
    g: &[F::Element],
    ignored: usize,
) -> Result<Dense<F>> {
    let (lead, lower) = g.split_last().ok_or(Error::DivisionByZero)?;
    let inverse = field.inverse(lead)?;
    let mut quotient = vec![field.zero(); f.len().saturating_sub(lower.len())];
    for at in (0..quotient.len()).rev() {
        let Some(top) = f.pop().filter(|top| !field.is_zero(top)) else {
            continue;
        };
        // A step on words is several times cheaper than one on a general coefficient.
        meter.charge(1 + lower.len() / 8, 1)?;
        quotient[at] = field.mul(&top, &inverse)?;
        let skipped = ignored.saturating_sub(at);
        field.sub_multiple(&mut f[at + skipped..], &quotient[at], &lower[skipped..])?;
    }
    trim(field, f);
    Ok(quotient)
}

/// `f/g`, where `g` divides `f`.
pub(super) fn exact_quotient<F: FiniteField>(
    field: &F,
    meter: Meter,
    f: &[F::Element],
    g: &[F::Element],
) -> Result<Dense<F>> {
    divide(field, meter, &mut f.to_vec(), g, g.len().saturating_sub(1))
}

/// The monic GCD. The operands may have leading zeros.
pub(super) fn gcd<F: FiniteField>(
    field: &F,
    meter: Meter,
    mut f: Dense<F>,
    mut g: Dense<F>,
) -> Result<Dense<F>> {
    trim(field, &mut f);
    trim(field, &mut g);
    while g.len() > 1 {
        divide(field, meter, &mut f, &g, 0)?;
        std::mem::swap(&mut f, &mut g);
    }
    let last = if g.is_empty() { f } else { g };
    let Some(lead) = last.last() else {
        return Ok(last);
    };
    scale(field, &last, &field.inverse(lead)?)
}

/// The resultant `r` with the `u` and `v` of least degree for which `u·f + v·g = r`; `None` if it
/// is zero. `u` is padded to the degree of `g`, and `v` to that of `f`.
pub(super) fn resultant<F: FiniteField>(
    field: &F,
    meter: Meter,
    mut f: Dense<F>,
    mut g: Dense<F>,
) -> Result<Option<Eliminant<Dense<F>>>> {
    let lengths = [g.len() - 1, f.len() - 1];
    let (mut of_f, mut of_g) = ([vec![field.one()], vec![]], [vec![], vec![field.one()]]);
    let mut resultant = field.one();
    while g.len() > 1 {
        let (f_degree, g_degree) = (f.len() - 1, g.len() - 1);
        let quotient = divide(field, meter, &mut f, &g, 0)?;
        if f.is_empty() {
            return Ok(None);
        }
        resultant = field.mul(
            &resultant,
            &field.pow(&g[g_degree], (f_degree + 1 - f.len()) as u64)?,
        )?;
        if f_degree & g_degree & 1 == 1 {
            resultant = field.neg(&resultant);
        }
        for (target, source) in of_f.iter_mut().zip(&of_g) {
            target.resize(
                target.len().max(source.len() + quotient.len()),
                field.zero(),
            );
            for (at, factor) in quotient
                .iter()
                .enumerate()
                .filter(|term| !field.is_zero(term.1))
            {
                meter.charge(1 + source.len() / 8, 1)?;
                field.sub_multiple(&mut target[at..], factor, source)?;
            }
            trim(field, target);
        }
        std::mem::swap(&mut f, &mut g);
        std::mem::swap(&mut of_f, &mut of_g);
    }
    let factor = field.mul(&resultant, &field.pow(&g[0], (f.len() - 2) as u64)?)?;
    of_g.iter_mut()
        .zip(lengths)
        .for_each(|(multiplier, length)| multiplier.resize(length, field.zero()));
    let [u, v, r] = [&of_g[0], &of_g[1], &g].map(|part| scale(field, part, &factor));
    Ok(Some(Eliminant {
        u: u?,
        v: v?,
        r: r?,
    }))
}
