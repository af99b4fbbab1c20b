//! The paper's method: primitive rules, unfolding into SHA, and the invariants.
//!
//! The files follow Leigh and Wehr's constructions, in the order `primitive`, `unfold`, `invariants`. An SHA proof and
//! an induction order have their own checkers, so a fault shows at the stage that made it.
//!
//! Unfolding may be exponential, and has a budget. In return, the induction formulas keep to the paper's bound.

mod companion;
mod data_induction;
mod invariants;
mod monotone;
mod normal_form;
mod primitive;
mod sha;
#[cfg(test)]
mod tests;
mod unfold;

pub(crate) use companion::induction_hypothesis;
pub(crate) use data_induction::{data_inductions_as_cycles, restore_cases};
pub(crate) use invariants::by_invariants;
pub(crate) use primitive::{Depth, primitive, without_induction};
pub(crate) use sha::{Sha, ShaRule};
pub(crate) use unfold::unfold;
