//! `auto`, `arith` and evaluation: a bounded search that yields primitive steps. Nothing trusts it.
//!
//! A [`Prover`] takes a goal, some facts and a budget. It knows no file and writes no message, and an
//! attempt that fails leaves the builder as it was.
//!
//! `auto` and `arith` are two searches over one `evaluator`, one `matching` and one `congruence` closure. The
//! `schedule` says which runs when.

mod arith;
mod attempt;
mod auto;
mod calculator;
mod congruence;
mod counterexample;
mod derivability;
mod distance;
mod evaluator;
mod integer_values;
mod linear;
mod matching;
mod obstacle;
mod query;
mod renaming;
mod ring;
mod schedule;
mod start;
#[cfg(test)]
mod tests;
mod uses;
mod values;

pub(crate) use arith::{IdealUse, LARGEST_MODULUS};
pub(crate) use calculator::quick_value;
pub(crate) use counterexample::{completed, counterexample};
pub(crate) use evaluator::{Call, Calls, Evaluator, Model, NoValue, Point, decided_by, decoded, encoded};
pub(crate) use integer_values::{code_of, number_of};
pub(crate) use obstacle::Limit;
pub(crate) use query::{Answer, Diagnosis, Given, Outcome, Prover, Query, Strength};
pub(crate) use ring::{Monomial, Outermost, Polynomial, Ring};
pub(crate) use uses::FactUse;
pub(crate) use values::{small_values, value_term};
