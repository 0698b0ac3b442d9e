//! Products whose entries pack into one variable over Z or Z/m, where every algorithm applies.

use num_bigint::BigInt;
use polycert_matrix::{Algorithm, Coefficients, Matrix, Multiplication, Options as Method};
use polycert_poly::Polynomial;
use polycert_ring::{BigResidues, Integers, WordResidues};

use super::log::{self, Plan};
use super::packing::Packing;
use super::{Factors, Forecast, Job, Product};
use crate::jobs::timed;
use crate::print::Printed;
use crate::record::Recorder;
use crate::setting::Setting;
use crate::tower::FlatFraction;
use crate::{Answer, Error, Result};

/// The work of a nanosecond, as [`Limits::work`](crate::Limits) counts it.
const WORK_PER_SECOND: f64 = 1e9;

/// Applies `$body` to Z, or to the Z/m under the ring.
macro_rules! over_numbers {
    ($setting:expr, $ring:ident => $body:expr) => {
        match $setting
            .ring()
            .modulus()
            .map(|m| u64::try_from(&m).map_err(|_| m))
        {
            None => {
                let $ring = &Integers;
                $body
            }
            Some(Ok(word)) => {
                let $ring = &WordResidues::new(word)?;
                $body
            }
            Some(Err(modulus)) => {
                let $ring = &BigResidues::new(modulus)?;
                $body
            }
        }
    };
}

fn pack<R: Coefficients>(
    ring: &R,
    packing: &Packing<'_>,
    flats: &[Matrix<FlatFraction>; 2],
) -> Result<[Matrix<Polynomial<R::Element>>; 2]> {
    let side = |side: usize| flats[side].try_map(|entry| packing.pack(ring, side, entry));
    Ok([side(0)?, side(1)?])
}

pub(super) fn forecast(setting: &Setting, factors: &Factors) -> Result<Option<Forecast>> {
    let Some((packing, flats)) = Packing::new(setting, factors, false)? else {
        return Ok(None);
    };
    let mut method = Method::default();
    method.memory_limit = u64::MAX;
    over_numbers!(setting, ring => {
        let [left, right] = pack(ring, &packing, &flats)?;
        let plan = Multiplication::new(ring, &left, &right, method)?;
        Ok(Some(Forecast { model: plan.model(), method: *plan.options(), seconds: plan.estimate().seconds() }))
    })
}

impl Job<'_, '_> {
    /// `None` if the entries do not pack, or are blocks that Strassen's algorithm must keep whole.
    pub(super) fn packed(&mut self, factors: &Factors) -> Result<Option<Product>> {
        let (setting, algorithm) = (self.setting, self.method.algorithm);
        if setting.name.matrix.is_some() && algorithm == Algorithm::Strassen {
            return Ok(None);
        }
        let Some((packing, flats)) = Packing::new(setting, factors, !algorithm.is_modular())?
        else {
            return Ok(None);
        };
        over_numbers!(setting, ring => self.over(ring, &packing, &flats)).map(Some)
    }

    fn over<R: Coefficients<Element: Into<BigInt>>>(
        &mut self,
        ring: &R,
        packing: &Packing<'_>,
        flats: &[Matrix<FlatFraction>; 2],
    ) -> Result<Product> {
        let (setting, budget) = (self.setting, self.setting.budget());
        let [left, right] = pack(ring, packing, flats)?;
        let mut method = self.method;
        // There is room for the result, and as much again for its images.
        method.memory_limit = budget.limits.value_bytes.saturating_mul(2);
        let (mut multiplication, choosing) =
            timed(|| Multiplication::new(ring, &left, &right, method))
                .map_err(|error| too_large(error.into(), method.algorithm))?;
        let work = WORK_PER_SECOND * multiplication.estimate().seconds();
        budget
            .foresee(work)
            .map_err(|error| too_large(error.into(), method.algorithm))?;

        let (method, model) = (*multiplication.options(), multiplication.model());
        let is_logged = method.algorithm == Algorithm::Strassen && setting.name.matrix.is_none();
        let plan = Plan {
            sizes: left.product_sizes(&right)?,
            cutoff: method.cutoff.filter(|_| is_logged),
            bytes: log::bytes(flats, model.result_terms(), setting.names.len()),
            density: model.left.density().min(model.right.density()),
        };
        multiplication.log(self.depth(&plan)?);
        let (outcome, time) = timed(|| multiplication.run())?;

        let columns = outcome.product.columns();
        let entries = outcome
            .product
            .into_entries()
            .into_iter()
            .map(|entry| packing.unpack(2, entry));
        let entries = entries.collect::<polycert_ring::Result<Vec<_>>>()?;
        let step = self.recorder.as_deref_mut().map(|recorder| {
            let mut record = |entries: &[FlatFraction], columns| {
                let ids: Vec<_> = entries.iter().map(|entry| recorder.flat(entry)).collect();
                recorder.matrix(&ids, columns)
            };
            let [left, right] = flats
                .each_ref()
                .map(|flat| record(flat.entries(), flat.columns()));
            let ids = [left, right, record(&entries, columns)];
            match outcome.images {
                Some(images) if packing.is_trivial() => {
                    return log::modular(recorder, ids, &images);
                }
                Some(_) => recorder.notes.push(
                    "the certificate has no moduli or points: they belong to the packed entries"
                        .into(),
                ),
                None => {}
            }
            let block =
                |recorder: &mut Recorder<'_>, side, block: &Matrix<Polynomial<R::Element>>| {
                    let ids = block.try_map(|entry| {
                        packing
                            .unpack(side, entry.clone())
                            .map(|flat| recorder.flat(&flat))
                    })?;
                    Ok(recorder.matrix(ids.entries(), ids.columns()))
                };
            log::strassen(recorder, ids, &outcome.premises, &block)
        });
        let printed = Printed {
            factors: setting.factors.clone(),
            entries,
            columns: Some(columns),
            distribute: true,
        };
        Ok(Product {
            answer: Answer::new(printed),
            algorithm: method.algorithm.name(),
            time: choosing + time,
            step: step.transpose()?,
        })
    }
}

/// Says what may get past a limit.
fn too_large(error: Error, algorithm: Algorithm) -> Error {
    match algorithm {
        Algorithm::Auto => error,
        _ => error.with_help(format!(
            "--algorithm auto may need less than {algorithm} does"
        )),
    }
}
