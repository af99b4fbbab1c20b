//! Transformations of proofs, from cycles to induction and back.
//!
//! ```text
//! cyclic proof ─ ghosts ─┬─ direct ───────────────────────────────┬─ HA or PA
//!                        └─ primitive ─ unfold ─ SHA ─ invariants ─┘
//! ```

mod direct;
mod ghosts;
mod invariants;
mod monotone;
mod negative;
mod primitive;
mod safra;
mod sha;
mod stability;
#[cfg(test)]
mod tests;
mod unfold;

pub(crate) use direct::direct;
pub(crate) use ghosts::with_fixed_traces;
pub(crate) use invariants::{by_invariants, induction_hypothesis};
pub(crate) use negative::Negative;
pub(crate) use primitive::{Depth, primitive, without_induction};
pub(crate) use sha::{Label, Sha, ShaRule};
pub(crate) use unfold::unfold;
