//! Printing integers in near-linear time. num-bigint's own method is limited by its Toom-3 product.

use std::fmt::{self, Display, Formatter};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use polycert_mul::big_product;

/// Up to this many bits num-bigint is as fast.
const SHORT_BITS: u64 = 1 << 17;
/// A longer number is cut into parts of this many digits at most.
const PART_DIGITS: usize = 2048;
/// Extra bits of precision, which absorb the errors of truncation.
const GUARD: u64 = 16;

/// The work of printing one word of a long integer, and of reading it back to check it.
pub(crate) const WORK_FOR_EACH_WORD: f64 = 20_000.0;

/// Prints like the integer that it holds.
pub(crate) struct Decimal<'a> {
    negative: bool,
    magnitude: &'a BigUint,
}

impl<'a> From<&'a BigUint> for Decimal<'a> {
    fn from(magnitude: &'a BigUint) -> Self {
        Self {
            negative: false,
            magnitude,
        }
    }
}

impl<'a> From<&'a BigInt> for Decimal<'a> {
    fn from(n: &'a BigInt) -> Self {
        Self {
            negative: n.is_negative(),
            magnitude: n.magnitude(),
        }
    }
}

impl Display for Decimal<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(if self.negative { "-" } else { "" })?;
        if self.magnitude.bits() <= SHORT_BITS {
            return write!(out, "{}", self.magnitude);
        }
        let digits = (self.magnitude.bits() as f64 * 2_f64.log10()) as usize + 2;
        let halvings = digits.div_ceil(PART_DIGITS).next_power_of_two().ilog2();
        let width = digits.div_ceil(1 << halvings);
        let mut powers = vec![BigInt::from(10).pow(width as u32)];
        for below in 0..halvings as usize - 1 {
            powers.push(big_product(&powers[below], &powers[below]));
        }
        let mut parts = vec![BigInt::from(self.magnitude.clone())];
        for power in powers.iter().rev() {
            let inverse = reciprocal(power, power.bits());
            parts = parts
                .into_iter()
                .flat_map(|part| div_rem(part, power, &inverse))
                .collect();
        }
        let mut parts = parts.iter().skip_while(|part| part.is_zero());
        parts
            .next()
            .map_or(Ok(()), |first| write!(out, "{first}"))?;
        parts.try_for_each(|part| write!(out, "{part:0width$}"))
    }
}

/// `2^(bits + precision)/divisor` to within a few units, by Newton's iteration.
fn reciprocal(divisor: &BigInt, precision: u64) -> BigInt {
    let top = divisor >> divisor.bits().saturating_sub(precision + GUARD);
    if precision <= 4096 {
        return (BigInt::one() << (top.bits() + precision)) / top;
    }
    let half = precision / 2 + GUARD;
    let rough = reciprocal(&top, half);
    let error = (BigInt::one() << (top.bits() + half)) - big_product(&top, &rough);
    let correction = big_product(&rough, &error) >> (top.bits() + 2 * half - precision);
    (rough << (precision - half)) + correction
}

/// Barrett's division of a number below the divisor's square. The last step makes it exact
/// whatever the error of `inverse`.
fn div_rem(n: BigInt, divisor: &BigInt, inverse: &BigInt) -> [BigInt; 2] {
    let estimate = big_product(&(&n >> divisor.bits()), inverse) >> divisor.bits();
    let (correction, remainder) = (n - big_product(&estimate, divisor)).div_mod_floor(divisor);
    [estimate + correction, remainder]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_numbers_print_as_num_bigint_prints_them() {
        let power = |base: u8, exponent| BigInt::from(base).pow(exponent);
        let ten = power(10, 65_536);
        for n in [
            &ten - 1,
            &ten + 1,
            ten,
            power(2, 1 << 17),
            -power(7, 50_001),
            power(3, 300_000),
        ] {
            assert_eq!(Decimal::from(&n).to_string(), n.to_string());
        }
    }

    #[test]
    fn reciprocals_are_close_enough_to_keep_division_fast() {
        let divisor = BigInt::from(10).pow(20_000);
        let exact = (BigInt::one() << (2 * divisor.bits())) / &divisor;
        assert!((reciprocal(&divisor, divisor.bits()) - exact).bits() <= 3);
    }
}
