//! Transformations of proofs, from cycles to induction and back.
//!
//! ```text
//! cyclic proof ─ ghosts ─┬─ direct ───────────────────────────────┬─ HA or PA
//!                        └─ primitive ─ unfold ─ SHA ─ invariants ─┘
//! ```
//!
//! None is trusted. Each builds its result with the derived rules of `derive`, and the kernel checks it in the end.

mod call_order;
mod direct;
mod ghosts;
mod negative;
mod paper;
mod shared_proof;

pub(crate) use call_order::Evidence;
pub(crate) use direct::{closures, direct};
pub(crate) use ghosts::with_fixed_traces;
pub(crate) use negative::Negative;
pub(crate) use paper::{Depth, Sha, ShaRule};
pub(crate) use paper::{
    by_invariants, data_inductions_as_cycles, induction_hypothesis, primitive, restore_cases, unfold,
    without_induction,
};
pub(crate) use shared_proof::joint_lemma;
