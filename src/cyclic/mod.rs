//! Cyclic proofs as graphs, their trace conditions, and induction orders.
//!
//! A [`CyclicProof`] has a node for each stated step, and an edge for each citation. Traces follow those edges, and
//! never look into the derivation that a prover has found for a node.
//!
//! [`Components`] decides fixed traces, and its nesting is what both translations induct along. For general traces,
//! [`Positions`] turns a set of nodes into a graph for `size_change`. Trees and induction orders are the paper's.

mod components;
mod induction_order;
mod inference;
mod positions;
mod proof;
mod rejection;
mod structural;
mod tree;
mod variable_traces;

pub(crate) use components::{Components, Event};
pub(crate) use induction_order::InductionOrder;
#[cfg(test)]
pub(crate) use induction_order::Violation;
pub(crate) use inference::{Inference, InferenceFault};
pub(crate) use positions::Positions;
pub(crate) use proof::{CyclicProof, Edge, Heads, Node};
pub(crate) use rejection::{Cycle, cycle_without_fixed_trace};
pub(crate) use structural::falling_by_fields;
pub(crate) use tree::{CyclicTree, TreeNode};
pub(crate) use variable_traces::VariableTraces;
