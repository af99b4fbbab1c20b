//! Polynomials, and proofs of identities and of the values of closed terms.
//!
//! A search calculates with a `polynomial` alone, which is cheap. Only for an identity that a proof turns out to need
//! does `normal_form` give the steps.
//!
//! Values are proved along the way that the evaluator took, so a proof looks at no more than the computation did.

mod casts;
mod closed;
mod closed_integers;
mod conditions;
mod ideal;
mod normal_form;
mod numerals;
mod outermost;
mod polynomial;

pub(crate) use ideal::Ideal;
pub(crate) use normal_form::Ring;
pub(crate) use outermost::Outermost;
pub(crate) use polynomial::{Monomial, Polynomial};
