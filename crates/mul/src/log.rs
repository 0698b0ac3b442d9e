//! The recursion tree of a product.

/// One factor of a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The first factor.
    Left,
    /// The second factor.
    Right,
}

/// How a product `f·g` came from its premises, which are products too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// No premises: it was computed directly, or the tree is cut here.
    Leaf,
    /// With `f = x^at·f1 + f2` and `g` likewise: `f1·g1`, `f2·g2` and `(f1 + f2)·(g1 + g2)`.
    Split {
        /// The degree at which both factors are split.
        at: u64,
    },
    /// With `f = fe(x²) + x·fo(x²)` and `g` likewise: `fe·ge`, `fo·go` and `(fe + fo)·(ge + go)`.
    EvenOdd,
    /// The product with `x^degree` added to one factor.
    Pad {
        /// The factor that is padded.
        side: Side,
        /// The degree of the added term.
        degree: u64,
    },
    /// The product without the leading term of one factor.
    Peel {
        /// The factor that loses its leading term.
        side: Side,
    },
    /// With one factor `x^at·high + low`: the product with `high` in its place, then with `low`.
    Cut {
        /// The factor that is cut.
        side: Side,
        /// The degree at which it is cut.
        at: u64,
    },
}

/// Exponents with their coefficients, lowest first. The dense algorithms list zeros too.
pub type Terms<E> = Vec<(u64, E)>;

/// One node of a recursion tree: `left·right = result`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<E> {
    /// Why it follows from its premises.
    pub rule: Rule,
    /// Indices of earlier steps, in the rule's order. One step may serve twice.
    pub premises: Vec<usize>,
    /// The first factor.
    pub left: Terms<E>,
    /// The second factor.
    pub right: Terms<E>,
    /// Their product.
    pub result: Terms<E>,
}

/// Where an algorithm reports its steps: [`NoLog`] or a [`Tree`].
pub trait Log<E>: sealed::Record<E> {}

pub(crate) mod sealed {
    use super::{Rule, Terms};

    pub trait Record<E> {
        /// Reports a finished product, after its premises. `equation` gives the two factors and the
        /// result. A split reports only two premises when the third is the first again.
        fn record(&mut self, depth: usize, rule: Rule, equation: impl FnOnce() -> [Terms<E>; 3]);
    }
}

/// Records nothing, and compiles to nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoLog;

impl<E> Log<E> for NoLog {}

impl<E> sealed::Record<E> for NoLog {
    #[inline(always)]
    fn record(&mut self, _: usize, _: Rule, _: impl FnOnce() -> [Terms<E>; 3]) {}
}

/// Records the recursion of one product, as many whole levels of it as are asked for and fit.
///
/// ```
/// use polycert_mul::{Rule, Tree, karatsuba};
/// use polycert_ring::WordResidues;
///
/// let mut tree = Tree::new(1, usize::MAX);
/// karatsuba::dense(&WordResidues::new(7)?, &[1, 2, 3, 4], &[5, 6, 1, 2], 2, &mut tree)?;
/// assert!(tree.is_cut());
/// let steps = tree.into_steps();
/// assert_eq!(steps[3].rule, Rule::Split { at: 2 });
/// assert_eq!(steps[3].premises, [0, 1, 2]);
/// # Ok::<(), polycert_ring::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tree<E> {
    /// Premises index the next level.
    levels: Vec<Level<E>>,
    depth: usize,
    budget: usize,
    size: usize,
    is_cut: bool,
}

#[derive(Clone, Debug)]
struct Level<E> {
    steps: Vec<Step<E>>,
    /// How many of the steps are premises already.
    claimed: usize,
    size: usize,
}

impl<E> Tree<E> {
    /// Keeps the steps down to `depth`, the root being at 0. Whenever they hold more than `budget`
    /// terms it drops the deepest level, but never the root. `usize::MAX` lifts either limit.
    pub fn new(depth: usize, budget: usize) -> Self {
        Self {
            levels: Vec::new(),
            depth,
            budget,
            size: 0,
            is_cut: false,
        }
    }

    /// Whether some leaf stands for a product that did recurse.
    pub fn is_cut(&self) -> bool {
        self.is_cut
    }

    /// The depth of the deepest step.
    pub fn depth(&self) -> usize {
        self.levels.len().saturating_sub(1)
    }

    /// The steps, each after its premises, so that the whole product is last.
    pub fn into_steps(self) -> Vec<Step<E>> {
        let (mut steps, mut below) = (Vec::new(), None);
        for level in self.levels.into_iter().rev() {
            let start = steps.len();
            for mut step in level.steps {
                match below {
                    Some(below) => step
                        .premises
                        .iter_mut()
                        .for_each(|premise| *premise += below),
                    None => (step.rule, step.premises) = (Rule::Leaf, Vec::new()),
                }
                steps.push(step);
            }
            below = Some(start);
        }
        steps
    }
}

impl<E> Log<E> for Tree<E> {}

impl<E> sealed::Record<E> for Tree<E> {
    fn record(&mut self, depth: usize, rule: Rule, equation: impl FnOnce() -> [Terms<E>; 3]) {
        if depth > self.depth {
            self.is_cut = true;
            return;
        }
        while self.levels.len() <= depth {
            self.levels.push(Level {
                steps: Vec::new(),
                claimed: 0,
                size: 0,
            });
        }
        let mut premises = Vec::new();
        if let Some(below) = self.levels.get_mut(depth + 1) {
            premises.extend(below.claimed..below.steps.len());
            below.claimed = below.steps.len();
        }
        if let (Rule::Split { .. }, &[first, _]) = (rule, &premises[..]) {
            premises.push(first);
        }
        let [left, right, result] = equation();
        let size = 1 + left.len() + right.len() + result.len();
        self.levels[depth].steps.push(Step {
            rule,
            premises,
            left,
            right,
            result,
        });
        self.levels[depth].size += size;
        self.size += size;
        while self.size > self.budget && self.levels.len() > 1 {
            self.size -= self.levels.pop().map_or(0, |level| level.size);
            (self.depth, self.is_cut) = (self.levels.len() - 1, true);
        }
    }
}

pub(crate) fn list_terms<E: Clone>(coefficients: &[E]) -> Terms<E> {
    (0..).zip(coefficients.iter().cloned()).collect()
}

pub(crate) fn sparse_terms<E: Clone>(polynomial: &polycert_poly::Polynomial<E>) -> Terms<E> {
    polynomial.clone().into_terms().collect()
}
