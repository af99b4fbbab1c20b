//! A graph as a prover gives it, under the prover's own numbers.

use std::borrow::Cow;

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::graph::{Link, SizeChangeGraph};
use super::relation::{Arc, Relation};
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::limits::Budgets;

/// How a position's value changes along an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Slope {
    /// It does not grow.
    Flat,
    /// It falls.
    Descending,
}

/// What two edges of a graph mean if they have the same ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParallelEdges {
    /// They are one edge, which has the arcs of both. Cyclist reads them so.
    #[default]
    Merge,
    /// They are two ways to go, as two recursive calls are.
    Apart,
}

/// An edge, with the index of each node and each position for its number.
#[derive(Clone, Debug)]
pub(crate) struct GraphEdge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// In the order given.
    pub(crate) arcs: SmallVec<[Arc; 8]>,
}

/// The shape of a cyclic proof: nodes with positions, and edges with arcs between positions.
///
/// It stands for one theorem, `descent`: the induction principle that justifies any such proof.
#[derive(Clone, Debug, Default)]
pub struct TraceGraph {
    /// Each with its positions, in the order given.
    nodes: IndexMap<u64, Positions, FxBuildHasher>,
    edges: Vec<GraphEdge>,
}

#[derive(Clone, Debug)]
struct Positions {
    given: SmallVec<[u64; 8]>,
    /// Their indices, in the order of their numbers.
    sorted: SmallVec<[u32; 8]>,
}

impl Positions {
    fn index_of(&self, position: u64) -> Option<u32> {
        let found = self.sorted.binary_search_by_key(&position, |&index| self.given[index as usize]);
        found.ok().map(|place| self.sorted[place])
    }
}

fn malformed(message: String) -> Error {
    Diagnostic::new(Problem::Graph, message).into()
}

impl TraceGraph {
    /// A graph without nodes.
    pub fn new() -> TraceGraph {
        TraceGraph::default()
    }

    /// Adds a node with its positions.
    ///
    /// # Errors
    /// If the graph has that node already, or a position stands twice.
    pub fn add_node(&mut self, id: u64, positions: &[u64]) -> Result<(), Error> {
        if self.nodes.contains_key(&id) {
            return Err(malformed(format!("node {id} is declared twice")));
        }
        let mut sorted: SmallVec<[u32; 8]> = (0..positions.len() as u32).collect();
        sorted.sort_unstable_by_key(|&index| positions[index as usize]);
        let mut neighbours = sorted.iter().map(|&index| positions[index as usize]).tuple_windows();
        if let Some((twice, _)) = neighbours.find(|(first, second)| first == second) {
            return Err(malformed(format!("node {id} has position {twice} twice")));
        }
        self.nodes.insert(id, Positions { given: SmallVec::from_slice(positions), sorted });
        Ok(())
    }

    /// Adds an edge with its arcs, each from a position of `from` to one of `to`.
    /// A second edge with the same ends merges into the first, unless [`ParallelEdges::Apart`] is asked for.
    ///
    /// # Errors
    /// If the graph lacks one of the nodes or positions. It is then unchanged.
    pub fn add_edge(&mut self, from: u64, to: u64, arcs: &[(u64, u64, Slope)]) -> Result<(), Error> {
        let mut edge =
            GraphEdge { from: self.node_index(from)?, to: self.node_index(to)?, arcs: SmallVec::new() };
        for &(source, target, slope) in arcs {
            edge.arcs.push(Arc {
                from: self.position_index(edge.from, source)?,
                to: self.position_index(edge.to, target)?,
                descends: slope == Slope::Descending,
            });
        }
        self.edges.push(edge);
        Ok(())
    }

    fn node_index(&self, id: u64) -> Result<usize, Error> {
        self.nodes.get_index_of(&id).ok_or_else(|| malformed(format!("there is no node {id}")))
    }

    fn position_index(&self, node: usize, position: u64) -> Result<u32, Error> {
        let missing = || malformed(format!("node {} has no position {position}", self.id(node)));
        self.nodes[node].index_of(position).ok_or_else(missing)
    }

    /// The verdict alone: `None` if every infinite path has a trace that descends infinitely often,
    /// else the nodes of a cycle that has none. Edges with the same ends merge.
    ///
    /// # Errors
    /// If the trace budget runs out.
    pub fn cycle_without_descent(&self, budgets: &Budgets) -> Result<Option<Vec<u64>>, Error> {
        self.cycle_without_descent_with(ParallelEdges::Merge, budgets)
    }

    /// As [`TraceGraph::cycle_without_descent`], with a choice of what edges with the same ends mean.
    ///
    /// # Errors
    /// If the trace budget runs out.
    pub fn cycle_without_descent_with(
        &self,
        parallel_edges: ParallelEdges,
        budgets: &Budgets,
    ) -> Result<Option<Vec<u64>>, Error> {
        let edges = self.edges(parallel_edges);
        let cycle = self.bad_cycle(&edges, budgets)?;
        Ok(cycle.map(|cycle| cycle.into_iter().map(|edge| self.id(edges[edge].from)).collect()))
    }

    /// The indices of the edges of a cycle without descent.
    pub(crate) fn bad_cycle(
        &self,
        edges: &[GraphEdge],
        budgets: &Budgets,
    ) -> Result<Option<Vec<usize>>, Diagnostic> {
        let graph = SizeChangeGraph {
            widths: self.nodes.values().map(|positions| positions.given.len()).collect(),
            links: edges
                .iter()
                .map(|edge| Link::new(edge.from, edge.to, edge.arcs.iter().copied()))
                .collect(),
        };
        graph
            .likely_bad_cycle(&mut budgets.for_traces())
            .map_err(|exhausted| exhausted.during("checking the traces"))
    }

    pub(crate) fn id(&self, node: usize) -> u64 {
        self.nodes.keys()[node]
    }

    /// The id and the positions of each node.
    pub(crate) fn nodes(&self) -> impl ExactSizeIterator<Item = (u64, &[u64])> {
        self.nodes.iter().map(|(&id, positions)| (id, positions.given.as_slice()))
    }

    /// For each edge, the index of its ends among the distinct ones.
    fn end_numbers(&self) -> Vec<usize> {
        let mut ends = IndexSet::with_capacity_and_hasher(self.edges.len(), FxBuildHasher);
        self.edges.iter().map(|edge| ends.insert_full((edge.from, edge.to)).0).collect()
    }

    /// A merged edge stands where the first of its parts did.
    pub(crate) fn edges(&self, parallel_edges: ParallelEdges) -> Cow<'_, [GraphEdge]> {
        let numbers = self.end_numbers();
        let has_parallels = numbers.iter().enumerate().any(|(edge, &number)| number != edge);
        if parallel_edges == ParallelEdges::Apart || !has_parallels {
            return Cow::Borrowed(&self.edges);
        }
        let mut merged: Vec<GraphEdge> = Vec::new();
        for (edge, number) in self.edges.iter().zip(numbers) {
            match merged.get_mut(number) {
                Some(first) => first.arcs.extend_from_slice(&edge.arcs),
                None => merged.push(edge.clone()),
            }
        }
        Cow::Owned(merged)
    }

    /// The ends of the edges for which merging matters, as their arcs differ.
    pub(crate) fn unlike_parallel_edges(&self) -> Vec<(u64, u64)> {
        let relation = |edge: &GraphEdge| Relation::new(edge.arcs.iter().copied());
        let mut firsts: Vec<&GraphEdge> = Vec::new();
        let mut unlike = Vec::new();
        for (edge, number) in self.edges.iter().zip(self.end_numbers()) {
            match firsts.get(number) {
                Some(first) if relation(first) != relation(edge) => {
                    unlike.push((self.id(edge.from), self.id(edge.to)))
                }
                Some(_) => {}
                None => firsts.push(edge),
            }
        }
        unlike.into_iter().unique().collect()
    }
}
