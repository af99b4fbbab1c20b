//! From stated steps to inferences with all their parameters, and the messages when that fails.
//!
//! The user names only a rule. This module finds its principal formula, witness or substitution,
//! or asks the prover for a whole derivation, and the kernel checks what it found.
//!
//! `theorem` is the loop over steps, and `rules` the table of them. `descents` and `recursion` prove what falls.

mod attempt;
mod automatic;
mod data_case;
mod descents;
mod endless;
mod explain;
mod forms;
mod guessed_descents;
mod heights;
mod hints;
mod in_place;
mod leaves;
mod measures;
mod missing_bound;
pub(crate) mod premises;
mod primitives;
mod reader_rules;
mod reasons;
mod recursion;
mod rewrite;
mod rules;
mod runaway;
mod sorts;
mod subst;
mod theorem;
mod value_bounds;

pub(crate) use data_case::usual_patterns;
pub(crate) use descents::{DescentSearch, NoDescent};
pub(crate) use endless::Endless;
pub(crate) use guessed_descents::guessed_descents;
pub(crate) use heights::{AtomArc, with_heights};
pub(crate) use in_place::InPlace;
pub(crate) use reasons::Reason;
pub(crate) use recursion::{Descents, Way, descents};
pub(crate) use runaway::runs_away;
pub(crate) use theorem::{Context, Elaborated, Stated, declare, elaborate};
