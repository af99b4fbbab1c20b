//! Building derivations for the kernel. Nothing here is trusted.
//!
//! A [`Builder`] applies a rule to proofs and works out the least conclusion itself. So weakening
//! never appears as a step, a rule whose premise ignores it is left out, and extra hypotheses of a
//! premise ride along to the conclusion. That last is how invariants pass through a user's steps.
//!
//! The other files are derived rules, as methods of the builder. `hand_over` gives the steps to the kernel.

mod abbreviations;
mod at_sorts;
mod builder;
mod clauses;
mod data;
mod decisions;
mod equations;
mod hand_over;
mod inequalities;
mod instance;
mod inversion;
mod library;
mod natural;
mod sequents;
mod sums;

pub(crate) use builder::{Builder, Proof};
pub(crate) use decisions::Verdict;
pub(crate) use equations::Direction;
pub(crate) use instance::Instance;
pub(crate) use library::{Lemma, ON_INTEGERS};
pub(crate) use sequents::Split;
