//! The theorems that a common divisor is greatest, from images of its cofactors.

use super::factored::Factored;
use crate::algebra::{self, Poly, Ring};
use crate::divisibility::{GcdForm, Greatest, Vanishing};
use crate::proving::draft::{Draft, Outcome};
use crate::proving::image::Pair;
use crate::proving::{combination, content};
use crate::{Conclusion, Result, Structure, Theorem, out_of_reach};
use num_traits::Zero;

/// Coefficient lists are dense, so their length has a limit.
const MAX_LIST_DEGREE: u64 = 1 << 20;

/// A ring as polynomials over a field, `Z` or `Z[i]`.
pub struct Columns {
    pub variables: Vec<usize>,
    parameters: Vec<usize>,
    is_field: bool,
    has_relations: bool,
}

impl Columns {
    /// The columns from `field` on are constants. `None` if the ring is not of that kind.
    pub fn new(ring: &Ring, field: Option<usize>) -> Option<Self> {
        let is_free = |c: &usize| ring.relations.iter().all(|relation| relation.column != *c);
        let free = (0..ring.width()).filter(is_free);
        let (variables, parameters): (Vec<_>, _) =
            free.partition(|&c| field.is_none_or(|from| c < from));
        let is_constant = |f: &Poly| variables.iter().all(|&c| f.degree(c) == 0);
        let are_constant = ring.relations.iter().all(|r| is_constant(&r.polynomial));
        ((ring.factorial || field.is_some()) && are_constant).then_some(Self {
            variables,
            parameters,
            is_field: field.is_some(),
            has_relations: !ring.relations.is_empty(),
        })
    }

    /// How a GCD in one variable is stated, where that needs no polynomial ring as a hypothesis.
    pub fn form_in_one_variable(&self) -> Option<GcdForm> {
        match (&self.variables[..], &self.parameters[..]) {
            ([_], []) if self.is_field => Some(GcdForm::AnyRing),
            ([_], []) if !self.has_relations => Some(GcdForm::Lists),
            _ => None,
        }
    }
}

/// An image needs a variable, so constants of a field are stated as polynomials in a new one.
fn widened<'a>(
    ring: &Ring,
    factored: &Factored<'a>,
    columns: &Columns,
) -> (Ring, Factored<'a>, Columns) {
    let widen = |f: &Poly| {
        let mut wide = Poly::zero(f.width() + 1);
        f.terms()
            .for_each(|(c, exponents)| wide.push(c.clone(), &[&[0], exponents].concat()));
        wide
    };
    let mut names = vec![String::from("x")];
    while ring.names.contains(&names[0]) {
        names[0].push('_');
    }
    names.extend_from_slice(&ring.names);
    let mut wide = Ring::free(names, 1, ring.modulus.clone(), ring.limits());
    let relations = ring.relations.iter();
    wide.relations = relations
        .map(|r| algebra::Relation::new(widen(&r.polynomial), r.column + 1))
        .collect();
    let factored = Factored {
        operands: factored.operands.each_ref().map(widen),
        gcd: widen(&factored.gcd),
        cofactors: factored.cofactors.each_ref().map(widen),
        ..*factored
    };
    let columns = Columns {
        variables: vec![0],
        parameters: columns.parameters.iter().map(|c| c + 1).collect(),
        ..*columns
    };
    (wide, factored, columns)
}

pub fn theorem(
    ring: &Ring,
    name: &str,
    factored: &Factored,
    columns: &Columns,
    form: GcdForm,
) -> Result<Theorem> {
    let (variables, as_lists) = (&columns.variables, form == GcdForm::Lists);
    if columns.is_field && variables.is_empty() {
        let (ring, factored, columns) = widened(ring, factored, columns);
        return theorem(&ring, name, &factored, &columns, form);
    }
    if as_lists && (factored.operands.iter()).any(|f| f.degree(0) > MAX_LIST_DEGREE) {
        return out_of_reach(format!(
            "it is stated on lists of coefficients, up to degree {MAX_LIST_DEGREE}"
        ));
    }
    let mut draft = Draft::new(ring, false);
    if form == GcdForm::AnyRing && ring.modulus.is_zero() {
        draft.structure = Structure::RationalAlgebra;
    }
    let ([gcd, a, b], cofactors, equations) = factored.equations(&mut draft, as_lists)?;

    let mut relations = Vec::new();
    for (at, relation) in ring.relations.iter().enumerate().rev() {
        let left = draft.terms.data(&relation.polynomial);
        let zero = draft.terms.natural(0_u8);
        let by = vec![(draft.relations[at].0, draft.terms.natural(1_u8))];
        relations.push(Vanishing {
            column: relation.column,
            polynomial: draft.terms.data_id(&relation.polynomial),
            fact: combination::record(&mut draft, left, zero, by)?,
        });
    }
    let polynomials = ring.relations.iter().map(|r| &r.polynomial);
    let occurs = |&c: &usize| (polynomials.clone().chain(&cofactors)).any(|f| f.degree(c) > 0);
    let parameters: Vec<usize> = columns.parameters.iter().copied().filter(occurs).collect();
    let pair = Pair {
        ring,
        polynomials: &cofactors,
        free: &[&variables[..], &parameters].concat(),
    };
    let terms = &mut draft.terms;
    let images = variables.iter().map(|&x| pair.image(terms, x));
    let images = images.collect::<Result<_>>()?;
    let content = (!columns.is_field).then(|| content::find(terms, ring, &cofactors, variables));
    let greatest = Greatest {
        form,
        coprime: factored.coprime,
        gcd,
        operands: [a, b],
        cofactors: cofactors.each_ref().map(|f| terms.data_id(f)),
        equations,
        variables: variables.clone(),
        parameters,
        relations,
        images,
        content: content.transpose()?,
    };
    let summary = factored.summary();
    let over = "It holds for polynomials over every such";
    let summary = match (form, factored.coprime) {
        (GcdForm::Lists, true) => "Numerator and denominator are coprime in Z[x].".into(),
        (GcdForm::Lists, false) => "A greatest common divisor in Z[x].".into(),
        (GcdForm::AnyRing, _) => summary,
        (GcdForm::PolynomialRing, _) if columns.is_field => format!("{summary} {over} field."),
        (GcdForm::PolynomialRing, _) => format!("{summary} {over} GCD ring."),
    };
    let conclusion = Conclusion::Greatest(Box::new(greatest));
    Ok(draft.finish(name, Outcome::new(summary, conclusion)))
}
