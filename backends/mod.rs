//! Certificates: a checked [`Derivation`](crate::kernel::Derivation) in the language of another checker.
//!
//! A back end sees nothing but the derivation. That has each statement as it was written, each definition
//! with its recursion and its parameters, and every step. [`Names`] carries the user's names over.
//!
//! Lean and Coq are dialects of `proof_terms`. TPTP has no proof terms, and so a back end of its own.

mod backend;
mod coq;
mod formats;
mod interface;
mod lean;
mod names;
mod project;
mod proof_terms;
mod tptp;
mod user_modules;

pub use backend::Backend;
pub use coq::Coq;
pub(crate) use formats::{FORMATS, Format, Settings};
pub(crate) use interface::{Interface, Mention, Origin, Restated, RestatedTheorem, RestatedType};
pub use lean::Lean;
pub use names::{Alphabet, Names};
pub(crate) use project::{Module, ModuleWriter, Project, SourceModule};
#[doc(hidden)]
pub use proof_terms::Lemmas;
pub(crate) use proof_terms::counts_constructors;
pub(crate) use proof_terms::language::Graph;
pub(crate) use tptp::TptpProblem;
pub use tptp::{Tptp, Tstp};
pub(crate) use user_modules::UserModules;
