//! Proving facts in a theorem that is being drafted. Each module uses only those above it here.
//!
//! | module | proves |
//! |---|---|
//! | [`draft`] | nothing: it holds the terms, hypotheses and facts |
//! | [`combination`] | an equation that is a combination of known ones |
//! | [`numeral`] | that a numeral is nonzero |
//! | [`multiple`] | nothing: it finds a product of nonzero polynomials that another divides |
//! | [`divisors`] | nothing: it chooses the divisors that a general theorem assumes to be nonzero |
//! | [`nonzero`] | that a polynomial is nonzero |
//! | [`equation`] | an equation without division, and the conclusion of a lemma |
//! | [`slices`] | a long combination, in slices |
//! | [`regroup`] | that a long sum is a balanced one |
//! | [`fraction`] | an equation with division |
//! | [`givens`] | an equation that follows from given ones |
//! | [`numerator`] | nothing: it clears the denominators of a goal |
//! | [`chain`] | a goal, by the certificate's chain |
//! | [`theorems`] | nothing: it adds finished theorems to the plan |
//! | [`rule`] | a rule that the libraries lack, as a theorem of the export |
//! | [`matrix`] | a step of a product of matrices |
//! | [`image`], [`content`] | nothing: they find the witnesses that two polynomials are coprime |

pub mod chain;
pub mod combination;
pub mod content;
pub mod divisors;
pub mod draft;
pub mod equation;
pub mod fraction;
pub mod givens;
pub mod image;
pub mod matrix;
pub mod multiple;
pub mod nonzero;
pub mod numeral;
pub mod numerator;
pub mod regroup;
pub mod rule;
pub mod slices;
pub mod theorems;
