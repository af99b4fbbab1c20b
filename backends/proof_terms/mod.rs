//! Derivations as explicit proof terms, for any [`Dialect`]: Lean and Coq.
//!
//! Most steps are inlined into the step that uses them, so weakening and bookkeeping leave no
//! trace. A step becomes a lemma only if it is shared, or to keep terms shallow.
//!
//! A `Writer` appends declarations. Each is made in a `Scope`, over the `State` of the whole file.

mod bundles;
mod declaration;
mod definitions;
mod dialect;
mod expression;
mod guards;
mod plan;
mod prelude;
mod records;
mod reflection;
mod restate;
mod scope;
mod state;
mod statements;
mod steps;
mod terms;
mod theorems;
mod writer;

pub(super) use dialect::{Computation, Dialect, Form, Kind, Local};
pub use plan::Lemmas;
pub(super) use restate::interface;
pub(super) use theorems::certificate;
