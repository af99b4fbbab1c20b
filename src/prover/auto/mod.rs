//! The search of `auto`. As the last resort of `arith`, it asks that about its atoms.
//!
//! It is Dyckhoff's contraction-free calculus, which decides intuitionistic propositional logic, over
//! congruence closure. Quantifiers are instantiated by matching, in a few rounds.
//!
//! The rules that need no choice are in `hypotheses`, the others in `goals`. A branch closes in `literals`.

mod branch;
mod cases;
mod closed;
mod goals;
mod hypotheses;
mod instances;
mod literals;
mod passes;
mod state;
mod theory;

pub(super) use passes::{Mode, search};
pub(super) use state::ClosedTerms;
