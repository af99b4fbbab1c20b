//! The one resolution of the syntax tree: names become variables and symbols, and trees become formulas.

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
