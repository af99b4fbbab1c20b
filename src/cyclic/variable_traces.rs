//! The traces of a proof by the names of its variables, as a picture lights them.

use super::positions::Positions;
use super::proof::CyclicProof;
use crate::limits::Budget;
use crate::logic::{Name, Store};
use crate::support::{Map, Set};

#[derive(Debug, Default)]
pub(crate) struct VariableTraces {
    /// The variables whose traces pass each node.
    pub(crate) passing: Map<usize, Set<Name>>,
    /// Those that progress along the edge of each node and index.
    pub(crate) progressing: Map<(usize, usize), Set<Name>>,
}

impl VariableTraces {
    pub(crate) fn fixed(store: &Store, proof: &CyclicProof) -> VariableTraces {
        let mut traces = VariableTraces::default();
        for (from, node) in proof.nodes.iter().enumerate() {
            for variable in node.sequent.free(store) {
                for (index, &edge) in node.edges.iter().enumerate() {
                    if proof.continues(store, variable, from, edge) {
                        traces.add(proof, variable, (from, index), proof.progresses(variable, from, index));
                    }
                }
            }
        }
        traces
    }

    /// In a set of nodes, gives each variable the general traces of the terms that hold it, if the budget allows.
    pub(crate) fn add_general(
        &mut self,
        store: &mut Store,
        proof: &CyclicProof,
        nodes: &[usize],
        budget: &mut Budget,
    ) {
        let Ok(positions) = Positions::of(store, proof, nodes, budget) else { return };
        for (link, &edge) in positions.graph.links.iter().zip(&positions.edges) {
            for arc in link.relation.arcs() {
                for &variable in store.free_in_term(positions.terms[link.from][arc.from as usize]) {
                    self.add(proof, variable, edge, arc.descends);
                }
            }
        }
    }

    pub(crate) fn add(
        &mut self,
        proof: &CyclicProof,
        variable: Name,
        edge: (usize, usize),
        progresses: bool,
    ) {
        let (from, index) = edge;
        for node in [from, proof.nodes[from].edges[index].target()] {
            self.passing.entry(node).or_default().insert(variable);
        }
        if progresses {
            self.progressing.entry(edge).or_default().insert(variable);
        }
    }
}
