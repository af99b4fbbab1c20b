//! Cycles that are a structural induction: each goes back to one `case`, at a field of its variable.

use super::inference::Inference;
use super::proof::CyclicProof;
use crate::logic::{Name, Store};
use crate::support::{Map, deep, lookup};

struct Falls<'f> {
    store: &'f Store,
    proof: &'f CyclicProof,
    nodes: &'f [usize],
    head: usize,
    variable: Name,
    /// The fields at which the paths from a node cite the head. `None` while those are being followed.
    cited_at: Map<usize, Option<Vec<Name>>>,
}

/// The variable of such a `case`, for a sorted and strongly connected set that is entered only there. With it come the
/// fields at which each other node of the set cites that `case`, however far away.
pub(crate) fn falling_by_fields(
    store: &Store,
    proof: &CyclicProof,
    nodes: &[usize],
) -> Option<(Name, Map<usize, Vec<Name>>)> {
    let [entry, ref others @ ..] = proof.entries(nodes)[..] else { return None };
    let head = nodes[entry];
    let Inference::DataCase(variable, patterns) = proof.nodes[head].inference else { return None };
    let is_alone =
        nodes.iter().all(|&node| node == head || proof.nodes[node].case_variable() != Some(variable));
    if !is_alone || others.iter().any(|&other| other != entry) {
        return None;
    }
    let mut falls = Falls { store, proof, nodes, head, variable, cited_at: Map::default() };
    for (index, &pattern) in store.args(patterns).iter().enumerate() {
        if !falls.along(head, index)?.iter().all(|name| store.free_in_term(pattern).contains(name)) {
            return None;
        }
    }

    Some((variable, falls.cited_at.into_iter().filter_map(|(node, fields)| Some((node, fields?))).collect()))
}

impl Falls<'_> {
    fn along(&mut self, node: usize, index: usize) -> Option<Vec<Name>> {
        let edge = self.proof.nodes[node].edges[index];
        let pairs = self.store.pairs(edge.substitution);
        if edge.target() == self.head {
            let value = lookup(pairs, self.variable).map(|&term| self.store.as_variable(term));
            return Some(vec![value.unwrap_or(Some(self.variable))?]);
        }
        if self.nodes.binary_search(&edge.target()).is_err() {
            return Some(Vec::new());
        }
        let fields = deep(|| self.from(edge.target()))?;
        fields.iter().all(|&field| lookup(pairs, field).is_none()).then_some(fields)
    }

    /// Each of the fields stays the same variable through the node.
    fn from(&mut self, node: usize) -> Option<Vec<Name>> {
        if let Some(known) = self.cited_at.get(&node) {
            return known.clone();
        }
        self.cited_at.insert(node, None);
        let step = &self.proof.nodes[node];
        let mut fields = Vec::new();
        for index in 0..step.edges.len() {
            fields.extend(self.along(node, index)?);
        }
        fields.sort_unstable();
        fields.dedup();
        let stays =
            |&field: &Name| step.sequent.has_free(self.store, field) && step.case_variable() != Some(field);
        let fields = fields.iter().all(stays).then_some(fields);
        self.cited_at.insert(node, fields.clone());
        fields
    }
}
