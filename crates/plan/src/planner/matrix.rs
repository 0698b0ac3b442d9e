//! Rules for products of matrices, entry by entry.
//!
//! An entry is a sum of as many products as the inner dimension, so each rule becomes a
//! theorem of the export itself, once for each inner dimension. Its variables stand
//! for the entries, so proving it multiplies no data.

use super::draft::Draft;
use super::expression::Grid;
use super::product::Tree;
use super::schema::Schema;
use super::{Result, Theorems, out_of_reach};
use crate::{Conclusion, FactId, Lemma, Proof, Proposition, Term, TermId, Theorem};
use num_bigint::BigInt;
use polycert_certificate::Limits;
use polycert_checker::internals::{Element, Relation, Ring, STRASSEN, Shape, blocks};

/// An argument of a lemma about products.
pub enum Argument {
    Scalar(TermId),
    /// It stands on the left in products, so an entry needs one of its rows.
    Left(Grid),
    /// An entry needs one of its columns.
    Right(Grid),
    /// An entry needs the same entry of it.
    Result(Grid),
}

impl Argument {
    fn is_vector(&self) -> bool {
        matches!(self, Self::Left(_) | Self::Right(_))
    }

    fn at(&self, row: usize, column: usize) -> Vec<TermId> {
        let columns = |grid: &Grid| grid.shape.map_or(1, |(_, columns)| columns);
        match self {
            Self::Scalar(term) => vec![*term],
            Self::Left(a) => a.entries[row * columns(a)..][..columns(a)].to_vec(),
            Self::Right(b) => b
                .entries
                .iter()
                .copied()
                .skip(column)
                .step_by(columns(b))
                .collect(),
            Self::Result(c) => vec![c.entries[row * columns(c) + column]],
        }
    }
}

/// `a0*b0 + (a1*b1 + (… + 0))`.
fn dot(pairs: impl DoubleEndedIterator<Item = (String, String)>) -> String {
    pairs
        .rev()
        .fold("0".into(), |rest, (a, b)| format!("({a}*{b} + {rest})"))
}

fn components(
    name: &str,
    count: usize,
) -> impl DoubleEndedIterator<Item = String> + ExactSizeIterator {
    (0..count).map(move |k| format!("{name}_{k}"))
}

/// A lemma about scalars, restated for one entry of matrices. A product of two vectors
/// becomes their inner product; any other equation with vectors holds in each component.
fn for_vectors(lemma: Lemma, arguments: &[Argument], inner: usize) -> String {
    let (variables, rest) = lemma.statement().split_once(':').unwrap_or_default();
    let variables: Vec<&str> = variables.split(' ').collect();
    let kind = |name: &str| {
        variables
            .iter()
            .position(|known| *known == name)
            .map(|index| &arguments[index])
    };
    let is_vector = |name: &str| kind(name).is_some_and(Argument::is_vector);
    let restate = |equation: &str| {
        let words = equation.split(' ').map(|word| match word.split_once('*') {
            Some((a, b)) if is_vector(a) && is_vector(b) => {
                dot(components(a, inner).zip(components(b, inner)))
            }
            _ => word.to_owned(),
        });
        let equation = words.collect::<Vec<_>>().join(" ");
        let names = || {
            equation
                .split_inclusive([' ', '*'])
                .map(|piece| piece.split_at(piece.trim_end_matches([' ', '*']).len()))
        };
        let component = |k| {
            names()
                .map(|(name, rest)| {
                    if is_vector(name) {
                        format!("{name}_{k}{rest}")
                    } else {
                        [name, rest].concat()
                    }
                })
                .collect()
        };
        let count = if names().any(|(name, _)| is_vector(name)) {
            inner
        } else {
            1
        };
        (0..count).map(component).collect::<Vec<String>>().join(",")
    };
    let expand = |name: &&str| {
        if is_vector(name) {
            components(name, inner).collect()
        } else {
            vec![name.to_string()]
        }
    };
    let (hypotheses, conclusion) = rest.split_once('⊢').unwrap_or_default();
    format!(
        "{}:{} ⊢ {}",
        variables
            .iter()
            .flat_map(expand)
            .collect::<Vec<_>>()
            .join(" "),
        hypotheses
            .split(',')
            .map(restate)
            .collect::<Vec<_>>()
            .join(","),
        restate(conclusion)
    )
}

fn signed_sum(signs: impl IntoIterator<Item = i8>, name: impl Fn(usize) -> String) -> String {
    let terms = signs.into_iter().enumerate().filter(|&(_, sign)| sign != 0);
    let text: String = terms
        .map(|(index, sign)| format!(" {} {}", if sign > 0 { '+' } else { '-' }, name(index)))
        .collect();
    text.trim_start_matches(" +").to_owned()
}

/// Strassen's equations for one entry of one block of the result. Its variables: a row
/// of each block of A, a column of each block of B, for each product that it uses a
/// row, a column and an entry, and the entry of the result. Padding is spelled as 0.
fn strassen_statement(block: usize, half: usize, inner: usize) -> String {
    let length = |second: bool| if second { inner - half } else { half };
    let name = |letter: char, block: usize, second: bool, k: usize| {
        if k < length(second) {
            format!("{letter}{block}_{k}")
        } else {
            "0".into()
        }
    };
    let (a, b) = (
        |i: usize, k| name('a', i, i % 2 == 1, k),
        |i: usize, k| name('b', i, i >= 2, k),
    );
    let mut variables: Vec<String> = (0..4)
        .flat_map(|i| (0..length(i % 2 == 1)).map(move |k| a(i, k)))
        .collect();
    variables.extend((0..4).flat_map(|i| (0..length(i >= 2)).map(move |k| b(i, k))));
    let (mut products, mut factors) = (Vec::new(), Vec::new());
    for (m, [left, right, _]) in STRASSEN
        .into_iter()
        .enumerate()
        .filter(|(_, signs)| signs[2][block] != 0)
    {
        let (l, r) = (format!("l{m}"), format!("r{m}"));
        variables.extend(
            components(&l, half)
                .chain(components(&r, half))
                .chain([format!("m{m}")]),
        );
        products.push(format!(
            "{} = m{m}",
            dot(components(&l, half).zip(components(&r, half)))
        ));
        factors.extend((0..half).map(|k| format!("{l}_{k} = {}", signed_sum(left, |i| a(i, k)))));
        factors.extend((0..half).map(|k| format!("{r}_{k} = {}", signed_sum(right, |i| b(i, k)))));
    }
    let result = signed_sum(STRASSEN.map(|signs| signs[2][block]), |m| format!("m{m}"));
    let pairs = (0..inner).map(|k| {
        (
            a(block / 2 * 2 + k / half, k % half),
            b(k / half * 2 + block % 2, k % half),
        )
    });
    format!(
        "{} c: {}, {}, c = {result} ⊢ {} = c",
        variables.join(" "),
        products.join(", "),
        factors.join(", "),
        dot(pairs)
    )
}

impl Theorems {
    /// The place of the theorem with this statement. Each of its hypotheses defines one
    /// variable, so substituting them all proves it.
    fn rule(&mut self, name: &str, statement: &str, schema: &Schema) -> Result<usize> {
        if let Some(&index) = self.rules.get(statement) {
            return Ok(index);
        }
        let free = || Ring::free(schema.variables.clone(), 0, BigInt::ZERO, Limits::default());
        let instantiate = |draft: &mut Draft<'_>| {
            let variables: Vec<_> = (0..schema.variables.len())
                .map(|column| draft.terms.add(Term::Variable(column)))
                .collect();
            draft.instantiate(schema, &variables)
        };
        let (plain, mut ring) = (free(), free());
        let mut scratch = Draft::bare(&plain, false);
        let (hypotheses, _) = instantiate(&mut scratch)?;
        // Substitution runs from the last: the result, then the products, then their factors.
        let mut definitions = Vec::new();
        for (index, &hypothesis) in hypotheses.iter().enumerate() {
            let Proposition::Equal(p, q) = hypothesis else {
                return out_of_reach("a rule is misstated");
            };
            let is_product = !matches!(scratch.terms[p], Term::Variable(_));
            let (variable, value) = if is_product { (q, p) } else { (p, q) };
            let Term::Variable(column) = scratch.terms[variable] else {
                return out_of_reach("a rule is misstated");
            };
            let tail = scratch.terms.polynomial(value, &plain)?.neg();
            let relation = Relation {
                column,
                degree: 1,
                lead: None,
                polynomial: plain.monomial(column, 1).add(&tail),
                tail,
            };
            definitions.push(((index + 1 == hypotheses.len(), is_product), index, relation));
        }
        definitions.sort_by_key(|(order, ..)| *order);
        ring.relations = definitions
            .iter()
            .map(|(.., relation)| relation.clone())
            .collect();

        let mut draft = Draft::bare(&ring, false);
        let (hypotheses, conclusion) = instantiate(&mut draft)?;
        let facts: Vec<FactId> = hypotheses
            .into_iter()
            .map(|hypothesis| draft.assume(hypothesis))
            .collect();
        draft.relations = definitions
            .iter()
            .map(|&((_, is_product), index, _)| (facts[index], is_product))
            .collect();
        let Proposition::Equal(left, right) = conclusion else {
            return out_of_reach("a rule is misstated");
        };
        let fact = draft.decide(left, right, Vec::new())?;
        let name = format!("{name}_{}", self.rules.len());
        let theorem = draft.finish(
            &name,
            "A rule for products, for one entry.".into(),
            Conclusion::Facts(vec![fact]),
            None,
        );
        self.list.push(Theorem {
            auxiliary: true,
            ..theorem
        });
        self.rules.insert(statement.to_owned(), self.list.len() - 1);
        Ok(self.list.len() - 1)
    }
}

impl Draft<'_> {
    /// Decides each entry of a product outright.
    pub fn leaf(&mut self, f: &Grid, g: &Grid, h: &Grid) -> Result<Vec<FactId>> {
        let (Some((rows, inner)), Some((_, columns))) = (f.shape, g.shape) else {
            let product = self.terms.add(Term::Mul(f.entries[0], g.entries[0]));
            return Ok(vec![self.equal(product, h.entries[0])?]);
        };
        let entry = |(pairs, &result): (Vec<(usize, usize)>, &TermId)| {
            let sum = pairs
                .iter()
                .rev()
                .fold(self.terms.natural(0_u8), |rest, &(i, j)| {
                    let product = self.terms.add(Term::Mul(f.entries[i], g.entries[j]));
                    self.terms.add(Term::Add(product, rest))
                });
            self.equal(sum, result)
        };
        Shape {
            rows,
            inner,
            columns,
        }
        .sums()
        .zip(&h.entries)
        .map(entry)
        .collect()
    }

    fn apply_rule(
        &mut self,
        tree: &mut Tree<'_>,
        name: &str,
        statement: &str,
        entries: Vec<Vec<TermId>>,
    ) -> Result<Vec<FactId>> {
        let schema = Schema::parse(statement)?;
        let theorem = tree.theorems.rule(name, statement, &schema)?;
        let apply = |arguments: Vec<TermId>| {
            self.apply_schema(&schema, &arguments, |premises| Proof::Theorem {
                theorem,
                arguments: arguments.clone(),
                premises,
            })
        };
        entries.into_iter().map(apply).collect()
    }

    /// Applies a lemma whose last arguments are `f`, `g` and `h`; gives the fact of each entry.
    pub fn apply_to_products(
        &mut self,
        tree: &mut Tree<'_>,
        lemma: Lemma,
        arguments: &[Argument],
    ) -> Result<Vec<FactId>> {
        let at = |row, column| {
            arguments
                .iter()
                .flat_map(|argument| argument.at(row, column))
                .collect::<Vec<_>>()
        };
        if let [
            ..,
            Argument::Left(Grid {
                shape: Some((rows, inner)),
                ..
            }),
            _,
            Argument::Result(Grid {
                shape: Some((_, columns)),
                ..
            }),
        ] = arguments
        {
            let entries = (0..rows * columns)
                .map(|entry| at(entry / columns, entry % columns))
                .collect();
            return self.apply_rule(
                tree,
                lemma.name(),
                &for_vectors(lemma, arguments, *inner),
                entries,
            );
        }
        // The libraries state these lemmas for terms without division.
        if at(0, 0).iter().any(|&term| self.terms.divides(term)) {
            return self.apply_rule(tree, lemma.name(), lemma.statement(), vec![at(0, 0)]);
        }
        Ok(vec![self.apply(lemma, &at(0, 0))?])
    }

    pub fn strassen(
        &mut self,
        tree: &mut Tree<'_>,
        [f, g, h]: &[Element; 3],
        premises: &[[Grid; 3]],
    ) -> Result<Vec<FactId>> {
        let (a, b) = (blocks(self.ring, f)?, blocks(self.ring, g)?);
        let (Some((rows, inner)), Some((_, columns)), Some((height, half)), Some((_, width))) =
            (f.shape, g.shape, a[0].shape, b[0].shape)
        else {
            return out_of_reach("Strassen's rule is applied to scalars");
        };
        let a = a
            .each_ref()
            .map(|block| Argument::Left(self.grid(tree, block)));
        let b = b
            .each_ref()
            .map(|block| Argument::Right(self.grid(tree, block)));
        let products = premises
            .iter()
            .cloned()
            .map(|[l, r, m]| [Argument::Left(l), Argument::Right(r), Argument::Result(m)]);
        let (products, c): (Vec<_>, _) = (products.collect(), self.grid(tree, h));
        let length = |second: bool| if second { inner - half } else { half };

        let mut facts = Vec::new();
        for block in 0..4 {
            let in_block = |at: &usize| at / columns / height * 2 + at % columns / width == block;
            let places: Vec<usize> = (0..rows * columns).filter(in_block).collect();
            let arguments = |&at: &usize| {
                let (row, column) = (at / columns % height, at % columns % width);
                let left =
                    (0..4).flat_map(|i| a[i].at(row, column).into_iter().take(length(i % 2 == 1)));
                let right =
                    (0..4).flat_map(|i| b[i].at(row, column).into_iter().take(length(i >= 2)));
                let used = products
                    .iter()
                    .zip(STRASSEN)
                    .filter(|(_, signs)| signs[2][block] != 0);
                let used = used
                    .flat_map(|(product, _)| product)
                    .flat_map(|argument| argument.at(row, column));
                left.chain(right)
                    .chain(used)
                    .chain([c.entries[at]])
                    .collect()
            };
            if !places.is_empty() {
                let entries = places.iter().map(arguments).collect();
                let proved = self.apply_rule(
                    tree,
                    "strassen",
                    &strassen_statement(block, half, inner),
                    entries,
                )?;
                facts.extend(places.into_iter().zip(proved));
            }
        }
        facts.sort_unstable();
        Ok(facts.into_iter().map(|(_, fact)| fact).collect())
    }
}
