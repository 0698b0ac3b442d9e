//! Arithmetic on lists of coefficients, with no equality test.

use polycert_ring::{Result, Ring};

pub(crate) fn product_length<E>(f: &[E], g: &[E]) -> usize {
    if f.is_empty() || g.is_empty() {
        0
    } else {
        f.len() + g.len() - 1
    }
}

pub(crate) fn schoolbook<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
) -> Result<Vec<R::Element>> {
    let mut product = vec![ring.zero(); product_length(f, g)];
    add_product(ring, &mut product, f, g)?;
    Ok(product)
}

/// `sum += f·g`.
pub(super) fn add_product<R: Ring>(
    ring: &R,
    sum: &mut [R::Element],
    f: &[R::Element],
    g: &[R::Element],
) -> Result<()> {
    for (shift, a) in f.iter().enumerate() {
        for (sum, b) in sum.iter_mut().skip(shift).zip(g) {
            ring.add_product(sum, a, b)?;
        }
    }
    Ok(())
}

/// `sum += f`, as far as both go.
pub(super) fn add<R: Ring>(ring: &R, sum: &mut [R::Element], f: &[R::Element]) -> Result<()> {
    sum.iter_mut()
        .zip(f)
        .try_for_each(|(sum, a)| ring.add_assign(sum, a))
}

/// `sum -= f`, as far as both go.
pub(super) fn subtract<R: Ring>(ring: &R, sum: &mut [R::Element], f: &[R::Element]) -> Result<()> {
    sum.iter_mut()
        .zip(f)
        .try_for_each(|(sum, a)| ring.sub_assign(sum, a))
}
