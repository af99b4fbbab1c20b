//! The search of `arith`: a tableau whose branches close by linear arithmetic over monomials.
//!
//! A branch has facts and denials. To deny `φ` is to know that the goal follows from `φ`, which gives the classical
//! rules for `∧`, `∨` and `→` within HA. The comparisons of a branch go to a linear system, with a column for each
//! monomial. If that has a solution, the *model*, the search looks at what the model gets wrong, and adds just that:
//! a split, an equation, an instance, a product of bounds. When nothing is left to add, it guesses.
//!
//! Each claim carries [`evidence`] in place of a proof. So a split that was not needed is skipped, and only what
//! closes a branch is ever proved.

mod bounds;
mod branch;
mod clauses;
mod closed_forms;
mod cofactors;
mod conditions;
mod congruences;
mod constraints;
mod data;
mod deduction;
mod divisibility;
mod equal_arguments;
mod evidence;
mod goals;
mod guesses;
mod instances;
mod intake;
mod known_terms;
mod powers;
mod products;
mod residues;
mod rewriting;
mod rules;
mod search;
mod solver;
mod sums;
mod unfolding;
mod universal;
mod witnesses;

pub(super) use closed_forms::{ClosedForm, closed_forms};
pub(crate) use guesses::LARGEST_MODULUS;
pub(crate) use solver::IdealUse;
pub(super) use solver::{Effort, Ending, Solver, Stop};
