//! Strassen's seven products of blocks, with their log.

use polycert_ring::Ring;

use self::Factor::{Alone, Difference, Sum};
use crate::{Matrix, Result, parallel, standard};

/// One product of blocks in Strassen's recursion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node<T> {
    /// The left factor.
    pub left: Matrix<T>,
    /// The right factor.
    pub right: Matrix<T>,
    /// Their product.
    pub product: Matrix<T>,
    /// The seven products that it came from, or none at a leaf and where the log is cut.
    pub premises: Vec<Node<T>>,
}

/// A product, and the seven that it came from if they were logged.
pub(crate) type Logged<T> = (Matrix<T>, Vec<Node<T>>);

/// `left·right` over any ring, commutative or not, and `depth` levels of the recursion.
///
/// Each size is halved, rounding up and padding with zeros, until one is at most `cutoff`; the
/// standard algorithm takes over from there. The products are, in order, `(A11+A22)(B11+B22)`,
/// `(A21+A22)B11`, `A11(B12-B22)`, `A22(B21-B11)`, `(A11+A12)B22`, `(A21-A11)(B11+B12)` and
/// `(A12-A22)(B21+B22)`. With `depth` 0 nothing is kept.
///
/// ```
/// use polycert_matrix::{Matrix, strassen};
/// use polycert_ring::WordResidues;
///
/// let a = Matrix::from_rows([vec![1, 2], vec![3, 4]])?;
/// let (square, log) = strassen(&WordResidues::new(100)?, &a, &a, 1, 1)?;
/// assert_eq!(square.entries(), [7, 10, 15, 22]);
/// assert_eq!((log.len(), log[0].product.entries()), (7, &[25][..]));
/// # Ok::<(), polycert_matrix::Error>(())
/// ```
pub fn strassen<R>(
    ring: &R,
    left: &Matrix<R::Element>,
    right: &Matrix<R::Element>,
    cutoff: usize,
    depth: usize,
) -> Result<Logged<R::Element>>
where
    R: Ring<Element: Send + Sync> + Sync,
{
    Recursion {
        ring,
        cutoff,
        leaf: &|left, right| standard(ring, left, right),
    }
    .run(left, right, depth)
}

/// A block by its row and column of blocks.
type Block = (usize, usize);

#[derive(Clone, Copy)]
enum Factor {
    Alone(Block),
    Sum(Block, Block),
    Difference(Block, Block),
}

const PRODUCTS: [[Factor; 2]; 7] = [
    [Sum((0, 0), (1, 1)), Sum((0, 0), (1, 1))],
    [Sum((1, 0), (1, 1)), Alone((0, 0))],
    [Alone((0, 0)), Difference((0, 1), (1, 1))],
    [Alone((1, 1)), Difference((1, 0), (0, 0))],
    [Sum((0, 0), (0, 1)), Alone((1, 1))],
    [Difference((1, 0), (0, 0)), Sum((0, 0), (0, 1))],
    [Difference((0, 1), (1, 1)), Sum((1, 0), (1, 1))],
];

pub(crate) type Leaf<'a, T> = dyn Fn(&Matrix<T>, &Matrix<T>) -> Result<Matrix<T>> + Sync + 'a;

/// Strassen's recursion over a given product for the leaves.
pub(crate) struct Recursion<'a, R: Ring> {
    pub ring: &'a R,
    pub cutoff: usize,
    pub leaf: &'a Leaf<'a, R::Element>,
}

impl<R: Ring<Element: Send + Sync> + Sync> Recursion<'_, R> {
    pub fn run(
        &self,
        left: &Matrix<R::Element>,
        right: &Matrix<R::Element>,
        depth: usize,
    ) -> Result<Logged<R::Element>> {
        let sizes @ [rows, _, columns] = left.product_sizes(right)?;
        if sizes.iter().any(|&size| size <= self.cutoff.max(1)) {
            return Ok(((self.leaf)(left, right)?, Vec::new()));
        }
        let block_product = |index: usize| -> Result<_> {
            let [first, second] = PRODUCTS[index];
            let (left, right) = (self.factor(left, first)?, self.factor(right, second)?);
            let (product, premises) = self.run(&left, &right, depth.saturating_sub(1))?;
            Ok((product, (depth > 0).then_some((left, right, premises))))
        };
        let outcomes = parallel::map(parallel::pays(sizes), PRODUCTS.len(), &block_product);
        let (products, logs): (Vec<_>, Vec<_>) = outcomes.into_iter().collect::<Result<_>>()?;
        let product = self.assemble(&products, rows, columns)?;
        let nodes = products.into_iter().zip(logs).filter_map(|(product, log)| {
            log.map(|(left, right, premises)| Node {
                left,
                right,
                product,
                premises,
            })
        });
        Ok((product, nodes.collect()))
    }

    fn factor(&self, matrix: &Matrix<R::Element>, factor: Factor) -> Result<Matrix<R::Element>> {
        let (rows, columns) = (matrix.rows().div_ceil(2), matrix.columns().div_ceil(2));
        let zero = self.ring.zero();
        let mut entries = Vec::with_capacity(rows * columns);
        for row in 0..rows {
            for column in 0..columns {
                let at = |(i, j): Block| {
                    matrix
                        .get(i * rows + row, j * columns + column)
                        .unwrap_or(&zero)
                };
                entries.push(match factor {
                    Sum(first, second) => self.ring.add(at(first), at(second))?,
                    Difference(first, second) => self.ring.sub(at(first), at(second))?,
                    Alone(block) => at(block).clone(),
                });
            }
        }
        Ok(Matrix::from_entries(rows, columns, entries))
    }

    fn assemble(
        &self,
        products: &[Matrix<R::Element>],
        rows: usize,
        columns: usize,
    ) -> Result<Matrix<R::Element>> {
        let (ring, height, width) = (self.ring, rows.div_ceil(2), columns.div_ceil(2));
        let mut entries = Vec::with_capacity(rows * columns);
        for row in 0..rows {
            let (lower, start) = (row >= height, row % height * width);
            for column in 0..columns {
                let later = column >= width;
                let place = start + column - usize::from(later) * width;
                let m = |number: usize| &products[number - 1].entries()[place];
                // The sums are grouped as the cost model assumes.
                entries.push(match (lower, later) {
                    (false, false) => ring.add(&ring.add(m(1), m(7))?, &ring.sub(m(4), m(5))?)?,
                    (false, true) => ring.add(m(3), m(5))?,
                    (true, false) => ring.add(m(2), m(4))?,
                    (true, true) => ring.add(&ring.add(m(1), m(6))?, &ring.sub(m(3), m(2))?)?,
                });
            }
        }
        Ok(Matrix::from_entries(rows, columns, entries))
    }
}
