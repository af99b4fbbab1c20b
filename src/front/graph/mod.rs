//! The reader of trace graphs: from Cyclist's JSON to a graph, and from a graph to its theorem.

mod descent;
mod json;

pub(crate) use descent::{THEOREM, declarations, statement_text, steps_of_edge};
