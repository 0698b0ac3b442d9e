//! The proof that a result is in lowest terms.

use std::collections::HashMap;

use polycert_certificate::{Domain, Rule, Statement, StepId};
use polycert_ring::Ring;

use super::log::{Log, Operation, Witness};
use crate::Result;
use crate::record::Recorder;
use crate::setting::Value;
use crate::tower::Element;
use crate::witness::coprime;

/// A longer log gets one Bézout step for its result, which is smaller and quicker to check than
/// three for each sum.
const SHORT_LOG_BYTES: f64 = 100_000.0;

impl Log {
    /// Records that a fraction's numerator and denominator, which must flatten exactly, are coprime.
    pub fn record_lowest_terms(
        &self,
        recorder: &mut Recorder<'_>,
        result: &Value,
    ) -> Result<StepId> {
        let setting = recorder.setting;
        setting.rely_on_domain()?;
        let has_bezout = setting.core().number_system().is_some()
            && setting.numerators.columns.len() == usize::from(setting.core().is_finite());
        let mut sums = HashMap::new();
        if has_bezout && self.is_whole() && self.bytes <= SHORT_LOG_BYTES {
            for (index, (_, operation)) in self.checkpoints.iter().enumerate() {
                if let Witness::Henrici(_) = operation.witness {
                    sums.entry(&operation.result)
                        .or_insert((index, &**operation));
                }
            }
        }
        Sums {
            sums,
            proved: HashMap::new(),
        }
        .prove(recorder, result, usize::MAX)
    }
}

struct Sums<'a> {
    /// The first Henrici sum that gave each value, with its place in the log.
    sums: HashMap<&'a Value, (usize, &'a Operation)>,
    proved: HashMap<usize, StepId>,
}

impl Sums<'_> {
    /// Follows the sums that come before place `before`. A short log keeps the recursion shallow.
    fn prove(
        &mut self,
        recorder: &mut Recorder<'_>,
        value: &Value,
        before: usize,
    ) -> Result<StepId> {
        let one = recorder.setting.ring().one();
        let parts = [value.numerator(), value.denominator().unwrap_or(&one)];
        let sum = self.sums.get(value).filter(|sum| sum.0 < before);
        let Some(&(
            index,
            operation @ Operation {
                witness: Witness::Henrici(witness),
                ..
            },
        )) = sum
        else {
            return coprime_pair(recorder, parts);
        };
        if let Some(&step) = self.proved.get(&index) {
            return Ok(step);
        }
        let [_, d1_reduced, d2_reduced, _, _, s_reduced, g_reduced] = &**witness;
        let premises = vec![
            operation.record(recorder)?,
            self.prove(recorder, &operation.left, index)?,
            self.prove(recorder, &operation.right, index)?,
            coprime_pair(recorder, [d1_reduced, d2_reduced])?,
            coprime_pair(recorder, [s_reduced, g_reduced])?,
        ];
        let values = vec![recorder.whole(parts[0])?, recorder.whole(parts[1])?];
        let statement = Statement::Coprime {
            values,
            domain: Domain::Numerators,
        };
        let step = recorder.builder.step(Rule::LowestSum, premises, statement);
        self.proved.insert(index, step);
        Ok(step)
    }
}

fn coprime_pair(recorder: &mut Recorder<'_>, pair: [&Element; 2]) -> Result<StepId> {
    coprime(
        recorder,
        &pair.map(|part| Value::Whole(part.clone())),
        Domain::Numerators,
    )
}
