//! The kernel: the rules of HA and PA, and the one type that says "checked".
//!
//! Everything else only proposes steps. [`Derivation`] has no constructor but the check here,
//! which does no search: a step names its rule with every parameter, and its premises come before it.
//!
//! It takes nothing over from a builder: it makes the signature, the clauses and the heights afresh from the store's
//! definitions. A recursive definition may be cited only after the lemmas that show it to end.

mod bounds;
mod calls;
mod clauses;
mod conditions;
mod coverage;
mod datatypes;
mod definition;
mod derivation;
mod fact;
mod fault;
mod heights;
mod inference;
mod integer_laws;
mod law;
mod rule;
mod signature;
mod sorts;
mod termination;
#[cfg(test)]
mod tests;

pub use crate::logic::node::FactId;
pub(crate) use bounds::{Bound, Bounds};
pub(crate) use calls::{Call, Guard, recursive_calls, returns};
pub(crate) use coverage::MAX_CASES;
pub(crate) use datatypes::{check_fields, check_values};
pub use definition::Recursion;
pub use derivation::{Derivation, Step, Theorem};
pub use fact::{Fact, Role};
pub(crate) use fault::{Choice, DatatypeFlaw, Fault, Flaw};
pub(crate) use heights::add_heights;
pub(crate) use inference::Kernel;
pub use law::Law;
pub use rule::Rule;
pub(crate) use rule::{Active, Shape};
pub(crate) use signature::Signature;
pub(crate) use termination::{CallOrder, Termination, position_count, positions, widest_arity};
