//! Rows by columns: the definition of the product.

use polycert_ring::Ring;

use crate::{Matrix, Result, parallel};

/// `left·right` over any ring, commutative or not.
///
/// ```
/// use polycert_matrix::{Matrix, standard};
/// use polycert_ring::WordResidues;
///
/// let row = Matrix::from_rows([vec![1, 2]])?;
/// let column = Matrix::from_rows([vec![3], vec![5]])?;
/// assert_eq!(standard(&WordResidues::new(12)?, &row, &column)?.entries(), [1]);
/// # Ok::<(), polycert_matrix::Error>(())
/// ```
pub fn standard<R>(
    ring: &R,
    left: &Matrix<R::Element>,
    right: &Matrix<R::Element>,
) -> Result<Matrix<R::Element>>
where
    R: Ring<Element: Send + Sync> + Sync,
{
    skipping_zeros(ring, left, right, |_| false)
}

/// The same without the pairs in which `is_zero` holds of an entry.
pub(crate) fn skipping_zeros<R>(
    ring: &R,
    left: &Matrix<R::Element>,
    right: &Matrix<R::Element>,
    is_zero: impl Fn(&R::Element) -> bool + Sync,
) -> Result<Matrix<R::Element>>
where
    R: Ring<Element: Send + Sync> + Sync,
{
    let sizes @ [rows, _, columns] = left.product_sizes(right)?;
    let entry = |index: usize| {
        let column = right
            .entries()
            .iter()
            .skip(index % columns)
            .step_by(columns);
        let pairs = left.row(index / columns).iter().zip(column);
        let mut pairs = pairs.filter(|(a, b)| !is_zero(a) && !is_zero(b));
        let Some((a, b)) = pairs.next() else {
            return Ok(ring.zero());
        };
        let mut sum = ring.mul(a, b)?;
        pairs.try_for_each(|(a, b)| ring.add_product(&mut sum, a, b))?;
        Ok(sum)
    };
    let entries = parallel::map(parallel::pays(sizes), rows * columns, &entry);
    Ok(Matrix::from_entries(
        rows,
        columns,
        entries.into_iter().collect::<Result<_>>()?,
    ))
}
