//! `auto`, `arith` and evaluation: a bounded search that yields primitive steps. Nothing trusts it.
//!
//! A [`Prover`] takes a goal, some facts and a budget. It knows no file and writes no message, and an
//! attempt that fails leaves the builder as it was.

mod arith;
mod attempt;
mod auto;
mod calculator;
mod counterexample;
mod derivability;
mod evaluation;
mod linear;
mod obstacle;
mod query;
mod quick_value;
mod renaming;
mod ring;
mod start;
#[cfg(test)]
mod tests;

pub(crate) use counterexample::{counterexample, is_derivable};
pub(crate) use obstacle::Limit;
pub(crate) use query::{Answer, Diagnosis, Given, Outcome, Prover, Query, Strength};
pub(crate) use quick_value::quick_value;
pub(crate) use ring::{Monomial, Polynomial, Ring};
