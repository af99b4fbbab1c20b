//! The size-change condition on bare graphs. Nothing here knows a formula.
//!
//! A [`SizeChangeGraph`] has nodes with positions, and links with arcs between positions. It is sound
//! if every infinite path has a trace that descends infinitely often. Cyclic proofs and the public
//! [`TraceGraph`] both come down to one.
//!
//! The `verdict` comes from `elimination`. A [`Ranking`] says why a graph is sound, which gives a smaller certificate.

mod bit_matrix;
mod components;
mod elimination;
mod graph;
mod measure;
mod measure_search;
mod ranking;
mod relation;
mod segments;
mod short_cycles;
mod trace_graph;
mod verdict;

pub(crate) use components::{cyclic_parts, part_numbers, strongly_connected};
pub(crate) use graph::{Link, SizeChangeGraph};
pub(crate) use measure::Aggregate;
pub(crate) use ranking::{Level, Passage, Ranking};
pub(crate) use relation::Arc;
pub(crate) use trace_graph::GraphEdge;
pub use trace_graph::{ParallelEdges, Slope, TraceGraph};
