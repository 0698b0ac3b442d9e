//! What a job returns.

use std::time::Duration;

use polycert_certificate::Certificate;

use crate::record::Recorder;
use crate::{Answer, Result};

/// The results of a job.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The values computed, in the order that the job states. [`prove`](crate::prove) has none.
    pub values: Vec<Answer>,
    /// The certificate, if [`Options::certificate`](crate::Options::certificate) asked for it.
    pub certificate: Option<Certificate>,
    /// What the user should know, such as where the log was cut.
    pub notes: Vec<String>,
    /// The name of the algorithm that ran.
    pub algorithm: &'static str,
    /// The time of the arithmetic alone, without reading, printing or the search for witnesses.
    pub compute_time: Duration,
}

impl Outcome {
    /// `recorder` holds the claims, if a certificate was asked for.
    pub(crate) fn new(
        values: Vec<Answer>,
        recorder: Option<Recorder<'_>>,
        algorithm: &'static str,
        compute_time: Duration,
    ) -> Result<Self> {
        let (certificate, notes) = recorder
            .map(|recorder| recorder.finish(algorithm))
            .transpose()?
            .unzip();
        Ok(Self {
            values,
            certificate,
            notes: notes.unwrap_or_default(),
            algorithm,
            compute_time,
        })
    }
}
