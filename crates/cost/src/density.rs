//! How density changes under sums and products (the paper's Theorem 1).

use std::ops::Add;

/// The chance that a coefficient is nonzero.
///
/// It is held as the logarithm of the chance of zero. Sums then add, and a density of 10^-24,
/// which a product of very sparse operands has, keeps its digits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Density(f64);

impl Density {
    pub(crate) fn new(chance: f64) -> Self {
        // A finite stand-in for ln 0 keeps 0 × ∞ out of the sums below.
        Self((-chance).ln_1p().max(-1e3))
    }

    pub(crate) fn chance(self) -> f64 {
        -self.0.exp_m1()
    }

    /// The density of a sum of `count` independent terms like this one.
    pub(crate) fn summed(self, count: f64) -> Self {
        Self(self.0 * count)
    }

    /// The density of a product of two coefficients.
    pub(crate) fn times(self, other: Self) -> Self {
        Self::new(self.chance() * other.chance())
    }

    /// The expected number of nonzero values among `count` of densities `self`, `self + step`, ….
    pub(crate) fn nonzeros_in_run(self, step: Self, count: f64) -> f64 {
        let (first, step) = (self.0, step.0);
        if first + step * count > -1e-4 {
            // The closed form cancels here, and two terms of the series give eight digits.
            let mean = first + step * (count - 1.0) / 2.0;
            let variance = step * step * (count * count - 1.0) / 12.0;
            return -count * (mean + (mean * mean + variance) / 2.0);
        }
        count - first.exp() * (step * count).exp_m1() / step.exp_m1()
    }

    /// The expected number of terms in a product of polynomials of the given lengths, when each
    /// pair of coefficients contributes with this density: the paper's 2m − 1 − F(λ).
    pub(crate) fn nonzeros_in_product(self, left: f64, right: f64) -> f64 {
        let (short, long) = (left.min(right), left.max(right));
        let slope = self.nonzeros_in_run(self, short - 1.0);
        2.0 * slope + (long - short + 1.0) * self.summed(short).chance()
    }
}

impl Add for Density {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closed_form_and_series_match_the_sum() {
        for chance in [0.0, 1e-20, 1e-7, 2e-6, 1e-4, 0.01, 0.5, 1.0] {
            for (left, right) in [(1, 1), (1, 9), (2, 2), (40, 40), (300, 17)] {
                let density = Density::new(chance);
                let pairs = |i: i32| i.min(left).min(right).min(left + right - i);
                let sum: f64 = (1..left + right)
                    .map(|i| density.summed(pairs(i).into()).chance())
                    .sum();
                let formula = density.nonzeros_in_product(left.into(), right.into());
                assert!(
                    (formula - sum).abs() <= 1e-7 * sum,
                    "{chance} {left} {right}"
                );
            }
        }
    }
}
