//! Meshveliani's form for sparse polynomials.
//!
//! Karatsuba's equation is applied only to factors of equal even degree (case EE). The other cases
//! lead there: GE (the greater degree is even) pads the lower factor, while GO (it is odd) and EO
//! (equal and odd) peel off a leading term. The paper orders the factors by degree; here a side
//! says which is which, so that they never change places. At most five steps halve the degree,
//! so the recursion is at most 320 deep.

use polycert_poly::Polynomial;
use polycert_ring::{DecidableEq, Result};

use crate::log::{Log, Rule, Side, sparse_terms};

/// The product of two sparse polynomials.
///
/// ```
/// use polycert_mul::{NoLog, karatsuba};
/// use polycert_poly::Polynomial;
/// use polycert_ring::WordResidues;
///
/// let ring = WordResidues::new(2)?;
/// let f = Polynomial::from_terms(&ring, [(0, 1), (1 << 40, 1)])?;
/// assert_eq!(karatsuba::sparse(&ring, &f, &f, 2, &mut NoLog)?.exponents(), [0, 1 << 41]);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
pub fn sparse<R: DecidableEq>(
    ring: &R,
    f: &Polynomial<R::Element>,
    g: &Polynomial<R::Element>,
    threshold: usize,
    log: &mut impl Log<R::Element>,
) -> Result<Polynomial<R::Element>> {
    sparse_within(ring, f, g, threshold, u64::MAX, log)
}

/// [`sparse`], given up after about `work` operations on terms.
pub(crate) fn sparse_within<R: DecidableEq>(
    ring: &R,
    f: &Polynomial<R::Element>,
    g: &Polynomial<R::Element>,
    threshold: usize,
    work: u64,
    log: &mut impl Log<R::Element>,
) -> Result<Polynomial<R::Element>> {
    Sparse {
        ring,
        threshold: threshold.max(2),
        work,
        log,
    }
    .kara(f, g, 0)
}

struct Sparse<'a, R, L> {
    ring: &'a R,
    threshold: usize,
    work: u64,
    log: &'a mut L,
}

type Product<E> = Result<Polynomial<E>>;

fn degree<E>(f: &Polynomial<E>) -> u64 {
    f.degree().unwrap_or(0)
}

/// The pair with the factor on `side` first. Doing it twice restores the order.
fn first<T>(side: Side, (f, g): (T, T)) -> (T, T) {
    match side {
        Side::Left => (f, g),
        Side::Right => (g, f),
    }
}

/// The case of the paper for nonzero factors, as the rule that it applies.
fn case<E>(f: &Polynomial<E>, g: &Polynomial<E>) -> Rule {
    let n = degree(f).max(degree(g));
    let (lower, higher) = if degree(f) < degree(g) {
        (Side::Left, Side::Right)
    } else {
        (Side::Right, Side::Left)
    };
    match (degree(f) == degree(g), n.is_multiple_of(2)) {
        // Constants cannot be split, and padding must not overflow an exponent.
        _ if n == 0 || n > u64::MAX / 2 => Rule::Leaf,
        (true, true) => Rule::Split { at: n / 2 }, // EE
        (false, true) => Rule::Pad {
            side: lower,
            degree: n,
        }, // GE
        (_, false) => Rule::Peel { side: higher }, // GO; or EO, whose premise is GO
    }
}

impl<E: Clone, R: DecidableEq<Element = E>, L: Log<E>> Sparse<'_, R, L> {
    /// The paper's `kara`: the only place where the threshold is tested.
    fn kara(&mut self, f: &Polynomial<E>, g: &Polynomial<E>, depth: usize) -> Product<E> {
        let is_small = f.term_count().min(g.term_count()) < self.threshold;
        self.apply(
            if is_small { Rule::Leaf } else { case(f, g) },
            (f, g),
            depth,
        )
    }

    fn apply(
        &mut self,
        rule: Rule,
        (f, g): (&Polynomial<E>, &Polynomial<E>),
        depth: usize,
    ) -> Product<E> {
        let (m, n) = (f.term_count() as u64, g.term_count() as u64);
        let work = if rule == Rule::Leaf {
            m.saturating_mul(n)
        } else {
            4 * (m + n)
        };
        self.work = self
            .work
            .checked_sub(work)
            .ok_or(crate::algorithm::TOO_MUCH_WORK)?;
        let product = match rule {
            Rule::Split { at } => self.split(f, g, at, depth + 1)?,
            Rule::Pad { side, degree } => self.pad(side, first(side, (f, g)), degree, depth + 1)?,
            Rule::Peel { side } => self.peel(side, first(side, (f, g)), depth + 1)?,
            _ => f.schoolbook(self.ring, g)?,
        };
        self.log
            .record(depth, rule, || [f, g, &product].map(sparse_terms));
        Ok(product)
    }

    fn split(&mut self, f: &Polynomial<E>, g: &Polynomial<E>, at: u64, depth: usize) -> Product<E> {
        let (ring, (f2, f1), (g2, g1)) = (self.ring, f.split(at), g.split(at));
        let high = self.kara(&f1, &g1, depth)?;
        let low = self.kara(&f2, &g2, depth)?;
        // The third product would repeat the first, doubling the work for each bit of a shift.
        if f2.is_zero() && g2.is_zero() {
            return high.shift(2 * at);
        }
        let sums = self.kara(&f1.add(ring, &f2)?, &g1.add(ring, &g2)?, depth)?;
        let middle = sums.sub(ring, &high)?.sub(ring, &low)?;
        high.shift(at)?
            .add(ring, &middle)?
            .shift(at)?
            .add(ring, &low)
    }

    /// `f·g = (x^n + f)·g - x^n·g`, with `f` on `side`.
    fn pad(
        &mut self,
        side: Side,
        (f, g): (&Polynomial<E>, &Polynomial<E>),
        n: u64,
        depth: usize,
    ) -> Product<E> {
        let padded = f.add(
            self.ring,
            &Polynomial::monomial(self.ring, n, self.ring.one()),
        )?;
        let (left, right) = first(side, (&padded, g));
        let product = self.apply(case(left, right), (left, right), depth)?;
        product.sub(self.ring, &g.clone().shift(n)?)
    }

    /// `f·g = leading·g + tail·g`, with `f` on `side`.
    fn peel(
        &mut self,
        side: Side,
        (f, g): (&Polynomial<E>, &Polynomial<E>),
        depth: usize,
    ) -> Product<E> {
        let n = degree(f);
        let (tail, leading) = f.split(n);
        let (left, right) = first(side, (&tail, g));
        // GO goes on to EE or GE at degree n - 1, and pads the tail if neither factor reaches that.
        let reaches = degree(&tail).max(degree(g)) >= n - 1;
        let rule = if reaches {
            case(left, right)
        } else {
            Rule::Pad {
                side,
                degree: n - 1,
            }
        };
        let rest = self.apply(rule, (left, right), depth)?;
        let (left, right) = first(side, (&leading, g));
        left.schoolbook(self.ring, right)?
            .shift(n)?
            .add(self.ring, &rest)
    }
}
