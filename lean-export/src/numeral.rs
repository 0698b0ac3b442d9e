//! Natural numbers as Lean reads them fastest.

use crate::code::Code;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

/// Lean reads a numeral in quadratic time; up to this length the linear part dominates.
pub const LITERAL_BITS: u64 = 16_384;
/// Statements show numbers in decimal up to this length, which takes Lean about 0.1 s.
const DECIMAL_BITS: u64 = 65_536;
const BIT_COST: f64 = 0.0008;

/// A raw literal, which needs no instance.
pub fn small(n: impl std::fmt::Display) -> Code {
    Code::new(format!("(nat_lit {n})"))
}

/// A number of any length, as a `Nat`.
pub fn raw(n: &BigUint) -> Code {
    if n.bits() <= 64 {
        small(n)
    } else {
        hexadecimal(n)
    }
}

/// A number of any length, as a `Nat` whose digits show its bits.
pub fn hexadecimal(n: &BigUint) -> Code {
    if n.bits() <= LITERAL_BITS {
        let mut code = small(format_args!("{n:#x}"));
        code.cost += n.bits() as f64 * BIT_COST;
        return code;
    }
    let bits = n.bits().next_power_of_two() / 2;
    let low = n & ((BigUint::one() << bits) - 1_u8);
    Code::call(
        "_root_.Polycert.wide",
        [small(bits), hexadecimal(&(n >> bits)), hexadecimal(&low)],
    )
}

/// A numeral of whatever type a statement expects.
pub fn shown(n: &BigUint) -> String {
    if n.bits() <= DECIMAL_BITS {
        n.to_string()
    } else {
        format!("(_root_.OfNat.ofNat {})", hexadecimal(n).text)
    }
}

/// `log2 n`, rounded up past 53 bits; minus infinity for 0.
pub fn log2(n: &BigUint) -> f64 {
    let dropped = n.bits().saturating_sub(52);
    let top = (n >> dropped).to_f64().unwrap_or(f64::MAX);
    (top + f64::from(dropped > 0)).log2() + dropped as f64
}

/// `log2 (2^a + 2^b)`.
pub fn log2_sum(a: f64, b: f64) -> f64 {
    let (low, high) = (a.min(b), a.max(b));
    if low.is_infinite() {
        high
    } else {
        high + (1.0 + (low - high).exp2()).log2()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_number_comes_in_pieces() {
        let n = (BigUint::from(5_u8) << LITERAL_BITS) + 10_u8;
        assert_eq!(
            raw(&n).text,
            "(_root_.Polycert.wide (nat_lit 16384) (nat_lit 0x5) (nat_lit 0xa))"
        );
    }

    #[test]
    fn logarithms_add_with_zero() {
        let zero = log2(&BigUint::ZERO);
        assert_eq!(log2_sum(zero, zero), f64::NEG_INFINITY);
        assert_eq!(log2_sum(zero, 3.0), 3.0);
        assert_eq!(log2_sum(3.0, 3.0), 4.0);
    }
}
