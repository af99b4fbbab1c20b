//! Linear constraints over the naturals, in exact numbers. It knows no terms and makes no proofs.

mod lattice;
mod simplex;
mod system;

pub(super) use simplex::{Conflict, Side};
pub(super) use system::{Form, Integrality, System};
