//! Natural numbers as Lean reads them fastest.

use crate::code::Code;
use num_bigint::BigUint;
use num_traits::One;

/// Lean reads a numeral in quadratic time; up to this length the linear part dominates.
pub const LITERAL_BITS: u64 = 16_384;
/// Statements show numbers in decimal up to this length, which takes Lean about 0.1 s.
const DECIMAL_BITS: u64 = 65_536;
const BIT_COST: f64 = 0.0008;

/// A raw literal, which needs no instance.
pub fn small(n: impl std::fmt::Display) -> Code {
    Code::new(format!("(nat_lit {n})"))
}

/// A list of raw literals.
pub fn list(numbers: &[impl std::fmt::Display]) -> Code {
    Code::list("[]", numbers.iter().map(small))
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
    let (bits, halves) = halves(n);
    let [high, low] = halves.each_ref().map(hexadecimal);
    Code::call("_root_.Polycert.wide", [small(bits), high, low])
}

/// The arguments of the library's `wide`: a number of bits, and the parts above and below those.
pub fn halves(n: &BigUint) -> (u64, [BigUint; 2]) {
    let bits = n.bits().next_power_of_two() / 2;
    (bits, [n >> bits, n & ((BigUint::one() << bits) - 1_u8)])
}

/// A numeral of whatever type a statement expects.
pub fn shown(n: &BigUint) -> String {
    if n.bits() <= DECIMAL_BITS {
        n.to_string()
    } else {
        format!("(_root_.OfNat.ofNat {})", hexadecimal(n))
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
}
