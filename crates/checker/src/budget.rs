//! Work and memory, accounted for before they are spent.
//!
//! Estimates are floating-point so that they cannot overflow. They decide only
//! between going on and giving up, never between true and false.

use crate::error::{Error, Result};
use polycert_certificate::Limits;
use std::cell::Cell;

#[derive(Debug)]
pub struct Budget {
    pub limits: Limits,
    spent: Cell<f64>,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            spent: Cell::new(0.0),
        }
    }

    pub fn spent(&self) -> f64 {
        self.spent.get()
    }

    /// Fails if this much more work would pass the limit.
    pub fn foresee(&self, work: f64) -> Result<()> {
        let (total, limit) = (self.spent() + work, self.limits.work);
        if total > limit as f64 {
            return Err(Error::undecided(format!(
                "this needs about {total:.1e} word operations, over the work limit of {limit}"
            )));
        }
        Ok(())
    }

    pub fn spend(&self, work: f64) -> Result<()> {
        self.foresee(work)?;
        self.spent.set(self.spent() + work);
        Ok(())
    }

    /// Fails if one value of this size would pass the limit.
    pub fn hold(&self, bytes: f64) -> Result<()> {
        let limit = self.limits.value_bytes;
        if bytes > limit as f64 {
            return Err(Error::undecided(format!(
                "this needs a value of about {bytes:.1e} bytes, over the size limit of {limit}"
            )));
        }
        Ok(())
    }
}

/// The work of multiplying integers of these many bits.
pub fn product_work(left_bits: f64, right_bits: f64) -> f64 {
    let short = left_bits.min(right_bits) / 64.0 + 1.0;
    let long = left_bits.max(right_bits) / 64.0 + 1.0;
    // Schoolbook, then Toom-3, then the transform.
    long * short
        .min(12.0 * short.sqrt())
        .min(100.0 * (short + 2.0).log2())
}
