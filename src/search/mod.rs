//! From a statement to a cyclic proof. Nothing trusts it: its result is the syntax tree of an ordinary proof.
//!
//! A goal is tested on small values first. Then each function gets a closed form, if its values suggest one
//! and that can be proved. What is left is split along the recursion of its calls, and each leaf is closed by
//! `arith` from instances of the goal. At a leaf that stays open the search guesses lemmas, tests them, asks
//! `arith` which of them would help, and proves only those. If all that fails, it looks for a contradiction among the
//! assumptions.
//!
//! A goal on divisibility also goes to `number_theory`, which brings in the built-in library. A file with types
//! goes to `rewriting`, which uses those means for its lemmas on naturals.

mod attempts;
mod buds;
mod closed_forms;
mod closing;
mod conjectures;
mod consistency;
mod constants;
mod contradiction;
mod descent;
mod fitting;
mod generalisations;
mod goal;
mod induction;
mod interpretations;
mod lemmas;
mod model;
mod number_theory;
mod obstacles;
mod plan;
mod precedents;
mod refutation;
mod rewriting;
mod samples;
mod script;
mod searcher;
mod simplifier;
mod sizes;
mod splits;
mod statistics;
mod strategy;
mod terms;
mod testers;
mod testing;
mod theory;
mod truth_values;
mod unfolding;

pub(crate) use attempts::search;
pub(crate) use number_theory::loan::BorrowedDefinition;
pub(crate) use precedents::Precedents;
pub(crate) use script::{Found, FoundTheorem};
pub(crate) use searcher::{Failure, Task};
pub(crate) use sizes::SizeFunction;
pub(crate) use statistics::Statistics;
