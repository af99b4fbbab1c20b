//! The stages in order: an [`Input`] is checked, and what is [`Checked`] is translated.
//!
//! Reading shows that the `recursions` end. Checking runs the `searches`, puts their `found_proofs` into the document,
//! and makes an `examination` of every step and trace. A wrong theorem is a verdict, not an error, so the others
//! still get theirs.
//!
//! The `translator` takes each accepted theorem to fixed traces, to induction and to the kernel. The work of a stage
//! is in its own folder. Here is only the order, with the budgets and the check of what each stage returns.
//!
//! The tactic comes in with a `hosted_problem`, and `hosted_goal` takes that through the same stages.
//! `solve` comes in with an `smt_problem`, for which it asks for `smt_proofs` and `smt_models`.

mod checked;
mod cyclist;
mod examination;
mod found_definitions;
mod found_proofs;
mod graph_verdict;
mod grounds;
mod hosted_goal;
mod hosted_problem;
mod input;
mod lemmas;
mod modules;
mod options;
mod outline;
mod proved;
mod recursions;
mod resolved;
mod searches;
mod smt_models;
mod smt_problem;
mod smt_proofs;
mod trace_check;
mod translator;

pub use checked::Checked;
pub use cyclist::CyclistReader;
pub(crate) use examination::Examined;
pub use examination::Verdict;
pub(crate) use hosted_goal::{HostedProof, HostedVerdict};
pub(crate) use hosted_problem::HostedProblem;
pub use input::Input;
pub(crate) use lemmas::built_in_lemmas;
pub(crate) use modules::Includes;
pub use options::{Method, Options, Stage, Traces};
pub(crate) use outline::Outline;
pub use proved::Proved;
pub(crate) use smt_models::ModelSearch;
pub(crate) use smt_problem::SmtProblem;
pub(crate) use smt_proofs::{ProofSearch, SmtProof};
pub(crate) use translator::{Staged, Translator};
