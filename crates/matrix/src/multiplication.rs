//! Choosing and running an algorithm for matrices of polynomials.

use polycert_poly::Polynomial;

use crate::coefficients::Factors;
use crate::direct::Direct;
use crate::estimate::Estimator;
use crate::modular::Layout;
use crate::survey::Survey;
use crate::{
    Algorithm, Coefficients, Estimate, Images, Matrix, Node, Numbers, Options, Polynomials, Result,
};

/// From this many seconds, a modular product pays for waking other threads.
const SHARED: f64 = 5e-4;

/// `left·right`, by the algorithm that is expected to be fastest.
pub fn product<R: Coefficients>(
    ring: &R,
    left: &Matrix<Polynomial<R::Element>>,
    right: &Matrix<Polynomial<R::Element>>,
) -> Result<Matrix<Polynomial<R::Element>>> {
    Ok(Multiplication::new(ring, left, right, Options::default())?
        .run()?
        .product)
}

/// A product, with the log of how it was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome<T> {
    /// The product.
    pub product: Matrix<T>,
    /// Strassen's seven products, if that algorithm split the factors and was logged.
    pub premises: Vec<Node<T>>,
    /// The moduli and points, if a modular algorithm ran. None does for a factor that is zero.
    pub images: Option<Images>,
}

/// A product of matrices of polynomials whose algorithm is chosen, and that has not run yet.
pub struct Multiplication<'a, R: Coefficients> {
    ring: &'a R,
    factors: Factors<'a, R::Element>,
    survey: Survey,
    choice: Choice,
}

struct Choice {
    options: Options,
    layout: Option<Layout>,
    estimate: Estimate,
}

impl<'a, R: Coefficients> Multiplication<'a, R> {
    /// Surveys the factors and settles whatever `options` leave open.
    ///
    /// It fails if the shapes do not fit, if the options contradict each other, or with
    /// [`polycert_ring::Error::Limit`] if the product is too large for the algorithm.
    pub fn new(
        ring: &'a R,
        left: &'a Matrix<Polynomial<R::Element>>,
        right: &'a Matrix<Polynomial<R::Element>>,
        options: Options,
    ) -> Result<Self> {
        options.validate()?;
        let survey = Survey::new(ring, [left, right])?;
        let choice = choose(&survey, options)?;
        Ok(Self {
            ring,
            factors: [left, right],
            survey,
            choice,
        })
    }

    /// The options that will run. Neither the algorithm is `Auto`, nor, where it has one, its
    /// choice for polynomials.
    pub fn options(&self) -> &Options {
        &self.choice.options
    }

    /// Sets how many levels of Strassen's recursion are logged.
    pub fn log(&mut self, depth: usize) {
        self.choice.options.depth = depth;
    }

    /// What the product is expected to take.
    pub fn estimate(&self) -> &Estimate {
        &self.choice.estimate
    }

    /// The parameters of these factors in the cost model.
    pub fn model(&self) -> polycert_cost::Product {
        self.survey.model(true)
    }

    /// Multiplies.
    pub fn run(&self) -> Result<Outcome<Polynomial<R::Element>>> {
        R::run(self)
    }

    pub(crate) fn run_with(&self, direct: Direct<R>) -> Result<Outcome<Polynomial<R::Element>>> {
        let Choice {
            options,
            layout,
            estimate,
        } = &self.choice;
        let Some(layout) = layout else {
            let (product, premises) = direct(self.ring, self.factors, options)?;
            return Ok(Outcome {
                product,
                premises,
                images: None,
            });
        };
        let shared = estimate.seconds() > SHARED && rayon::current_num_threads() > 1;
        let cutoff = options.cutoff.unwrap_or(usize::MAX);
        let (product, images) =
            layout.multiply(self.ring, &self.survey, self.factors, cutoff, shared)?;
        Ok(Outcome {
            product,
            premises: Vec::new(),
            images: Some(images),
        })
    }
}

/// The fastest way that the options allow and that fits the memory.
fn choose(survey: &Survey, mut asked: Options) -> Result<Choice> {
    if survey.is_zero() {
        // There are no points to evaluate at, and nothing to transform.
        (asked.polynomials, asked.numbers) = (Polynomials::Tuned, Numbers::Auto);
        if asked.algorithm.is_modular() {
            asked.algorithm = Algorithm::Standard;
        }
    }
    let estimator = Estimator::new(survey);
    let mut best: Option<Choice> = None;
    let mut too_large = "the degree or the coefficients for this algorithm";
    for options in candidates(asked) {
        if asked.algorithm == Algorithm::Auto
            && best
                .as_ref()
                .is_some_and(|best| !is_worth_weighing(&options, best, survey.words()))
        {
            continue;
        }
        let Some(choice) = with_best_cutoff(survey, &estimator, options) else {
            continue;
        };
        if choice.estimate.bytes() > asked.memory_limit as f64 {
            too_large = "the bytes that a product of matrices takes";
        } else if best
            .as_ref()
            .is_none_or(|best| choice.estimate.seconds() < best.estimate.seconds())
        {
            best = Some(choice);
        }
    }
    Ok(best.ok_or(polycert_ring::Error::Limit(too_large))?)
}

/// Whether a candidate may save more than its estimate costs. That is about a microsecond, more with
/// Strassen's recursion, and more with the primes and layouts that long coefficients have.
fn is_worth_weighing(candidate: &Options, best: &Choice, words: usize) -> bool {
    let seconds = best.estimate.seconds() / (1.0 + words as f64 / 4.0);
    // Each level of the recursion saves at most an eighth, which rarely closes a gap.
    let improves = |algorithm| {
        best.options.algorithm == algorithm && best.options.polynomials == candidate.polynomials
    };
    match candidate.algorithm {
        Algorithm::Strassen => seconds > 5e-4 && improves(Algorithm::Standard),
        Algorithm::ModularStrassen => seconds > 5e-3 && improves(Algorithm::Modular),
        Algorithm::Modular | Algorithm::Ntt => seconds > 1.2e-5,
        _ => seconds > 4e-6,
    }
}

fn candidates(asked: Options) -> Vec<Options> {
    let is_open = (asked.polynomials, asked.numbers) == (Polynomials::Auto, Numbers::Auto);
    let mut candidates = Vec::new();
    for &algorithm in &Algorithm::ALL[1..] {
        let inner: &[Polynomials] = match asked.polynomials {
            _ if ![Algorithm::Auto, algorithm].contains(&asked.algorithm) => &[],
            _ if algorithm.is_modular() && !is_open => &[],
            Polynomials::Auto if algorithm.is_modular() => &[Polynomials::Auto],
            Polynomials::Auto if is_open => &[Polynomials::Tuned, Polynomials::Fft],
            Polynomials::Auto => &[Polynomials::Standard, Polynomials::Karatsuba],
            chosen => &[chosen],
        };
        candidates.extend(inner.iter().map(|&polynomials| Options {
            algorithm,
            polynomials,
            ..asked
        }));
    }
    candidates
}

/// Deepens Strassen's recursion from one level for as long as that is expected to pay.
fn with_best_cutoff(survey: &Survey, estimator: &Estimator, options: Options) -> Option<Choice> {
    let layout = match options.algorithm {
        algorithm if algorithm.is_modular() => {
            Some(Layout::new(survey, algorithm == Algorithm::Ntt)?)
        }
        _ => None,
    };
    let estimate = |cutoff: Option<usize>| match (&layout, cutoff.unwrap_or(usize::MAX)) {
        (Some(layout), cutoff) => Some(estimator.modular(layout, cutoff)),
        (None, cutoff) => estimator.direct(options.polynomials, cutoff),
    };
    let splits = matches!(
        options.algorithm,
        Algorithm::Strassen | Algorithm::ModularStrassen
    );
    let half = survey.sizes.into_iter().min()?.div_ceil(2).max(1);
    let mut cutoff = splits.then(|| options.cutoff.unwrap_or(half).max(1));
    let mut best = estimate(cutoff)?;
    while let Some(current @ 2..) = cutoff.filter(|_| options.cutoff.is_none()) {
        let deeper = estimate(Some(current.div_ceil(2)))?;
        if deeper.seconds() >= best.seconds() {
            break;
        }
        (cutoff, best) = (Some(current.div_ceil(2)), deeper);
    }
    Some(Choice {
        options: Options { cutoff, ..options },
        layout,
        estimate: best,
    })
}
