//! Derivations as explicit proof terms, for any [`Dialect`]: Lean and Coq.
//!
//! Most steps are inlined into the step that uses them, so weakening and bookkeeping leave no
//! trace. A step becomes a lemma only if it is shared, or to keep terms shallow.
//!
//! No step leaves it to the checker what to unfold or to compute. `shapes` has the equations of definitions for
//! that, and `abstraction` the theorems.
//!
//! A `Writer` appends declarations. Each is made in a `Scope`, over the `State` of the whole file.

mod abstraction;
mod bundles;
mod cases;
mod certificate;
mod claims;
mod conditions;
mod declaration;
mod definitions;
mod dialect;
mod exports;
mod expression;
mod heads;
mod inductives;
mod linear;
mod locality;
mod locals;
mod parts;
mod plan;
mod prelude;
mod premises;
mod records;
mod recursion;
mod reflection;
mod restate;
mod scope;
mod shapes;
mod splitting;
mod state;
mod statements;
mod steps;
mod terms;
mod theorems;
mod writer;

pub(super) use certificate::certificate;
pub(super) use dialect::{
    Computation, Dialect, Elimination, Form, InductiveType, Kind, Local, PreludePlace, Tests, Visibility,
};
pub(crate) use exports::Exports;
pub(super) use exports::Unit;
pub use plan::Lemmas;
pub(super) use restate::interface;
