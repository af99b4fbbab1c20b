//! The one term language of Lean and Coq certificates, and how it becomes text.
//!
//! `tree` has the terms and declarations, and `build` a function for each way to make one. Types, propositions,
//! programs and proofs are all an [`Expr`], which is cheap to share. It knows no brackets, no line breaks and no
//! keyword of either checker.
//!
//! `printer` adds those, by the tables of a [`Dialect`]. It marks where a line may end, and `layout` chooses among the
//! marks. Only here do a declaration's own variables get their numbers, and is it seen what the prelude must have.
//!
//! The tactic gets no text, but a `graph` of the same terms. Those may also have a `need`.

mod build;
mod declaration;
mod dialect;
mod graph;
mod layout;
mod need;
mod printer;
mod tree;

pub(crate) use build::*;
pub(crate) use dialect::{
    Branch, DataWords, Dialect, Elimination, Form, Habits, IntegerWords, PreludePlace, PrintedType, TheirLaw,
    Words,
};
pub(crate) use graph::Graph;
pub(crate) use layout::Audience;
pub(crate) use need::Need;
pub(crate) use printer::Printer;
pub(crate) use tree::{
    Binder, Declaration, Expr, Kind, Let, Local, Match, Node, Passing, Visibility, Word, Wording,
};
