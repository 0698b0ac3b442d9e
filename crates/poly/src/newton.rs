//! Division in a few products: read backwards, the quotient is a quotient of power series.

use polycert_ring::Result;

/// The quotient of two lists of coefficients, lowest first, of which `f` is not the shorter.
/// `inverse` is that of the last entry of `g`. `mul` gives a whole product, leading zeros included.
pub(crate) fn quotient<E: Clone>(
    f: &[E],
    g: &[E],
    [zero, inverse]: [E; 2],
    neg: impl Fn(&E) -> E,
    mul: impl Fn(&[E], &[E]) -> Result<Vec<E>>,
) -> Result<Vec<E>> {
    // The lists keep their order, so a series starts at the top and grows downwards.
    let top = |list: &[E], count: usize| list.len().saturating_sub(count);
    let length = f.len() + 1 - g.len();
    // Zeros at its low end, so that the divisor is as long as the series.
    let padded = [
        &vec![zero; length.saturating_sub(g.len())],
        &g[top(g, length)..],
    ]
    .concat();
    let g = &padded[..];
    let mut series = vec![inverse];
    for halvings in (0..length.next_power_of_two().ilog2()).rev() {
        let wanted = length.div_ceil(1 << halvings);
        let (known, missing) = (series.len(), wanted - series.len());
        let product = mul(&g[top(g, wanted)..], &series)?;
        let error = &product[top(&product, wanted)..top(&product, known)];
        let correction = mul(&series[top(&series, missing)..], error)?;
        let correction = correction[top(&correction, missing)..].iter().map(&neg);
        series.splice(..0, correction);
    }
    let mut product = mul(&f[top(f, length)..], &series)?;
    Ok(product.split_off(top(&product, length)))
}
