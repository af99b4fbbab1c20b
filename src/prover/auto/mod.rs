//! The search of `auto`, which `arith` strengthens on atoms.
//!
//! It is Dyckhoff's contraction-free calculus, which decides intuitionistic propositional logic, over
//! congruence closure. Quantifiers are instantiated by matching, in a few rounds.

mod branch;
mod egraph;
mod goals;
mod hypotheses;
mod instances;
mod literals;
mod passes;
mod state;
mod theory;

pub(super) use passes::{Start, search};
