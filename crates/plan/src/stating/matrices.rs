//! An equation between expressions in matrices, which keeps its sums, products and powers.

use super::original::{Original, build};
use super::reader::Reader;
use crate::algebra::cancel_content;
use crate::grid::{Grid, library_dot};
use crate::proving::draft::Draft;
use crate::proving::fraction;
use crate::{
    Conclusion, Entries, FactId, MatrixEquation, MatrixProduct, Result, Term, TermId, Written,
    out_of_reach,
};
use polycert_syntax::{Builder, Node, NodeId, Op};

/// A prover's elaborator holds a few hundred levels.
const DEEPEST: usize = 200;

/// Products are decided whole while each entry, and all so far, have about so many nodes. That is
/// one computation, which must fit in memory, and a large entry is better off with its own decider.
const MOST_DECIDED_NODES: [u64; 2] = [200, 50_000];

/// Proves that two sides are equal, of which at least one is a matrix.
pub fn equation(draft: &mut Draft, reader: &Reader, sides: &[Original; 2]) -> Result<Conclusion> {
    let (shape, mut products) = (sides[0].grid.shape.or(sides[1].grid.shape), Vec::new());
    let mut side = |original: &Original| {
        let own = Written::new(original.expression.clone());
        let mut nodes = own.positions.iter().zip(&own.shapes);
        if nodes.any(|(place, shape)| shape.is_some() && place.depth > DEEPEST) {
            return out_of_reach(format!("operations on matrices are over {DEEPEST} deep"));
        }
        let expression = build(|builder| explicit(builder, &own, own.expression.root(), shape));
        match original.written(draft, expression)? {
            _ if reader.has_inverses() => {
                out_of_reach("a long product of matrices divides outside a field")
            }
            None => out_of_reach("an empty range hides a part of the expression"),
            Some(written) => Ok((run(draft, reader, &written, &mut products)?, written)),
        }
    };
    let ((a, left), (b, right)) = (side(&sides[0])?, side(&sides[1])?);
    let entries = (a.entries != b.entries).then(|| equal(draft, &a, &b));
    Ok(Conclusion::MatrixEquation(Box::new(MatrixEquation {
        sides: [left, right],
        products,
        entries: entries.transpose()?.unwrap_or_default(),
    })))
}

/// Pushes a node in the libraries' operations. A scalar becomes a multiple of the identity if it
/// is to be `like` a matrix.
fn explicit<'b>(
    builder: &'b mut Builder,
    written: &Written,
    id: NodeId,
    like: Option<(usize, usize)>,
) -> &'b mut Builder {
    let (expression, shape) = (&written.expression, written.shapes[id.index()]);
    let names = expression.names();
    let push = |builder: &'b mut Builder, operands: &[NodeId], like| {
        (operands.iter()).fold(builder, |builder, &id| explicit(builder, written, id, like))
    };
    if let (None, Some((n, _))) = (shape, like) {
        for at in 0..n * n {
            match at % (n + 1) {
                0 => builder.subexpression(expression, id),
                _ => builder.integer(0_u8),
            };
        }
        return builder.matrix(n, n);
    }
    match expression[id] {
        _ if shape.is_none() => builder.subexpression(expression, id),
        Node::Neg(a) => explicit(builder.integer(1_u8).negate(), written, a, None).times(),
        Node::Div(a, b) => {
            let factor = builder.integer(1_u8).subexpression(expression, b).over();
            explicit(factor, written, a, None).times()
        }
        Node::Add(a, b) => push(builder, &[a, b], shape).plus(),
        Node::Sub(a, b) => push(builder, &[a, b], shape).minus(),
        Node::Mul(a, b) if written.is_matrix(b) => push(builder, &[a, b], None).times(),
        Node::Mul(a, b) => push(builder, &[b, a], None).times(),
        Node::Pow(a, b) => push(builder, &[a, b], None).power(),
        ref node @ Node::Sum { index, .. } => {
            push(builder, &node.operands(), None).sum(&names[index])
        }
        ref node @ Node::Product { index, .. } => {
            push(builder, &node.operands(), None).product(&names[index])
        }
        _ => builder.subexpression(expression, id),
    }
}

/// The entries that an expression comes to, as a prover finds them.
fn run(
    draft: &mut Draft,
    reader: &Reader,
    written: &Written,
    products: &mut Vec<MatrixProduct>,
) -> Result<Grid> {
    let (mut reader, mut stack) = (Reader::new(reader.checked, None), Vec::<Grid>::new());
    let expression = &written.expression;
    for (op, id) in expression.unroll(draft.rings.claimed.limits().operations)? {
        draft.require_room()?;
        let (used, grid) = match (&op, &stack[..]) {
            (Op::Variable(name), _) => (0, written.terms[name].into()),
            (Op::Div, _) if !draft.structure.is_field() => {
                return out_of_reach("a zeroth power of a matrix hides a division");
            }
            (Op::Mul, [.., a, b]) if a.shape.is_some() => (2, product(draft, a, b, products)?),
            (&Op::Pow(n @ 1..), [.., base]) if base.shape.is_some() => {
                let mut power = base.clone();
                for bit in (0..n.ilog2()).rev() {
                    power = product(draft, &power, &power, products)?;
                    if n >> bit & 1 == 1 {
                        power = product(draft, &power, base, products)?;
                    }
                }
                (1, power)
            }
            _ => (0, reader.operation(draft, &op, expression, &mut stack)?),
        };
        stack.truncate(stack.len() - used);
        // An empty range unrolls to a scalar.
        let shape = written.shapes[id.index()];
        if grid.shape.is_none() && shape.is_some_and(|(rows, columns)| rows != columns) {
            return out_of_reach("a range of oblong matrices is empty");
        }
        stack.push(grid.shaped(&mut draft.terms, shape));
    }
    Ok(stack.remove(0))
}

/// Works out a product, and notes it.
fn product(
    draft: &mut Draft,
    a: &Grid,
    b: &Grid,
    products: &mut Vec<MatrixProduct>,
) -> Result<Grid> {
    let sums = a.times(&mut draft.terms, b, library_dot);
    let mut value = |&id: &TermId| -> Result<TermId> {
        let value = cancel_content(draft.terms.value(id, draft.rings.claimed, cancel_content)?);
        let [n, d] = draft.rings.parts(&value);
        let numerator = draft.terms.for_proof(&n);
        Ok(match d.as_integer().map(|d| draft.terms.integer(&d)) {
            Some(d) if d == draft.terms.natural(1_u8) => numerator,
            Some(d) => draft.terms.add(Term::Div(numerator, d)),
            // Any other denominator would need a proof that it is nonzero.
            None => id,
        })
    };
    let values: Vec<TermId> = sums.entries.iter().map(&mut value).collect::<Result<_>>()?;
    let (result, terms) = (Grid::new(sums.shape, values), &draft.terms);
    let is_small = |&id: &TermId| {
        let (nodes, [each, all]) = (terms.traits(id).nodes, MOST_DECIDED_NODES);
        let count = (products.len() * sums.entries.len()) as u64;
        nodes <= each
            && nodes * count <= all
            && !terms.has_division(id)
            && fraction::is_cheap(terms, id)
    };
    let entries = match draft.relations.is_empty() && sums.entries.iter().all(is_small) {
        true => Entries::new(),
        false => equal(draft, &sums, &result)?,
    };
    let matrices = [a, b, &result].map(Grid::rows);
    products.push(MatrixProduct { matrices, entries });
    Ok(result)
}

fn equal(draft: &mut Draft, a: &Grid, b: &Grid) -> Result<Entries> {
    let pairs = a.entries.iter().zip(&b.entries);
    let facts = pairs.map(|(&a, &b)| fraction::equal(draft, a, b));
    let facts: Vec<FactId> = facts.collect::<Result<_>>()?;
    Ok(facts.chunks(a.size().1).map(Vec::from).collect())
}
