//! Equal operands give equal values.
//!
//! [`Signatures`] is that one step: it finds the terms that have the same head over the same classes. What a class
//! is depends on who asks. For `auto` it is a class of the [`EGraph`], which repeats the step after each merge. For
//! `arith` it is a normal form under the equations of the branch, or a value in its model, and each new equation goes
//! back into those.

mod egraph;
mod signatures;

pub(super) use egraph::{EGraph, Id, Reason};
pub(super) use signatures::Signatures;
