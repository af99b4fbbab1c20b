//! Tests on the proofs and problems of other provers, which are no part of this project.

mod cyclist;
mod numbers;
mod problems;
mod solver;
#[path = "../suite/support/mod.rs"]
mod support;
mod tactic;
mod tip;
