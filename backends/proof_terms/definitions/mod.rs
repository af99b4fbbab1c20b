//! The user's definitions as real ones, each with the theorems that say what it is.
//!
//! `groups` says what a group of symbols needs, in order. A function, a definition by cases and the test of a
//! predicate all have their text from `cases`, where a condition is a test of `conditions`. Each case is then a lemma.
//! That holds by `splitting` the arguments and unfolding once, and `shapes` sees to it that the checker computes nothing
//! else. From those lemmas, `laws` has each branch as the source states it.
//!
//! A recursion that is not structural is a fixed point. `recursion` builds it along the kernel's order, and `locality`
//! proves that each step looks only at smaller calls. `inductives` and `heights` have the predicates that rules define.
//!
//! `datatypes` come before all that. Their sizes and their `equality` go by recursion through whole `families` of them.
//!
//! What is `bound` to a definition of the user's gets only its laws.

mod bound;
mod cases;
mod conditions;
mod datatypes;
mod equality;
mod families;
mod groups;
mod heights;
mod inductives;
mod laws;
mod locality;
mod recursion;
mod shapes;
mod splitting;

pub(crate) use bound::law_type;
pub(crate) use datatypes::{define_datatypes, distinctness, induction, injectivity};
pub(crate) use equality::define_equalities;
pub(crate) use groups::{define_group, define_plainly};
pub(crate) use shapes::declare_case;
