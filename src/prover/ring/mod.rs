//! Polynomials, and proofs of identities and of the values of closed terms.

mod closed;
mod conditions;
mod normal_form;
mod numerals;
mod polynomial;

pub(crate) use normal_form::Ring;
pub(crate) use polynomial::{Monomial, Polynomial};
