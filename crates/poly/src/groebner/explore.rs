//! Runs in many orders: side by side until one has an answer, and then for a smaller proof.

use polycert_ring::{GcdRing, Result};
use rustc_hash::{FxHashMap, FxHashSet};

use super::monomials::next_random;
use super::order::MonomialOrder;
use super::proof::Proof;
use super::run::{Recipe, Run, Status};
use super::scalars::{PAUSE, Scalars};
use super::{Effort, Problem, Progress};
use crate::MultiPolynomial;

/// The work of the likeliest order in the first round. Each round doubles it.
const FIRST_SLICE: u64 = 400_000;
/// From a round with this slice on, the goal may well be false.
const DOUBTFUL_SLICE: u64 = 20_000_000;
/// The likeliest orders get the slice divided by these, and the others by the last.
const SHARES: [u64; 9] = [1, 2, 4, 4, 8, 8, 16, 16, 64];
/// The search for a smaller proof may spend this much work for each unit of a proof's cost.
const WORK_FOR_COST: u64 = 20_000;

pub enum Finding<'a, R: GcdRing> {
    Proof(Box<Proof<'a, R>>),
    DoesNotFollow,
    RanOut,
}

/// The first answer that any order gives.
pub fn decide<'a, R: GcdRing>(
    scalars: &'a Scalars<R>,
    problem: &Problem<R::Element>,
    effort: &mut Effort<'_>,
) -> Result<Finding<'a, R>> {
    let orders = MonomialOrder::candidates(problem).into_iter();
    let mut entrants: Vec<_> = orders
        .map(|order| (Recipe::new(order), None::<Run<'a, R>>))
        .collect();
    let terms = problem
        .zero
        .iter()
        .chain([&problem.goal])
        .map(MultiPolynomial::term_count);
    let least = 20_000 + 1_000 * terms.sum::<usize>() as u64;
    let (mut slice, mut must_follow) = (FIRST_SLICE.max(4 * least), false);
    // By the Nullstellensatz, equations alone contradict each other in fields only if they do in rings.
    let is_one = problem.goal.is_constant()
        && problem
            .goal
            .coefficients()
            .iter()
            .all(|c| scalars.ring.is_one(c));
    let is_about_ideals = !problem.in_fields || is_one && problem.nonzero.is_empty();
    while !entrants.is_empty() {
        let mut place = 0;
        while let Some((recipe, run)) = entrants.get_mut(place) {
            let work = slice / SHARES[place.min(SHARES.len() - 1)];
            if effort.work == 0 {
                return Ok(Finding::RanOut);
            } else if work < least {
                break;
            }
            let mut run = match run.take() {
                Some(run) => run,
                None => Run::new(scalars, problem, recipe.clone(), effort.bytes)?,
            };
            let start = run.spent();
            run.allow(work.min(effort.work));
            let status = run.advance(must_follow);
            effort.spend(run.spent() - start);
            if place == 0 {
                let (lemmas, pairs) =
                    (run.lemmas.facts.len() - problem.zero.len(), run.pairs.len());
                (effort.progress)(Progress::Basis { lemmas, pairs });
            }
            match status {
                Ok(Status::Proved(descent)) => {
                    return Ok(Finding::Proof(Box::new(Proof { run, descent })));
                }
                Ok(Status::Complete) if is_about_ideals => return Ok(Finding::DoesNotFollow),
                Ok(Status::Complete) if bytes_without_points(problem) > effort.bytes => {
                    return Ok(Finding::RanOut);
                }
                Ok(Status::Complete) => {
                    match decide(scalars, &without_points(scalars, problem)?, effort)? {
                        Finding::Proof(_) => must_follow = true,
                        Finding::DoesNotFollow => return Ok(Finding::DoesNotFollow),
                        Finding::RanOut => return Ok(Finding::RanOut),
                    }
                }
                Err(PAUSE) => {}
                // This order needs too much memory, or too high an exponent.
                Err(_) => {
                    entrants.remove(place);
                    continue;
                }
            }
            entrants[place].1 = Some(run);
            place += 1;
            let bytes = |(_, run): &(_, Option<Run<'a, R>>)| {
                run.as_ref().map_or(0, |run| run.lemmas.reducer.bytes())
            };
            while entrants.len() > 1 && entrants.iter().map(bytes).sum::<u64>() > effort.bytes {
                let largest = (0..entrants.len()).max_by_key(|&at| bytes(&entrants[at]));
                entrants.remove(largest.unwrap_or(0));
            }
        }
        if slice >= DOUBTFUL_SLICE && (effort.has_counterexample)() {
            return Ok(Finding::DoesNotFollow);
        }
        slice = slice.saturating_mul(2);
    }
    Ok(Finding::RanOut)
}

/// Each term of that problem has an exponent for each inverse, and each order keeps copies of it.
fn bytes_without_points<E>(problem: &Problem<E>) -> u64 {
    const COPIES: u64 = 32;
    let all = problem.zero.iter().chain(&problem.nonzero);
    let terms = all
        .chain([&problem.goal])
        .map(|f| f.term_count() as u64 + 1);
    let width = (problem.goal.variables() + problem.nonzero.len() + 1) as u64;
    terms.sum::<u64>().saturating_mul(8 * COPIES * width)
}

/// Rabinowitsch's trick: the goal follows in fields if and only if 1 = 0 follows once it and the
/// nonzero polynomials have inverses.
fn without_points<R: GcdRing>(
    scalars: &Scalars<R>,
    problem: &Problem<R::Element>,
) -> Result<Problem<R::Element>> {
    let (ring, old) = (&scalars.ring, problem.goal.variables());
    let width = old + problem.nonzero.len() + 1;
    let widen = |f: &MultiPolynomial<R::Element>, helper: Option<usize>| {
        let term = |(monomial, c): (&[u64], &R::Element)| {
            let extra = (old..width).map(|column| u64::from(Some(column) == helper));
            (
                Vec::from_iter(monomial.iter().copied().chain(extra)),
                c.clone(),
            )
        };
        MultiPolynomial::from_terms(ring, width, f.terms().map(term))
    };
    let one = MultiPolynomial::constant(ring, width, ring.one());
    let inverted = problem.nonzero.iter().chain([&problem.goal]).zip(old..);
    let inverses = inverted.map(|(f, helper)| widen(f, Some(helper))?.sub(ring, &one));
    let zero = problem.zero.iter().map(|f| widen(f, None)).chain(inverses);
    Ok(Problem::in_rings(zero.collect::<Result<_>>()?, one))
}

/// The proof that a recipe finds with this work, if it does.
pub fn attempt<'a, R: GcdRing>(
    mut run: Run<'a, R>,
    work: u64,
    effort: &mut Effort<'_>,
) -> Option<Proof<'a, R>> {
    run.allow(work.min(effort.work));
    let status = run.advance(run.in_fields);
    effort.spend(run.spent());
    match status {
        Ok(Status::Proved(descent)) => Some(Proof { run, descent }),
        _ => None,
    }
}

/// The proof of least `rank` that this work finds, first in the usual orders and then by small
/// changes to the best recipe so far.
pub fn improve<'a, R: GcdRing>(
    problem: &Problem<R::Element>,
    first: Proof<'a, R>,
    work: u64,
    effort: &mut Effort<'_>,
    rank: impl Fn(&Proof<'a, R>) -> u64,
) -> Result<Proof<'a, R>> {
    let (scalars, mut needed) = (first.run.lemmas.reducer.scalars, first.run.spent());
    let floor = effort
        .work
        .saturating_sub(work.min(rank(&first).saturating_mul(WORK_FOR_COST)));
    let left = |effort: &Effort<'_>| effort.work.saturating_sub(floor);
    let mut best = first.shortened(left(effort).min(6 * needed), effort, &rank);
    let (mut least, mut current) = (rank(&best), best.run.recipe.clone());

    let mut usual = MonomialOrder::candidates(problem)
        .into_iter()
        .take(SHARES.len());
    let mut seen = FxHashSet::from_iter([current.clone()]);
    let mut ranks = FxHashMap::default();
    let (mut state, mut stale) = (0, 0);
    while left(effort) > needed && stale < 30 + 40 * current.order.places.len() {
        stale += 1;
        let mut below = |bound: usize| (next_random(&mut state) % bound as u64) as usize;
        let recipe = match usual.next() {
            Some(order) => Recipe {
                order,
                ..current.clone()
            },
            None => current.neighbour(&mut below),
        };
        if !seen.insert(recipe.clone()) {
            continue;
        }
        let mut run = Run::new(scalars, problem, recipe.clone(), effort.bytes)?;
        // Many orders give the same small basis, and with it the same proof of a long goal.
        let basis = run.small_basis();
        if let Some(&known) = basis.as_ref().and_then(|basis| ranks.get(basis)) {
            effort.spend(run.spent());
            if known == least {
                current = recipe;
            }
            continue;
        }
        // A smaller proof seldom takes much longer to find.
        let found = attempt(
            run,
            left(effort).min(needed + needed / 2 + FIRST_SLICE),
            effort,
        );
        let found = found.map(|proof| match (rank(&proof), proof.run.spent()) {
            (own, spent) if own < least || proof.descent.len() > 2 && own / 2 < least => (
                proof.shortened(left(effort).min(4 * spent), effort, &rank),
                spent,
            ),
            (_, spent) => (proof, spent),
        });
        let own = found.as_ref().map_or(u64::MAX, |(proof, _)| rank(proof));
        ranks.extend(basis.map(|basis| (basis, own)));
        if let Some((proof, spent)) = found.filter(|_| own <= least) {
            stale = if own < least { 0 } else { stale };
            (least, current, needed) = (own, proof.run.recipe.clone(), spent);
            let terms: usize = proof
                .links()
                .map(|(steps, terms)| steps.len() + terms)
                .sum();
            (effort.progress)(Progress::Proof { terms });
            best = proof;
        }
    }
    Ok(best)
}
