//! Turns cyclic proofs of arithmetic into ordinary induction proofs, and exports those as Lean 4,
//! Coq and TPTP certificates. The method is that of Leigh and Wehr, *Unravelling Cyclic First-Order
//! Arithmetic*, with a direct translation and general traces beside it.
//!
//! An [`Input`] is checked; what is [`Checked`] is translated to a [`kernel::Derivation`], which only
//! the kernel can make; and a [`backends::Backend`] exports that.
//!
#![doc = include_str!("../docs/library.md")]
// With no catch-all arm, the compiler names every place that must learn of a new variant.
#![warn(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

#[path = "../backends/mod.rs"]
pub mod backends;
pub mod build;
mod cli;
mod cyclic;
mod derive;
mod diagnostic;
mod elaborate;
mod front;
mod inspect;
pub mod kernel;
mod limits;
pub mod logic;
mod models;
mod pipeline;
mod prover;
mod render;
mod search;
mod size_change;
mod solver;
mod support;
mod tactic;
mod translate;
mod verify;

#[doc(hidden)]
pub use cli::command_line;
pub use diagnostic::{Diagnostic, Error, ErrorKind, Place};
pub use limits::Budgets;
pub use pipeline::{Checked, CyclistReader, Input, Method, Options, Proved, Stage, Traces, Verdict};
pub use size_change::{ParallelEdges, Slope, TraceGraph};
