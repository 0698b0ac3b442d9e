//! What the modular methods need of a finite field, and the prime fields.

use polycert_ring::{BigInt, BigResidues, Result, Ring, Units, WordResidues};

use crate::strategy::Methods;

/// A fixed sequence of random-looking words (SplitMix64), so that equal input takes equal steps.
pub(super) struct Random(pub(super) u64);

impl Random {
    pub(super) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }
}

pub(super) type List<F> = Vec<<F as FiniteField>::Element>;

/// From what size products of lists beat the quadratic methods.
#[derive(Clone, Copy)]
pub(super) struct Thresholds {
    /// The length of both the divisor and the quotient, for Newton's division.
    pub newton: usize,
    /// The length of the operands, for the half-GCD.
    pub half_gcd: usize,
    /// The drop in degree, for its recursion.
    pub drop: usize,
}

impl Thresholds {
    const NEVER: Self = Self {
        newton: usize::MAX,
        half_gcd: usize::MAX,
        drop: usize::MAX,
    };

    /// For a strategy's own product. The half-GCD starts to pay at about 32 times the length at
    /// which Newton's division does.
    fn of(methods: Methods) -> Self {
        let mut lengths = (0..24).map(|bits| 1 << bits);
        lengths
            .find(|&length| (methods.divides_by_newton)(length as u64))
            .map_or(Self::NEVER, |newton| Self {
                newton,
                half_gcd: 32 * newton,
                drop: 16,
            })
    }
}

/// Unlike a [`Ring`], its arithmetic cannot fail. Division also uses it for a Z/m that is no field.
pub(super) trait FiniteField {
    type Element: Clone + PartialEq;

    /// About how many of its products cost as much as one operation on a general coefficient.
    const PRODUCTS_PER_OPERATION: usize = 1;

    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn neg(&self, a: &Self::Element) -> Self::Element;
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;
    fn image(&self, n: &BigInt) -> Self::Element;

    /// The integer that an element of the prime field stands for.
    fn lift(&self, a: &Self::Element) -> BigInt;

    /// A random nonzero element.
    fn random(&self, random: &mut Random) -> Self::Element;

    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    fn pow(&self, base: &Self::Element, exponent: u64) -> Self::Element {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            match exponent >> bit & 1 {
                1 => self.mul(&square, base),
                _ => square,
            }
        })
    }

    /// `a` in the form that [`FiniteField::times`] takes. The forms of `a` and `b`, multiplied by
    /// `times`, give that of `a·b`.
    fn factor(&self, a: &Self::Element) -> Self::Element {
        a.clone()
    }

    fn times(&self, a: &Self::Element, factor: &Self::Element) -> Self::Element {
        self.mul(a, factor)
    }

    /// `Σ a[i]·b[i]`.
    fn dot(&self, a: [&Self::Element; 3], b: &[Self::Element; 3]) -> Self::Element {
        let products = a.into_iter().zip(b).map(|(a, b)| self.mul(a, b));
        products.fold(self.zero(), |sum, product| self.add(&sum, &product))
    }

    /// What [`WordKernels::combine`](crate::WordKernels::combine) does.
    fn combine(
        &self,
        _: Methods,
        target: &mut [Self::Element],
        source: &[Self::Element],
        weights: &[Self::Element; 3],
    ) {
        combine_plainly(self, target, source, weights);
    }

    fn thresholds(&self, _: Methods) -> Thresholds {
        Thresholds::NEVER
    }

    /// The product of two lists over a prime field, neither of them empty.
    fn product(
        &self,
        methods: Methods,
        f: &[Self::Element],
        g: &[Self::Element],
    ) -> Result<List<Self>> {
        product_by_strategy(self, methods, f, g)
    }
}

fn combine_plainly<F: FiniteField + ?Sized>(
    field: &F,
    target: &mut [F::Element],
    source: &[F::Element],
    weights: &[F::Element; 3],
) {
    for (a, pair) in target.iter_mut().zip(source.windows(2)) {
        *a = field.dot([a, &pair[1], &pair[0]], weights);
    }
}

fn product_by_strategy<F: FiniteField + ?Sized>(
    field: &F,
    methods: Methods,
    f: &[F::Element],
    g: &[F::Element],
) -> Result<List<F>> {
    let [f, g] = [f, g].map(|list| list.iter().map(|a| field.lift(a)).collect::<Vec<_>>());
    let product = (methods.product)(&f, &g)?;
    Ok(product.iter().map(|n| field.image(n)).collect())
}

/// Z/m for a word m.
#[derive(Clone, Copy)]
pub(super) struct Words {
    pub ring: WordResidues,
    /// The inverse of an odd modulus modulo 2^64. Only those are large enough to interpolate in,
    /// which is what uses Montgomery's product.
    inverse: u64,
}

impl Words {
    pub fn new(ring: WordResidues) -> Self {
        Self {
            ring,
            inverse: polycert_ring::inverse_of_odd_word(ring.modulus()),
        }
    }
}

impl FiniteField for Words {
    type Element = u64;

    const PRODUCTS_PER_OPERATION: usize = 8;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        self.ring.one()
    }

    fn neg(&self, a: &u64) -> u64 {
        self.ring.neg(a)
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.ring.sum(*a, *b)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.ring.product(*a, *b)
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        self.ring.inverse(a).ok()
    }

    fn image(&self, n: &BigInt) -> u64 {
        self.ring.residue(n)
    }

    fn lift(&self, a: &u64) -> BigInt {
        (*a).into()
    }

    fn random(&self, random: &mut Random) -> u64 {
        1 + random.word() % (self.ring.modulus() - 1).max(1)
    }

    fn factor(&self, a: &u64) -> u64 {
        self.ring.reduce(u128::from(*a) << 64)
    }

    fn times(&self, a: &u64, factor: &u64) -> u64 {
        let product = u128::from(*a) * u128::from(*factor);
        let quotient = (product as u64).wrapping_mul(self.inverse);
        let multiple = u128::from(quotient) * u128::from(self.ring.modulus());
        self.ring
            .difference((product >> 64) as u64, (multiple >> 64) as u64)
    }

    fn dot(&self, a: [&u64; 3], b: &[u64; 3]) -> u64 {
        let [x, y, z] = [0, 1, 2].map(|i| u128::from(*a[i]) * u128::from(b[i]));
        let ring = self.ring;
        if ring.modulus() >> 63 == 0 {
            return ring.reduce(x + y + z);
        }
        ring.reduce(x + u128::from(ring.reduce(y + u128::from(ring.reduce(z)))))
    }

    fn combine(&self, methods: Methods, target: &mut [u64], source: &[u64], weights: &[u64; 3]) {
        match methods.kernels {
            // A kernel first scales the weights, which a few entries do not repay.
            Some(kernels) if target.len() > 12 => {
                (kernels.combine)(&self.ring, target, source, *weights)
            }
            _ => combine_plainly(self, target, source, weights),
        }
    }

    fn thresholds(&self, methods: Methods) -> Thresholds {
        let Some(kernels) = methods.kernels else {
            return Thresholds::of(methods);
        };
        let [newton, half_gcd, drop] = (kernels.thresholds)(&self.ring);
        Thresholds {
            newton,
            half_gcd,
            drop,
        }
    }

    fn product(&self, methods: Methods, f: &[u64], g: &[u64]) -> Result<Vec<u64>> {
        let Some(kernels) = methods.kernels else {
            return product_by_strategy(self, methods, f, g);
        };
        methods.meter.charge(f.len() + g.len(), 4)?;
        Ok((kernels.product)(&self.ring, f, g))
    }
}

impl FiniteField for BigResidues {
    type Element = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        Ring::one(self)
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        Ring::neg(self, a)
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.residue(&(a + b))
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.residue(&(a * b))
    }

    fn inverse(&self, a: &BigInt) -> Option<BigInt> {
        Units::inverse(self, a).ok()
    }

    fn image(&self, n: &BigInt) -> BigInt {
        self.residue(n)
    }

    fn lift(&self, a: &BigInt) -> BigInt {
        a.clone()
    }

    fn random(&self, random: &mut Random) -> BigInt {
        (random.word() | 1).into()
    }

    fn dot(&self, a: [&BigInt; 3], b: &[BigInt; 3]) -> BigInt {
        self.residue(&(a[0] * &b[0] + a[1] * &b[1] + a[2] * &b[2]))
    }

    fn thresholds(&self, methods: Methods) -> Thresholds {
        Thresholds::of(methods)
    }
}
