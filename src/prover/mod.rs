//! `auto`, `arith` and evaluation: a bounded search that yields primitive steps. Nothing trusts it.
//!
//! A [`Prover`] takes a goal, some facts and a budget. It knows no file and writes no message, and an
//! attempt that fails leaves the builder as it was.

mod arith;
mod auto;
mod evaluation;
mod query;
#[cfg(test)]
mod tests;

pub(crate) use query::{Answer, Diagnosis, Given, Outcome, Prover, Query, Strength};
