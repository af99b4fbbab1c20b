//! Finding a structure in which some closed formulas hold. It makes no proof, so its failure shows nothing to a user.
//!
//! The `unfolding` of the formulas leaves a variable for each call of an uninterpreted symbol. `arith` then gives the
//! numbers their values, and data takes its least: that is the `candidate`. The `finder` splits only what blocks a
//! formula that the candidate makes false, and bounds how often each may ask for that.
//!
//! `universals` looks for a value at which a `forall` fails by the same search, with the symbols fixed. Such a value
//! gives the branch an instance, and if the search runs out of branches, the formula holds.
//!
//! An element of an uninterpreted sort is a natural here, as it is for the evaluator. So no term of this module may reach
//! a proof unless it is free of such sorts.

mod branch;
mod candidate;
mod consequences;
mod finder;
mod shapes;
mod structure;
mod unfolding;
mod universals;

pub(crate) use finder::{Finder, Finding};
pub(crate) use structure::{Fixed, Row, Structure};
