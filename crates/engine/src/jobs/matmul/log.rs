//! The steps of a product of matrices, and how many levels of them to keep.

use polycert_certificate::{Count, Image, Operands, Points, Rule, Statement, StepId, ValueId};
use polycert_matrix::{self as matrix, Images, Matrix, Node};

use super::Job;
use crate::record::{CUT_LOG_BYTES, Recorder, WHOLE_LOG_BYTES, integer};
use crate::tower::FlatFraction;
use crate::{Depth, Error, Result};

/// The bytes of a step and of its three matrices, without their entries.
const STEP_BYTES: f64 = 250.0;

/// What is known of a product's log before it runs.
pub(super) struct Plan {
    pub sizes: [usize; 3],
    /// `None` if there is no recursion to log.
    pub cutoff: Option<usize>,
    /// The bytes of the factors and the product in a file.
    pub bytes: f64,
    /// The share of the factors' coefficients that are not zero.
    pub density: f64,
}

impl Plan {
    /// The bytes that the log takes when it is cut at depth 1, 2 and so on.
    fn totals(&self) -> Vec<f64> {
        let (mut smallest, mut totals) = (self.sizes.into_iter().min().unwrap_or(1), Vec::new());
        while self.cutoff.is_some_and(|cutoff| smallest > cutoff.max(1)) {
            let level = totals.len() as i32 + 1;
            let filling = 1.7f64.powi(level).min(1.0 / self.density);
            let bytes = self.bytes * 1.75f64.powi(level) * filling + STEP_BYTES * 7f64.powi(level);
            totals.push(totals.last().unwrap_or(&0.0) + bytes);
            smallest = smallest.div_ceil(2);
        }
        totals
    }
}

/// About the bytes that two factors and their product, of so many terms an entry, take in a file.
pub(super) fn bytes(factors: &[Matrix<FlatFraction>; 2], result_terms: f64, width: usize) -> f64 {
    let [(left_terms, left_bits), (right_terms, right_bits)] = factors.each_ref().map(|factor| {
        let coefficients = factor
            .entries()
            .iter()
            .flat_map(|entry| entry.numerator.coefficients());
        coefficients.fold((0.0, 0.0), |(terms, bits), c| {
            (terms + 1.0, bits + c.bits() as f64)
        })
    });
    let entries = (factors[0].rows() * factors[1].columns()) as f64;
    let result_bits =
        left_bits / f64::max(left_terms, 1.0) + right_bits / f64::max(right_terms, 1.0);
    let terms = left_terms + right_terms + entries * result_terms;
    let digits = 0.3 * (left_bits + right_bits + entries * result_terms * result_bits);
    digits + terms * (6.0 + 5.0 * width as f64) + 60.0 * entries
}

impl Job<'_, '_> {
    /// The levels of Strassen's recursion to log.
    pub(super) fn depth(&mut self, plan: &Plan) -> Result<usize> {
        let Some(recorder) = self.recorder.as_deref_mut() else {
            return Ok(0);
        };
        let totals = plan.totals();
        let depth = match self.options.depth {
            Depth::Levels(depth) => depth.min(totals.len()),
            Depth::Auto
                if totals
                    .last()
                    .is_some_and(|&whole| whole > WHOLE_LOG_BYTES as f64) =>
            {
                let depth = totals.partition_point(|&bytes| bytes <= CUT_LOG_BYTES as f64);
                let note = format!(
                    "Strassen's tree is cut at depth {depth} of {}, since it is large",
                    totals.len()
                );
                recorder.notes.push(note);
                depth
            }
            Depth::Auto | Depth::Full => totals.len(),
        };
        // The log in memory takes several times its file.
        let bytes = depth.checked_sub(1).map_or(0.0, |last| 2.0 * totals[last]);
        let held = self.setting.budget().hold(bytes);
        held.map_err(|error| {
            Error::from(error)
                .within("cannot log Strassen's tree")
                .with_help("ask for a smaller --depth")
        })?;
        Ok(depth)
    }
}

/// Puts a block of the left factor, the right one or the product into the pool: side 0, 1 or 2.
pub(super) type Block<'a, T> = dyn Fn(&mut Recorder<'_>, usize, &Matrix<T>) -> Result<ValueId> + 'a;

/// The product of `ids` from seven `premises`, or as a leaf if there are none.
pub(super) fn strassen<T>(
    recorder: &mut Recorder<'_>,
    ids: [ValueId; 3],
    premises: &[Node<T>],
    block: &Block<'_, T>,
) -> Result<StepId> {
    let mut steps = Vec::new();
    for node in premises {
        let ids = [
            block(recorder, 0, &node.left)?,
            block(recorder, 1, &node.right)?,
            block(recorder, 2, &node.product)?,
        ];
        steps.push(strassen(recorder, ids, &node.premises, block)?);
    }
    let rule = if steps.is_empty() {
        Rule::Leaf
    } else {
        Rule::Strassen
    };
    Ok(recorder.builder.step(rule, steps, product(ids)))
}

pub(super) fn modular(
    recorder: &mut Recorder<'_>,
    ids: [ValueId; 3],
    images: &Images,
) -> Result<StepId> {
    let image = |&(modulus, points): &(u64, _)| {
        let points = match points {
            matrix::Points::Consecutive(count) => Points::Consecutive(Count(count)),
            matrix::Points::Powers { root, order } => Points::Powers {
                root: integer(root),
                order: Count(order),
            },
            _ => {
                return Err(Error::undecided(
                    "the certificate format has no form for these points",
                ));
            }
        };
        Ok(Image {
            modulus: integer(modulus),
            points,
        })
    };
    let rule = Rule::Modular {
        bound: integer(&images.bound),
        images: images.moduli.iter().map(image).collect::<Result<_>>()?,
    };
    Ok(recorder.builder.step(rule, Vec::new(), product(ids)))
}

fn product([left, right, result]: [ValueId; 3]) -> Statement {
    Statement::Product(Operands {
        left,
        right,
        result,
    })
}
