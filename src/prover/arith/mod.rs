//! What `arith` adds to `auto`: identities of commutative semirings, and linear arithmetic over monomials.

mod elimination;
mod linear;
mod polynomial;
mod ring;

pub(super) use linear::{Constraint, Linear};
pub(super) use polynomial::Polynomial;
pub(super) use ring::Ring;
