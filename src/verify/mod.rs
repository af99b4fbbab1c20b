//! Running Lean, Coq and E on certificates. An exit code alone is never trusted.
//!
//! Lean and Coq each get the certificate as a module of its own. The definitions and the statements that
//! were asked for are written afresh, where nothing of the certificate is in force, and the checker
//! compares the two by conversion.
//!
//! The checker also lists the axioms that each theorem rests on. A failure of its own is no verdict on the
//! certificate.

mod checker;
pub(crate) mod cleanup;
mod coq;
mod failure;
mod lean;
mod process;
mod run;
mod tptp;
mod verifier;

pub(crate) use checker::Checker;
pub(crate) use run::Subject;
pub(crate) use verifier::{Verification, Verifier};
