//! Cyclic proofs as graphs, their trace conditions, and induction orders.

mod closure;
mod components;
mod order;
mod positions;
mod proof;
mod rejection;
mod tree;

pub(crate) use closure::{Arc, Link, Skeleton};
pub(crate) use components::{Component, Components, Event};
pub(crate) use order::InductionOrder;
#[cfg(test)]
pub(crate) use order::Violation;
pub(crate) use positions::Positions;
pub(crate) use proof::{CyclicProof, Edge, Inference, Node};
pub(crate) use rejection::{Cycle, cycle_without_fixed_trace};
pub(crate) use tree::{CyclicTree, TreeNode};

use petgraph::graph::{DiGraph, NodeIndex};

/// The strongly connected components of a graph, each after those that it reaches.
fn strongly_connected(size: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let mut graph: DiGraph<(), ()> = DiGraph::with_capacity(size, size);
    (0..size).for_each(|_| _ = graph.add_node(()));
    edges.into_iter().for_each(|(from, to)| _ = graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ()));
    // Kosaraju's is the one that petgraph runs without recursion.
    let components = petgraph::algo::kosaraju_scc(&graph);
    components.into_iter().map(|nodes| nodes.into_iter().map(NodeIndex::index).collect()).collect()
}

/// For each node of a graph, the number of its strongly connected component.
fn part_numbers(size: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut part = vec![0; size];
    for (index, members) in strongly_connected(size, edges).into_iter().enumerate() {
        members.into_iter().for_each(|member| part[member] = index);
    }
    part
}
