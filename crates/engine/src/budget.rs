//! Work and memory, accounted for before they are spent.
//!
//! Estimates are floating-point so that they cannot overflow.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use polycert_certificate::Limits;
use polycert_ring::{Error, Result};

pub(crate) const TOO_MUCH_WORK: Error = Error::Limit("work");
pub(crate) const TOO_LARGE: Error = Error::Limit("the bytes in one value");

/// Below this size a power is too quick to be worth a forecast.
const FORECAST_BYTES: f64 = 50_000.0;

/// What is left of a job's limits. Threads that share one may lose each other's counts, which
/// is cheaper than a locked addition for every coefficient.
#[derive(Debug)]
pub(crate) struct Budget {
    pub limits: Limits,
    left: AtomicU64,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            left: limits.work.into(),
        }
    }

    pub fn left(&self) -> u64 {
        self.left.load(Relaxed)
    }

    #[inline]
    pub fn spend(&self, work: u64) -> Result<()> {
        self.left
            .store(self.left().checked_sub(work).ok_or(TOO_MUCH_WORK)?, Relaxed);
        Ok(())
    }

    /// Fails if this much more work would pass the limit.
    pub fn foresee(&self, work: f64) -> Result<()> {
        if work > self.left() as f64 {
            Err(TOO_MUCH_WORK)
        } else {
            Ok(())
        }
    }

    /// Fails if one value of this size would pass the limit.
    pub fn hold(&self, bytes: f64) -> Result<()> {
        if bytes > self.limits.value_bytes as f64 {
            Err(TOO_LARGE)
        } else {
            Ok(())
        }
    }

    /// Runs a search that may spend only part of what is left.
    pub fn attempt<T>(&self, work: u64, search: impl FnOnce() -> T) -> T {
        let reserve = self.left().saturating_sub(work);
        self.left.store(self.left() - reserve, Relaxed);
        let found = search();
        self.left.store(self.left() + reserve, Relaxed);
        found
    }

    /// `base^exponent` for a positive exponent. Size and work grow as powers of the exponent,
    /// so a hopeless case is refused after the first few squarings. `bytes` may give 0 for a
    /// value whose powers stay in a finite set.
    pub fn power<T: Clone>(
        &self,
        base: &T,
        exponent: u64,
        mul: impl Fn(&T, &T) -> Result<T>,
        bytes: impl Fn(&T) -> f64,
    ) -> Result<T> {
        let mut power = base.clone();
        for bit in (0..exponent.ilog2()).rev() {
            let (size, left) = (bytes(&power), self.left());
            power = mul(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = mul(&power, base)?;
            }
            let [before, reached] = [bit + 1, bit].map(|shift| (exponent >> shift) as f64);
            if size > FORECAST_BYTES && bit > 0 {
                let growth = (bytes(&power) / size).log(reached / before).max(0.0);
                // The first squarings of a sum of many terms grow faster than the later ones.
                let growth = if before < 4.0 {
                    growth.min(1.0)
                } else {
                    growth
                };
                let factor = (exponent as f64 / reached).powf(growth);
                self.hold(bytes(&power) * factor)?;
                self.foresee(left.saturating_sub(self.left()) as f64 * factor)?;
            }
        }
        Ok(power)
    }
}

/// The work of multiplying integers of these many words: schoolbook, then a transform.
pub(crate) fn product_work(a: u64, b: u64) -> u64 {
    a.max(b).saturating_mul(a.min(b).min(128))
}
