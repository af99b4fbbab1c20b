//! The one resolution of the syntax tree: names become variables and symbols, and trees become formulas.
//!
//! The `resolver` takes declarations in order, and `scope` knows what each name means so far. Each formula is kept
//! twice: as the kernel reads it, and as it was written, which is how a certificate states it.
//!
//! The limits on input hold here, so they are the same for every reader. A definition goes to the kernel at once, and
//! `flaws` puts a refusal into the user's terms. Steps are only resolved: `elaborate` says whether they follow.

mod cases;
mod conditionals;
mod definitions;
mod expansion;
mod expressions;
mod flaws;
mod justifications;
mod later;
mod patterns;
mod resolver;
mod scope;
mod steps;

pub(crate) use resolver::{Resolver, statement};
