//! A sum of products of big integers that allocates only its result.

use num_bigint::{BigInt, Sign};

use super::{big_product, from_double_word};
use crate::ntt::integers::assign;

/// From factors of so many limbs, num-bigint's product beats the schoolbook one.
const LONG: usize = 32;

#[derive(Default)]
pub(crate) struct Accumulator {
    /// The limbs of the positive and of the negative products' sums. Both are 0 from `used` on.
    sides: [Vec<u64>; 2],
    used: usize,
    /// The products of single limbs, as long as their sum fits.
    small: i128,
    halves: Vec<[u32; 2]>,
}

impl Accumulator {
    #[inline]
    pub fn add_product(&mut self, a: &BigInt, b: &BigInt) {
        if let (Ok(a), Ok(b)) = (i64::try_from(a), i64::try_from(b))
            && let Some(sum) = self.small.checked_add(i128::from(a) * i128::from(b))
        {
            self.small = sum;
            return;
        }
        self.add_limbs(a, b);
    }

    fn add_limbs(&mut self, a: &BigInt, b: &BigInt) {
        let (mut short, mut long) = (a.iter_u64_digits(), b.iter_u64_digits());
        if short.len() > long.len() {
            std::mem::swap(&mut short, &mut long);
        }
        if short.len() >= LONG {
            return self.add_long_product(a, b);
        }
        // One more limb holds the carries of any number of products, and the sign.
        self.used = self.used.max(short.len() + long.len() + 1);
        if self.used > self.halves.len() {
            self.grow();
        }
        let sum = &mut self.sides[usize::from(a.sign() != b.sign())];
        let longer = if a.iter_u64_digits().len() > short.len() {
            a
        } else {
            b
        };
        for (start, x) in short.enumerate() {
            let (row, above) = sum[start..].split_at_mut(long.len());
            let mut carry = 0;
            for (limb, y) in row.iter_mut().zip(longer.iter_u64_digits()) {
                (*limb, carry) = x.carrying_mul_add(y, *limb, carry);
            }
            for limb in above {
                let overflows;
                (*limb, overflows) = limb.overflowing_add(carry);
                if !overflows {
                    break;
                }
                carry = 1;
            }
        }
    }

    #[inline(never)]
    fn add_long_product(&mut self, a: &BigInt, b: &BigInt) {
        self.add_limbs(&big_product(a, b), &1.into());
    }

    #[cold]
    fn grow(&mut self) {
        let room = 2 * self.used;
        self.sides.iter_mut().for_each(|side| side.resize(room, 0));
        self.halves.resize(room, [0; 2]);
    }

    /// The sum, after which this starts again from 0.
    #[inline]
    pub fn take(&mut self) -> BigInt {
        let small = from_double_word(std::mem::take(&mut self.small));
        if self.used == 0 {
            small
        } else {
            self.take_limbs(&small)
        }
    }

    fn take_limbs(&mut self, small: &BigInt) -> BigInt {
        if small.sign() != Sign::NoSign {
            self.add_limbs(small, &1.into());
        }
        let (used, mut sum) = (std::mem::take(&mut self.used), BigInt::ZERO);
        let [positive, negative] = self.sides.each_mut().map(|side| &mut side[..used]);
        let mut borrow = false;
        for (a, b) in positive.iter_mut().zip(negative) {
            (*a, borrow) = a.borrowing_sub(std::mem::take(b), borrow);
        }
        assign(&mut sum, positive, &mut self.halves[..used]);
        positive.fill(0);
        sum
    }
}
