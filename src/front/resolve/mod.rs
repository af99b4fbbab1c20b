//! The one resolution of the syntax tree: names become variables and symbols, and trees become formulas.
//!
//! The `resolver` takes declarations in order, and `scope` knows what each name means so far. Each formula is kept
//! twice: as the kernel reads it, and as it was written, which is how a certificate states it.
//!
//! What is not on `numbers_only` is first `typed`: `inference` notes in a copy of its tree what each word means.
//!
//! The limits on input hold here, so they are the same for every reader. A definition goes to the kernel at once, and
//! `flaws` puts a refusal into the user's terms. Steps are only resolved: `elaborate` says whether they follow.

mod cases;
mod choice_functions;
mod conditionals;
mod constraints;
mod definitions;
mod expansion;
mod expressions;
mod flaws;
mod inference;
mod justifications;
mod later;
mod matches;
mod numbers;
mod numbers_only;
mod patterns;
mod resolver;
mod scope;
mod steps;
mod typed;
mod types;
mod unifier;

pub(crate) use resolver::{Resolver, built_in_statement, statement};
