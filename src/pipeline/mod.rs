//! The stages in order: an [`Input`] is checked, and what is [`Checked`] is translated.
//!
//! Reading shows that the `recursions` end. Checking runs the `searches`, puts their `found_proofs` into the document,
//! and makes an `examination` of every step and trace. A wrong theorem is a verdict, not an error, so the others
//! still get theirs.
//!
//! The `translator` takes each accepted theorem to fixed traces, to induction and to the kernel. The work of a stage
//! is in its own folder. Here is only the order, with the budgets and the check of what each stage returns.

mod checked;
mod cyclist;
mod examination;
mod found_proofs;
mod graph_verdict;
mod grounds;
mod input;
mod lemmas;
mod modules;
mod options;
mod proved;
mod recursions;
mod resolved;
mod searches;
mod trace_check;
mod translator;

pub use checked::Checked;
pub use cyclist::CyclistReader;
pub(crate) use examination::Examined;
pub use examination::Verdict;
pub use input::Input;
pub(crate) use lemmas::built_in_lemmas;
pub(crate) use modules::Includes;
pub use options::{Method, Options, Stage, Traces};
pub use proved::Proved;
pub(crate) use translator::{Staged, Translator};
