//! The theorems as the user reads and applies them. Each kind of conclusion has a module that states
//! it, and proves it from the module of its facts.

mod coefficients;
pub(crate) mod goal;
mod greatest;
mod rational;
mod reduced;
mod rings;

use polycert_plan::Conclusion;

use crate::block::Block;
use crate::named::NamedTheorem;

/// A block for each of the theorem's statements, under that statement's name.
pub(crate) fn statements(named: &NamedTheorem) -> Vec<Block> {
    let mut blocks = match &named.theorem.conclusion {
        Conclusion::Facts(_) | Conclusion::Matrix(_) | Conclusion::MatrixEquation(_) => {
            (0..named.form_names.len())
                .map(|form| rings::state(named, form))
                .collect()
        }
        Conclusion::Goal(goal) => goal::statements(named, goal),
        Conclusion::Rational(value) => vec![rational::state(named, value)],
        Conclusion::Greatest(gcd) => vec![greatest::state(named, gcd)],
        Conclusion::Reduced(reduced) => vec![reduced::state(named, reduced)],
    };
    if let (Some(product), Some(name)) = (named.theorem.coefficients, &named.coefficients_name) {
        blocks.insert(1, coefficients::state(named, product, name));
    }
    blocks
}
