//! The reader of trace graphs: from Cyclist's JSON to a graph, and from a graph to its theorem.
//!
//! A verdict needs only the graph, which `json` reads.
//!
//! For a certificate, `descent` states a theorem that says what soundness means, with a cyclic proof of the graph's
//! shape. From there on it is a file like any other.

mod descent;
mod json;

pub(crate) use descent::{THEOREM, declarations, statement_text, steps_of_edge};
