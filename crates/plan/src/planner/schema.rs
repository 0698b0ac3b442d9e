//! Applying a lemma by its statement, so that each is written down once.

use super::draft::Draft;
use super::{Result, out_of_reach};
use crate::{FactId, Lemma, Proof, Proposition, Term, TermId};
use polycert_syntax::{Expr, Node};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// A parsed `variables: hypotheses ⊢ conclusion`.
pub struct Schema {
    pub variables: Vec<String>,
    hypotheses: Vec<Pattern>,
    conclusion: Pattern,
}

/// A predicate, or `=`, with its operands.
struct Pattern(String, Vec<Expr>);

thread_local! {
    static PARSED: RefCell<HashMap<Lemma, Rc<Schema>>> = RefCell::default();
}

impl Schema {
    pub fn parse(statement: &str) -> Result<Self> {
        let parts = statement
            .split_once(':')
            .and_then(|(variables, rest)| Some((variables, rest.split_once('⊢')?)));
        let Some((variables, (hypotheses, conclusion))) = parts else {
            return out_of_reach("a lemma is misstated");
        };
        let mut depth = 0;
        let hypotheses = hypotheses.split(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            c == ',' && depth == 0
        });
        Ok(Self {
            variables: variables.split(' ').map(str::to_owned).collect(),
            hypotheses: hypotheses
                .filter(|text| !text.trim().is_empty())
                .map(Pattern::parse)
                .collect::<Result<_>>()?,
            conclusion: Pattern::parse(conclusion)?,
        })
    }

    fn of(lemma: Lemma) -> Result<Rc<Self>> {
        if let Some(schema) = PARSED.with_borrow(|parsed| parsed.get(&lemma).cloned()) {
            return Ok(schema);
        }
        let schema = Rc::new(Self::parse(lemma.statement())?);
        PARSED.with_borrow_mut(|parsed| parsed.insert(lemma, schema.clone()));
        Ok(schema)
    }
}

impl Pattern {
    fn parse(text: &str) -> Result<Self> {
        let call = text
            .trim()
            .strip_suffix(')')
            .and_then(|call| call.split_once('('));
        let (name, operands) = match (text.split_once('='), call) {
            (Some((left, right)), _) => ("=", vec![left, right]),
            (None, Some((name, operands))) => (name, operands.split(',').collect()),
            (None, None) => return out_of_reach("a lemma is misstated"),
        };
        Ok(Self(
            name.to_owned(),
            operands
                .into_iter()
                .map(|text| Ok(Expr::parse(text)?))
                .collect::<Result<_>>()?,
        ))
    }
}

impl Draft<'_> {
    /// Applies a lemma of the library. Equations among its hypotheses are proved if they
    /// are not known; all other hypotheses must be known.
    pub fn apply(&mut self, lemma: Lemma, arguments: &[TermId]) -> Result<FactId> {
        let proof = |premises| Proof::Lemma {
            lemma,
            arguments: arguments.to_vec(),
            premises,
        };
        self.apply_schema(&*Schema::of(lemma)?, arguments, proof)
    }

    pub fn apply_schema(
        &mut self,
        schema: &Schema,
        arguments: &[TermId],
        proof: impl FnOnce(Vec<FactId>) -> Proof,
    ) -> Result<FactId> {
        let (hypotheses, conclusion) = self.instantiate(schema, arguments)?;
        if let Some(fact) = self.known(conclusion) {
            return Ok(fact);
        }
        let premise = |hypothesis| match (self.known(hypothesis), hypothesis) {
            (Some(fact), _) => Ok(fact),
            (None, Proposition::Equal(left, right)) => self.equal(left, right),
            _ => out_of_reach(format!("a lemma lacks its premise {hypothesis:?}")),
        };
        let premises = hypotheses.into_iter().map(premise).collect::<Result<_>>()?;
        Ok(self.record(conclusion, proof(premises)))
    }

    /// The hypotheses and the conclusion, with the arguments for the variables.
    pub fn instantiate(
        &mut self,
        schema: &Schema,
        arguments: &[TermId],
    ) -> Result<(Vec<Proposition>, Proposition)> {
        let bound: HashMap<&str, TermId> = schema
            .variables
            .iter()
            .map(String::as_str)
            .zip(arguments.iter().copied())
            .collect();
        let mut fill = |Pattern(name, operands): &Pattern| {
            let operands = operands
                .iter()
                .map(|operand| self.substitute(operand, &bound))
                .collect::<Result<Vec<_>>>()?;
            Ok(match (name.as_str(), &operands[..]) {
                ("=", &[a, b]) => Proposition::Equal(a, b),
                ("NonZero", &[a]) => Proposition::NonZero(a),
                ("Quotient", &[e, n, d]) => Proposition::Quotient(e, n, d),
                ("Divides", &[d, a]) => Proposition::Divides(d, a),
                ("Bezout", &[a, b]) => Proposition::Bezout(a, b),
                ("Coprime", &[a, b]) => Proposition::Coprime(a, b),
                ("IsGcd", &[g, a, b]) => Proposition::IsGcd(g, a, b),
                ("CommonDivide", &[a, b, w]) => Proposition::CommonDivide(a, b, w),
                _ => return out_of_reach(format!("a lemma has the unknown predicate {name}")),
            })
        };
        Ok((
            schema
                .hypotheses
                .iter()
                .map(&mut fill)
                .collect::<Result<_>>()?,
            fill(&schema.conclusion)?,
        ))
    }

    fn substitute(&mut self, pattern: &Expr, bound: &HashMap<&str, TermId>) -> Result<TermId> {
        let mut ids: Vec<TermId> = Vec::new();
        for node in pattern.nodes() {
            let id = |node: &polycert_syntax::NodeId| ids[node.index()];
            let term = match node {
                Node::Variable(name) => match bound.get(pattern.names()[*name].as_str()) {
                    Some(&argument) => {
                        ids.push(argument);
                        continue;
                    }
                    None => return out_of_reach("a lemma lacks an argument"),
                },
                Node::Integer(value) => Term::Natural(value.clone()),
                Node::Neg(a) => Term::Neg(id(a)),
                Node::Add(a, b) => Term::Add(id(a), id(b)),
                Node::Sub(a, b) => Term::Sub(id(a), id(b)),
                Node::Mul(a, b) => Term::Mul(id(a), id(b)),
                Node::Div(a, b) => Term::Div(id(a), id(b)),
                _ => return out_of_reach("a lemma is misstated"),
            };
            ids.push(self.terms.add(term));
        }
        Ok(ids[pattern.root().index()])
    }
}
