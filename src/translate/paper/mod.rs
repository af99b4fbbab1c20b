//! The paper's method: primitive rules, unfolding into SHA, and the invariants.

mod companion;
mod invariants;
mod monotone;
mod normal_form;
mod primitive;
mod sha;
#[cfg(test)]
mod tests;
mod unfold;

pub(crate) use companion::induction_hypothesis;
pub(crate) use invariants::by_invariants;
pub(crate) use primitive::{Depth, primitive, without_induction};
pub(crate) use sha::{Sha, ShaRule};
pub(crate) use unfold::unfold;
