//! The one resolution of the syntax tree: names become variables and symbols, and trees become formulas.

mod definitions;
mod expansion;
mod expressions;
mod justifications;
mod resolver;
mod scope;
mod steps;

pub(crate) use resolver::Resolver;
