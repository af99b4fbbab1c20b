//! The program's side of the Lean tactic, whose package is `tactic/`: one request and one answer, both JSON.
//!
//! The request is a problem in the syntax of `.cyc` files. The `answer` has the proof as a graph of terms, for Lean's
//! kernel. All that a person is to read, such as a lemma or a counterexample, is one of its `phrases`.
//!
//! Only a package of the program's own version speaks with it, so neither format is a promise.

mod answer;
mod phrases;

pub(crate) use answer::answer;
