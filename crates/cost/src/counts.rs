//! Numbers of operations on words.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul};

/// What the paper charges for a division, in additions or multiplications.
const DIVISION_WEIGHT: f64 = 10.0;

/// Expected numbers of operations on words.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Counts {
    /// Additions and subtractions.
    pub additions: f64,
    /// Multiplications.
    pub multiplications: f64,
    /// Divisions with remainder.
    pub divisions: f64,
}

impl Counts {
    pub(crate) fn new(additions: f64, multiplications: f64, divisions: f64) -> Self {
        Self {
            additions,
            multiplications,
            divisions,
        }
    }

    pub(crate) fn additions(count: f64) -> Self {
        Self::new(count, 0.0, 0.0)
    }

    pub(crate) fn multiply_adds(count: f64) -> Self {
        Self::new(count, count, 0.0)
    }

    /// The same work modulo a prime, where a division follows each operation.
    pub(crate) fn with_remainders(self) -> Self {
        Self {
            divisions: self.additions + self.multiplications,
            ..self
        }
    }

    /// The paper's measure of time: all operations, with a division counted ten times.
    pub fn total(self) -> f64 {
        self.additions + self.multiplications + DIVISION_WEIGHT * self.divisions
    }
}

impl Add for Counts {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(
            self.additions + other.additions,
            self.multiplications + other.multiplications,
            self.divisions + other.divisions,
        )
    }
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul<f64> for Counts {
    type Output = Self;

    fn mul(self, times: f64) -> Self {
        Self::new(
            self.additions * times,
            self.multiplications * times,
            self.divisions * times,
        )
    }
}

impl Sum for Counts {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}
