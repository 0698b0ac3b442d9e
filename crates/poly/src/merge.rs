//! The sum or difference of two sorted lists of terms.

use std::cmp::Ordering;

use polycert_ring::{Result, Ring};

#[derive(Clone, Copy)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

/// Emits the terms of `left ± right` in increasing order. Those that cancel are emitted as zeros.
#[inline]
pub(crate) fn merge<'a, R: Ring<Element: 'a>, M: Ord + Copy>(
    ring: &R,
    mut left: impl Iterator<Item = (M, &'a R::Element)>,
    sign: Sign,
    mut right: impl Iterator<Item = (M, &'a R::Element)>,
    mut emit: impl FnMut(M, R::Element),
) -> Result<()> {
    let signed = |b: &R::Element| match sign {
        Sign::Plus => b.clone(),
        Sign::Minus => ring.neg(b),
    };
    let (mut next_left, mut next_right) = (left.next(), right.next());
    while let (Some((i, a)), Some((j, b))) = (next_left, next_right) {
        let order = i.cmp(&j);
        match (order, sign) {
            (Ordering::Less, _) => emit(i, a.clone()),
            (Ordering::Greater, _) => emit(j, signed(b)),
            (Ordering::Equal, Sign::Plus) => emit(i, ring.add(a, b)?),
            (Ordering::Equal, Sign::Minus) => emit(i, ring.sub(a, b)?),
        }
        if order.is_le() {
            next_left = left.next();
        }
        if order.is_ge() {
            next_right = right.next();
        }
    }
    next_left
        .into_iter()
        .chain(left)
        .for_each(|(i, a)| emit(i, a.clone()));
    next_right
        .into_iter()
        .chain(right)
        .for_each(|(j, b)| emit(j, signed(b)));
    Ok(())
}
