//! GCDs and resultants over Z, from their images modulo many primes.
//!
//! An equation that holds modulo M holds over Z if both sides are smaller than M/2. So in one
//! variable the results are proved by their sizes, and nothing is multiplied out.

use polycert_ring::{BigInt, Error, Integers, Result};

use super::crt::{NARROW, Residues, WIDE};
use super::dense::Dense;
use super::field::{FiniteField, Words};
use super::zippel::{Problem, Zippel};
use super::{Lifted, Sparse};
use crate::gcd::content;
use crate::strategy::Methods;

const OUT_OF_PRIMES: Error = Error::Limit("the number of primes");

/// The bits of a sum of so many magnitudes, each of `height` bits, at most.
fn norm_bits(height: u64, count: usize) -> u64 {
    height + u64::from(count.next_power_of_two().ilog2())
}

fn primitive_part(mut f: Vec<BigInt>) -> Result<Vec<BigInt>> {
    let content = content(&Integers, &f)?;
    if content.bits() > 1 {
        f.iter_mut()
            .for_each(|coefficient| *coefficient /= &content);
    }
    Ok(f)
}

/// Two polynomials in one variable.
pub(super) struct Operands<'a> {
    pair: [&'a Lifted<'a>; 2],
    variable: usize,
    methods: Methods<'a>,
    /// The bits of the largest coefficient.
    height: u64,
}

impl<'a> Operands<'a> {
    pub fn new(pair: [&'a Lifted<'a>; 2], variable: usize, methods: Methods<'a>) -> Result<Self> {
        Ok(Self {
            height: pair[0].height()?.max(pair[1].height()?),
            pair,
            variable,
            methods,
        })
    }

    /// The fields for results of about so many bits. With many primes for each coefficient,
    /// remaindering takes the most time, and then fewer primes are better.
    fn fields(&self, bits: u64) -> impl Iterator<Item = Words> + use<> {
        let length = self.pair[0].degree(self.variable) + 1;
        if bits / 32 > length { WIDE } else { NARROW }.fields()
    }

    /// Both images, if neither loses its leading term.
    fn images(&self, field: &Words) -> Result<Option<[Vec<u64>; 2]>> {
        let [f, g] = self.pair.map(|f| f.dense_image(field, self.variable));
        let images = [f?, g?];
        let length = images[0].len() + images[1].len();
        self.methods
            .meter
            .charge(length, 1 + (self.height / 512) as usize)?;
        Ok(Some(images).filter(|images| images.iter().all(|image| image.last() != Some(&0))))
    }

    /// The primitive GCD and both cofactors; `None` if it is 1.
    pub fn gcd(&self) -> Result<Option<[Vec<BigInt>; 3]>> {
        /// A wrong coefficient looks this short once in 2^4 times, and then costs one division.
        const HEADROOM: u64 = 4;
        // With h the monic GCD, lead·h has integer coefficients.
        let [f, g] = self.pair.map(|f| f.coefficient(f.term_count() - 1));
        let lead = content(&Integers, [&*f?, &*g?])?;
        let (mut residues, mut length) = (Residues::default(), usize::MAX);
        for field in self.fields(self.height) {
            let Some(images) = self.images(&field)? else {
                continue;
            };
            let image = Dense::new(&field, self.methods).gcd(images, &field.image(&lead))?;
            if image.len() == 1 {
                return Ok(None);
            }
            // An image of the GCD can only be too large, so the lowest degree seen wins.
            if image.len() < length {
                (residues, length) = (Residues::default(), image.len());
            } else if image.len() > length {
                continue;
            }
            residues.push(&field, self.methods.meter, image)?;
            if residues.bits() > lead.bits() && residues.headroom() >= HEADROOM {
                let gcd = primitive_part(residues.integers())?;
                if let Some([left, right]) = self.quotients(&gcd)? {
                    return Ok(Some([gcd, left, right]));
                }
            }
        }
        Err(OUT_OF_PRIMES)
    }

    /// Both quotients by a primitive polynomial, if they are exact.
    fn quotients(&self, divisor: &[BigInt]) -> Result<Option<[Vec<BigInt>; 2]>> {
        let height = divisor.iter().map(BigInt::bits).max().unwrap_or(0);
        let mut residues = Residues::default();
        for field in self.fields(self.height) {
            let image: Vec<u64> = divisor.iter().map(|n| field.image(n)).collect();
            let Some([mut f, mut g]) = self.images(&field)?.filter(|_| image.last() != Some(&0))
            else {
                continue;
            };
            let dense = Dense::new(&field, self.methods);
            let (left, right) = (dense.divide(&mut f, &image)?, dense.divide(&mut g, &image)?);
            if !f.is_empty() || !g.is_empty() {
                return Ok(None);
            }
            let split = left.len();
            residues.push(&field, self.methods.meter, [left, right].concat())?;
            if residues.bits() >= self.height
                && residues.headroom() >= norm_bits(height, divisor.len())
            {
                let mut left = residues.integers();
                let right = left.split_off(split);
                return Ok(Some([left, right]));
            }
        }
        Err(OUT_OF_PRIMES)
    }

    /// `[u, v, r]`: the resultant with its multipliers, less their common factor; `None` if it is
    /// zero.
    pub fn eliminant(&self) -> Result<Option<[Vec<BigInt>; 3]>> {
        if self.gcd()?.is_some() {
            return Ok(None);
        }
        let mut residues = Residues::default();
        for field in self.fields(self.height * self.pair[0].degree(self.variable)) {
            let Some([f, g]) = self.images(&field)? else {
                continue;
            };
            let length = f.len() + g.len();
            let Some(parts) = Dense::new(&field, self.methods).resultant(f, g)? else {
                continue;
            };
            residues.push(&field, self.methods.meter, parts.concat())?;
            if residues.headroom() >= norm_bits(self.height, length) {
                let mut u = primitive_part(residues.integers())?;
                let r = u.split_off(u.len() - 1);
                let v = u.split_off(parts[0].len());
                return Ok(Some([u, v, r]));
            }
        }
        Err(OUT_OF_PRIMES)
    }
}

/// The field to interpolate in. Only a wide one has points enough for very many terms.
pub(super) fn interpolation_field(attempt: usize) -> Result<Words> {
    let found = match attempt {
        0 => NARROW.fields().next(),
        _ => WIDE.fields().nth(attempt - 1),
    };
    found.ok_or(OUT_OF_PRIMES)
}

/// Interpolates modulo one prime, then finds only the coefficients of the same terms modulo others.
pub(super) fn guess_gcd(
    methods: Methods,
    attempt: usize,
    problem: &Problem,
) -> Result<Option<Sparse>> {
    let first = interpolation_field(attempt)?;
    let Some((shape, row)) = Zippel::new(&first, methods, attempt).interpolate(problem)? else {
        return Ok(None);
    };
    // Random values that are wrong all look this short once in 2^16 times. But a power of two
    // looks short modulo any one of these primes, so each later attempt wants one more to agree.
    let headroom = 16_u64.div_ceil(row.len().max(2) as u64 - 1).max(2) + 60 * attempt as u64;
    // Mignotte's bound on a factor; going past it means that an image was wrong.
    let [f, _, lead] = problem.parts;
    let most_bits = norm_bits(f.height()?, f.term_count())
        + norm_bits(lead.height()?, lead.term_count())
        + problem.bounds.iter().sum::<u64>()
        + headroom;
    let mut residues = Residues::default();
    residues.push(&first, methods.meter, row)?;
    // Each further prime costs the same, whatever its length.
    let mut fields = WIDE.fields().skip(attempt);
    while residues.headroom() < headroom {
        let field = fields.next().ok_or(OUT_OF_PRIMES)?;
        match Zippel::new(&field, methods, attempt).fit(problem, &shape)? {
            Some(row) if residues.bits() < 2 * most_bits => {
                residues.push(&field, methods.meter, row)?
            }
            _ => return Ok(None),
        }
    }
    Sparse::from_parts(&Integers, problem.bounds.len(), shape, residues.integers()).map(Some)
}
