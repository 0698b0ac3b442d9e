//! The multipliers that combine two coprime polynomials into a constant.

use polycert_ring::Result;

use super::{Dense, FiniteField, List};

impl<F: FiniteField> Dense<'_, F> {
    /// `[u, v, r]` with `u·f + v·g = r`, a nonzero constant; `None` if there is a common factor.
    /// Unless the polynomials are long, `r` is their resultant.
    pub fn eliminant(&self, f: List<F>, g: List<F>) -> Result<Option<[List<F>; 3]>> {
        /// Exported theorems name `r`, so where it is the resultant must not depend on tuning.
        const LONG: usize = 4096;
        if f.len().min(g.len()) < LONG {
            return self.resultant(f, g);
        }
        Ok(Some(self.extended_gcd([f, g])?).filter(|[.., r]| r.len() == 1))
    }

    /// The same with the resultant as `r`. `u` is padded to the degree of `g`, and `v` to that
    /// of `f`.
    pub fn resultant(&self, mut f: List<F>, mut g: List<F>) -> Result<Option<[List<F>; 3]>> {
        let (field, lengths) = (self.field, [g.len() - 1, f.len() - 1]);
        let (mut of_f, mut of_g) = ([vec![field.one()], vec![]], [vec![], vec![field.one()]]);
        let mut resultant = field.one();
        while g.len() > 1 {
            let (f_degree, g_degree) = (f.len() - 1, g.len() - 1);
            let quotient = self.divide(&mut f, &g)?;
            if f.is_empty() {
                return Ok(None);
            }
            let power = field.pow(&g[g_degree], (f_degree + 1 - f.len()) as u64);
            resultant = field.mul(&resultant, &power);
            if f_degree & g_degree & 1 == 1 {
                resultant = field.neg(&resultant);
            }
            for (upper, lower) in of_f.iter_mut().zip(&of_g) {
                self.sub_multiple(upper, &quotient, lower)?;
            }
            std::mem::swap(&mut f, &mut g);
            std::mem::swap(&mut of_f, &mut of_g);
        }
        let factor = field.mul(&resultant, &field.pow(&g[0], (f.len() - 2) as u64));
        for (multiplier, length) in of_g.iter_mut().zip(lengths) {
            multiplier.resize(length, field.zero());
        }
        let [u, v] = of_g;
        let mut parts = [u, v, g];
        parts.iter_mut().for_each(|part| self.scale(part, &factor));
        Ok(Some(parts))
    }
}
