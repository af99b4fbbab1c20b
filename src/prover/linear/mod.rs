//! Linear constraints over naturals and integers, in exact numbers. It knows no terms and makes no proofs.
//!
//! A `system` has either a solution, which `arith` takes as its model, or factors with which its bounds add up to a
//! contradiction.
//!
//! The `simplex` solves it in rationals. For integers, `lattice` branches only along directions in which the solutions
//! are bounded, so that the search ends.

mod lattice;
mod simplex;
mod system;
mod tableau;

pub(super) use simplex::{Conflict, Side};
pub(super) use system::{Integrality, System};
pub(super) use tableau::Form;
