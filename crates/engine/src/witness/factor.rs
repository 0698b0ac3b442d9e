//! Finding a factor of an integer by Lenstra's elliptic curve method.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

/// The primes below `bound`.
pub(crate) fn primes_below(bound: usize) -> Vec<u64> {
    let mut composite = vec![false; bound];
    let mut primes = Vec::new();
    for n in 2..bound {
        if !composite[n] {
            primes.push(n as u64);
            composite
                .iter_mut()
                .step_by(n)
                .for_each(|multiple| *multiple = true);
        }
    }
    primes
}

/// The first-stage bound for the curve of this number. The schedule suits factors of about
/// 8, 12, 16 and then 20 digits.
pub(super) fn smoothness(curve: u32) -> u64 {
    match curve {
        0..8 => 120,
        8..24 => 600,
        24..72 => 2500,
        _ => 11_000,
    }
}

/// The second stage reaches this many times the first-stage bound.
const SECOND_STAGE: u64 = 50;
/// The length of a giant step in the second stage.
const STRIDE: u64 = 210;

/// A point without its y, as `x/z`.
#[derive(Clone)]
struct Point {
    x: BigUint,
    z: BigUint,
}

/// The Montgomery curve `y^2 = x^3 + a*x^2 + x` modulo `n`.
struct Curve<'a> {
    n: &'a BigUint,
    /// `(a + 2)/4`.
    quarter: BigUint,
}

impl Curve<'_> {
    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % self.n
    }

    fn square(&self, a: &BigUint) -> BigUint {
        self.mul(a, a)
    }

    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a + self.n - b
    }

    fn double(&self, p: &Point) -> Point {
        let (plus, minus) = (
            self.square(&(&p.x + &p.z)),
            self.square(&self.sub(&p.x, &p.z)),
        );
        let cross = self.sub(&plus, &minus);
        Point {
            x: self.mul(&plus, &minus),
            z: self.mul(&cross, &(self.mul(&self.quarter, &cross) + minus)),
        }
    }

    fn add(&self, p: &Point, q: &Point, difference: &Point) -> Point {
        let u = self.mul(&self.sub(&p.x, &p.z), &(&q.x + &q.z));
        let v = self.mul(&(&p.x + &p.z), &self.sub(&q.x, &q.z));
        Point {
            x: self.mul(&difference.z, &self.square(&(&u + &v))),
            z: self.mul(&difference.x, &self.square(&self.sub(&u, &v))),
        }
    }

    fn multiple(&self, p: &Point, k: u64) -> Point {
        let (mut low, mut high) = (p.clone(), self.double(p));
        for bit in (0..k.ilog2()).rev() {
            let sum = self.add(&high, &low, p);
            (low, high) = match k >> bit & 1 {
                1 => (sum, self.double(&high)),
                _ => (self.double(&low), sum),
            };
        }
        low
    }

    /// A product that vanishes modulo each prime at which the order of `p` is a number prime to
    /// `STRIDE` and at most `bound`.
    fn second_stage(&self, p: &Point, bound: u64) -> BigUint {
        let offsets = (1..STRIDE / 2).filter(|offset| offset.gcd(&STRIDE) == 1);
        let babies: Vec<Point> = offsets.map(|offset| self.multiple(p, offset)).collect();
        let stride = self.multiple(p, STRIDE);
        let (mut giant, mut next) = (stride.clone(), self.double(&stride));
        let mut product = p.z.clone();
        for _ in 0..bound / STRIDE {
            for baby in &babies {
                let cross = self.sub(&self.mul(&giant.x, &baby.z), &self.mul(&baby.x, &giant.z));
                product = self.mul(&product, &cross);
            }
            let after = self.add(&next, &stride, &giant);
            giant = std::mem::replace(&mut next, after);
        }
        product
    }
}

/// Tries one of Suyama's curves on `n`, which has no small factor.
pub(super) fn proper_factor(n: &BigUint, curve: u32) -> Option<BigUint> {
    let proper = |multiple: &BigUint| Some(multiple.gcd(n)).filter(|g| !g.is_one() && g != n);
    let sigma = BigUint::from(curve + 6);
    let (u, v) = (sigma.pow(2) - 5_u8, sigma * 4_u8);
    let below = u.pow(3) * &v * 16_u8;
    let Some(inverse) = below.modinv(n) else {
        return proper(&below);
    };
    let bound = smoothness(curve);
    let curve = Curve {
        n,
        quarter: (&u - &v).pow(3) * (&u * 3_u8 + &v) % n * (n - inverse) % n,
    };
    let mut point = Point {
        x: u.pow(3) % n,
        z: v.pow(3) % n,
    };
    for prime in primes_below(bound as usize) {
        point = curve.multiple(&point, prime.pow(bound.ilog(prime)));
    }
    proper(&point.z).or_else(|| proper(&curve.second_stage(&point, SECOND_STAGE * bound)))
}
