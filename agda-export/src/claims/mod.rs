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
    let theorem = &named.theorem;
    let state = |form| match theorem.concluded(form) {
        Conclusion::Facts(_) | Conclusion::Matrix(_) | Conclusion::MatrixEquation(_) => {
            rings::state(named, form)
        }
        Conclusion::Coefficients(product) => coefficients::state(named, form, product),
        Conclusion::Goal(goal) => goal::state(named, form, goal),
        Conclusion::Rational(value) => rational::state(named, form, value),
        Conclusion::Greatest(gcd) => greatest::state(named, form, gcd),
        Conclusion::Reduced(reduced) => reduced::state(named, form, reduced),
    };
    let mut blocks = Vec::from_iter(theorem.forms.iter().map(state));
    // A goal's general form holds the proof, which the other applies.
    if let Conclusion::Goal(_) = theorem.conclusion {
        blocks.reverse();
    }
    blocks
}
