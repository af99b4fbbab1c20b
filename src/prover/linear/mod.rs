//! Linear constraints over the naturals, in exact numbers. It knows no terms and makes no proofs.

mod lattice;
mod simplex;
mod system;
mod tableau;

pub(super) use simplex::{Conflict, Side};
pub(super) use system::{Integrality, System};
pub(super) use tableau::Form;
