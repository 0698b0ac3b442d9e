use polycert_matrix::{Error, Matrix, Node, standard, strassen};
use polycert_ring::{Integers, MatrixRing, NoEquality, Opaque, WordResidues};

use crate::{below, definition, generator, integer};

#[test]
fn any_shape_works_without_commutativity_or_equality() {
    let ring = NoEquality(MatrixRing::new(Integers, 2));
    let g = &mut generator(1);
    for _ in 0..150 {
        let [rows, inner, columns, cutoff] = [10, 10, 10, 4].map(|bound| below(g, bound));
        let mut matrix = |rows, columns| {
            Matrix::from_fn(rows, columns, |_, _| {
                Opaque((0..4).map(|_| integer(g, 8)).collect())
            })
        };
        let (left, right) = (matrix(rows, inner), matrix(inner, columns));
        let expected = definition(&ring, &left, &right).map(|entry| entry.0);
        assert_eq!(
            standard(&ring, &left, &right).unwrap().map(|entry| entry.0),
            expected
        );
        let (product, log) = strassen(&ring, &left, &right, cutoff, 0).unwrap();
        assert_eq!(product.map(|entry| entry.0), expected);
        assert!(log.is_empty());
    }
}

#[test]
fn the_log_holds_true_products_down_to_its_depth() {
    fn depth(ring: &WordResidues, nodes: &[Node<u64>]) -> usize {
        assert!(matches!(nodes.len(), 0 | 7));
        let check = |node: &Node<u64>| {
            assert_eq!(node.product, definition(ring, &node.left, &node.right));
            1 + depth(ring, &node.premises)
        };
        nodes.iter().map(check).max().unwrap_or(0)
    }
    let ring = WordResidues::new(1000).unwrap();
    let left = Matrix::from_fn(5, 7, |i, j| (10 * i + j) as u64);
    let right = Matrix::from_fn(7, 6, |i, j| (i * j + 1) as u64);
    for (asked, logged) in [(0, 0), (1, 1), (2, 2), (usize::MAX, 3)] {
        let (_, log) = strassen(&ring, &left, &right, 1, asked).unwrap();
        assert_eq!(depth(&ring, &log), logged);
    }
    let (_, log) = strassen(&ring, &left, &right, 1, 1).unwrap();
    assert_eq!(
        log[3].left.entries(),
        [34, 35, 36, 0, 44, 45, 46, 0, 0, 0, 0, 0]
    );
}

#[test]
fn bad_shapes_name_the_row() {
    let ragged = Matrix::from_rows([vec![1, 2], vec![3, 4], vec![5]]).unwrap_err();
    assert_eq!(
        ragged.to_string(),
        "row 3 has length 1, but row 1 has length 2"
    );
    let (ring, wide) = (
        WordResidues::new(7).unwrap(),
        Matrix::from_fn(2, 3, |_, _| 1),
    );
    let mismatch = Error::Mismatch {
        columns: 3,
        rows: 2,
    };
    assert_eq!(standard(&ring, &wide, &wide), Err(mismatch));
    assert_eq!(strassen(&ring, &wide, &wide, 1, 0), Err(mismatch));
}
