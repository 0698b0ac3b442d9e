//! The dense form, which splits lists of coefficients into a low and a high half.

use polycert_ring::{DecidableEq, Result};

use super::lists::{add, add_product, product_length, subtract};
use crate::log::{Log, Rule, Side, list_terms};

/// The product of two lists of coefficients. A factor at least twice as long as the other is cut
/// in two instead of split. The recursion allocates no lists.
///
/// ```
/// use polycert_mul::{NoLog, karatsuba};
/// use polycert_ring::WordResidues;
///
/// let ring = WordResidues::new(10)?;
/// assert_eq!(karatsuba::dense(&ring, &[1, 2], &[3, 4], 2, &mut NoLog)?, [3, 0, 8]);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
pub fn dense<R: DecidableEq>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    threshold: usize,
    log: &mut impl Log<R::Element>,
) -> Result<Vec<R::Element>> {
    let threshold = threshold.max(2);
    let (mut length, mut spare) = (f.len().max(g.len()), 0);
    while length.min(f.len()).min(g.len()) >= threshold {
        length = length.div_ceil(2);
        spare += 4 * length;
    }
    let mut product = vec![ring.zero(); product_length(f, g)];
    let spare = &mut vec![ring.zero(); spare];
    Dense {
        ring,
        threshold,
        log,
    }
    .multiply(&mut product, f, g, spare, 0)?;
    Ok(product)
}

struct Dense<'a, R, L> {
    ring: &'a R,
    threshold: usize,
    log: &'a mut L,
}

impl<E: Clone, R: DecidableEq<Element = E>, L: Log<E>> Dense<'_, R, L> {
    /// Overwrites all of `out`, which holds at least the product.
    fn multiply(
        &mut self,
        out: &mut [E],
        f: &[E],
        g: &[E],
        spare: &mut [E],
        depth: usize,
    ) -> Result<()> {
        let (f, g) = (self.trim(f), self.trim(g));
        let (out, rest) = out.split_at_mut(product_length(f, g));
        rest.fill(self.ring.zero());
        let (shorter, half) = (f.len().min(g.len()), f.len().max(g.len()).div_ceil(2));
        let at = half as u64;
        let rule = if shorter < self.threshold {
            out.fill(self.ring.zero());
            add_product(self.ring, out, f, g)?;
            Rule::Leaf
        } else if shorter > half {
            self.split(out, f.split_at(half), g.split_at(half), spare, depth + 1)?;
            Rule::Split { at }
        } else {
            let (side, low, high) = if f.len() > half {
                (Side::Left, (&f[..half], g), (&f[half..], g))
            } else {
                (Side::Right, (f, &g[..half]), (f, &g[half..]))
            };
            let (low_product, spare) = spare.split_at_mut(half + shorter - 1);
            self.multiply(&mut out[half..], high.0, high.1, spare, depth + 1)?;
            self.multiply(low_product, low.0, low.1, spare, depth + 1)?;
            out[..half].swap_with_slice(&mut low_product[..half]);
            add(self.ring, &mut out[half..], &low_product[half..])?;
            Rule::Cut { side, at }
        };
        self.log.record(depth, rule, || [f, g, out].map(list_terms));
        Ok(())
    }

    fn split(
        &mut self,
        out: &mut [E],
        (f_low, f_high): (&[E], &[E]),
        (g_low, g_high): (&[E], &[E]),
        spare: &mut [E],
        depth: usize,
    ) -> Result<()> {
        let half = f_low.len();
        let (low, high) = out.split_at_mut(2 * half);
        self.multiply(high, f_high, g_high, spare, depth)?;
        self.multiply(low, f_low, g_low, spare, depth)?;
        let (f_sum, spare) = spare.split_at_mut(half);
        let (g_sum, spare) = spare.split_at_mut(half);
        let (middle, spare) = spare.split_at_mut(2 * half - 1);
        f_sum.clone_from_slice(f_low);
        g_sum.clone_from_slice(g_low);
        add(self.ring, f_sum, f_high)?;
        add(self.ring, g_sum, g_high)?;
        self.multiply(middle, f_sum, g_sum, spare, depth)?;
        subtract(self.ring, middle, low)?;
        subtract(self.ring, middle, high)?;
        add(self.ring, &mut out[half..], middle)
    }

    fn trim<'f>(&self, f: &'f [E]) -> &'f [E] {
        &f[..f
            .iter()
            .rposition(|a| !self.ring.is_zero(a))
            .map_or(0, |top| top + 1)]
    }
}
