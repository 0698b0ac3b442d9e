//! From claims to theorems.

mod decide;
mod divide;
mod draft;
mod estimate;
mod expression;
mod fraction;
mod gcd;
mod identity;
mod lowest;
mod matrix;
mod nonzero;
mod product;
mod schema;
mod slices;
mod terms;

use crate::{Conclusion, Options, Plan, PlanError, Proposition, Theorem};
use draft::Draft;
use polycert_certificate::{Claim, Statement};
use polycert_checker::Checked;
use polycert_checker::internals::Pool;
use polycert_syntax::is_name;
use std::collections::{HashMap, HashSet};

type Result<T> = std::result::Result<T, PlanError>;

fn out_of_reach<T>(reason: impl Into<String>) -> Result<T> {
    Err(PlanError::OutOfReach(reason.into()))
}

/// Top-level modules of the support libraries and of the provers' own.
const TAKEN_MODULES: [&str; 16] = [
    "Agda", "Algebra", "Data", "Function", "IO", "Init", "Lake", "Lean", "Level", "Polycert",
    "Prop", "Relation", "Set", "Sort", "Std", "Type",
];

/// The theorems so far.
#[derive(Default)]
struct Theorems {
    list: Vec<Theorem>,
    /// Where the theorem with this statement is, for rules that the libraries lack.
    rules: HashMap<String, usize>,
    notices: Vec<String>,
    gaps: Vec<String>,
}

impl Theorems {
    /// Adds the theorem that `build` drafts. With `steps` it is drafted twice: the compact
    /// form fixes the statement, and stays if the steps cannot prove that same statement.
    fn add(
        &mut self,
        pool: &Pool<'_>,
        steps: bool,
        build: impl Fn(Draft<'_>, &mut Self) -> Result<Theorem>,
    ) -> Result<()> {
        let mut theorem = build(Draft::new(&pool.ring, false), self)?;
        if steps {
            let same_statement = |stepwise: Theorem| {
                if stepwise.setting == theorem.setting
                    && stepwise.hypotheses.len() == theorem.hypotheses.len()
                {
                    return Ok(stepwise);
                }
                out_of_reach("its steps need more hypotheses than the claim")
            };
            match build(Draft::new(&pool.ring, true), self).and_then(same_statement) {
                Ok(stepwise) => theorem = stepwise,
                Err(PlanError::Name(reason) | PlanError::OutOfReach(reason)) => {
                    self.notices.push(format!(
                        "`{}` is proved in the compact form: {reason}",
                        theorem.name
                    ));
                }
            }
        }
        if let Conclusion::Facts(facts) = &theorem.conclusion
            && let Some(last) = facts.last()
            && let Proposition::CommonDivide(..) = theorem.facts[last.0].proposition
        {
            self.add_gap(&theorem.name, "that no further common divisor is left");
        }
        self.list.push(theorem);
        Ok(())
    }

    fn add_gap(&mut self, name: &str, what: &str) {
        self.gaps.push(format!(
            "`{name}` does not state {what}; only polycert's checker proves that"
        ));
    }

    fn add_claim(&mut self, pool: &Pool<'_>, claim: &Claim, name: &str, steps: bool) -> Result<()> {
        match claim.statement {
            Statement::Product(_) => {
                self.add(pool, steps, |draft, theorems| {
                    draft.product(pool, claim, name, theorems)
                })?;
                if let Some(Conclusion::Matrix { .. }) =
                    self.list.last().map(|last| &last.conclusion)
                {
                    self.add_operands(pool, claim, name, ["a", "b"]);
                }
            }
            Statement::Evaluation { .. } => self.add_evaluation(pool, claim, name, steps)?,
            Statement::Identity { .. } => {
                self.add(pool, steps, |draft, _| draft.identity(pool, claim, name))?;
            }
            Statement::Division { .. } => {
                self.add(pool, false, |draft, _| draft.division(pool, claim, name))?;
                self.add_gap(name, "that the remainder is reduced");
            }
            Statement::Gcd { .. } => {
                self.add(pool, false, |draft, _| draft.gcd(pool, claim, name))?;
                self.add_operands(pool, claim, name, ["f", "g"]);
            }
            _ => return out_of_reach("this kind of claim has no theorem"),
        }
        Ok(())
    }

    /// For a theorem about expanded operands: that they are the ones that were written.
    fn add_operands(&mut self, pool: &Pool<'_>, claim: &Claim, name: &str, letters: [&str; 2]) {
        match Draft::new(&pool.ring, false).expansions(pool, claim, name, letters) {
            Ok(theorem) => self.list.extend(theorem),
            Err(_) => self.add_gap(name, "that its operands are the written ones, expanded"),
        }
    }

    /// A claim's own name wins over one that was derived from another claim's.
    fn make_names_unique(&mut self, claimed: &[String]) {
        let mut taken = HashSet::new();
        let (own, derived): (Vec<_>, Vec<_>) = self
            .list
            .iter_mut()
            .partition(|theorem| !theorem.auxiliary && claimed.contains(&theorem.name));
        for theorem in own.into_iter().chain(derived) {
            while !taken.insert(theorem.name.clone()) {
                theorem.name.push('_');
            }
        }
    }
}

impl Plan {
    /// Plans the theorems of a checked certificate.
    pub fn new(checked: &Checked<'_>, options: &Options) -> std::result::Result<Self, PlanError> {
        let module = options.module.clone().unwrap_or_else(|| "Claim".into());
        let is_plain = module.starts_with(|c: char| c.is_ascii_uppercase())
            && module.bytes().all(|b| b.is_ascii_alphanumeric());
        if !is_plain
            || module.len() > 100
            || TAKEN_MODULES
                .iter()
                .any(|taken| taken.eq_ignore_ascii_case(&module))
        {
            return Err(PlanError::Name(format!(
                "{module:?} cannot name the module: use an ASCII capital, then letters and digits, and none of {}",
                TAKEN_MODULES.join(", ")
            )));
        }
        if let Some(name) = options
            .name
            .as_ref()
            .filter(|name| !is_name(&name.replace(['-', '.'], "_")) || name.len() > 200)
        {
            return Err(PlanError::Name(format!(
                "{name:?} cannot name a theorem: use a letter, then letters, digits and _"
            )));
        }
        let claims = &checked.certificate().claims;
        let name = |claim: &Claim| match &options.name {
            Some(name) if claims.len() == 1 => name.clone(),
            Some(prefix) => format!("{prefix}_{}", claim.name),
            None => claim.name.clone(),
        };
        let names: Vec<String> = claims.iter().map(name).collect();
        let mut theorems = Theorems::default();
        for (claim, name) in claims.iter().zip(&names) {
            theorems.add_claim(checked.pool(), claim, name, options.steps)?;
        }
        theorems.make_names_unique(&names);
        Ok(Self {
            module,
            theorems: theorems.list,
            notices: theorems.notices,
            gaps: theorems.gaps,
        })
    }
}
