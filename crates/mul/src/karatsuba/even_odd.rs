//! The form that splits coefficients by the parity of their degree, and so never needs a degree.

use polycert_ring::{Result, Ring};

use super::lists::{add, product_length, schoolbook, subtract};
use crate::log::{Log, Rule, list_terms};

/// The product of two lists of coefficients, which stand for the same polynomial whatever zeros
/// trail them. The ring needs no equality test and need not be commutative.
///
/// Each level of the recursion burns one unit of `fuel`, and without fuel the product is the
/// schoolbook one. It is right for any fuel; the greater length is always enough to finish.
///
/// ```
/// use polycert_mul::{NoLog, karatsuba};
/// use polycert_ring::WordResidues;
///
/// let ring = WordResidues::new(10)?;
/// let product = karatsuba::even_odd(&ring, &[1, 2, 0], &[3, 4], 3, 2, &mut NoLog)?;
/// assert_eq!(product, [3, 0, 8, 0]);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
pub fn even_odd<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    fuel: usize,
    threshold: usize,
    log: &mut impl Log<R::Element>,
) -> Result<Vec<R::Element>> {
    EvenOdd {
        ring,
        fuel,
        threshold: threshold.max(2),
        log,
    }
    .multiply(f, g, 0)
}

struct EvenOdd<'a, R, L> {
    ring: &'a R,
    fuel: usize,
    threshold: usize,
    log: &'a mut L,
}

impl<E: Clone, R: Ring<Element = E>, L: Log<E>> EvenOdd<'_, R, L> {
    fn multiply(&mut self, f: &[E], g: &[E], depth: usize) -> Result<Vec<E>> {
        let (rule, product) = if depth == self.fuel || f.len().min(g.len()) < self.threshold {
            (Rule::Leaf, schoolbook(self.ring, f, g)?)
        } else {
            (Rule::EvenOdd, self.split(f, g, depth + 1)?)
        };
        self.log
            .record(depth, rule, || [f, g, &product].map(list_terms));
        Ok(product)
    }

    fn split(&mut self, f: &[E], g: &[E], depth: usize) -> Result<Vec<E>> {
        let alternate = |list: &[E]| list.iter().step_by(2).cloned().collect::<Vec<_>>();
        let [mut f_even, f_odd, mut g_even, g_odd] = [f, &f[1..], g, &g[1..]].map(alternate);
        let mut even = self.multiply(&f_even, &g_even, depth)?;
        let odd = self.multiply(&f_odd, &g_odd, depth)?;
        add(self.ring, &mut f_even, &f_odd)?;
        add(self.ring, &mut g_even, &g_odd)?;
        let mut middle = self.multiply(&f_even, &g_even, depth)?;
        subtract(self.ring, &mut middle, &even)?;
        subtract(self.ring, &mut middle, &odd)?;
        let length = product_length(f, g);
        even.resize(length.div_ceil(2), self.ring.zero());
        add(self.ring, &mut even[1..], &odd)?;
        middle.resize(even.len(), self.ring.zero());
        Ok(even
            .into_iter()
            .zip(middle)
            .flat_map(<[E; 2]>::from)
            .take(length)
            .collect())
    }
}
