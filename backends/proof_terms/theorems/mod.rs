//! From the steps of a theorem to proof terms.
//!
//! `plan` first says what becomes of each step. Most are inlined into the step that uses them, so weakening and
//! bookkeeping leave no trace. A step becomes a lemma only if it is shared or labelled, or to keep terms shallow. The
//! long proofs of `identities` and of linear `combinations` are left out, and the checker computes those by
//! `reflection`.
//!
//! `theorem` then writes the lemmas and the theorem. They share a `context`: the symbols and the assumptions, and what
//! `abstraction` has added to those. Each is proved in a `proof_scope` of its own, where `steps` has a term for each rule
//! of the kernel, and `statements` leads from a statement as it was written to its sequent and back. A declaration
//! comes after the `helpers` that it mentions.

mod abstraction;
mod combinations;
mod context;
mod evident;
mod helpers;
mod identities;
mod plan;
mod proof_scope;
mod reflection;
mod statements;
mod steps;
mod theorem;

pub use plan::Lemmas;
pub(crate) use plan::{Treated, treatments};
pub(crate) use theorem::write_theorem;
